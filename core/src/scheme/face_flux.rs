//! The numerical flux through a face: the paper's step 3.

use core::marker::PhantomData;

use super::Scheme;
use super::correction::Correction;
use super::decomposition::{self, FaceFields};
use super::face_states::FaceStates;
use super::faces::{FaceStrip, Faces};
use super::limiter::{self, EulerStep, FluxRecord, fraction};
use super::nodes::stencil_pass;
use crate::physics::riemann::{Flux, WithFormula};
use crate::physics::{Gas, variable};
use crate::scratch::{Arena, Columns, Rows};
use crate::simd::{Mask, Real, pass};

/// Step 3, with the scratch in which its passes hand each other a strip of faces.
#[derive(Clone, Copy)]
pub(crate) struct FaceFlux<'s> {
    scheme: &'s Scheme,
    /// The most faces in a strip.
    strip: usize,
    fields: FaceFields<'s>,
    pub states: FaceStates<'s>,
    pub limiter_record: FluxRecord<'s>,
}

/// How many face states and fluxes the limiters changed.
#[derive(Clone, Copy, Default)]
pub(crate) struct Limited {
    pub states: u64,
    pub fluxes: u64,
}

impl<'s> FaceFlux<'s> {
    pub fn new(scheme: &'s Scheme, arena: &mut Arena<'s>, strip: usize) -> Self {
        // The limiter starts once the other passes are done with a strip.
        let ((fields, states), limiter_record) = arena.overlaid(
            |arena| (FaceFields::new(scheme, arena, strip), FaceStates::new(scheme, arena, strip)),
            |arena| FluxRecord::new(arena, strip),
        );
        Self { scheme, strip, fields, states, limiter_record }
    }

    /// Writes each face's flux into its column of `fluxes`, limited for `step` if there is one.
    /// Without `fluxes`, it stops at the face [`states`](Self::states).
    pub fn run<V: Real, const D: usize>(
        &self,
        faces: &Faces<'_, D>,
        step: Option<&EulerStep>,
        fluxes: Option<Rows<'_>>,
    ) -> Limited {
        let (scheme, mut limited) = (self.scheme, Limited::default());
        let mut nodes = faces.node_fields.columns.strips_up_to(self.strip).peekable();
        for strip in faces.columns.strips_up_to(self.strip) {
            // (c) for the fields that are the same at every face: WENO, once for each node.
            while let Some(nodes) = nodes.next_if(|nodes| nodes.column < strip.end()) {
                decomposition::interpolate_node_fields::<V, D>(scheme, faces, nodes);
            }
            let faces = &faces.strip(strip);

            // (a) The Roe average, (b) the characteristic fields, and (c) WENO on each of them.
            decomposition::interpolate_face_fields::<V, D>(scheme, faces, &self.fields);

            // (d) The way back to a state on each side, under the interpolation limiter.
            limited.states +=
                decomposition::to_states::<V, D>(scheme, faces, &self.fields, self.states);
            let Some(fluxes) = fluxes.map(|rows| rows.skip_columns(strip.column)) else { continue };

            // (e) The Riemann flux between those states, plus (f) the high-order correction.
            let may_violate = self.flow_fluxes::<V, D>(faces, step, fluxes);
            self.scalar_fluxes::<V, D>(faces, fluxes);

            // The flux limiter.
            if let Some(step) = step.filter(|_| may_violate || scheme.scalars > 0) {
                limited.fluxes +=
                    limiter::limit_fluxes::<V, D>(scheme, step, faces, self.limiter_record, fluxes);
            }
        }
        nodes
            .for_each(|nodes| decomposition::interpolate_node_fields::<V, D>(scheme, faces, nodes));
        limited
    }

    /// Returns whether the flux limiter may have work to do: its test needs the same nodes.
    fn flow_fluxes<V: Real, const D: usize>(
        &self,
        faces: &FaceStrip<'_, D>,
        step: Option<&EulerStep>,
        fluxes: Rows<'_>,
    ) -> bool {
        let (scheme, step) = (self.scheme, &step.copied().unwrap_or_default());
        let pass = FlowFluxes::<V, D> {
            scheme,
            states: self.states,
            step,
            faces,
            fluxes,
            real: PhantomData,
        };
        // A scalar loop gains too little from a copy for each solver to pay for the code.
        if V::LANES == 1 { pass.run(scheme.riemann) } else { scheme.riemann.with_formula(pass) }
    }

    /// A scalar rides on the Riemann solver's mass flux at its upwind fraction (Larrouturou 1991).
    fn scalar_fluxes<V: Real, const D: usize>(&self, faces: &FaceStrip<'_, D>, fluxes: Rows<'_>) {
        for scalar in 0..self.scheme.scalars {
            pass!(V, {
                let [left, right] = decomposition::fractions(self.scheme, faces, scalar);
                let correction = Correction::new(&faces.stencil);
                for face in self.states.along::<V, D>(faces.strip) {
                    let (at, mass_flux) = (face.at(), face.mass_flux());
                    let upwind = fraction::upwind(mass_flux, left.load(at), right.load(at));
                    let flux = mass_flux.fma(upwind, correction.of_scalar(scalar, at));
                    fluxes.store(variable::scalar(D, scalar), at, flux);
                }
            });
        }
    }
}

/// The pass of [`FaceFlux::flow_fluxes`], before the Riemann solver is chosen.
struct FlowFluxes<'a, V, const D: usize> {
    scheme: &'a Scheme,
    states: FaceStates<'a>,
    step: &'a EulerStep,
    faces: &'a FaceStrip<'a, D>,
    fluxes: Rows<'a>,
    real: PhantomData<V>,
}

impl<V: Real, const D: usize> WithFormula for FlowFluxes<'_, V, D> {
    type Output = bool;

    fn run(self, riemann: impl Flux) -> bool {
        let Self { scheme, states, step, faces, fluxes, .. } = self;
        let stencil = &faces.stencil;
        stencil_pass!(V, stencil, {
            let (gas, step, [left, right]) = (scheme.gas, *step, stencil.neighbours());
            let correction = Correction::new(stencil);
            let mut may_violate = V::from(0.0);
            for face in states.along::<V, D>(faces.strip) {
                let low_order = riemann.between(
                    &gas,
                    [face.state(&gas, 0), face.state(&gas, 1)],
                    face.speeds(),
                );
                let nodes = [left.load(face.at()), right.load(face.at())];
                let flux = correction.applied_to(low_order, nodes, face.at());
                may_violate = limiter::flux::may_violate(&gas, &step, nodes, flux).max(may_violate);
                face.set_mass_flux(low_order.density);
                stencil.frame.store(fluxes, face.at(), flux);
            }
            may_violate.above(0.0).any()
        })
    }
}

/// Turns the kernels' fluxes along an axis, whose pressure includes `p_inf`, into the host's.
pub(crate) fn remove_p_inf<V: Real>(gas: &Gas, axis: usize, fluxes: Rows<'_>, columns: Columns) {
    for strip in columns.strips().filter(|_| gas.p_inf != 0.0) {
        let normal = fluxes.skip_columns(strip.column).row(variable::momentum(axis));
        pass!(V, {
            for at in strip.vectors::<V>() {
                normal.store(at, normal.load(at) - gas.p_inf);
            }
        });
    }
}
