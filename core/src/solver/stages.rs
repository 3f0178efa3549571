//! One Runge-Kutta stage at a time, for hosts that exchange halos.

use super::Solver;
use super::arguments::check_step;
use crate::error::{Error, ErrorKind, Result, require};
use crate::host::{View, ViewMut};
use crate::sweep::Checks;

/// A stage of a step of `dt` from `t`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Position {
    t: f64,
    dt: f64,
    stage: usize,
}

/// How far the step in hand has come.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Progress {
    Idle,
    /// This stage is next.
    Before(Position),
    /// This stage has read its halos.
    Read(Position),
}

impl Progress {
    /// Notes that the workspace no longer holds the halos of a stage.
    pub fn forget_halos(&mut self) {
        if let Self::Read(position) = *self {
            *self = Self::Before(position);
        }
    }
}

impl Solver<'_> {
    /// Runs one stage of a step of `dt` from `t`, in place. Stages count from 0 up to
    /// [`Stepper::stages`](crate::Stepper::stages), and all of a step's take the same `t` and `dt`.
    ///
    /// Stage 0 starts a new step, and forgets the one in hand.
    ///
    /// Between stages the host may refresh its ghost cells. If the stage fails on anything but its
    /// arguments, `u` is back at the start of the step.
    pub fn stage(&mut self, u: &mut ViewMut<'_>, t: f64, dt: f64, stage: usize) -> Result<()> {
        let position = self.begin_stage(u, Position { t, dt, stage })?;
        if let Err(error) = self.read(u, position) {
            return Err(self.fail(u, error));
        }
        self.stage_update(u)
    }

    /// The first half of [`stage`](Self::stage): copies the ghost cells into the workspace.
    ///
    /// Threads on blocks of one array call this, meet at a barrier, call
    /// [`stage_update`](Self::stage_update) and meet again. It never writes `u`, so after a
    /// failure every block calls [`undo`](Self::undo).
    pub fn stage_read(&mut self, u: &View<'_>, t: f64, dt: f64, stage: usize) -> Result<()> {
        let position = self.begin_stage(u, Position { t, dt, stage })?;
        self.read(u, position)
    }

    /// The second half of [`stage`](Self::stage): updates the block's own cells, and reads no
    /// others.
    pub fn stage_update(&mut self, u: &mut ViewMut<'_>) -> Result<()> {
        self.clear_report();
        let Progress::Read(position) = self.progress else {
            let why = "it must follow the read of a stage, with no other call between";
            return Err(Error::new(ErrorKind::Sequence, "call", "stage_update", why));
        };
        self.check_state_array(u)?;
        self.sweeps.check_saved_form(u)?;
        self.sweeps.report = self.step_report;
        let result = self.update(u, position, position.stage == 0);
        let result = self.end_stage(u, position, result);
        self.step_report = self.report();
        result
    }

    /// Puts `u` back to the start of the step that [`step`](Self::step) or stage 0 last began,
    /// finished or not. A block calls it when the step has failed on another block. It does nothing
    /// if the step is already undone, or after [`advance`](Self::advance).
    pub fn undo(&mut self, u: &mut ViewMut<'_>) -> Result<()> {
        self.clear_report();
        self.undo_step(u)
    }

    fn undo_step(&mut self, u: &mut ViewMut<'_>) -> Result<()> {
        self.check_state_array(u)?;
        self.sweeps.check_saved_form(u)?;
        self.sweeps.undo(u);
        self.forget_step();
        Ok(())
    }

    /// Runs a stage whose halos are read.
    fn update(
        &mut self,
        u: &mut ViewMut<'_>,
        position: Position,
        checks_input: bool,
    ) -> Result<()> {
        let (Position { t, dt, stage }, stepper) = (position, self.config().stepper);
        let euler_dt = dt / f64::from(stepper.ssp_coefficient());
        let row = stepper.table()[stage];
        let next = stepper.table().get(stage + 1).map_or(1.0, |next| next.time);
        let checks = Checks { input: checks_input, gas: stage + 1 == stepper.stages() };
        let elapsed = [row.time * dt, next * dt];
        self.sweeps.stage(u, row.time_in(t, dt), euler_dt, row.blend, elapsed, checks)
    }

    /// Moves on from a stage or, if it has failed, undoes the step.
    fn end_stage(
        &mut self,
        u: &mut ViewMut<'_>,
        position: Position,
        result: Result<()>,
    ) -> Result<()> {
        result.map_err(|error| self.fail(u, error))?;
        let (Position { dt, stage, .. }, stepper) = (position, self.config().stepper);
        self.progress = Progress::Before(Position { stage: stage + 1, ..position });
        if stage + 1 == stepper.stages() {
            self.progress = Progress::Idle;
            self.sweeps.report.steps += 1;
            self.sweeps.report.dt = dt;
        }
        Ok(())
    }

    /// Runs a whole step, whose arguments are checked, with the halo callback before each stage.
    /// With `halos_read`, the workspace already holds those of the first.
    ///
    /// If it fails on any block it is undone on all, and they must meet before any goes on.
    pub(super) fn run_stages(
        &mut self,
        u: &mut ViewMut<'_>,
        t: f64,
        dt: f64,
        halos_read: bool,
    ) -> Result<()> {
        self.forget_step();
        for (stage, row) in self.config().stepper.table().iter().enumerate() {
            if stage > 0 || !halos_read {
                let read = self.renew_halos(u, row.time_in(t, dt), stage);
                self.meet(read).map_err(|error| self.fail(u, error))?;
            }
            // The caller has checked the state, but a halo callback could have changed it since.
            let checks_input = stage == 0 && self.sweeps.callbacks.halo.is_some();
            let position = Position { t, dt, stage };
            let updated = self.update(u, position, checks_input);
            let updated = self.meet(updated);
            self.end_stage(u, position, updated)?;
        }
        Ok(())
    }

    /// Has the host refresh its ghost cells, and reads the halos.
    pub(super) fn renew_halos(&mut self, u: &mut ViewMut<'_>, t: f64, stage: usize) -> Result<()> {
        self.progress.forget_halos();
        if let Some(halo) = &mut self.sweeps.callbacks.halo {
            halo(u, t).map_err(|code| Error::callback("halo callback", code))?;
            self.sweeps.gas().set_answered(false);
            // Safe code can swap the view that it is lent for another.
            self.check_input(u, t)?;
        }
        self.read_halos(u, t, stage)
    }

    /// Ends the step in hand, so that nothing is left to undo.
    pub(super) fn forget_step(&mut self) {
        self.progress = Progress::Idle;
        self.sweeps.saved = 0;
    }

    /// Checks a stage's arguments. Only once they pass does stage 0 give up the step in hand.
    fn begin_stage(&mut self, u: &View<'_>, position: Position) -> Result<Position> {
        let Position { t, dt, stage } = position;
        self.clear_report();
        self.check_can_step()?;
        self.check_input(u, t)?;
        check_step(t, dt)?;
        let stages = self.config().stepper.stages();
        let why = "counts from 0, so must be below";
        require(
            stage < stages,
            Error::new(ErrorKind::BadArgument, "stage", stage, why).bound(stages),
        )?;
        let next = [Progress::Before(position), Progress::Read(position)].contains(&self.progress);
        let why = "must follow the stage before it, with the same t and dt";
        require(stage == 0 || next, Error::new(ErrorKind::Sequence, "stage", stage, why))?;
        if stage == 0 {
            // The sweep finds a bad state too, but only after it has overwritten the last good one.
            if matches!(self.progress, Progress::Before(old) | Progress::Read(old) if old.stage > 0)
            {
                self.sweeps.check_state(u)?;
            }
            self.forget_step();
            self.step_report = self.report();
        }
        self.sweeps.check_saved_form(u)?;
        self.sweeps.report = self.step_report;
        Ok(position)
    }

    fn read(&mut self, u: &View<'_>, position: Position) -> Result<()> {
        self.progress = Progress::Before(position);
        let row = self.config().stepper.table()[position.stage];
        self.read_halos(u, row.time_in(position.t, position.dt), position.stage)?;
        self.progress = Progress::Read(position);
        Ok(())
    }

    /// Undoes the step, and returns the error to report. Bad input spoils its neighbours' results
    /// before the sweep reaches it, so it is looked for here and takes the blame.
    fn fail(&mut self, u: &mut ViewMut<'_>, error: Error) -> Error {
        if let Err(swapped) = self.undo_step(u) {
            return swapped;
        }
        self.sweeps.check_state(u).err().unwrap_or(error)
    }
}
