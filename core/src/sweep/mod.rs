//! Passes over the grid, from the host's cells to a time step, fluxes, du/dt or the next stage.
//!
//! This module decides only the order of the work, and where each value is kept. The formulas are
//! in [`scheme`](crate::scheme).

mod check;
mod halos;
mod march;
mod plan;
mod ring;
mod sinks;
mod workspace;

use crate::boundary::Caller;
use crate::config::{Config, Flags, Report};
use crate::error::{Error, ErrorKind, Result, require};
use crate::geometry::Metric;
use crate::host::{Callbacks, Strided, View, ViewMut};
use crate::scheme::Scheme;
use crate::scheme::blend::Blend;
use crate::scheme::limiter::EulerStep;
use crate::scratch::PrefetchQueue;
use crate::simd::{Available, Dispatch, Real};
use check::CheckState;
use halos::ReadHalos;
use march::March;
use plan::Plan;
use sinks::{Fluxes, Rate, Sink, Sources, Stage, Stiffest, TimeStep, Undo};
use workspace::Workspace;

/// What is fixed for a solver's life.
pub(crate) struct Setup {
    pub config: Config,
    backend: Available,
    scheme: Scheme,
    metric: Metric,
    plan: Plan,
    /// How many copies of the state the stepper keeps.
    copies: usize,
}

impl Setup {
    pub fn new(config: &Config, copies: usize) -> Result<Self> {
        config.check()?;
        let (scheme, metric, plan) = (Scheme::new(config), Metric::new(config), Plan::new(config));
        Ok(Self {
            config: config.clone(),
            backend: config.check_scheme()?,
            scheme,
            metric,
            plan,
            copies,
        })
    }

    /// The doubles of workspace that its sweeps need.
    pub fn doubles(&self) -> usize {
        Workspace::doubles(self)
    }

    fn dispatch<W: Dispatch>(&self, work: W) -> W::Output {
        self.backend.run(self.config.dims, work)
    }

    /// The step that the flux limiter keeps admissible, if it is on.
    fn limited_step(&self, dt: f64) -> Option<EulerStep> {
        EulerStep::new(dt, &self.metric)
            .filter(|_| !self.config.flags.contains(Flags::NO_FLUX_LIMITER))
    }
}

/// The sweeps of one solver, which has checked every argument.
pub(crate) struct Sweeps<'a> {
    pub setup: Setup,
    pub memory: &'a mut [f64],
    pub callbacks: Callbacks<'a>,
    pub report: Report,
    /// How many cells of the step's start are saved.
    pub saved: usize,
}

impl<'a> Sweeps<'a> {
    pub fn new(setup: Setup, memory: &'a mut [f64]) -> Self {
        let report = Report::new(setup.backend.get());
        Self { setup, memory, callbacks: Callbacks::default(), report, saved: 0 }
    }

    /// Checks every cell, but no ghost cell.
    pub fn check_state(&mut self, u: &View<'_>) -> Result<()> {
        let (workspace, _) = &Workspace::new(&self.setup, self.memory);
        self.setup.dispatch(CheckState { workspace, u: u.strided(self.setup.plan.grid) })
    }

    /// Fills the halos. Each of the four marches below needs them, and `stage` uses them up.
    pub fn read_halos(&mut self, u: &View<'_>, t: f64) -> Result<()> {
        let (workspace, buffers) = Workspace::new(&self.setup, self.memory);
        let caller = Caller { callback: self.callbacks.boundary.as_deref_mut(), t, buffers };
        self.setup.dispatch(ReadHalos {
            halos: &workspace.halos,
            u: u.strided_with_ghosts(),
            caller,
        })
    }

    pub fn time_step(&mut self, u: &View<'_>) -> Result<f64> {
        let ((workspace, _), mut sink) =
            (&Workspace::new(&self.setup, self.memory), TimeStep::default());
        march(workspace, u.strided(self.setup.plan.grid), 0.0, &mut self.report, &mut sink)?;
        let dt = self.setup.config.cfl / sink.inverse_dt;
        let why = "the wave speeds are beyond the range of a double";
        require(dt.is_finite() && dt > 0.0, Error::new(ErrorKind::BadState, "dt", dt, why))?;
        Ok(self.setup.config.max_dt.map_or(dt, |largest| dt.min(largest)))
    }

    /// The larger of `least` and the stiffness of the source callback at any cell, as a rate.
    pub fn stiffness(&mut self, u: &View<'_>, t: f64, least: f64) -> Result<f64> {
        let (setup, (_, buffers)) = (&self.setup, Workspace::new(&self.setup, self.memory));
        let sources = Sources { callback: self.callbacks.source.as_deref_mut(), buffers, t };
        setup.dispatch(Stiffest { setup, u: u.strided(setup.plan.grid), sources, largest: least })
    }

    pub fn fluxes(
        &mut self,
        u: &View<'_>,
        dt: f64,
        axis: usize,
        to: &mut ViewMut<'_>,
    ) -> Result<()> {
        let ((workspace, _), grid) =
            (&Workspace::new(&self.setup, self.memory), self.setup.plan.grid);
        let mut sink =
            Fluxes { scheme: &self.setup.scheme, axis, to: to.strided_mut(grid.grown(axis, 0, 1)) };
        march(workspace, u.strided(grid), dt, &mut self.report, &mut sink)
    }

    pub fn rate(&mut self, u: &View<'_>, t: f64, dt: f64, dudt: &mut ViewMut<'_>) -> Result<()> {
        let ((workspace, buffers), grid) =
            (Workspace::new(&self.setup, self.memory), self.setup.plan.grid);
        let sources = Sources { callback: self.callbacks.source.as_deref_mut(), buffers, t };
        let mut sink = Rate { sources, to: dudt.strided_mut(grid) };
        march(&workspace, u.strided(grid), dt, &mut self.report, &mut sink)
    }

    /// Takes a forward Euler step of `dt` and blends it, in place.
    pub fn stage(
        &mut self,
        u: &mut ViewMut<'_>,
        t: f64,
        dt: f64,
        blend: Blend,
        checks_input: bool,
    ) -> Result<()> {
        let (workspace, buffers) = Workspace::new(&self.setup, self.memory);
        let (workspace, u) = (&workspace, u.strided_mut(self.setup.plan.grid));
        // A source may take fractions anywhere.
        let bounds_fractions =
            self.setup.limited_step(dt).is_some() && self.callbacks.source.is_none();
        let sources = Sources { callback: self.callbacks.source.as_deref_mut(), buffers, t };
        let mut sink =
            Stage { workspace, sources, dt, blend, checks_input, bounds_fractions, u, done: 0 };
        let result = march(workspace, u.read_only(), dt, &mut self.report, &mut sink);
        self.saved = self.saved.max(sink.done);
        result
    }

    /// Puts back whatever is saved of the step's start.
    pub fn undo(&mut self, u: &mut ViewMut<'_>) {
        let (workspace, _) = &Workspace::new(&self.setup, self.memory);
        self.setup.dispatch(Undo {
            workspace,
            saved: self.saved,
            u: u.strided_mut(self.setup.plan.grid),
        });
    }
}

/// Marches through `u` into a sink, with the fluxes limited for a step of `dt`.
fn march(
    workspace: &Workspace<'_>,
    u: Strided<'_, false>,
    dt: f64,
    report: &mut Report,
    sink: &mut impl Sink,
) -> Result<()> {
    let (step, queue) = (workspace.setup.limited_step(dt), &PrefetchQueue::default());
    workspace.setup.dispatch((March { workspace, u, step, report, queue }, sink))
}

impl<S: Sink> Dispatch for (March<'_>, &mut S) {
    type Output = Result<()>;

    fn run<V: Real, const D: usize>(mut self) -> Result<()> {
        self.0.run::<V, D>(self.1)
    }
}
