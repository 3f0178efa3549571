//! Keeping the products of a stencil's indicators within the range of their precision.

use crate::simd::{Mask, Real, rarely};

/// What a loop does about indicators that are far from 1. The other lanes get the same bits from
/// either.
#[derive(Clone, Copy)]
pub(super) enum Range<V, const R: usize> {
    /// Scales them.
    Scale,
    /// Only notes the extremes, which needs no branch.
    Watch { size: V, epsilon: V },
}

impl<V: Real, const R: usize> Range<V, R> {
    /// Whether the weights must be found by division.
    pub const IS_TOO_NARROW_FOR_PRODUCTS: bool = V::PRECISION.is_single() && R > 3;

    /// Indicators within this factor of 1 need no scaling.
    const USUAL: f64 = V::PRECISION
        .choose([[1e60, 1e40, 1e30, 1e24, 1e20][R - 2], if R == 3 { 1e5 } else { 3e7 }]);

    /// What scaling takes the largest indicator to, and the least that it leaves of any. The products
    /// then fit, with room for a large jump, and a weight that small changes no result.
    const SCALED: [f64; 2] = V::PRECISION.choose([
        [1.0, 1.0 / [1e60, 1e40, 1e40, 1e30, 1e24][R - 2]],
        if R == 3 { [3e3, 1e-14] } else { [2e5, 1e-15] },
    ]);

    /// In floats a field is rescaled so that the root of its epsilon is about this. Smooth flow then
    /// needs no other scaling, and its weights are far from underflow.
    pub const ROOT_OF_EPSILON: f64 = if R == 3 { 5e-2 } else { 1e-2 };

    #[cfg_attr(vectors, inline(always))]
    pub fn watch() -> Self {
        Self::Watch { size: 0.0.into(), epsilon: 1.0.into() }
    }

    /// Whether the loop must run again, with [`Scale`](Self::Scale).
    #[cfg_attr(vectors, inline(always))]
    pub fn is_exceeded(self) -> bool {
        matches!(self, Self::Watch { size, epsilon } if Self::extreme(size, epsilon).any())
    }

    /// Notes an epsilon, which is the least that its indicators can be.
    #[cfg_attr(vectors, inline(always))]
    pub fn note_epsilon(&mut self, value: V) {
        if let Self::Watch { epsilon, .. } = self {
            *epsilon = value.min(*epsilon);
        }
    }

    /// The indicators to make weights of.
    #[cfg_attr(vectors, inline(always))]
    pub fn fit(&mut self, mut beta: [V; R], epsilon: V) -> [V; R] {
        // The outer candidates cover the stencil, so no other is much rougher.
        let size = beta[0] + beta[R - 1];
        if let Self::Watch { size: largest, .. } = self {
            *largest = size.max(*largest);
            return beta;
        }
        let extreme = Self::extreme(size, epsilon);
        if extreme.any() {
            rarely();
            let [largest, least] = Self::SCALED;
            let scale = size.rough_recip() * largest;
            for beta in &mut beta {
                // In floats, adding the least would be more than round-off.
                let scaled = if V::PRECISION.is_single() {
                    (*beta * scale).max(least)
                } else {
                    beta.fma(scale, least)
                };
                *beta = V::select(extreme, scaled, *beta);
            }
        }
        beta
    }

    #[cfg_attr(vectors, inline(always))]
    fn extreme(size: V, epsilon: V) -> V::Mask {
        (size + epsilon.rough_recip()).above(Self::USUAL)
    }
}
