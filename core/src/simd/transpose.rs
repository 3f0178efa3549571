//! Between a vector for each variable, and cells that each hold their variables together.

use super::{MAX_LANES, Real, for_indices};

/// Turns `N` vectors of whole cells into one for each variable if `TO_FIELDS`, and otherwise back.
///
/// Riffling the two halves of all the values doubles each one's position, modulo the last. Once for
/// each halving of the lanes, that takes `cell * N + variable` to `variable * LANES + cell`.
#[inline(always)]
pub(crate) fn transposed<V: Real, const N: usize, const TO_FIELDS: bool>(
    mut vectors: [V; N],
) -> [V; N] {
    let half = N * V::LANES / 2;
    for _ in 0..V::LANES.ilog2() {
        let before = vectors;
        for_indices!(n < N, {
            let mut lanes = [V::Lane::default(); MAX_LANES];
            for (value, to) in lanes.iter_mut().zip(n * V::LANES..(n + 1) * V::LANES) {
                let from =
                    if TO_FIELDS { to / 2 + to % 2 * half } else { to % half * 2 + to / half };
                *value = before[from / V::LANES].to_lanes()[from % V::LANES];
            }
            vectors[n] = V::from_lanes(lanes).settled();
        });
    }
    vectors
}
