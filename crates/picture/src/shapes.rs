//! Connected ink. Frames and rules are erased, so that they are read as no bars.

use crate::ink::Ink;
use crate::page::Area;
use crate::plane::Plane;

/// Less ink than this is noise, a gradient or the highlight of a line.
const FAINTEST: u8 = 24;
/// The side of the squares in which the brightest ink sets the threshold.
const TILE: usize = 8;
/// Past these, it is a photograph. A 4K screen full of small text has half as many of each.
const MOST_RUNS: usize = 1_500_000;
const MOST_SHAPES: usize = 80_000;
/// Smaller letters cannot be read, and larger ones are no console's.
const LETTER_HEIGHTS: std::ops::RangeInclusive<f32> = 5.0..=80.0;

/// Pixels of ink that touch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) area: Area,
    pixels: u32,
    runs: u32,
}

/// Ink side by side in one row.
struct Run {
    y: u32,
    left: u32,
    right: u32,
    /// An earlier run of the same shape, or itself; in the end, the shape's number.
    link: u32,
}

/// The shapes from left to right, or nothing if there are too many for text.
pub(crate) fn find(ink: &mut Ink) -> Option<Vec<Shape>> {
    let mut runs = runs(&ink.amount)?;
    let shapes = gather(&mut runs);
    if shapes.len() > MOST_SHAPES {
        return None;
    }
    let letter = letter_height(shapes.iter().map(|shape| shape.area)).unwrap_or(12.0);
    let frames: Vec<bool> =
        shapes.iter().map(|shape| is_frame(shape, letter, &shapes, &ink.amount)).collect();
    for run in runs.iter().filter(|run| frames[run.link as usize]) {
        erase(ink, run);
    }
    let kept = shapes.into_iter().zip(frames).filter(|(_, frame)| !frame);
    let mut kept: Vec<Shape> = kept.map(|(shape, _)| shape).collect();
    kept.sort_by_key(|shape| shape.area.left);
    Some(kept)
}

/// The height of a capital: most letters are as high or lower, and only brackets are higher.
pub(crate) fn letter_height(areas: impl Iterator<Item = Area>) -> Option<f32> {
    let letters = areas.filter(|a| LETTER_HEIGHTS.contains(&a.height()) && is_wide(*a));
    let mut heights: Vec<u32> = letters.map(|area| area.bottom - area.top).collect();
    heights.sort_unstable();
    (heights.len() >= 4).then(|| heights[heights.len() * 3 / 4] as f32)
}

/// Whether it is wider than bars and brackets are.
pub(crate) fn is_wide(area: Area) -> bool {
    area.width() >= 0.45 * area.height()
}

fn is_frame(shape: &Shape, letter: f32, all: &[Shape], plane: &Plane) -> bool {
    let (area, width, height) = (shape.area, shape.area.width(), shape.area.height());
    let filled = shape.pixels as f32 / (width * height);
    let spans = area.top == 0 && area.bottom as usize == plane.height;
    // A band has one run in each row, and a box two. Writing has many.
    let runs = shape.runs as f32 / height;
    if height <= 3.2 * letter && !spans {
        // A rule along the edge may be what is left of a line of text, unless it is solid.
        return width > 8.0 * letter && (height <= 0.4 * letter && filled > 0.45 || runs <= 1.2);
    }
    if width > 1.5 * letter {
        return filled < 0.15 || runs <= 2.3;
    }
    // In a tight terminal the bars of one column touch. They have text on both sides.
    let beside = |x: f32| {
        let near = |other: &&Shape| {
            (other.area.centre_x() - x).abs() < 1.2 * letter
                && (area.top..area.bottom).contains(&other.area.top)
        };
        all.iter().filter(near).count() as f32 >= height / (2.5 * letter)
    };
    filled > 0.7
        && !(beside(area.centre_x() - 1.3 * letter) && beside(area.centre_x() + 1.3 * letter))
}

/// Makes a frame a background of another colour, at which a pane ends.
fn erase(ink: &mut Ink, run: &Run) {
    let (y, left, right) = (run.y as usize, run.left as usize, run.right as usize);
    ink.background.row_mut(y)[left..right].iter_mut().for_each(|grey| *grey ^= 0x80);
    // Its blurred fringe was below the threshold.
    let (left, right) = (left.saturating_sub(1), (right + 1).min(ink.amount.width));
    for y in y.saturating_sub(1)..(y + 2).min(ink.amount.height) {
        ink.amount.row_mut(y)[left..right].fill(0);
    }
}

/// The brightest ink of each tile.
fn peaks(ink: &Plane) -> Plane {
    let mut peaks = Plane::zeros(ink.width.div_ceil(TILE), ink.height.div_ceil(TILE));
    let mut columns = vec![0; ink.width];
    for (y, rows) in ink.pixels.chunks(TILE * ink.width).enumerate() {
        columns.fill(0);
        for row in rows.chunks(ink.width) {
            columns.iter_mut().zip(row).for_each(|(most, &ink)| *most = ink.max(*most));
        }
        for (peak, tile) in peaks.row_mut(y).iter_mut().zip(columns.chunks(TILE)) {
            *peak = tile.iter().copied().max().unwrap_or(0);
        }
    }
    peaks
}

/// For each tile of a row that has ink, where it starts and what counts as ink there: two fifths
/// of the brightest nearby, which parts blurred letters and drops the ringing of JPEG.
fn thresholds(peaks: &Plane, y: usize) -> Vec<(usize, u8)> {
    let around = |at: usize, length: usize| at.saturating_sub(1)..(at + 2).min(length);
    let inked = (0..peaks.width).filter(|&x| peaks.row(y)[x] >= FAINTEST);
    let threshold = |x| {
        let near = around(y, peaks.height).flat_map(|y| &peaks.row(y)[around(x, peaks.width)]);
        let brightest = near.copied().max().unwrap_or(0);
        (x * TILE, (brightest / 5 * 2).max(FAINTEST))
    };
    inked.map(threshold).collect()
}

/// The runs, each linked to those that it touches in the row above.
fn runs(ink: &Plane) -> Option<Vec<Run>> {
    let peaks = peaks(ink);
    let (mut runs, mut tiles, mut above) = (Vec::<Run>::new(), Vec::new(), 0);
    for y in 0..ink.height {
        if y % TILE == 0 {
            tiles = thresholds(&peaks, y / TILE);
        }
        let (row, first) = (ink.row(y), runs.len());
        for &(start, threshold) in &tiles {
            let pixels = row[start..].iter().take(TILE).enumerate();
            let mut bits =
                pixels.fold(0, |bits, (x, &ink)| bits | u32::from(ink >= threshold) << x);
            while bits != 0 {
                let skip = bits.trailing_zeros();
                let end = skip + (bits >> skip).trailing_ones();
                bits &= u32::MAX << end;
                let (left, right) = (start as u32 + skip, start as u32 + end);
                match runs[first..].last_mut() {
                    Some(last) if last.right == left => last.right = right,
                    _ => runs.push(Run { y: y as u32, left, right, link: runs.len() as u32 }),
                }
            }
        }
        if runs.len() > MOST_RUNS {
            return None;
        }
        link_rows(&mut runs, above, first);
        above = first;
    }
    Some(runs)
}

fn link_rows(runs: &mut [Run], mut above: usize, first: usize) {
    let mut below = first;
    while above < first && below < runs.len() {
        if runs[above].left <= runs[below].right && runs[below].left <= runs[above].right {
            let (a, b) = (root(runs, above), root(runs, below));
            runs[a.max(b)].link = a.min(b) as u32;
        }
        if runs[above].right < runs[below].right { above += 1 } else { below += 1 }
    }
}

fn root(runs: &mut [Run], mut run: usize) -> usize {
    while runs[run].link as usize != run {
        runs[run].link = runs[runs[run].link as usize].link;
        run = runs[run].link as usize;
    }
    run
}

/// Makes a shape of each set of linked runs. Links point back, so one pass numbers them all.
fn gather(runs: &mut [Run]) -> Vec<Shape> {
    let mut shapes: Vec<Shape> = Vec::new();
    for index in 0..runs.len() {
        let Run { y, left, right, link } = runs[index];
        let area = Area { left, top: y, right, bottom: y + 1 };
        let number = if link as usize == index {
            shapes.push(Shape { area, pixels: 0, runs: 0 });
            shapes.len() - 1
        } else {
            runs[link as usize].link as usize
        };
        runs[index].link = number as u32;
        shapes[number].area = shapes[number].area.union(area);
        shapes[number].pixels += right - left;
        shapes[number].runs += 1;
    }
    shapes
}
