//! The cells of a CSV file or a spreadsheet.

use std::ops::RangeInclusive;

use unicode_normalization::UnicodeNormalization;

use super::{RosterError, workbook};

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

/// Each table that the file could be: one for each separator, or for each sheet.
pub(super) fn readings(bytes: &[u8], extent: Extent) -> Result<Vec<Vec<Record>>, RosterError> {
    if bytes.starts_with(b"PK\x03\x04") {
        return workbook::sheets(bytes, extent);
    }
    let bytes = match extent {
        Extent::Whole => bytes,
        Extent::Beginning => &bytes[..bytes.len().min(1 << 16)],
    };
    let text = cnfgrade_notation::decode(bytes);
    let text = text.map_err(|_| RosterError::Unreadable("it is binary data".into()))?;
    let mut separators: Vec<_> =
        b",;\t|".iter().filter(|&&s| text.contains(char::from(s))).collect();
    if separators.is_empty() {
        separators.push(&b',');
    }
    Ok(separators.into_iter().map(|&separator| split(&text, separator, extent)).collect())
}

fn split(text: &str, separator: u8, extent: Extent) -> Vec<Record> {
    // After `a, "b, c"` the blank would keep the quotes from counting.
    let separator_char = char::from(separator);
    let text = text.replace(&format!("{separator_char} \""), &format!("{separator_char}\""));
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true);
    let records = builder.from_reader(text.as_bytes()).into_records().flatten();
    let record = |cells: csv::StringRecord| {
        let position = cells.position()?;
        // The position is that of the empty lines before the row.
        let empty = text.bytes().skip(position.byte() as usize).take_while(|&b| b == b'\n');
        record(position.line() as usize + empty.count(), cells.iter(), true)
    };
    records.filter_map(record).take(extent.rows()).collect()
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
