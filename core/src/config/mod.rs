//! What to solve and how, and the report on a call.

mod check;
mod choices;
mod gas;
mod grid;
mod preset;
mod report;
mod sides;

pub use choices::{FLAG_DOCS, Flags, Lcd, Stepper, Weights};
pub(crate) use grid::LENGTHS;
pub use grid::{Grid, Points, Symmetry};
pub use preset::Preset;
pub use report::Report;
pub use sides::{Boundary, BoundaryKind, Inflow, Inlet, boundary_of_kind};

use crate::physics::riemann::Riemann;
use crate::simd::{Backend, Precision};

/// The most variables that a cell can have: the flow's five, and 27 passive scalars.
pub const MAX_VARIABLES: usize = 32;

/// The grid, the gas, the boundaries and the scheme.
///
/// Start from [`Config::new`] and set the fields that differ. Entries for axes beyond
/// [`dims`](Self::dims) are ignored.
///
/// ```
/// use aweno_core::{Boundary, Config};
///
/// let mut config = Config::new([200, 100], [0.01, 0.01]);
/// config.order = 7;
/// config.boundary[1] = [Boundary::Wall; 2];
/// assert!(config.check().is_ok());
///
/// config.gamma = 0.9;
/// let error = config.check().unwrap_err();
/// assert_eq!(error.to_string(), "config.gamma = 0.9: must be finite and above 1");
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Config {
    /// The number of axes: 1, 2 or 3.
    pub dims: usize,
    /// The number of cells along each axis.
    pub cells: [usize; 3],
    /// The width of a cell along each axis. Only a [uniform](Grid::Uniform) grid reads it.
    pub spacing: [f64; 3],
    /// The order in space: 3, 5 (default), 7, 9 or 11.
    pub order: usize,
    /// The ratio of specific heats, above 1. Default 1.4.
    pub gamma: f64,
    /// The CFL number: at most 1, or 6 with [`Stepper::SspRk104`]. Default 0.5.
    pub cfl: f64,
    /// The WENO epsilon. Default 1e-6; see [`Flags::ABSOLUTE_EPSILON`].
    pub epsilon: f64,
    /// The local characteristic decomposition.
    pub lcd: Lcd,
    /// Departures from the default scheme.
    pub flags: Flags,
    /// The vector instructions to use.
    pub backend: Backend,
    /// How often `advance` may halve one step before it gives up: at most 64. Default 16.
    pub max_retries: u32,
    /// The most steps that one call of `advance` may take. Default: no limit.
    pub max_steps: Option<u64>,
    /// A constant acceleration, with a component for each momentum.
    pub gravity: [f64; 3],
    /// The boundary of each side, as `[axis][low, high]`. Default: outflow.
    pub boundary: [[Boundary; 2]; 3],
    /// The nonlinear weights.
    pub weights: Weights,
    /// The approximate Riemann solver.
    pub riemann: Riemann,
    /// The Runge-Kutta method.
    pub stepper: Stepper,
    /// The stiffening pressure in `p = (gamma - 1) e - gamma p_inf`. Default 0, an ideal gas.
    pub p_inf: f64,
    /// The number of passive scalars, stored after the energy as density times mass fraction.
    pub scalars: usize,
    /// The largest step that `time_step` returns and `advance` takes. Default: no limit.
    pub max_dt: Option<f64>,
    /// The kind of grid. Any but a uniform one needs its points: see
    /// [`Solver::set_axis`](crate::Solver::set_axis) and [`Solver::set_grid`](crate::Solver::set_grid).
    pub grid: Grid,
    /// Whether the flow is the same all round an axis or a centre.
    pub symmetry: Symmetry,
    /// The coordinate that is the radius, if there is such a symmetry. Default 0.
    pub radial_axis: usize,
    /// The low corner of a uniform grid. Default 0.
    pub origin: [f64; 3],
    /// Whether the gas is the one given to [`Solver::on_gas`](crate::Solver::on_gas), and not that
    /// of [`gamma`](Self::gamma). It needs [`Lcd::ChPrim`]. Default false.
    pub gas_callback: bool,
    /// The built-in gas's `R` in `p + p_inf = rho R T`. Only an array of
    /// [temperatures](crate::Contents::Temperature) needs it. Default 0, for none.
    pub gas_constant: f64,
    /// The momenta in a cell: from `dims` to 3. Default 0, which means `dims`. Nothing varies along
    /// the directions that the grid lacks. Under [`Symmetry::Cylindrical`], the third is the swirl.
    pub momenta: usize,
    /// The precision of the solver's arithmetic. Times stay doubles, and so do the pieces.
    pub precision: Precision,
}

impl Config {
    const CFL: f64 = 0.5;
    const EPSILON: f64 = 1e-6;

    /// The default scheme on a grid of `D` axes.
    pub fn new<const D: usize>(cells: [usize; D], spacing: [f64; D]) -> Self {
        Self {
            dims: D,
            cells: core::array::from_fn(|axis| cells.get(axis).copied().unwrap_or(1)),
            spacing: core::array::from_fn(|axis| spacing.get(axis).copied().unwrap_or(1.0)),
            order: 5,
            gamma: 1.4,
            cfl: Self::CFL,
            epsilon: Self::EPSILON,
            lcd: Lcd::default(),
            flags: Flags::empty(),
            backend: Backend::default(),
            max_retries: 16,
            max_steps: None,
            gravity: [0.0; 3],
            boundary: [[Boundary::Outflow; 2]; 3],
            weights: Weights::default(),
            riemann: Riemann::default(),
            stepper: Stepper::default(),
            p_inf: 0.0,
            scalars: 0,
            max_dt: None,
            grid: Grid::default(),
            symmetry: Symmetry::default(),
            radial_axis: 0,
            origin: [0.0; 3],
            precision: Precision::default(),
            gas_callback: false,
            gas_constant: 0.0,
            momenta: 0,
        }
    }

    /// The momenta in a cell: the field of that name, or `dims` if it is 0.
    pub fn momenta(&self) -> usize {
        if self.momenta == 0 { self.dims } else { self.momenta }
    }

    /// The values in a cell: density, the momenta, total energy, then the scalars.
    pub fn variables(&self) -> usize {
        self.momenta().saturating_add(2).saturating_add(self.scalars)
    }

    /// How many cells the stencil reaches beyond a side: the ghost width that
    /// [`Boundary::Host`] needs.
    pub fn ghosts(&self) -> usize {
        self.order.div_ceil(2)
    }

    /// The cells along all three axes, with 1 for an axis that is not used.
    pub(crate) fn extent(&self) -> [usize; 3] {
        core::array::from_fn(|axis| if axis < self.dims { self.cells[axis] } else { 1 })
    }

    /// Every side in use, as `(axis, side, boundary)`.
    pub(crate) fn sides(&self) -> impl Iterator<Item = (usize, usize, &Boundary)> {
        let axes = self.boundary.iter().enumerate().take(self.dims);
        axes.flat_map(|(axis, [low, high])| [(axis, 0, low), (axis, 1, high)])
    }

    /// Whether gravity, or the centrifugal force, may push the gas against the sides of an axis.
    pub(crate) fn has_weight_along(&self, axis: usize) -> bool {
        let tilted = self.grid == Grid::Curvilinear && self.has_gravity();
        let pushes = self.gravity[axis] != 0.0 || tilted || self.keeps(Flags::GRAVITY_FIELD);
        // The smallest build has no room for the ghost cells that bear a weight.
        cfg!(any(feature = "atmospheres", feature = "grids")) && (pushes || self.swirls_along(axis))
    }

    pub(crate) fn has_gravity(&self) -> bool {
        self.gravity[..self.momenta()].iter().any(|&component| component != 0.0)
            || self.keeps(Flags::GRAVITY_FIELD)
    }

    /// Whether the workspace keeps the field that one of these flags asks for.
    pub(crate) fn keeps(&self, flag: Flags) -> bool {
        cfg!(feature = "atmospheres") && self.flags.contains(flag)
    }
}
