//! WENO interpolation of order `2R - 1` from one node to its two faces.
//!
//! It works on differences and returns the change from the node's value, so a ripple on a large
//! mean keeps its digits. Every step treats a candidate and its mirror image alike, bit for bit.
#![expect(clippy::needless_range_loop, reason = "the indices are the formulas' own subscripts")]

use super::coefficients::{Coefficients, MAX_MODES, for_reach};
use crate::scheme::MAX_REACH;
use crate::simd::{Mask, Real, rarely};

/// The undivided differences of a run of nodes, as `[order][first node]`. The two sides of a face
/// share them.
pub(super) struct Differences<V>([[V; 2 * MAX_REACH]; MAX_REACH]);

impl<V: Real> Differences<V> {
    #[inline(always)]
    pub fn new<const R: usize>(values: [V; 2 * MAX_REACH]) -> Self {
        let mut table = [values; MAX_REACH];
        for order in 1..R {
            for first in 0..2 * R - 1 {
                table[order][first] = table[order - 1][first + 1] - table[order - 1][first];
            }
        }
        Self(table)
    }

    /// The differences of the candidate of `R` nodes from `first`, about its middle.
    #[inline(always)]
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

/// The candidates around one node, with what both its faces share of their weights.
pub(super) struct Candidates<V, const R: usize> {
    /// Each one's change to the low and high face, in units of the first mode's share.
    changes: [[V; 2]; R],
    /// The nonlinear weights, in proportion, but for the linear ones.
    smoothness: [V; R],
}

impl<V: Real, const R: usize> Candidates<V, R> {
    const TABLE: &'static Coefficients = &for_reach(R);

    /// The widest ratio of indicators whose products fit in a double. A weight that small changes
    /// no result.
    const RANGE: f64 = [1e60, 1e40, 1e40, 1e30, 1e24][R - 2];

    /// Indicators within this factor of 1 need no scaling.
    const USUAL: f64 = [1e60, 1e40, 1e30, 1e24, 1e20][R - 2];

    /// `epsilon` is in units of the first mode's weight: see [`Self::EPSILON_SCALE`]. `Z` chooses
    /// WENO-Z weights over Jiang and Shu's.
    #[inline(always)]
    pub fn new<const Z: bool>(differences: &Differences<V>, centre: usize, epsilon: V) -> Self {
        let mut changes = [[V::from(0.0); 2]; R];
        let mut beta = [V::from(0.0); R];
        for_indices!(k < R, {
            let modes = Self::modes(k, differences.of_candidate::<R>(centre - k));
            beta[k] = Self::indicator(&modes, epsilon);
            changes[k] = Self::changes(&modes);
        });
        Self { changes, smoothness: Self::smoothness::<Z>(Self::in_range(beta, epsilon)) }
    }

    /// Indicators are divided by their first mode's weight, which saves a multiplication each.
    pub const EPSILON_SCALE: f64 = 1.0 / Self::TABLE.roughness[0];

    #[inline(always)]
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
    #[inline(always)]
    fn changes(modes: &[V; MAX_MODES]) -> [V; 2] {
        let (mut low, mut high) = (-modes[0], modes[0]);
        for m in [1, 3] {
            if m < R - 1 {
                let share = Self::TABLE.value[m] / Self::TABLE.value[0];
                (low, high) = (modes[m].fma(share, low), modes[m].fma(share, high));
            }
        }
        [low, high]
    }

    /// `epsilon + beta_k`. The highest modes come first, since they are known first.
    #[inline(always)]
    fn indicator(modes: &[V; MAX_MODES], epsilon: V) -> V {
        let mut sum = epsilon;
        for m in (1..R - 1).rev() {
            sum = (modes[m] * (Self::TABLE.roughness[m] * Self::EPSILON_SCALE)).fma(modes[m], sum);
        }
        modes[0].fma(modes[0], sum)
    }

    /// `beta`, scaled in the lanes where its products would overflow or underflow.
    #[inline(always)]
    fn in_range(mut beta: [V; R], epsilon: V) -> [V; R] {
        // The outer candidates cover the stencil, so no other is much rougher.
        let size = beta[0] + beta[R - 1];
        let extreme = (size + epsilon.rough_recip()).above(Self::USUAL);
        if extreme.any() {
            rarely();
            let scale = size.rough_recip();
            for k in 0..R {
                beta[k] = V::select(extreme, beta[k].fma(scale, 1.0 / Self::RANGE), beta[k]);
            }
        }
        beta
    }

    /// `1 / beta_k^2`, multiplied through by all the denominators so that no division is needed.
    #[inline(always)]
    fn smoothness<const Z: bool>(beta: [V; R]) -> [V; R] {
        let (mut before, mut after) = (beta, beta);
        for k in 1..R {
            before[k] = before[k - 1] * beta[k];
            after[R - 1 - k] = after[R - k] * beta[R - 1 - k];
        }
        let tau = Self::global_indicator(beta).squared();
        let mut smoothness = beta;
        for_indices!(k < R, {
            let others = match k {
                0 => after[1],
                _ if k == R - 1 => before[R - 2],
                _ => before[k - 1] * after[k + 1],
            };
            // WENO-Z has 1 + (tau / beta)^2 in place of 1 / beta^2.
            smoothness[k] =
                if Z { others.squared() * beta[k].fma(beta[k], tau) } else { others.squared() };
        });
        smoothness
    }

    /// WENO-Z's tau, in Castro, Costa and Don's (2011) form for any order.
    #[inline(always)]
    fn global_indicator(beta: [V; R]) -> V {
        if R % 2 == 1 || R == 2 {
            beta[0] - beta[R - 1]
        } else {
            (beta[0] + beta[R - 1]) - (beta[1] + beta[R - 2])
        }
    }

    /// The interpolated value at the node's high or low face, less the node's own.
    #[inline(always)]
    pub fn change<const HIGH: bool>(&self) -> V {
        let Coefficients { linear, value, .. } = Self::TABLE;
        let (mut total, mut sum) = (V::from(0.0), V::from(0.0));
        for_indices!(rank < R, {
            let k = if HIGH { rank } else { R - 1 - rank };
            let candidate = self.changes[k][usize::from(HIGH)];
            let weight = self.smoothness[k] * linear[rank];
            total = if rank == 0 { weight } else { total + weight };
            sum = if rank == 0 { weight * candidate } else { weight.fma(candidate, sum) };
        });
        sum / (total * (1.0 / value[0]))
    }
}
