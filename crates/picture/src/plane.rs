//! A byte for each pixel.

/// Rows of bytes, from the top down.
#[derive(Clone, Debug)]
pub struct Plane {
    /// The length of a row.
    pub width: usize,
    /// The number of rows.
    pub height: usize,
    /// The rows, one after another.
    pub pixels: Vec<u8>,
}

impl Plane {
    pub(crate) fn zeros(width: usize, height: usize) -> Self {
        Self { width, height, pixels: vec![0; width * height] }
    }

    pub(crate) fn row(&self, y: usize) -> &[u8] {
        &self.pixels[y * self.width..][..self.width]
    }

    pub(crate) fn row_mut(&mut self, y: usize) -> &mut [u8] {
        &mut self.pixels[y * self.width..][..self.width]
    }
}
