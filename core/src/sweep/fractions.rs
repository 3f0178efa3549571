//! Checking that a stage keeps mass fractions in [0, 1].

use super::{Blend, Product, Sweep};
use crate::check::Cells;
use crate::error::{Error, ErrorKind, Quantity, Result, require};
use crate::limiter::fraction::TRACER_MARGIN;
use crate::simd::Real;

/// How much further outside [0, 1] round-off may take a mass fraction in one stage.
const FRACTION_ROUND_OFF: f64 = 1e-13;

impl<'s> Sweep<'s, '_> {
    /// The variables whose fractions a stage must keep in [0, 1]. A source may take them anywhere.
    fn bounded_scalars(&self) -> core::ops::Range<usize> {
        let bounded = self.limited_step.is_some() && self.callbacks.source.is_none();
        self.scheme.dims + 2..if bounded { self.scheme.variables() } else { 0 }
    }

    /// Notes the fractions in the halos, before the walk overwrites them.
    pub(super) fn note_halo_fractions<V: Real, const D: usize>(&mut self, product: Product<'_>) {
        let Product::Stage { blend, .. } = product else { return };
        for variable in self.bounded_scalars() {
            let earlier = if blend == Blend::Start { 0.0 } else { self.record.excess[variable] };
            let sides = 2 * self.plan.first_halo_axis..2 * D;
            let halos =
                sides.map(|side| self.halo(side / 2, side % 2).fraction_excess::<V>(variable));
            self.record.excess[variable] = halos.fold(earlier, f64::max);
        }
    }

    pub(super) fn note_fractions<V: Real>(&mut self, old: Cells<'_>, new: Cells<'_>) {
        for variable in self.bounded_scalars() {
            let (before, after) = (&mut self.record.excess[variable], &mut self.excess[variable]);
            *before = before.max(old.fraction_excess::<V>(variable));
            *after = after.max(new.fraction_excess::<V>(variable));
        }
    }

    /// Fails a stage that took a fraction out of bounds. Like positivity, the bounds are certain
    /// only for a small enough step.
    pub(super) fn check_fractions(&self, product: Product<'_>) -> Result<()> {
        let Product::Stage { .. } = product else { return Ok(()) };
        self.bounded_scalars().try_for_each(|variable| {
            let (before, after) = (self.record.excess[variable], self.excess[variable]);
            let error = Error::new(
                ErrorKind::StepFailed,
                "the stage's result",
                after,
                "its fraction left [0, 1] by that much",
            );
            let scalar = Quantity::Scalar((variable - self.scheme.dims - 2) as u8);
            require(
                before > TRACER_MARGIN / 2.0 || after <= before + FRACTION_ROUND_OFF,
                error.quantity(scalar),
            )
        })
    }
}
