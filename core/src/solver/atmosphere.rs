//! Gravity that varies in space, and an equilibrium to hold.

use super::Solver;
use crate::config::Flags;
use crate::error::{Error, ErrorKind, Result, require};
use crate::host::{Region, View};
use crate::physics::Fault;

impl Solver<'_> {
    /// Sets each cell's acceleration, which is added to [`Config::gravity`](crate::Config::gravity).
    /// It needs [`Flags::GRAVITY_FIELD`]. The array holds a vector for each cell, as
    /// [`Shape::points`](crate::Shape::points) does for [centres](crate::Points::Centres).
    ///
    /// The solver keeps no pointer to the array. After an error it has the field that it had.
    pub fn set_gravity(&mut self, gravity: &View<'_>) -> Result<()> {
        self.begin_keeping(Flags::GRAVITY_FIELD, "this call needs GRAVITY_FIELD")?;
        let (cells, dims) = (self.config().extent(), self.config().dims);
        gravity.check_fits("gravity", cells, dims)?;
        gravity.check_outside("gravity", &self.sweeps.addresses)?;
        let gravity = gravity.strided(Region::whole(cells));
        gravity.check_each(dims, ErrorKind::BadArgument, "gravity", &Fault::first_not_finite)?;
        self.sweeps.set_gravity(gravity);
        self.progress.forget_halos();
        Ok(())
    }

    /// Makes `u` a steady state, to round-off: its du/dt at the time `t` is subtracted from every
    /// later one. Small waves on it are then not lost in its truncation error. It needs
    /// [`Flags::EQUILIBRIUM`].
    ///
    /// Any state is held, so `u` must be a true equilibrium of the sides, gravity and source that
    /// are set. The call reads the ghost cells, so they must be fresh. A new grid ends the hold.
    ///
    /// ```
    /// # use aweno_core::*;
    /// let mut config = Config::new([32], [1.0 / 32.0]);
    /// (config.gravity[0], config.boundary[0]) = (-1.0, [Boundary::Wall, Boundary::Outflow]);
    /// config.flags |= Flags::EQUILIBRIUM;
    /// let mut workspace = vec![0; config.workspace_size()?];
    /// let mut solver = Solver::new(&config, &mut workspace)?;
    ///
    /// let shape = Shape::new(&config, Layout::VariableFirst, 0)?;
    /// let mut data = vec![0.0; shape.length()];
    /// let mut u = ViewMut::new(&mut data, shape)?;
    /// u.fill(|[i, _, _], cell| {
    ///     let density = (-(i as f64 + 0.5) / 32.0).exp();
    ///     cell.copy_from_slice(&[density, 0.0, 2.5 * density]);
    /// });
    /// solver.set_equilibrium(&u, 0.0)?;
    /// solver.advance(&mut u, &mut 0.0, 1.0)?;
    /// assert!(u.get(1, [16, 0, 0]).unwrap().abs() < 1e-14);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn set_equilibrium(&mut self, u: &View<'_>, t: f64) -> Result<()> {
        self.begin_keeping(Flags::EQUILIBRIUM, "this call needs EQUILIBRIUM")?;
        self.check_input(u, t)?;
        self.read_checked(u, t)?;
        // A limited flux depends on the step, so no one du/dt could cancel it.
        let dt = self.sweeps.time_step(u)? / f64::from(self.config().stepper.ssp_coefficient());
        self.sweeps.weigh(u, t, dt, false)?;
        let why = "it is too steep to be held, since the flux limiter acts on it: refine the grid";
        let steep = Error::new(ErrorKind::BadState, "u", "the equilibrium", why);
        require(self.report().flux_limited == 0, steep)?;
        self.clear_report();
        self.sweeps.weigh(u, t, 0.0, true).inspect_err(|_| self.sweeps.forget_equilibrium())
    }

    fn begin_keeping(&mut self, flag: Flags, why: &'static str) -> Result<()> {
        self.clear_report();
        let error =
            Error::new(ErrorKind::BadConfig, "config.flags", self.config().flags.bits(), why);
        require(self.config().keeps(flag), error)
    }

    pub(super) fn check_gravity_is_set(&self) -> Result<()> {
        let why = "no field of gravity has been set yet";
        require(
            !self.config().keeps(Flags::GRAVITY_FIELD) || self.sweeps.has_gravity_field,
            Error::new(ErrorKind::BadConfig, "config.flags", "GRAVITY_FIELD", why),
        )
    }
}
