//! CH-RI: characteristic fields of the Riemann invariants.
//!
//! The eigenmatrices differ from the identity in two entries, `+-mu`, which couple the entropy to
//! the two acoustic fields. So only those two depend on the face.

use super::{Faces, Scratch, limits};
use crate::gas::{Gas, Invariants, Roe};
use crate::limiter::interpolation::{self, Limited};
use crate::nodes::{Frame, Scheme, row};
use crate::simd::{Real, each, pass};
use crate::weno::Unit;

pub(super) const FACE_UNIT: Unit = Unit::row(row::SOUND);

/// The entropy, then the tangential velocities.
pub(super) fn node_field<const D: usize>(frame: Frame<D>, field: usize) -> (usize, Unit) {
    match frame.0.get(field) {
        Some(axis) if field > 0 => (row::VELOCITY + axis, Unit::row(row::SOUND)),
        _ => (row::ENTROPY, Unit::row(row::ENTROPY)),
    }
}

/// The eigenvectors of one face.
#[derive(Clone, Copy)]
pub(crate) struct Basis<V> {
    /// Sound speed over entropy, at the Roe state: the paper's `mu` times `(gamma - 1) / 2`.
    coupling: V,
}

impl<V: Real> Basis<V> {
    #[inline(always)]
    pub fn new<const D: usize>(gas: &Gas, roe: Roe<V, D>) -> Self {
        let pressure = roe.density * gas.inverse_gamma * roe.sound_squared;
        Self { coupling: gas.entropy(pressure, V::from(1.0)).recip() }
    }

    /// `L v`: the left- and right-going acoustic fields, `u -+ (2c / (gamma - 1) - mu v_2)`.
    #[inline(always)]
    pub fn fields<const D: usize>(self, gas: &Gas, v: Invariants<V, D>) -> [V; 2] {
        gas.riemann_invariants(v.velocity[0], (-self.coupling).fma(v.entropy, v.sound))
    }

    /// `R w`. `shared` holds the entropy, then the tangential velocities.
    #[inline(always)]
    pub fn variables<const D: usize>(
        self,
        gas: &Gas,
        acoustic: [V; 2],
        shared: [V; D],
    ) -> Invariants<V, D> {
        let w = gas.gather_invariants(acoustic, shared);
        Invariants { sound: self.coupling.fma(w.entropy, w.sound), ..w }
    }
}

pub(super) fn project<V: Real, const D: usize>(
    gas: &Gas,
    faces: &Faces<'_, D>,
    scratch: &Scratch<'_>,
) {
    let (Faces { stencil, strip, .. }, Scratch { basis, fields, .. }) = (*faces, *scratch);
    pass!(V, {
        let [left, right] = stencil.neighbours();
        for at in strip.vectors::<V>() {
            let roe = gas.roe(left.load(at).state, right.load(at).state);
            basis.store(0, at, Basis::new(gas, roe).coupling);
        }
        let width = 2 * stencil.reach;
        for index in 0..width {
            let nodes = stencil.node(index);
            for at in strip.vectors::<V>() {
                let [slow, fast] =
                    Basis { coupling: basis.load(0, at) }.fields(gas, nodes.load(at).invariants);
                fields.store(index, at, slow);
                fields.store(width + index, at, fast);
            }
        }
    })
}

pub(super) fn restore<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &Faces<'_, D>,
    scratch: &Scratch<'_>,
    side: usize,
) -> u64 {
    let (gas, limit, Faces { strip, counted, .. }) = (&scheme.gas, limits(scheme), *faces);
    let neighbours = faces.stencil.neighbours();
    let (own, other, shared) = (neighbours[side], neighbours[1 - side], faces.node_changes[side]);
    let (basis, acoustic, states) = (scratch.basis, scratch.changes[side], scratch.states[side]);
    pass!(V, {
        let mut count = 0;
        for at in strip.vectors::<V>() {
            let (basis, own) = (Basis { coupling: basis.load(0, at) }, own.load(at));
            let change = basis.variables(
                gas,
                each!(n < 2 => acoustic.load(n, at)),
                each!(n < D => shared.load(n, at)),
            );
            let face = if limit {
                interpolation::invariants(gas, own, other.load(at).state, change)
            } else {
                Limited::unchanged(gas.state_of_invariants(change.fma(1.0, own.invariants)))
            };
            states.store(at, face.value);
            count += counted.count(strip, at, face.changed);
        }
        count
    })
}
