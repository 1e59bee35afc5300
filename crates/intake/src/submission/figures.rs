//! Finding the picture files that documents link to. Nothing is fetched from a URL.

use std::collections::HashMap;

use percent_encoding::percent_decode_str;

use super::SubmittedFile;
use crate::extract::{Extracted, Origin};
use crate::file::File;
use crate::kind::base_name;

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
