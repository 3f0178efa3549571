//! What lies beyond the sides of the grid.

use super::MAX_VARIABLES;
use crate::choice::choices;

/// What lies beyond one side of the grid.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[expect(clippy::large_enum_variant, reason = "there is no heap to box it on")]
pub enum Boundary {
    /// The edge cell, repeated.
    Outflow,
    /// The cells at the other end of the axis, which must be periodic too.
    Periodic,
    /// A reflecting wall on the outer face of the edge cell.
    Wall,
    /// A fixed state; see [`Boundary::inflow`].
    Inflow(Inflow),
    /// The ghost cells of the host's own array.
    Host,
    /// Whatever the callback given to [`Solver::on_boundary`](crate::Solver::on_boundary) writes.
    Callback,
    /// The axis or centre of a [`Symmetry`](super::Symmetry), on a side at a radius of 0.
    Axis,
}

choices! {
    /// What lies beyond one side of the grid.
    pub enum BoundaryKind: "BOUNDARY_" = Outflow {
        /// The edge cell, repeated.
        Outflow = (0, c"outflow"),
        /// The cells at the other end of the axis, which must be periodic too.
        Periodic = (1, c"periodic"),
        /// A reflecting wall on the outer face of the edge cell.
        Wall = (2, c"wall"),
        /// The side's fixed `state`.
        Inflow = (3, c"inflow"),
        /// The ghost cells of your own array.
        Host = (4, c"host"),
        /// Whatever `config.boundary_callback` writes.
        Callback = (5, c"callback"),
        /// The axis or centre of a symmetry, on a side at a radius of 0.
        Axis = (6, c"axis"),
    }
}

/// The boundary that C describes by a kind and a state.
pub fn boundary_of_kind(kind: BoundaryKind, state: &[f64]) -> Boundary {
    match kind {
        BoundaryKind::Outflow => Boundary::Outflow,
        BoundaryKind::Periodic => Boundary::Periodic,
        BoundaryKind::Wall => Boundary::Wall,
        BoundaryKind::Inflow => Boundary::inflow(state),
        BoundaryKind::Host => Boundary::Host,
        BoundaryKind::Callback => Boundary::Callback,
        BoundaryKind::Axis => Boundary::Axis,
    }
}

impl Boundary {
    /// A fixed inflow of the given conserved variables. Those left out are zero.
    pub fn inflow(conserved: &[f64]) -> Self {
        let value = |variable| conserved.get(variable).copied().unwrap_or(0.0);
        Self::Inflow(Inflow(core::array::from_fn(value)))
    }
}

/// The state of a [`Boundary::Inflow`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inflow([f64; MAX_VARIABLES]);

impl Inflow {
    /// The conserved variables, padded with zeros.
    pub fn conserved(&self) -> &[f64] {
        &self.0
    }
}
