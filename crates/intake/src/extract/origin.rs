//! Where the pictures that a document shows are kept.

use std::sync::Arc;

use crate::file::Place;
use crate::limits::LINK_BYTES;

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
}
