//! Whole steps, and the loop that chooses their size.

use super::Solver;
use super::arguments::{check_moves, check_step};
use super::clock::Clock;
use crate::config::{Boundary, MAX_VARIABLES};
use crate::error::{Error, ErrorKind, Result, require};
use crate::host::{View, ViewMut};

/// The limiters need at most this many halvings of the CFL step.
const USUAL_RETRIES: u32 = 4;

impl Solver<'_> {
    /// Takes one step of `dt` from `t`, in place. If it fails, `u` is as it was.
    pub fn step(&mut self, u: &mut ViewMut<'_>, t: f64, dt: f64) -> Result<()> {
        self.clear_report();
        self.check_whole_steps(u, t)?;
        check_step(t, dt)?;
        self.sweeps.check_state(u)?;
        self.run_stages(u, t, dt, false)
    }

    /// Steps from `*t` to exactly `t_end`, at the CFL time step. A step that fails is halved and
    /// tried again, up to [`Config::max_retries`](crate::Config::max_retries) times. Steps that
    /// could never get there are an error, unless a step limit or a callback can end the run.
    ///
    /// After an error, `u` and `*t` are those of the last good step.
    pub fn advance(&mut self, u: &mut ViewMut<'_>, t: &mut f64, t_end: f64) -> Result<()> {
        self.clear_report();
        self.check_whole_steps(u, *t)?;
        let mut clock = Clock::new(*t, t_end)?;
        self.sweeps.check_state(u)?;
        if !clock.is_running() {
            self.forget_step();
        }
        while clock.is_running() {
            self.check_step_limit()?;
            self.renew_halos(u, *t).inspect_err(|_| self.forget_step())?;
            let wanted = clock.fit(self.sweeps.time_step(u)?);
            let dt = self.step_with_retries(u, *t, wanted)?;
            self.forget_step();
            let open_ended = clock.is_hopeless(wanted) && self.can_end_early();
            clock.tick(dt);
            *t = clock.now();
            if !open_ended {
                clock.check_progress(dt)?;
            }
        }
        Ok(())
    }

    /// Returns the size of the step that succeeded. The first try uses the time step's halos.
    fn step_with_retries(&mut self, u: &mut ViewMut<'_>, t: f64, mut dt: f64) -> Result<f64> {
        let mut retries = 0;
        loop {
            check_moves(t, dt)?;
            match self.run_stages(u, t, dt, retries == 0) {
                Err(error) if self.is_worth_retrying(u, &error, retries) => {
                    retries += 1;
                    self.sweeps.report.retries += 1;
                    dt /= 2.0;
                }
                result => return result.map(|()| dt),
            }
        }
    }

    /// Once a source has used up a cell's heat, a short enough step succeeds only because
    /// round-off swallows the source. The run would creep on for ever.
    fn is_worth_retrying(&self, u: &View<'_>, error: &Error, retries: u32) -> bool {
        let config = self.config();
        let is_exhausted = |cell: [i64; 3]| {
            let (cell, values) = (cell.map(|index| index as isize), &mut [0.0; MAX_VARIABLES]);
            let cell = u.strided_with_ghosts().cell(cell, values);
            !cell.is_empty() && config.gas().has_lost_its_heat(config.dims, cell)
        };
        error.kind() == ErrorKind::StepFailed
            && retries < config.max_retries
            && !(retries >= USUAL_RETRIES && error.cell().is_some_and(is_exhausted))
    }

    fn check_step_limit(&self) -> Result<()> {
        let Some(limit) = self.config().max_steps else { return Ok(()) };
        let why = "reached before t_end";
        let error = Error::new(ErrorKind::StepLimit, "config.max_steps", limit, why);
        require(self.report().steps < limit, error)
    }

    /// Whether anything but the end time can end a run.
    fn can_end_early(&self) -> bool {
        let (config, callbacks) = (self.config(), &self.sweeps.callbacks);
        config.max_steps.is_some()
            || callbacks.source.is_some()
            || callbacks.halo.is_some()
            || config.sides().any(|(.., boundary)| *boundary == Boundary::Callback)
    }
}
