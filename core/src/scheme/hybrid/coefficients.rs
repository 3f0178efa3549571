//! The linear formulas of each radius, worked out at compile time.

use crate::central::{self, MAX_RADIUS};

/// Each array goes outwards from the middle of its stencil.
pub(super) struct Linear {
    /// The central flux of order `2r`, from the sums of the fluxes of the pairs of nodes about a face.
    pub flux: [f64; MAX_RADIUS],
    /// Half the jump between the upwind interpolants on a face's two sides, from the differences of
    /// the pairs of nodes about it. It is a multiple of the difference of order `2r - 1`.
    pub half_jump: [f64; MAX_RADIUS],
    /// The difference of order `2r - 2` about a node, from its own value and the sums of the pairs.
    /// The last is 1.
    pub difference: [f64; MAX_RADIUS],
    /// The parts of the interpolant's change from a node to its high face that the sums and the
    /// differences of the pairs give. The odd part changes sign for the low face.
    pub even: [f64; MAX_RADIUS],
    pub odd: [f64; MAX_RADIUS],
}

#[cfg_attr(vectors, inline(always))]
pub(super) fn for_radius(radius: usize) -> &'static Linear {
    const ALL: [Linear; 5] = [linear(2), linear(3), linear(4), linear(5), linear(MAX_RADIUS)];
    &ALL[radius.clamp(2, MAX_RADIUS) - 2]
}

const fn linear(radius: usize) -> Linear {
    let zeros = [0.0; MAX_RADIUS];
    let mut all =
        Linear { flux: zeros, half_jump: zeros, difference: zeros, even: zeros, odd: zeros };
    let (interpolation, correction) = (central::interpolation(radius), central::correction(radius));
    all.flux[0] = 0.5;
    let mut k = 0;
    while k < radius {
        let (sign, rank) = (if k % 2 == 0 { 1.0 } else { -1.0 }, radius - 1 - k);
        all.half_jump[k] = sign * binomial(2 * radius - 1, rank) * interpolation[radius - 2].abs();
        all.difference[k] = if rank % 2 == 0 { 1.0 } else { -1.0 } * binomial(2 * radius - 2, rank);
        if k > 0 {
            all.flux[k] = interpolation[k - 1] + correction[k - 1];
            all.flux[0] -= all.flux[k];
            let (ahead, behind) = (lagrange(radius, k as f64), lagrange(radius, -(k as f64)));
            (all.even[k], all.odd[k]) = ((ahead + behind) / 2.0, (ahead - behind) / 2.0);
        }
        k += 1;
    }
    all
}

const fn binomial(n: usize, k: usize) -> f64 {
    if k == 0 { 1.0 } else { binomial(n - 1, k - 1) * n as f64 / k as f64 }
}

/// The weight of a `node` at 1/2, in the polynomial through the nodes from `1 - r` to `r - 1`.
const fn lagrange(radius: usize, node: f64) -> f64 {
    let (mut weight, mut other) = (1.0, 1.0 - radius as f64);
    while other < radius as f64 {
        if other != node {
            weight *= (0.5 - other) / (node - other);
        }
        other += 1.0;
    }
    weight
}
