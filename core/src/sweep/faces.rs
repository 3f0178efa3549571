//! The numerical flux through a strip of faces: the paper's step 3.

use crate::array::{Sheet, Strip};
use crate::config::Riemann;
use crate::correction::Correction;
use crate::decomposition::{self, Faces, Scratch, Side, WAVES};
use crate::limiter::{self, EulerStep, fraction};
use crate::nodes::{Stencil, stencil_pass};
use crate::report::Report;
use crate::riemann::{self, Speeds};
use crate::scheme::Scheme;
use crate::simd::{Mask, Real, pass};

/// The slot of the Riemann solver's mass flux, which takes the place of a wave speed.
const MASS_FLUX: usize = WAVES[0];

pub(super) struct Flow<'s> {
    pub scheme: &'s Scheme,
    /// `None` leaves the flux limiter out.
    pub step: Option<&'s EulerStep>,
    pub scratch: &'s Scratch<'s>,
    pub limiter_record: Sheet<'s>,
}

impl Flow<'_> {
    pub fn fluxes<V: Real, const D: usize>(
        &self,
        faces: &Faces<'_, D>,
        fluxes: Sheet<'_>,
        report: &mut Report,
    ) {
        // (a) to (d): the Roe average, characteristic fields, WENO, and the way back.
        report.interpolation_limited +=
            decomposition::face_states::<V, D>(self.scheme, faces, self.scratch);
        // (e) and (f): the flux between the two face states, and the high-order correction.
        let suspect = self.flow_fluxes::<V, D>(faces, fluxes);
        self.scalar_fluxes::<V, D>(faces, fluxes);
        if let Some(step) = self.step.filter(|_| suspect || self.scheme.scalars > 0) {
            let place = (faces.strip, faces.counted);
            report.flux_limited += limiter::limit_fluxes::<V, D>(
                self.scheme,
                step,
                &faces.stencil,
                place,
                self.limiter_record,
                fluxes,
            );
        }
    }

    /// Returns whether the flux limiter may have work to do: its test needs the same nodes.
    fn flow_fluxes<V: Real, const D: usize>(
        &self,
        faces: &Faces<'_, D>,
        fluxes: Sheet<'_>,
    ) -> bool {
        let stencil = &faces.stencil;
        match self.scheme.riemann {
            // Vectors get a loop for each solver, so that it has no branch.
            solver if V::LANES == 1 => stencil_pass!(V, stencil, {
                self.store_fluxes::<V, D>(solver, stencil, faces.strip, fluxes)
            }),
            Riemann::Hll | Riemann::Rusanov => stencil_pass!(V, stencil, {
                self.store_fluxes::<V, D>(Riemann::Hll, stencil, faces.strip, fluxes)
            }),
            Riemann::Hllc => stencil_pass!(V, stencil, {
                self.store_fluxes::<V, D>(Riemann::Hllc, stencil, faces.strip, fluxes)
            }),
        }
    }

    #[inline(always)]
    fn store_fluxes<V: Real, const D: usize>(
        &self,
        solver: Riemann,
        stencil: &Stencil<'_, D>,
        strip: Strip,
        fluxes: Sheet<'_>,
    ) -> bool {
        let (gas, nodes) = (self.scheme.gas, stencil.neighbours());
        let (correction, step) = (Correction::new(stencil), self.step.copied().unwrap_or_default());
        let mut suspicion = V::from(0.0);
        for (at, card) in self.scratch.states.along::<V>(strip) {
            let speeds = Speeds { left: card.load(WAVES[0]), right: card.load(WAVES[1]) };
            let states = [Side(0).load(&gas, card), Side(1).load(&gas, card)];
            let low_order = riemann::flux(solver, &gas, states, speeds);
            let nodes = [nodes[0].load(at), nodes[1].load(at)];
            let flux = correction.applied_to(low_order, nodes, at);
            suspicion = limiter::flux::suspicion(&gas, &step, nodes, flux).max(suspicion);
            card.store(MASS_FLUX, low_order.density);
            stencil.frame.store(fluxes, at, flux);
        }
        suspicion.above(0.0).any()
    }

    /// A scalar rides on the Riemann solver's mass flux at its upwind fraction (Larrouturou 1991).
    fn scalar_fluxes<V: Real, const D: usize>(&self, faces: &Faces<'_, D>, fluxes: Sheet<'_>) {
        for scalar in 0..self.scheme.scalars {
            pass!(V, {
                let [left, right] = faces.fractions(self.scheme, scalar);
                let correction = Correction::new(&faces.stencil);
                for (at, card) in self.scratch.states.along::<V>(faces.strip) {
                    let mass_flux = card.load(MASS_FLUX);
                    let upwind = fraction::upwind(mass_flux, left.load(at), right.load(at));
                    let flux = mass_flux.fma(upwind, correction.of_scalar(scalar, at));
                    fluxes.store(D + 2 + scalar, at, flux);
                }
            });
        }
    }
}
