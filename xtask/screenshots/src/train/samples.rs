//! Cells as the reader will cut them from a picture, errors of its grid included.

use anyhow::Result;
use cnfgrade_picture::training::{Cells, Ink, Plane, Strip, Window, decode};
use rand::{Rng, RngExt};

use super::text;
use crate::draw::{Drawing, Style, draw};
use crate::fonts::Font;

const LINES: usize = 4;
const COLUMNS: usize = 36;

pub(super) struct Sample {
    pub(super) window: Window,
    pub(super) class: usize,
}

/// Draws one small picture and adds its cells.
pub(super) fn add_picture(font: &Font, rng: &mut impl Rng, pool: &mut Vec<Sample>) -> Result<()> {
    let mut style = Style::random(rng);
    style.bent = rng.random_bool(0.85).then(|| rng.random());
    style.pitch -= rng.random_range(0.0..0.8);
    style.leading -= rng.random_range(0.0..0.15);
    style.weight *= 1.1;
    style.hardness *= 1.4;
    let lines: Vec<String> = (0..LINES).map(|_| text::line(rng, COLUMNS)).collect();
    let Drawing { mut canvas, left, baselines, capital } = draw(&lines.join("\n"), font, &style);
    // Windows draws level strokes on whole pixels, and spreads upright ones over their colours.
    if style.hinted && rng.random_bool(0.6) {
        canvas = canvas.blur_each_way(rng.random_range(0.0..0.2), rng.random_range(-0.6..0.0));
    }
    let mut scale = 1.0;
    if rng.random_bool(0.25) {
        scale = rng.random_range(0.6_f32..1.4).max(6.0 / style.pitch);
        canvas = canvas.scale(scale);
    }
    if rng.random_bool(0.35) {
        canvas = canvas.blur(rng.random_range(-0.1..0.3));
    }
    let greys = match rng.random_bool(0.15) {
        true => decode(&canvas.jpeg(rng.random_range(35..90))?)?,
        false => Plane { width: canvas.width, height: canvas.height, pixels: canvas.bytes() },
    };
    let (ink, pitch) = (Ink::new(greys), style.pitch * scale);
    for (line, baseline) in lines.iter().zip(baselines) {
        let mut error = |most: f32| most * (rng.random::<f32>() - rng.random::<f32>());
        let left = left * scale + error(0.16 * pitch);
        let baseline = baseline * scale + 0.15 + error(0.7 + 0.07 * pitch);
        let capital = capital * scale * (1.02 + error(0.1)) + error(0.9);
        let strip =
            Strip::new(&ink.amount, Cells { left, pitch, baseline, capital, count: COLUMNS });
        let inked = line.chars().enumerate().filter(|&(cell, _)| !strip.is_blank(cell));
        pool.extend(inked.map(|(cell, character)| Sample {
            window: strip.window(cell, (0, 0)),
            class: text::class(character),
        }));
    }
    Ok(())
}
