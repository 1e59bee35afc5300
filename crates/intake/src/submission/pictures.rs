//! Finding the bytes of a submission's pictures. Nothing is fetched from a URL.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use percent_encoding::percent_decode_str;

use super::Contents;
use crate::document::Origin;
use crate::file::File;
use crate::kind::{Kind, base_name};
use crate::limits::PICTURE_BYTES;
use crate::{Document, Picture};

impl Contents {
    /// The paths of the picture files.
    pub fn picture_paths(&self) -> Vec<&str> {
        self.of_kind(Kind::Picture).map(|file| file.path.as_str()).collect()
    }

    /// The bytes of one of [`Self::picture_paths`].
    pub fn picture_file(&self, path: &str) -> Option<Vec<u8>> {
        let file = self.of_kind(Kind::Picture).find(|file| file.path == path)?;
        file.place.read(PICTURE_BYTES).ok()
    }

    /// The name of a document's picture, and its bytes if the submission has them.
    pub fn picture(&self, document: &Document, picture: &Picture) -> (String, Option<Vec<u8>>) {
        let bytes = match &picture.source.0 {
            Origin::Link(link) => {
                return match self.linked(&document.path, link) {
                    Some(file) => (file.path.clone(), file.place.read(PICTURE_BYTES).ok()),
                    None => (link.clone(), None),
                };
            }
            Origin::Base64(data) if data.len() as u64 <= PICTURE_BYTES => {
                STANDARD.decode(data.split_whitespace().collect::<String>()).ok()
            }
            Origin::Packed(place) => place.read(PICTURE_BYTES).ok(),
            Origin::Base64(_) | Origin::Fixed => None,
        };
        (document.path.clone(), bytes)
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
        let likeness = |file: &File| {
            let path = file.path.to_lowercase();
            let pairs = path.rsplit('/').zip(parts.iter().rev());
            let is_exact = path == parts.join("/");
            (is_exact, pairs.take_while(|(a, b)| a == *b).count())
        };
        let is_namesake = |file: &&File| base_name(&file.path).to_lowercase() == base_name(&link);
        self.of_kind(Kind::Picture).filter(is_namesake).max_by_key(|file| likeness(file))
    }
}
