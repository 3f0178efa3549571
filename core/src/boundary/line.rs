//! The line of cells that meets a side at one face, for the sides that work a line at a time.

use super::{Side, Sides};
use crate::config::{Boundary, Config, Grid, MAX_VARIABLES};
use crate::geometry::{Index, Vector};
use crate::host::{Region, Strided};
use crate::physics::State;

/// A cell's *depth* is 0 at the edge, rises inwards, and is negative for a ghost cell.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub sides: Sides<'a>,
    side: Side,
    edge: Index,
}

impl Side {
    /// The cells inside the side. A thin block's go on into its neighbour, as the whole grid's would.
    pub fn interior<'a>(self, config: &Config, u: Strided<'a, false>) -> Strided<'a, false> {
        let Self { axis, end } = self;
        let joined = config.boundary[axis][1 - end] == Boundary::Host;
        let depth = if joined { config.ghosts() } else { 0 };
        u.part(Region::whole(config.extent()).grown(axis, end * depth, (1 - end) * depth))
    }

    /// The step in index that leads away from the side, into the grid.
    pub fn inwards(self) -> isize {
        1 - 2 * self.end as isize
    }
}

impl<'a> Line<'a> {
    /// Every line that meets a side.
    pub fn all(sides: Sides<'a>, side: Side) -> impl Iterator<Item = Self> {
        let edges = Region::whole(sides.config.extent()).edge(side.axis, side.end, 1);
        (0..edges.count()).map(move |n| Self { sides, side, edge: edges.cell(n) })
    }

    pub fn index(&self, depth: isize) -> Index {
        let mut index = self.edge;
        index[self.side.axis] += depth * self.side.inwards();
        index
    }

    /// The values of the cell at a depth in `array`, or of its last cell if it ends before that.
    pub fn read<'v>(
        &self,
        array: Strided<'_, false>,
        depth: isize,
        values: &'v mut [f64; MAX_VARIABLES],
    ) -> &'v [f64] {
        let last = array.region().cells[self.side.axis] as isize - 1;
        array.cell(self.index(depth.min(last)), values)
    }

    /// The states of the four cells nearest the side, from the edge inwards.
    pub fn states(&self, u: Strided<'_, false>) -> [State<f64, 3>; 4] {
        let (config, values) = (self.sides.config, &mut [0.0; MAX_VARIABLES]);
        let (gas, interior) = (config.gas(), self.side.interior(config, u));
        [0, 1, 2, 3].map(|depth| {
            gas.state(gas.conserved_in(config.dims, self.read(interior, depth, values)))
        })
    }

    /// The vector from the centre at one depth to the centre at another.
    pub fn displacement(&self, from: isize, to: isize) -> Vector {
        let (Sides { config, geometry, .. }, axis) = (self.sides, self.side.axis);
        if !cfg!(feature = "grids") || config.grid == Grid::Uniform {
            // Unlike a difference of positions, this has the same bits in every block.
            let cells = (to - from) * self.side.inwards();
            return Vector::along(axis, cells as f64 * config.spacing[axis]);
        }
        geometry.centre(config, self.index(to)) - geometry.centre(config, self.index(from))
    }

    /// The side's normal, which has a length of 1 and points out of the grid.
    pub fn normal(&self) -> Vector {
        let Side { axis, end } = self.side;
        match self.sides.geometry.curvilinear() {
            Some(grid) => grid.wall(axis, end, self.edge).normal,
            None => Vector::along(axis, -self.side.inwards() as f64),
        }
    }

    /// Lets `change` rewrite the line's cells among `ghosts`, given the depth of each.
    pub fn change(&self, ghosts: Strided<'_, true>, change: &mut dyn FnMut(isize, &mut [f64])) {
        let (axis, all) = (self.side.axis, ghosts.region());
        let own = Region { first: self.edge, cells: [1; 3] };
        ghosts.part(own.with(axis, all.first[axis], all.cells[axis])).change_each(
            &mut |index, cell| change((index[axis] - self.edge[axis]) * self.side.inwards(), cell),
        );
    }
}

/// A slope that changes linearly with the depth. It is limited as in Harten and Osher's (1987) UNO
/// scheme, so that a jump near the side is not carried into the ghost cells.
#[derive(Clone, Copy)]
pub(super) struct Slope {
    /// Between the first two cells.
    first: f64,
    /// What it gains with each cell outwards.
    bend: f64,
    steepest: f64,
}

impl Slope {
    /// From the slopes between the four cells nearest the side, from the edge inwards.
    pub fn new([first, second, third]: [f64; 3], steepest: f64) -> Self {
        let bend = minmod(first - second, second - third);
        Self { first: minmod(first, second + bend), bend, steepest }
    }

    /// Its mean between two depths.
    pub fn between(self, from: f64, to: f64) -> f64 {
        bounded(self.first + self.bend * (0.5 * (1.0 - from - to)), self.steepest)
    }
}

/// Each value less the one inside it.
pub(super) fn rises(values: [f64; 4]) -> [f64; 3] {
    [0, 1, 2].map(|depth| values[depth] - values[depth + 1])
}

/// The one nearer to 0, or 0 if their signs differ.
fn minmod(a: f64, b: f64) -> f64 {
    match (a, b) {
        _ if a > 0.0 && b > 0.0 => a.min(b),
        _ if a < 0.0 && b < 0.0 => a.max(b),
        _ => 0.0,
    }
}

/// The value, but no further from 0 than `most`. Unlike `clamp`, it takes any bound.
pub(super) fn bounded(value: f64, most: f64) -> f64 {
    value.min(most).max(-most)
}
