//! Schemes that suit a kind of flow.

use super::{Config, Flags, Lcd, Stepper, Weights};
use crate::choice::choices;
use crate::physics::riemann::Riemann;

choices! {
    /// A scheme that suits a kind of flow.
    pub enum Preset: "PRESET_" {
        /// The scheme of Wu and Shu's paper: order 5, with its epsilon and wave speeds, and no shock
        /// guard.
        Paper = (0, c"paper"),
        /// Blasts, bow shocks and jets: order 5, WENO-Z, HLL and the hybrid flux.
        StrongShocks = (1, c"strong-shocks"),
        /// Turbulence, shear layers and mixing: order 5, WENO-Z and HLLC.
        Turbulence = (2, c"turbulence"),
        /// Sound and other waves, with no shocks: order 9, WENO-Z, HLLC, the hybrid flux, and
        /// SSP-RK(10,4) at CFL 2.4.
        SmoothWaves = (3, c"smooth-waves"),
        /// Flow far slower than sound: order 5, WENO-Z and the low-Mach Riemann solver.
        LowMach = (4, c"low-mach"),
    }
}

impl Config {
    /// Sets the scheme: the order, decomposition, weights, epsilon, Riemann solver, stepper, CFL number,
    /// limiters, shock guard and hybrid flux. The grid, the gas, the sides, the scalars and the precision
    /// stay as they are, and so does the hybrid flux if it has the host's mask.
    /// The decomposition is CH-RI, or CH-PRIM if [`gas_callback`](Self::gas_callback) is already set.
    ///
    /// The order decides the [ghost width](Self::ghosts), so call this before you size your arrays.
    ///
    /// ```
    /// use aweno_core::{Config, Preset, Riemann};
    ///
    /// let mut config = Config::new([200, 100], [0.01, 0.01]);
    /// config.apply_preset(Preset::Turbulence);
    /// assert_eq!(config.riemann, Riemann::Hllc);
    /// ```
    pub fn apply_preset(&mut self, preset: Preset) {
        let paper = Flags::ABSOLUTE_EPSILON | Flags::TWO_RAREFACTION | Flags::NO_SHOCK_GUARD;
        (self.order, self.weights, self.riemann) = match preset {
            Preset::Paper => (5, Weights::Js, Riemann::Hll),
            Preset::StrongShocks => (5, Weights::Z, Riemann::Hll),
            Preset::Turbulence => (5, Weights::Z, Riemann::Hllc),
            Preset::SmoothWaves => (9, Weights::Z, Riemann::Hllc),
            Preset::LowMach => (5, Weights::Z, Riemann::LowMach),
        };
        (self.stepper, self.cfl) = match preset {
            Preset::SmoothWaves => (Stepper::SspRk104, 2.4),
            _ => (Stepper::SspRk33, Self::CFL),
        };
        self.lcd = if self.gas_callback { Lcd::ChPrim } else { Lcd::ChRi };
        self.epsilon = Self::EPSILON;
        self.flags.remove(Flags::NO_INTERPOLATION_LIMITER | Flags::NO_FLUX_LIMITER);
        self.flags.set(paper, preset == Preset::Paper);
        if cfg!(feature = "hybrid") && !self.flags.contains(Flags::HOST_MASK) {
            self.flags
                .set(Flags::HYBRID, matches!(preset, Preset::StrongShocks | Preset::SmoothWaves));
        }
    }
}
