//! The momentum round an axis of symmetry, `rho w`.
//!
//! What is conserved is the angular momentum `r rho w`. So its flux crosses each face, and the
//! [`balance`](super::balance) divides a cell's gain by the cell's radius. A face's *arm* is the mean
//! radius of its two nodes. The shock guard and the limiter see that flux over the arm, which is a flux
//! of momentum like the others.

use super::faces::FaceStrip;
use super::nodes::{Stencil, row};
use crate::central::{self, MAX_RADIUS};
use crate::geometry::Metric;
use crate::geometry::metric::{Area, FaceKind, FaceMetric};
use crate::physics::variable::{SWIRL, SWIRL_AXIS};
use crate::scratch::{At, Columns, Rows};
use crate::simd::{Real, pass};

/// The share of the flux that crosses the face next to the axis. Angular momentum's flux grows as `r^4`
/// there, and at order 5 or more this is what gives the first cell, with its smaller volume, its due.
const FIRST_FACE: f64 = 110.0 / 127.0;

/// The arms of the faces between two strips of nodes, whose row `radii` holds `r`.
#[cfg_attr(vectors, inline(always))]
pub(super) fn arm<V: Real>([left, right]: [Rows<'_>; 2], radii: usize, at: At<V>) -> V {
    (left.load(radii, at) + right.load(radii, at)) * 0.5
}

/// Corrects the swirl's flux `F`, so that its product with the arm is of the scheme's order:
/// `arm F' = R F + the correction of (r - R) S . f`, where `R` is the radius interpolated to the face.
/// `radii` is the nodes' row of `r`.
pub(super) fn correct<V: Real, const D: usize>(
    grid: &Metric,
    &FaceStrip { ref stencil, strip, axis, .. }: &FaceStrip<'_, D>,
    metric: impl FaceMetric<D>,
    radii: usize,
    fluxes: Rows<'_>,
) {
    let beside = [stencil.radius - 1, stencil.radius + 1];
    let [before, after] = beside.map(|index| grid.kinds(axis, stencil.rows.node(index)));
    let share = if stencil.radius > 2 { FIRST_FACE } else { 1.0 };
    pass!(V, {
        let radius = stencil.radius;
        for at in strip.vectors::<V>() {
            let mut pairs = [V::from(0.0); MAX_RADIUS];
            for (k, pair) in pairs.iter_mut().enumerate().take(radius) {
                *pair = stencil.rows.node(radius - 1 - k).load(radii, at)
                    + stencil.rows.node(radius + k).load(radii, at);
            }
            let arm = pairs[0] * 0.5;
            let interpolated = arm + central::apply(central::interpolation(radius), &pairs);
            for (k, pair) in pairs.iter_mut().enumerate().take(radius) {
                *pair = moment(stencil, &metric, radius - 1 - k, radii, interpolated, at)
                    + moment(stencil, &metric, radius + k, radii, interpolated, at);
            }
            let flux: V = fluxes.load(SWIRL, at);
            let correction = central::apply(central::correction(radius), &pairs);
            let mut corrected = (interpolated * flux + correction) / arm;
            if let Some(beside) = FaceKind::unless_plain(before.load(at).max(after.load(at))) {
                corrected = V::select(beside.on_axis, corrected * share, corrected);
            }
            if let Some(kind) = metric.kind(at) {
                corrected = V::select(kind.is_closed() | kind.lowered, flux, corrected);
            }
            fluxes.store(SWIRL, at, corrected);
        }
    })
}

/// A node's own flux of swirl, times how far its radius is beyond `origin`.
#[cfg_attr(vectors, inline(always))]
fn moment<V: Real, const D: usize>(
    stencil: &Stencil<'_, D>,
    metric: &impl FaceMetric<D>,
    index: usize,
    radii: usize,
    origin: V,
    at: At<V>,
) -> V {
    let nodes = stencil.node(index);
    let swept = metric.at_node(nodes.rows, at).dot(nodes.load(at).invariants.velocity);
    let swirl: V = nodes.rows.load(row::conserved(D) + SWIRL, at);
    swirl * swept * (nodes.rows.load(radii, at) - origin)
}

/// Multiplies a strip's finished fluxes of swirl by their arms.
pub(super) fn take_moments<V: Real, const D: usize>(
    &FaceStrip { ref stencil, strip, .. }: &FaceStrip<'_, D>,
    radii: usize,
    fluxes: Rows<'_>,
) {
    let nodes = stencil.neighbours().map(|nodes| nodes.rows);
    let fluxes = fluxes.skip_columns(strip.column).row(SWIRL);
    pass!(V, {
        for at in strip.vectors::<V>() {
            fluxes.store(at, fluxes.load(at) * arm(nodes, radii, at));
        }
    })
}

/// The largest `w^2 / (r dr)` in some columns of `nodes`. It limits the step as
/// [gravity's](super::gravity::cells_per_time_squared) does, so that a step turns the gas by little.
pub(crate) fn cells_per_time_squared<V: Real>(
    metric: &Metric,
    radii: usize,
    nodes: Rows<'_>,
    columns: Columns,
) -> f64 {
    let [first, second] = metric.inverse_radial_width();
    pass!(V, {
        let mut largest = V::from(0.0);
        for (_, strip) in columns.exact_strips() {
            let nodes = nodes.skip_columns(strip.column);
            for at in strip.vectors::<V>() {
                let swirl: V = nodes.load(row::VELOCITY + SWIRL_AXIS, at);
                let inverse_width = nodes.load(first, at).max(nodes.load(second, at));
                let rate = swirl / nodes.load(radii, at) * (swirl * inverse_width);
                largest = V::select(strip.live(at), rate, 0.0).max(largest);
            }
        }
        largest.largest_lane()
    })
}
