//! WENO interpolation of order `2R - 1` from one node to its two faces: weighing the candidates.

use super::candidate::{Candidate, Differences};
use super::coefficients::for_radius;
use super::range::Range;
use crate::simd::{Real, for_indices};

/// The candidates around one node, with what both its faces share of their weights.
pub(super) struct Candidates<V, const R: usize> {
    /// Each one's change to the low and high face.
    changes: [[V; 2]; R],
    /// The nonlinear weights, in proportion, but for the linear ones.
    smoothness: [V; R],
}

impl<V: Real, const R: usize> Candidates<V, R> {
    /// `epsilon` is scaled as the indicators are. `Z` chooses WENO-Z weights over Jiang and Shu's.
    #[cfg_attr(vectors, inline(always))]
    pub fn new<const Z: bool>(
        differences: &Differences<V>,
        centre: usize,
        epsilon: V,
        range: &mut Range<V, R>,
    ) -> Self {
        let mut changes = [[V::from(0.0); 2]; R];
        let mut beta = [V::from(0.0); R];
        for_indices!(k < R, {
            let candidate = Candidate::<V, R>::new(differences, centre, k, epsilon);
            (beta[k], changes[k]) = (candidate.indicator, candidate.changes);
        });
        Self { changes, smoothness: Self::smoothness::<Z>(range.fit(beta, epsilon)) }
    }

    /// In proportion to `1 / beta_k^2`, or to WENO-Z's `1 + (tau / beta_k)^2`.
    #[cfg_attr(vectors, inline(always))]
    fn smoothness<const Z: bool>(beta: [V; R]) -> [V; R] {
        let tau = Self::global_indicator(beta).squared();
        let mut smoothness = Self::inverses(beta);
        for_indices!(k < R, {
            let square = smoothness[k].squared();
            smoothness[k] = if Z { square * beta[k].fma(beta[k], tau) } else { square };
        });
        smoothness
    }

    /// In proportion to `1 / beta_k`: the product of the others, which needs no division, if it fits.
    #[cfg_attr(vectors, inline(always))]
    fn inverses(beta: [V; R]) -> [V; R] {
        let mut inverses = beta;
        if Range::<V, R>::IS_TOO_NARROW_FOR_PRODUCTS {
            let mut least = beta[0];
            for_indices!(k < R, { least = least.min(beta[k]) });
            for_indices!(k < R, { inverses[k] = least / beta[k] });
            return inverses;
        }
        let (mut before, mut after) = (beta, beta);
        for k in 1..R {
            before[k] = before[k - 1] * beta[k];
            after[R - 1 - k] = after[R - k] * beta[R - 1 - k];
        }
        for_indices!(k < R, {
            inverses[k] = match k {
                0 => after[1],
                _ if k == R - 1 => before[R - 2],
                _ => before[k - 1] * after[k + 1],
            };
        });
        inverses
    }

    /// WENO-Z's tau, in Castro, Costa and Don's (2011) form for any order.
    #[cfg_attr(vectors, inline(always))]
    fn global_indicator(beta: [V; R]) -> V {
        if R % 2 == 1 || R == 2 {
            beta[0] - beta[R - 1]
        } else {
            (beta[0] + beta[R - 1]) - (beta[1] + beta[R - 2])
        }
    }

    /// The interpolated value at the node's high or low face, less the node's own.
    #[cfg_attr(vectors, inline(always))]
    pub fn change<const HIGH: bool>(&self) -> V {
        let linear = const { &for_radius(R).linear };
        let (mut total, mut sum) = (V::from(0.0), V::from(0.0));
        for_indices!(rank < R, {
            let k = if HIGH { rank } else { R - 1 - rank };
            let candidate = self.changes[k][usize::from(HIGH)];
            let weight = self.smoothness[k] * linear[rank];
            total = if rank == 0 { weight } else { total + weight };
            sum = if rank == 0 { weight * candidate } else { weight.fma(candidate, sum) };
        });
        sum / (total * (1.0 / Candidate::<V, R>::CHANGE_UNIT))
    }
}
