//! What lies beyond the sides of the grid.

use core::array::from_fn;

use super::check::bad;
use super::{Config, Flags, Grid, MAX_VARIABLES};
use crate::choice::choices;
use crate::error::{Error, ErrorKind, Result, require};
use crate::physics::{Fault, RANGE, variable};

/// What lies beyond one side of the grid.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Boundary {
    /// The edge cell, repeated. Under gravity, it is continued as a column at rest.
    Outflow,
    /// The cells at the other end of the axis, which must be periodic too.
    Periodic,
    /// A reflecting wall on the outer face of the edge cell.
    Wall,
    /// A fixed state; see [`Boundary::inflow`].
    Inflow(Inflow),
    /// The ghost cells of the host's own array.
    Host,
    /// Whatever the callback given to [`Solver::on_boundary`](crate::Solver::on_boundary) writes.
    Callback,
    /// The axis or centre of a [`Symmetry`](super::Symmetry), on a side at a radius of 0.
    Axis,
    /// An opening with a given static pressure beyond it. Gas that flows back in has that as its
    /// total pressure.
    Outlet {
        /// The static pressure.
        pressure: f64,
    },
    /// An opening fed at a given total pressure and temperature; see [`Boundary::inlet`].
    Inlet(Inlet),
    /// A free stream, into which waves and wakes leave; see [`Boundary::far_field`].
    FarField(Inflow),
}

choices! {
    /// What lies beyond one side of the grid.
    pub enum BoundaryKind: "BOUNDARY_" = Outflow {
        /// The edge cell, repeated. Under gravity, it is continued as a column at rest.
        Outflow = (0, c"outflow"),
        /// The cells at the other end of the axis, which must be periodic too.
        Periodic = (1, c"periodic"),
        /// A reflecting wall on the outer face of the edge cell.
        Wall = (2, c"wall"),
        /// The side's fixed `state`.
        Inflow = (3, c"inflow"),
        /// The ghost cells of your own array.
        Host = (4, c"host"),
        /// Whatever `config.boundary_callback` writes.
        Callback = (5, c"callback"),
        /// The axis or centre of a symmetry, on a side at a radius of 0.
        Axis = (6, c"axis"),
        /// An opening with the static pressure `state[0]` beyond it.
        Outlet = (7, c"outlet"),
        /// An opening fed at the total pressure `state[0]` and the total temperature `state[1]`, as
        /// `(p + p_inf) / rho`. The next three values are the flow's direction, or zeros for the
        /// side's normal. The scalars' mass fractions start at `state[5]`.
        Inlet = (8, c"inlet"),
        /// A free stream of the side's `state`, into which waves and wakes leave.
        FarField = (9, c"far-field"),
    }
}

/// The boundary that C describes by a kind and a state.
pub fn boundary_of_kind(kind: BoundaryKind, state: &[f64; MAX_VARIABLES]) -> Boundary {
    match kind {
        BoundaryKind::Outflow => Boundary::Outflow,
        BoundaryKind::Periodic => Boundary::Periodic,
        BoundaryKind::Wall => Boundary::Wall,
        BoundaryKind::Inflow => Boundary::inflow(state),
        BoundaryKind::Host => Boundary::Host,
        BoundaryKind::Callback => Boundary::Callback,
        BoundaryKind::Axis => Boundary::Axis,
        BoundaryKind::Outlet => Boundary::Outlet { pressure: state[0] },
        BoundaryKind::Inlet => Boundary::inlet(state[0], state[1], &state[2..5], &state[5..]),
        BoundaryKind::FarField => Boundary::far_field(state),
    }
}

impl Boundary {
    /// A fixed inflow of the given conserved variables. Those left out are zero.
    pub fn inflow(conserved: &[f64]) -> Self {
        Self::Inflow(Inflow(padded(conserved)))
    }

    /// An inlet from a reservoir at rest. The flow inside sets its speed, up to Mach 1.
    ///
    /// The temperature is `(p + p_inf) / rho`: for an ideal gas, the gas constant times the
    /// temperature in kelvin. The `direction` may have any length, and is the side's normal if it is
    /// empty or zero. The scalars' mass `fractions` that are left out are zero.
    ///
    /// ```
    /// # use aweno_core::*;
    /// let mut config = Config::new([100, 20], [0.01, 0.01]);
    /// // Air at 1.2 bar and 300 K flows along a duct, into 1 bar.
    /// let inlet = Boundary::inlet(1.2e5, 287.0 * 300.0, &[], &[]);
    /// config.boundary[0] = [inlet, Boundary::Outlet { pressure: 1e5 }];
    /// config.boundary[1] = [Boundary::Wall; 2];
    /// config.check()?;
    /// # Ok::<(), Error>(())
    /// ```
    pub fn inlet(
        total_pressure: f64,
        total_temperature: f64,
        direction: &[f64],
        fractions: &[f64],
    ) -> Self {
        let (direction, fractions) = (padded(direction), padded(fractions));
        Self::Inlet(Inlet { total_pressure, total_temperature, direction, fractions })
    }

    /// A far field whose free stream has the given conserved variables. Those left out are zero.
    pub fn far_field(conserved: &[f64]) -> Self {
        Self::FarField(Inflow(padded(conserved)))
    }

    /// Whether its ghost cells depend on the side's normal. A callback's arrive set for a wall, and
    /// an outflow's need it if the gas has weight.
    pub(crate) fn has_shape(&self, has_weight: bool) -> bool {
        match self {
            Self::Outflow => has_weight,
            _ => self.is_open() || matches!(self, Self::Wall | Self::Callback),
        }
    }

    fn is_open(&self) -> bool {
        matches!(self, Self::Outlet { .. } | Self::Inlet(_) | Self::FarField(_))
    }
}

fn padded<const N: usize>(values: &[f64]) -> [f64; N] {
    from_fn(|n| values.get(n).copied().unwrap_or(0.0))
}

/// The state of a [`Boundary::Inflow`] or a [`Boundary::FarField`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inflow([f64; MAX_VARIABLES]);

impl Inflow {
    /// The conserved variables, padded with zeros.
    pub fn conserved(&self) -> &[f64] {
        &self.0
    }
}

/// The values of a [`Boundary::inlet`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Inlet {
    /// The pressure of the gas at rest.
    pub total_pressure: f64,
    /// Its `(p + p_inf) / rho`.
    pub total_temperature: f64,
    /// The direction of the flow, or zeros for the side's normal.
    pub direction: [f64; 3],
    /// The scalars' mass fractions.
    pub fractions: [f64; MAX_VARIABLES - 5],
}

impl Inlet {
    pub(crate) const MUST_ENTER: &str = "its direction must point into the grid";

    /// Its direction in so many components, with a largest component of 1, unless it has none.
    pub(crate) fn heading(&self, momenta: usize) -> Option<[f64; 3]> {
        let direction: [f64; 3] = padded(&self.direction[..momenta]);
        let largest = direction.iter().fold(0.0, |largest, x| x.abs().max(largest));
        (largest > 0.0).then(|| direction.map(|x| x / largest))
    }
}

impl Config {
    pub(super) fn check_side(&self, axis: usize, side: usize, boundary: &Boundary) -> Result<()> {
        let result = match boundary {
            _ if boundary.is_open() && !cfg!(feature = "open-sides") => {
                let why = "this build of the library leaves out outlets, inlets and far fields";
                Err(Error::new(ErrorKind::Unsupported, "config.boundary", "open", why))
            }
            Boundary::Periodic => require(
                self.boundary[axis][1 - side] == Boundary::Periodic,
                bad("config.boundary", "periodic", "the opposite side must be periodic too"),
            ),
            Boundary::Inflow(stream) | Boundary::FarField(stream) => {
                let state = &stream.conserved()[..self.variables()];
                let fault = self.gas().fault(self.momenta(), state);
                fault.map_or(
                    self.check_fractions(
                        &state[variable::flow_count(self.momenta())..],
                        state[variable::DENSITY],
                    ),
                    |fault| Err(fault.error(ErrorKind::BadConfig, "config.boundary")),
                )
            }
            Boundary::Outlet { pressure } => self.check_pressure(*pressure),
            Boundary::Inlet(inlet) => self.check_inlet(axis, side, inlet),
            _ => Ok(()),
        };
        result
            .and(self.check_radial_side(axis, side))
            .map_err(|error| error.index(axis).index(side))
    }

    /// Checks that masses make up the `whole`, if the flags say that they must.
    fn check_fractions(&self, masses: &[f64], whole: f64) -> Result<()> {
        match Fault::of_mixture(self.precision, masses, whole) {
            Some(fault) if self.flags.contains(Flags::FRACTIONS_SUM_TO_ONE) => {
                Err(fault.error(ErrorKind::BadConfig, "config.boundary"))
            }
            _ => Ok(()),
        }
    }

    fn check_pressure(&self, pressure: f64) -> Result<()> {
        let why = "its pressure, plus any p_inf, must be from 1e-100 to 1e100";
        require(RANGE.contains(&(pressure + self.p_inf)), bad("config.boundary", pressure, why))
    }

    fn check_inlet(&self, axis: usize, side: usize, inlet: &Inlet) -> Result<()> {
        self.check_pressure(inlet.total_pressure)?;
        let density = (inlet.total_pressure + self.p_inf) / inlet.total_temperature;
        let why = "its total temperature must be positive, and give a density from 1e-100 to 1e100";
        require(RANGE.contains(&density), bad("config.boundary", inlet.total_temperature, why))?;
        for &value in
            inlet.direction[..self.momenta()].iter().chain(&inlet.fractions[..self.scalars])
        {
            let why = "its direction and mass fractions must be finite";
            require(value.is_finite(), bad("config.boundary", value, why))?;
        }
        self.check_fractions(&inlet.fractions[..self.scalars], 1.0)?;
        // A curvilinear grid's normals are not known yet.
        let heading = inlet.heading(self.momenta()).filter(|_| self.grid != Grid::Curvilinear);
        let enters = heading.is_none_or(|heading| heading[axis] * [1.0, -1.0][side] > 0.0);
        require(enters, bad("config.boundary", "inlet", Inlet::MUST_ENTER))
    }
}
