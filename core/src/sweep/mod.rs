//! Passes over the grid, from the host's cells to a time step, fluxes, du/dt or the next stage.
//!
//! This module decides only the order of the work, and where each value is kept. The formulas are
//! in [`scheme`](crate::scheme).

mod atmosphere;
mod check;
mod gas;
mod halos;
mod march;
mod mask;
mod plan;
mod ring;
mod sinks;
mod workspace;

use core::ops::Range;

use crate::boundary::{Caller, Sides};
use crate::choice::Choice;
use crate::config::{Config, Flags, Report};
use crate::error::{Error, ErrorKind, Result, require};
use crate::geometry::Geometry;
use crate::host::{Callbacks, HAS_FORMS, HostGas, RealKind, Strided, View, ViewMut};
use crate::physics::Contents;
use crate::scheme::Scheme;
use crate::scheme::blend::Blend;
use crate::scratch::PrefetchQueue;
use crate::simd::{Available, Dispatch, LINE, Real};
use check::CheckState;
use halos::ReadHalos;
use march::March;
use plan::Plan;
pub(crate) use sinks::{Checks, RESULT};
use sinks::{Fluxes, Rate, Roughness, Sink, Sources, Stage, Stiffest, TimeStep, Undo};
use workspace::Workspace;

/// What is fixed for a solver's life, beside its configuration.
struct Fixed<'a> {
    gas: HostGas<'a>,
    backend: Available,
    scheme: Scheme,
    plan: Plan,
    /// How many copies of the state the stepper keeps.
    copies: usize,
}

impl Fixed<'_> {
    fn new(config: &Config, copies: usize) -> Result<Self> {
        config.check()?;
        let scheme = Scheme::new(config);
        Ok(Self {
            gas: HostGas::default(),
            backend: config.check_scheme()?,
            plan: Plan::new(config, &scheme),
            scheme,
            copies,
        })
    }

    fn with<'s>(&'s self, config: &'s Config, geometry: &'s Geometry<'s>) -> Setup<'s> {
        let Self { ref gas, backend, ref scheme, ref plan, copies } = *self;
        Setup { config, geometry, gas, backend, scheme, plan, copies }
    }
}

/// What no sweep changes.
#[derive(Clone, Copy)]
struct Setup<'s> {
    config: &'s Config,
    geometry: &'s Geometry<'s>,
    gas: &'s HostGas<'s>,
    backend: Available,
    scheme: &'s Scheme,
    plan: &'s Plan,
    copies: usize,
}

impl<'s> Setup<'s> {
    fn dispatch<W: Dispatch>(&self, work: W) -> W::Output {
        self.backend.run_as(self.config.precision, self.config.momenta(), work)
    }

    /// The same, for work that reads states. A gas callback that has failed is the cause of whatever else
    /// has gone wrong.
    fn read<T>(&self, work: impl Dispatch<Output = Result<T>>) -> Result<T> {
        let result = self.dispatch(work);
        if self.scheme.gas.is_hosts() { self.gas.check().and(result) } else { result }
    }

    fn sides(&self) -> Sides<'s> {
        Sides { config: self.config, geometry: self.geometry, gas: self.gas, gravity: None }
    }

    /// The cells of the host's array, as conserved variables.
    fn state(&self, u: &'s View<'_>) -> Strided<'s, false> {
        u.state(self.plan.grid, &self.scheme.gas, self.scheme.momenta).asking(self.gas)
    }

    fn state_with_ghosts(&self, u: &'s View<'_>) -> Strided<'s, false> {
        u.state(u.with_ghosts(), &self.scheme.gas, self.scheme.momenta).asking(self.gas)
    }

    fn state_mut(&self, u: &'s mut ViewMut<'_>) -> Strided<'s, true> {
        u.state_mut(self.plan.grid, &self.scheme.gas, self.scheme.momenta).asking(self.gas)
    }

    /// The kernels' [unit](Geometry::unit) of length and of time.
    fn unit(&self) -> f64 {
        if self.config.precision.is_single() { self.scheme.metric.unit } else { 1.0 }
    }

    /// The step that the flux limiter keeps admissible, or 0 if it is off.
    fn limited_step(&self, dt: f64) -> f64 {
        if self.config.flags.contains(Flags::NO_FLUX_LIMITER) { 0.0 } else { dt }
    }
}

/// The sweeps of one solver, which has checked every argument.
pub(crate) struct Sweeps<'a> {
    pub config: Config,
    pub geometry: Geometry<'a>,
    fixed: Fixed<'a>,
    memory: &'a mut [f64],
    /// Where the geometry and `memory` lie.
    pub addresses: Range<usize>,
    pub callbacks: Callbacks<'a>,
    pub report: Report,
    /// How many cells of the step's start are saved.
    pub saved: usize,
    /// What the array that they came from holds.
    saved_form: (RealKind, Contents),
    pub has_gravity_field: bool,
    pub has_mask: bool,
}

impl<'a> Sweeps<'a> {
    /// The doubles that the geometry and the rest of the workspace need, with so many `copies` of the
    /// state.
    pub fn doubles(config: &Config, copies: usize) -> Result<[usize; 2]> {
        let fixed = Fixed::new(config, copies)?;
        let metrics = Geometry::doubles(config)?.next_multiple_of(LINE);
        Ok([metrics, Workspace::doubles(fixed.with(config, &Geometry::Equal))])
    }

    /// Each part of `memory` is as long as [`doubles`](Self::doubles) says.
    #[inline(always)]
    pub fn new(
        config: &Config,
        copies: usize,
        [metrics, memory]: [&'a mut [f64]; 2],
    ) -> Result<Self> {
        let fixed = Fixed::new(config, copies)?;
        Ok(Self {
            // A call of `clone` would put one more copy on a small stack.
            config: Config { ..*config },
            addresses: metrics.as_ptr().addr()..memory.as_ptr_range().end.addr(),
            geometry: Geometry::new(config, metrics),
            report: Report::new(fixed.backend.get()),
            fixed,
            memory,
            callbacks: Callbacks::default(),
            saved: 0,
            saved_form: Default::default(),
            has_gravity_field: false,
            has_mask: false,
        })
    }

    /// Takes note of the grid as it now is. No equilibrium is held on it.
    pub fn renew_grid(&mut self) {
        if self.config.precision.is_single() && self.geometry.check_is_set(&self.config).is_ok() {
            let unit = self.geometry.unit(&self.config).unwrap_or(f64::NAN);
            self.fixed.scheme.metric.set_unit(&self.config, unit);
        }
        self.forget_equilibrium();
    }

    /// Checks that the grid is set, and fit for the precision.
    pub fn check_grid(&self) -> Result<()> {
        self.geometry.check_is_set(&self.config)?;
        let why =
            "the widths of the cells differ by more than a factor of 1e12, which needs doubles";
        let error = Error::new(ErrorKind::BadGrid, "config.precision", "single", why);
        require(self.fixed.with(&self.config, &self.geometry).unit() > 0.0, error)
    }

    pub fn gas(&self) -> &HostGas<'a> {
        &self.fixed.gas
    }

    pub fn gas_mut(&mut self) -> &mut HostGas<'a> {
        &mut self.fixed.gas
    }

    /// Checks every cell, but no ghost cell.
    pub fn check_state(&mut self, u: &View<'_>) -> Result<()> {
        self.check_cells(u, true)
    }

    /// The same, and leaves it to a march to ask the host's gas unless `asks_gas`.
    pub fn check_cells(&mut self, u: &View<'_>, asks_gas: bool) -> Result<()> {
        let (workspace, _) =
            &Workspace::new(self.fixed.with(&self.config, &self.geometry), self.memory);
        let setup = workspace.setup;
        let checked = setup.read(CheckState { workspace, asks_gas, u: setup.state(u) });
        setup.gas.set_answered(asks_gas && checked.is_ok());
        checked
    }

    /// Fills the halos. Each of the four marches below needs them, and `stage` uses them up.
    pub fn read_halos(&mut self, u: &View<'_>, t: f64) -> Result<()> {
        let (workspace, buffers) =
            Workspace::new(self.fixed.with(&self.config, &self.geometry), self.memory);
        let caller = Caller { callback: self.callbacks.boundary.as_deref_mut(), t, buffers };
        workspace.setup.read(ReadHalos {
            halos: &workspace.halos,
            u: workspace.setup.state_with_ghosts(u),
            gravity: workspace.gravity.map(|field| field.strided().read_only()),
            caller,
        })
    }

    pub fn time_step(&mut self, u: &View<'_>) -> Result<f64> {
        let ((workspace, _), mut sink) = (
            &Workspace::new(self.fixed.with(&self.config, &self.geometry), self.memory),
            TimeStep::default(),
        );
        march(workspace, workspace.setup.state(u), 0.0, &mut self.report, &mut sink)?;
        workspace.setup.gas.set_answered(true);
        let dt = sink.dt(self.config.cfl) * workspace.setup.unit();
        let why = "the wave speeds are beyond the range of the precision";
        require(dt.is_finite() && dt > 0.0, Error::new(ErrorKind::BadState, "dt", dt, why))?;
        Ok(self.config.max_dt.map_or(dt, |largest| dt.min(largest)))
    }

    /// The larger of `least` and the stiffness of the source callback at any cell, as a rate.
    pub fn stiffness(&mut self, u: &View<'_>, t: f64, least: f64) -> Result<f64> {
        let (Workspace { setup, .. }, buffers) =
            Workspace::new(self.fixed.with(&self.config, &self.geometry), self.memory);
        let sources = Sources { callback: self.callbacks.source.as_deref_mut(), buffers, t };
        setup.read(Stiffest { setup, u: setup.state(u), sources, largest: least })
    }

    pub fn roughness(
        &mut self,
        u: &View<'_>,
        visit: &mut dyn FnMut([usize; 3], bool),
    ) -> Result<()> {
        let (workspace, _) =
            &Workspace::new(self.fixed.with(&self.config, &self.geometry), self.memory);
        march(workspace, workspace.setup.state(u), 0.0, &mut self.report, &mut Roughness(visit))
    }

    pub fn fluxes(
        &mut self,
        u: &View<'_>,
        dt: f64,
        axis: usize,
        to: &mut ViewMut<'_>,
    ) -> Result<()> {
        let ((workspace, _), grid) = (
            &Workspace::new(self.fixed.with(&self.config, &self.geometry), self.memory),
            self.fixed.plan.grid,
        );
        let mut sink =
            Fluxes { axis, axes: self.config.dims, to: to.strided_mut(grid.grown(axis, 0, 1)) };
        march(workspace, workspace.setup.state(u), dt, &mut self.report, &mut sink)
    }

    pub fn rate(&mut self, u: &View<'_>, t: f64, dt: f64, dudt: &mut ViewMut<'_>) -> Result<()> {
        let ((workspace, buffers), grid) = (
            Workspace::new(self.fixed.with(&self.config, &self.geometry), self.memory),
            self.fixed.plan.grid,
        );
        let sources = Sources { callback: self.callbacks.source.as_deref_mut(), buffers, t };
        let mut sink = Rate { sources, to: dudt.strided_mut(grid), unit: workspace.setup.unit() };
        march(&workspace, workspace.setup.state(u), dt, &mut self.report, &mut sink)
    }

    /// Takes a forward Euler step of `dt` and blends it, in place. Its input and its result hold at
    /// the times `elapsed` from the step's start.
    pub fn stage(
        &mut self,
        u: &mut ViewMut<'_>,
        t: f64,
        dt: f64,
        blend: Blend,
        elapsed: [f64; 2],
        checks: Checks,
    ) -> Result<()> {
        self.check_saved_form(u)?;
        self.saved_form = (u.real_kind(), u.contents());
        let (workspace, buffers) =
            Workspace::new(self.fixed.with(&self.config, &self.geometry), self.memory);
        let (workspace, u) = (&workspace, workspace.setup.state_mut(u));
        // A source may take fractions anywhere, and an equilibrium's imbalance is one.
        let bounds_fractions = workspace.setup.limited_step(dt) > 0.0
            && self.callbacks.source.is_none()
            && workspace.imbalance.is_none();
        let sources = Sources { callback: self.callbacks.source.as_deref_mut(), buffers, t };
        let unit = workspace.setup.unit();
        let mut sink = Stage {
            workspace,
            sources,
            dt: dt / unit,
            blend,
            elapsed: elapsed.map(|time| time / unit),
            checks,
            bounds_fractions,
            u,
            done: 0,
        };
        let result = march(workspace, u.read_only(), dt, &mut self.report, &mut sink);
        workspace.setup.gas.set_answered(checks.gas && result.is_ok());
        self.saved = self.saved.max(sink.done);
        result
    }

    /// Checks that what is saved of the step's start would mean the same in `u`.
    pub fn check_saved_form(&self, u: &View<'_>) -> Result<()> {
        let (kind, contents) = self.saved_form;
        let differs = |name| {
            let why = "the step in hand began on an array of another form";
            Error::new(ErrorKind::BadArray, "u", name, why)
        };
        if !HAS_FORMS || self.saved == 0 {
            return Ok(());
        }
        require(u.real_kind() == kind, differs(u.real_kind().name()))?;
        require(u.contents() == contents, differs(u.contents().name()))
    }

    /// Puts back whatever is saved of the step's start.
    pub fn undo(&mut self, u: &mut ViewMut<'_>) {
        let (workspace, _) =
            &Workspace::new(self.fixed.with(&self.config, &self.geometry), self.memory);
        workspace.setup.gas.set_answered(false);
        workspace.setup.dispatch(Undo {
            workspace,
            saved: self.saved,
            u: workspace.setup.state_mut(u),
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
    let setup = workspace.setup;
    let (dt, queue) =
        (setup.limited_step(dt) / setup.unit(), &PrefetchQueue::new(setup.config.precision));
    setup.read((March { workspace, u, dt, report, queue }, sink))
}

impl<S: Sink> Dispatch for (March<'_>, &mut S) {
    type Output = Result<()>;

    fn run<V: Real, const D: usize>(mut self) -> Result<()> {
        self.0.run::<V, D>(self.1)
    }
}
