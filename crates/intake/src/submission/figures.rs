//! Finding the bytes of the pictures that documents show. Nothing is fetched from a URL.

use std::collections::HashMap;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use percent_encoding::percent_decode_str;

use super::SubmittedFile;
use crate::extract::{Extracted, PdfReader, pdf_picture};
use crate::file::{File, Place};
use crate::kind::base_name;
use crate::limits::{DOCUMENT_BYTES, LINK_BYTES, PICTURE_BYTES};

/// Where a picture's bytes are.
#[derive(Clone, Debug)]
pub(crate) enum Origin {
    /// A path from the document's folder, or a URL.
    Link(String),
    Base64(Arc<str>),
    /// A file of the submission, or an entry of the document's own zip.
    File(Place),
    Bytes(Arc<[u8]>),
    /// A PDF, with the number of the page and that of the picture on it.
    Pdf(Place, [usize; 2]),
    /// It cannot be taken out of the document.
    Fixed,
}

impl Origin {
    pub(crate) fn of_link(link: &str) -> Self {
        match link.strip_prefix("data:").and_then(|data| data.split_once("base64,")) {
            Some((_, data)) => Self::Base64(data.into()),
            None if link.len() > LINK_BYTES => Self::Fixed,
            None => Self::Link(link.to_owned()),
        }
    }

    pub(crate) fn bytes(&self, pdf: PdfReader<'_>) -> Option<Vec<u8>> {
        match self {
            Self::Base64(data) if data.len() as u64 <= PICTURE_BYTES / 3 * 4 => {
                STANDARD.decode(data.split_whitespace().collect::<String>()).ok()
            }
            Self::File(place) => place.read(PICTURE_BYTES).ok(),
            Self::Bytes(bytes) => Some(bytes.to_vec()),
            Self::Pdf(place, numbers) => {
                pdf_picture(place.read(DOCUMENT_BYTES).ok()?, *numbers, pdf)
            }
            Self::Link(_) | Self::Base64(_) | Self::Fixed => None,
        }
    }
}

/// A submission's picture files by name, in lower case, with and without the extension.
pub(super) struct Album<'a>(HashMap<String, Vec<&'a File>>);

/// How many pictures of one name are compared with a link.
const MOST_NAMESAKES: usize = 200;

impl<'a> Album<'a> {
    pub(super) fn new(pictures: impl Iterator<Item = &'a SubmittedFile>) -> Self {
        let mut album = HashMap::<_, Vec<_>>::new();
        for SubmittedFile { file, .. } in pictures {
            let name = base_name(&file.path).to_lowercase();
            // LaTeX leaves the extension out.
            let stem = name.rsplit_once('.').map(|(stem, _)| stem.to_owned());
            stem.into_iter().chain([name]).for_each(|key| album.entry(key).or_default().push(file));
        }
        Self(album)
    }

    /// Names the document's figures, and turns its links into the files that they mean.
    pub(super) fn resolve(&self, Extracted { source, origins }: &mut Extracted) {
        for (figure, origin) in source.figures.iter_mut().zip(origins) {
            if let Origin::Link(link) = origin {
                let file = self.linked(&source.path, link);
                figure.name = file.map_or(&*link, |file| &file.path).clone();
                *origin = file.map_or(Origin::Fixed, |file| Origin::File(file.place.clone()));
            } else if figure.name.is_empty() {
                figure.name = source.path.clone();
            }
        }
    }

    /// The picture file whose path ends most like the link's.
    ///
    /// Links are often to the student's own disk or to the repository's web pages.
    fn linked(&self, document: &str, link: &str) -> Option<&File> {
        let link = link.split(['?', '#']).next()?.replace('\\', "/");
        let link = percent_decode_str(&link).decode_utf8_lossy().to_lowercase();
        let document = document.to_lowercase();
        let mut parts: Vec<_> = document.split('/').collect();
        parts.pop();
        for part in link.split('/') {
            match part {
                "" | "." => {}
                ".." => drop(parts.pop()),
                _ => parts.push(part),
            }
        }
        parts.pop();
        let likeness = |file: &&File| {
            let path = file.path.to_lowercase();
            let folders = || path.rsplit('/').skip(1);
            let shared = folders().zip(parts.iter().rev()).take_while(|(a, b)| a == *b).count();
            (shared == parts.len() && shared == folders().count(), shared)
        };
        self.0.get(base_name(&link))?.iter().copied().take(MOST_NAMESAKES).max_by_key(likeness)
    }
}
