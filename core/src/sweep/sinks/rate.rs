//! du/dt, for the host.

use super::{Layer, Sink, Sources, Wants};
use crate::error::{ErrorKind, Result};
use crate::host::{Region, Strided};
use crate::scratch::Runs;
use crate::simd::Real;
use crate::sweep::check;

pub(in crate::sweep) struct Rate<'s, 'a> {
    pub sources: Sources<'s, 'a>,
    pub to: Strided<'s, true>,
    /// The kernels' unit of time, in that of `to`.
    pub unit: f64,
}

impl Sink for Rate<'_, '_> {
    fn wants(&self) -> Wants {
        Wants { fluxes: [true; 3], ..Wants::default() }
    }

    fn memory_for(&self, layer: Region) -> Option<Runs> {
        self.to.part(layer).runs()
    }

    fn take_layer<V: Real, const D: usize>(&mut self, layer: &Layer<'_, D>) -> Result<()> {
        let sources = self.sources.of::<V, D>(layer, layer.gravity::<V>())?;
        let (balance, rates) = (layer.balance(sources), layer.result());
        balance.write_rates::<V>(rates.variables, rates.columns, rates.rows);
        check::finite::<V>(
            layer.workspace.setup.scheme.axes,
            rates,
            ErrorKind::StepFailed,
            "dudt",
        )?;
        rates.strided().scale_common::<V>(self.to, self.unit.recip());
        Ok(())
    }
}
