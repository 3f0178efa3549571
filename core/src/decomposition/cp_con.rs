//! CP-CON: each conserved variable on its own.

use super::{Faces, Scratch, conserved_state, limits};
use crate::gas::Gas;
use crate::nodes::row;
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

pub(super) fn restore<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &Faces<'_, D>,
    scratch: &Scratch<'_>,
    side: usize,
) -> u64 {
    pass!(V, {
        let (gas, limit, strip, own) =
            (scheme.gas, limits(scheme), faces.strip, faces.stencil.neighbours()[side]);
        let (changes, states) = (faces.node_changes[side], scratch.states[side]);
        let mut count = 0;
        for at in strip.vectors::<V>() {
            let face = conserved_state(&gas, limit, own.load(at), own.frame.load(changes, at));
            states.store(at, face.value);
            count += faces.counted.count(strip, at, face.changed);
        }
        count
    })
}
