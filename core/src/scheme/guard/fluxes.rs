//! The guard's rules for fluxes.

use super::Sensor;
use crate::geometry::metric::{FaceMetric, Facet};
use crate::physics::{Conserved, variable};
use crate::scheme::decomposition;
use crate::scheme::fluxes::Fluxes;
use crate::scheme::limiter::flux::{Cell, may_violate, safe_flux};
use crate::scheme::limiter::fraction::upwind;
use crate::simd::{Mask, Real, pass};

/// Changes the fluxes of the faces whose alarm has sounded, in place. Returns whether the flux limiter
/// may have work to do on any of those.
///
/// 1. At a strong shock, the flux correction is [damped](Sensor::damping).
/// 2. The first-order flux is blended in, by the [coldness](Sensor::coldness).
pub(in crate::scheme) fn guard_fluxes<V: Real, M: FaceMetric<D>, const D: usize>(
    &Fluxes { scheme, faces, metric, states, budgets, rows }: &Fluxes<'_, M, D>,
) -> bool {
    pass!(V, {
        let (gas, stencil) = (&scheme.gas, &faces.stencil);
        let (sensor, [left, right]) = (Sensor::new(gas, stencil, metric), stencil.neighbours());
        let mut violation = V::from(0.0);
        for face in states.along::<V, D>(faces.strip) {
            if !face.alarm().above(0.0).any() {
                continue;
            }
            let (at, nodes) = (face.at(), [left.load(face.at()), right.load(face.at())]);
            let damping = sensor.damping(at);
            let coldness = sensor.coldness(nodes, at);
            // The hybrid flux silences the alarm of a smooth face.
            let changed = damping.max(coldness).above(0.0) & face.alarm().above(0.0);
            if !changed.any() {
                continue;
            }

            let mut uncorrected = metric.interpolated(at).carry(face.flux(gas, scheme.riemann));
            if M::HAS_AREAS {
                // The areas keep their own correction, so that a uniform stream stays uniform.
                let (area, interpolated) = (metric.area(at), metric.interpolated_area(at));
                let rest = (nodes[0].flux(area) - nodes[0].flux(interpolated))
                    + (nodes[1].flux(area) - nodes[1].flux(interpolated));
                uncorrected = rest.fma(0.5.into(), uncorrected);
            }
            if let Some(kind) = metric.kind(at) {
                uncorrected = metric.close(kind, uncorrected, at);
            }
            let (flux, mut first_order) = (stencil.frame.load(rows, at), uncorrected);
            if coldness.above(0.0).any() {
                first_order = Conserved::select(
                    coldness.above(0.0),
                    safe_flux(scheme, &metric, nodes, at),
                    uncorrected,
                );
            }
            let damped = (uncorrected - flux).fma(damping, flux);
            let guarded =
                Conserved::select(changed, (first_order - damped).fma(coldness, damped), flux);
            stencil.frame.store(rows, at, guarded);
            violation =
                may_violate(gas, Cell::both(nodes, &metric, budgets, at), guarded).max(violation);

            for scalar in 0..scheme.scalars {
                let (row, fraction) = (variable::scalar(D, scalar), scheme.layout.fraction(scalar));
                let ([from_left, from_right], flux) =
                    (decomposition::fractions(scheme, faces, scalar), rows.load(row, at));
                let uncorrected = uncorrected.density
                    * upwind(uncorrected.density, from_left.load(at), from_right.load(at));
                let first_order = first_order.density
                    * upwind(
                        first_order.density,
                        left.rows.load(fraction, at),
                        right.rows.load(fraction, at),
                    );
                let damped = (uncorrected - flux).fma(damping, flux);
                rows.store(
                    row,
                    at,
                    V::select(changed, (first_order - damped).fma(coldness, damped), flux),
                );
            }
        }
        violation.above(0.0).any()
    })
}
