//! CP-CON: each conserved variable on its own.

use super::Faces;
use super::restore::{Restore, conserved_state};
use crate::array::{At, Card, Sheet};
use crate::gas::{Gas, State};
use crate::limiter::interpolation::{Face, Mode};
use crate::nodes::{Frame, Node, row};
use crate::simd::Real;
use crate::weno::Unit;

/// The conserved variables in the host's order, in units of `rho`, `rho c` and `rho c^2`.
pub(super) fn node_field<const D: usize>(gas: &Gas, field: usize) -> (usize, Unit) {
    match field {
        0 => (row::conserved(D), Unit::row(row::conserved(D))),
        _ if field <= D => (row::conserved(D) + field, Unit::row(row::IMPEDANCE)),
        _ => (row::ENERGY, Unit::Row { row: row::PRESSURE, factor: gas.gamma }),
    }
}

#[derive(Clone, Copy)]
pub(super) struct Changes<'a, const D: usize> {
    frame: Frame<D>,
    sides: [Sheet<'a>; 2],
}

impl<'a, const D: usize> Changes<'a, D> {
    pub fn new(faces: &Faces<'a, D>) -> Self {
        Self { frame: faces.stencil.frame, sides: faces.node_changes }
    }
}

impl<const D: usize> Restore<D> for Changes<'_, D> {
    #[inline(always)]
    fn state<V: Real>(
        &self,
        gas: &Gas,
        mode: Mode,
        nodes: [Node<V, D>; 2],
        side: usize,
        (at, _): (At<V>, Card<'_, V>),
    ) -> Face<State<V, D>, V> {
        conserved_state(gas, mode, nodes[side], self.frame.load(self.sides[side], at))
    }
}
