//! Checking that a stage keeps mass fractions in [0, 1]. Like positivity, the bounds are certain
//! only for a small enough step.
//!
//! Each cell is judged by its own stencil alone, so that blocks fail the steps that the whole grid
//! fails.

use core::array::from_fn;

use super::Sweep;
use crate::array::Sheet;
use crate::check::Cells;
use crate::error::{Error, ErrorKind, Quantity, Result, require};
use crate::limiter::fraction::{TRACER_MARGIN, excess};
use crate::simd::{Mask, Real, pass};

/// How much further outside [0, 1] round-off may take a mass fraction in one stage.
const ROUND_OFF: f64 = 1e-13;

impl Sweep<'_, '_> {
    /// Checks the result of the layer with this index. `start` is the step's start, packed.
    pub(super) fn check_fractions<V: Real, const D: usize>(
        &self,
        index: isize,
        start: Sheet<'_>,
        new: Cells<'_>,
    ) -> Result<()> {
        // A source may take them anywhere.
        let bounded = self.limited_step.is_some() && self.callbacks.source.is_none();
        for scalar in (0..self.scheme.scalars).filter(|_| bounded) {
            for (before, strip) in new.area.exact_strips() {
                let near: [[_; 4]; D] = from_fn(|axis| {
                    [-2, -1, 1, 2].map(|step| self.neighbour(index, strip.column, axis, step))
                });
                let own = self.neighbour(index, strip.column, 0, 0);
                let (start, new) = (start.column(before), new.sheet.column(strip.column));
                let (variable, row) = (D + 2 + scalar, self.scheme.fraction_row(scalar));
                let worst = pass!(V, {
                    let mut worst = V::from(0.0);
                    for at in strip.vectors::<V>() {
                        let after = excess(new.load(variable, at) / new.load(0, at));
                        if !after.above(ROUND_OFF).any() {
                            continue;
                        }
                        let mut before = excess(start.load(variable, at) / start.load(0, at));
                        before = before.max(excess(own.load(row, at))).max(0.0);
                        for node in near.as_flattened() {
                            before = before.max(excess(node.load(row, at)));
                        }
                        let left =
                            before.below(TRACER_MARGIN / 2.0) & after.above(before + ROUND_OFF);
                        worst = V::select(left & strip.live(at), after, 0.0).max(worst);
                    }
                    worst.largest_lane()
                });
                let why = "its fraction left [0, 1] by that much";
                let error = Error::new(ErrorKind::StepFailed, "the stage's result", worst, why);
                require(worst == 0.0, error.quantity(Quantity::Scalar(scalar as u8)))?;
            }
        }
        Ok(())
    }
}
