//! The options that a [`Config`](super::Config) chooses among.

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
        /// Characteristic fields of the primitive variables. It works with any gas, and is the one
        /// to use with your own.
        ChPrim = (3, c"ch-prim"),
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
    /// Turn off the shock guard, which lowers the order at strong or slow shocks, and in gas that
    /// is too cold for its grid.
    NO_SHOCK_GUARD = 1 << 5;
    /// The passive scalars are all the species of a mixture, so keep the sum of their fractions
    /// at 1. It must be 1 in every state that you give, to within 1e-6.
    FRACTIONS_SUM_TO_ONE = 1 << 6;
    /// Keep room in the workspace for gravity that varies in space, which must then be set.
    GRAVITY_FIELD = 1 << 7;
    /// Keep room in the workspace for an equilibrium to hold.
    EQUILIBRIUM = 1 << 8;
    /// Use WENO only at faces where the flow is rough, and a much cheaper linear flux at the rest.
    HYBRID = 1 << 9;
    /// With the hybrid flux, keep room in the workspace for your own mask of rough cells, which must
    /// then be set.
    HOST_MASK = 1 << 10;
}
