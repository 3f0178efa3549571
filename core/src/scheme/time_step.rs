//! The limit that cells set on the time step.
//!
//! At CFL 1, a cell allows `1 / dt = sum over the axes of a / dx`, where `a` is the fastest wave
//! through either of its two faces. Only the largest sum matters, so a bound that needs no division
//! rules out most cells.

use super::Scheme;
use super::nodes::{Cross, Frame, Node, Nodes};
use crate::geometry::metric::{CellMetric, Facet, with_cell_metric};
use crate::physics::riemann::Speeds;
use crate::physics::{Gas, dot, variable};
use crate::scratch::{At, PrefetchQueue, Rows, Strip};
use crate::simd::{Mask, Real, each, for_indices, pass};

/// The step that the waves allow, but not so long that an `acceleration`, in cells, raises the CFL
/// number by more than half. Only gas with a scale height of less than a cell meets that limit.
pub(crate) fn allowed_dt(cfl: f64, inverse_dt: f64, acceleration: f64) -> f64 {
    (cfl / inverse_dt).min(libm::sqrt(0.5 * cfl / acceleration))
}

/// The larger of `largest` and the largest `1 / dt` of a strip of cells.
pub(crate) fn inverse_dt<V: Real, const D: usize>(
    scheme: &Scheme,
    cross: Cross<'_, D, 2>,
    strip: Strip,
    queue: &PrefetchQueue,
    mut largest: f64,
) -> f64 {
    // This is its sweep's only long loop, so it fetches every variable.
    let prefetch: [_; variable::flow_count(3)] = queue.take_many(strip, variable::flow_count(D));
    with_cell_metric!(&scheme.metric, D, |cells| pass!(V, {
        let gas = scheme.gas;
        for at in strip.vectors::<V>() {
            for share in &prefetch[..variable::flow_count(D)] {
                share.fetch(at);
            }
            let inverse_widths = CellMetric::<D>::inverse_widths(&cells, cross.own, at);
            let bound = dot(cross.speed_bounds(&gas, &cells, at), inverse_widths);
            if bound.above(largest).any() {
                let speeds = each!(d < D, cross.speed(&gas, &cells, d, at));
                // Were round-off to take it past the bound, the cells' order would matter.
                let exact = bound.min(dot(speeds, inverse_widths));
                largest = V::select(strip.live(at), exact, 0.0).largest_lane().max(largest);
            }
        }
        largest
    }))
}

impl<const D: usize> Cross<'_, D, 2> {
    /// The fastest wave through either face along an axis. On a curvilinear grid, both faces are
    /// taken to have the node's own normal.
    #[cfg_attr(vectors, inline(always))]
    fn speed<V: Real, M: CellMetric<D>>(&self, gas: &Gas, cells: &M, axis: usize, at: At<V>) -> V {
        let ([below, above], facet) = (self.neighbours[axis], cells.facet(self.own, at, axis));
        let first = if M::IS_CURVED { 0 } else { axis };
        let own = Self::node(self.own, first, at).state_in(gas, facet);
        let low = Speeds::einfeldt(gas, Self::node(below, first, at).state_in(gas, facet), own);
        let high = Speeds::einfeldt(gas, own, Self::node(above, first, at).state_in(gas, facet));
        low.fastest().max(high.fastest())
    }

    /// At least the [`speed`](Self::speed) along each axis. A Roe average lies between its states,
    /// except that a jump in velocity adds to its sound speed.
    #[cfg_attr(vectors, inline(always))]
    fn speed_bounds<V: Real, M: CellMetric<D>>(&self, gas: &Gas, cells: &M, at: At<V>) -> [V; D] {
        let own = Self::node(self.own, 0, at).invariants;
        let (mut lowest, mut highest, mut escape) = (own.velocity, own.velocity, own.escape);
        for_indices!(n < 2 * D, {
            let node = Self::node(self.neighbours.as_flattened()[n], 0, at).invariants;
            lowest = each!(d < D, lowest[d].min(node.velocity[d]));
            highest = each!(d < D, highest[d].max(node.velocity[d]));
            escape = escape.max(node.escape);
        });
        let share = gas.roe_sound_per_jump::<V>();
        let mut jump = highest[0] - lowest[0];
        for d in 1..D {
            jump = jump + (highest[d] - lowest[d]);
        }
        let sound = jump.fma(share, escape * gas.sound_per_escape());
        if M::IS_CURVED {
            each!(d < D, cells.facet(self.own, at, d).turn(own.velocity)[0].abs() + jump + sound)
        } else {
            each!(d < D, highest[d].max(-lowest[d]) + sound)
        }
    }

    #[cfg_attr(vectors, inline(always))]
    fn node<V: Real>(rows: Rows<'_>, axis: usize, at: At<V>) -> Node<V, D> {
        Nodes { rows, frame: Frame::along(axis) }.load(at)
    }
}
