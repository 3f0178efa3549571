//! The largest step that the waves, the host and the source allow.

use super::Solver;
use crate::error::Result;
use crate::host::View;

/// The most that `stiffness * h` may be for a stage's forward Euler step `h`. At 1 a relaxation
/// would just not overshoot; half is left for the fluxes.
const STIFFNESS_PER_EULER_STEP: f64 = 0.5;

/// A source is stiff once it shortens the step this many times.
const STIFF: f64 = 1e3;

#[derive(Clone, Copy)]
pub(super) struct Allowed {
    pub dt: f64,
    /// What `dt` would be with no source callback.
    pub without_source: f64,
}

impl Allowed {
    pub fn is_set_by_source(self) -> bool {
        self.dt < self.without_source
    }

    pub fn is_stiff(self) -> bool {
        self.dt * STIFF < self.without_source
    }
}

impl Solver<'_> {
    /// The step that this block allows. Its halos are read.
    pub(super) fn allowed_step(&mut self, u: &View<'_>, t: f64) -> Result<Allowed> {
        let without_source = self.sweeps.time_step(u)?;
        if self.sweeps.callbacks.source.is_none() {
            return Ok(Allowed { dt: without_source, without_source });
        }
        let (cfl, stepper) = (self.config().cfl, self.config().stepper);
        let share = cfl.min(STIFFNESS_PER_EULER_STEP * f64::from(stepper.ssp_coefficient()));
        // No stiffness up to this can shorten the step, however the quotients round.
        let harmless = share / without_source * (1.0 - 4.0 * f64::EPSILON);
        let stiffness = self.sweeps.stiffness(u, t, harmless)?;
        let dt = if stiffness > harmless { share / stiffness } else { without_source };
        Ok(Allowed { dt: dt.min(without_source), without_source })
    }
}
