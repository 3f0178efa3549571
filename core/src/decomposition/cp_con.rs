//! CP-CON: each conserved variable on its own.

use super::{Faces, Restore, Scratch, conserved_state, limits};
use crate::array::{At, Sheet};
use crate::gas::{Gas, State};
use crate::limiter::interpolation::Limited;
use crate::nodes::{Frame, Node, row};
use crate::scheme::Scheme;
use crate::simd::{Real, pass};
use crate::weno::Unit;

/// The conserved variables in the host's order, in units of `rho`, `rho c` and `rho c^2`.
pub(super) fn node_field<const D: usize>(gas: &Gas, field: usize) -> (usize, Unit) {
    match field {
        0 => (row::conserved(D), Unit::row(row::conserved(D))),
        _ if field <= D => (row::conserved(D) + field, Unit::row(row::IMPEDANCE)),
        _ => (row::ENERGY, Unit::Row { row: row::PRESSURE, factor: gas.gamma }),
    }
}

struct Changes<'a, const D: usize> {
    gas: Gas,
    limit: bool,
    frame: Frame<D>,
    sides: [Sheet<'a>; 2],
}

impl<const D: usize> Restore<D> for Changes<'_, D> {
    #[inline(always)]
    fn state<V: Real>(
        &self,
        side: usize,
        nodes: [Node<V, D>; 2],
        at: At<V>,
    ) -> Limited<State<V, D>, V> {
        conserved_state(&self.gas, self.limit, nodes[side], self.frame.load(self.sides[side], at))
    }
}

pub(super) fn restore<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &Faces<'_, D>,
    scratch: &Scratch<'_>,
) -> u64 {
    pass!(V, {
        let (frame, sides) = (faces.stencil.frame, faces.node_changes);
        Changes { gas: scheme.gas, limit: limits(scheme), frame, sides }
            .store_states::<V>(faces, scratch)
    })
}
