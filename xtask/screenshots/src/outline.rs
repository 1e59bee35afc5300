//! A glyph as straight edges.

use ttf_parser::{Face, GlyphId, OutlineBuilder};

/// Enough for curves at the sizes of a console.
const EDGES_IN_A_CURVE: usize = 3;

/// In widths of the font's digits, with y upward from the baseline.
pub(crate) struct Outline {
    pub(crate) edges: Vec<[[f32; 2]; 2]>,
    pub(crate) advance: f32,
}

impl Outline {
    pub(crate) fn of(face: &Face, glyph: GlyphId) -> Self {
        let advance = |glyph| f32::from(face.glyph_hor_advance(glyph).unwrap_or(1));
        let unit = advance(face.glyph_index('0').unwrap_or_default());
        let mut pen = Pen::default();
        face.outline_glyph(glyph, &mut pen);
        let edges = pen.edges.into_iter().map(|edge| edge.map(|[x, y]| [x / unit, y / unit]));
        Self { edges: edges.collect(), advance: advance(glyph) / unit }
    }

    pub(crate) fn top(&self) -> f32 {
        self.edges.iter().map(|[[_, y], _]| *y).fold(0.0, f32::max)
    }
}

#[derive(Default)]
struct Pen {
    start: [f32; 2],
    at: [f32; 2],
    edges: Vec<[[f32; 2]; 2]>,
}

impl Pen {
    /// De Casteljau's construction.
    fn curve<const N: usize>(&mut self, controls: [[f32; 2]; N]) {
        for step in 1..=EDGES_IN_A_CURVE {
            let t = step as f32 / EDGES_IN_A_CURVE as f32;
            let mut points = controls;
            for last in (1..N).rev() {
                for i in 0..last {
                    points[i] =
                        [0, 1].map(|axis| points[i][axis] * (1.0 - t) + points[i + 1][axis] * t);
                }
            }
            self.line_to(points[0][0], points[0][1]);
        }
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        (self.start, self.at) = ([x, y], [x, y]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.edges.push([self.at, [x, y]]);
        self.at = [x, y];
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.curve([self.at, [x1, y1], [x, y]]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.curve([self.at, [x1, y1], [x2, y2], [x, y]]);
    }

    fn close(&mut self) {
        self.line_to(self.start[0], self.start[1]);
    }
}
