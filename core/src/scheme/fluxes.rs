//! From the states on both sides of a strip of faces to their fluxes: the paper's steps 3(e) and 3(f).

use core::marker::PhantomData;

use super::correction::Correction;
use super::face_states::FaceStates;
use super::faces::FaceStrip;
use super::guard::Sensor;
use super::limiter::{self, Budgets, fraction};
use super::nodes::stencil_pass;
use super::{Scheme, decomposition};
use crate::geometry::metric::{Area, FaceMetric, Facet};
use crate::physics::riemann::{Flux, WithFormula};
use crate::physics::{Conserved, Gas, variable};
use crate::scratch::Rows;
use crate::simd::{Mask, Real, pass, rarely};

/// A strip's fluxes, and what they are made from.
#[derive(Clone, Copy)]
pub(super) struct Fluxes<'a, M, const D: usize> {
    pub scheme: &'a Scheme,
    pub faces: &'a FaceStrip<'a, D>,
    pub metric: M,
    pub states: FaceStates<'a>,
    pub budgets: &'a Budgets<'a>,
    /// A row for each variable.
    pub rows: Rows<'a>,
}

/// Which may have work to do on a strip.
#[derive(Default)]
pub(super) struct Alarms {
    pub guard: bool,
    pub limiter: bool,
}

impl<M: FaceMetric<D>, const D: usize> Fluxes<'_, M, D> {
    /// The host's gas takes the loops of the faces that may be walls, so the others have no branch for it.
    #[cfg_attr(vectors, inline(always))]
    pub fn gas(&self) -> Gas {
        if M::IS_FLAT { self.scheme.gas.built_in() } else { self.scheme.gas }
    }

    /// Writes the flow's. The guard's and the limiter's tests need the same nodes, so it runs those too.
    /// Under the hybrid flux, a smooth face keeps the flux that it has, and sounds no alarm of the guard's.
    pub fn of_flow<V: Real>(self) -> Alarms {
        let pass = Flow::<V, M, D>(self, PhantomData);
        // Other loops gain too little from a copy for each solver to pay for the code.
        if const { V::LANES > 1 && M::IS_FLAT } {
            self.scheme.riemann.with_formula(pass)
        } else {
            pass.run(self.scheme.riemann)
        }
    }

    /// A scalar rides on the Riemann solver's mass flux at its upwind fraction (Larrouturou 1991).
    pub fn of_scalars<V: Real>(self) {
        let Self { scheme, faces, metric, states, rows, .. } = self;
        for scalar in 0..scheme.scalars {
            pass!(V, {
                let [left, right] = decomposition::fractions(scheme, faces, scalar);
                let correction = Correction::new(&faces.stencil, metric);
                for face in states.along::<V, D>(faces.strip) {
                    let (at, mass_flux) = (face.at(), face.mass_flux());
                    let upwind = fraction::upwind(mass_flux, left.load(at), right.load(at));
                    let mut flux =
                        mass_flux.fma(upwind, correction.of_mass(variable::scalar(D, scalar), at));
                    if let Some(kind) = metric.kind(at) {
                        flux = V::select(
                            kind.is_closed(),
                            0.0,
                            V::select(kind.lowered, mass_flux * upwind, flux),
                        );
                    }
                    rows.store(variable::scalar(D, scalar), at, flux);
                }
            });
        }
    }

    /// Turns them into the host's, which are per unit area and whose pressure lacks `p_inf`.
    pub fn for_host<V: Real>(self) {
        let Self { scheme, faces, metric, rows, .. } = self;
        if M::IS_FLAT && scheme.gas.p_inf == 0.0 {
            return;
        }
        pass!(V, {
            let frame = faces.stencil.frame;
            for at in faces.strip.vectors::<V>() {
                let (mut flux, excess) =
                    (frame.load(rows, at), metric.area(at).times(scheme.gas.p_inf.into()));
                for (momentum, excess) in flux.momentum.iter_mut().zip(excess) {
                    *momentum = *momentum - excess;
                }
                frame.store(rows, at, flux);
                for variable in 0..scheme.variables() {
                    rows.store(variable, at, metric.per_area(rows.load(variable, at), at));
                }
            }
        });
    }
}

/// The pass of [`Fluxes::of_flow`], before the Riemann solver is chosen.
struct Flow<'a, V, M, const D: usize>(Fluxes<'a, M, D>, PhantomData<V>);

impl<V: Real, M: FaceMetric<D>, const D: usize> WithFormula for Flow<'_, V, M, D> {
    type Output = Alarms;

    fn run(self, riemann: impl Flux) -> Alarms {
        let Fluxes { faces, metric, states, budgets, rows, .. } = self.0;
        let stencil = &faces.stencil;
        stencil_pass!(V, stencil, M::IS_FLAT && !V::PRECISION.is_single(), {
            let (gas, budgets, [left, right]) = (self.0.gas(), *budgets, stencil.neighbours());
            let (correction, rough) = (Correction::new(stencil, metric), faces.rough());
            let sensor = Sensor::new(&gas, stencil, metric);
            let (mut may_violate, mut loudest) = (V::from(0.0), V::from(0.0));
            for face in states.along::<V, D>(faces.strip) {
                let at = face.at();
                let low_order = metric.interpolated(at).carry(face.flux(&gas, riemann));
                let nodes = [left.load(at), right.load(at)];
                let mut flux = correction.applied_to(low_order, nodes, at);
                if let Some(kind) = metric.kind(at) {
                    flux = metric.close(kind, Conserved::select(kind.lowered, low_order, flux), at);
                }
                let mut alarm = sensor.alarm(nodes, at);
                if let Some(rough) = rough {
                    rarely();
                    flux = Conserved::select(rough.at(at), flux, stencil.frame.load(rows, at));
                    alarm = V::select(rough.at(at), alarm, 0.0);
                }
                let cells = limiter::flux::Cell::both(nodes, &metric, &budgets, at);
                may_violate = limiter::flux::may_violate(&gas, cells, flux).max(may_violate);
                loudest = alarm.max(loudest);
                face.set_alarm(alarm);
                face.set_mass_flux(low_order.density);
                stencil.frame.store(rows, at, flux);
            }
            Alarms { guard: loudest.above(0.0).any(), limiter: may_violate.above(0.0).any() }
        })
    }
}
