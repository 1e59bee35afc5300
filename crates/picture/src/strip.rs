//! A line's ink, resampled so that every cell has the same size.

use crate::plane::Plane;

/// The width of a cell in a strip.
const PITCH: usize = 10;
/// A window shows this much of each neighbour, so that a ligature reads as its characters.
const PEEK: usize = 3;
const WINDOW_WIDTH: usize = PITCH + 2 * PEEK;
const WINDOW_HEIGHT: usize = 22;
/// The strip is one pixel larger all round, so that a window can be shifted.
const HEIGHT: usize = WINDOW_HEIGHT + 2;
const MARGIN: usize = PEEK + 1;
const BASELINE: usize = 17;
/// The height of a capital in a strip. Fixing it tells `C` from `c` in a font of any proportions.
const CAPITAL: usize = 13;

/// The brightest value in a window.
pub const WHITE: i16 = 127;

/// What the network sees of a cell, column by column.
pub type Window = [i16; WINDOW_WIDTH * WINDOW_HEIGHT];

/// Where cells lie in a picture, in pixels.
#[derive(Clone, Copy, Debug)]
pub struct Cells {
    /// The left side of the first.
    pub left: f32,
    /// The width of each.
    pub pitch: f32,
    /// The lower edge of the letters.
    pub baseline: f32,
    /// The height of a capital.
    pub capital: f32,
    /// How many there are.
    pub count: usize,
}

/// The ink of some cells.
pub struct Strip {
    columns: Vec<[u8; HEIGHT]>,
    brightest: u8,
}

impl Strip {
    /// Resamples down the rows and then along them. Outside the picture there is no ink.
    pub fn new(ink: &Plane, cells: Cells) -> Self {
        let (step, down) = (cells.pitch / PITCH as f32, cells.capital / CAPITAL as f32);
        let width = cells.count * PITCH + 2 * MARGIN;
        let left = cells.left - MARGIN as f32 * step;
        let from = ((left - step - 2.0) as usize).min(ink.width);
        let to = ((left + (width + 1) as f32 * step + 2.0) as usize).clamp(from, ink.width);
        let mut tall = vec![[0_u8; HEIGHT]; to - from];
        let mut sums = vec![0_u16; to - from];
        for row in 0..HEIGHT {
            sums.fill(0);
            let centre = cells.baseline + (row as f32 + 0.5 - BASELINE as f32) * down;
            for (y, weight) in taps(centre, down).filter(|&(y, _)| y < ink.height) {
                add(&mut sums, &ink.row(y)[from..to], weight);
            }
            tall.iter_mut().zip(&sums).for_each(|(column, sum)| column[row] = (sum >> 8) as u8);
        }
        let column = |x: usize| {
            let mut sums = [0_u16; HEIGHT];
            for (x, weight) in taps(left + (x as f32 + 0.5) * step, step) {
                if let Some(column) = tall.get(x.wrapping_sub(from)) {
                    add(&mut sums, column, weight);
                }
            }
            sums.map(|sum| (sum >> 8) as u8)
        };
        let columns: Vec<_> = (0..width).map(column).collect();
        Self { brightest: brightest(&columns), columns }
    }

    /// Whether a cell is so plainly empty that the network need not be asked.
    pub fn is_blank(&self, cell: usize) -> bool {
        let middle = &self.columns[MARGIN + cell * PITCH + 2..][..PITCH - 4];
        brightest(middle) <= (self.brightest / 10).max(6)
    }

    /// A cell, shifted by at most one pixel each way, and scaled to its brightest ink.
    pub fn window(&self, cell: usize, (right, down): (isize, isize)) -> Window {
        let columns =
            &self.columns[(cell * PITCH + 1).wrapping_add_signed(right)..][..WINDOW_WIDTH];
        // Noise beside bright text is not blown up into a letter.
        let peak = brightest(columns).max(self.brightest / 3).max(1);
        let scale = (WHITE as u16 * 256) / u16::from(peak);
        let mut window = [0; WINDOW_WIDTH * WINDOW_HEIGHT];
        for (out, column) in window.as_chunks_mut::<WINDOW_HEIGHT>().0.iter_mut().zip(columns) {
            let column = &column[1_usize.wrapping_add_signed(down)..][..WINDOW_HEIGHT];
            for (out, &ink) in out.iter_mut().zip(column) {
                *out = ((u16::from(ink) * scale) >> 8) as i16;
            }
        }
        window
    }
}

fn brightest(columns: &[[u8; HEIGHT]]) -> u8 {
    columns.as_flattened().iter().fold(0, |most, &ink| most.max(ink))
}

fn add(sums: &mut [u16], ink: &[u8], weight: u16) {
    sums.iter_mut().zip(ink).for_each(|(sum, &ink)| *sum += u16::from(ink) * weight);
}

/// The pixels under a box around `centre`, with weights that sum to 256. The box is at least a
/// pixel wide, which makes this linear interpolation when enlarging.
fn taps(centre: f32, step: f32) -> impl Iterator<Item = (usize, u16)> {
    let width = (step.max(1.0) * 256.0) as i64;
    let from = (centre * 256.0) as i64 - width / 2;
    let scale = (256 << 16) / width;
    let before = move |pixel: i64| ((pixel * 256 - from).clamp(0, width) * scale) >> 16;
    let pixels = (from >> 8).max(0)..((from + width) >> 8) + 1;
    pixels.map(move |pixel| (pixel as usize, (before(pixel + 1) - before(pixel)) as u16))
}
