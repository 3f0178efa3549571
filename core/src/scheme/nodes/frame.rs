//! Direction, as an order of the axes.

use crate::physics::{Conserved, Gas, variable};
use crate::scratch::{At, Rows};
use crate::simd::{Real, each};

/// The axes in the order that the kernels see them: the one in hand, then the others. This is all
/// that differs between directions.
#[derive(Clone, Copy)]
pub(crate) struct Frame<const D: usize>(pub [usize; D]);

impl<const D: usize> Frame<D> {
    #[cfg_attr(vectors, inline(always))]
    pub fn along(axis: usize) -> Self {
        Self(core::array::from_fn(|d| if d == 0 { axis } else { d - usize::from(d <= axis) }))
    }

    /// Loads from rows in the host's order of variables.
    #[cfg_attr(vectors, inline(always))]
    pub fn load<V: Real>(self, rows: Rows<'_>, at: At<V>) -> Conserved<V, D> {
        self.load_from(0, rows, at)
    }

    /// The same, with the density in row `first`.
    #[cfg_attr(vectors, inline(always))]
    pub fn load_from<V: Real>(self, first: usize, rows: Rows<'_>, at: At<V>) -> Conserved<V, D> {
        let momentum = each!(d < D, rows.load(first + variable::momentum(self.0[d]), at));
        Conserved {
            density: rows.load(first + variable::DENSITY, at),
            momentum,
            energy: rows.load(first + variable::energy(D), at),
        }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn store<V: Real>(self, rows: Rows<'_>, at: At<V>, u: Conserved<V, D>) {
        rows.store(variable::DENSITY, at, u.density);
        for d in 0..D {
            rows.store(variable::momentum(self.0[d]), at, u.momentum[d]);
        }
        rows.store(variable::energy(D), at, u.energy);
    }

    /// Loads the host's conserved variables, and takes `p_inf` from the energy.
    #[cfg_attr(vectors, inline(always))]
    pub fn load_host<V: Real>(self, gas: &Gas, rows: Rows<'_>, at: At<V>) -> Conserved<V, D> {
        let u = self.load(rows, at);
        Conserved { energy: u.energy - gas.p_inf, ..u }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn store_host<V: Real>(self, gas: &Gas, rows: Rows<'_>, at: At<V>, u: Conserved<V, D>) {
        self.store(rows, at, Conserved { energy: u.energy + gas.p_inf, ..u });
    }
}
