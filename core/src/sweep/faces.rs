//! The numerical flux through a strip of faces: the paper's step 3.

use crate::array::{Sheet, Strip};
use crate::config::Riemann;
use crate::correction;
use crate::decomposition::{self, Faces, Scratch};
use crate::limiter::{self, EulerStep, fraction};
use crate::nodes::{Scheme, Stencil};
use crate::report::Report;
use crate::riemann::{self, Speeds};
use crate::simd::{Real, pass};

pub(super) struct Flow<'s> {
    pub scheme: &'s Scheme,
    /// `None` leaves the flux limiter out.
    pub step: Option<&'s EulerStep>,
    pub scratch: &'s Scratch<'s>,
    pub mass_flux: Sheet<'s>,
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
        // (e): the flux between the two face states.
        self.solve_riemann_problems::<V, D>(faces, fluxes);
        self.carry_scalars::<V, D>(faces, fluxes);
        // (f): the high-order correction.
        correction::add::<V, D>(self.scheme, &faces.stencil, faces.strip, fluxes);
        if let Some(step) = self.step {
            report.flux_limited += self.limit::<V, D>(step, faces, fluxes);
        }
    }

    /// The fastest wave between the two nodes of each face.
    pub fn wave_speeds<V: Real, const D: usize>(
        &self,
        stencil: &Stencil<'_, D>,
        strip: Strip,
        speeds: Sheet<'_>,
    ) {
        let (gas, [left, right]) = (&self.scheme.gas, stencil.neighbours());
        pass!(V, {
            for at in strip.vectors::<V>() {
                speeds.store(
                    0,
                    at,
                    Speeds::einfeldt(gas, left.load(at).state, right.load(at).state).fastest(),
                );
            }
        })
    }

    fn solve_riemann_problems<V: Real, const D: usize>(
        &self,
        faces: &Faces<'_, D>,
        fluxes: Sheet<'_>,
    ) {
        let (gas, strip, frame, [left, right]) =
            (&self.scheme.gas, faces.strip, faces.stencil.frame, self.scratch.states);
        // A loop of its own for each solver.
        macro_rules! solve {
            ($($solver:path),*) => {
                match self.scheme.riemann {$(
                    $solver => pass!(V, {
                        for at in strip.vectors::<V>() {
                            let states = [left.load(at), right.load(at)];
                            let speeds = Speeds::einfeldt(gas, states[0], states[1]);
                            frame.store(fluxes, at, riemann::flux($solver, gas, states, speeds));
                        }
                    }),
                )*}
            };
        }
        solve!(Riemann::Hll, Riemann::Hllc, Riemann::Rusanov)
    }

    /// A scalar rides on the mass flux at its upwind fraction (Larrouturou 1991).
    fn carry_scalars<V: Real, const D: usize>(&self, faces: &Faces<'_, D>, fluxes: Sheet<'_>) {
        for scalar in 0..self.scheme.scalars {
            let (strip, [left, right]) = (faces.strip, faces.fractions(self.scheme, scalar));
            pass!(V, {
                for at in strip.vectors::<V>() {
                    let mass_flux = fluxes.load(0, at);
                    fluxes.store(
                        D + 2 + scalar,
                        at,
                        mass_flux * fraction::upwind(mass_flux, left.load(at), right.load(at)),
                    );
                }
            });
        }
    }

    fn limit<V: Real, const D: usize>(
        &self,
        step: &EulerStep,
        faces: &Faces<'_, D>,
        fluxes: Sheet<'_>,
    ) -> u64 {
        limiter::limit_fluxes::<V, D>(
            self.scheme,
            step,
            &faces.stencil,
            (faces.strip, faces.counted),
            self.mass_flux,
            fluxes,
        )
    }
}
