//! Greys, and what happens to a screenshot on its way into a report.

use std::ops::Range;

use anyhow::Result;

/// A grey picture.
#[derive(Clone)]
pub struct Canvas {
    /// In pixels.
    pub width: usize,
    /// In pixels.
    pub height: usize,
    /// Row by row, from 0 to 255.
    pub(crate) greys: Vec<f32>,
}

impl Canvas {
    /// The part in these columns and rows.
    #[must_use]
    pub fn crop(&self, columns: Range<usize>, rows: Range<usize>) -> Self {
        let (width, height) = (columns.len(), rows.len());
        let greys = rows.flat_map(|y| &self.greys[y * self.width..][columns.clone()]);
        Self { width, height, greys: greys.copied().collect() }
    }

    /// Mixes each pixel with its neighbours. At 1/3 they count as much as itself; below 0 it sharpens.
    #[must_use]
    pub fn blur(self, amount: f32) -> Self {
        self.blur_each_way(amount, amount)
    }

    /// The same, by one amount along the rows and another down the columns.
    pub(crate) fn blur_each_way(mut self, along: f32, down: f32) -> Self {
        let range = (f32::MAX, f32::MIN);
        let (least, most) = self.greys.iter().fold(range, |(a, b), &it| (a.min(it), b.max(it)));
        for (step, amount) in [(1, along), (self.width, down)] {
            let old = self.greys.clone();
            let around = old.iter().zip(old.iter().skip(2 * step));
            for (grey, (before, after)) in self.greys.iter_mut().skip(step).zip(around) {
                *grey = (*grey + amount * (before + after - 2.0 * *grey)).max(least).min(most);
            }
        }
        self
    }

    /// Resamples by linear interpolation.
    #[must_use]
    pub fn scale(&self, factor: f32) -> Self {
        let taps = |length: usize| -> Vec<(usize, usize, f32)> {
            let tap = |to: usize| {
                let from = ((to as f32 + 0.5) / factor - 0.5).clamp(0.0, (length - 1) as f32);
                (from as usize, (from as usize + 1).min(length - 1), from.fract())
            };
            (0..(length as f32 * factor) as usize).map(tap).collect()
        };
        let (columns, rows) = (taps(self.width), taps(self.height));
        let mix = |a: f32, b: f32, share: f32| a + (b - a) * share;
        let mut greys = Vec::with_capacity(columns.len() * rows.len());
        for &(above, below, down) in &rows {
            let (above, below) =
                (&self.greys[above * self.width..], &self.greys[below * self.width..]);
            let at = |x: usize| mix(above[x], below[x], down);
            greys.extend(
                columns.iter().map(|&(left, right, along)| mix(at(left), at(right), along)),
            );
        }
        Self { width: columns.len(), height: rows.len(), greys }
    }

    /// A byte for each pixel.
    pub fn bytes(&self) -> Vec<u8> {
        self.greys.iter().map(|&grey| (grey + 0.5) as u8).collect()
    }

    /// A PNG file in RGB, as screenshots are.
    ///
    /// # Errors
    ///
    /// If it has no pixels.
    pub fn png(&self) -> Result<Vec<u8>> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgb);
        let pixels: Vec<u8> = self.bytes().into_iter().flat_map(|grey| [grey; 3]).collect();
        encoder.write_header()?.write_image_data(&pixels)?;
        Ok(file)
    }

    /// A JPEG file of a quality from 1 to 100.
    ///
    /// # Errors
    ///
    /// If it has no pixels, or too many for the format.
    pub fn jpeg(&self, quality: u8) -> Result<Vec<u8>> {
        let mut file = Vec::new();
        let (width, height) = (self.width.try_into()?, self.height.try_into()?);
        let encoder = jpeg_encoder::Encoder::new(&mut file, quality);
        encoder.encode(&self.bytes(), width, height, jpeg_encoder::ColorType::Luma)?;
        Ok(file)
    }
}
