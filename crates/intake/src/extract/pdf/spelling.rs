//! A row of glyphs as text, in cells where wide gaps part it.

use std::ops::Range;

use hayro_interpret::kurbo::Rect;
use unicode_normalization::UnicodeNormalization;

use super::canvas::Glyph;
use super::rows::Row;
use crate::extract::look::Look;
use crate::extract::signs;

/// Gaps, as shares of the type's size. TeX's `\quad` is 1, and its tables' columns are 1.2 apart.
const BLANK: f64 = 0.15;
const COLUMN: f64 = 1.05;

pub(super) struct Cell {
    pub(super) text: String,
    pub(super) across: Range<f64>,
}

/// `strokes` are those at the row's height.
pub(super) fn cells(row: &mut Row, strokes: &[Rect]) -> Vec<Cell> {
    // Some writers fake bold by drawing a glyph twice.
    row.glyphs.dedup_by(|b, a| a.text == b.text && (a.at - b.at).length() < 0.12 * a.size);
    place_accents(&mut row.glyphs);
    row.glyphs.retain(|glyph| !glyph.text.is_empty());
    let mut cells = Vec::<Cell>::new();
    let (mut look, mut was_low, mut end) = (Look::Plain, false, f64::NEG_INFINITY);
    for glyph in &row.glyphs {
        let (gap, is_blank) = (end..glyph.at.x, glyph.text.trim().is_empty());
        let size = (gap.end - gap.start) / row.size;
        end = end.max(glyph.end());
        let has_underscore = strokes.iter().any(|stroke| is_underscore(stroke, &gap, row));
        if size > COLUMN || cells.is_empty() {
            cells.push(Cell { text: String::new(), across: glyph.at.x..glyph.at.x });
            look = Look::Plain;
        }
        let Some(Cell { text, across }) = cells.last_mut() else { continue };
        if is_blank {
            *text += if text.is_empty() { "" } else { " " };
            continue;
        }
        across.start = if text.is_empty() { glyph.at.x } else { across.start };
        across.end = end;
        let is_low = glyph.size < 0.87 * row.size && glyph.at.y > row.baseline + 0.05 * row.size;
        let (is_digit, follows_name) =
            (glyph.text.starts_with(char::is_numeric), text.ends_with(char::is_alphanumeric));
        if has_underscore
            || (is_low
                && !was_low
                && follows_name
                && !is_digit
                && size < BLANK
                && glyph.text != ",")
        {
            text.push('_');
        } else if (size > BLANK || (was_low && !is_low && is_digit))
            && !text.is_empty()
            && !text.ends_with(' ')
        {
            text.push(' ');
        }
        let is_struck = strokes.iter().any(|stroke| strikes(stroke, glyph, row));
        let new = if is_struck { Look::Gone } else { glyph.look };
        text.extend((new != look).then(|| new.mark()));
        if glyph.text.bytes().all(|byte| byte.is_ascii_graphic()) {
            *text += &glyph.text;
        } else {
            // Ligatures become plain letters.
            text.extend(signs::typed(&glyph.text).nfkc().filter(|c| !c.is_control()));
        }
        if strokes.iter().any(|stroke| is_overline(stroke, glyph, row)) && !is_low {
            text.push('\u{304}');
        }
        (look, was_low) = (new, is_low);
    }
    cells.retain(|cell| !cell.text.is_empty());
    cells
}

/// TeX draws an accent as a glyph of its own, over its letter.
fn place_accents(glyphs: &mut [Glyph]) {
    for index in 0..glyphs.len() {
        let mut chars = glyphs[index].text.chars();
        let Some(accent) = chars.next().and_then(signs::accent).filter(|_| chars.next().is_none())
        else {
            continue;
        };
        let middle = glyphs[index].at.x + glyphs[index].width / 2.0;
        let is_under = |other: &usize| {
            glyphs
                .get(*other)
                .is_some_and(|it| it.width > 0.0 && (it.at.x..=it.end()).contains(&middle))
        };
        if let Some(letter) = [index.wrapping_sub(1), index + 1].into_iter().find(is_under) {
            glyphs[letter].text.push(accent);
            glyphs[index].text.clear();
        }
    }
}

/// How far above the baseline its middle is, as a share of the type's size.
fn height(stroke: &Rect, row: &Row) -> f64 {
    (row.baseline - stroke.center().y) / row.size
}

fn covers(stroke: &Rect, glyph: &Glyph) -> bool {
    (stroke.x0..stroke.x1).contains(&(glyph.at.x + glyph.width / 2.0))
}

/// A level or slanted line through the letters, which ends near the text where a border would not.
fn strikes(stroke: &Rect, glyph: &Glyph, row: &Row) -> bool {
    let ends = row.glyphs.first().zip(row.glyphs.last());
    let is_within = |(first, last): (&Glyph, &Glyph)| {
        stroke.x0 > first.at.x - row.size && stroke.x1 < last.end() + row.size
    };
    covers(stroke, glyph)
        && (0.12..0.52).contains(&height(stroke, row))
        && stroke.width() > 0.3 * row.size
        && stroke.height() < 1.8 * row.size
        && ends.is_some_and(is_within)
}

fn is_overline(stroke: &Rect, glyph: &Glyph, row: &Row) -> bool {
    let top = if glyph.text.starts_with(char::is_lowercase) { 0.52..0.9 } else { 0.7..0.9 };
    covers(stroke, glyph)
        && top.contains(&height(stroke, row))
        && stroke.height() < 0.1 * row.size
        && (0.3..1.6).contains(&(stroke.width() / row.size))
}

/// TeX's oldest fonts have no underscore, so it draws one.
fn is_underscore(stroke: &Rect, gap: &Range<f64>, row: &Row) -> bool {
    let is_inside = stroke.x0 > gap.start - 0.1 && stroke.x1 < gap.end + 0.1;
    is_inside
        && gap.end - gap.start < 0.8 * row.size
        && height(stroke, row).abs() < 0.12
        && stroke.width() > 0.2 * row.size
}
