//! Mirrored or transposed data give the mirrored or transposed result.

use aweno_core::Config;
use aweno_tests::Simulation;
use fastrand::Rng;

use crate::support::*;

/// A flow with shocks, random boundaries and gravity.
fn lopsided(config: &Config, rng: &mut Rng, spread: Spread) -> Simulation {
    let config = changed(config, |config| config.gravity = [0.3, -0.2, 0.1]);
    spread.bounded_flow(&config, rng)
}

#[test]
fn mirrored_data_give_the_mirrored_result() {
    for_each(bitwise_schemes(), |config, rng| {
        for spread in [MILD, ROUGH] {
            let (start, steps) = (lopsided(&config, rng, spread), steps_like(&config, 3));
            let end = marched(&start, steps);
            for axis in 0..config.dims {
                let image = marched(&mirrored(&start, axis), steps);
                assert_same_values(&format!("axis {axis}"), &image, &mirrored(&end, axis));
                assert_eq!(image.t, end.t);
            }
        }
    });
}

#[test]
fn swapping_x_and_y_swaps_the_result_in_2d() {
    let schemes = bitwise_schemes().filter(|config| config.dims == 2);
    // A grid of 80 x 9 is swept by rows, and its transpose by rectangles.
    let schemes = schemes.chain(pairwise().map(|config| on_grid(&config, &[80, 9])));
    for_each(schemes, |config, rng| {
        for spread in [MILD, ROUGH] {
            let (start, steps) = (lopsided(&config, rng, spread), steps_like(&config, 3));
            let (end, image) = (marched(&start, steps), marched(&transposed(&start), steps));
            assert_same_bits("transposed", &image, &transposed(&end));
            assert_eq!(image.t, end.t);
        }
    });
}

/// Mass fractions jump where nothing flows, so no side is upwind.
#[test]
fn a_symmetric_flow_stays_symmetric() {
    for_each(pairwise(), |config, rng| {
        for axis in 0..config.dims {
            let flow = marched(&doubled(&ROUGH.flow(&config, rng), axis), steps_like(&config, 3));
            assert_same_values(&format!("axis {axis}"), &flow, &mirrored(&flow, axis));
        }
    });
}
