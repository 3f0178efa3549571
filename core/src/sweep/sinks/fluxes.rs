//! The fluxes along one axis, for the host.

use super::{Sink, Wants};
use crate::error::{ErrorKind, Result};
use crate::host::{Cells, Strided};
use crate::simd::Real;
use crate::sweep::check;

pub(in crate::sweep) struct Fluxes<'s> {
    pub axis: usize,
    /// How many the grid has.
    pub axes: usize,
    pub to: Strided<'s, true>,
}

impl Sink for Fluxes<'_> {
    fn wants(&self) -> Wants {
        Wants {
            fluxes: core::array::from_fn(|axis| axis == self.axis),
            for_host: true,
            ..Wants::default()
        }
    }

    fn take_fluxes<V: Real, const D: usize>(&mut self, fluxes: Cells<'_>) -> Result<()> {
        check::finite::<V>(self.axes, fluxes, ErrorKind::StepFailed, "fluxes")?;
        fluxes.strided().copy_common::<V>(self.to);
        Ok(())
    }
}
