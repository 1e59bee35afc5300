//! Pieces into lines, lines into panes, and the room that each line has.

use crate::cells::Piece;
use crate::ink::Ink;
use crate::page::{Area, Glyph, Line, Page, Room};
use crate::plane::Plane;

/// A step in the background's grey that ends a pane. A highlighted line differs by less.
const WALL: u8 = 20;
/// Lines this many cells apart sideways are still in one pane.
const SLACK: f32 = 8.0;

pub(crate) fn page(ink: &Ink, pieces: Vec<Piece>, unread: impl Iterator<Item = Area>) -> Page {
    let background = &ink.background;
    let lines = join(pieces, background).into_iter().map(|piece| Line {
        room: room(background, piece.area),
        glyphs: piece.glyphs,
        indent: 0,
        after_gap: true,
        area: piece.area,
        pitch: piece.cells.pitch,
    });
    let mut lines: Vec<Line> = lines.collect();
    lines.sort_by_key(|line| (line.area.bottom, line.area.left));
    Page {
        width: background.width as u32,
        height: background.height as u32,
        lines: panes(lines).into_iter().flat_map(set_out).collect(),
        // A speck is no writing.
        unread: unread.filter(|area| area.width() + area.height() > 4.0).collect(),
    }
}

/// Joins the pieces on one baseline that are close, or on one grid with no wall between them.
fn join(mut pieces: Vec<Piece>, background: &Plane) -> Vec<Piece> {
    pieces.sort_by_key(|piece| piece.area.left);
    let mut lines: Vec<Piece> = Vec::new();
    for piece in pieces {
        let pitch = piece.cells.pitch;
        let gap = |line: &Piece| (piece.area.left as f32 - line.area.right as f32) / pitch;
        let goes_on = |line: &&mut Piece| {
            let gap = gap(line);
            (line.cells.baseline - piece.cells.baseline).abs() < 0.5 * pitch
                && (line.cells.pitch - pitch).abs() < 0.03 * pitch
                && (gap < 4.0 || (gap - gap.round()).abs() < 0.25)
                && line.area.right + room(background, line.area).right >= piece.area.left
        };
        let Some(line) = lines.iter_mut().rev().find(goes_on) else {
            lines.push(piece);
            continue;
        };
        let between = Area {
            left: line.area.right.min(piece.area.left),
            right: piece.area.left,
            ..piece.area
        };
        let space = Glyph { area: between, ..Glyph::SPACE };
        line.glyphs.extend(std::iter::repeat_n(space, gap(line).round() as usize));
        line.glyphs.extend(piece.glyphs);
        line.area = line.area.union(piece.area);
    }
    lines
}

fn room(background: &Plane, area: Area) -> Room {
    let (width, height) = (background.width, background.height);
    let (left, right) = (area.left as usize, area.right as usize);
    let (top, bottom) = (area.top as usize, area.bottom as usize);
    let (x, y) = (((left + right) / 2).min(width - 1), ((top + bottom) / 2).min(height - 1));
    let row = background.row(y);
    let column = |y: usize| background.row(y)[x];
    Room {
        left: unbroken(row[..left].iter().rev().copied(), row[left.min(width - 1)]),
        above: unbroken((0..top).rev().map(column), row[x]),
        right: unbroken(row[right..].iter().copied(), row[right.saturating_sub(1)]),
        below: unbroken((bottom..height).map(column), row[x]),
    }
}

/// How many greys come before a step. A gradient has none.
fn unbroken(greys: impl Iterator<Item = u8>, start: u8) -> u32 {
    let mut last = [start; 2];
    let smooth = |&grey: &u8| {
        let before = last[0];
        last = [last[1], grey];
        grey.abs_diff(before) < WALL
    };
    greys.take_while(smooth).count() as u32
}

/// Puts each line, from the top down, under the nearest line that it lies below.
fn panes(lines: Vec<Line>) -> Vec<Vec<Line>> {
    let mut panes: Vec<(Area, Vec<Line>)> = Vec::new();
    for line in lines {
        let (area, slack) = (line.area, (SLACK * line.pitch) as u32);
        let is_above = |(span, lines): &&mut (Area, Vec<Line>)| {
            lines.last().is_some_and(|last| {
                last.area.centre_y() < area.top as f32
                    && (last.pitch - line.pitch).abs() < 0.03 * line.pitch
                    && area.left < last.area.right + last.room.right
                    && last.area.left < area.right + line.room.right
                    && area.left < span.right + slack
                    && span.left < area.right + slack
            })
        };
        let shared = |span: &Area| span.right.min(area.right) > span.left.max(area.left);
        match panes.iter_mut().filter(is_above).max_by_key(|(span, _)| (shared(span), span.bottom))
        {
            Some((span, lines)) => {
                *span = span.union(area);
                lines.push(line);
            }
            None => panes.push((area, vec![line])),
        }
    }
    panes.into_iter().map(|(_, lines)| lines).collect()
}

/// Sets the indents and finds the blank lines of a pane.
fn set_out(mut lines: Vec<Line>) -> Vec<Line> {
    let margin = lines.iter().map(|line| line.area.left).min().unwrap_or(0);
    let steps: Vec<u32> =
        lines.windows(2).map(|pair| pair[1].area.bottom - pair[0].area.bottom).collect();
    let mut sorted = steps.clone();
    sorted.sort_unstable();
    let usual = sorted.get(sorted.len() / 4).copied().unwrap_or(0);
    for (line, step) in lines.iter_mut().skip(1).zip(steps) {
        line.after_gap = 2 * step > 3 * usual;
    }
    for line in &mut lines {
        line.indent = ((line.area.left - margin) as f32 / line.pitch).round() as usize;
    }
    lines
}
