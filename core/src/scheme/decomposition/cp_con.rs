//! CP-CON: each conserved variable on its own.

use super::to_states::{ToStates, conserved_state};
use crate::physics::{Gas, State};
use crate::scheme::Scheme;
use crate::scheme::faces::FaceStrip;
use crate::scheme::limiter::interpolation::{Checked, Mode};
use crate::scheme::nodes::{Frame, Node, row};
use crate::scheme::weno::{NodeField, Unit};
use crate::scratch::{FaceRecord, Rows};
use crate::simd::Real;

/// The conserved variables in the host's order, in units of `rho`, `rho c` and `rho c^2`.
pub(super) fn node_field<const D: usize>(scheme: &Scheme, variable: usize) -> NodeField {
    let row = row::conserved(D) + variable;
    match variable {
        0 => NodeField { row, unit: Unit::row(scheme.layout.units.density) },
        _ if variable <= D => NodeField { row, unit: Unit::row(scheme.layout.units.impedance) },
        _ => {
            let factor = scheme.gas.bulk_modulus_per_pressure();
            NodeField {
                row: row::ENERGY,
                unit: Unit::Row { row: scheme.layout.units.pressure, factor },
            }
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Changes<'a, const D: usize> {
    frame: Frame<D>,
    sides: [Rows<'a>; 2],
}

impl<'a, const D: usize> Changes<'a, D> {
    pub fn new(faces: &FaceStrip<'a, D>) -> Self {
        Self { frame: faces.stencil.frame, sides: faces.node_changes }
    }
}

impl<const D: usize> ToStates<D> for Changes<'_, D> {
    #[cfg_attr(vectors, inline(always))]
    fn state<V: Real>(
        &self,
        gas: &Gas,
        mode: Mode,
        nodes: [Node<V, D>; 2],
        side: usize,
        FaceRecord { at, .. }: FaceRecord<'_, V>,
    ) -> Checked<State<V, D>, V> {
        conserved_state(gas, mode, nodes[side], self.frame.load(self.sides[side], at))
    }
}
