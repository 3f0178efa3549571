//! The checks that a call makes before it changes anything.

use super::Solver;
use crate::config::{Boundary, Flags};
use crate::error::{Error, ErrorKind, Result, require};
use crate::host::View;

impl Solver<'_> {
    pub(super) fn check_state_array(&self, u: &View<'_>) -> Result<()> {
        u.check_holds_states("u", self.config().extent(), self.config())?;
        self.check_gas_can_invert(u)?;
        u.check_outside("u", &self.sweeps.addresses)
    }

    /// Checks the time, and that `u` and the callbacks serve every side.
    pub(super) fn check_input(&self, u: &View<'_>, t: f64) -> Result<()> {
        let config = self.config();
        require(t.is_finite(), Error::new(ErrorKind::BadArgument, "t", t, "must be finite"))?;
        self.sweeps.check_grid()?;
        self.check_gravity_is_set()?;
        self.check_mask_is_set()?;
        self.check_gas_is_set()?;
        self.check_state_array(u)?;
        config.sides().try_for_each(|(axis, side, boundary)| match boundary {
            Boundary::Host => u.check_ghosts(axis, side, config.ghosts()),
            Boundary::Callback => {
                let why = "no boundary callback is set";
                let error = Error::new(ErrorKind::BadConfig, "config.boundary", "callback", why);
                require(self.sweeps.callbacks.boundary.is_some(), error.index(axis).index(side))
            }
            _ => Ok(()),
        })
    }

    pub(super) fn check_output(
        &self,
        name: &'static str,
        output: &View<'_>,
        cells: [usize; 3],
        u: &View<'_>,
    ) -> Result<()> {
        output.check_fits(name, cells, self.config().variables())?;
        output.check_outside(name, &self.sweeps.addresses)?;
        output.check_apart(name, u)
    }

    pub(super) fn check_can_step(&self) -> Result<()> {
        let why = "the workspace then has no room to step";
        let error = Error::new(ErrorKind::BadConfig, "config.flags", "RHS_ONLY", why);
        require(!self.config().flags.contains(Flags::RHS_ONLY), error)
    }

    /// Checks what `step` and `advance` need, which run every stage in one call.
    pub(super) fn check_whole_steps(&self, u: &View<'_>, t: f64) -> Result<()> {
        self.check_can_step()?;
        self.check_input(u, t)?;
        // Blocks that step together may be each other's ghost cells. They find that out together.
        if self.sweeps.callbacks.minimum.is_some() { Ok(()) } else { self.check_ghosts_renewed() }
    }

    pub(super) fn check_ghosts_renewed(&self) -> Result<()> {
        self.config().sides().try_for_each(|(axis, side, boundary)| {
            let why = "its ghost cells go stale after one stage: set a halo callback, or run \
                       the stages one by one";
            let error = Error::new(ErrorKind::BadConfig, "config.boundary", "host", why);
            let fresh = *boundary != Boundary::Host || self.sweeps.callbacks.halo.is_some();
            require(fresh, error.index(axis).index(side))
        })
    }
}

pub(super) fn check_step(t: f64, dt: f64) -> Result<()> {
    let error = Error::new(ErrorKind::BadArgument, "dt", dt, "must be positive and finite");
    require(dt > 0.0 && (t + dt).is_finite(), error)?;
    check_moves(t, dt)
}

pub(super) fn check_moves(t: f64, dt: f64) -> Result<()> {
    require(t + dt > t, Error::new(ErrorKind::StepTooSmall, "dt", dt, "is too small to move t"))
}
