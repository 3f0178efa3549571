//! CH-RI: characteristic fields of the Riemann invariants.
//!
//! The eigenmatrices differ from the identity in two entries, `+-mu`, which couple the entropy to
//! the two acoustic fields. So only those two depend on the face.

use super::{Faces, Restore, Scratch, limits};
use crate::array::{At, Sheet, Strip};
use crate::config::Riemann;
use crate::gas::{Gas, Invariants, State, dot, gas_pass};
use crate::limiter::interpolation::{self, Limited};
use crate::nodes::{Frame, Node, Points, Stencil, row};
use crate::scheme::Scheme;
use crate::simd::{Real, each, pass};
use crate::weno::{self, Field, Unit};

/// The entropy, then the tangential velocities.
pub(super) fn node_field<const D: usize>(frame: Frame<D>, field: usize) -> (usize, Unit) {
    match frame.0.get(field) {
        Some(axis) if field > 0 => (row::VELOCITY + axis, Unit::row(row::SOUND)),
        _ => (row::ENTROPY, Unit::row(row::ENTROPY)),
    }
}

/// The eigenvectors of one face.
#[derive(Clone, Copy)]
pub(super) struct Basis<V> {
    /// Sound speed over entropy, at the Roe state: the paper's `mu` times `(gamma - 1) / 2`.
    coupling: V,
}

impl<V: Real> Basis<V> {
    #[inline(always)]
    pub fn new(gas: &Gas, roe_pressure: V) -> Self {
        Self { coupling: gas.entropy(roe_pressure, V::from(1.0)).recip() }
    }

    /// A row of `L v`: the acoustic field `u -+ (2c / (gamma - 1) - mu v_2)`.
    #[inline(always)]
    pub fn acoustic<const D: usize>(self, gas: &Gas, direction: f64, v: Invariants<V, D>) -> V {
        gas.riemann_invariant(direction, v.velocity[0], (-self.coupling).fma(v.entropy, v.sound))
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

/// One acoustic field over a stencil. It is cheap enough to form as WENO reads it.
#[derive(Clone, Copy)]
struct Acoustic<'a> {
    gas: Gas,
    points: Points<'a>,
    coupling: Sheet<'a>,
    /// The row of the velocity along the axis.
    velocity: usize,
    /// -1 for the left-going field, and 1 for the right-going one.
    direction: f64,
}

impl Field for Acoustic<'_> {
    #[inline(always)]
    fn load<V: Real>(&self, node: usize, at: At<V>) -> V {
        let node = self.points.node(node);
        let velocity = [node.load(self.velocity, at)];
        let v = Invariants {
            velocity,
            sound: node.load(row::SOUND, at),
            entropy: node.load(row::ENTROPY, at),
        };
        Basis { coupling: self.coupling.load(0, at) }.acoustic(&self.gas, self.direction, v)
    }
}

pub(super) fn interpolate<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &Faces<'_, D>,
    scratch: &Scratch<'_>,
) {
    pass!(V, {
        let (gas, basis, [left, right]) = (scheme.gas, scratch.basis, faces.stencil.neighbours());
        for at in faces.strip.vectors::<V>() {
            let (left, mut right) = (left.load(at).state, right.load(at).state);
            if scheme.riemann == Riemann::Hllc {
                right = without_slow_shear(left, right);
            }
            basis.store(0, at, gas.roe(left, right).pressure(&gas));
        }
    });
    couple::<V>(&scheme.gas, scratch.basis, faces.strip);
    let Stencil { points, frame, .. } = &faces.stencil;
    let velocity = row::VELOCITY + frame.0[0];
    let mut field = Acoustic {
        gas: scheme.gas,
        points: *points,
        coupling: scratch.basis,
        velocity,
        direction: -1.0,
    };
    for changes in &scratch.changes[..2] {
        weno::at_faces::<V>(
            scheme,
            points,
            faces.strip_and_ahead(),
            (&field, Unit::row(row::SOUND)),
            changes,
        );
        field.direction = 1.0;
    }
}

/// A jump in tangential velocity raises the Roe pressure, and a contact there then leaks into the
/// acoustic fields. Only HLLC is sharp enough to show that. A supersonic layer needs the leak to
/// stay in one piece, so it keeps its jump.
#[inline(always)]
fn without_slow_shear<V: Real, const D: usize>(
    left: State<V, D>,
    mut right: State<V, D>,
) -> State<V, D> {
    let half_jump = each!(
        d < D,
        if d == 0 { V::from(0.0) } else { (right.velocity[d] - left.velocity[d]) * 0.5 }
    );
    let slow = dot(half_jump, half_jump).below(left.sound.min(right.sound).squared());
    for d in 1..D {
        right.velocity[d] = V::select(slow, left.velocity[d], right.velocity[d]);
    }
    right
}

/// Turns a row of Roe pressures into bases. As a pass of its own it overlaps its iterations better.
fn couple<V: Real>(gas: &Gas, basis: Sheet<'_>, strip: Strip) {
    gas_pass!(V, gas, {
        for at in strip.vectors::<V>() {
            basis.store(0, at, Basis::new(gas, basis.load(0, at)).coupling);
        }
    })
}

struct Changes<'a> {
    gas: Gas,
    limit: bool,
    coupling: Sheet<'a>,
    /// As `[field][side]`.
    acoustic: [[Sheet<'a>; 2]; 2],
    shared: [Sheet<'a>; 2],
}

impl<const D: usize> Restore<D> for Changes<'_> {
    #[inline(always)]
    fn state<V: Real>(
        &self,
        side: usize,
        nodes: [Node<V, D>; 2],
        at: At<V>,
    ) -> Limited<State<V, D>, V> {
        let (gas, own) = (&self.gas, nodes[side]);
        let acoustic = each!(n < 2, self.acoustic[n][side].load(0, at));
        let shared = each!(n < D, self.shared[side].load(n, at));
        let change = Basis { coupling: self.coupling.load(0, at) }.variables(gas, acoustic, shared);
        if self.limit {
            interpolation::invariants(gas, own, nodes[1 - side].state, change)
        } else {
            Limited::unchanged(gas.state_of_invariants(change.fma(1.0, own.invariants)))
        }
    }
}

pub(super) fn restore<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &Faces<'_, D>,
    scratch: &Scratch<'_>,
) -> u64 {
    let gas = &scheme.gas;
    gas_pass!(V, gas, {
        let Scratch { basis: coupling, changes: [slow, fast, ..], .. } = *scratch;
        let (limit, acoustic, shared) = (limits(scheme), [slow, fast], faces.node_changes);
        Changes { gas: *gas, limit, coupling, acoustic, shared }.store_states::<V>(faces, scratch)
    })
}
