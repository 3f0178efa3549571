//! The limit that cells set on the time step.
//!
//! At CFL 1, a cell allows `1 / dt = sum over the axes of a / dx`, where `a` is the fastest wave
//! through either of its two faces. Only the largest sum matters, so a bound that needs no division
//! rules out most cells.

use super::nodes::{Cross, Frame, Node, Nodes};
use crate::geometry::Metric;
use crate::physics::riemann::Speeds;
use crate::physics::{Gas, dot, variable};
use crate::scratch::{At, PrefetchQueue, Rows, Strip};
use crate::simd::{Mask, Real, each, for_indices, pass};

/// The larger of `largest` and the largest `1 / dt` of a strip of cells.
pub(crate) fn inverse_dt<V: Real, const D: usize>(
    gas: &Gas,
    metric: &Metric,
    cross: Cross<'_, D, 2>,
    strip: Strip,
    queue: &PrefetchQueue,
    mut largest: f64,
) -> f64 {
    // This is its sweep's only long loop, so it fetches every variable.
    let mut prefetch = [queue.take(strip); variable::flow_count(3)];
    prefetch[1..variable::flow_count(D)].fill_with(|| queue.take(strip));
    pass!(V, {
        let (gas, inverse_widths) = (*gas, metric.inverse_widths::<V, D>());
        for at in strip.vectors::<V>() {
            for share in &prefetch[..variable::flow_count(D)] {
                share.fetch(at);
            }
            let bound = dot(cross.speed_bounds(&gas, at), inverse_widths);
            if bound.above(largest).any() {
                let speeds = each!(d < D, cross.speed(&gas, d, at));
                // Were round-off to take it past the bound, the cells' order would matter.
                let exact = bound.min(dot(speeds, inverse_widths));
                largest = V::select(strip.live(at), exact, 0.0).largest_lane().max(largest);
            }
        }
        largest
    })
}

impl<const D: usize> Cross<'_, D, 2> {
    /// The fastest wave through either face along an axis.
    #[inline(always)]
    fn speed<V: Real>(&self, gas: &Gas, axis: usize, at: At<V>) -> V {
        let [below, above] = self.neighbours[axis];
        let own = Self::node(self.own, axis, at).state(gas);
        let low = Speeds::einfeldt(gas, Self::node(below, axis, at).state(gas), own);
        let high = Speeds::einfeldt(gas, own, Self::node(above, axis, at).state(gas));
        low.fastest().max(high.fastest())
    }

    /// At least the [`speed`](Self::speed) along each axis. A Roe average lies between its states,
    /// except that a jump in velocity adds to its sound speed.
    #[inline(always)]
    fn speed_bounds<V: Real>(&self, gas: &Gas, at: At<V>) -> [V; D] {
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
        each!(d < D, highest[d].max(-lowest[d]) + sound)
    }

    #[inline(always)]
    fn node<V: Real>(rows: Rows<'_>, axis: usize, at: At<V>) -> Node<V, D> {
        Nodes { rows, frame: Frame::along(axis) }.load(at)
    }
}
