//! Totals hold over long runs.

use aweno_core::{Boundary, Choice, Config, Lcd, Riemann, Stepper};
use aweno_tests::{Primitive, Simulation};
use fastrand::Rng;

use crate::support::*;

/// The steps within which both limiters must act.
fn first_steps(config: &Config) -> u64 {
    steps_like(config, 5)
}

/// Runs violent flows until one sets off both limiters, and returns its start and its end.
fn limited_run(config: &Config, rng: &mut Rng, steps: u64) -> (Simulation, Simulation) {
    let sets_off_both = |start: Simulation| {
        let mut end = start.clone();
        let report = march(&mut end, first_steps(config));
        (report.flux_limited > 0 && report.interpolation_limited > 0).then_some((start, end))
    };
    let (start, mut end) =
        (0..100).map(|_| ROUGH.flow(config, rng)).find_map(sets_off_both).unwrap();
    if steps > first_steps(config) {
        march(&mut end, steps - first_steps(config));
    }
    (start, end)
}

fn check_periodic(config: &Config, rng: &mut Rng, steps: u64) {
    let (start, end) = limited_run(config, rng, steps);
    assert_conserves(&start, &end, 1e-12);
}

fn check_walls(config: &Config, rng: &mut Rng, steps: u64) {
    let config = changed(config, |config| config.boundary = [[Boundary::Wall; 2]; 3]);
    let (start, end) = limited_run(&config, rng, steps);
    for variable in (config.momenta() + 1..config.variables()).chain([0]) {
        assert_at_most(&format!("drift of total {variable}"), drift(&start, &end, variable), 1e-12);
    }
}

/// Each decomposition, stepper, Riemann solver and dimension, on grids small enough for a long run.
fn long_run_schemes() -> impl Schemes {
    let lines =
        Lcd::ALL.iter().zip(Stepper::ALL).zip(Riemann::ALL).map(|((&lcd, &stepper), &riemann)| {
            let mut config = on_grid(&usual(1), &[23]);
            (config.lcd, config.stepper, config.riemann) = (lcd, stepper, riemann);
            (config.cfl, config.scalars) = (stable_cfl(stepper), 1);
            config
        });
    lines.chain([on_grid(&usual(2), &[5, 3]), on_grid(&usual(3), &[4, 2, 1])])
}

#[test]
fn periodic_sides_keep_every_total() {
    for_each(guaranteed_schemes(), |config, rng| {
        check_periodic(&config, rng, first_steps(&config))
    });
}

#[test]
fn walls_keep_mass_energy_and_scalars() {
    for_each(guaranteed_schemes(), |config, rng| check_walls(&config, rng, first_steps(&config)));
}

#[test]
fn periodic_totals_hold_over_10_000_steps() {
    for_each(long_run_schemes(), |config, rng| check_periodic(&config, rng, 10_000));
}

#[test]
fn walled_totals_hold_over_10_000_steps() {
    for_each(long_run_schemes(), |config, rng| check_walls(&config, rng, 10_000));
}

/// Random shocks die down. Under HLLC a slow, dense slug keeps the flux limiter acting to the end.
#[test]
fn totals_hold_over_10_000_steps_with_the_flux_limiter_still_acting() {
    let config = changed(&usual(1), |config| config.riemann = Riemann::Hllc);
    let start = flow_of(&config, |[i, _, _]| {
        conserved(&config, Primitive::new(if i < 20 { 1e6 } else { 1.0 }, 1e-3, 1.0), |_| 0.0)
    });
    let mut end = marched(&start, 9_999);
    assert!(march(&mut end, 1).flux_limited > 0);
    assert_conserves(&start, &end, 1e-12);
}
