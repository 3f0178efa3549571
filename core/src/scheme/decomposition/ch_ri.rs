//! CH-RI: characteristic fields of the Riemann invariants.
//!
//! The eigenmatrices differ from the identity in two entries, `+-mu`, which couple the entropy to
//! the two acoustic fields. So only those two depend on the face.

use super::FaceFields;
use super::to_states::ToStates;
use crate::physics::{Gas, Invariants, State, dot, gas_pass};
use crate::scheme::Scheme;
use crate::scheme::faces::FaceStrip;
use crate::scheme::limiter::interpolation::{self, Checked, Mode};
use crate::scheme::nodes::{Frame, Node, Stencil, row};
use crate::scheme::weno::{self, Fields, NodeField, Unit, change_slot};
use crate::scratch::{FaceRecord, FaceRecords, Rows, StencilRows, Strip};
use crate::simd::{Real, each, pass};

/// The slots that it uses: each acoustic field's change on either side, then the coupling.
pub(super) const SLOTS: usize = 5;
const COUPLING: usize = 4;

/// The entropy, then the tangential velocities.
pub(super) fn node_field<const D: usize>(gas: &Gas, frame: Frame<D>, index: usize) -> NodeField {
    match frame.0.get(index) {
        Some(axis) if index > 0 => {
            NodeField { row: row::VELOCITY + axis, unit: sound_speed(gas, row::ESCAPE) }
        }
        _ => NodeField { row: row::ENTROPY, unit: Unit::row(row::ENTROPY) },
    }
}

/// The unit of every field but the entropy, from a row of escape speeds.
fn sound_speed(gas: &Gas, escape: usize) -> Unit {
    Unit::Row { row: escape, factor: gas.sound_per_escape() }
}

/// The eigenvectors of one face.
#[derive(Clone, Copy)]
pub(super) struct Basis<V> {
    /// The paper's `mu`: escape speed over entropy, at the Roe state.
    coupling: V,
}

impl<V: Real> Basis<V> {
    #[cfg_attr(vectors, inline(always))]
    pub fn new(gas: &Gas, inverse_pressure: V) -> Self {
        Self { coupling: gas.escape_per_entropy(inverse_pressure) }
    }

    /// The two rows of `L v` that depend on the face: `u -+ (2c / (gamma - 1) - mu v_2)`.
    #[cfg_attr(vectors, inline(always))]
    pub fn acoustic<const D: usize>(self, v: Invariants<V, D>) -> [V; 2] {
        Invariants { escape: (-self.coupling).fma(v.entropy, v.escape), ..v }.riemann()
    }

    /// `R w`. `shared` holds the entropy, then the tangential velocities.
    #[cfg_attr(vectors, inline(always))]
    pub fn variables<const D: usize>(self, acoustic: [V; 2], shared: [V; D]) -> Invariants<V, D> {
        let w = Invariants::gather(acoustic, shared);
        Invariants { escape: self.coupling.fma(w.entropy, w.escape), ..w }
    }
}

/// The acoustic fields over a stencil. They are cheap enough to form as WENO reads them.
#[derive(Clone, Copy)]
struct Acoustic<'a> {
    rows: StencilRows<'a>,
    /// The row of the velocity along the axis.
    velocity: usize,
}

impl Fields<2> for Acoustic<'_> {
    #[cfg_attr(vectors, inline(always))]
    fn load<V: Real>(
        &self,
        node: usize,
        record @ FaceRecord { at, .. }: FaceRecord<'_, V>,
    ) -> [V; 2] {
        let node = self.rows.node(node);
        let velocity = [node.load(self.velocity, at)];
        let v = Invariants {
            velocity,
            escape: node.load(row::ESCAPE, at),
            entropy: node.load(row::ENTROPY, at),
        };
        Basis { coupling: record.load(COUPLING) }.acoustic(v)
    }
}

pub(super) fn interpolate<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &FaceStrip<'_, D>,
    &FaceFields { changes: records, .. }: &FaceFields<'_>,
) {
    pass!(V, {
        let (gas, [left, right]) = (scheme.gas, faces.stencil.neighbours());
        let sharp = scheme.riemann.properties().keeps_contacts;
        for record @ FaceRecord { at, .. } in records.along::<V>(faces.strip) {
            let (left, mut right) = (left.load(at).state(&gas), right.load(at).state(&gas));
            if sharp {
                right = without_slow_shear(left, right);
            }
            record.store(COUPLING, gas.roe(left, right).inverse_pressure);
        }
    });
    couple::<V>(&scheme.gas, records, faces.strip);
    let Stencil { rows, frame, .. } = faces.stencil;
    let fields = Acoustic { rows, velocity: row::VELOCITY + frame.0[0] };
    weno::at_faces::<V, 2, D>(
        scheme,
        faces,
        &fields,
        sound_speed(&scheme.gas, scheme.layout.units.speed),
        records,
    );
}

/// A jump in tangential velocity raises the Roe pressure, and a contact there then leaks into the
/// acoustic fields. Only a solver that keeps contacts shows that. A supersonic layer needs the leak
/// to stay in one piece, so it keeps its jump.
#[cfg_attr(vectors, inline(always))]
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

/// Turns inverse Roe pressures into bases. As a pass of its own it overlaps its iterations better.
fn couple<V: Real>(gas: &Gas, records: FaceRecords<'_>, strip: Strip) {
    gas_pass!(V, gas, {
        for record in records.along::<V>(strip) {
            record.store(COUPLING, Basis::new(gas, record.load(COUPLING)).coupling);
        }
    })
}

#[derive(Clone, Copy)]
pub(super) struct Changes<'a> {
    shared: [Rows<'a>; 2],
}

impl<'a> Changes<'a> {
    pub fn new<const D: usize>(faces: &FaceStrip<'a, D>) -> Self {
        Self { shared: faces.node_changes }
    }
}

impl<const D: usize> ToStates<D> for Changes<'_> {
    const TAKES_POWERS: bool = true;

    #[cfg_attr(vectors, inline(always))]
    fn state<V: Real>(
        &self,
        gas: &Gas,
        mode: Mode,
        nodes: [Node<V, D>; 2],
        side: usize,
        record @ FaceRecord { at, .. }: FaceRecord<'_, V>,
    ) -> Checked<State<V, D>, V> {
        let acoustic = each!(n < 2, record.load(change_slot(n, side)));
        let shared = each!(n < D, self.shared[side].load(n, at));
        let change = Basis { coupling: record.load(COUPLING) }.variables(acoustic, shared);
        interpolation::invariants(gas, mode, nodes, side, change)
    }
}
