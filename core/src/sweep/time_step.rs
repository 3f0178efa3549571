//! The limit that cells set on the time step.
//!
//! A cell's *pace* is the sum over the axes of its faster face's wave speed over its width. Only
//! the largest matters, so a bound that needs no division rules out most cells.

use core::array::from_fn;

use super::Sweep;
use crate::array::{At, Region, Sheet};
use crate::gas::{Gas, dot};
use crate::nodes::{Frame, Node, Nodes};
use crate::riemann::Speeds;
use crate::simd::{Mask, Real, each, for_indices, pass};

impl<'s> Sweep<'s, '_> {
    /// Raises the recorded pace to the largest in the layer with this index along the march.
    pub(super) fn note_pace<V: Real, const D: usize>(&mut self, layer: Region, index: isize) {
        let (gas, inverse_spacing) = (&self.scheme.gas, self.inverse_spacing::<D>());
        for (_, strip) in self.plan.area(layer, layer).exact_strips() {
            let (cross, mut largest) = (self.cross::<D>(index, strip.column), self.record.pace);
            // This is the walk's only long loop, so it fetches every variable.
            let ahead: [_; 5] = from_fn(|_| self.lookahead.take(strip));
            self.record.pace = pass!(V, {
                let (gas, inverse_spacing) = (*gas, each!(d < D, inverse_spacing[d].into()));
                for at in strip.vectors::<V>() {
                    for ahead in ahead.iter().take(D + 2) {
                        ahead.fetch(at);
                    }
                    let bound = dot(cross.speed_bounds(&gas, at), inverse_spacing);
                    if bound.above(largest).any() {
                        let speeds = each!(d < D, cross.speed(&gas, d, at));
                        // Were round-off to take it past the bound, the cells' order would matter.
                        let pace = bound.min(dot(speeds, inverse_spacing));
                        largest = V::select(strip.live(at), pace, 0.0).largest_lane().max(largest);
                    }
                }
                largest
            });
        }
    }

    fn cross<const D: usize>(&self, index: isize, column: usize) -> Cross<'s, D> {
        let pair = |axis| [-1, 1].map(|step| self.neighbour(index, column, axis, step));
        Cross { own: self.neighbour(index, column, 0, 0), neighbours: from_fn(pair) }
    }

    /// The nodes `step` along an axis from those at a column of the layer with this index.
    pub(super) fn neighbour(
        &self,
        index: isize,
        column: usize,
        axis: usize,
        step: isize,
    ) -> Sheet<'s> {
        let plan = self.plan;
        self.memory.nodes.column(if plan.march == Some(axis) {
            plan.slot(index + step) + column
        } else {
            (plan.slot(index) + column).wrapping_add_signed(step * plan.stride(axis) as isize)
        })
    }
}

/// A strip of nodes, and those below and above them along each axis.
#[derive(Clone, Copy)]
struct Cross<'a, const D: usize> {
    own: Sheet<'a>,
    neighbours: [[Sheet<'a>; 2]; D],
}

impl<const D: usize> Cross<'_, D> {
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
    /// except that a jump in velocity adds up to `(gamma - 1) / 8` of its square to `c^2`.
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
        let share = V::from(gas.pressure_per_energy / 8.0).sqrt();
        let mut jump = highest[0] - lowest[0];
        for d in 1..D {
            jump = jump + (highest[d] - lowest[d]);
        }
        let sound = jump.fma(share, escape * gas.sound_per_escape());
        each!(d < D, highest[d].max(-lowest[d]) + sound)
    }

    #[inline(always)]
    fn node<V: Real>(sheet: Sheet<'_>, axis: usize, at: At<V>) -> Node<V, D> {
        Nodes { sheet, frame: Frame::along(axis) }.load(at)
    }
}
