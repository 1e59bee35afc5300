//! A table's rows, whichever format they were read from.

use std::ops::RangeInclusive;

use unicode_normalization::UnicodeNormalization;

/// A row that is not empty.
#[derive(Debug)]
pub(super) struct Record {
    pub(super) line: usize,
    /// Trimmed, and without the empty ones at the end.
    pub(super) cells: Vec<String>,
    /// The addresses behind cells, with the columns that they cover.
    pub(super) links: Vec<(RangeInclusive<usize>, String)>,
    /// Whether the cells were split at a separator, which a stray one would shift.
    pub(super) is_split: bool,
}

/// How much of a file is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    Whole,
    /// Enough to find a header, at little cost whatever the file holds.
    Beginning,
}

impl Extent {
    pub(super) fn rows(self) -> usize {
        match self {
            Self::Whole => usize::MAX,
            Self::Beginning => 60,
        }
    }
}

pub(super) fn record<'a>(
    line: usize,
    cells: impl Iterator<Item = &'a str>,
    is_split: bool,
) -> Option<Record> {
    let mut cells: Vec<_> = cells.map(tidy).collect();
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
    Some(Record { line, cells, links: Vec::new(), is_split })
}

/// Takes off what spreadsheets and pasting put around a value.
fn tidy(cell: &str) -> String {
    let is_invisible = |c: &char| {
        matches!(
            c,
            '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'
                ..='\u{202e}' | '\u{2060}' | '\u{feff}'
        )
    };
    let cell = cell.nfc().filter(|c| !is_invisible(c));
    let cell: String =
        cell.map(|c| if c.is_whitespace() && !"\n\t".contains(c) { ' ' } else { c }).collect();
    let cell = cell.trim();
    let kept_as_text = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let is_guarded =
        |rest: &&str| rest.starts_with(|c: char| c.is_ascii_digit() || "=+-@".contains(c));
    kept_as_text.or(cell.strip_prefix('\'').filter(is_guarded)).unwrap_or(cell).to_owned()
}
