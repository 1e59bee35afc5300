//! A page as lines, tables and pictures, from top to bottom.

use super::canvas::Canvas;
use super::rows::{self, Row};
use super::{columns, spelling};
use crate::pdf_reader::Item;

/// How many strokes at one height are compared with each glyph there.
const MOST_STROKES: usize = 64;

pub(super) fn items(mut canvas: Canvas) -> Vec<Item> {
    let mut items: Vec<_> =
        unread(&canvas).map(|what| Item::Unread(what.into())).into_iter().collect();
    let mut rows = rows::gather(canvas.glyphs);
    canvas.strokes.sort_by(|a, b| a.center().y.total_cmp(&b.center().y));
    let mut pictures: Vec<_> = canvas.pictures.iter().map(|it| it.center().y).enumerate().collect();
    pictures.sort_by(|a, b| b.1.total_cmp(&a.1));
    let spaced: Vec<_> = (0..rows.len()).map(|index| follows_space(&rows, index)).collect();
    let mut stretch = Vec::new();
    for (row, is_spaced) in rows.iter_mut().zip(spaced) {
        while let Some((number, _)) = pictures.pop_if(|(_, height)| *height < row.baseline) {
            items.extend(columns::items(&std::mem::take(&mut stretch)));
            items.push(Item::Picture(number));
        }
        stretch.extend(is_spaced.then(Vec::new));
        let above = |height| canvas.strokes.partition_point(|stroke| stroke.center().y < height);
        let (first, last) = (above(row.baseline - row.size), above(row.baseline + 0.2 * row.size));
        stretch.push(spelling::cells(row, &canvas.strokes[first..last.min(first + MOST_STROKES)]));
    }
    items.extend(columns::items(&stretch));
    items.extend(pictures.into_iter().rev().map(|(number, _)| Item::Picture(number)));
    items.extend(canvas.links.into_iter().map(Item::Link));
    items
}

/// Whether more space is above the row than between its neighbours. An empty line can end a
/// grammar, so wide spacing alone is not one.
fn follows_space(rows: &[Row], index: usize) -> bool {
    let above = |index: usize| {
        Some((rows.get(index)?.baseline - rows.get(index.checked_sub(1)?)?.baseline).abs())
    };
    let mut near = [index.saturating_sub(1), index + 1].into_iter().filter_map(above);
    above(index).is_some_and(|space| near.any(|near| space > 1.4 * near))
}

fn unread(canvas: &Canvas) -> Option<&'static str> {
    let unknown = canvas.glyphs.iter().filter(|glyph| glyph.text == "\u{FFFD}").count();
    if canvas.is_damaged {
        Some("a damaged page")
    } else if unknown > 20 && unknown * 4 > canvas.glyphs.len() {
        Some("a page in a font that does not say which letters it has")
    } else if canvas.curves > 500 && canvas.curves > 10 * canvas.glyphs.len() {
        Some("a page of handwriting or of drawn letters")
    } else {
        None
    }
}
