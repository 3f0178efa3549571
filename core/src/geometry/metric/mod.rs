//! A grid as the kernels see it.
//!
//! A kernel is generic over a [`CellMetric`] or a [`FaceMetric`]. Those of equal cells are constants,
//! so they cost nothing. WENO and the Riemann solvers see neither.

mod cells;
mod faces;
mod flat;
mod kind;
mod measured;
mod surface;

pub(crate) use cells::{Aligned, CellMetric, Curved, Equal};
pub(crate) use faces::FaceMetric;
pub(crate) use flat::{Flat, Walled};
pub(crate) use kind::FaceKind;
pub(crate) use measured::{FaceAreas, Frames};
pub(crate) use surface::{Area, Facet};

use super::curvilinear::Quantities;
use super::rectilinear::quantity;
use crate::config::{Boundary, Config, Grid};
use crate::scratch::{Row, Rows};

#[derive(Clone, Copy)]
pub(crate) struct Metric {
    /// The widths of the cells, if they are all equal.
    pub equal: Option<Equal>,
    pub is_curved: bool,
    /// The coordinate that is the radius, if one is.
    pub radial_axis: usize,
    pub rows: MetricRows,
    /// The [unit](super::unit) of its lengths, and so of the kernels' times.
    pub unit: f64,
}

/// Which rows of a table of nodes hold the metrics along each axis.
///
/// A momentum may have no axis of the grid. Along it the cells are infinitely wide, and have no faces.
#[derive(Clone, Copy, Default)]
pub(crate) struct MetricRows {
    /// The mean size of a cell's two faces, over its volume: `1 / dx` on a planar, rectangular grid.
    pub(super) inverse_width: [usize; 3],
    /// What the difference of the fluxes is multiplied by.
    pub(super) inverse_volume: [usize; 3],
    /// The first component of the node's area vector. A radial axis's has only the one.
    area: [Option<usize>; 3],
    /// The [`FaceKind`] of the cell's low face, unless all are plain.
    pub(super) kind: [Option<usize>; 3],
    /// One component of the sum of the cell's outward areas, over its volume.
    widening: [Option<usize>; 3],
    /// The distance from the axis, if the gas swirls round it.
    pub radius: Option<usize>,
    /// The first of some rows that hold 0, and how many they are.
    pub(super) zeros: Option<(usize, usize)>,
    /// The row after the last.
    pub end: usize,
}

impl Metric {
    /// Its rows start at `first`.
    pub fn new(config: &Config, first: usize) -> Self {
        let Self { mut rows, equal, .. } = Self::of_spacing(config, first);
        let (equal, is_curved) =
            (equal.filter(|_| config.has_equal_cells()), config.grid == Grid::Curvilinear);
        for axis in (0..config.dims).filter(|_| equal.is_none()) {
            if is_curved {
                let quantities = Quantities::new(config);
                rows.inverse_width[axis] = first + quantities.inverse_width(axis);
                rows.inverse_volume[axis] = first + Quantities::INVERSE_VOLUME;
                rows.area[axis] = Some(first + quantities.area(axis));
                rows.widening[axis] = config.radial().map(|_| first + quantities.widening() + axis);
                rows.kind[axis] = Some(first + quantities.count() + axis);
                rows.radius = config.has_swirl().then(|| first + quantities.radius());
                rows.end = first + quantities.count() + config.dims;
            } else if config.radial() == Some(axis) {
                rows.inverse_width[axis] = rows.end + quantity::INVERSE_WIDTH;
                rows.inverse_volume[axis] = rows.end + quantity::INVERSE_VOLUME;
                rows.area[axis] = Some(rows.end + quantity::AREA);
                rows.widening[axis] = Some(rows.end + quantity::WIDENING);
                rows.end += quantity::RADIAL_COUNT;
                if config.has_swirl() {
                    rows.radius = rows.area[axis];
                    rows.zeros = Some((rows.end, 2));
                    rows.end += 2;
                }
                rows.kind[axis] = Some(rows.end);
                rows.end += 1;
            } else {
                (rows.inverse_width[axis], rows.inverse_volume[axis]) = (rows.end, rows.end);
                rows.end += 1;
            }
        }
        for axis in (config.dims..config.momenta()).filter(|_| equal.is_none()) {
            let (zero, count) =
                *rows.zeros.get_or_insert((rows.end, if is_curved { 3 } else { 1 }));
            rows.end = rows.end.max(zero + count);
            (rows.inverse_width[axis], rows.inverse_volume[axis]) = (zero, zero);
            rows.area[axis] = is_curved.then_some(zero);
        }
        // A flat wall's mirror image lets nothing through, unless gravity has tilted it.
        for axis in (0..config.dims).filter(|&axis| config.has_weight_along(axis)) {
            if rows.kind[axis].is_none() && config.boundary[axis].contains(&Boundary::Wall) {
                rows.kind[axis] = Some(rows.end);
                rows.end += 1;
            }
        }
        Self { equal, is_curved, radial_axis: config.radial_axis, rows, unit: 1.0 }
    }

    /// That of a uniform, planar grid with the configuration's spacing. It has no rows.
    pub fn of_spacing(config: &Config, first: usize) -> Self {
        let rows = MetricRows { end: first, ..MetricRows::default() };
        Self {
            equal: Some(Equal::new(config, 1.0)),
            is_curved: false,
            radial_axis: 0,
            rows,
            unit: 1.0,
        }
    }

    pub fn set_unit(&mut self, config: &Config, unit: f64) {
        (self.equal, self.unit) = (self.equal.map(|_| Equal::new(config, unit)), unit);
    }

    /// Whether the faces along an axis differ in area or direction.
    pub fn has_areas(&self, axis: usize) -> bool {
        cfg!(feature = "grids") && self.rows.area[axis].is_some()
    }

    /// The rows of `1 / dx` along the axes that the radius changes along, if the gas swirls. On a
    /// rectangular grid, both are that of `1 / dr`.
    pub fn inverse_radial_width(&self) -> [usize; 2] {
        let axes = if self.is_curved { [0, 1] } else { [self.radial_axis; 2] };
        axes.map(|axis| self.rows.inverse_width[axis])
    }

    /// The [`FaceKind`]s of some nodes' low faces, along an axis that has areas.
    pub fn kinds<'a>(&self, axis: usize, nodes: Rows<'a>) -> Row<'a> {
        nodes.row(self.rows.kind[axis].unwrap_or(0))
    }

    /// The faces along an axis that has no areas, given the nodes on their right.
    pub fn walled<'a>(&self, axis: usize, nodes: Rows<'a>) -> Walled<'a> {
        Walled(self.rows.kind[axis].map(|row| nodes.row(row)))
    }
}

/// Evaluates `$body` with `$cells` as the [`CellMetric`] of a grid whose cells have `$dims` momenta.
macro_rules! with_cell_metric {
    ($metric:expr, $dims:ident, |$cells:ident| $body:expr) => {{
        use $crate::geometry::metric::{Aligned, Curved};
        let metric: &$crate::geometry::Metric = $metric;
        if const { cfg!(feature = "grids") && $dims > 1 } && metric.is_curved {
            let $cells = Curved(Aligned(metric.rows));
            $body
        } else if cfg!(feature = "grids") && metric.equal.is_none() {
            let $cells = Aligned(metric.rows);
            $body
        } else {
            let $cells = metric.equal.unwrap_or_default();
            $body
        }
    }};
}

pub(crate) use with_cell_metric;
