//! Contour plots of a field on a uniform grid.

use plotters::prelude::*;

use super::axis::{Axis, frame};
use super::{Area, Error, Panel};

/// Contour lines, with the bands between them shaded from white at the lowest to blue.
#[derive(Clone, Debug)]
pub struct ContourPlot {
    /// The text above it.
    pub title: String,
    /// The ends of the grid along x and y.
    pub domain: [[f64; 2]; 2],
    /// The part of the x axis to show.
    pub shown: [f64; 2],
    /// The cells along x and y.
    pub cells: [usize; 2],
    /// The value at the centre of each cell, with x varying fastest.
    pub values: Vec<f64>,
    /// The values of the contours, rising.
    pub levels: Vec<f64>,
}

impl ContourPlot {
    /// The number of levels below the field at a point, by bilinear interpolation.
    fn band(&self, point: [f64; 2]) -> usize {
        let [(i, next_i, x), (j, next_j, y)] = [0, 1].map(|axis| {
            let ([low, high], cells) = (self.domain[axis], self.cells[axis]);
            let index = ((point[axis] - low) / (high - low) * cells as f64 - 0.5).max(0.0);
            ((index as usize).min(cells - 1), (index as usize + 1).min(cells - 1), index.fract())
        });
        let along_row = |j: usize| {
            let row = &self.values[j * self.cells[0]..];
            row[i] + x * (row[next_i] - row[i])
        };
        let value = along_row(j) + y * (along_row(next_j) - along_row(j));
        self.levels.partition_point(|&level| level < value)
    }

    fn shade(&self, band: usize) -> RGBColor {
        let depth = band as f64 / self.levels.len() as f64;
        let towards = |darkest: f64| (250.0 + depth * (darkest - 250.0)) as u8;
        RGBColor(towards(60.0), towards(145.0), towards(215.0))
    }
}

impl Panel for ContourPlot {
    fn draw(&self, area: &Area<'_>) -> Result<(), Error> {
        let ([left, right], [bottom, top]) = (self.shown, self.domain[1]);
        let x = Axis { range: Some(self.shown), ..Axis::linear("x") };
        let y = Axis { range: Some(self.domain[1]), ..Axis::linear("y") };
        let chart = frame(area, &self.title, x.fit([].into_iter()), y.fit([].into_iter()))?;
        let canvas = chart.plotting_area().strip_coord_spec();
        let (width, height) = canvas.dim_in_pixel();
        let band_at_corner = |column: u32, row: u32| {
            let x = left + (right - left) * f64::from(column) / f64::from(width);
            self.band([x, top - (top - bottom) * f64::from(row) / f64::from(height)])
        };
        for (column, row) in (0..height).flat_map(|row| (0..width).map(move |column| (column, row)))
        {
            let bands =
                [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(i, j)| band_at_corner(column + i, row + j));
            let on_contour = bands != [bands[0]; 4];
            let colour = if on_contour { BLACK } else { self.shade(bands[0]) };
            canvas.draw_pixel((column as i32, row as i32), &colour)?;
        }
        Ok(())
    }
}
