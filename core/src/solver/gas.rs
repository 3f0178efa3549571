//! The host's own equation of state.

use super::Solver;
use crate::choice::Choice;
use crate::config::Boundary;
use crate::error::{Error, ErrorKind, Result, require};
use crate::host::{GasFn, GasInverseFn, View};
use crate::sweep::RESULT;

impl<'a> Solver<'a> {
    /// Sets the callback that gives each cell's pressure and sound speed. It needs
    /// [`Config::gas_callback`](crate::Config::gas_callback).
    ///
    /// A cell's results must depend on its own state alone. A sound speed that is not positive
    /// makes the state inadmissible, so that [`advance`](Self::advance) tries a shorter step.
    pub fn on_gas(&mut self, callback: &'a GasFn<'a>) {
        self.sweeps.gas_mut().forward = Some(callback);
    }

    /// Sets the callback that gives the internal energy from the pressure or the temperature. Only
    /// arrays of those, and an inlet, need it.
    pub fn on_gas_inverse(&mut self, callback: &'a GasInverseFn<'a>) {
        self.sweeps.gas_mut().inverse = Some(callback);
    }

    /// Checks that the callbacks and the configuration agree on whose gas it is.
    pub(super) fn check_gas_is_set(&self) -> Result<()> {
        let (config, gas) = (self.config(), self.sweeps.gas());
        let error =
            |value, why| Error::new(ErrorKind::BadConfig, "config.gas_callback", value, why);
        if config.has_hosts_gas() {
            require(gas.forward.is_some(), error("true", "no gas callback is set"))?;
            return config.sides().try_for_each(|(axis, side, boundary)| {
                let why = "with a gas callback, it needs the inverse too";
                let error = Error::new(ErrorKind::BadConfig, "config.boundary", "inlet", why);
                let is_served = gas.inverse.is_some() || !matches!(boundary, Boundary::Inlet(_));
                require(is_served, error.index(axis).index(side))
            });
        }
        let is_unused = gas.forward.is_some() || gas.inverse.is_some();
        require(!is_unused, error("false", "must be true, since the solver has been given a gas"))
    }

    pub(super) fn check_gas_can_invert(&self, u: &View<'_>) -> Result<()> {
        let is_needed = self.config().has_hosts_gas() && u.contents().needs_inverse();
        let why = "with a gas callback, such an array needs the inverse too";
        let error = Error::new(ErrorKind::BadConfig, "u.contents", u.contents().name(), why);
        require(!is_needed || self.sweeps.gas().inverse.is_some(), error)
    }

    /// Reads the halos for a stage. The host's gas has yet to see the result of the stage before. If
    /// it rejects that, a side that has failed on it is not to blame, and a shorter step may do.
    pub(super) fn read_halos(&mut self, u: &View<'_>, t: f64, stage: usize) -> Result<()> {
        let read = self.sweeps.read_halos(u, t);
        if read.is_err() && stage > 0 && self.config().has_hosts_gas() {
            self.sweeps.check_state(u).map_err(|error| match error.kind() {
                ErrorKind::BadState => error.of(RESULT).with_kind(ErrorKind::StepFailed),
                _ => error,
            })?;
        }
        read
    }
}
