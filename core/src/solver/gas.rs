//! The host's own equation of state.

use super::Solver;
use crate::error::{Error, ErrorKind, Result, require};
use crate::host::{GasFn, GasInverseFn};

impl<'a> Solver<'a> {
    /// Sets the callback that gives each cell's pressure and sound speed. It needs
    /// [`Config::gas_callback`](crate::Config::gas_callback).
    ///
    /// A cell's results must depend on its own state alone. A sound speed that is not positive
    /// makes the state inadmissible, so that [`advance`](Self::advance) tries a shorter step.
    pub fn on_gas(&mut self, callback: &'a GasFn<'a>) {
        self.sweeps.callbacks.gas.forward = Some(callback);
    }

    /// Sets the callback that gives the internal energy from the pressure or the temperature. Only
    /// arrays of those, and an inlet, need it.
    pub fn on_gas_inverse(&mut self, callback: &'a GasInverseFn<'a>) {
        self.sweeps.callbacks.gas.inverse = Some(callback);
    }

    /// Checks that the callbacks and the configuration agree on whose gas it is.
    pub(super) fn check_gas_is_set(&self) -> Result<()> {
        let (wanted, gas) = (self.config().gas_callback, &self.sweeps.callbacks.gas);
        let error =
            |value, why| Error::new(ErrorKind::BadConfig, "config.gas_callback", value, why);
        if wanted {
            return require(gas.forward.is_some(), error("true", "no gas callback is set"));
        }
        let is_unused = gas.forward.is_some() || gas.inverse.is_some();
        require(!is_unused, error("false", "must be true, since the solver has been given a gas"))
    }
}
