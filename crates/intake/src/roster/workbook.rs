//! The sheets of an xlsx file that a person sees.

use std::io::Cursor;
use std::sync::LazyLock;

use calamine::{Data, DataRef, Reader, SheetVisible, Xlsx, XlsxError};
use regex::Regex;

use super::RosterError;
use super::record::{Extent, Record, record};
use crate::archive::Archive;
use crate::folder::walk_zip;
use crate::limits::{MEGABYTE, SUBMISSION_BYTES};

type Book<'a> = Xlsx<Cursor<&'a [u8]>>;

/// A cell far to the right makes its whole row that long.
const MOST_CELLS: usize = 10_000_000;
/// Many cells can share one long text.
const MOST_CHARACTERS: usize = 2048;

pub(super) fn sheets(bytes: &[u8], extent: Extent) -> Result<Vec<Vec<Record>>, RosterError> {
    let (mut room, most_sheets) = match extent {
        Extent::Whole => (SUBMISSION_BYTES, 256),
        Extent::Beginning => (8 * MEGABYTE, 4),
    };
    for file in walk_zip(&Archive::in_memory(bytes.to_vec()).map_err(unreadable)?) {
        room -= file.place.read(room).map_err(unreadable)?.len() as u64;
    }
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let shown = book.sheets_metadata().iter().filter(|it| it.visible == SheetVisible::Visible);
    let names: Vec<_> = shown.take(most_sheets).map(|sheet| sheet.name.clone()).collect();
    let (mut sheets, mut cells_left) = (Vec::new(), MOST_CELLS);
    for name in names {
        let mut records = rows(&mut book, &name, extent, &mut cells_left)?;
        if extent == Extent::Whole && !records.is_empty() {
            add_links(&mut book, &name, &mut records).map_err(unreadable)?;
        }
        sheets.push(records);
    }
    Ok(sheets)
}

fn unreadable(cause: impl ToString) -> RosterError {
    RosterError::Unreadable(cause.to_string())
}

/// Cells are streamed, because a table of a whole sheet is as large as its farthest cell says.
fn rows(
    book: &mut Book<'_>,
    sheet: &str,
    extent: Extent,
    cells_left: &mut usize,
) -> Result<Vec<Record>, RosterError> {
    let widest = if extent == Extent::Whole { 1024 } else { 64 };
    // A sheet that is a chart has no cells.
    let Ok(mut cells) = book.worksheet_cells_reader(sheet) else {
        return Ok(Vec::new());
    };
    let mut rows = Vec::<(u32, Vec<String>)>::new();
    while let Some(cell) = cells.next_cell().map_err(unreadable)? {
        let (row, column) = cell.get_position();
        let value = if column < widest { text(cell.get_value()) } else { String::new() };
        if value.is_empty() {
            continue;
        }
        if rows.last().is_none_or(|(last, _)| *last != row) {
            if rows.len() == extent.rows() {
                break;
            }
            rows.push((row, Vec::new()));
        }
        if let Some((_, values)) = rows.last_mut() {
            let added = (column as usize).saturating_sub(values.len()) + 1 + value.len() / 32;
            *cells_left = cells_left.checked_sub(added).ok_or(RosterError::TooLarge)?;
            values.resize(column as usize, String::new());
            values.push(value);
        }
    }
    let record = |(row, cells): (u32, Vec<String>)| {
        record(row as usize + 1, cells.iter().map(String::as_str), false)
    };
    Ok(rows.into_iter().filter_map(record).collect())
}

fn text(value: &DataRef<'_>) -> String {
    match value {
        DataRef::SharedString(text) => text.chars().take(MOST_CHARACTERS).collect(),
        _ => Data::from(value.clone()).to_string(),
    }
}

/// A link is laid over its cells, or is their formula.
fn add_links(book: &mut Book<'_>, sheet: &str, records: &mut [Record]) -> Result<(), XlsxError> {
    let mut add = |(top, left): (u32, u32), (bottom, right): (u32, u32), address: &str| {
        let first = records.partition_point(|record| record.line <= top as usize);
        for record in records[first..].iter_mut().take_while(|it| it.line <= bottom as usize + 1) {
            record.links.push((left as usize..=right as usize, address.to_owned()));
        }
    };
    for link in book.hyperlinks_by_sheet_name(sheet)? {
        if let Some(address) = &link.target {
            add(link.range.start, link.range.end, address);
        }
    }
    let mut cells = book.worksheet_cells_reader(sheet)?;
    while let Some(cell) = cells.next_formula()? {
        if let Some(address) = linked_by_formula(cell.get_value()) {
            add(cell.get_position(), cell.get_position(), address);
        }
    }
    Ok(())
}

/// The address in `=HYPERLINK("address", "text")`.
pub(super) fn linked_by_formula(formula: &str) -> Option<&str> {
    static FORM: LazyLock<Regex> =
        LazyLock::new(|| crate::extract::pattern(r#"(?i)^=?\s*HYPERLINK\(\s*"([^"]+)"\s*[,;)]"#));
    let call = Some(formula).filter(|it| it.contains('"'))?;
    Some(FORM.captures(call)?.get(1)?.as_str())
}
