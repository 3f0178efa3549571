//! One of WENO's candidate polynomials: how rough it is, and its values at a node's two faces.
//!
//! It works on differences and gives changes from the node's value, so a ripple on a large mean
//! keeps its digits. Every step treats a candidate and its mirror image alike, bit for bit.
#![expect(clippy::needless_range_loop, reason = "the indices are the formulas' own subscripts")]

use super::coefficients::{Coefficients, MAX_MODES, for_radius};
use crate::central::MAX_RADIUS;
use crate::simd::Real;

/// The undivided differences of a run of nodes, as `[order][first node]`. The two sides of a face
/// share them.
pub(super) struct Differences<V>([[V; 2 * MAX_RADIUS]; MAX_RADIUS]);

impl<V: Real> Differences<V> {
    #[cfg_attr(vectors, inline(always))]
    pub fn new<const R: usize>(values: [V; 2 * MAX_RADIUS]) -> Self {
        let mut table = [values; MAX_RADIUS];
        for order in 1..R {
            for first in 0..2 * R - 1 {
                table[order][first] = table[order - 1][first + 1] - table[order - 1][first];
            }
        }
        Self(table)
    }

    /// The differences of the candidate of `R` nodes from `first`, about its middle.
    #[cfg_attr(vectors, inline(always))]
    fn of_candidate<const R: usize>(&self, first: usize) -> [V; MAX_MODES] {
        let mut centred = [V::from(0.0); MAX_MODES];
        for order in 1..R {
            let (row, spare) = (&self.0[order], R - 1 - order);
            let middle = first + spare / 2;
            centred[order - 1] =
                if spare % 2 == 0 { row[middle] } else { row[middle] + row[middle + 1] };
        }
        centred
    }
}

/// The polynomial through `R` nodes.
pub(super) struct Candidate<V, const R: usize> {
    /// `epsilon + beta`, times [`INDICATOR_SCALE`](Self::INDICATOR_SCALE).
    pub indicator: V,
    /// Its change to the low and high face, in units of [`CHANGE_UNIT`](Self::CHANGE_UNIT).
    pub changes: [V; 2],
}

impl<V: Real, const R: usize> Candidate<V, R> {
    const TABLE: &'static Coefficients = &for_radius(R);

    // Both make the first mode's coefficient 1, which saves a multiplication for each candidate.
    pub const INDICATOR_SCALE: f64 = 1.0 / Self::TABLE.roughness[0];
    pub const CHANGE_UNIT: f64 = Self::TABLE.value[0];

    /// The candidate that starts `k` nodes behind `centre`. `epsilon` is already scaled.
    #[cfg_attr(vectors, inline(always))]
    pub fn new(differences: &Differences<V>, centre: usize, k: usize, epsilon: V) -> Self {
        if R == 3 {
            return Self::parabola(differences, centre, k, epsilon);
        }
        let modes = Self::modes(k, differences.of_candidate::<R>(centre - k));
        Self { indicator: Self::indicator(&modes, epsilon), changes: Self::changes(&modes) }
    }

    /// Order 5 needs no modes: Jiang and Shu's indicator is the product of the parabola's slopes
    /// at the two faces, plus 4/3 of its bend squared.
    #[cfg_attr(vectors, inline(always))]
    fn parabola(differences: &Differences<V>, centre: usize, k: usize, epsilon: V) -> Self {
        let [_, slopes, bends, ..] = &differences.0;
        let (below, above, bend) = (slopes[centre - 1], slopes[centre], bends[centre - k]);
        let low = if k == 0 { above - bend } else { below };
        let high = if k == 2 { below + bend } else { above };
        Self {
            indicator: low.fma(high, (bend * (4.0 / 3.0)).fma(bend, epsilon)),
            // Not fused: additions have pipes to spare, and the faces share the product.
            changes: [bend * -0.25 - low, bend * -0.25 + high],
        }
    }

    #[cfg_attr(vectors, inline(always))]
    fn modes(k: usize, differences: [V; MAX_MODES]) -> [V; MAX_MODES] {
        let mut modes = differences;
        for m in 0..R - 1 {
            for n in 0..R - 1 {
                let multiple = Self::TABLE.modes[k][m][n];
                if multiple != 0.0 {
                    modes[m] = differences[n].fma(multiple, modes[m]);
                }
            }
        }
        modes
    }

    /// The first mode is the whole odd part of a candidate's value.
    #[cfg_attr(vectors, inline(always))]
    fn changes(modes: &[V; MAX_MODES]) -> [V; 2] {
        let (mut low, mut high) = (-modes[0], modes[0]);
        for m in [1, 3] {
            if m < R - 1 {
                let share = Self::TABLE.value[m] / Self::CHANGE_UNIT;
                (low, high) = (modes[m].fma(share, low), modes[m].fma(share, high));
            }
        }
        [low, high]
    }

    /// The highest modes come first, since they are known first.
    #[cfg_attr(vectors, inline(always))]
    fn indicator(modes: &[V; MAX_MODES], epsilon: V) -> V {
        let mut sum = epsilon;
        for m in (1..R - 1).rev() {
            sum =
                (modes[m] * (Self::TABLE.roughness[m] * Self::INDICATOR_SCALE)).fma(modes[m], sum);
        }
        modes[0].fma(modes[0], sum)
    }
}
