//! From an oversized bitmap to a PNG with a palette, which is far smaller than one in full colour.

use color_quant::NeuQuant;
use resize::{Filter, Pixel, Type};
use rgb::{FromSlice, RGB8};

use super::{Error, ZOOM};

const COLOURS: usize = 256;

/// Encodes `rgb`, which is `ZOOM` times as wide and high as the result.
pub(super) fn png(rgb: &[u8], width: u32, height: u32) -> Result<Vec<u8>, Error> {
    let pixels = shrink(rgb, width as usize, height as usize)?;
    let rgba = Vec::from_iter(pixels.iter().map(|it| [it.r, it.g, it.b, u8::MAX]));
    // The palette learns from every pixel, since a thin line has few.
    let palette = NeuQuant::new(1, COLOURS, rgba.as_flattened());
    let indices = Vec::from_iter(rgba.iter().map(|pixel| palette.index_of(pixel) as u8));

    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(palette.color_map_rgb());
    encoder.set_compression(png::Compression::High);
    encoder.set_filter(png::Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&indices)?;
    writer.finish()?;
    Ok(file)
}

fn shrink(rgb: &[u8], width: usize, height: usize) -> Result<Vec<RGB8>, Error> {
    let (zoom, mean) = (ZOOM as usize, Type::Custom(Filter::box_filter(0.5)));
    let mut pixels = vec![RGB8::default(); width * height];
    resize::new(zoom * width, zoom * height, width, height, Pixel::RGB8, mean)?
        .resize(rgb.as_rgb(), &mut pixels)?;
    Ok(pixels)
}
