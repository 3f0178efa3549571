//! Contour plots of a field on a grid of any shape.

use plotters::prelude::*;

use super::axis::{Axis, frame};
use super::{Area, Error, Panel, span};

/// Contour lines, with the bands between them shaded from white at the lowest to blue.
#[derive(Clone, Debug)]
pub struct ContourPlot {
    /// The text above it.
    pub title: String,
    /// The parts of the x and y axes to show.
    pub shown: [[f64; 2]; 2],
    /// The nodes along the grid's first axis.
    pub row: usize,
    /// Each node's x, y and value, row by row.
    pub nodes: Vec<[f64; 3]>,
    /// The values of the contours, rising.
    pub levels: Vec<f64>,
}

/// The colour of what the grid does not cover.
const OUTSIDE: RGBColor = RGBColor(190, 190, 190);

impl ContourPlot {
    /// The number of levels below the field at each corner of a pixel that the grid covers, row by row
    /// from the top. The field is linear between two neighbouring nodes and the mean of four.
    fn bands(&self, width: usize, height: usize) -> Vec<Option<usize>> {
        let [[left, right], [bottom, top]] = self.shown;
        let in_pixels = |[x, y, value]: [f64; 3]| {
            [
                (x - left) / (right - left) * width as f64,
                (top - y) / (top - bottom) * height as f64,
                value,
            ]
        };
        let mut bands = vec![None; (width + 1) * (height + 1)];
        for first in (0..self.nodes.len() - self.row).filter(|n| (n + 1) % self.row != 0) {
            let around = [0, 1, self.row + 1, self.row].map(|n| in_pixels(self.nodes[first + n]));
            let mean = [0, 1, 2].map(|n| around.iter().map(|node| node[n]).sum::<f64>() / 4.0);
            let [columns, rows] = [(0, width), (1, height)].map(|(axis, last)| {
                let [low, high] = span(around.map(|node| node[axis]));
                low as usize..=last.min(high.ceil() as usize)
            });
            for (column, row) in rows.flat_map(|row| columns.clone().map(move |it| (it, row))) {
                let at = [column as f64, row as f64];
                let within = |n: usize| interpolate([mean, around[n], around[(n + 1) % 4]], at);
                if let Some(value) = (0..4).find_map(within) {
                    bands[column + (width + 1) * row] =
                        Some(self.levels.partition_point(|&level| level < value));
                }
            }
        }
        bands
    }

    fn shade(&self, band: usize) -> RGBColor {
        let depth = band as f64 / self.levels.len() as f64;
        let towards = |darkest: f64| (250.0 + depth * (darkest - 250.0)) as u8;
        RGBColor(towards(60.0), towards(145.0), towards(215.0))
    }
}

/// The value at a point, if it lies in the triangle of these nodes.
fn interpolate(nodes: [[f64; 3]; 3], [x, y]: [f64; 2]) -> Option<f64> {
    let areas = [0, 1, 2].map(|n| {
        let (a, b) = (nodes[(n + 1) % 3], nodes[(n + 2) % 3]);
        (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x)
    });
    let weights = areas.map(|area| area / areas.iter().sum::<f64>());
    // Round-off must not open a gap between two triangles.
    let is_inside = weights.iter().all(|&weight| weight > -1e-9);
    is_inside.then(|| weights.iter().zip(nodes).map(|(weight, node)| weight * node[2]).sum())
}

impl Panel for ContourPlot {
    fn draw(&self, area: &Area<'_>) -> Result<(), Error> {
        let x = Axis { range: Some(self.shown[0]), ..Axis::linear("x") };
        let y = Axis { range: Some(self.shown[1]), ..Axis::linear("y") };
        let chart = frame(area, &self.title, x.fit([].into_iter()), y.fit([].into_iter()))?;
        let canvas = chart.plotting_area().strip_coord_spec();
        let (width, height) = canvas.dim_in_pixel();
        let (width, height) = (width as usize, height as usize);
        let bands = self.bands(width, height);
        for (column, row) in (0..height).flat_map(|row| (0..width).map(move |column| (column, row)))
        {
            let corners =
                [0, 1, width + 1, width + 2].map(|n| bands[column + (width + 1) * row + n]);
            let on_contour = corners != [corners[0]; 4];
            let colour = if on_contour {
                BLACK
            } else {
                corners[0].map_or(OUTSIDE, |band| self.shade(band))
            };
            canvas.draw_pixel((column as i32, row as i32), &colour)?;
        }
        Ok(())
    }
}
