//! What the process that reads a PDF sends back.

use serde::{Deserialize, Serialize};

/// Gives what [`pdf_text`](crate::pdf_text) gives for these bytes, from a place where it can do
/// no harm.
pub type PdfReader<'a> = &'a (dyn Fn(&[u8]) -> PdfText + Sync);

/// What came of reading a PDF.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum PdfText {
    /// Each page's text, and whether the page has a picture.
    Pages(Vec<(String, bool)>),
    /// It needs a password.
    Locked,
    /// It has more pages than any report.
    TooLong,
    /// It cannot be read, for this reason.
    Broken(String),
    /// The reply to what this crate asks of a [`PdfReader`] for a source.
    Layout(PdfLayout),
    /// The reply to what it asks for a figure: a PNG or a JPEG in Base64.
    Picture(String),
}

/// A PDF's lines, tables, pictures and links. A [`PdfReader`] only passes it on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PdfLayout(pub(crate) Vec<Vec<Item>>);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Item {
    /// With the marks of its looks.
    Line(String),
    Table(Vec<Vec<String>>),
    /// Its number among those that the page draws.
    Picture(usize),
    Link(String),
    Unread(String),
}
