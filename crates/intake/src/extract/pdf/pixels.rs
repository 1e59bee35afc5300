//! A picture of a PDF as a file.

use hayro_interpret::hayro_syntax::Filter;
use hayro_interpret::{Image, ImageData};

/// A JPEG as it is stored, and any other picture as a PNG on white.
pub(super) fn encoded(image: &Image<'_, '_>) -> Option<Vec<u8>> {
    let mut bytes = None;
    match image {
        Image::Raster(raster) if raster.stream().filters()[..] == [Filter::DctDecode] => {
            bytes = Some(raster.stream().raw_data().into_owned());
        }
        Image::Raster(raster) => raster.with_rgba(
            |image, opacity| {
                let size = [image.width(), image.height()];
                let (mut data, colour) = match image {
                    ImageData::Rgb(rgb) => (rgb.data, png::ColorType::Rgb),
                    ImageData::Luma(grey) => (grey.data, png::ColorType::Grayscale),
                };
                let opacity = opacity.filter(|it| [it.width, it.height] == size).map(|it| it.data);
                for (pixel, opacity) in
                    data.chunks_mut(colour.samples()).zip(opacity.unwrap_or_default())
                {
                    for value in pixel {
                        *value = !((u16::from(!*value) * u16::from(opacity) / 255) as u8);
                    }
                }
                bytes = png(size, colour, &data);
            },
            None,
        ),
        Image::Stencil(stencil) => stencil.with_stencil(
            |ink, _| {
                let data: Vec<_> = ink.data.iter().map(|value| !value).collect();
                bytes = png([ink.width, ink.height], png::ColorType::Grayscale, &data);
            },
            None,
        ),
    }
    bytes
}

fn png([width, height]: [u32; 2], colour: png::ColorType, data: &[u8]) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(colour);
    encoder.set_compression(png::Compression::Fast);
    encoder.write_header().ok()?.write_image_data(data).ok()?;
    Some(bytes)
}
