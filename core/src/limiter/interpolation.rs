//! The limiter on interpolated states, after Zhang and Shu (2010): it shortens the change from a
//! node to its face.

use super::{FLOOR, energy_floor, share};
use crate::gas::{Conserved, Gas, Invariants, State};
use crate::nodes::Node;
use crate::simd::{Mask, Real};

/// How far above the larger of its two nodes a face's density or pressure may rise under CH-RI.
/// Without this, noise grows ahead of a strong blast.
const CEILING: f64 = 1.5;

/// A face value, and the lanes in which the limiter changed it.
pub(crate) struct Limited<T, V: Real> {
    pub value: T,
    pub changed: V::Mask,
}

/// Keeps the entropy and the sound speed above their floors, then the density and pressure below
/// their ceiling. `other` is the node across the face.
#[inline(always)]
pub(crate) fn invariants<V: Real, const D: usize>(
    gas: &Gas,
    own: Node<V, D>,
    other: State<V, D>,
    change: Invariants<V, D>,
) -> Limited<State<V, D>, V> {
    let node = own.invariants;
    let mut face = change.fma(1.0, node);
    let (entropy_floor, sound_floor) = (node.entropy * FLOOR, node.sound * FLOOR);
    let low = face.entropy.below(entropy_floor) | face.sound.below(sound_floor);
    if low.any() {
        let kept = share(node.entropy, face.entropy, entropy_floor).min(share(
            node.sound,
            face.sound,
            sound_floor,
        ));
        face = change.fma(kept, node);
    }
    let mut state = gas.state_of_invariants(face);
    let high = state.density.above(own.state.density.max(other.density) * CEILING)
        | state.pressure.above(own.state.pressure.max(other.pressure) * CEILING);
    if high.any() {
        state = State::select(high, own.state, state);
    }
    Limited { value: state, changed: low | high }
}

/// Keeps the density above its floor, and then the internal energy, which is concave.
#[inline(always)]
pub(crate) fn conserved<V: Real, const D: usize>(
    gas: &Gas,
    own: Node<V, D>,
    change: Conserved<V, D>,
) -> Limited<Conserved<V, D>, V> {
    let node = own.conserved;
    let mut face = node + change;
    let (density_floor, energy_floor) = (node.density * FLOOR, energy_floor(gas, own));
    let low = face.density.below(density_floor) | face.internal_energy().below(energy_floor);
    if low.any() {
        let kept = share(node.density, face.density, density_floor);
        let internal = change.fma(kept, node).internal_energy();
        face = change.fma(kept * share(node.internal_energy(), internal, energy_floor), node);
    }
    Limited { value: face, changed: low }
}

impl<T, V: Real> Limited<T, V> {
    #[inline(always)]
    pub fn unchanged(value: T) -> Self {
        Self { value, changed: V::everywhere(false) }
    }
}
