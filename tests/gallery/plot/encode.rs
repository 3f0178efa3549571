//! From an oversized bitmap to a PNG with a palette, at about a third of the size of full colour.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::{Error, ZOOM};

type Rgb = [u8; 3];

/// Encodes `rgb`, which is `ZOOM` times as wide and high as the result.
pub(super) fn png(rgb: &[u8], width: u32, height: u32) -> Result<Vec<u8>, Error> {
    let pixels = shrink(rgb, width as usize, height as usize);
    let mut counts = BTreeMap::<Rgb, usize>::new();
    pixels.iter().for_each(|&colour| *counts.entry(colour).or_default() += 1);
    let palette = palette(&counts);
    let nearest = |colour| (0..palette.len()).min_by_key(|&index| distance(palette[index], colour));
    let indices: BTreeMap<_, _> =
        counts.keys().map(|&colour| (colour, nearest(colour).unwrap_or(0) as u8)).collect();

    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(palette.as_flattened());
    encoder.set_compression(png::Compression::High);
    encoder.set_filter(png::Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels.iter().map(|colour| indices[colour]).collect::<Vec<_>>())?;
    writer.finish()?;
    Ok(file)
}

fn shrink(rgb: &[u8], width: usize, height: usize) -> Vec<Rgb> {
    let zoom = ZOOM as usize;
    let mean = |pixel: usize, channel: usize| {
        let (row, column) = (pixel / width * zoom, pixel % width * zoom);
        let sample = |n| rgb[3 * ((row + n / zoom) * width * zoom + column + n % zoom) + channel];
        ((0..zoom * zoom).map(|n| usize::from(sample(n))).sum::<usize>() / (zoom * zoom)) as u8
    };
    (0..width * height).map(|pixel| [0, 1, 2].map(|channel| mean(pixel, channel))).collect()
}

/// The commonest colours. A rare one is left out if the palette has one like it.
fn palette(counts: &BTreeMap<Rgb, usize>) -> Vec<Rgb> {
    let pixels: usize = counts.values().sum();
    let mut by_count: Vec<_> = counts.iter().collect();
    by_count.sort_by_key(|&(_, &count)| Reverse(count));
    let mut palette = Vec::new();
    for (&colour, &count) in by_count {
        if count > pixels / 1000 || palette.iter().all(|&kept| distance(kept, colour) > 60) {
            palette.push(colour);
        }
    }
    palette.truncate(256);
    palette
}

fn distance(a: Rgb, b: Rgb) -> u32 {
    a.into_iter().zip(b).map(|(a, b)| u32::from(a.abs_diff(b))).sum()
}
