//! Text as a console shows it.

use ab_glyph_rasterizer::{Rasterizer, point};
use rand::{Rng, RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::canvas::Canvas;
use crate::fonts::Font;
use crate::outline::Outline;

/// The empty cells at each side of the text. Above and below it there is one empty line.
const MARGIN: f32 = 4.0;

/// How a console is set up.
#[derive(Clone, Debug)]
pub struct Style {
    /// The width of a cell in pixels.
    pub pitch: f32,
    /// The distance between lines, in heights of a capital.
    pub leading: f32,
    /// The grey of the background.
    pub paper: f32,
    /// The grey of the text.
    pub ink: f32,
    /// From -1 for thin strokes to 1 for heavy ones, as renderers differ in gamma.
    pub weight: f32,
    /// From 0 for smooth edges to 1 for hard ones.
    pub hardness: f32,
    /// Whether glyphs start, and letters end, on whole pixels.
    pub hinted: bool,
    /// Whether `->` and its like are one glyph, if the font has it.
    pub ligatures: bool,
    /// A seed from which to bend the font into one that does not exist.
    pub bent: Option<u64>,
}

impl Style {
    /// Light text on a dark ground.
    pub fn plain(pitch: f32) -> Self {
        let (paper, ink, weight, hardness) = (30.0, 210.0, 0.2, 0.0);
        let (hinted, ligatures, bent) = (true, true, None);
        Self { pitch, leading: 1.9, paper, ink, weight, hardness, hinted, ligatures, bent }
    }

    /// Any theme and renderer, with cells 6.5 to 18 pixels wide and mostly small.
    pub fn random(rng: &mut impl Rng) -> Self {
        let (paper, ink) = match rng.random_bool(0.75) {
            true => (rng.random_range(0.0..60.0), rng.random_range(150.0..255.0)),
            false => (rng.random_range(225.0..255.0), rng.random_range(0.0..90.0)),
        };
        Self {
            pitch: 6.5 + 11.5 * rng.random::<f32>() * rng.random::<f32>(),
            leading: rng.random_range(1.6..2.5),
            paper,
            ink,
            weight: rng.random_range(-0.4..0.9),
            hardness: rng.random_range(-0.7_f32..0.7).max(0.0),
            hinted: rng.random_bool(0.6),
            ligatures: rng.random_bool(0.6),
            bent: None,
        }
    }
}

/// A picture, and where its text is.
pub struct Drawing {
    /// The picture.
    pub canvas: Canvas,
    /// Where each line's first cell starts.
    pub left: f32,
    /// The lower edge of each line's letters.
    pub baselines: Vec<f32>,
    /// The height of a capital.
    pub capital: f32,
}

/// Draws lines of text.
pub fn draw(text: &str, font: &Font, style: &Style) -> Drawing {
    let snap = |at: f32| if style.hinted { at.round() } else { at };
    let shape = Shape::new(font, style);
    let (left, step) = (MARGIN * style.pitch, style.leading * shape.cap_height);
    let baselines: Vec<f32> =
        (0..text.lines().count()).map(|line| snap((line as f32 + 1.8) * step)).collect();
    let cells = text.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    let widest = if font.is_monospace { 1.0 } else { 1.5 };
    let width = (cells as f32 * widest * style.pitch + 2.0 * left) as usize;
    let height = ((baselines.len() as f32 + 2.2) * step) as usize;
    let mut raster = Rasterizer::new(width, height);
    for (line, &baseline) in text.lines().zip(&baselines) {
        let mut x = left;
        for (character, outline) in outlines(line, font, style) {
            // A console centres a glyph of another width in its cell.
            let cells = if font.is_monospace { character.len() } else { 0 };
            let advance = if cells > 0 { cells as f32 } else { outline.advance };
            let (bend, origin) = (shape.bend(&character), snap(x));
            let squeeze = (advance / outline.advance).min(1.0);
            for edge in &outline.edges {
                let [from, to] = edge.map(|[x, y]| {
                    let [x, y] = shape.place([(x - outline.advance / 2.0) * squeeze, y], bend);
                    point(origin + (x + advance / 2.0) * style.pitch, baseline - y)
                });
                raster.draw_line(from, to);
            }
            x += advance * style.pitch;
        }
    }
    let mut greys = vec![0.0; width * height];
    raster.for_each_pixel(|index, cover| greys[index] = cover);
    for grey in &mut greys {
        let cover = grey.min(1.0);
        let cover = cover + style.weight * cover * (1.0 - cover);
        let cover = cover + style.hardness * (cover * cover * (3.0 - 2.0 * cover) - cover);
        *grey = style.paper + (style.ink - style.paper) * cover;
    }
    Drawing { canvas: Canvas { width, height, greys }, left, baselines, capital: shape.cap_height }
}

/// Each glyph of a line, with the characters that it stands for.
fn outlines<'a>(mut line: &str, font: &'a Font, style: &Style) -> Vec<(Vec<char>, &'a Outline)> {
    let mut outlines = Vec::new();
    while let Some(character) = line.chars().next() {
        let ligature = font.ligatures.iter().find(|(text, _)| line.starts_with(text));
        let (length, outline) = match ligature.filter(|_| style.ligatures) {
            Some((text, outline)) => (text.len(), outline),
            None => {
                (character.len_utf8(), font.glyphs.get(&character).unwrap_or(&font.glyphs[&'■']))
            }
        };
        outlines.push((line[..length].chars().collect(), outline));
        line = &line[length..];
    }
    outlines
}

/// The proportions of the letters in one picture.
struct Shape {
    /// The font's heights of `x` and `H`, in cells.
    own: [f32; 2],
    /// In pixels.
    x_height: f32,
    /// In pixels.
    cap_height: f32,
    width: f32,
    slant: f32,
    /// Ways to bend one glyph; all zero for a font as it is.
    bends: [[f32; 7]; 23],
}

impl Shape {
    fn new(font: &Font, style: &Style) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(style.bent.unwrap_or(0));
        let mut within =
            |most: f32| if style.bent.is_some() { rng.random_range(-most..most) } else { 0.0 };
        let snap = |at: f32| if style.hinted { at.round() } else { at };
        let tall = style.pitch * (1.0 + within(0.1));
        let cap_height = snap(font.cap_height * tall);
        Self {
            own: [font.x_height, font.cap_height],
            x_height: snap(font.x_height * tall * (1.0 + within(0.05))).min(cap_height - 1.0),
            cap_height,
            width: 1.0 + within(0.09),
            slant: if within(1.0) > 0.92 { 0.18 } else { 0.0 },
            bends: std::array::from_fn(|_| {
                [0.04, 0.1, 0.05, 0.3, 0.12, 0.09, 0.22].map(&mut within)
            }),
        }
    }

    /// Fonts agree on where letters sit, but not on where signs do.
    fn bend(&self, characters: &[char]) -> [f32; 7] {
        let mut bend = self.bends[characters[0] as usize % self.bends.len()];
        match characters {
            [letter] if letter.is_lowercase() => (bend[4], bend[5]) = (bend[4] / 3.0, 0.0),
            [letter] if letter.is_alphanumeric() => bend[5] = 0.0,
            ['{' | '}'] => bend[1] = 3.0 * bend[1] - 0.1,
            [_] => bend[6] = 0.0,
            _ => bend = [0.0, 0.0, 0.0, 0.0, 0.0, bend[5], 0.0],
        }
        bend
    }

    /// From cells around a glyph's middle to cells across and pixels up.
    fn place(
        &self,
        [x, y]: [f32; 2],
        [shift, widen, shear, bulge, waist, lift, tilt]: [f32; 7],
    ) -> [f32; 2] {
        let [own_x, own_cap] = self.own;
        let level = (y / own_cap).clamp(0.0, 1.0);
        let x = x * (self.width + widen + bulge * (level - 0.5) * 0.5);
        let x = x + shift + (shear + self.slant) * (y - own_cap / 2.0);
        let y = y + lift + (waist + tilt * x) * 4.0 * level * (1.0 - level);
        let y = if y <= own_x {
            y / own_x * self.x_height
        } else if y <= own_cap {
            self.x_height + (y - own_x) / (own_cap - own_x) * (self.cap_height - self.x_height)
        } else {
            y / own_cap * self.cap_height
        };
        [x, y]
    }
}
