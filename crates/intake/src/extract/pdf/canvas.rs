//! What a page draws: glyphs, thin strokes and pictures, with the text upright and `y` going down.

use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use hayro_interpret::font::{Glyph as FontGlyph, GlyphRun};
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::Pdf;
use hayro_interpret::hayro_syntax::object::{self, Array, Dict};
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape, Vec2};
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, InterpreterWarning, Paint, RectExt, SoftMask,
    TransformExt, interpret_page,
};

use super::pixels;
use crate::extract::look::Look;
use crate::limits::PICTURE_BYTES;

/// Glyphs are measured in thousandths of their size.
const EM: f64 = 1000.0;

pub(super) struct Glyph {
    pub(super) text: String,
    /// Where its baseline starts.
    pub(super) at: Point,
    pub(super) width: f64,
    pub(super) size: f64,
    pub(super) look: Look,
    /// By how many quarters it is turned.
    turns: usize,
}

impl Glyph {
    pub(super) fn end(&self) -> f64 {
        self.at.x + self.width
    }
}

#[derive(Default)]
pub(super) struct Canvas {
    /// In the order in which they are drawn.
    pub(super) glyphs: Vec<Glyph>,
    /// The bounds of straight lines.
    pub(super) strokes: Vec<Rect>,
    pub(super) pictures: Vec<Rect>,
    pub(super) links: Vec<String>,
    /// How many curves there are, as handwriting and outlined letters have.
    pub(super) curves: usize,
    /// Whether its drawing, or a font in it, cannot be loaded.
    pub(super) is_damaged: bool,
    /// The number of a picture to take out, and then its bytes.
    wanted: Option<usize>,
    taken: Option<Vec<u8>>,
}

pub(super) fn pages(pdf: &Pdf) -> impl Iterator<Item = Canvas> {
    let cache = InterpreterCache::new();
    pdf.pages().iter().map(move |page| {
        let mut canvas = Canvas { links: links(page), ..Canvas::default() };
        canvas.draw(page, &cache);
        canvas.turn_upright();
        canvas
    })
}

pub(super) fn picture(pdf: &Pdf, page: usize, number: usize) -> Option<Vec<u8>> {
    let mut canvas = Canvas { wanted: Some(number), ..Canvas::default() };
    canvas.draw(pdf.pages().get(page)?, &InterpreterCache::new());
    canvas.taken.filter(|bytes| bytes.len() as u64 <= PICTURE_BYTES)
}

fn links(page: &Page<'_>) -> Vec<String> {
    let notes = page.raw().get::<Array<'_>>(b"Annots").unwrap_or_default();
    let url = |note: Dict<'_>| {
        let url = note.get::<Dict<'_>>(b"A")?.get::<object::String<'_>>(b"URI")?;
        Some(String::from_utf8_lossy(url.as_bytes()).into_owned())
    };
    notes.iter::<Dict<'_>>().filter_map(url).collect()
}

impl Canvas {
    fn draw<'a>(&mut self, page: &Page<'a>, cache: &InterpreterCache<'a>) {
        let transform = page.initial_transform(true).to_kurbo();
        let bounds = transform.transform_rect_bbox(page.intersected_crop_box().to_kurbo());
        let lacks_font = Arc::new(AtomicBool::new(false));
        let sink = Arc::clone(&lacks_font);
        let warning_sink = Arc::new(move |warning| {
            sink.fetch_or(matches!(warning, InterpreterWarning::UnsupportedFont), Relaxed);
        });
        let settings = InterpreterSettings { warning_sink, ..InterpreterSettings::default() };
        interpret_page(
            page,
            &mut Context::new(transform, bounds, cache, page.xref(), settings),
            self,
        );
        let lacks_drawing = page.raw().contains_key(b"Contents") && page.page_stream().is_none();
        self.is_damaged = lacks_drawing || lacks_font.load(Relaxed);
    }

    /// Turns each glyph upright, and the rest as most glyphs. Text that lies across goes below.
    fn turn_upright(&mut self) {
        const BELOW: f64 = 1e5;
        let back = [0.0, 1.0, 2.0, 3.0].map(|turns| Affine::rotate(-FRAC_PI_2 * turns));
        let count =
            |turns: &usize| self.glyphs.iter().filter(|glyph| glyph.turns == *turns).count();
        let usual = (0..4).rev().max_by_key(count).unwrap_or(0);
        for glyph in &mut self.glyphs {
            let below = BELOW * ((glyph.turns + 4 - usual) % 4) as f64;
            glyph.at = back[glyph.turns] * glyph.at + Vec2::new(0.0, below);
        }
        for bounds in self.strokes.iter_mut().chain(&mut self.pictures) {
            *bounds = back[usual].transform_rect_bbox(*bounds);
        }
    }
}

impl<'a> Device<'a> for Canvas {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        let look = match props.paint {
            // It is what a scanner guessed. The picture is read instead.
            _ if matches!(mode, DrawMode::Invisible) => return,
            Paint::Color(colour) => {
                let [red, green, blue, opacity] = colour.to_rgba().to_rgba8();
                if opacity < 160 { Look::Faint } else { Look::of_rgb([red, green, blue]) }
            }
            Paint::Pattern(_) => Look::Marked,
        };
        for glyph in run.glyphs() {
            let transform = props.transform * glyph.transform();
            let advance = match &**glyph {
                FontGlyph::Outline(outline) => outline.advance_width(),
                FontGlyph::Type3(drawn) => drawn.advance_width(),
            };
            let text = match glyph.as_unicode() {
                Some(BfString::Char(c)) => c.to_string(),
                Some(BfString::String(text)) => text,
                None => char::REPLACEMENT_CHARACTER.to_string(),
            };
            let at = transform * Point::ZERO;
            let along = transform * Point::new(1.0, 0.0) - at;
            let size = EM * transform.determinant().abs() / along.length();
            let width = along.length() * advance.map_or(EM / 2.0, f64::from);
            let turns = match along.x > along.y.abs() {
                true => 0,
                false => (along.atan2() / FRAC_PI_2).round().rem_euclid(4.0) as usize,
            };
            if size.is_normal() && at.is_finite() && width.is_finite() {
                self.glyphs.push(Glyph { text, at, width, size, look, turns });
            }
        }
    }

    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let is_curve = |it: &&PathEl| matches!(it, PathEl::CurveTo(..) | PathEl::QuadTo(..));
        let curves = path.elements().iter().filter(is_curve).count();
        self.curves += curves;
        if curves > 0 {
            return;
        }
        let bounds = props.transform.transform_rect_bbox(path.bounding_box());
        let is_thin = bounds.width().min(bounds.height()) < 2.0;
        let is_one_line = matches!(mode, DrawMode::Stroke(_)) && path.elements().len() == 2;
        if (is_thin || is_one_line) && bounds.is_finite() {
            self.strokes.push(bounds);
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let extent = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        let bounds = props.transform.transform_rect_bbox(extent);
        // TeX draws its rules as pictures of one pixel, and an icon holds no grammar.
        if extent.width().min(extent.height()) <= 2.0 {
            return self.strokes.push(bounds);
        } else if bounds.width().max(bounds.height()) < 24.0 {
            return;
        }
        if self.wanted == Some(self.pictures.len()) {
            self.taken = pixels::encoded(&image);
        }
        self.pictures.push(bounds);
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}

    fn pop_clip(&mut self) {}

    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}

    fn pop_transparency_group(&mut self) {}
}
