//! Which configurations are valid.

use super::{Config, Flags, Lcd, MAX_VARIABLES, Weights};
use crate::error::{Error, ErrorKind, Result, require};
use crate::simd::{Available, Precision};

const MAX_CELLS_PER_AXIS: usize = i32::MAX as usize;
/// 128 TiB of state, or as much as leaves every byte offset in the workspace addressable.
const MAX_VALUES: u64 = if usize::BITS >= 64 { 1 << 44 } else { 1 << 24 };
const MAX_RETRIES: u32 = 64;
/// Far beyond any gas. It keeps the square of a sound speed within a double.
const MAX_GAMMA: u32 = 1_000_000;

pub(super) fn bad(
    field: &'static str,
    value: impl Into<crate::error::Value>,
    why: &'static str,
) -> Error {
    Error::new(ErrorKind::BadConfig, field, value, why)
}

pub(super) fn is_positive(value: f64) -> bool {
    value.is_normal() && value > 0.0
}

impl Config {
    /// Checks every field, and that this machine has the chosen back end.
    pub fn check(&self) -> Result<()> {
        self.check_scheme()?;
        self.check_cells()?;
        self.check_grid()?;
        self.check_stepping()?;
        let fields = self.flags & (Flags::GRAVITY_FIELD | Flags::EQUILIBRIUM);
        let why = "this build of the library leaves out fields of gravity, and equilibria";
        let unbuilt = Error::new(ErrorKind::Unsupported, "config.flags", self.flags.bits(), why);
        require(fields.is_empty() || self.keeps(fields), unbuilt)?;
        self.sides().try_for_each(|(axis, side, boundary)| self.check_side(axis, side, boundary))
    }

    /// Checks the fields that say what a cell holds.
    pub(crate) fn check_variables(&self) -> Result<()> {
        let dims = bad("config.dims", self.dims, "must be 1, 2 or 3");
        require((1..=3).contains(&self.dims), dims)?;
        let momenta = bad("config.momenta", self.momenta, "must be 0, or from config.dims to 3");
        require((self.dims..=3).contains(&self.momenta()), momenta)?;
        let most = MAX_VARIABLES - 5;
        let scalars = bad("config.scalars", self.scalars, "must be at most").bound(most);
        require(self.scalars <= most, scalars)
    }

    /// Checks the fields that do not depend on the grid, and returns the back end to run.
    pub(crate) fn check_scheme(&self) -> Result<Available> {
        self.check_variables()?;
        let built = [true, cfg!(feature = "2d"), cfg!(feature = "3d")];
        let why = "this build of the library leaves that dimension out";
        for (field, count) in [("config.dims", self.dims), ("config.momenta", self.momenta())] {
            require(built[count - 1], Error::new(ErrorKind::Unsupported, field, count, why))?;
        }
        let order = bad("config.order", self.order, "must be 3, 5, 7, 9 or 11");
        require(matches!(self.order, 3 | 5 | 7 | 9 | 11), order)?;
        self.check_kernel_is_built()?;
        let gamma = bad("config.gamma", self.gamma, "must be finite and above 1");
        require(self.gamma.is_finite() && self.gamma > 1.0, gamma)?;
        let gamma = bad("config.gamma", self.gamma, "must be at most").bound(MAX_GAMMA);
        require(self.gamma <= f64::from(MAX_GAMMA), gamma)?;
        let p_inf = bad("config.p_inf", self.p_inf, "must be finite and not negative");
        require(self.p_inf.is_finite() && self.p_inf >= 0.0, p_inf)?;
        self.check_gas()?;
        let constant =
            bad("config.gas_constant", self.gas_constant, "must be positive and finite, or 0");
        require(self.gas_constant == 0.0 || is_positive(self.gas_constant), constant)?;
        let epsilon = bad("config.epsilon", self.epsilon, "must be positive and finite");
        require(is_positive(self.epsilon), epsilon)?;
        let flags = bad("config.flags", self.flags.bits(), "has an unknown bit set");
        require(Flags::all().contains(self.flags), flags)?;
        self.check_hybrid()?;
        self.check_precision()?;
        let is_mixture = self.flags.contains(Flags::FRACTIONS_SUM_TO_ONE);
        let species = bad(
            "config.scalars",
            self.scalars,
            "must be at least 1 if their fractions are to sum to 1",
        );
        require(!is_mixture || self.scalars > 0, species)?;
        let why = "this machine does not have those instructions";
        let backend =
            Error::new(ErrorKind::Unsupported, "config.backend", self.backend.name(), why);
        self.backend.detect().ok_or(backend)
    }

    fn check_precision(&self) -> Result<()> {
        let why = "this build leaves it out";
        let unbuilt = Error::new(ErrorKind::Unsupported, "config.precision", "single", why);
        require(self.precision.is_single() || self.precision == Precision::Double, unbuilt)?;
        if !self.precision.is_single() || self.has_hosts_gas() {
            return Ok(());
        }
        // A power of 2 / (gamma - 1) multiplies the round-off by as much.
        let takes_powers = self.lcd == Lcd::ChRi || self.flags.contains(Flags::TWO_RAREFACTION);
        let why = "in single precision, one below 1.01 needs ch-prim (AWENO_LCD_CH_PRIM), and no TWO_RAREFACTION";
        require(self.gamma >= 1.01 || !takes_powers, bad("config.gamma", self.gamma, why))
    }

    fn check_hybrid(&self) -> Result<()> {
        let error = |kind, why| Error::new(kind, "config.flags", self.flags.bits(), why);
        let unbuilt = error(ErrorKind::Unsupported, "this build leaves out the hybrid flux");
        if !cfg!(feature = "hybrid") {
            return require(!self.flags.intersects(Flags::HYBRID | Flags::HOST_MASK), unbuilt);
        }
        let is_idle = self.flags.contains(Flags::HOST_MASK) && !self.flags.contains(Flags::HYBRID);
        require(!is_idle, error(ErrorKind::BadConfig, "HOST_MASK needs HYBRID"))
    }

    fn check_kernel_is_built(&self) -> Result<()> {
        let all = cfg!(feature = "all-schemes");
        let why = "this build of the library leaves that scheme out";
        let order = Error::new(ErrorKind::Unsupported, "config.order", self.order, why);
        require(all || self.order == 5, order)?;
        let weights = Error::new(ErrorKind::Unsupported, "config.weights", "Z", why);
        require(all || self.weights == Weights::Js, weights)
    }

    /// Checks the size of the grid. The variables are already checked.
    pub(crate) fn check_cells(&self) -> Result<()> {
        let mut values = self.variables() as u64;
        for (axis, &cells) in self.cells.iter().enumerate().take(self.dims) {
            let error = |kind, why| Error::new(kind, "config.cells", cells, why).index(axis);
            require(cells > 0, error(ErrorKind::BadConfig, "must be at least 1"))?;
            let too_long = error(ErrorKind::TooLarge, "must be at most").bound(MAX_CELLS_PER_AXIS);
            require(cells <= MAX_CELLS_PER_AXIS, too_long)?;
            values = values.saturating_mul(cells as u64);
            let why = "cells times variables must be at most";
            require(values <= MAX_VALUES, error(ErrorKind::TooLarge, why).bound(MAX_VALUES))?;
        }
        Ok(())
    }

    fn check_stepping(&self) -> Result<()> {
        let most = self.stepper.ssp_coefficient();
        let cfl = bad("config.cfl", self.cfl, "must be positive and, for this stepper, at most");
        require(self.cfl > 0.0 && self.cfl <= f64::from(most), cfl.bound(most))?;
        let retries = bad("config.max_retries", self.max_retries, "must be at most");
        require(self.max_retries <= MAX_RETRIES, retries.bound(MAX_RETRIES))?;
        if let Some(max_dt) = self.max_dt {
            require(max_dt > 0.0, bad("config.max_dt", max_dt, "must be positive"))?;
        }
        let mut axes = self.gravity.iter().enumerate().take(self.momenta());
        axes.try_for_each(|(axis, &gravity)| {
            require(
                gravity.is_finite(),
                bad("config.gravity", gravity, "must be finite").index(axis),
            )
        })
    }
}
