//! Axes that are linear or logarithmic, and the frame that they make around a plot.

use std::ops::Range;

use plotters::coord::combinators::LogCoord;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{Area, Error, FONT, ZOOM, span};

pub(super) const LEFT: u32 = 62;
pub(super) const RIGHT: u32 = 14;
pub(super) const TOP: u32 = 28;
pub(super) const BOTTOM: u32 = 38;
/// The part of `LEFT` that keeps the label off the edge.
const GAP: u32 = 3;

/// One axis of a plot.
#[derive(Clone, Debug)]
pub struct Axis {
    /// What it measures.
    pub label: String,
    /// Its ends; by default, a little beyond the data.
    pub range: Option<[f64; 2]>,
    /// Whether it is logarithmic. Such an axis leaves out values that are not positive.
    pub logarithmic: bool,
}

impl Axis {
    /// A linear axis that fits the data.
    pub fn linear(label: &str) -> Self {
        Self { label: label.into(), range: None, logarithmic: false }
    }

    /// A logarithmic axis that fits the data.
    pub fn logarithmic(label: &str) -> Self {
        Self { logarithmic: true, ..Self::linear(label) }
    }

    pub(super) fn shows(&self, value: f64) -> bool {
        let in_range = self.range.is_none_or(|[low, high]| (low..=high).contains(&value));
        in_range && self.forward(value).is_finite()
    }

    /// The axis with its ends fixed, to suit `values` if they were open.
    pub(super) fn fit(&self, values: impl Iterator<Item = f64>) -> Scale<'_> {
        let ends = self.range.unwrap_or_else(|| {
            let [low, high] = span(values.map(|value| self.forward(value)));
            let [low, high] = if low <= high { [low, high] } else { [0.0, 1.0] };
            // A constant gets room too, so that round-off does not fill the plot.
            let margin = (0.05 * (high - low)).max(1e-3 * high.abs()).max(1e-12);
            [low - margin, high + margin].map(|end| if self.logarithmic { end.exp() } else { end })
        });
        Scale { axis: self, ends }
    }

    fn forward(&self, value: f64) -> f64 {
        if self.logarithmic { value.ln() } else { value }
    }
}

pub(super) struct Scale<'a> {
    axis: &'a Axis,
    ends: [f64; 2],
}

impl Scale<'_> {
    fn spans_decades(&self) -> bool {
        self.axis.logarithmic && self.ends[1] > 100.0 * self.ends[0]
    }

    /// How far along the axis a value lies, from 0 to 1.
    pub fn fraction(&self, value: f64) -> f64 {
        let [low, high] = self.ends.map(|end| self.axis.forward(end));
        (self.axis.forward(value) - low) / (high - low)
    }
}

impl Ranged for Scale<'_> {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        start + (self.fraction(*value) * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if self.spans_decades() {
            LogCoord::from(self.range().log_scale()).key_points(hint)
        } else if self.axis.logarithmic {
            let decade = 10_f64.powf(self.ends[0].log10().floor());
            let marks = [1.0, 10.0, 100.0].into_iter().flat_map(|x| [x, 2.0 * x, 5.0 * x]);
            marks.map(|mark| mark * decade).filter(|mark| self.range().contains(mark)).collect()
        } else {
            RangedCoordf64::from(self.range()).key_points(hint)
        }
    }

    fn range(&self) -> Range<f64> {
        self.ends[0]..self.ends[1]
    }
}

impl ValueFormatter<f64> for Scale<'_> {
    fn format_ext(&self, value: &f64) -> String {
        if !self.axis.logarithmic && value.abs() < 1e-9 * (self.ends[1] - self.ends[0]) {
            return "0".into();
        }
        let rounded: f64 = format!("{value:.6e}").parse().unwrap_or(*value);
        let plain = !self.spans_decades() && (1e-3..1e5).contains(&rounded.abs());
        if plain { format!("{rounded}") } else { format!("{rounded:e}") }
    }
}

pub(super) type Chart<'a, 'b, 's> =
    ChartContext<'a, BitMapBackend<'b>, Cartesian2d<Scale<'s>, Scale<'s>>>;

/// Draws the title, the axes and the grid.
pub(super) fn frame<'a, 'b, 's>(
    area: &'a Area<'b>,
    title: &str,
    x: Scale<'s>,
    y: Scale<'s>,
) -> Result<Chart<'a, 'b, 's>, Error> {
    let (width, height) = area.dim_in_pixel();
    let centred = TextStyle::from((FONT, 15 * ZOOM)).pos(Pos::new(HPos::Center, VPos::Center));
    let middle = (width + (LEFT - RIGHT) * ZOOM) / 2;
    area.draw_text(title, &centred, (middle as i32, (TOP * ZOOM / 2) as i32))?;

    let (x_label, y_label) = (&x.axis.label, &y.axis.label);
    let mut chart = ChartBuilder::on(area)
        .margin_top(TOP * ZOOM)
        .margin_left(GAP * ZOOM)
        .margin_right(RIGHT * ZOOM)
        .x_label_area_size(BOTTOM * ZOOM)
        .y_label_area_size((LEFT - GAP) * ZOOM)
        .build_cartesian_2d(x, y)?;
    chart
        .configure_mesh()
        .x_labels((width / (50 * ZOOM)).clamp(3, 9) as usize)
        .y_labels((height / (36 * ZOOM)).clamp(3, 12) as usize)
        .x_desc(x_label)
        .y_desc(y_label)
        .label_style((FONT, 13 * ZOOM))
        .set_all_tick_mark_size(3 * ZOOM)
        .max_light_lines(0)
        .light_line_style(TRANSPARENT)
        .bold_line_style(RGBColor(225, 225, 225))
        .draw()?;
    Ok(chart)
}
