//! The line of cells that meets a side at one face, for the sides that work a line at a time.

use super::local_gas::LocalGas;
use super::{Side, Sides};
use crate::config::{Boundary, Config, Grid, MAX_VARIABLES};
use crate::geometry::{Index, Vector};
use crate::host::{Region, Strided};
use crate::physics::State;

/// A cell's *depth* is 0 at the edge, rises inwards, and is negative for a ghost cell. The side's
/// own face is at -1/2.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub sides: Sides<'a>,
    pub side: Side,
    edge: Index,
}

impl Side {
    /// The cells inside the side. A thin block's go on into its neighbour's.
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

    /// The gas near the edge cell, unless the host's gas rejects that.
    pub fn gas(&self, u: Strided<'_, false>) -> Option<LocalGas<'a>> {
        let (inside, values) =
            (self.side.interior(self.sides.config, u), &mut [0.0; MAX_VARIABLES]);
        LocalGas::near(self.sides, self.read(inside, 0, values))
    }

    /// The state of the cell at a depth inside the side.
    pub fn state(&self, gas: &LocalGas<'_>, u: Strided<'_, false>, depth: isize) -> State<f64, 3> {
        let (inside, values) =
            (self.side.interior(self.sides.config, u), &mut [0.0; MAX_VARIABLES]);
        gas.state(self.read(inside, depth, values))
    }

    /// The point at a whole depth, or half way between two.
    pub fn position(&self, depth: f64) -> Vector {
        let Sides { config, geometry, .. } = self.sides;
        let centre = |depth: f64| geometry.centre(config, self.index(depth as isize));
        (centre(libm::floor(depth)) + centre(libm::ceil(depth))) * 0.5
    }

    /// The vector from the point at one depth to that at another.
    pub fn displacement(&self, from: f64, to: f64) -> Vector {
        let (config, axis) = (self.sides.config, self.side.axis);
        if !cfg!(feature = "grids") || config.grid == Grid::Uniform {
            // Unlike a difference of positions, this has the same bits in every block.
            let cells = (to - from) * self.side.inwards() as f64;
            return Vector::along(axis, cells * config.spacing[axis]);
        }
        self.position(to) - self.position(from)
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
    pub fn change(&self, ghosts: Strided<'_, true>, change: &mut dyn FnMut(f64, &mut [f64])) {
        let (axis, all) = (self.side.axis, ghosts.region());
        let own = Region { first: self.edge, cells: [1; 3] };
        ghosts.part(own.with(axis, all.first[axis], all.cells[axis])).change_each(
            &mut |index, cell| {
                change(((index[axis] - self.edge[axis]) * self.side.inwards()) as f64, cell)
            },
        );
    }
}
