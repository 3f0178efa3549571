//! Approximate Riemann solvers: the flux between two states.
//!
//! Each flux joins two terms that one function computes from either side, so mirrored states give
//! the mirrored flux exactly.

#[macro_use]
mod declare;
mod hll;
mod hllc;
mod low_mach;
mod rusanov;
mod speeds;

pub(crate) use speeds::{Estimate, Speeds};

use super::{Conserved, Gas, State};
use crate::simd::Real;

solvers! {
    /// HLL with Einfeldt's wave speeds.
    Hll = (0, c"hll") in hll,
    /// HLL with the contact restored: it holds contacts and shear layers.
    Hllc = (1, c"hllc") in hllc,
    /// Local Lax-Friedrichs: the most dissipative.
    Rusanov = (2, c"rusanov") in rusanov,
    /// HLLC with far less diffusion at low Mach numbers: it keeps slow vortices.
    LowMach = (3, c"low-mach") in low_mach,
}

/// What the rest of the scheme must know of a solver.
#[derive(Clone, Copy)]
pub(crate) struct Properties {
    /// The wave speeds that its flux takes.
    pub speeds: Estimate,
    /// Whether it adds no diffusion at a contact or a shear layer. CH-RI must then not disturb one,
    /// and the flux limiter cannot count on the solver to refill a cavity.
    pub keeps_contacts: bool,
}

/// A solver's formula.
pub(crate) trait Flux: Copy {
    /// The flux along the first axis, between the states on its left and right. Only the host's
    /// gas reads their internal `energies`.
    fn between<V: Real, const D: usize>(
        self,
        gas: &Gas,
        states: [State<V, D>; 2],
        energies: [V; 2],
        speeds: Speeds<V>,
    ) -> Conserved<V, D>;
}

/// Work that is compiled for each formula.
pub(crate) trait WithFormula {
    type Output;
    fn run(self, formula: impl Flux) -> Self::Output;
}
