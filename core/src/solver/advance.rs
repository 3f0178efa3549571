//! Whole steps, and the loop that chooses their size.

use super::Solver;
use super::arguments::{check_moves, check_step};
use super::blocks::{Limits, Request};
use super::clock::{Clock, check_end, too_stiff};
use super::step_size::Allowed;
use crate::config::MAX_VARIABLES;
use crate::error::{Error, ErrorKind, Result, require};
use crate::host::{View, ViewMut};

/// The limiters need at most this many halvings of the CFL step.
const USUAL_RETRIES: u32 = 4;

impl Solver<'_> {
    /// Takes one step of `dt` from `t`, in place. If it fails, `u` is as it was.
    pub fn step(&mut self, u: &mut ViewMut<'_>, t: f64, dt: f64) -> Result<()> {
        self.open(u, Request::Step { t, dt })?;
        self.run_stages(u, t, dt, false).or_else(|error| self.meet(Err(error)))
    }

    /// Steps from `*t` to exactly `t_end`, at the [`time_step`](Self::time_step). A step that fails
    /// is halved and tried again, up to [`Config::max_retries`](crate::Config::max_retries) times.
    ///
    /// Steps that could never get there are an error, unless a step limit or a callback can end the
    /// run. So is a source that is too stiff to get there, unless there is a step limit.
    ///
    /// After an error, `u` and `*t` are those of the last good step.
    pub fn advance(&mut self, u: &mut ViewMut<'_>, t: &mut f64, t_end: f64) -> Result<()> {
        let limits = self.open(u, Request::Advance { t: *t, t_end })?;
        let (mut clock, mut is_set_by_source) = (Clock::new(*t, t_end), false);
        if !clock.is_running() {
            self.forget_step();
        }
        while clock.is_running() {
            self.check_step_limit(limits, is_set_by_source)?;
            let allowed = self.common_step(u, *t).inspect_err(|_| self.forget_step())?;
            is_set_by_source = allowed.is_set_by_source();
            require(!allowed.is_stiff() || *t + allowed.dt > *t, too_stiff(allowed.dt))?;
            let wanted = clock.fit(allowed.dt);
            let dt = self.step_with_retries(u, *t, wanted, limits)?;
            self.forget_step();
            let open_ended = clock.is_hopeless(wanted) && limits.can_end_early;
            clock.tick(dt);
            *t = clock.now();
            if limits.max_steps.is_none() {
                clock.check_stiffness(allowed)?;
            }
            if !open_ended {
                clock.check_progress(dt)?;
            }
        }
        Ok(())
    }

    /// Checks a call's arguments and state, on every block.
    fn open(&mut self, u: &View<'_>, request: Request) -> Result<Limits> {
        self.clear_report();
        let checked = self.check_request(u, request);
        self.open_together(u, request, checked)
    }

    fn check_request(&mut self, u: &View<'_>, request: Request) -> Result<()> {
        let (Request::Step { t, .. } | Request::Advance { t, .. }) = request;
        self.check_whole_steps(u, t)?;
        match request {
            Request::Step { dt, .. } => check_step(t, dt),
            Request::Advance { t_end, .. } => check_end(t, t_end),
        }?;
        self.sweeps.check_state(u)
    }

    /// Reads the halos for the time `t`, and finds the step that every block allows.
    fn common_step(&mut self, u: &mut ViewMut<'_>, t: f64) -> Result<Allowed> {
        let own = self.renew_halos(u, t, 0).and_then(|()| self.allowed_step(u, t));
        let mut steps = own.map_or([0.0; 2], |own| [own.dt, own.without_source]);
        self.vote(own.map(drop), &mut steps)?;
        Ok(Allowed { dt: steps[0], without_source: steps[1] })
    }

    /// Returns the size of the step that succeeded. The first try uses the time step's halos.
    fn step_with_retries(
        &mut self,
        u: &mut ViewMut<'_>,
        t: f64,
        mut dt: f64,
        limits: Limits,
    ) -> Result<f64> {
        let mut retries = 0;
        loop {
            check_moves(t, dt)?;
            let Err(error) = self.run_stages(u, t, dt, retries == 0) else { return Ok(dt) };
            let retry = retries < limits.max_retries && self.is_worth_retrying(u, &error, retries);
            self.meet(require(retry, error))?;
            retries += 1;
            self.sweeps.report.retries += 1;
            dt /= 2.0;
        }
    }

    /// Once a source has used up a cell's heat, a short enough step succeeds only because
    /// round-off swallows the source. The run would creep on for ever.
    fn is_worth_retrying(&self, u: &View<'_>, error: &Error, retries: u32) -> bool {
        let config = self.config();
        let is_exhausted = |cell: [i64; 3]| {
            let (cell, values) = (cell.map(|index| index as isize), &mut [0.0; MAX_VARIABLES]);
            let gas = config.gas();
            let cell = u
                .state(u.with_ghosts(), &gas, config.momenta())
                .asking(self.sweeps.gas())
                .cell(cell, values);
            !cell.is_empty() && gas.has_lost_its_heat(config.momenta(), cell)
        };
        error.kind() == ErrorKind::StepFailed
            && !(retries >= USUAL_RETRIES && error.cell().is_some_and(is_exhausted))
    }

    fn check_step_limit(&self, limits: Limits, is_set_by_source: bool) -> Result<()> {
        let Some(limit) = limits.max_steps else { return Ok(()) };
        let why = if is_set_by_source {
            "reached before t_end: the source is too stiff for longer steps"
        } else {
            "reached before t_end"
        };
        let error = Error::new(ErrorKind::StepLimit, "config.max_steps", limit, why);
        require(self.report().steps < limit, error)
    }
}
