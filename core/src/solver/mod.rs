//! The solver: a configuration, a workspace and the calls that use them.

mod advance;
mod arguments;
mod atmosphere;
mod blocks;
mod clock;
mod gas;
mod grid;
mod mask;
mod stages;
mod step_size;
mod stepper;

use core::fmt;

use crate::config::Config;
use crate::config::Report;
use crate::error::{Error, ErrorKind, Result};
use crate::host::{BoundaryFn, HaloFn, SourceFn};
use crate::host::{View, ViewMut, check_axis};
use crate::scratch;
use crate::sweep::Sweeps;
use stages::Progress;

/// Solves the Euler equations on one block of cells.
///
/// It borrows all its memory, and holds one step of one array at a time: nothing from a step
/// affects the next. A call that is refused changes neither the arrays nor the step in hand, and a
/// step that fails leaves the state as it was. See the [crate's documentation](crate) for an example.
pub struct Solver<'a> {
    sweeps: Sweeps<'a>,
    progress: Progress,
    /// The report on the step in hand, which other calls between its stages do not touch.
    step_report: Report,
}

impl Config {
    /// The bytes of workspace that a [`Solver`] needs.
    pub fn workspace_size(&self) -> Result<usize> {
        Ok(scratch::bytes_for(Sweeps::doubles(self, self.stepper.copies())?.iter().sum()))
    }
}

impl<'a> Solver<'a> {
    /// Makes a solver in a workspace of at least [`Config::workspace_size`] bytes, with any
    /// alignment and any contents.
    pub fn new(config: &Config, workspace: &'a mut [u8]) -> Result<Self> {
        let [metrics, rest] = Sweeps::doubles(config, config.stepper.copies())?;
        let needed = scratch::bytes_for(metrics + rest);
        let short = Error::new(
            ErrorKind::ShortBuffer,
            "workspace size",
            workspace.len(),
            "must be at least",
        );
        let memory =
            scratch::blank_doubles(workspace.get_mut(..needed).ok_or(short.bound(needed))?);
        Self::in_memory(config, memory.split_at_mut(metrics).into())
    }

    /// Inlined, its copies of the solver would lie on the stack while the workspace is sized.
    #[cfg_attr(vectors, inline(never))]
    fn in_memory(config: &Config, memory: [&'a mut [f64]; 2]) -> Result<Self> {
        let mut sweeps = Sweeps::new(config, config.stepper.copies(), memory)?;
        sweeps.renew_grid();
        Ok(Self { step_report: sweeps.report, sweeps, progress: Progress::Idle })
    }

    /// Sets the callback that fills the ghost cells of every [`Callback`](crate::Boundary::Callback)
    /// side.
    ///
    /// ```
    /// # use aweno_core::*;
    /// let mut config = Config::new([40, 10], [0.1, 0.1]);
    /// config.boundary[1][0] = Boundary::Callback;
    /// // Gas blows in through the first ten cells of the floor. The rest stays a wall.
    /// let mut floor = |mut strip: BoundaryStrip| {
    ///     for ([i, _, _], ghost, _inside) in strip.cells() {
    ///         if i < 10 {
    ///             ghost.copy_from_slice(&[1.0, 0.0, 2.0, 4.5]);
    ///         }
    ///     }
    ///     Ok(())
    /// };
    /// let mut workspace = vec![0; config.workspace_size()?];
    /// let mut solver = Solver::new(&config, &mut workspace)?;
    /// solver.on_boundary(&mut floor);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn on_boundary(&mut self, callback: &'a mut BoundaryFn<'a>) {
        self.sweeps.callbacks.boundary = Some(callback);
    }

    /// Sets the callback that computes source terms. It must read the state from its strip,
    /// because a stage updates the host's array as it goes.
    ///
    /// [`advance`](Self::advance) and [`time_step`](Self::time_step) keep the step within what the
    /// source allows. To measure that, they also call it on states near each cell's own, so it must
    /// not count on how often it is called.
    pub fn on_source(&mut self, callback: &'a mut SourceFn<'a>) {
        self.sweeps.callbacks.source = Some(callback);
    }

    /// Sets the callback that [`step`](Self::step) and [`advance`](Self::advance) use before each
    /// stage to refresh the ghost cells of [`Host`](crate::Boundary::Host) sides. Every other call
    /// reads those cells as it finds them.
    ///
    /// A callback that waits for other blocks needs [`on_minimum`](Self::on_minimum) too, so that
    /// all of them call it equally often.
    pub fn on_halo(&mut self, callback: &'a mut HaloFn<'a>) {
        self.sweeps.callbacks.halo = Some(callback);
    }

    /// The configuration that the solver was made with.
    pub fn config(&self) -> &Config {
        &self.sweeps.config
    }

    /// What the last call did.
    pub fn report(&self) -> Report {
        self.sweeps.report
    }

    /// Computes du/dt at time `t`, sources included.
    ///
    /// The flux limiter keeps a forward Euler step of `dt` admissible while
    /// `2 dt * wave speed * sum(1 / spacing)` is at most 1, which CFL 1 exceeds. A `dt` of 0 leaves
    /// the limiter out.
    pub fn rhs(&mut self, u: &View<'_>, t: f64, dt: f64, dudt: &mut ViewMut<'_>) -> Result<()> {
        self.begin_evaluation(u, t, dt)?;
        self.check_output("dudt", dudt, self.config().extent(), u)?;
        self.read_checked(u, t)?;
        self.sweeps.rate(u, t, dt, dudt)
    }

    /// Computes the fluxes through the faces normal to `axis`, into an array shaped like
    /// [`Shape::faces`](crate::Shape::faces). They are per unit area: see
    /// [`get_areas`](Self::get_areas). `t` and `dt` are as for [`rhs`](Self::rhs).
    pub fn face_fluxes(
        &mut self,
        u: &View<'_>,
        t: f64,
        dt: f64,
        axis: usize,
        fluxes: &mut ViewMut<'_>,
    ) -> Result<()> {
        self.begin_evaluation(u, t, dt)?;
        check_axis(self.config(), axis)?;
        let mut faces = self.config().extent();
        faces[axis] += 1;
        self.check_output("fluxes", fluxes, faces, u)?;
        self.read_checked(u, t)?;
        self.sweeps.fluxes(u, dt, axis, fluxes)
    }

    /// The time step that [`Config::cfl`], [`Config::max_dt`], gravity and the source allow at time `t`. For
    /// a grid split into blocks, the smallest of the blocks' steps is the whole grid's, bit for
    /// bit. It reads the ghost cells, so they must be fresh.
    pub fn time_step(&mut self, u: &View<'_>, t: f64) -> Result<f64> {
        self.begin_evaluation(u, t, 0.0)?;
        // Its march writes nothing, so the gas is asked ahead only to keep a stage's halos safe.
        self.sweeps.check_cells(u, matches!(self.progress, Progress::Read(_)))?;
        self.progress.forget_halos();
        self.sweeps.read_halos(u, t)?;
        self.allowed_step(u, t).map(|allowed| allowed.dt)
    }

    fn begin_evaluation(&mut self, u: &View<'_>, t: f64, dt: f64) -> Result<()> {
        self.clear_report();
        self.check_input(u, t)?;
        crate::scheme::limiter::check_dt(dt)
    }

    fn read_checked(&mut self, u: &View<'_>, t: f64) -> Result<()> {
        self.sweeps.check_state(u)?;
        self.progress.forget_halos();
        self.sweeps.read_halos(u, t)
    }

    pub(crate) fn clear_report(&mut self) {
        self.sweeps.report = Report::new(self.report().backend);
        self.sweeps.gas().forget();
    }
}

impl fmt::Debug for Solver<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Solver");
        fields
            .field("config", self.config())
            .field("report", &self.report())
            .finish_non_exhaustive()
    }
}
