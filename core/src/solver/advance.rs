//! Whole steps, and the loop that chooses their size.

use super::Solver;
use super::stages::{check_moves, check_step};
use crate::array::{View, ViewMut};
use crate::config::Boundary;
use crate::error::{Error, ErrorKind, Result, require};

impl Solver<'_> {
    /// Takes one step of `dt` from `t`, in place. If it fails, `u` is as it was.
    pub fn step(&mut self, u: &mut ViewMut<'_>, t: f64, dt: f64) -> Result<()> {
        self.begin_stepping(u, t)?;
        check_step(t, dt)?;
        self.run_stages(u, t, dt, false)
    }

    /// Steps from `*t` to exactly `t_end`, at the CFL time step. A step that fails is halved and
    /// tried again, up to [`Config::max_retries`](crate::Config::max_retries) times.
    ///
    /// After an error, `u` and `*t` are those of the last good step.
    pub fn advance(&mut self, u: &mut ViewMut<'_>, t: &mut f64, t_end: f64) -> Result<()> {
        self.begin_stepping(u, *t)?;
        let error =
            Error::new(ErrorKind::BadArgument, "t_end", t_end, "must be finite and not before t");
        require(t_end.is_finite() && t_end >= *t, error)?;
        self.sweeper.check_state(u)?;
        while *t < t_end {
            if let Some(limit) = self.config().max_steps {
                let error = Error::new(
                    ErrorKind::StepLimit,
                    "config.max_steps",
                    limit,
                    "reached before t_end",
                );
                require(self.report().steps < limit, error)?;
            }
            self.renew_halos(u, *t)?;
            let remaining = t_end - *t;
            let wanted = fit_to_end(self.sweeper.time_step(u)?, remaining);
            let dt = self.step_with_retries(u, *t, wanted)?;
            self.forget_step();
            *t = if dt == remaining { t_end } else { t_end.min(*t + dt) };
        }
        Ok(())
    }

    /// Returns the size of the step that succeeded. The first try uses the time step's halos.
    fn step_with_retries(&mut self, u: &mut ViewMut<'_>, t: f64, mut dt: f64) -> Result<f64> {
        let (mut retries, most) = (0, self.config().max_retries);
        loop {
            check_moves(t, dt)?;
            match self.run_stages(u, t, dt, retries == 0) {
                Err(error) if error.kind() == ErrorKind::StepFailed && retries < most => {
                    retries += 1;
                    self.sweeper.record.report.retries += 1;
                    dt /= 2.0;
                }
                result => return result.map(|()| dt),
            }
        }
    }

    fn begin_stepping(&mut self, u: &View<'_>, t: f64) -> Result<()> {
        self.forget_step();
        self.clear_report();
        self.check_can_step()?;
        self.check_input(u, t)?;
        self.config().sides().try_for_each(|(axis, side, boundary)| {
            let why = "its ghost cells go stale after one stage: set a halo callback, or run \
                       the stages one by one";
            let error = Error::new(ErrorKind::BadConfig, "config.boundary", "host", why);
            let fresh = *boundary != Boundary::Host || self.sweeper.callbacks.halo.is_some();
            require(fresh, error.index(axis).index(side))
        })
    }
}

/// The step to take when `allowed` is the largest. The last two share what is left, so that
/// neither is a sliver.
fn fit_to_end(allowed: f64, remaining: f64) -> f64 {
    if remaining <= allowed { remaining } else { allowed.min(remaining / 2.0) }
}
