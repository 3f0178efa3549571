//! The kinds of grid, and which configurations of them are valid.

use super::check::{bad, is_positive};
use super::{Boundary, Config};
use crate::choice::{Choice, choices};
use crate::error::{Error, ErrorKind, Result, require};
use crate::physics::RANGE;

/// The least width and the largest coordinate on any grid but a uniform, planar one. The square of
/// a face's area must fit in a double.
pub(crate) const LENGTHS: core::ops::Range<f64> = 1e-40..1e40;

choices! {
    /// How the cells lie in space.
    pub enum Grid: "GRID_" = Uniform {
        /// Equal cells, given by `spacing` and `origin`.
        Uniform = (0, c"uniform"),
        /// Rectangular cells, given by a list of points for each axis.
        Stretched = (1, c"stretched"),
        /// Cells of any shape, in 2D or 3D, given by an array of points.
        Curvilinear = (2, c"curvilinear"),
    }
}

choices! {
    /// What the flow does in the directions that the grid leaves out.
    pub enum Symmetry: "SYMMETRY_" = Planar {
        /// It is the same all along them.
        Planar = (0, c"planar"),
        /// It is the same all round an axis. In 1D or 2D, the coordinate `radial_axis` is the
        /// distance from that axis. A third momentum goes round it.
        Cylindrical = (1, c"cylindrical"),
        /// It is the same all round a centre. In 1D, the coordinate is the distance from it.
        Spherical = (2, c"spherical"),
    }
}

choices! {
    /// Which points describe a grid.
    pub enum Points: "POINTS_" {
        /// The cells' corners: one more along each axis than there are cells.
        Vertices = (0, c"vertices"),
        /// The cells' centres.
        Centres = (1, c"centres"),
    }
}

impl Points {
    /// How many there are along an axis of so many cells.
    pub(crate) fn along(self, cells: usize) -> usize {
        cells + usize::from(self == Self::Vertices)
    }
}

impl Config {
    /// How many ghost points a block needs beyond each side, corners included, to have the bits of
    /// the whole grid. More are ignored, and the solver makes up any that are missing.
    pub fn ghost_points(&self, points: Points) -> usize {
        match points {
            Points::Vertices => self.ghosts().saturating_mul(2),
            Points::Centres => self.ghosts() + 1,
        }
    }

    /// The points along all three axes, with 1 for an axis that is not used.
    pub(crate) fn point_extent(&self, points: Points) -> [usize; 3] {
        core::array::from_fn(
            |axis| if axis < self.dims { points.along(self.cells[axis]) } else { 1 },
        )
    }

    /// Whether `spacing` alone gives every cell's size.
    pub(crate) fn has_equal_cells(&self) -> bool {
        self.grid == Grid::Uniform && self.symmetry == Symmetry::Planar
    }

    /// The coordinate that is a radius, if one is.
    pub(crate) fn radial(&self) -> Option<usize> {
        (self.symmetry != Symmetry::Planar).then_some(self.radial_axis)
    }

    /// Whether the third momentum goes round an axis.
    pub(crate) fn has_swirl(&self) -> bool {
        cfg!(feature = "grids") && self.symmetry == Symmetry::Cylindrical && self.momenta == 3
    }

    /// Whether there is swirl, and the radius may change along an axis.
    pub(crate) fn swirls_along(&self, axis: usize) -> bool {
        self.has_swirl() && (self.grid == Grid::Curvilinear || axis == self.radial_axis)
    }

    pub(crate) fn check_grid(&self) -> Result<()> {
        let why = "this build of the library has only uniform, planar grids";
        let unbuilt = Error::new(ErrorKind::Unsupported, "config.grid", self.grid.name(), why);
        require(cfg!(feature = "grids") || self.has_equal_cells(), unbuilt)?;
        let line =
            bad("config.grid", self.grid.name(), "needs 2 or 3 dimensions; in 1D, use stretched");
        require(self.grid != Grid::Curvilinear || self.dims > 1, line)?;
        let most_dims: usize = match self.symmetry {
            Symmetry::Planar => 3,
            Symmetry::Cylindrical => 2,
            Symmetry::Spherical => 1,
        };
        let symmetry =
            bad("config.symmetry", self.symmetry.name(), "needs config.dims to be at most");
        require(self.dims <= most_dims, symmetry.bound(most_dims))?;
        let why = "a flow that is the same all round a centre has only its radial momentum";
        let momenta = bad("config.momenta", self.momenta, why);
        require(self.symmetry != Symmetry::Spherical || self.momenta() == 1, momenta)?;
        let radial = bad("config.radial_axis", self.radial_axis, "counts from 0, so must be below");
        require(self.radial().is_none_or(|axis| axis < self.dims), radial.bound(self.dims))?;
        (0..self.dims)
            .filter(|_| self.grid == Grid::Uniform)
            .try_for_each(|axis| self.check_uniform_axis(axis))
    }

    fn check_uniform_axis(&self, axis: usize) -> Result<()> {
        let (spacing, origin) = (self.spacing[axis], self.origin[axis]);
        let error = |why| bad("config.spacing", spacing, why).index(axis);
        require(is_positive(spacing), error("must be positive and finite"))?;
        require(
            (RANGE.start..=RANGE.end).contains(&spacing),
            error("must be from 1e-100 to 1e100"),
        )?;
        let origin_error = |why| bad("config.origin", origin, why).index(axis);
        require(origin.is_finite(), origin_error("must be finite"))?;
        if self.radial() == Some(axis) {
            require(origin >= 0.0, origin_error("is a radius, so must not be negative"))?;
            let outermost = origin + spacing * self.cells[axis] as f64;
            let why = "along a radius it must be at least 1e-40, and end by 1e40";
            require(spacing >= LENGTHS.start && outermost <= LENGTHS.end, error(why))?;
        }
        Ok(())
    }

    /// Checks a side against the symmetry, as far as that needs no points.
    pub(super) fn check_radial_side(&self, axis: usize, side: usize) -> Result<()> {
        let boundary = &self.boundary[axis][side];
        let (curved, radial) = (self.grid == Grid::Curvilinear, self.radial() == Some(axis));
        let possible = if curved { self.radial().is_some() } else { radial && side == 0 };
        let why = "needs a symmetry, and a side at a radius of 0";
        require(possible || *boundary != Boundary::Axis, bad("config.boundary", "axis", why))?;
        let periodic = bad("config.boundary", "periodic", "a radius cannot be periodic");
        require(curved || !radial || *boundary != Boundary::Periodic, periodic)?;
        if self.grid == Grid::Uniform && possible {
            boundary.check_at_axis(self.origin[axis] == 0.0, ErrorKind::BadConfig)?;
        }
        Ok(())
    }
}

impl Boundary {
    /// Checks that it suits a side that does, or does not, lie at a radius of 0.
    pub(crate) fn check_at_axis(&self, at_axis: bool, kind: ErrorKind) -> Result<()> {
        let error = |value, why| Err(Error::new(kind, "config.boundary", value, why));
        match (self, at_axis) {
            (Self::Axis, false) => error("axis", "that side must lie at a radius of 0"),
            (Self::Axis | Self::Host, true) | (_, false) => Ok(()),
            (_, true) => error("not an axis", "that side lies at a radius of 0, so it must be one"),
        }
    }
}
