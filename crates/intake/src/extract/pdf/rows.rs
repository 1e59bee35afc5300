//! Gathering glyphs into rows, in the order in which a person reads them.
//!
//! The order of drawing says what belongs together, but browsers draw some parts late. Position says
//! what comes first, but not which column. So rows go by position, except where they stand side by
//! side.

use super::canvas::Glyph;

pub(super) struct Row {
    /// From left to right.
    pub(super) glyphs: Vec<Glyph>,
    pub(super) baseline: f64,
    /// Its largest type, which its baseline is that of.
    pub(super) size: f64,
    left: f64,
    right: f64,
}

/// How many rows near one height are compared with each other.
const NEAR: usize = 12;

pub(super) fn gather(glyphs: Vec<Glyph>) -> Vec<Row> {
    let mut rows: Vec<Option<Row>> = drawn_together(glyphs).into_iter().map(Some).collect();
    let mut by_height: Vec<_> = rows.iter().flatten().map(|row| row.baseline).enumerate().collect();
    by_height.sort_by(|a, b| a.1.total_cmp(&b.1));
    let near =
        |at: usize| by_height[at.saturating_sub(NEAR)..].iter().take(2 * NEAR).map(|it| it.0);
    let mut places: Vec<_> = (0..rows.len()).collect();
    places.sort_by_key(|&at| by_height[at].0);
    for (index, &at) in places.iter().enumerate() {
        let touches = |other: &usize| {
            rows[*other].as_ref().zip(rows[index].as_ref()).is_some_and(|(a, b)| a.touches(b))
        };
        let hosts: Vec<_> = near(at).filter(|&other| other < index).filter(touches).collect();
        let Some(&host) = hosts.iter().min() else { continue };
        for other in hosts.into_iter().chain([index]).filter(|&other| other != host) {
            if let Some((row, host)) = rows[other].take().zip(rows[host].as_mut()) {
                row.glyphs.into_iter().for_each(|glyph| host.add(glyph));
            }
        }
    }
    let mut rows: Vec<_> = rows.into_iter().flatten().collect();
    rows.retain(|row| row.glyphs.iter().any(|glyph| !glyph.text.trim().is_empty()));
    rows.iter_mut().for_each(|row| row.glyphs.sort_by(|a, b| a.at.x.total_cmp(&b.at.x)));
    in_reading_order(rows)
}

fn drawn_together(glyphs: Vec<Glyph>) -> Vec<Row> {
    let mut rows = Vec::<Row>::new();
    for glyph in glyphs {
        match rows.last_mut().filter(|row| row.is_level(glyph.at.y, glyph.size)) {
            Some(row) => row.add(glyph),
            None => {
                let (baseline, size, left, right) =
                    (glyph.at.y, glyph.size, glyph.at.x, glyph.end());
                rows.push(Row { glyphs: vec![glyph], baseline, size, left, right });
            }
        }
    }
    rows
}

/// Each stretch of the drawing with rows side by side keeps its order, and goes where its top is.
fn in_reading_order(rows: Vec<Row>) -> Vec<Row> {
    let mut by_height: Vec<_> = (0..rows.len()).collect();
    by_height.sort_by(|&a, &b| rows[a].baseline.total_cmp(&rows[b].baseline));
    let mut reach: Vec<_> = (0..rows.len()).collect();
    for pair in by_height.windows(2) {
        let (first, last) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
        if rows[first].is_beside(&rows[last]) {
            reach[first] = reach[first].max(last);
        }
    }
    let (mut stretches, mut end) = (Vec::<(f64, Vec<Row>)>::new(), 0);
    for (index, row) in rows.into_iter().enumerate() {
        match stretches.last_mut().filter(|_| index <= end) {
            Some((top, stretch)) => {
                *top = top.min(row.baseline);
                stretch.push(row);
            }
            None => stretches.push((row.baseline, vec![row])),
        }
        end = end.max(reach[index]);
    }
    stretches.sort_by(|a, b| a.0.total_cmp(&b.0));
    stretches.into_iter().flat_map(|(_, stretch)| stretch).collect()
}

impl Row {
    fn add(&mut self, glyph: Glyph) {
        if glyph.size > self.size * 1.05 {
            (self.baseline, self.size) = (glyph.at.y, glyph.size);
        }
        (self.left, self.right) = (self.left.min(glyph.at.x), self.right.max(glyph.end()));
        self.glyphs.push(glyph);
    }

    fn is_level(&self, baseline: f64, size: f64) -> bool {
        (baseline - self.baseline).abs() < 0.6 * self.size.max(size)
    }

    fn distance(&self, other: &Self) -> f64 {
        (self.left - other.right).max(other.left - self.right)
    }

    fn touches(&self, other: &Self) -> bool {
        self.is_level(other.baseline, other.size)
            && self.distance(other) < 0.8 * self.size.max(other.size)
    }

    fn is_beside(&self, other: &Self) -> bool {
        (self.baseline - other.baseline).abs() < 0.95 * self.size.max(other.size)
            && self.distance(other) > 0.0
    }
}
