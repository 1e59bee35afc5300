//! Pictures as `data:` URLs, so that a page needs no other file.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::Serialize;

use crate::marks::{Picture, Record};
use crate::printable::clipped;

#[derive(Serialize)]
pub(super) struct Inline {
    name: String,
    /// `None` for a picture that is elsewhere, or of a kind that browsers do not show.
    url: Option<String>,
}

pub(super) fn of(entry: &Record) -> Vec<Inline> {
    let mut pictures: Vec<_> = entry.pictures.iter().collect();
    // One picture may show several problems' answers.
    for picture in entry.problems.iter().flat_map(|it| &it.pictures) {
        if !pictures.iter().any(|it| it.name == picture.name && it.bytes == picture.bytes) {
            pictures.push(picture);
        }
    }
    let pictures = pictures.into_iter().map(|picture| Inline {
        name: clipped(&picture.name, 200).into_owned(),
        url: picture.data_url(),
    });
    pictures.collect()
}

impl Picture {
    /// The picture for an `<img>`, unless it is elsewhere or of a kind that browsers do not show.
    pub fn data_url(&self) -> Option<String> {
        let bytes = self.bytes.as_ref()?;
        Some(format!("data:image/{};base64,{}", kind(bytes)?, STANDARD.encode(bytes)))
    }
}

/// The kind, by the bytes: a file's name often lies. In an `<img>`, an SVG runs no script.
fn kind(bytes: &[u8]) -> Option<&'static str> {
    let head = &bytes[..bytes.len().min(1024)];
    Some(match head {
        [0x89, b'P', b'N', b'G', ..] => "png",
        [0xff, 0xd8, ..] => "jpeg",
        [b'G', b'I', b'F', ..] => "gif",
        [b'B', b'M', ..] => "bmp",
        _ if head.get(8..12) == Some(b"WEBP") => "webp",
        _ if head.windows(4).any(|part| part == b"<svg") => "svg+xml",
        _ => return None,
    })
}
