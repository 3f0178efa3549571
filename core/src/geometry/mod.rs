//! The sizes of cells and faces. The kernels know a grid only through its [`Metric`].

use crate::config::Config;
use crate::simd::{Real, each};

/// The sizes of a uniform grid's cells.
#[derive(Clone, Copy)]
pub(crate) struct Metric {
    dims: usize,
    spacing: [f64; 3],
}

impl Metric {
    pub fn new(config: &Config) -> Self {
        Self { dims: config.dims, spacing: config.spacing }
    }

    /// `1 / dx` along each axis.
    #[inline(always)]
    pub fn inverse_widths<V: Real, const D: usize>(&self) -> [V; D] {
        each!(d < D, V::from(1.0 / self.spacing[d]))
    }

    /// `length / dx` along each axis, and 0 along those not used.
    pub fn in_widths(&self, length: f64) -> [f64; 3] {
        core::array::from_fn(
            |axis| if axis < self.dims { length / self.spacing[axis] } else { 0.0 },
        )
    }
}
