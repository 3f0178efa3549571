//! The points that the host gives, and whether they make a grid.

use core::array::from_fn;
use core::ops::Range;

use super::Vector;
use super::table::{Index, moved};
use crate::config::{Boundary, Config, LENGTHS, MAX_VARIABLES, Points};
use crate::error::{Error, ErrorKind, Quantity, Result, Value, require};
use crate::host::{Region, Strided};

/// A cell is flat if its volume is below this share of the product of its edges.
const FLAT: f64 = 1e-10;

/// How far from the axis a point on it may lie, as a share of its neighbour's radius.
pub(super) const ON_AXIS: f64 = 1e-4;

/// How far a periodic grid may be from repeating, as a share of its coordinates. It allows for
/// points that were stored in single precision.
const REPEATS: f64 = 1e-6;

/// The points along one axis of a stretched grid, or along all of a curvilinear one.
pub(super) struct Given<'a> {
    pub config: &'a Config,
    pub kind: Points,
    /// The axes that they span. They have a coordinate for each.
    pub axes: Range<usize>,
    /// The ghost points too, as far as they are needed.
    values: Strided<'a, false>,
}

impl<'a> Given<'a> {
    pub fn new(
        config: &'a Config,
        kind: Points,
        axes: Range<usize>,
        values: Strided<'a, false>,
    ) -> Self {
        let all = Self { config, kind, axes, values };
        Self { values: values.part(all.needed()), ..all }
    }

    /// The grid's own points.
    pub fn own(&self) -> Region {
        let extent = self.config.point_extent(self.kind);
        Region::whole(from_fn(|axis| if self.axes.contains(&axis) { extent[axis] } else { 1 }))
    }

    /// Those, and the ghost points that the metrics read.
    pub fn needed(&self) -> Region {
        self.own().padded(self.axes.clone(), self.config.ghost_points(self.kind))
    }

    /// Those of the needed points that are given.
    pub fn region(&self) -> Region {
        self.values.region()
    }

    pub fn point(&self, index: Index) -> Vector {
        Vector::padded(self.values.cell(index, &mut [0.0; MAX_VARIABLES]))
    }

    /// Which of a point's coordinates is a radius, if one is.
    pub fn radial(&self) -> Option<usize> {
        self.config
            .radial()
            .filter(|axis| self.axes.contains(axis))
            .map(|axis| axis - self.axes.start)
    }

    /// The shift from a point of a periodic axis to the same one in the next period.
    pub fn period(&self, point: impl Fn(Index) -> Vector, axis: usize, mut line: Index) -> Vector {
        let cells = self.config.cells[axis] as isize;
        line[axis] = if self.region().end(axis) > cells { 0 } else { -1 };
        point(moved(line, axis, cells)) - point(line)
    }

    /// Checks every point and cell. Returns 1 for a right-handed grid, and -1 for a left-handed one.
    pub fn check(&self) -> Result<f64> {
        self.region().indices().try_for_each(|index| self.check_range(index))?;
        for axis in self.axes.clone() {
            let why = "give at least two points along each axis, or ghost points";
            require(self.region().cells[axis] > 1, self.error("one centre", why))?;
        }
        let handedness =
            if self.axes.len() == 1 { self.check_order()? } else { self.check_cells()? };
        self.check_radii()?;
        for axis in self.axes.clone() {
            self.check_periodic(axis)?;
            (0..2).try_for_each(|side| self.check_side(axis, side))?;
        }
        Ok(handedness)
    }

    fn error(&self, value: impl Into<Value>, why: &'static str) -> Error {
        let error = |name| Error::new(ErrorKind::BadGrid, name, value, why);
        if self.axes.len() == 1 { error("axis").index(self.axes.start) } else { error("grid") }
    }

    fn error_at(&self, index: Index, quantity: Quantity, value: f64, why: &'static str) -> Error {
        self.at_point(self.error(value, why).quantity(quantity), index)
    }

    fn at_point(&self, error: Error, index: Index) -> Error {
        let place = from_fn(|n| index.get(self.axes.start + n).copied().unwrap_or(0));
        error.at_point(place, self.axes.len())
    }

    fn check_range(&self, index: Index) -> Result<()> {
        let mut coordinates = self.point(index).0.into_iter().zip(self.axes.clone());
        coordinates.try_for_each(|(x, axis)| {
            let why = "must be finite, and at most 1e40 in size";
            require(
                x.abs() <= LENGTHS.end,
                self.error_at(index, Quantity::Coordinate(axis as u8), x, why),
            )
        })
    }

    fn check_order(&self) -> Result<f64> {
        let (axis, all) = (self.axes.start, self.region());
        all.edge(axis, 1, all.cells[axis] - 1).indices().try_for_each(|index| {
            let (x, before) = (self.point(index).0[0], self.point(moved(index, axis, -1)).0[0]);
            let why = "must be above the one before it, by 1e-40 and by more than round-off";
            let error = self.error_at(index, Quantity::Coordinate(axis as u8), x, why);
            require(x - before >= LENGTHS.start.max(16.0 * f64::EPSILON * x.abs()), error)
        })?;
        Ok(1.0)
    }

    /// Checks the cells between neighbouring points, out to the first ghost point.
    fn check_cells(&self) -> Result<f64> {
        let between = |points: Region| {
            self.axes.clone().fold(points, |cells, axis| cells.edge(axis, 0, cells.cells[axis] - 1))
        };
        let near = between(self.own().padded(self.axes.clone(), 1).intersection(self.region()));
        let own = between(self.own());
        // The majority decides, so that the error names the odd cell.
        let votes: f64 = near.indices().map(|cell| self.cell(cell).volume().signum()).sum();
        let handedness = if votes < 0.0 { -1.0 } else { 1.0 };
        own.indices().chain(near.indices().filter(|&cell| !own.contains(cell))).try_for_each(
            |index| {
                let cell = self.cell(index);
                let (volume, edges) = (cell.volume() * handedness, cell.mean.map(Vector::length));
                let (scale, width) =
                    (FLAT * edges.iter().product::<f64>(), edges.into_iter().fold(1.0, f64::min));
                let fault = |quantity, value, why| {
                    let error = self.error(value, why).quantity(quantity);
                    if self.kind == Points::Vertices {
                        error.at(index, self.axes.len())
                    } else {
                        error.at_point(index, self.axes.len())
                    }
                };
                require(
                    volume >= -scale,
                    fault(Quantity::Volume, volume, "the grid is folded there"),
                )?;
                require(volume > scale, fault(Quantity::Volume, volume, "the grid is flat there"))?;
                require(
                    width >= LENGTHS.start,
                    fault(Quantity::Width, width, "must be at least 1e-40"),
                )?;
                let why = "the grid is folded there: two of its lines cross";
                require(cell.least_part(handedness) >= -scale, fault(Quantity::Volume, volume, why))
            },
        )?;
        Ok(handedness)
    }

    fn cell(&self, index: Index) -> Cell {
        let corner =
            |bits: usize| self.point(from_fn(|axis| index[axis] + (bits >> axis & 1) as isize));
        let (dims, mut corners) = (self.axes.len(), [Vector::default(); 8]);
        (0..1 << dims).for_each(|bits| corners[bits] = corner(bits));
        Cell::new(dims, corners)
    }

    fn check_periodic(&self, axis: usize) -> Result<()> {
        if self.config.boundary[axis][0] != Boundary::Periodic {
            return Ok(());
        }
        let (all, cells) = (self.region(), self.config.cells[axis]);
        let why = "a periodic axis needs vertices, or a ghost point, to tell its length";
        require(all.cells[axis] > cells, self.error("centres", why))?;
        let own = self.own().with(axis, all.first[axis], all.cells[axis] - cells);
        let shift = self.period(|index| self.point(index), axis, [0; 3]);
        own.indices().try_for_each(|index| {
            let (image, next) = (moved(index, axis, cells as isize), self.point(moved(index, axis, 1)));
            let (here, there) = (self.point(index), self.point(image));
            let radial = self.radial().map_or(0.0, |radial| shift.0[radial].abs());
            let gap = (there - here - shift).length() + radial;
            let why = "on a periodic axis, all points must repeat with one shift, at the same radius; this is off by that";
            let error = self.error_at(image, Quantity::Width, gap, why);
            require(gap <= REPEATS * (here.length() + there.length() + next.length()), error)
        })
    }

    fn check_side(&self, axis: usize, side: usize) -> Result<()> {
        let Some(radial) = self.radial() else { return Ok(()) };
        let (boundary, inwards) = (&self.config.boundary[axis][side], 1 - 2 * side as isize);
        let is_at_axis = |&index: &Index| {
            let [first, second] =
                [0, inwards].map(|step| self.point(moved(index, axis, step)).0[radial]);
            match (self.kind, boundary) {
                (Points::Vertices, _) => first.abs() <= ON_AXIS * second,
                // Half a cell from the axis, the next centre is about three times as far from it.
                (Points::Centres, Boundary::Axis) => second >= 2.2 * first,
                (Points::Centres, _) => (second - 3.0 * first).abs() <= ON_AXIS * second,
            }
        };
        let stray = self.own().edge(axis, side, 1).indices().find(|index| !is_at_axis(index));
        boundary.check_at_axis(stray.is_none(), ErrorKind::BadGrid).map_err(|error| {
            let error = error.index(axis).index(side);
            stray.map_or(error, |index| self.at_point(error, index))
        })
    }

    fn check_radii(&self) -> Result<()> {
        let Some(radial) = self.radial() else { return Ok(()) };
        let (own, vertices) = (self.own(), self.kind == Points::Vertices);
        own.indices().try_for_each(|index| {
            let radius = self.point(index).0[radial];
            // Round-off may leave a point of the axis just beyond it.
            let is_on = |(axis, side, boundary): (usize, usize, &Boundary)| {
                *boundary == Boundary::Axis
                    && self.axes.contains(&axis)
                    && own.edge(axis, side, 1).contains(index)
                    && -radius
                        <= ON_AXIS * self.point(moved(index, axis, 1 - 2 * side as isize)).0[radial]
            };
            let sound =
                radius > 0.0 || vertices && (radius == 0.0 || self.config.sides().any(is_on));
            require(
                sound,
                self.error_at(
                    index,
                    Quantity::Radius,
                    radius,
                    "must be positive, or 0 at a vertex",
                ),
            )
        })
    }
}

/// The cell between neighbouring points.
struct Cell {
    dims: usize,
    /// Bit `n` of a corner's number says at which end of axis `n` it lies.
    corners: [Vector; 8],
    /// The mean of its edges along each axis. In 2D, the third is a unit vector.
    mean: [Vector; 3],
}

impl Cell {
    fn new(dims: usize, corners: [Vector; 8]) -> Self {
        let mut cell = Self { dims, corners, mean: [Vector::along(2, 1.0); 3] };
        for axis in 0..dims {
            let sum = cell.edges(axis).fold(Vector::default(), |sum, edge| sum + edge);
            cell.mean[axis] = sum * (2.0 / f64::from(1 << dims));
        }
        cell
    }

    fn edges(&self, axis: usize) -> impl Iterator<Item = Vector> {
        let starts = (0..1 << self.dims).filter(move |bits| bits >> axis & 1 == 0);
        starts.map(move |bits| self.corners[bits | 1 << axis] - self.corners[bits])
    }

    fn volume(&self) -> f64 {
        Vector::determinant(self.mean)
    }

    /// The least volume that it would have if all the edges along one axis were like one of them.
    /// It is negative if an edge runs backwards. An edge of no length, as at a pole, is allowed.
    fn least_part(&self, handedness: f64) -> f64 {
        let part = |axis: usize, edge| {
            handedness
                * Vector::determinant(from_fn(|n| if n == axis { edge } else { self.mean[n] }))
        };
        let parts =
            (0..self.dims).flat_map(|axis| self.edges(axis).map(move |edge| part(axis, edge)));
        parts.fold(f64::INFINITY, f64::min)
    }
}
