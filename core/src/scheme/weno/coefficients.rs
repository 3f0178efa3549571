//! The coefficients of WENO interpolation, for candidates of `r` nodes.
//!
//! Candidate `k` starts `k` nodes behind the stencil's centre node. Its *differences* are its
//! undivided differences of orders 1 to `r - 1`, taken about its own middle; where two are equally
//! near that, their sum. Its *modes* are the linear forms whose weighted squares add up to Jiang
//! and Shu's smoothness indicator. Mode `m` is difference `m` plus multiples of the higher
//! differences, and the candidate's value at a face is the centre node's plus a sum of modes.

use crate::central::MAX_RADIUS;

pub(super) const MAX_MODES: usize = MAX_RADIUS - 1;

pub(super) struct Coefficients {
    /// Each candidate's linear weight, towards the high face.
    pub linear: [f64; MAX_RADIUS],
    /// Each mode's weight in the indicator.
    pub roughness: [f64; MAX_MODES],
    /// Each mode's share of the value at the high face. At the low one, odd orders change sign.
    pub value: [f64; MAX_MODES],
    /// The multiple of difference `n` in mode `m` of candidate `k`, as `[k][m][n]`.
    pub modes: [[[f64; MAX_MODES]; MAX_MODES]; MAX_RADIUS],
}

pub(super) const fn for_radius(radius: usize) -> Coefficients {
    match radius {
        2 => table(&[3.0, 1.0], &[1.0], &[1.0 / 2.0], &[]),
        // Its candidates have a closed form.
        3 => table(&[1.0, 2.0, 1.0 / 5.0], &[1.0], &[1.0 / 2.0], &[]),
        4 => table(
            &[7.0, 35.0, 21.0, 1.0],
            &[1.0, 13.0 / 48.0, 781.0 / 720.0],
            &[1.0 / 2.0, 1.0 / 16.0],
            &[&[&[-3.0 / 4.0, 9.0 / 8.0], &[-3.0]], &[&[-1.0 / 4.0, 1.0 / 8.0], &[-1.0]]],
        ),
        5 => table(
            &[9.0, 84.0, 126.0, 36.0, 1.0],
            &[1.0 / 4.0, 13.0 / 12.0, 781.0 / 2880.0, 1421461.0 / 1310400.0],
            &[1.0 / 4.0, 1.0 / 8.0, 0.0, -61.0 / 24960.0],
            &[
                &[&[-4.0, 15.0 / 8.0, -5.0 / 2.0], &[-1.0, 3053.0 / 1560.0], &[-4.0]],
                &[&[-2.0, 3.0 / 8.0, -1.0 / 4.0], &[-1.0 / 2.0, 713.0 / 1560.0], &[-2.0]],
                &[&[0.0, -1.0 / 8.0, 0.0], &[0.0, -67.0 / 1560.0], &[0.0]],
            ],
        ),
        _ => table(
            &[11.0, 165.0, 462.0, 330.0, 55.0, 1.0],
            &[
                1.0,
                13.0 / 48.0,
                781.0 / 720.0,
                1421461.0 / 5241600.0,
                21520059541.0 / 19838649600.0,
            ],
            &[1.0 / 2.0, 1.0 / 16.0, 0.0, -61.0 / 49920.0],
            &[
                &[
                    &[-5.0 / 4.0, 25.0 / 8.0, -35.0 / 32.0, 175.0 / 128.0],
                    &[-5.0, 4613.0 / 1560.0, -1493.0 / 312.0],
                    &[-5.0 / 4.0, 132973.0 / 43736.0],
                    &[-5.0],
                ],
                &[
                    &[-3.0 / 4.0, 9.0 / 8.0, -5.0 / 32.0, 15.0 / 128.0],
                    &[-3.0, 1493.0 / 1560.0, -453.0 / 520.0],
                    &[-3.0 / 4.0, 45501.0 / 43736.0],
                    &[-3.0],
                ],
                &[
                    &[-1.0 / 4.0, 1.0 / 8.0, 1.0 / 32.0, -1.0 / 128.0],
                    &[-1.0, -67.0 / 1560.0, 67.0 / 1560.0],
                    &[-1.0 / 4.0, 1765.0 / 43736.0],
                    &[-1.0],
                ],
            ],
        ),
    }
}

/// `linear` is in proportion only. `modes` lists the first half of the candidates, each mode from
/// the difference after its own; the other candidates are their mirror images.
const fn table(
    linear: &[f64],
    roughness: &[f64],
    value: &[f64],
    modes: &[&[&[f64]]],
) -> Coefficients {
    let mut all = [[[0.0; MAX_MODES]; MAX_MODES]; MAX_RADIUS];
    let mut entry = 0;
    while entry < modes.len() * MAX_MODES * MAX_MODES {
        let (k, m, step) =
            (entry / (MAX_MODES * MAX_MODES), entry / MAX_MODES % MAX_MODES, entry % MAX_MODES);
        if m < modes[k].len() && step < modes[k][m].len() {
            let multiple = modes[k][m][step];
            all[linear.len() - 1 - k][m][m + 1 + step] =
                if step % 2 == 0 { -multiple } else { multiple };
            all[k][m][m + 1 + step] = multiple;
        }
        entry += 1;
    }
    Coefficients {
        linear: padded(linear),
        roughness: padded(roughness),
        value: padded(value),
        modes: all,
    }
}

const fn padded<const N: usize>(values: &[f64]) -> [f64; N] {
    let mut array = [0.0; N];
    array.split_at_mut(values.len()).0.copy_from_slice(values);
    array
}
