//! Files of each format as plain text.

use regex::Regex;

use crate::kind::Kind;
use crate::limits::TEXT_BYTES;
use crate::{Document, Obstacle};

mod code;
mod flow;
mod html;
mod inline;
mod latex;
mod markdown;
mod math;
mod notebook;
mod office;
mod page;
mod pdf;
mod rtf;
mod symbol_font;
mod table;

pub use pdf::{PdfReader, PdfText, pdf_text};

/// A line end that leaves the line's number as it is.
const BREAK: &str = "\u{2028}";

/// The kind that the first bytes prove, else the one that the name gives.
pub(crate) fn true_kind(named: Kind, bytes: &[u8]) -> Kind {
    let starts =
        |start: &[u8]| bytes.get(..start.len()).is_some_and(|b| b.eq_ignore_ascii_case(start));
    match named {
        _ if starts(b"%PDF-") => Kind::Pdf,
        _ if starts(b"{\\rtf") => Kind::Rtf,
        _ if starts(b"<!doctype html") || starts(b"<html>") => Kind::Html,
        Kind::Docx | Kind::Odt | Kind::Pdf => named,
        _ if bytes.starts_with(b"PK\x03\x04") => Kind::Docx,
        Kind::Bare if starts(b"#!") => Kind::Source,
        _ => named,
    }
}

pub(crate) fn document(
    path: &str,
    kind: Kind,
    bytes: Vec<u8>,
    pdf: PdfReader<'_>,
) -> Result<Document, Obstacle> {
    let text = || cnfgrade_notation::decode(&bytes).map_err(|_| Obstacle::Binary);
    let with_original = |extract: fn(&str) -> Document, original: String| {
        let document = extract(&original);
        let original = (original.len() as u64 <= TEXT_BYTES).then_some(original);
        Document { original, ..document }
    };
    let document = match kind {
        _ if bytes.is_empty() => Document::default(),
        Kind::Markdown => with_original(markdown::extract, few_enough_lines(text()?)?),
        Kind::Latex => with_original(latex::extract, few_enough_lines(text()?)?),
        Kind::Html => html::extract(&text()?),
        Kind::Notebook => notebook::extract(&text()?)?,
        Kind::Rtf => rtf::extract(&few_enough_lines(text()?)?),
        Kind::Docx | Kind::Odt => office::extract(bytes)?,
        Kind::Pdf => pdf::extract(&bytes, pdf)?,
        Kind::Source => Document { code: text()?, ..Document::default() },
        _ => Document { text: text()?, ..Document::default() },
    };
    if (document.text.len() + document.code.len()) as u64 > TEXT_BYTES {
        return Err(Obstacle::TooLarge(TEXT_BYTES));
    }
    let path = path.to_owned();
    Ok(Document { path, ..document })
}

/// A document may be larger than a text only for the pictures in it, and those are long lines.
fn few_enough_lines(text: String) -> Result<String, Obstacle> {
    let is_text =
        |line: &&str| !line.contains("base64,") && !line.bytes().all(|b| b.is_ascii_hexdigit());
    let size = text.lines().filter(is_text).map(str::len).sum::<usize>() + text.lines().count();
    if size as u64 > TEXT_BYTES {
        return Err(Obstacle::TooLarge(TEXT_BYTES));
    }
    Ok(text)
}

pub(crate) fn pattern(source: &str) -> Regex {
    Regex::new(source).expect("every pattern is a constant that a test uses")
}

/// A regular expression that is compiled at first use.
macro_rules! once {
    ($source:expr) => {{
        static REGEX: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| $crate::extract::pattern($source));
        &*REGEX
    }};
}
use once;
