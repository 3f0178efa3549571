//! Violent random flows advance, stay positive, and are not clipped.

use aweno_core::{Config, ErrorKind, Flags, Riemann, Stepper, Weights};
use aweno_tests::{PAPER_FLAGS, Primitive, Simulation};
use fastrand::Rng;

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
    for_each(guaranteed_schemes(), |config, rng| {
        for _ in 0..trials(&config) {
            let start = EXTREME.flow(&config, rng);
            assert_conserves(&start, &survive(&start, 20), 1e-13);
        }
    });
}

#[test]
fn random_states_stay_positive_under_any_boundary() {
    for_each(guaranteed_schemes(), |config, rng| {
        for _ in 0..trials(&config) {
            survive(&EXTREME.bounded_flow(&config, rng), 20);
        }
    });
}

#[test]
fn a_different_state_in_every_cell_stays_positive() {
    for_each(guaranteed_schemes(), |config, rng| {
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

/// Advances as [`survive`] does, but keeps the paper's wave speeds. The run may then run out of
/// steps or retries, but must leave a good state. Returns whether it finished.
fn finishes_with_the_papers_speeds(start: &Simulation) -> bool {
    let mut flow = reconfigured(start, |config| config.max_steps = Some(1000));
    let result = flow.advance(20.0 * time_step(start));
    assert_admissible(&flow);
    match result.map_err(|error| error.kind()) {
        Ok(_) => true,
        Err(ErrorKind::StepFailed | ErrorKind::StepLimit | ErrorKind::StepTooSmall) => false,
        Err(other) => panic!("{other:?}"),
    }
}

#[test]
fn the_papers_wave_speeds_leave_a_good_state_even_if_they_end_the_run() {
    for_each(pairwise().filter(|config| config.gamma <= 1.4), |mut config, rng| {
        config.flags.insert(Flags::TWO_RAREFACTION);
        for _ in 0..trials(&config) {
            finishes_with_the_papers_speeds(&EXTREME.bounded_flow(&config, rng));
        }
    });
}

/// About one random flow in a thousand is like this one.
#[test]
fn a_flow_that_the_papers_wave_speeds_end_at_gamma_1_4_survives_without_them() {
    let config = changed(&usual(2), |config| {
        (config.order, config.weights, config.riemann) = (11, Weights::Z, Riemann::Hllc);
        (config.stepper, config.cfl, config.flags) = (Stepper::SspRk104, 6.0, PAPER_FLAGS);
    });
    for_each([config], |config, _| {
        let rng = &mut Rng::with_seed(8 << 32);
        let [_, start] = [(); 2].map(|()| EXTREME.bounded_flow(&config, rng));
        assert!(!finishes_with_the_papers_speeds(&start));
        survive(&start, 20);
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
