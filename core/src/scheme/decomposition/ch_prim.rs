//! CH-PRIM: characteristic fields of the primitive variables. It needs no gamma.
//!
//! The acoustic fields are `p -+ rho c u`, and the entropy field is `rho - p / c^2`. The host's gas has
//! one more, `e - (e + p) / (rho c^2) p`, which gives each face an internal energy with no call to the
//! host. No sound wave changes it, since `de = (e + p) / rho d rho` in one. Each field takes one
//! multiplication for each node, and the tangential velocities are fields of their own, as in CH-RI.

use super::FaceFields;
use super::to_states::ToStates;
use crate::physics::{Gas, Primitive, State, variable};
use crate::scheme::Scheme;
use crate::scheme::face_states::FaceStates;
use crate::scheme::faces::FaceStrip;
use crate::scheme::limiter::interpolation::{self, Checked, Mode};
use crate::scheme::nodes::{Node, row};
use crate::scheme::weno::{self, Fields, Unit, change_slot};
use crate::scratch::{FaceRecord, Row, Rows, StencilRows};
use crate::simd::{Real, each, pass};

const SLOW: usize = 0;
const FAST: usize = 1;
const ENTROPY: usize = 2;
const ENERGY: usize = 3;
const FIELDS: usize = 4;

/// The slots that it uses: each field's change on either side, and then a [`Basis`].
pub(super) const SLOTS: usize = INVERSE + 1;
const WEIGHTS: usize = 2 * FIELDS;
const INVERSE: usize = WEIGHTS + FIELDS;

/// The eigenvectors of one face.
#[derive(Clone, Copy)]
pub(super) struct Basis<V> {
    /// The multiple of its second variable that each field adds to its first.
    pub weights: [V; FIELDS],
    /// `1 / (2 rho c)`.
    inverse: V,
}

impl<V: Real> Basis<V> {
    /// Those of the mean of two states' `rho`, `rho c^2` and `e + p`.
    #[cfg_attr(vectors, inline(always))]
    pub fn new<const D: usize>([left, right]: [State<V, D>; 2], energies: [V; 2]) -> Self {
        let (densities, moduli) =
            (left.density + right.density, left.bulk_modulus() + right.bulk_modulus());
        let enthalpies = (energies[0] + left.pressure) + (energies[1] + right.pressure);
        let softness = moduli.recip();
        let slowness = (densities * softness).sqrt();
        let impedance = moduli * slowness * 0.5;
        Self {
            weights: [-impedance, impedance, -(densities * softness), -(enthalpies * softness)],
            inverse: impedance.recip() * 0.5,
        }
    }

    /// `R w`. The first of `velocity` is ignored.
    #[cfg_attr(vectors, inline(always))]
    pub fn variables<const D: usize>(
        self,
        w: [V; FIELDS],
        mut velocity: [V; D],
    ) -> Primitive<V, D> {
        let pressure = (w[SLOW] + w[FAST]) * 0.5;
        velocity[0] = (w[FAST] - w[SLOW]) * self.inverse;
        Primitive {
            density: pressure.fma(-self.weights[ENTROPY], w[ENTROPY]),
            velocity,
            pressure,
            internal_energy: pressure.fma(-self.weights[ENERGY], w[ENERGY]),
        }
    }
}

/// One field over a stencil. It is cheap enough to form as WENO reads it.
#[derive(Clone, Copy)]
struct Field<'a> {
    stencil: StencilRows<'a>,
    number: usize,
    /// The rows of its first and second variable.
    rows: [usize; 2],
}

impl Fields<1> for Field<'_> {
    #[cfg_attr(vectors, inline(always))]
    fn first(&self) -> usize {
        self.number
    }

    #[cfg_attr(vectors, inline(always))]
    fn load<V: Real>(
        &self,
        node: usize,
        record @ FaceRecord { at, .. }: FaceRecord<'_, V>,
    ) -> [V; 1] {
        let (node, weight) = (self.stencil.node(node), record.load(WEIGHTS + self.number));
        [node.load(self.rows[1], at).fma(weight, node.load(self.rows[0], at))]
    }
}

/// The internal energy of the nodes on the left and right of the faces.
fn energies<'a, const D: usize>(scheme: &Scheme, faces: &FaceStrip<'a, D>) -> [Row<'a>; 2] {
    faces.stencil.neighbours().map(|nodes| nodes.rows.row(scheme.layout.internal_energy))
}

pub(super) fn interpolate<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &FaceStrip<'_, D>,
    &FaceFields { changes: records, .. }: &FaceFields<'_>,
) {
    let energies = energies(scheme, faces);
    pass!(V, {
        let (gas, [left, right]) = (scheme.gas, faces.stencil.neighbours());
        for record @ FaceRecord { at, .. } in records.along::<V>(faces.strip) {
            let states = [left.load(at).state(&gas), right.load(at).state(&gas)];
            let basis = Basis::new(states, each!(side < 2, energies[side].load(at)));
            for (slot, value) in basis.weights.into_iter().enumerate() {
                record.store(WEIGHTS + slot, value);
            }
            record.store(INVERSE, basis.inverse);
        }
    });
    let (Scheme { gas, layout, .. }, stencil) = (scheme, faces.stencil.rows);
    // The host's gas keeps `rho c^2` itself in that row.
    let factor = if gas.is_hosts() { 1.0 } else { gas.bulk_modulus_per_pressure() };
    let modulus = Unit::Row { row: layout.units.pressure, factor };
    let acoustic = ([row::PRESSURE, row::VELOCITY + faces.stencil.frame.0[0]], modulus);
    let density = row::conserved(D) + variable::DENSITY;
    let entropy = ([density, row::PRESSURE], Unit::row(layout.units.density));
    let energy = ([layout.internal_energy, row::PRESSURE], Unit::row(layout.units.energy));
    for (number, (rows, unit)) in [acoustic, acoustic, entropy, energy].into_iter().enumerate() {
        if number != ENERGY || gas.is_hosts() {
            weno::at_faces::<V, 1, D>(
                scheme,
                faces,
                &Field { stencil, number, rows },
                unit,
                records,
            );
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Changes<'a> {
    tangential: [Rows<'a>; 2],
    energies: [Row<'a>; 2],
    states: FaceStates<'a>,
}

impl<'a> Changes<'a> {
    pub fn new<const D: usize>(
        scheme: &Scheme,
        faces: &FaceStrip<'a, D>,
        states: FaceStates<'a>,
    ) -> Self {
        Self { tangential: faces.node_changes, energies: energies(scheme, faces), states }
    }
}

impl<const D: usize> ToStates<D> for Changes<'_> {
    #[cfg_attr(vectors, inline(always))]
    fn state<V: Real>(
        &self,
        gas: &Gas,
        mode: Mode,
        nodes: [Node<V, D>; 2],
        side: usize,
        record @ FaceRecord { at, .. }: FaceRecord<'_, V>,
    ) -> Checked<State<V, D>, V> {
        let basis = Basis {
            weights: each!(n < FIELDS, record.load(WEIGHTS + n)),
            inverse: record.load(INVERSE),
        };
        let velocity =
            each!(d < D, if d == 0 { V::from(0.0) } else { self.tangential[side].load(d - 1, at) });
        let change =
            basis.variables(each!(n < FIELDS, record.load(change_slot(n, side))), velocity);
        let Checked { value: (value, internal_energy), violation } =
            interpolation::primitive(gas, mode, nodes[side], self.energies[side].load(at), change);
        if gas.is_hosts() {
            self.states.at::<V, D>(at).set_gas(side, internal_energy, value.sound);
        }
        Checked { value, violation }
    }
}
