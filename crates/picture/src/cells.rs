//! A glyph for each cell.

use rustc_hash::FxHashMap;

use crate::network::{CLASSES, alphabet, probabilities};
use crate::page::{Area, Glyph, UNKNOWN};
use crate::plane::Plane;
use crate::shapes::Shape;
use crate::strip::{Cells, Strip, Window};

/// A first look that is less sure than this is averaged with four more.
const SURE: f32 = 0.98;
const SHIFTS: [(isize, isize); 4] = [(-1, 0), (1, 0), (0, -1), (0, 1)];
/// Other baselines to try, in heights of a letter, where the first reads badly.
const BASELINES: [f32; 6] = [-0.12, 0.12, -0.28, 0.28, -0.45, 0.45];
/// The rest of a picture is left unread. A 4K screen holds half as many cells of small text.
const MOST_CELLS: usize = 120_000;
/// The characters that go below the baseline.
const TAILED: &str = "gjpqyQ|()[]{},;_/\\@$";

/// The windows that were read surely. A console draws the same letters in the same pixels, so in a
/// screenshot up to two thirds of them come again.
type Known = FxHashMap<Box<Window>, Glyph>;
/// The most that are kept, which is 6 MB.
const MOST_KNOWN: usize = 8192;

/// Cells that were read. The first and the last are no spaces.
pub(crate) struct Piece {
    pub(crate) cells: Cells,
    pub(crate) glyphs: Vec<Glyph>,
    pub(crate) area: Area,
}

impl Piece {
    /// Whether a shape at its height lies on a cell that was read as more than a space.
    fn accounts_for(&self, shape: Area) -> bool {
        let Cells { left, pitch, count, .. } = self.cells;
        let cell = |x: f32| (x - left) / pitch;
        let (from, to) = (cell(shape.left as f32), cell(shape.right as f32));
        let under = (from + 0.1) as usize..((to + 0.9) as usize).min(count);
        from >= -0.6
            && to <= count as f32 + 0.6
            && self.glyphs.get(under).is_some_and(|all| all.iter().any(|it| it.character != ' '))
    }
}

/// Reads each lot whose mean confidence reaches `least_quality`. Where two lie on each other, the longer is the line.
pub(crate) fn read_all(
    ink: &Plane,
    lots: impl Iterator<Item = Cells>,
    least_quality: f32,
) -> Vec<Piece> {
    let mut lots: Vec<Cells> = lots.collect();
    lots.sort_by_key(|cells| std::cmp::Reverse(cells.count));
    let (mut pieces, mut spent, mut known) = (Vec::<Piece>::new(), 0, Known::default());
    for cells in lots {
        let area = area(ink, cells, 0..cells.count);
        let overlaps = |piece: &Piece| {
            let shared =
                piece.area.right.min(area.right).saturating_sub(piece.area.left.max(area.left));
            (piece.cells.baseline - cells.baseline).abs() < cells.capital
                && shared as f32 > 0.7 * cells.pitch
        };
        // Even a short lot costs several looks.
        spent += cells.count + 20;
        if spent <= MOST_CELLS && !pieces.iter().any(overlaps) {
            pieces.extend(read(ink, cells, least_quality, &mut known));
        }
    }
    pieces
}

/// Takes out the shapes that the pieces account for.
pub(crate) fn remove_covered(shapes: &mut Vec<Shape>, pieces: &[Piece]) {
    let mut pieces: Vec<&Piece> = pieces.iter().collect();
    pieces.sort_by_key(|piece| piece.area.bottom);
    let pitch = pieces.first().map_or(0.0, |piece| piece.cells.pitch);
    let covers = |area: Area, y: f32| {
        let from = pieces.partition_point(|piece| (piece.area.bottom as f32) < y - 0.55 * pitch);
        let level = pieces[from..].iter().take_while(|p| p.area.bottom as f32 <= y + 1.6 * pitch);
        level.into_iter().any(|piece| piece.accounts_for(area))
    };
    shapes.retain(|&Shape { area, .. }| {
        // Bars and brackets that touch across lines must start in one line and end in another.
        let inset = (0.7 * pitch).min(area.height() / 2.0);
        !(covers(area, area.top as f32 + inset) && covers(area, area.bottom as f32 - inset))
    });
}

fn read(ink: &Plane, mut cells: Cells, least_quality: f32, known: &mut Known) -> Option<Piece> {
    // A few cells show whether the baseline is right, and whether this is text at all.
    let trial = |baseline: f32| {
        let cells = Cells { baseline, count: cells.count.min(12), ..cells };
        let strip = Strip::new(ink, cells);
        let inked = (0..cells.count).filter(|&cell| !strip.is_blank(cell));
        quality(inked.map(|cell| glyph(&probabilities(&strip.window(cell, (0, 0))))))
    };
    let mut best = (trial(cells.baseline), cells.baseline);
    if best.0 < 0.9 {
        for baseline in BASELINES.map(|by| cells.baseline + by * cells.capital) {
            let quality = trial(baseline);
            if quality > best.0 + 0.05 {
                best = (quality, baseline);
            }
        }
    }
    if best.0 < least_quality / 2.0 {
        return None;
    }
    cells.baseline = best.1;
    let strip = Strip::new(ink, cells);
    let place = |cell: usize| {
        let glyph = look(&strip, cell, known);
        let cut = glyph.character != ' ' && is_cut(ink, cells, cell, glyph.character);
        Glyph { area: area(ink, cells, cell..cell + 1), cut, ..glyph }
    };
    let mut glyphs: Vec<Glyph> = (0..cells.count).map(place).collect();
    let first = glyphs.iter().position(|glyph| glyph.character != ' ')?;
    glyphs.truncate(glyphs.iter().rposition(|glyph| glyph.character != ' ')? + 1);
    glyphs.drain(..first);
    cells = Cells { left: cells.left + first as f32 * cells.pitch, count: glyphs.len(), ..cells };
    let area = area(ink, cells, 0..cells.count);
    (quality(glyphs.iter().copied()) >= least_quality).then_some(Piece { cells, glyphs, area })
}

/// The mean confidence in known characters.
fn quality(glyphs: impl Iterator<Item = Glyph>) -> f32 {
    let inked = glyphs.filter(|glyph| glyph.character != ' ');
    let known = inked.map(|glyph| if glyph.character == UNKNOWN { 0.0 } else { glyph.confidence });
    let (sum, count) = known.fold((0.0, 0), |(sum, count), one| (sum + one, count + 1));
    sum / count.max(1) as f32
}

fn look(strip: &Strip, cell: usize, known: &mut Known) -> Glyph {
    if strip.is_blank(cell) {
        return Glyph::SPACE;
    }
    let window = strip.window(cell, (0, 0));
    if let Some(&glyph) = known.get(&window) {
        return glyph;
    }
    let mut sums = probabilities(&window);
    let first = glyph(&sums);
    if first.confidence >= SURE {
        if known.len() < MOST_KNOWN {
            known.insert(Box::new(window), first);
        }
        return first;
    }
    for shift in SHIFTS {
        let more = probabilities(&strip.window(cell, shift));
        sums.iter_mut().zip(more).for_each(|(sum, more)| *sum += more);
    }
    glyph(&sums.map(|sum| sum / (1 + SHIFTS.len()) as f32))
}

/// The two likeliest characters, with no place yet.
fn glyph(probabilities: &[f32; CLASSES]) -> Glyph {
    let mut best = [(UNKNOWN, 0.0); 2];
    for (character, &probability) in alphabet().zip(probabilities) {
        if probability > best[0].1 {
            best = [(character, probability), best[0]];
        } else if probability > best[1].1 {
            best[1] = (character, probability);
        }
    }
    let [(character, confidence), (runner_up, runner_up_confidence)] = best;
    Glyph { character, confidence, runner_up, runner_up_confidence, ..Glyph::SPACE }
}

/// Where the lower edge cuts a line, its baseline is a guess. So a glyph with no tail that reaches
/// that edge counts as cut.
fn is_cut(ink: &Plane, cells: Cells, cell: usize, character: char) -> bool {
    let left = cells.left + cell as f32 * cells.pitch;
    let edge = ink.row(ink.height - 1).iter().skip(left as usize).take(cells.pitch as usize);
    let reaches_edge = cells.baseline + 0.7 * cells.capital > ink.height as f32
        && !TAILED.contains(character)
        && edge.into_iter().any(|&ink| ink > 60);
    left + 0.2 * cells.pitch < 0.0
        || left + 0.8 * cells.pitch > ink.width as f32
        || cells.baseline < 0.88 * cells.capital
        || cells.baseline > ink.height as f32 - 0.5
        || reaches_edge
}

fn area(ink: &Plane, cells: Cells, range: std::ops::Range<usize>) -> Area {
    let x =
        |cell: usize| ((cells.left + cell as f32 * cells.pitch + 0.5) as u32).min(ink.width as u32);
    let y = |y: f32| ((y + 0.5) as u32).min(ink.height as u32);
    let (top, bottom) = (y(cells.baseline - cells.capital), y(cells.baseline));
    Area { left: x(range.start), top, right: x(range.end), bottom }
}
