//! Plots of curves and points.

use std::f64::consts::TAU;

use plotters::element::DashedPathElement;
use plotters::prelude::*;

use super::axis::{Axis, Scale, frame};
use super::{Area, Error, FONT, Panel, ZOOM};

/// Black, then Okabe and Ito's colours, which the colour-blind can tell apart.
const COLOURS: [RGBColor; 7] = [
    BLACK,
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];

const RADIUS: i32 = 5;
/// About the height of an entry in the legend.
const LEGEND_ROW: u32 = 20;

/// How a series is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// A curve.
    Line,
    /// A circle at each point.
    Circles,
    /// A cross at each point.
    Crosses,
    /// Circles, joined by a line.
    Joined,
    /// Crosses, joined by a dashed line.
    Dashed,
}

/// A set of points with one entry in the legend.
#[derive(Clone, Debug)]
pub struct Series {
    /// Its entry in the legend, or empty for none.
    pub label: String,
    /// How it is drawn.
    pub style: Style,
    /// 0 for black, or 1 to 6 for a colour. Larger numbers wrap around.
    pub colour: usize,
    /// Its points.
    pub points: Vec<(f64, f64)>,
}

impl Series {
    /// A series from its fields.
    pub fn new(
        label: &str,
        style: Style,
        colour: usize,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        Self { label: label.into(), style, colour, points: points.into_iter().collect() }
    }
}

/// Some series on one pair of axes.
#[derive(Clone, Debug)]
pub struct LinePlot {
    /// The text above it.
    pub title: String,
    /// The horizontal axis.
    pub x: Axis,
    /// The vertical axis.
    pub y: Axis,
    /// The series; a later one is drawn over an earlier one.
    pub series: Vec<Series>,
}

impl LinePlot {
    fn visible(&self, series: &Series) -> Vec<(f64, f64)> {
        series.points.iter().copied().filter(|&(x, y)| self.x.shows(x) && self.y.shows(y)).collect()
    }
}

impl Panel for LinePlot {
    fn draw(&self, area: &Area<'_>) -> Result<(), Error> {
        let all: Vec<_> = self.series.iter().flat_map(|series| self.visible(series)).collect();
        let x = self.x.fit(all.iter().map(|point| point.0));
        let y = self.y.fit(all.iter().map(|point| point.1));
        let entries = self.series.iter().filter(|series| !series.label.is_empty()).count();
        let height =
            f64::from(LEGEND_ROW * ZOOM) * (entries + 1) as f64 / f64::from(area.dim_in_pixel().1);
        let place = emptiest_place(&all, &x, &y, height);
        let mut chart = frame(area, &self.title, x, y)?;
        for series in &self.series {
            let pen = COLOURS[series.colour % COLOURS.len()].stroke_width(ZOOM);
            let (style, points) = (series.style, self.visible(series));
            match style {
                Style::Line | Style::Joined => {
                    // One long path would grow spikes at its sharp corners.
                    chart.draw_series(points.windows(2).map(|ends| PathElement::new(ends, pen)))?;
                }
                Style::Dashed => {
                    chart.draw_series([DashedPathElement::new(
                        points.clone(),
                        5 * ZOOM,
                        4 * ZOOM,
                        pen,
                    )])?;
                }
                Style::Circles | Style::Crosses => {}
            }
            let marks = points.into_iter().filter(|_| style != Style::Line);
            let entry =
                chart.draw_series(marks.map(|at| EmptyElement::at(at) + style.mark(pen)))?;
            if !series.label.is_empty() {
                entry
                    .label(&series.label)
                    .legend(move |(x, y)| EmptyElement::at((x + 4 * RADIUS, y)) + style.mark(pen));
            }
        }
        if entries > 0 {
            let mut legend = chart.configure_series_labels();
            legend.position(place).margin(5 * ZOOM).legend_area_size(26 * ZOOM);
            legend.label_font((FONT, 13 * ZOOM)).background_style(WHITE.mix(0.8)).draw()?;
        }
        Ok(())
    }
}

impl Style {
    /// The shape that stands for the series, around the origin.
    fn mark(self, pen: ShapeStyle) -> PathElement<(i32, i32)> {
        let r = RADIUS;
        let on_circle = |step: i32| {
            let (sin, cos) = (f64::from(step) * TAU / 12.0).sin_cos();
            ((f64::from(r) * cos).round() as i32, (f64::from(r) * sin).round() as i32)
        };
        let path = match self {
            Self::Line => vec![(-3 * r, 0), (3 * r, 0)],
            Self::Circles | Self::Joined => (0..=12).map(on_circle).collect(),
            Self::Crosses | Self::Dashed => vec![(-r, -r), (r, r), (0, 0), (-r, r), (r, -r)],
        };
        PathElement::new(path, pen)
    }
}

/// Where a legend hides the fewest points. Its `height` is a share of the plot's.
fn emptiest_place(
    points: &[(f64, f64)],
    x: &Scale<'_>,
    y: &Scale<'_>,
    height: f64,
) -> SeriesLabelPosition {
    use SeriesLabelPosition::{LowerLeft, LowerRight, UpperLeft, UpperMiddle, UpperRight};
    let hidden = |(middle, edge): (f64, f64)| {
        let near = |point: &&(f64, f64)| {
            (x.fraction(point.0) - middle).abs() < 0.22
                && (y.fraction(point.1) - edge).abs() < height
        };
        points.iter().filter(near).count()
    };
    let places = [
        (UpperRight, (0.83, 1.0)),
        (UpperLeft, (0.17, 1.0)),
        (LowerLeft, (0.17, 0.0)),
        (LowerRight, (0.83, 0.0)),
        (UpperMiddle, (0.5, 1.0)),
    ];
    places.into_iter().min_by_key(|place| hidden(place.1)).map_or(UpperRight, |place| place.0)
}
