//! CH-CON: characteristic fields of the conserved variables, with the paper's split eigenvectors.

use super::restore::{Restore, conserved_state};
use super::{Faces, Scratch};
use crate::array::{At, Sheet};
use crate::gas::{Conserved, Gas, Roe, State, dot};
use crate::limiter::interpolation::{Face, Mode};
use crate::nodes::{Node, row, stencil_pass};
use crate::scheme::Scheme;
use crate::simd::{Real, each, pass};
use crate::weno::{self, Unit};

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
    #[inline(always)]
    pub fn new(roe: Roe<V, D>) -> Self {
        let sound = roe.sound_squared.sqrt();
        Self { velocity: roe.velocity, sound, inverse_sound: sound.recip() }
    }

    #[inline(always)]
    fn kinetic(self) -> V {
        dot(self.velocity, self.velocity) * 0.5
    }

    /// `L u`, from the two products that the paper calls `xi_1` and `xi_2`.
    #[inline(always)]
    pub fn fields(self, gas: &Gas, u: Conserved<V, D>) -> Fields<V, D> {
        let mut carried: [V; D] = each!(d < D, (-self.velocity[d]).fma(u.density, u.momentum[d]));
        let mut internal = self.kinetic().fma(u.density, u.energy);
        for d in 0..D {
            internal = (-self.velocity[d]).fma(u.momentum[d], internal);
        }
        let (xi_1, xi_2) = (carried[0], internal * (self.inverse_sound * gas.pressure_per_energy));
        carried[0] = (-self.sound).fma(u.density, xi_2);
        Fields { acoustic: [xi_1 - xi_2, xi_1 + xi_2], carried }
    }

    /// `R w`.
    #[inline(always)]
    pub fn variables(
        self,
        gas: &Gas,
        Fields { acoustic: [slow, fast], carried }: Fields<V, D>,
    ) -> Conserved<V, D> {
        let (xi_1, xi_2) = ((slow + fast) * 0.5, (fast - slow) * 0.5);
        let density = (xi_2 - carried[0]) * self.inverse_sound;
        let mut relative = carried;
        relative[0] = xi_1;
        let mut energy = self.kinetic().fma(density, xi_2 * (self.sound * gas.energy_per_pressure));
        for (velocity, relative) in self.velocity.into_iter().zip(relative) {
            energy = velocity.fma(relative, energy);
        }
        Conserved {
            density,
            momentum: each!(d < D, self.velocity[d].fma(density, relative[d])),
            energy,
        }
    }

    #[inline(always)]
    fn load(sheet: Sheet<'_>, at: At<V>) -> Self {
        Self {
            sound: sheet.load(0, at),
            inverse_sound: sheet.load(1, at),
            velocity: each!(d < D, sheet.load(2 + d, at)),
        }
    }

    #[inline(always)]
    fn store(self, sheet: Sheet<'_>, at: At<V>) {
        sheet.store(0, at, self.sound);
        sheet.store(1, at, self.inverse_sound);
        for d in 0..D {
            sheet.store(2 + d, at, self.velocity[d]);
        }
    }
}

pub(super) fn interpolate<'a, V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &Faces<'a, D>,
    scratch: &Scratch<'a>,
) -> Changes<'a> {
    pass!(V, {
        let (gas, basis, [left, right]) = (scheme.gas, scratch.basis, faces.stencil.neighbours());
        for at in faces.strip.vectors::<V>() {
            Basis::new(gas.roe(left.load(at).state, right.load(at).state)).store(basis, at);
        }
    });
    // The fields share their products, so they are formed together and stored.
    let stencil = &faces.stencil;
    stencil_pass!(V, stencil, {
        let (gas, basis, fields) = (scheme.gas, scratch.basis, scratch.fields);
        for at in faces.strip.vectors::<V>() {
            let basis = Basis::load(basis, at);
            for node in 0..2 * stencil.reach {
                let Fields { acoustic, carried } =
                    basis.fields(&gas, stencil.node(node).load(at).conserved);
                let fields = fields.row(node * (D + 2));
                fields.store(0, at, acoustic[0]);
                fields.store(1, at, acoustic[1]);
                for (d, value) in carried.into_iter().enumerate() {
                    fields.store(2 + d, at, value);
                }
            }
        }
    });
    for (index, changes) in scratch.changes[..D + 2].iter().enumerate() {
        let field = Stored { first: scratch.fields.row(index), fields: D + 2 };
        weno::at_faces::<V, 1>(
            scheme,
            &faces.stencil.points,
            faces.strip_and_ahead(),
            (&field, Unit::row(row::IMPEDANCE)),
            &[*changes],
        );
    }
    Changes { basis: scratch.basis, fields: scratch.changes }
}

/// One field over a stencil, in a sheet that holds all the fields of one node after another.
#[derive(Clone, Copy)]
struct Stored<'a> {
    first: Sheet<'a>,
    fields: usize,
}

impl weno::Fields<1> for Stored<'_> {
    #[inline(always)]
    fn load<V: Real>(&self, node: usize, at: At<V>) -> [V; 1] {
        [self.first.load(node * self.fields, at)]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Changes<'a> {
    basis: Sheet<'a>,
    /// As `[field][side]`.
    fields: [[Sheet<'a>; 2]; 5],
}

impl<const D: usize> Restore<D> for Changes<'_> {
    #[inline(always)]
    fn state<V: Real>(
        &self,
        gas: &Gas,
        mode: Mode,
        nodes: [Node<V, D>; 2],
        side: usize,
        at: At<V>,
    ) -> Face<State<V, D>, V> {
        let acoustic = each!(n < 2, self.fields[n][side].load(0, at));
        let carried = each!(d < D, self.fields[2 + d][side].load(0, at));
        let change = Basis::load(self.basis, at).variables(gas, Fields { acoustic, carried });
        conserved_state(gas, mode, nodes[side], change)
    }
}
