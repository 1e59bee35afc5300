//! The grid of a console. If cells have a certain pitch, the centres of the letters, wound round a
//! circle of that length, all point one way. How well they do is the *fit*, from 0 to 1.

use std::f32::consts::TAU;
use std::sync::LazyLock;

use crate::page::Area;
use crate::segments::Segment;
use crate::strip::Cells;

/// Pitches are sought between these multiples of a capital's height, which leave out half and
/// twice the pitch of any font.
const PITCHES: (f32, f32) = (0.58, 1.36);
/// Consoles fit at 0.9 or more, and proportional type and handwriting at about 0.5.
const LEAST_FIT: f32 = 0.72;
/// Below this, a line may have been pushed off the grid by a glyph from another font.
const GOOD_FIT: f32 = 0.85;
const STEPS: usize = 256;

/// The points of a circle. `sin` and `cos` differ between platforms, so it is turned step by step.
static CIRCLE: LazyLock<[[f32; 2]; STEPS]> = LazyLock::new(|| {
    let angle = TAU / STEPS as f32;
    let (cos, sin) = (1.0 - angle * angle / 2.0, angle - angle * angle * angle / 6.0);
    let mut point = [1.0, 0.0];
    std::array::from_fn(|_| {
        let [x, y] = point;
        std::mem::replace(&mut point, [x * cos - y * sin, x * sin + y * cos])
    })
});

/// The pitch that fits best, if any fits enough of the text.
pub(crate) fn pitch(segments: &[Segment], letter: f32) -> Option<f32> {
    let mut lines: Vec<Vec<f32>> = segments.iter().map(|s| centres(&s.shapes, letter)).collect();
    lines.retain(|centres| centres.len() >= 2);
    // A thousand letters show the pitch as well as all do.
    let stride = 1 + lines.iter().map(Vec::len).sum::<usize>() / 1000;
    let sample = || lines.iter().step_by(stride);
    let best = |from: f32, to: f32, step: f32, most: usize| {
        let pitches = std::iter::successors(Some(from), |pitch| Some(pitch * step));
        let strength = |pitch| {
            let words = sample().flat_map(|centres| centres.chunks(most));
            words.map(|centres| length(wind(centres, pitch))).sum::<f32>()
        };
        let scored = pitches.take_while(|&pitch| pitch <= to).map(|p| (strength(p), p));
        scored.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, pitch)| pitch)
    };
    // Short stretches have a broad peak, which coarse steps do not miss.
    let rough = best(PITCHES.0 * letter, PITCHES.1 * letter, 1.006, 16)?;
    let pitch = best(rough * 0.988, rough * 1.012, 1.0003, usize::MAX)?;
    // Two or three letters fit any grid, so each line counts for those after its second.
    let weight = |centres: &Vec<f32>| centres.len() - 2;
    let fitting: usize = lines.iter().filter(|c| fit(c, pitch) >= 0.8).map(weight).sum();
    let all: usize = lines.iter().map(weight).sum();
    // A console may be the lesser part of a window, if it has enough text to rule out chance.
    let is_enough = fitting * 4 >= all * 3 || fitting >= 60 && fitting * 5 >= all;
    (fitting >= 4 && is_enough).then_some(pitch)
}

/// The cells of a segment: none if it is off the grid, and two lots if it slips once on the way.
pub(crate) fn place(segment: &Segment, pitch: f32, letter: f32) -> Vec<Cells> {
    let (shapes, baseline) = (segment.shapes.as_slice(), segment.baseline);
    let all = centres(shapes, letter);
    let whole = fit(&all, pitch);
    if whole < GOOD_FIT
        && let Some(x) = slip(&all, pitch)
    {
        let (before, after) = shapes.split_at(shapes.partition_point(|area| area.centre_x() < x));
        let parts = [before, after].into_iter();
        return parts.filter_map(|shapes| cells(shapes, pitch, baseline, letter)).collect();
    }
    cells(shapes, pitch, baseline, letter).filter(|_| whole >= LEAST_FIT).into_iter().collect()
}

/// Where a line that fits badly falls into two that fit well.
fn slip(centres: &[f32], pitch: f32) -> Option<f32> {
    let (total, mut before) = (wind(centres, pitch), [0.0; 2]);
    let mut best = (0.92 * centres.len() as f32, None);
    for pair in centres.windows(2) {
        let [x, y] = wind(&pair[..1], pitch);
        before = [before[0] + x, before[1] + y];
        let strength = length(before) + length([total[0] - before[0], total[1] - before[1]]);
        if strength > best.0 && pair[1] - pair[0] > 1.5 * pitch {
            best = (strength, Some(pair[1]));
        }
    }
    best.1
}

fn cells(shapes: &[Area], pitch: f32, baseline: f32, letter: f32) -> Option<Cells> {
    let span = shapes.iter().copied().reduce(Area::union)?;
    let mut centres = centres(shapes, letter);
    if centres.is_empty() {
        centres.push(span.left as f32 + span.width().min(0.8 * pitch) / 2.0);
    }
    let [x, y] = wind(&centres, pitch);
    let along = |step: &usize| CIRCLE[*step][0] * x + CIRCLE[*step][1] * y;
    let phase = (0..STEPS).max_by(|a, b| along(a).total_cmp(&along(b)))?;
    let origin = (phase as f32 / STEPS as f32 - 0.5) * pitch;
    // Ink may stray a little into the next cell.
    let inset = (0.3 * pitch).min(span.width() / 2.0);
    let first = ((span.left as f32 + inset - origin) / pitch).floor();
    let last = ((span.right as f32 - inset - origin) / pitch).floor();
    let count = (last - first) as usize + 1;
    Some(Cells { left: origin + first * pitch, pitch, baseline, capital: letter, count })
}

/// The centres of the shapes that are one glyph each, and neither specks nor parts of a letter.
fn centres(shapes: &[Area], letter: f32) -> Vec<f32> {
    let single = |area: &&Area| {
        area.width() <= 1.2 * letter
            && (area.height() >= 0.58 * letter || area.width() >= 0.45 * letter)
    };
    shapes.iter().filter(single).map(|area| area.centre_x()).collect()
}

fn fit(centres: &[f32], pitch: f32) -> f32 {
    if centres.is_empty() { 1.0 } else { length(wind(centres, pitch)) / centres.len() as f32 }
}

fn wind(centres: &[f32], pitch: f32) -> [f32; 2] {
    let (circle, scale) = (&*CIRCLE, STEPS as f32 / pitch);
    let points = centres.iter().map(|x| circle[(x * scale + 0.5) as u32 as usize % STEPS]);
    points.fold([0.0; 2], |sum, point| [sum[0] + point[0], sum[1] + point[1]])
}

fn length([x, y]: [f32; 2]) -> f32 {
    (x * x + y * y).sqrt()
}
