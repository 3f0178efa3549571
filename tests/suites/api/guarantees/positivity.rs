//! Violent random flows advance, stay positive, and are not clipped.

use aweno_core::Config;
use aweno_tests::{Primitive, Simulation};

use crate::support::*;

/// Advances for as long as `steps` first steps would take, in a bounded multiple of that many.
fn survive(start: &Simulation, steps: u64) -> Simulation {
    let mut flow = start.clone();
    flow.config = for_extremes(&flow.config);
    flow.config.max_steps = Some(50 * steps);
    flow.advance(steps as f64 * time_step(start)).unwrap_or_else(|error| panic!("{error}"));
    assert_admissible(&flow);
    assert_at_most("the excess of a fraction", fraction_excess(&flow), 1e-12);
    flow
}

fn trials(config: &Config) -> usize {
    [8, 2, 1][config.dims - 1]
}

#[test]
fn random_periodic_states_stay_positive_and_keep_their_totals() {
    for_each(all_schemes(), |config, rng| {
        for _ in 0..trials(&config) {
            let start = EXTREME.flow(&config, rng);
            assert_conserves(&start, &survive(&start, 20), 1e-13);
        }
    });
}

#[test]
fn random_states_stay_positive_under_any_boundary() {
    for_each(all_schemes(), |config, rng| {
        for _ in 0..trials(&config) {
            survive(&EXTREME.bounded_flow(&config, rng), 20);
        }
    });
}

#[test]
fn a_different_state_in_every_cell_stays_positive() {
    for_each(all_schemes(), |config, rng| {
        survive(&flow_of(&config, |_| EXTREME.cell(&config, rng)), 20);
    });
}

#[test]
fn random_states_stay_positive_at_the_largest_cfl_number() {
    for_each(pairwise(), |mut config, rng| {
        config.cfl = stride(config.stepper);
        for _ in 0..trials(&config) {
            survive(&EXTREME.bounded_flow(&config, rng), 20);
        }
    });
}

/// Nothing here is heated, so a step that shrinks much means that a light cell is being drained.
#[test]
fn slow_contacts_do_not_shrink_the_time_step() {
    for_each(pairwise(), |config, rng| {
        let velocity = [10_f64.powf(between(rng, -4.0, 0.0)), 0.0, 0.0];
        let densities = EXTREME.flow(&config, rng);
        let mut flow = flow_of(&config, |at| {
            let state = Primitive { rho: densities.conserved(at)[0], velocity, p: 1.0 };
            conserved(&config, state, |_| 0.5)
        });
        let first = time_step(&flow);
        march(&mut flow, 100 / stride(config.stepper) as u64);
        assert_at_most(
            "the first step over the mean",
            first * 100.0 / stride(config.stepper) / flow.t,
            3.0,
        );
    });
}
