//! The limiter on interpolated states, after Zhang and Shu (2010): it shortens the change from a
//! node to its face.

use super::{FLOOR, above_zero, energy_floor, share};
use crate::physics::{Conserved, Gas, Invariants, Primitive, State};
use crate::scheme::nodes::Node;
use crate::simd::{Mask, Real, each};

/// How far above the larger of its two nodes a face's density or pressure may rise under CH-RI.
/// Without this, noise grows ahead of a strong blast.
const CEILING: f64 = 1.5;

/// The least share of its node's density that a face may have under CH-RI. Near gamma = 1 the way
/// back is so high a power that the floors alone leave it free to underflow, or to overflow to NaN.
/// The second is for floats.
const THINNEST: [f64; 2] = [1e-50, 1e-7];

/// Whether the limiter acts, or only finds where it would.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    Test,
    Limit,
}

/// The value on one side of a face, with the result of its test.
pub(crate) struct Checked<T, V> {
    pub value: T,
    /// Positive where the unlimited value is out of bounds.
    pub violation: V,
}

impl<T, V: Real> Checked<T, V> {
    #[cfg_attr(vectors, inline(always))]
    pub fn out_of_bounds(&self) -> V::Mask {
        self.violation.above(0.0)
    }
}

/// Keeps the entropy and the sound speed above their floors, then the density and pressure below
/// their ceiling. `change` is from the left (0) or right (1) of a face's `nodes`.
#[cfg_attr(vectors, inline(always))]
pub(crate) fn invariants<V: Real, const D: usize>(
    gas: &Gas,
    mode: Mode,
    nodes: [Node<V, D>; 2],
    side: usize,
    change: Invariants<V, D>,
) -> Checked<State<V, D>, V> {
    let (node, density) = (nodes[side].invariants, nodes[side].conserved.density);
    let unlimited @ Invariants { entropy, escape, .. } = change.fma(1.0, node);
    let value = gas.state_beside(unlimited, node, density);
    let shortfall = node.entropy.fma(FLOOR, -entropy).max(node.escape.fma(FLOOR, -escape));
    // Below the floors the state may be NaN, which `max` drops in this order.
    let mut face = Checked { value, violation: overshoot(gas, nodes, side, value).max(shortfall) };
    if mode == Mode::Limit && face.out_of_bounds().any() {
        let kept = share(node.entropy, entropy, node.entropy * FLOOR).min(share(
            node.escape,
            escape,
            node.escape * FLOOR,
        ));
        let raised = gas.state_beside(change.fma(kept, node), node, density);
        let limited = State::select(
            overshoot(gas, nodes, side, raised).above(0.0),
            nodes[side].state(gas),
            raised,
        );
        face.value = State::select(face.out_of_bounds(), limited, value);
    }
    face
}

/// Positive where a face's density or pressure is above its ceiling, or has left the range.
#[cfg_attr(vectors, inline(always))]
fn overshoot<V: Real, const D: usize>(
    gas: &Gas,
    nodes @ [left, right]: [Node<V, D>; 2],
    side: usize,
    face: State<V, D>,
) -> V {
    let density = left.conserved.density.max(right.conserved.density);
    let pressure = left.pressure.max(right.pressure);
    let excess = density.fma(-CEILING, face.density).max(pressure.fma(-CEILING, face.pressure));
    if gas.whole_exponent() > 0 {
        return excess;
    }
    // In the padding the node is NaN too, which then fails no test.
    let own = nodes[side].conserved.density;
    V::select(face.density.above(own * V::PRECISION.choose(THINNEST)), excess, face.sound)
}

/// Keeps the density above its floor, and then the internal energy, which is concave.
#[cfg_attr(vectors, inline(always))]
pub(crate) fn conserved<V: Real, const D: usize>(
    gas: &Gas,
    mode: Mode,
    own: Node<V, D>,
    change: Conserved<V, D>,
) -> Checked<Conserved<V, D>, V> {
    let node = own.conserved;
    let value = node + change;
    let (density_floor, energy_floor) = (node.density * FLOOR, energy_floor(gas, own));
    let violation = (energy_floor - value.internal_energy()).max(density_floor - value.density);
    let mut face = Checked { value, violation };
    if mode == Mode::Limit && face.out_of_bounds().any() {
        let kept = share(node.density, value.density, density_floor);
        let internal = change.fma(kept, node).internal_energy();
        face.value = change.fma(kept * share(node.internal_energy(), internal, energy_floor), node);
    }
    face
}

/// Keeps the density, the pressure and, for the host's gas, the heat above their floors. All are
/// linear in the `change` from a node, whose own internal energy is given. It returns the face's too.
#[cfg_attr(vectors, inline(always))]
pub(crate) fn primitive<V: Real, const D: usize>(
    gas: &Gas,
    mode: Mode,
    own: Node<V, D>,
    internal_energy: V,
    change: Primitive<V, D>,
) -> Checked<(State<V, D>, V), V> {
    let node = own.state(gas);
    let scale = gas.pressure_scale(node);
    let bounded = [
        (node.density, change.density),
        (scale, change.pressure),
        (
            above_zero(gas, own, node.density, internal_energy),
            above_zero(gas, own, change.density, change.internal_energy),
        ),
    ];
    let shortfalls: [V; 3] = each!(n < 3, bounded[n].0.fma(FLOOR - 1.0, -bounded[n].1));
    let mut violation = shortfalls[0].max(shortfalls[1]);
    if gas.is_hosts() {
        violation = violation.max(shortfalls[2]);
    }
    let mut kept = V::from(1.0);
    if mode == Mode::Limit && violation.above(0.0).any() {
        for &(own, change) in &bounded[..2 + usize::from(gas.is_hosts())] {
            kept = kept.min(share(own, own + change, own * FLOOR));
        }
        kept = V::select(violation.above(0.0), kept, 1.0);
    }
    let density = change.density.fma(kept, node.density);
    let state = State {
        density,
        velocity: each!(d < D, change.velocity[d].fma(kept, node.velocity[d])),
        pressure: change.pressure.fma(kept, node.pressure),
        sound: gas.sound_beside(node, density, change.pressure.fma(kept, scale)),
    };
    Checked { value: (state, change.internal_energy.fma(kept, internal_energy)), violation }
}
