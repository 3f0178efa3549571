//! What becomes of a layer's cells once their faces are known.

use super::balance::{Around, Balance};
use super::{Blend, Product, Sweep};
use crate::array::{Region, Sheet};
use crate::check::Cells;
use crate::error::{ErrorKind, Result};
use crate::nodes::{self};
use crate::simd::Real;

impl<'s> Sweep<'s, '_> {
    pub(super) fn finish_cells<V: Real, const D: usize>(
        &mut self,
        product: Product<'_>,
        layer: Region,
        index: isize,
        nodes: Sheet<'s>,
        fluxes: Around<'s, D>,
    ) -> Result<()> {
        let old = self.cells(nodes::conserved(self.scheme, nodes), layer, layer);
        let new = self.cells(self.memory.result(), layer, layer);
        let mut balance =
            Balance { fluxes, inverse_spacing: self.inverse_spacing(), sources: None };
        let to = match product {
            Product::Fluxes { .. } | Product::TimeStep => return Ok(()),
            Product::Rate { to } => {
                balance.sources = self.sources::<V, D>(old)?;
                balance.write_rates::<V>(self.scheme.variables(), new);
                new.check_finite::<V>(self.scheme, ErrorKind::StepFailed, "dudt")?;
                to
            }
            Product::Stage { dt, blend, to } => {
                if blend == Blend::Start {
                    old.check_admissible::<V, D>(self.scheme, ErrorKind::BadState, "u")?;
                }
                balance.sources = self.sources::<V, D>(old)?;
                let start = self.memory.copies[0].column(self.done);
                self.step::<V, D>(balance, dt, blend, old, new);
                new.check_admissible::<V, D>(
                    self.scheme,
                    ErrorKind::StepFailed,
                    "the stage's result",
                )?;
                self.check_fractions::<V, D>(index, start, new)?;
                to
            }
        };
        new.block(self.scheme.variables()).copy_common::<V>(to);
        Ok(())
    }

    /// Hands a layer's fluxes to the host, if it asked for them.
    pub(super) fn finish_faces<V: Real>(
        &self,
        product: Product<'_>,
        fluxes: Cells<'_>,
        axis: usize,
    ) -> Result<()> {
        let Product::Fluxes { to, .. } = product else { return Ok(()) };
        fluxes.add::<V>(1 + axis, -self.scheme.gas.p_inf);
        fluxes.check_finite::<V>(self.scheme, ErrorKind::StepFailed, "fluxes")?;
        fluxes.block(self.scheme.variables()).copy_common::<V>(to);
        Ok(())
    }
}
