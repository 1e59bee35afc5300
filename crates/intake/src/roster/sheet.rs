//! The cells of a CSV file or a spreadsheet.

use std::io::Cursor;

use calamine::Reader;
use unicode_normalization::UnicodeNormalization;

use super::RosterError;
use crate::archive::Archive;
use crate::limits::SUBMISSION_BYTES;

/// A row that is not empty.
#[derive(Debug)]
pub(super) struct Record {
    pub(super) line: usize,
    /// Trimmed, and without the empty ones at the end.
    pub(super) cells: Vec<String>,
    /// Whether the cells were split at a separator, which a stray one would shift.
    pub(super) is_split: bool,
}

/// Each table that the file could be: one for each separator, or for each sheet.
pub(super) fn readings(bytes: &[u8]) -> Result<Vec<Vec<Record>>, RosterError> {
    if bytes.starts_with(b"PK\x03\x04") {
        return sheets(bytes).map_err(RosterError::Unreadable);
    }
    let text = cnfgrade_notation::decode(bytes);
    let text = text.map_err(|_| RosterError::Unreadable("it is binary data".into()))?;
    let mut separators: Vec<_> =
        b",;\t|".iter().filter(|&&s| text.contains(char::from(s))).collect();
    if separators.is_empty() {
        separators.push(&b',');
    }
    Ok(separators.into_iter().map(|&separator| split(&text, separator)).collect())
}

fn split(text: &str, separator: u8) -> Vec<Record> {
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
    records.filter_map(record).collect()
}

/// Cells are streamed, because a table of a whole sheet is as large as its farthest cell says.
fn sheets(bytes: &[u8]) -> Result<Vec<Vec<Record>>, String> {
    const WIDEST: usize = 1024;
    let mut room = SUBMISSION_BYTES;
    for file in Archive::in_memory(bytes.to_vec()).map_err(|e| e.to_string())?.files() {
        room -= file.place.read(room).map_err(|e| e.to_string())?.len() as u64;
    }
    let mut book = calamine::Xlsx::new(Cursor::new(bytes)).map_err(|e| e.to_string())?;
    let mut sheets = Vec::new();
    for name in book.sheet_names() {
        // A sheet that is a chart has no cells.
        let Ok(mut cells) = book.worksheet_cells_reader(&name) else {
            continue;
        };
        let mut rows = Vec::<(u32, Vec<String>)>::new();
        while let Some(cell) = cells.next_cell().map_err(|e| e.to_string())? {
            let (row, column) = cell.get_position();
            let value = calamine::Data::from(cell.get_value().clone()).to_string();
            if value.is_empty() || column as usize >= WIDEST {
                continue;
            }
            if rows.last().is_none_or(|(last, _)| *last != row) {
                rows.push((row, Vec::new()));
            }
            if let Some((_, values)) = rows.last_mut() {
                values.resize(column as usize, String::new());
                values.push(value);
            }
        }
        let record = |(row, cells): &(u32, Vec<String>)| {
            record(*row as usize + 1, cells.iter().map(String::as_str), false)
        };
        sheets.push(rows.iter().filter_map(record).collect());
    }
    Ok(sheets)
}

fn record<'a>(line: usize, cells: impl Iterator<Item = &'a str>, is_split: bool) -> Option<Record> {
    let mut cells: Vec<_> = cells.map(tidy).collect();
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
    Some(Record { line, cells, is_split })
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
