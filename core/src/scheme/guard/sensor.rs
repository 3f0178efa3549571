//! Finding strong shocks, and gas that is too cold for its grid.

use crate::geometry::metric::{Area, FaceMetric};
use crate::physics::Gas;
use crate::scheme::nodes::{Node, Stencil};
use crate::scratch::At;
use crate::simd::{Mask, Real, each};

/// The fall in velocity, over the sound speed, from which a compression counts in full. A shock
/// strong enough to count has far more. Without it, round-off could switch the guard on.
const FULL_FALL: f64 = 0.05;

/// The compressions between which the flux correction fades out. Sod's and Lax's shocks stay below.
const STRONG: (f64, f64) = (2.0, 4.0);

/// Within how many nodes of a face a shock fades its correction: any shock, and a slow one. Farther
/// from a fast shock, that would cost a blast its accuracy.
const DAMPS_WITHIN: (usize, usize) = (2, 4);

/// The compression above which a shock takes order 5, however fast it moves.
const VERY_STRONG: f64 = 3.0;

/// The compression above which a slow shock takes order 5. Long stencils ring on one of any strength.
const WEAKEST: f64 = 0.05;

/// The jump in normal velocity, over the sound speed, at which gas starts to count as too cold.
const COLD: f64 = 0.75;

#[derive(Clone, Copy)]
pub(crate) struct Sensor<'a, M, const D: usize> {
    pub gas: &'a Gas,
    stencil: &'a Stencil<'a, D>,
    /// The stencil's. Read through the reference, it would not stay a constant.
    radius: usize,
    metric: M,
}

impl<'a, M: FaceMetric<D>, const D: usize> Sensor<'a, M, D> {
    #[cfg_attr(vectors, inline(always))]
    pub fn new(gas: &'a Gas, stencil: &'a Stencil<'a, D>, metric: M) -> Self {
        Self { gas, stencil, radius: stencil.radius, metric }
    }

    /// Positive wherever the guard changes a flux, and in a few places more. It needs no division.
    #[cfg_attr(vectors, inline(always))]
    pub fn alarm<V: Real>(&self, [left, right]: [Node<V, D>; 2], at: At<V>) -> V {
        if !cfg!(feature = "shock-guard") {
            return V::from(0.0);
        }
        let escape = left.invariants.escape.max(right.invariants.escape);
        let cold = escape
            .fma(-0.99 * COLD * self.gas.sound_per_escape(), self.fall(left, right, at).abs());
        self.pressure_alarm(self.radius.min(DAMPS_WITHIN.1 + 1), STRONG.0, at).max(cold)
    }

    /// Positive wherever two of the nodes within `radius` of a face could show this compression.
    #[cfg_attr(vectors, inline(always))]
    fn pressure_alarm<V: Real>(&self, radius: usize, compression: f64, at: At<V>) -> V {
        let first = self.radius - radius;
        let (mut lowest, mut highest) =
            (self.node(first, at).pressure, self.node(first, at).pressure);
        for index in first + 1..first + 2 * radius {
            let pressure = self.node(index, at).pressure;
            (lowest, highest) = (lowest.min(pressure), highest.max(pressure));
        }
        lowest.fma(-(1.0 + 0.99 * compression), highest)
    }

    /// The share of the flux correction to leave out, from 0 to 1. It goes by the largest compression
    /// that the stencil shows near the face.
    #[cfg_attr(vectors, inline(always))]
    pub fn damping<V: Real>(&self, at: At<V>) -> V {
        let (middle, mut largest) = (self.radius, V::from(0.0));
        let radius = (middle - 1).min(DAMPS_WITHIN.1);
        for index in middle - radius..middle + radius {
            let (before, after) = (self.node(index - 1, at), self.node(index + 1, at));
            let mut compression = self.compression(before, after, at);
            if !(middle - DAMPS_WITHIN.0..middle + DAMPS_WITHIN.0).contains(&index) {
                compression = V::select(self.is_slow(before, after, at), compression, 0.0);
            }
            largest = compression.max(largest);
        }
        ((largest - STRONG.0) * (1.0 / (STRONG.1 - STRONG.0))).max(0.0)
    }

    /// Where either node of the face lies in a very strong shock, or in a slow one.
    #[cfg_attr(vectors, inline(always))]
    pub fn needs_short_stencil<V: Real>(&self, at: At<V>) -> V::Mask {
        let mut needed = V::everywhere(false);
        if self.pressure_alarm(2, WEAKEST, at).above(0.0).any() {
            for index in self.radius - 1..=self.radius {
                let (before, after) = (self.node(index - 1, at), self.node(index + 1, at));
                let least = V::select(self.is_slow(before, after, at), WEAKEST, VERY_STRONG);
                needed = needed | self.compression(before, after, at).above(least);
            }
        }
        needed
    }

    /// The *compression* of the node between two others: `|p[j+1] - p[j-1]| / min(p[j+1], p[j-1])` where
    /// the normal velocity falls, and otherwise 0. More than matters is cut off.
    #[cfg_attr(vectors, inline(always))]
    fn compression<V: Real>(&self, before: Node<V, D>, after: Node<V, D>, at: At<V>) -> V {
        let jump = (after.pressure - before.pressure).abs() / after.pressure.min(before.pressure);
        let escape = before.invariants.escape.min(after.invariants.escape);
        let falling =
            self.fall(before, after, at) / (escape * (FULL_FALL * self.gas.sound_per_escape()));
        jump.min(STRONG.1) * falling.min(1.0)
    }

    /// Where a shock's own sound waves run into it from both sides: `u - c` changes sign across one
    /// that faces left, and `u + c` across one that faces right.
    #[cfg_attr(vectors, inline(always))]
    fn is_slow<V: Real>(&self, before: Node<V, D>, after: Node<V, D>, at: At<V>) -> V::Mask {
        let (left, right) = (before.state(self.gas), after.state(self.gas));
        let (u_left, u_right) = (self.normal(left.velocity, at), self.normal(right.velocity, at));
        let faces_left = right.pressure.above(left.pressure);
        let (c_left, c_right) = (
            V::select(faces_left, left.sound, -left.sound),
            V::select(faces_left, right.sound, -right.sound),
        );
        let faces_either = faces_left | right.pressure.below(left.pressure);
        faces_either & u_left.above(c_left) & u_right.below(c_right)
    }

    /// From 0 to 1: `z^2 (3 - 2z)`, with `z = |jump in normal velocity| / c - 0.75` held to [0, 1].
    /// A shear layer along the face has no such jump, however fast it is.
    #[cfg_attr(vectors, inline(always))]
    pub fn coldness<V: Real>(&self, [left, right]: [Node<V, D>; 2], at: At<V>) -> V {
        let sound =
            left.invariants.escape.max(right.invariants.escape) * self.gas.sound_per_escape();
        let z = (self.fall(left, right, at).abs() / sound - COLD).max(0.0).min(1.0);
        z.squared() * z.fma(-2.0, 3.0)
    }

    /// How far the velocity along the face's normal falls from one node to another.
    #[cfg_attr(vectors, inline(always))]
    fn fall<V: Real>(&self, from: Node<V, D>, to: Node<V, D>, at: At<V>) -> V {
        self.normal(each!(d < D, from.invariants.velocity[d] - to.invariants.velocity[d]), at)
    }

    #[cfg_attr(vectors, inline(always))]
    fn normal<V: Real>(&self, velocity: [V; D], at: At<V>) -> V {
        self.metric.per_area(self.metric.area(at).dot(velocity), at)
    }

    #[cfg_attr(vectors, inline(always))]
    fn node<V: Real>(&self, index: usize, at: At<V>) -> Node<V, D> {
        self.stencil.node(index).load(at)
    }
}
