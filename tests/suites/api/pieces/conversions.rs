//! Conserved, primitive and transform variables.

use aweno_core::{Variables, View, ViewMut, convert, to_conserved, to_primitive};
use aweno_tests::Simulation;

use super::textbook::transform;
use crate::support::*;

fn converted(input: &Simulation, from: Variables, to: Variables) -> Simulation {
    let mut output = input.clone();
    convert(&input.config, from, to, &input.view().unwrap(), &mut view_mut(&mut output)).unwrap();
    output
}

/// Asserts that each value is within a share of the largest that `scale` gives for it.
#[track_caller]
fn assert_close(found: &[f64], expected: &[f64], share: f64, scale: impl Fn(usize) -> f64) {
    for (n, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert_at_most(
            &format!("the error in value {n}"),
            (found - expected).abs(),
            share * expected.abs().max(scale(n)),
        );
    }
}

#[test]
fn conversions_follow_their_definitions() {
    for_each(pairwise(), |config, rng| {
        let flow = flow_of(&config, |_| Spread { decades: 3.0, mach: 2.0 }.cell(&config, rng));
        let axis = rng.usize(..config.dims);
        let primitive = converted(&flow, Variables::Conserved, Variables::Primitive);
        let invariants = converted(&primitive, Variables::Primitive, Variables::Transform { axis });
        for at in flow.cells() {
            let (cell, state) = (flow.conserved(at), flow.primitive(at));
            let fractions: Vec<_> =
                cell[config.momenta() + 2..].iter().map(|x| x / state.rho).collect();
            let expected =
                [&[state.rho], &state.velocity[..config.momenta()], &[state.p], &fractions]
                    .concat();
            assert_close(&primitive.conserved(at), &expected, 1e-13, |_| config.p_inf);
            let expected = transform(&config, axis, &cell);
            let spread = expected[config.momenta() + 1] - expected[0];
            assert_close(&invariants.conserved(at), &expected, 1e-13, |n| {
                if n == 1 { 0.0 } else { spread }
            });
        }
    });
}

#[test]
fn the_transform_makes_the_round_trip_for_any_gamma_over_60_decades() {
    for_each(all_schemes(), |mut config, rng| {
        let gammas = [config.gamma, 4.0 / 3.0, 2.0, 3.0, 1.01, between(rng, 1.01, 7.0)];
        (config.gamma, config.p_inf) = (gammas[rng.usize(..gammas.len())], 0.0);
        let flow = flow_of(&config, |_| Spread { decades: 60.0, mach: 3.0 }.cell(&config, rng));
        let there = Variables::Transform { axis: rng.usize(..config.dims) };
        let back =
            converted(&converted(&flow, Variables::Conserved, there), there, Variables::Conserved);
        // The way back multiplies each rounding error by its exponent.
        let share = 2e-14 * 2.0 * config.gamma / (config.gamma - 1.0);
        for at in flow.cells() {
            let cell = flow.conserved(at);
            let momentum = (cell[0] * cell[config.momenta() + 1]).sqrt();
            let scale = |n| if (1..=config.momenta()).contains(&n) { momentum } else { 0.0 };
            assert_close(&back.conserved(at), &cell, share, scale);
        }
    });
}

#[test]
fn packed_strided_and_in_place_conversions_give_the_same_bits() {
    for_each(pairwise(), |config, rng| {
        let flow = ROUGH.flow(&config, rng);
        let (from, to) = (Variables::Conserved, Variables::Primitive);
        let (expected, mut packed) = (converted(&flow, from, to), flow.clone());
        to_primitive(&config, &flow.data, &mut packed.data).unwrap();
        assert_same_bits("packed", &packed, &expected);
        to_conserved(&config, &expected.data, &mut packed.data).unwrap();
        assert_same_bits("packed, back", &packed, &converted(&expected, to, from));

        let mut strided = stored_as(&flow, scattered(&flow.shape, rng), SIGNALLING_NAN);
        let (data, length, shape) = (strided.data.as_mut_ptr(), strided.data.len(), strided.shape);
        // SAFETY: both views are of `strided.data`, which nothing else uses while they live.
        let (input, mut output) = unsafe {
            let input = View::from_raw_parts(data, length, shape).unwrap();
            (input, ViewMut::from_raw_parts(data, length, shape).unwrap())
        };
        convert(&config, from, to, &input, &mut output).unwrap();
        assert_same_bits("in place", &strided, &expected);
    });
}
