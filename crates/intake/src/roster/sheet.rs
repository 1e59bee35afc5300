//! The cells of a CSV file or a spreadsheet.

use super::record::{Extent, Record, record};
use super::{RosterError, workbook};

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
