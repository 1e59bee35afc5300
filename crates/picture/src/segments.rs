//! Shapes side by side at one height. Sizes here are in heights of a capital letter.

use crate::page::Area;
use crate::shapes::{Shape, is_wide};

/// The widest gap within a segment. Segments of one line are joined again once they are read.
const GAP: f32 = 5.0;

/// Part of a line, not yet read.
pub(crate) struct Segment {
    /// From left to right, and never empty.
    pub(crate) shapes: Vec<Area>,
    /// A first guess at the row just below its letters.
    pub(crate) baseline: f32,
}

/// Chains of letters, each with the quotes, dashes and dots that lie along it.
pub(crate) fn of_letters(shapes: &[Shape], letter: f32) -> Vec<Segment> {
    let is_sign =
        |a: &Area| a.height() < if a.width() < 0.5 * letter { 0.75 } else { 0.58 } * letter;
    let is_letter = |area: &Area| !is_sign(area) && area.height() <= 1.75 * letter;
    let areas = shapes.iter().map(|shape| shape.area);
    let mut signs: Vec<Area> = areas.clone().filter(is_sign).collect();
    signs.sort_by_key(|area| area.top + area.bottom);
    let mut segments = chains(areas.filter(is_letter), letter);
    for segment in &mut segments {
        let from = signs.partition_point(|a| a.centre_y() < segment.baseline - 1.15 * letter);
        let to = signs.partition_point(|a| a.centre_y() < segment.baseline + 0.35 * letter);
        adopt(&mut segment.shapes, &signs[from..to], letter);
    }
    segments
}

/// The height of the capitals and digits: the usual one among the tall shapes on a baseline.
pub(crate) fn capital_height(segments: &[Segment]) -> Option<f32> {
    let mut heights = Vec::new();
    for Segment { shapes, baseline } in segments.iter().filter(|it| it.shapes.len() >= 3) {
        let sitting = shapes.iter().filter(|a| a.bottom as f32 == *baseline && is_wide(**a));
        heights.extend(sitting.map(|area| area.height()));
    }
    heights.sort_by(f32::total_cmp);
    let tall = *heights.get(heights.len() * 9 / 10)?;
    let talls = &heights[heights.partition_point(|&height| height < 0.84 * tall)..];
    Some(talls[talls.len() * 2 / 5])
}

/// Lines that have no letters, such as `-----` and `...`.
pub(crate) fn of_signs(shapes: &[Shape], letter: f32) -> Vec<Segment> {
    let signs = shapes.iter().map(|shape| shape.area).filter(|area| area.height() < 0.8 * letter);
    let mut segments = chains(signs, letter);
    segments.retain(|segment| segment.shapes.len() >= 3);
    segments
}

struct Chain {
    shapes: Vec<Area>,
    sum_of_centres: f32,
    right: f32,
}

/// Adds each shape, from left to right, to the chain that is nearest in height.
fn chains(areas: impl Iterator<Item = Area>, letter: f32) -> Vec<Segment> {
    let (mut open, mut done): (Vec<Chain>, Vec<Chain>) = (Vec::new(), Vec::new());
    for area in areas {
        done.extend(open.extract_if(.., |chain| area.left as f32 - chain.right > GAP * letter));
        let distance = |chain: &Chain| {
            (chain.sum_of_centres - area.centre_y() * chain.shapes.len() as f32).abs()
                / chain.shapes.len() as f32
        };
        let near = open.iter_mut().filter(|chain| distance(chain) < 0.55 * letter);
        match near.min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            Some(chain) => {
                chain.shapes.push(area);
                chain.sum_of_centres += area.centre_y();
                chain.right = chain.right.max(area.right as f32);
            }
            None => open.push(Chain {
                shapes: vec![area],
                sum_of_centres: area.centre_y(),
                right: area.right as f32,
            }),
        }
    }
    let segment =
        |chain: Chain| Segment { baseline: baseline(&chain, letter), shapes: chain.shapes };
    done.into_iter().chain(open).map(segment).collect()
}

/// The usual bottom of the wide shapes. Brackets and dashes are centred on a line instead.
fn baseline(chain: &Chain, letter: f32) -> f32 {
    let sits = |a: &&Area| is_wide(**a) && (0.58 * letter..=1.2 * letter).contains(&a.height());
    let mut bottoms: Vec<u32> = chain.shapes.iter().filter(sits).map(|area| area.bottom).collect();
    bottoms.sort_unstable();
    match bottoms.get(bottoms.len() / 2) {
        Some(&bottom) => bottom as f32,
        None => chain.sum_of_centres / chain.shapes.len() as f32 + 0.42 * letter,
    }
}

/// Takes in the signs that lie among the shapes, or lead on from either end.
fn adopt(shapes: &mut Vec<Area>, signs: &[Area], letter: f32) {
    let mut signs = signs.to_vec();
    signs.sort_by_key(|area| area.left);
    let mut span = shapes.iter().fold(shapes[0], |span, &area| span.union(area));
    let reach = (2.6 * letter) as u32;
    let is_near =
        |a: &Area, span: Area| a.left <= span.right + reach && a.right + reach >= span.left;
    for sign in signs.iter().chain(signs.iter().rev()) {
        if is_near(sign, span) {
            span = span.union(*sign);
        }
    }
    shapes.extend(signs.into_iter().filter(|sign| is_near(sign, span)));
    shapes.sort_by_key(|area| area.left + area.right);
}
