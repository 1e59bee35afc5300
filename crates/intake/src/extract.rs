//! Files of each format as the text that a person sees.
//!
//! Each format's reader writes text, looks, tables and pictures into a [`flow::Flow`]. That leaves
//! out what is struck (`struck`), lays tables out as lines (`table`), and hands the lines to a
//! `page`, which numbers them and sets source code aside (`code`).

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use cnfgrade_notation::Source;
use regex::Regex;

use crate::file::File;
use crate::kind::Kind;
use crate::limits::{DOCUMENT_BYTES, PICTURE_BYTES, TEXT_BYTES};
use crate::{Obstacle, PdfReader};

mod code;
mod flow;
mod graph;
mod html;
mod links;
mod look;
mod markdown;
mod notebook;
mod office;
mod open_line;
mod origin;
mod page;
mod pdf;
mod rtf;
mod signs;
mod struck;
mod table;
mod tag;
mod tex;

pub use code::code_in_listing;
pub(crate) use origin::Origin;
pub use pdf::pdf_text;

/// A line end that leaves the line's number as it is.
const BREAK: &str = "\u{2028}";

/// A document that has been read.
#[derive(Default)]
pub(crate) struct Extracted {
    /// Its figures have no names yet, and their ids count from 0.
    pub(crate) source: Source,
    /// Where the bytes of each figure are.
    pub(crate) origins: Vec<Origin>,
}

pub(crate) fn document(
    file: &File,
    kind: Kind,
    bytes: Vec<u8>,
    pdf: PdfReader<'_>,
) -> Result<Extracted, Obstacle> {
    let text = || cnfgrade_notation::decode(&bytes).map_err(|_| Obstacle::Binary);
    let plain = |text| Extracted { source: Source::new("", text), origins: Vec::new() };
    let with_original = |extract: fn(&str) -> Extracted, original: String| {
        let mut document = extract(&original);
        document.source.original = (original.len() as u64 <= TEXT_BYTES).then_some(original);
        document
    };
    let mut document = match kind {
        _ if bytes.is_empty() => Extracted::default(),
        Kind::Markdown => with_original(markdown::extract, few_enough_lines(text()?)?),
        Kind::Latex => with_original(tex::extract, few_enough_lines(text()?)?),
        Kind::Html => html::extract(&text()?),
        Kind::Notebook => notebook::extract(&text()?)?,
        Kind::Rtf => rtf::extract(&few_enough_lines(text()?)?),
        Kind::Office => office::extract(bytes)?,
        Kind::Pdf => pdf::extract(&file.place, bytes, pdf)?,
        Kind::Shortcut => plain(links::shortcut(&bytes).map_or_else(text, Ok)?),
        Kind::Source => {
            let mut document = Extracted::default();
            document.source.code = text()?;
            document
        }
        _ => match text()? {
            text if graph::is_graph(&text) => with_original(graph::extract, text),
            text => plain(text),
        },
    };
    let source = &mut document.source;
    let code = source.code.bytes().filter(|&byte| byte != b'\n').count();
    if (source.text.len() + code) as u64 > TEXT_BYTES {
        return Err(Obstacle::TooLarge(TEXT_BYTES));
    }
    source.path = file.path.clone();
    links::add_spelled(source);
    Ok(document)
}

/// The bytes of a picture, if they are at hand.
pub(crate) fn picture(origin: &Origin, pdf: PdfReader<'_>) -> Option<Vec<u8>> {
    match origin {
        Origin::Base64(data) if data.len() as u64 <= PICTURE_BYTES / 3 * 4 => {
            STANDARD.decode(data.split_whitespace().collect::<String>()).ok()
        }
        Origin::File(place) => place.read(PICTURE_BYTES).ok(),
        Origin::Bytes(bytes) => Some(bytes.to_vec()),
        Origin::Pdf(place, numbers) => {
            pdf::picture(place.read(DOCUMENT_BYTES).ok()?, *numbers, pdf)
        }
        Origin::Link(_) | Origin::Base64(_) | Origin::Fixed => None,
    }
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
