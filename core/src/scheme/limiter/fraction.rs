//! The limiter that keeps mass fractions in [0, 1]. It changes only the scalars' fluxes.
//!
//! A scalar's safe flux is the final mass flux times the upwind node's fraction. Whatever the
//! high-order flux adds to that is scaled back until both cells can afford it. A uniform fraction
//! adds nothing, so it follows the mass flux exactly, limited or not.

use super::{Budgets, FluxRecord, share};
use crate::geometry::metric::{Area, FaceMetric};
use crate::physics::variable;
use crate::scheme::Scheme;
use crate::scheme::faces::FaceStrip;
use crate::scratch::Rows;
use crate::simd::{Real, pass};

/// A value this far outside [0, 1] is taken for a tracer in some other unit. The faces within two
/// cells of it are left unbounded, so that the tracer can pass through 0 and 1. The second is for floats.
pub(crate) const TRACER_MARGIN: [f64; 2] = [1e-6, 1e-3];

/// How far a fraction lies outside [0, 1]; negative inside.
#[cfg_attr(vectors, inline(always))]
pub(crate) fn excess<V: Real>(fraction: V) -> V {
    (-fraction).max(fraction - 1.0)
}

/// The value upwind of a face. With no flow it is the mean, which keeps mirror symmetry.
#[cfg_attr(vectors, inline(always))]
pub(crate) fn upwind<V: Real>(mass_flux: V, left: V, right: V) -> V {
    V::select(
        mass_flux.above(0.0),
        left,
        V::select(mass_flux.below(0.0), right, (left + right) * 0.5),
    )
}

/// The share of `extra` that a cell can take in and stay bounded. The cell brings `mass` at its own
/// fraction, and `inflow` arrives at the upwind one.
#[cfg_attr(vectors, inline(always))]
fn affordable<V: Real>(mass: V, own: V, inflow: V, upwind: V, extra: V) -> V {
    let present = mass.fma(own, inflow * upwind);
    let absent = mass.fma(-own + 1.0, inflow * (-upwind + 1.0));
    let zero = V::from(0.0);
    share(present, present + extra, zero).min(share(absent, absent - extra, zero))
}

/// Limits the scalars' fluxes in place. `record` is what the flow's limiter left.
pub(crate) fn limit<V: Real, const D: usize>(
    scheme: &Scheme,
    &FaceStrip { ref stencil, strip, .. }: &FaceStrip<'_, D>,
    metric: impl FaceMetric<D>,
    budgets: &Budgets<'_>,
    record: FluxRecord<'_>,
    fluxes: Rows<'_>,
) {
    let [left, right] = stencil.neighbours();
    let near = stencil.radius.min(2);
    let outer = [stencil.node(stencil.radius - near), stencil.node(stencil.radius + near - 1)];
    pass!(V, {
        for at in strip.vectors::<V>() {
            let area = metric.area(at);
            let left_mass = metric.times_area(budgets.allowance[0].load(at), at)
                + area.dot(left.load(at).conserved.momentum);
            let right_mass = metric.times_area(budgets.allowance[1].load(at), at)
                - area.dot(right.load(at).conserved.momentum);
            let (mass_flux, unlimited) =
                (fluxes.load(variable::DENSITY, at), record.unlimited_mass_flux.load(at));
            let flow_kept = record.kept.load(at);
            for scalar in 0..scheme.scalars {
                let row = scheme.layout.fraction(scalar);
                let (left, right) = (left.rows.load(row, at), right.rows.load(row, at));
                let (upwind, flux) =
                    (upwind(mass_flux, left, right), fluxes.load(variable::scalar(D, scalar), at));
                // Not fused, so that it is exactly 0 for a uniform fraction. It shrinks as the
                // flow's own did, or it could be far more than a light cell holds.
                let extra = (flux - unlimited * upwind) * flow_kept;
                let kept = affordable(left_mass, left, -mass_flux, upwind, -extra)
                    .min(affordable(right_mass, right, mass_flux, upwind, extra));
                let beyond =
                    excess(outer[0].rows.load(row, at)).max(excess(outer[1].rows.load(row, at)));
                let bounded = excess(left)
                    .max(excess(right))
                    .max(beyond)
                    .below(V::PRECISION.choose(TRACER_MARGIN));
                let kept = V::select(bounded, kept, 1.0);
                let changed = kept.min(flow_kept).below(1.0);
                fluxes.store(
                    variable::scalar(D, scalar),
                    at,
                    V::select(changed, kept.fma(extra, mass_flux * upwind), flux),
                );
            }
        }
    })
}
