//! Line and contour plots, as small PNG files. The font comes from a crate, so the pictures are
//! the same on every machine.
//!
//! ```no_run
//! use aweno_tests::plot::{Axis, Figure, LinePlot, Series, Style};
//!
//! let plot = LinePlot {
//!     title: "Work and precision".into(),
//!     x: Axis::logarithmic("seconds"),
//!     y: Axis::logarithmic("error"),
//!     series: vec![Series::new("order 5", Style::Joined, 1, [(0.01, 1e-3), (0.1, 1e-7)])],
//! };
//! let figure = Figure { panels: vec![Box::new(plot)], columns: 1, panel_size: (640, 480) };
//! figure.save("work.png".as_ref())?;
//! # Ok::<(), aweno_tests::plot::Error>(())
//! ```

mod axis;
mod contours;
mod encode;
mod lines;

use std::path::Path;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::register_font;

pub use axis::Axis;
pub use contours::ContourPlot;
pub use lines::{LinePlot, Series, Style};

/// Why a figure could not be drawn or written.
pub type Error = Box<dyn std::error::Error + Send + Sync>;

/// The part of a figure that a panel draws on.
pub type Area<'a> = DrawingArea<BitMapBackend<'a>, Shift>;

/// Everything is drawn this many times too large and then averaged, for smooth edges.
const ZOOM: u32 = 2;
const FONT: &str = "sans-serif";

/// The pixels around a panel's plot, for its title and axes: across, and down.
pub const FRAME: (u32, u32) = (axis::LEFT + axis::RIGHT, axis::TOP + axis::BOTTOM);

/// One plot in a figure.
pub trait Panel {
    /// Fills the area with the plot.
    fn draw(&self, area: &Area<'_>) -> Result<(), Error>;
}

/// A grid of plots.
pub struct Figure {
    /// The plots, row by row.
    pub panels: Vec<Box<dyn Panel>>,
    /// The plots in each row; at least 1.
    pub columns: usize,
    /// The width and height of each, in pixels.
    pub panel_size: (u32, u32),
}

impl Figure {
    /// Draws the figure into a PNG file.
    pub fn save(&self, path: &Path) -> Result<(), Error> {
        register_font(FONT, FontStyle::Normal, dejavu::sans::regular()).or(Err("bad font"))?;
        let rows = self.panels.len().div_ceil(self.columns);
        let width = self.panel_size.0 * self.columns as u32;
        let height = self.panel_size.1 * rows as u32;
        let mut rgb = vec![u8::MAX; (3 * ZOOM * ZOOM * width * height) as usize];
        {
            let whole = BitMapBackend::with_buffer(&mut rgb, (ZOOM * width, ZOOM * height));
            let areas = whole.into_drawing_area().split_evenly((rows, self.columns));
            self.panels.iter().zip(&areas).try_for_each(|(panel, area)| panel.draw(area))?;
        }
        Ok(std::fs::write(path, encode::png(&rgb, width, height)?)?)
    }
}

/// The lowest and highest of some values.
pub fn span(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    let widen = |[low, high]: [f64; 2], value: f64| [low.min(value), high.max(value)];
    values.into_iter().fold([f64::INFINITY, f64::NEG_INFINITY], widen)
}
