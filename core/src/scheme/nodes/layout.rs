//! The rows of a table of nodes.

use crate::config::{Config, Lcd};
use crate::scratch::Rows;

/// The rows that every scheme has, in the same place.
pub(crate) mod row {
    pub const PRESSURE: usize = 0;
    /// The escape speed, `2c / (gamma - 1)`.
    pub const ESCAPE: usize = 1;
    /// `S^(1 / (2 gamma))`. Only CH-RI fills it.
    pub const ENTROPY: usize = 2;
    /// The total energy, less `p_inf`.
    pub const ENERGY: usize = 3;
    /// One for each axis.
    pub const VELOCITY: usize = 4;

    /// The host's variables, as they were read.
    pub const fn conserved(dims: usize) -> usize {
        VELOCITY + dims
    }
}

/// The rows that follow those, if the configuration needs them.
#[derive(Clone, Copy)]
pub(crate) struct NodeLayout {
    conserved: usize,
    fractions: usize,
    /// `rho c`, the unit of CH-CON's and CP-CON's fields.
    pub impedance: usize,
    /// The row after the last. The [`Metric`](crate::geometry::Metric)'s start there.
    pub end: usize,
}

impl NodeLayout {
    pub fn new(config: &Config) -> Self {
        let mut count = row::conserved(config.dims);
        let mut next = |rows: usize| {
            count += rows;
            count - rows
        };
        Self {
            conserved: next(config.variables()),
            fractions: next(config.scalars),
            impedance: next(usize::from(config.lcd != Lcd::ChRi)),
            end: count,
        }
    }

    /// The rows of `nodes` that hold the host's variables.
    pub fn conserved<'a>(&self, nodes: Rows<'a>) -> Rows<'a> {
        nodes.skip_rows(self.conserved)
    }

    /// The row of a scalar's mass fraction.
    #[inline(always)]
    pub fn fraction(&self, scalar: usize) -> usize {
        self.fractions + scalar
    }
}
