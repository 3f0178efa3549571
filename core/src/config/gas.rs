//! Which gas it is, and what that rules out.

use super::check::bad;
use super::{Config, Flags, Lcd};
use crate::choice::Choice;
use crate::error::{Error, ErrorKind, Result, require};
use crate::physics::{Contents, Gas, HAS_GASES};

impl Config {
    pub(crate) fn gas(&self) -> Gas {
        if self.has_hosts_gas() {
            Gas::hosts()
        } else {
            Gas::new(self.gamma, self.p_inf).with_constant(self.gas_constant)
        }
        .in_precision(self.precision)
    }

    pub(crate) fn has_hosts_gas(&self) -> bool {
        HAS_GASES && self.gas_callback
    }

    pub(super) fn check_gas(&self) -> Result<()> {
        if !HAS_GASES {
            let why = "this build of the library leaves out CH-PRIM and the host's gas";
            let field = if self.gas_callback { "config.gas_callback" } else { "config.lcd" };
            let error = Error::new(ErrorKind::Unsupported, field, "set", why);
            return require(!self.gas_callback && self.lcd != Lcd::ChPrim, error);
        }
        if !self.gas_callback {
            return Ok(());
        }
        let why = "it needs a gamma-law gas: with a gas callback, use ch-prim (AWENO_LCD_CH_PRIM)";
        require(self.lcd == Lcd::ChPrim, bad("config.lcd", self.lcd.name(), why))?;
        let why = "its wave speeds need a gamma-law gas, and not a gas callback";
        let speeds = bad("config.flags", "TWO_RAREFACTION", why);
        require(!self.flags.contains(Flags::TWO_RAREFACTION), speeds)?;
        let why = "must be 0 with a gas callback, which gives the whole pressure";
        require(self.p_inf == 0.0, bad("config.p_inf", self.p_inf, why))
    }

    /// Checks that the built-in gas can turn an array's primitive variables into conserved ones.
    pub(crate) fn check_contents(&self, contents: Contents) -> Result<()> {
        let constant =
            bad("config.gas_constant", self.gas_constant, "an array of temperatures needs it");
        let is_needed = contents == Contents::Temperature && !self.gas_callback;
        require(!is_needed || self.gas_constant > 0.0, constant)
    }

    /// For a call that has no solver, and so no callbacks.
    pub(crate) fn check_gas_is_built_in(&self) -> Result<()> {
        let why = "a call without a solver works with the built-in gas alone";
        let error = Error::new(ErrorKind::Unsupported, "config.gas_callback", "set", why);
        require(!self.has_hosts_gas(), error)
    }
}
