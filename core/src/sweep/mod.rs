//! One pass over the grid: from the host's cells to fluxes, du/dt, a time step or the next stage.

mod ahead;
mod balance;
mod cells;
mod faces;
mod fractions;
mod halos;
mod memory;
mod plan;
mod sources;
mod time_step;
mod update;
mod walk;

pub(crate) use update::Blend;

use crate::array::{Block, Lookahead, Region, View, ViewMut};
use crate::callbacks::Callbacks;
use crate::config::{Config, Flags};
use crate::error::{Error, ErrorKind, Result, require};
use crate::limiter::EulerStep;
use crate::report::Report;
use crate::scheme::Scheme;
use crate::simd::{Available, Job, Real};
use memory::Memory;
use plan::Plan;

/// A solver's workspace and the sweeps over it. The solver has checked every argument.
pub(crate) struct Sweeper<'a> {
    pub config: Config,
    pub memory: &'a mut [f64],
    pub callbacks: Callbacks<'a>,
    pub record: Record,
    backend: Available,
    scheme: Scheme,
    plan: Plan,
}

/// What sweeps leave for later ones, and for the report.
pub(crate) struct Record {
    pub report: Report,
    /// How many cells of the step's start are saved. Only those can have changed.
    pub saved: usize,
    /// The largest [pace](time_step) of a cell.
    pace: f64,
}

/// What a walk through the layers makes.
#[derive(Clone, Copy)]
enum Product<'u> {
    TimeStep,
    Fluxes { axis: usize, to: Block<'u, true> },
    Rate { to: Block<'u, true> },
    Stage { dt: f64, blend: Blend, to: Block<'u, true> },
}

#[derive(Clone, Copy)]
enum Task<'u> {
    CheckState,
    ReadHalos,
    Walk(Product<'u>),
    Restore { to: Block<'u, true> },
}

/// One call's view of the solver.
struct Sweep<'s, 'a> {
    config: &'s Config,
    scheme: &'s Scheme,
    plan: &'s Plan,
    memory: Memory<'s>,
    buffers: [&'s mut [f64]; 2],
    callbacks: &'s mut Callbacks<'a>,
    record: &'s mut Record,
    /// The host's cells. Its ghost cells are here too while the halos are read.
    input: Block<'s, false>,
    lookahead: &'s Lookahead,
    t: f64,
    /// `None` leaves the flux limiter out.
    limited_step: Option<EulerStep>,
    /// How many cells this stage has updated.
    done: usize,
}

impl Job for (&mut Sweep<'_, '_>, Task<'_>) {
    type Output = Result<()>;

    fn run<V: Real, const D: usize>(self) -> Result<()> {
        let (sweep, task) = self;
        match task {
            Task::CheckState => sweep.check_state::<V, D>(),
            Task::ReadHalos => sweep.read_halos::<V, D>(),
            Task::Walk(product) => sweep.walk::<V, D>(product),
            Task::Restore { to } => {
                sweep.restore::<V>(to);
                Ok(())
            }
        }
    }
}

impl Sweep<'_, '_> {
    fn inverse_spacing<const D: usize>(&self) -> [f64; D] {
        core::array::from_fn(|axis| 1.0 / self.config.spacing[axis])
    }
}

impl Record {
    pub fn clear_report(&mut self) {
        self.report = Report::new(self.report.backend);
    }
}

impl<'a> Sweeper<'a> {
    /// The doubles of workspace that a checked configuration needs.
    pub fn doubles(config: &Config) -> usize {
        Memory::doubles(config)
    }

    pub fn new(config: &Config, backend: Available, memory: &'a mut [f64]) -> Self {
        let record = Record { report: Report::new(backend.get()), saved: 0, pace: 0.0 };
        Self {
            config: config.clone(),
            memory,
            callbacks: Callbacks::default(),
            record,
            backend,
            scheme: Scheme::new(config),
            plan: Plan::new(config),
        }
    }

    /// Checks every cell, but no ghost cell.
    pub fn check_state(&mut self, u: &View<'_>) -> Result<()> {
        self.run(u.block(self.grid()), 0.0, 0.0, Task::CheckState)
    }

    /// Fills the halos. Each of the four walks below needs them, and `update` uses them up.
    pub fn read_halos(&mut self, u: &View<'_>, t: f64) -> Result<()> {
        self.run(u.block_with_ghosts(), t, 0.0, Task::ReadHalos)
    }

    pub fn time_step(&mut self, u: &View<'_>) -> Result<f64> {
        self.record.pace = 0.0;
        self.run(u.block(self.grid()), 0.0, 0.0, Task::Walk(Product::TimeStep))?;
        let dt = self.config.cfl / self.record.pace;
        let error = Error::new(
            ErrorKind::BadState,
            "dt",
            dt,
            "the wave speeds are beyond the range of a double",
        );
        require(dt.is_finite() && dt > 0.0, error).map(|()| dt)
    }

    pub fn fluxes(
        &mut self,
        u: &View<'_>,
        dt: f64,
        axis: usize,
        fluxes: &mut ViewMut<'_>,
    ) -> Result<()> {
        let to = fluxes.block_mut(self.grid().grown(axis, 0, 1));
        self.run(u.block(self.grid()), 0.0, dt, Task::Walk(Product::Fluxes { axis, to }))
    }

    pub fn rate(&mut self, u: &View<'_>, t: f64, dt: f64, dudt: &mut ViewMut<'_>) -> Result<()> {
        let to = dudt.block_mut(self.grid());
        self.run(u.block(self.grid()), t, dt, Task::Walk(Product::Rate { to }))
    }

    /// Takes a forward Euler step of `dt` and blends it, in place.
    pub fn update(&mut self, u: &mut ViewMut<'_>, t: f64, dt: f64, blend: Blend) -> Result<()> {
        let to = u.block_mut(self.grid());
        self.run(to.read_only(), t, dt, Task::Walk(Product::Stage { dt, blend, to }))
    }

    /// Puts back whatever is saved of the step's start.
    pub fn restore(&mut self, u: &mut ViewMut<'_>) -> Result<()> {
        let to = u.block_mut(self.grid());
        self.run(to.read_only(), 0.0, 0.0, Task::Restore { to })
    }

    fn grid(&self) -> Region {
        self.plan.grid
    }

    fn run(&mut self, input: Block<'_, false>, t: f64, dt: f64, task: Task<'_>) -> Result<()> {
        let Self { config, scheme, plan, callbacks, record, .. } = self;
        let (memory, buffers) = Memory::new(config, scheme, plan, self.memory);
        let limited_step = EulerStep::new(dt, &config.spacing[..config.dims])
            .filter(|_| !config.flags.contains(Flags::NO_FLUX_LIMITER));
        let mut sweep = Sweep {
            config,
            scheme,
            plan,
            memory,
            buffers,
            callbacks,
            record,
            input,
            t,
            limited_step,
            done: 0,
            lookahead: &Lookahead::default(),
        };
        self.backend.run(config.dims, (&mut sweep, task))
    }
}
