//! The options that a [`Config`](super::Config) chooses among.

use super::MAX_VARIABLES;

/// The local characteristic decomposition: the variables in which WENO interpolates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lcd {
    /// Characteristic fields of the Riemann invariants, whose eigenmatrices are sparse.
    #[default]
    ChRi,
    /// Characteristic fields of the conserved variables: the classical choice.
    ChCon,
    /// The conserved variables themselves. Cheapest, but it rings at contacts and shocks.
    CpCon,
}

/// The nonlinear WENO weights.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Weights {
    /// Jiang and Shu's.
    #[default]
    Js,
    /// WENO-Z: less dissipative, and of full order at critical points.
    Z,
}

/// The approximate Riemann solver.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Riemann {
    /// HLL with Einfeldt's wave speeds.
    #[default]
    Hll,
    /// HLL with the contact restored: it holds contacts and shear layers.
    Hllc,
    /// Local Lax-Friedrichs: the most dissipative.
    Rusanov,
}

/// The strong-stability-preserving Runge-Kutta method.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stepper {
    /// Three stages, third order.
    #[default]
    SspRk33,
    /// Two stages, second order. From order 5 up it needs a CFL number below the default, from
    /// 0.45 down to 0.25 at order 11, or noise grows.
    SspRk22,
    /// Ten stages, fourth order. It accepts six times the CFL number, and is stable up to 2.5 at
    /// every order. Its workspace holds a second copy of the state.
    SspRk104,
}

/// What lies beyond one side of the grid.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[expect(clippy::large_enum_variant, reason = "there is no heap to box it on")]
pub enum Boundary {
    /// The edge cell, repeated.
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
}

impl Boundary {
    /// A fixed inflow of the given conserved variables. Those left out are zero.
    pub fn inflow(conserved: &[f64]) -> Self {
        let value = |variable| conserved.get(variable).copied().unwrap_or(0.0);
        Self::Inflow(Inflow(core::array::from_fn(value)))
    }
}

/// The state of a [`Boundary::Inflow`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inflow([f64; MAX_VARIABLES]);

impl Inflow {
    /// The conserved variables, padded with zeros.
    pub fn conserved(&self) -> &[f64] {
        &self.0
    }
}

bitflags::bitflags! {
    /// Departures from the default scheme.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Flags: u32 {
        /// Use the paper's absolute epsilon, which ties the result to the units.
        const ABSOLUTE_EPSILON = 1;
        /// Use the paper's two-rarefaction wave speeds in the flux limiter.
        const TWO_RAREFACTION = 1 << 1;
        /// Turn off the positivity limiter on interpolated states.
        const NO_INTERPOLATION_LIMITER = 1 << 2;
        /// Turn off the positivity limiter on fluxes, and with it the bounds on mass fractions.
        const NO_FLUX_LIMITER = 1 << 3;
        /// Leave the copy of the state out of the workspace. The solver then cannot step.
        const RHS_ONLY = 1 << 4;
    }
}
