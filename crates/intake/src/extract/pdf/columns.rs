//! Finding tables among a page's rows, which only their gaps give away.

use std::ops::Range;

use super::spelling::Cell;
use crate::extract::table::WIDEST;
use crate::extract::{look, signs};
use crate::pdf_reader::Item;

/// The rows of one stretch of text as lines and tables. An empty row is a wide space.
pub(super) fn items(rows: &[Vec<Cell>]) -> Vec<Item> {
    let mut items = Vec::new();
    let mut rest = rows;
    while let [first, ..] = rest {
        let (length, columns) = table_at_start(rest);
        items.push(match first.as_slice() {
            [] => Item::Line(String::new()),
            [only] => Item::Line(only.text.clone()),
            _ => Item::Table(rest[..length].iter().map(|row| placed(row, &columns)).collect()),
        });
        rest = &rest[length..];
    }
    items
}

/// How many rows keep to the columns of the first, and where those are.
fn table_at_start(rows: &[Vec<Cell>]) -> (usize, Vec<Range<f64>>) {
    let mut columns: Vec<_> = rows[0].iter().map(|cell| cell.across.clone()).collect();
    let mut length = 1;
    for (index, row) in rows.iter().enumerate().skip(1).take_while(|_| rows[0].len() > 1) {
        match row.as_slice() {
            [] => continue,
            // A column may run on alone, but a caption is no row.
            [only] if !signs::has_arrow(&only.text) || rows[index - 1].is_empty() => break,
            _ => {}
        }
        let Some(wider) = widened(&columns, row).filter(|it| it.len() <= WIDEST) else { break };
        (length, columns) = (index + 1, wider);
    }
    (length, columns)
}

/// The columns with this row in them, unless one of its cells would join two.
fn widened(columns: &[Range<f64>], row: &[Cell]) -> Option<Vec<Range<f64>>> {
    let mut wider = columns.to_vec();
    for Cell { across, .. } in row.iter().take(WIDEST + 1) {
        let mut met = wider.iter_mut().filter(|column| overlap(column, across));
        match (met.next(), met.next()) {
            (Some(column), None) => {
                *column = column.start.min(across.start)..column.end.max(across.end)
            }
            (None, _) => wider.push(across.clone()),
            _ => return None,
        }
    }
    wider.sort_by(|a, b| a.start.total_cmp(&b.start));
    Some(wider)
}

fn overlap(a: &Range<f64>, b: &Range<f64>) -> bool {
    a.start <= b.end && b.start <= a.end
}

fn placed(row: &[Cell], columns: &[Range<f64>]) -> Vec<String> {
    let mut texts = vec![String::new(); columns.len()];
    for cell in row {
        let index = columns.partition_point(|column| column.end < cell.across.start);
        let text = &mut texts[index.min(columns.len() - 1)];
        if !text.is_empty() {
            text.extend(look::has_marks(text).then(|| look::Look::Plain.mark()));
            *text += "  ";
        }
        *text += &cell.text;
    }
    texts
}
