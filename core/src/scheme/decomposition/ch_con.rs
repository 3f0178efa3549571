//! CH-CON: characteristic fields of the conserved variables, with the paper's split eigenvectors.

use super::FaceFields;
use super::to_states::{ToStates, conserved_state};
use crate::physics::variable::flow_count;
use crate::physics::{Conserved, Gas, Roe, State, dot};
use crate::scheme::Scheme;
use crate::scheme::faces::FaceStrip;
use crate::scheme::limiter::interpolation::{Checked, Mode};
use crate::scheme::nodes::{Node, stencil_pass};
use crate::scheme::weno::{self, Unit, change_slot};
use crate::scratch::{FaceRecord, Rows};
use crate::simd::{Real, each, pass};

/// The slots that it uses: each field's change on either side, then the basis.
pub(super) const fn slots(momenta: usize) -> usize {
    3 * flow_count(momenta)
}

/// The eigenvectors of one face.
#[derive(Clone, Copy)]
pub(super) struct Basis<V, const D: usize> {
    velocity: [V; D],
    sound: V,
    inverse_sound: V,
}

/// The characteristic fields. Those that the flow carries are the entropy wave, then the shear
/// waves.
#[derive(Clone, Copy)]
pub(super) struct Fields<V, const D: usize> {
    pub acoustic: [V; 2],
    pub carried: [V; D],
}

impl<V: Real, const D: usize> Basis<V, D> {
    const SLOT: usize = 2 * flow_count(D);

    #[cfg_attr(vectors, inline(always))]
    pub fn new(roe: Roe<V, D>) -> Self {
        Self { velocity: roe.velocity, sound: roe.sound, inverse_sound: roe.sound.recip() }
    }

    #[cfg_attr(vectors, inline(always))]
    fn kinetic(self) -> V {
        dot(self.velocity, self.velocity) * 0.5
    }

    /// `L u`, from the two products that the paper calls `xi_1` and `xi_2`.
    #[cfg_attr(vectors, inline(always))]
    pub fn fields(self, gas: &Gas, u: Conserved<V, D>) -> Fields<V, D> {
        let mut carried: [V; D] = each!(d < D, (-self.velocity[d]).fma(u.density, u.momentum[d]));
        let mut internal = self.kinetic().fma(u.density, u.energy);
        for d in 0..D {
            internal = (-self.velocity[d]).fma(u.momentum[d], internal);
        }
        let (xi_1, xi_2) =
            (carried[0], internal * (self.inverse_sound * gas.pressure_per_energy()));
        carried[0] = (-self.sound).fma(u.density, xi_2);
        Fields { acoustic: [xi_1 - xi_2, xi_1 + xi_2], carried }
    }

    /// `R w`.
    #[cfg_attr(vectors, inline(always))]
    pub fn variables(
        self,
        gas: &Gas,
        Fields { acoustic: [slow, fast], carried }: Fields<V, D>,
    ) -> Conserved<V, D> {
        let (xi_1, xi_2) = ((slow + fast) * 0.5, (fast - slow) * 0.5);
        let density = (xi_2 - carried[0]) * self.inverse_sound;
        let mut relative = carried;
        relative[0] = xi_1;
        let mut energy =
            self.kinetic().fma(density, xi_2 * (self.sound * gas.energy_per_pressure()));
        for (velocity, relative) in self.velocity.into_iter().zip(relative) {
            energy = velocity.fma(relative, energy);
        }
        Conserved {
            density,
            momentum: each!(d < D, self.velocity[d].fma(density, relative[d])),
            energy,
        }
    }

    #[cfg_attr(vectors, inline(always))]
    fn load(record: FaceRecord<'_, V>) -> Self {
        Self {
            sound: record.load(Self::SLOT),
            inverse_sound: record.load(Self::SLOT + 1),
            velocity: each!(d < D, record.load(Self::SLOT + 2 + d)),
        }
    }

    #[cfg_attr(vectors, inline(always))]
    fn store(self, record: FaceRecord<'_, V>) {
        record.store(Self::SLOT, self.sound);
        record.store(Self::SLOT + 1, self.inverse_sound);
        for d in 0..D {
            record.store(Self::SLOT + 2 + d, self.velocity[d]);
        }
    }
}

pub(super) fn interpolate<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &FaceStrip<'_, D>,
    &FaceFields { changes: records, at_nodes, .. }: &FaceFields<'_>,
) {
    pass!(V, {
        let (gas, [left, right]) = (scheme.gas, faces.stencil.neighbours());
        for record @ FaceRecord { at, .. } in records.along::<V>(faces.strip) {
            Basis::new(gas.roe(left.load(at).state(&gas), right.load(at).state(&gas)))
                .store(record);
        }
    });
    // The fields share their products, so they are formed together and stored.
    let stencil = &faces.stencil;
    stencil_pass!(V, stencil, !V::PRECISION.is_single(), {
        let gas = scheme.gas;
        for record @ FaceRecord { at, .. } in records.along::<V>(faces.strip) {
            let basis = Basis::load(record);
            for node in 0..2 * stencil.radius {
                let Fields { acoustic, carried } =
                    basis.fields(&gas, stencil.node(node).load(at).conserved);
                let fields = at_nodes.skip_rows(node * flow_count(D));
                fields.store(0, at, acoustic[0]);
                fields.store(1, at, acoustic[1]);
                for (d, value) in carried.into_iter().enumerate() {
                    fields.store(2 + d, at, value);
                }
            }
        }
    });
    for index in 0..flow_count(D) {
        let field = Stored { rows: at_nodes, fields: flow_count(D), index };
        weno::at_faces::<V, 1, D>(
            scheme,
            faces,
            &field,
            Unit::row(scheme.layout.units.impedance),
            records,
        );
    }
}

/// One field over a stencil, in a table that holds all the fields of one node after another.
#[derive(Clone, Copy)]
struct Stored<'a> {
    rows: Rows<'a>,
    fields: usize,
    index: usize,
}

impl weno::Fields<1> for Stored<'_> {
    #[cfg_attr(vectors, inline(always))]
    fn first(&self) -> usize {
        self.index
    }

    #[cfg_attr(vectors, inline(always))]
    fn load<V: Real>(&self, node: usize, FaceRecord { at, .. }: FaceRecord<'_, V>) -> [V; 1] {
        [self.rows.row(node * self.fields + self.index).load(at)]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Changes;

impl<const D: usize> ToStates<D> for Changes {
    #[cfg_attr(vectors, inline(always))]
    fn state<V: Real>(
        &self,
        gas: &Gas,
        mode: Mode,
        nodes: [Node<V, D>; 2],
        side: usize,
        record: FaceRecord<'_, V>,
    ) -> Checked<State<V, D>, V> {
        let acoustic = each!(n < 2, record.load(change_slot(n, side)));
        let carried = each!(d < D, record.load(change_slot(2 + d, side)));
        let change = Basis::load(record).variables(gas, Fields { acoustic, carried });
        conserved_state(gas, mode, nodes[side], change)
    }
}
