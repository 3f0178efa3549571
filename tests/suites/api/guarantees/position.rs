//! A cell's bits depend on its neighbours alone, not on where it lies in a row or in memory.

use aweno_core::{Backend, Config, Layout, Precision, Shape};
use aweno_tests::Simulation;
use fastrand::Rng;

use crate::support::*;

fn check_rolling(config: &Config, rng: &mut Rng, steps: u64) {
    let start = ROUGH.flow(config, rng);
    let by = config.cells.map(|cells| rng.usize(1..cells.max(2)));
    let (end, image) = (marched(&start, steps), marched(&rolled(&start, by), steps));
    assert_same_bits(&format!("rolled by {by:?}"), &image, &rolled(&end, by));
}

#[test]
fn rolling_periodic_data_rolls_the_result() {
    for_each(bitwise_schemes(), |config, rng| check_rolling(&config, rng, steps_like(&config, 3)));
}

#[test]
fn the_seams_between_tiles_leave_no_mark() {
    for_each(on_large_grids(), |config, rng| check_rolling(&config, rng, 1));
}

#[test]
fn a_pattern_gives_the_same_bits_in_a_row_of_any_length() {
    for_each(pairwise(), |config, rng| {
        let pattern = ROUGH.flow(&on_grid(&config, &[3, 2, 2][..config.dims]), rng);
        let repeated = |flow: &Simulation, times: usize| {
            let config = changed(&flow.config, |config| config.cells[0] *= times);
            flow_of(&config, |[i, j, k]| flow.conserved([i % 3, j, k]))
        };
        let end = marched(&pattern, 1);
        for times in (2..=8).chain([24, 25, 43]) {
            let long = marched(&repeated(&pattern, times), 1);
            assert_same_bits(&format!("{times} times"), &long, &repeated(&end, times));
        }
    });
}

#[test]
fn layout_ghosts_padding_and_alignment_change_no_bit() {
    for_each(bitwise_schemes(), |config, rng| {
        let start = ROUGH.bounded_flow(&config, rng);
        let end = marched(&start, 1);
        let packed = [Layout::VariableFirst, Layout::VariableLast]
            .map(|layout| Shape::new(&config, layout, rng.usize(..8)).unwrap());
        for shape in packed.into_iter().chain([(); 2].map(|()| scattered(&start.shape, rng))) {
            let flow = marched(&stored_as(&start, shape, 0.0), 1);
            assert_same_bits(&format!("{shape:?}"), &flow, &end);
        }
    });
}

#[test]
fn vector_back_ends_agree_bit_for_bit_and_the_scalar_one_to_round_off() {
    let widest = Backend::available().last().unwrap();
    // Each check compares all the back ends, so its scheme names one, to be run only once.
    let schemes =
        bitwise_schemes().map(|config| changed(&config, |config| config.backend = widest));
    for_each(schemes, |config, rng| {
        let on = |backend, start: &Simulation| {
            let mut flow = start.clone();
            flow.config.backend = backend;
            assert_eq!(march(&mut flow, steps_like(&config, 2)).backend, backend);
            flow
        };
        let (mild, rough) = (MILD.bounded_flow(&config, rng), ROUGH.bounded_flow(&config, rng));
        let difference = distance(&on(Backend::Scalar, &mild), &on(widest, &mild));
        assert_at_most(
            "the scalar back end's difference",
            difference,
            if config.precision == Precision::Single { 1e-3 } else { 1e-11 },
        );
        let vectors = Backend::available().filter(|&backend| backend != Backend::Scalar);
        let ends: Vec<_> = vectors.map(|backend| on(backend, &rough)).collect();
        for pair in ends.windows(2) {
            assert_same_bits(pair[0].config.backend.name(), &pair[0], &pair[1]);
        }
    });
}
