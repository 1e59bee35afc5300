//! A file as plain text.

use std::sync::Arc;

use crate::file::Place;

/// A file of a submission, without its markup.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// Its path in the submission.
    pub path: String,
    /// Its prose, headings and program output. Source code is blanked.
    ///
    /// Text, Markdown and LaTeX keep the file's line numbers: U+2028 stands for a break within a
    /// line. Other formats have no lines of their own.
    pub text: String,
    /// The file as it was written, if `text` differs from it and has its line numbers.
    pub original: Option<String>,
    /// The source code, on the lines that it has or would have in `text`.
    pub code: String,
    /// Its headings, in order.
    pub headings: Vec<Heading>,
    /// The pictures that it shows, in order.
    pub pictures: Vec<Picture>,
    /// Whether it had markup, as a report has and a program's output has not.
    pub is_report: bool,
}

/// A line that is marked up as a heading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Heading {
    /// The line, from 1.
    pub line: u32,
    /// 1 for a title, more for the sections under it.
    pub level: u8,
}

/// A picture in a document.
#[derive(Clone, Debug)]
pub struct Picture {
    /// The line on which it stands, from 1.
    pub line: u32,
    /// Where its bytes are.
    pub source: PictureSource,
}

/// Where a picture's bytes are. [`crate::Contents::picture`] fetches them.
#[derive(Clone, Debug)]
pub struct PictureSource(pub(crate) Origin);

#[derive(Clone, Debug)]
pub(crate) enum Origin {
    /// A path from the document's folder, or a URL.
    Link(String),
    Base64(Arc<str>),
    /// An entry of the document's own zip.
    Packed(Place),
    /// It cannot be taken out of the document.
    Fixed,
}

impl Picture {
    pub(crate) fn new(line: u32, origin: Origin) -> Self {
        let source = PictureSource(origin);
        Self { line, source }
    }
}

impl Origin {
    pub(crate) fn of_link(link: &str) -> Self {
        match link.strip_prefix("data:").and_then(|data| data.split_once("base64,")) {
            Some((_, data)) => Self::Base64(data.into()),
            None => Self::Link(link.to_owned()),
        }
    }
}
