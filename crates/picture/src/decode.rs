//! A file's bytes to greys. Each format's header is checked against the limit first.

use std::fmt::Debug;
use std::io::Cursor;

use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use crate::plane::Plane;

/// The largest file that is read.
pub const MAX_BYTES: usize = 32 << 20;

/// The largest picture that is read. A 6K screen has 20 million pixels.
pub const MAX_PIXELS: u64 = 25_000_000;

/// Why a picture was not read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It is in no format that is read.
    #[error("not a PNG, JPEG, GIF, WebP or BMP picture; save it as PNG")]
    Format,
    /// The file is past [`MAX_BYTES`].
    #[error("the picture's file is over {} MB; crop it, or save it as PNG", MAX_BYTES >> 20)]
    TooManyBytes,
    /// Its header states a size past [`MAX_PIXELS`].
    #[error(
        "the picture has {width} by {height} pixels, over the limit of {} million; crop it",
        MAX_PIXELS / 1_000_000
    )]
    TooManyPixels {
        /// As stated.
        width: u64,
        /// As stated.
        height: u64,
    },
    /// Its decoder gave up, in these words.
    #[error("the picture is broken ({0}); save it again")]
    Broken(String),
}

/// The greys of a picture, or of an animation's first frame.
///
/// # Errors
///
/// As for [`crate::read`].
pub fn decode(bytes: &[u8]) -> Result<Plane, Error> {
    if bytes.len() > MAX_BYTES {
        return Err(Error::TooManyBytes);
    }
    let decoder = match bytes {
        [0x89, b'P', b'N', b'G', ..] => png,
        [0xFF, 0xD8, 0xFF, ..] => jpeg,
        [b'G', b'I', b'F', b'8', ..] => gif,
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => webp,
        [b'B', b'M', ..] => bmp,
        _ => return Err(Error::Format),
    };
    // A fault in a decoder must cost one picture, and not the marks of a class.
    std::panic::catch_unwind(|| decoder(bytes)).unwrap_or_else(|_| Err(broken("it has bad data")))
}

fn png(bytes: &[u8]) -> Result<Plane, Error> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let (width, height) = decoder.read_header_info().map_err(broken)?.size();
    let mut plane = allowed(width as usize, height as usize)?;
    let mut reader = decoder.read_info().map_err(broken)?;
    let channels = reader.output_color_type().0.samples();
    if reader.info().interlaced {
        let mut pixels = vec![0; plane.pixels.len() * channels];
        reader.next_frame(&mut pixels).map_err(broken)?;
        greys(&pixels, channels, &mut plane.pixels);
        return Ok(plane);
    }
    for y in 0..plane.height {
        let row = reader.next_row().map_err(broken)?.ok_or_else(|| broken("rows are missing"))?;
        greys(row.data(), channels, plane.row_mut(y));
    }
    Ok(plane)
}

fn jpeg(bytes: &[u8]) -> Result<Plane, Error> {
    // Without its code for particular processors, it rounds alike on all.
    let options = any_size().set_use_unsafe(false).jpeg_set_out_colorspace(ColorSpace::Luma);
    let mut decoder = zune_jpeg::JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    decoder.decode_headers().map_err(broken)?;
    let (width, height) = decoder.dimensions().unwrap_or_default();
    let mut plane = allowed(width, height)?;
    if !matches!(decoder.input_colorspace(), Some(ColorSpace::YCbCr | ColorSpace::Luma)) {
        let options = options.jpeg_set_out_colorspace(ColorSpace::RGB);
        decoder = zune_jpeg::JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    }
    let pixels = decoder.decode().map_err(broken)?;
    greys(&pixels, pixels.len() / plane.pixels.len(), &mut plane.pixels);
    Ok(plane)
}

fn gif(bytes: &[u8]) -> Result<Plane, Error> {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(bytes).map_err(broken)?;
    let frame = decoder.next_frame_info().map_err(broken)?.ok_or_else(|| broken("no frame"))?;
    let mut plane = allowed(frame.width.into(), frame.height.into())?;
    let mut pixels = vec![0; decoder.buffer_size()];
    decoder.read_into_buffer(&mut pixels).map_err(broken)?;
    greys(&pixels, 4, &mut plane.pixels);
    Ok(plane)
}

fn webp(bytes: &[u8]) -> Result<Plane, Error> {
    let mut decoder = image_webp::WebPDecoder::new(Cursor::new(bytes)).map_err(broken)?;
    let (width, height) = decoder.dimensions();
    let mut plane = allowed(width as usize, height as usize)?;
    let channels = if decoder.has_alpha() { 4 } else { 3 };
    let mut pixels = vec![0; plane.pixels.len() * channels];
    decoder.read_image(&mut pixels).map_err(broken)?;
    greys(&pixels, channels, &mut plane.pixels);
    Ok(plane)
}

fn bmp(bytes: &[u8]) -> Result<Plane, Error> {
    let mut decoder = zune_bmp::BmpDecoder::new_with_options(ZCursor::new(bytes), any_size());
    decoder.decode_headers().map_err(broken)?;
    let (width, height) = decoder.dimensions().unwrap_or_default();
    let mut plane = allowed(width, height)?;
    let mut pixels = decoder.decode().map_err(broken)?;
    let channels = pixels.len() / plane.pixels.len();
    // Most programs leave the fourth byte at zero, and mean nothing by it.
    if channels == 4 {
        pixels.iter_mut().skip(3).step_by(4).for_each(|alpha| *alpha = u8::MAX);
    }
    greys(&pixels, channels, &mut plane.pixels);
    Ok(plane)
}

/// Leaves the size to [`allowed`], so that every format has the same limit and message.
fn any_size() -> DecoderOptions {
    DecoderOptions::default().set_max_width(usize::MAX).set_max_height(usize::MAX)
}

/// An empty plane, if its size is within the limit.
fn allowed(width: usize, height: usize) -> Result<Plane, Error> {
    match (width as u64).saturating_mul(height as u64) {
        0 => Err(broken("it has no pixels")),
        1..=MAX_PIXELS => Ok(Plane::zeros(width, height)),
        _ => Err(Error::TooManyPixels { width: width as u64, height: height as u64 }),
    }
}

/// Not every decoder's error is `Display`.
fn broken(cause: impl Debug) -> Error {
    Error::Broken(format!("{cause:?}").trim().trim_matches('"').to_owned())
}

fn greys(pixels: &[u8], channels: usize, out: &mut [u8]) {
    fn each<const N: usize>(pixels: &[u8], out: &mut [u8], grey: impl Fn([u16; N]) -> u16) {
        for (pixel, out) in pixels.as_chunks::<N>().0.iter().zip(out) {
            *out = grey(pixel.map(u16::from)) as u8;
        }
    }
    // Blue counts for more than the eye gives it, since consoles print blue on black.
    let grey = |red, green, blue| (5 * red + 8 * green + 3 * blue) / 16;
    // Light and dark text both show on middle grey.
    let flatten = |grey: u16, alpha: u16| (grey * alpha + 128 * (255 - alpha)) / 255;
    match channels {
        1 => each(pixels, out, |[grey]| grey),
        2 => each(pixels, out, |[grey, alpha]| flatten(grey, alpha)),
        3 => each(pixels, out, |[r, g, b]| grey(r, g, b)),
        _ => each(pixels, out, |[r, g, b, alpha]| flatten(grey(r, g, b), alpha)),
    }
}
