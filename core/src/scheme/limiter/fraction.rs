//! The limiter that keeps mass fractions in [0, 1]. It changes only the scalars' fluxes.
//!
//! A scalar's safe flux is the final mass flux times the upwind node's fraction. Whatever the
//! high-order flux adds to that is scaled back until both cells can afford it. A uniform fraction
//! adds nothing, so it follows the mass flux exactly, limited or not.

use super::{EulerStep, FluxRecord, share};
use crate::physics::{State, variable};
use crate::scheme::Scheme;
use crate::scheme::faces::FaceStrip;
use crate::scheme::nodes::Frame;
use crate::scratch::Rows;
use crate::simd::{Real, pass};

/// A value this far outside [0, 1] is taken for a tracer in some other unit. The faces within two
/// cells of it are left unbounded, so that the tracer can pass through 0 and 1.
pub(crate) const TRACER_MARGIN: f64 = 1e-6;

/// How far a fraction lies outside [0, 1]; negative inside.
#[inline(always)]
pub(crate) fn excess<V: Real>(fraction: V) -> V {
    (-fraction).max(fraction - 1.0)
}

/// The value upwind of a face. With no flow it is the mean, which keeps mirror symmetry.
#[inline(always)]
pub(crate) fn upwind<V: Real>(mass_flux: V, left: V, right: V) -> V {
    V::select(
        mass_flux.above(0.0),
        left,
        V::select(mass_flux.below(0.0), right, (left + right) * 0.5),
    )
}

/// The part of a cell's mass that each face along the axis may spend, as a flux. The cell divides
/// its mass among the axes by their wave speeds, so that a hypersonic stream has enough:
/// `rho a / (2 dt sum(a / dx))`, with `a = |u| + c` along each axis.
#[inline(always)]
fn allowance<V: Real, const D: usize>(step: &EulerStep, frame: Frame<D>, state: State<V, D>) -> V {
    let mut courant = V::from(0.0);
    for d in 0..D {
        courant =
            (state.velocity[d].abs() + state.sound).fma(step.per_axis[frame.0[d].min(2)], courant);
    }
    state.density * (state.velocity[0].abs() + state.sound) / courant
}

/// The share of `extra` that a cell can take in and stay bounded. The cell brings `mass` at its own
/// fraction, and `inflow` arrives at the upwind one.
#[inline(always)]
fn affordable<V: Real>(mass: V, own: V, inflow: V, upwind: V, extra: V) -> V {
    let present = mass.fma(own, inflow * upwind);
    let absent = mass.fma(-own + 1.0, inflow * (-upwind + 1.0));
    let zero = V::from(0.0);
    share(present, present + extra, zero).min(share(absent, absent - extra, zero))
}

/// Limits the scalars' fluxes in place. `record` is what the flow's limiter left.
pub(crate) fn limit<V: Real, const D: usize>(
    scheme: &Scheme,
    step: &EulerStep,
    &FaceStrip { ref stencil, strip, .. }: &FaceStrip<'_, D>,
    record: FluxRecord<'_>,
    fluxes: Rows<'_>,
) {
    let (frame, [left, right]) = (stencil.frame, stencil.neighbours());
    let near = stencil.radius.min(2);
    let outer = [stencil.node(stencil.radius - near), stencil.node(stencil.radius + near - 1)];
    pass!(V, {
        for at in strip.vectors::<V>() {
            let (left_node, right_node) = (left.load(at), right.load(at));
            let left_mass = allowance(step, frame, left_node.state(&scheme.gas))
                + left_node.conserved.momentum[0];
            let right_mass = allowance(step, frame, right_node.state(&scheme.gas))
                - right_node.conserved.momentum[0];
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
                let bounded = excess(left).max(excess(right)).max(beyond).below(TRACER_MARGIN);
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
