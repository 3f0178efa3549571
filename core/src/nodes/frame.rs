//! Direction, as an order of the axes.

use crate::array::{At, Sheet};
use crate::gas::{Conserved, Gas};
use crate::simd::{Real, each};

/// The axes in the order that the kernels see them: the one in hand, then the others. This is all
/// that differs between directions.
#[derive(Clone, Copy)]
pub(crate) struct Frame<const D: usize>(pub [usize; D]);

impl<const D: usize> Frame<D> {
    #[inline(always)]
    pub fn along(axis: usize) -> Self {
        Self(core::array::from_fn(|d| if d == 0 { axis } else { d - usize::from(d <= axis) }))
    }

    /// Loads from rows in the host's order of variables.
    #[inline(always)]
    pub fn load<V: Real>(self, sheet: Sheet<'_>, at: At<V>) -> Conserved<V, D> {
        self.load_from(0, sheet, at)
    }

    /// The same, with the density in row `first`.
    #[inline(always)]
    pub fn load_from<V: Real>(self, first: usize, sheet: Sheet<'_>, at: At<V>) -> Conserved<V, D> {
        let momentum = each!(d < D, sheet.load(first + 1 + self.0[d], at));
        Conserved {
            density: sheet.load(first, at),
            momentum,
            energy: sheet.load(first + D + 1, at),
        }
    }

    #[inline(always)]
    pub fn store<V: Real>(self, sheet: Sheet<'_>, at: At<V>, u: Conserved<V, D>) {
        sheet.store(0, at, u.density);
        for d in 0..D {
            sheet.store(1 + self.0[d], at, u.momentum[d]);
        }
        sheet.store(D + 1, at, u.energy);
    }

    /// Loads the host's conserved variables, and takes `p_inf` from the energy.
    #[inline(always)]
    pub fn load_host<V: Real>(self, gas: &Gas, sheet: Sheet<'_>, at: At<V>) -> Conserved<V, D> {
        let u = self.load(sheet, at);
        Conserved { energy: u.energy - gas.p_inf, ..u }
    }

    #[inline(always)]
    pub fn store_host<V: Real>(self, gas: &Gas, sheet: Sheet<'_>, at: At<V>, u: Conserved<V, D>) {
        self.store(sheet, at, Conserved { energy: u.energy + gas.p_inf, ..u });
    }
}
