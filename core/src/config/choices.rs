//! The options that a [`Config`](super::Config) chooses among.

use super::MAX_VARIABLES;
use crate::choice::choices;

choices! {
    /// The local characteristic decomposition: the variables in which WENO interpolates.
    pub enum Lcd: "LCD_" = ChRi {
        /// Characteristic fields of the Riemann invariants, whose eigenmatrices are sparse.
        ChRi = (0, c"ch-ri"),
        /// Characteristic fields of the conserved variables: the classical choice.
        ChCon = (1, c"ch-con"),
        /// The conserved variables themselves. Cheapest, but it rings at contacts and shocks.
        CpCon = (2, c"cp-con"),
    }
}

choices! {
    /// The nonlinear WENO weights.
    pub enum Weights: "WEIGHTS_" = Js {
        /// Jiang and Shu's.
        Js = (0, c"js"),
        /// WENO-Z: less dissipative, and of full order at critical points.
        Z = (1, c"z"),
    }
}

choices! {
    /// The strong-stability-preserving Runge-Kutta method.
    pub enum Stepper: "STEPPER_" = SspRk33 {
        /// Three stages, third order.
        SspRk33 = (0, c"ssprk33"),
        /// Two stages, second order. From order 5 up it needs a CFL number below the default,
        /// from 0.45 down to 0.25 at order 11, or noise grows.
        SspRk22 = (1, c"ssprk22"),
        /// Ten stages, fourth order. It accepts six times the CFL number, and is stable up to 2.5
        /// at every order. Its workspace holds a second copy of the state.
        SspRk104 = (2, c"ssprk104"),
    }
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
    /// The axis or centre of a [`Symmetry`](super::Symmetry), on a side at a radius of 0.
    Axis,
}

choices! {
    /// What lies beyond one side of the grid.
    pub enum BoundaryKind: "BOUNDARY_" = Outflow {
        /// The edge cell, repeated.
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
    }
}

/// The boundary that C describes by a kind and a state.
pub fn boundary_of_kind(kind: BoundaryKind, state: &[f64]) -> Boundary {
    match kind {
        BoundaryKind::Outflow => Boundary::Outflow,
        BoundaryKind::Periodic => Boundary::Periodic,
        BoundaryKind::Wall => Boundary::Wall,
        BoundaryKind::Inflow => Boundary::inflow(state),
        BoundaryKind::Host => Boundary::Host,
        BoundaryKind::Callback => Boundary::Callback,
        BoundaryKind::Axis => Boundary::Axis,
    }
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

/// Declares the flags, and keeps their comments for the C header.
macro_rules! flags {
    ($($(#[doc = $about:literal])* $name:ident = $bits:expr;)*) => {
        bitflags::bitflags! {
            /// Departures from the default scheme.
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            pub struct Flags: u32 {
                $($(#[doc = $about])* const $name = $bits;)*
            }
        }

        /// Each flag's name, value and comment.
        pub const FLAG_DOCS: &[(&str, Flags, &str)] =
            &[$((stringify!($name), Flags::$name, concat!($($about, "\n"),*))),*];
    };
}

flags! {
    /// Use the paper's absolute epsilon, which ties the result to the units.
    ABSOLUTE_EPSILON = 1;
    /// Use the paper's two-rarefaction wave speeds in the flux limiter.
    TWO_RAREFACTION = 1 << 1;
    /// Turn off the positivity limiter on interpolated states.
    NO_INTERPOLATION_LIMITER = 1 << 2;
    /// Turn off the positivity limiter on fluxes, and with it the bounds on mass fractions.
    NO_FLUX_LIMITER = 1 << 3;
    /// Leave the copy of the state out of the workspace. The solver then cannot step.
    RHS_ONLY = 1 << 4;
}
