//! Ink is the distance in grey from the local background, so light and dark themes look alike.
//!
//! The background is a median, which keeps the edges of panes sharp. Medians of nine samples, taken
//! along rows and columns in turn, do as well as one over a whole square and are a few dozen vector
//! instructions for 16 pixels.

use crate::plane::Plane;

/// How far each round's samples lie from the pixel. The steps are uneven, so that at no pitch do
/// they all fall on the stems of letters.
const ROUNDS: [[usize; 4]; 2] = [[4, 9, 15, 23], [7, 17, 28, 41]];

/// A picture, split into what is written and what it is written on.
pub struct Ink {
    /// How far each pixel is from its background.
    pub amount: Plane,
    pub(crate) background: Plane,
}

impl Ink {
    /// Splits a plane of greys.
    pub fn new(mut greys: Plane) -> Self {
        let mut across = Plane::zeros(greys.width, greys.height);
        let mut background = greys.clone();
        for offsets in ROUNDS {
            along_rows(&background, offsets, &mut across);
            along_columns(&across, offsets, &mut background);
        }
        for (grey, background) in greys.pixels.iter_mut().zip(&background.pixels) {
            *grey = grey.abs_diff(*background);
        }
        Self { amount: greys, background }
    }
}

fn along_rows(from: &Plane, offsets: [usize; 4], to: &mut Plane) {
    let (reach, width) = (offsets[3], from.width);
    let mut padded = vec![0; width + 2 * reach];
    for y in 0..from.height {
        let row = from.row(y);
        padded[reach..][..width].copy_from_slice(row);
        for step in 1..=reach {
            padded[reach - step] = row[mirror(-(step as isize), width)];
            padded[reach + width - 1 + step] = row[mirror((width - 1 + step) as isize, width)];
        }
        let samples = both_ways(offsets).map(|by| &padded[reach.wrapping_add_signed(by)..]);
        medians(samples, to.row_mut(y));
    }
}

fn along_columns(from: &Plane, offsets: [usize; 4], to: &mut Plane) {
    for y in 0..from.height {
        let samples = both_ways(offsets).map(|by| from.row(mirror(y as isize + by, from.height)));
        medians(samples, to.row_mut(y));
    }
}

fn both_ways(offsets: [usize; 4]) -> [isize; 9] {
    let [a, b, c, d] = offsets.map(|offset| offset as isize);
    [-d, -c, -b, -a, 0, a, b, c, d]
}

/// Reflects an index at both ends.
fn mirror(index: isize, length: usize) -> usize {
    if (0..length as isize).contains(&index) {
        return index as usize;
    }
    let index = index.rem_euclid(2 * length as isize) as usize;
    index.min(2 * length - 1 - index)
}

/// Sorts three triples; the median is then among the greatest least, the middle middle and the
/// least greatest.
#[inline(never)]
fn medians(samples: [&[u8]; 9], out: &mut [u8]) {
    let middle = |a: u8, b: u8, c: u8| a.min(b).max(a.max(b).min(c));
    let sort = |a: u8, b: u8, c: u8| (a.min(b).min(c), middle(a, b, c), a.max(b).max(c));
    let n = out.len();
    let [a, b, c, d, e, f, g, h, i] = samples;
    let (a, b, c, d, e) = (&a[..n], &b[..n], &c[..n], &d[..n], &e[..n]);
    let (f, g, h, i) = (&f[..n], &g[..n], &h[..n], &i[..n]);
    for x in 0..n {
        let (p, q, r) = (sort(a[x], b[x], c[x]), sort(d[x], e[x], f[x]), sort(g[x], h[x], i[x]));
        out[x] = middle(p.0.max(q.0).max(r.0), middle(p.1, q.1, r.1), p.2.min(q.2).min(r.2));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_edge_between_two_panes_is_no_ink_and_a_dot_on_either_is() {
        let mut greys = Plane::zeros(200, 100);
        (0..100).for_each(|y| greys.row_mut(y)[100..].fill(250));
        greys.row_mut(50)[30] = 200;
        greys.row_mut(50)[170] = 10;
        let ink = Ink::new(greys).amount.pixels;
        let inked: Vec<_> = ink.into_iter().enumerate().filter(|&(_, ink)| ink > 0).collect();
        assert_eq!(inked, [(10_030, 200), (10_170, 240)]);
    }
}
