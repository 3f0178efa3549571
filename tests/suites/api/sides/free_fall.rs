//! Gas so cold that one step of gravity is worth more than its heat.

use std::f64::consts::TAU;

use aweno_core::Boundary::{Outflow, Periodic, Wall};
use aweno_core::{Choice, Flags, Stepper};

use super::*;

fn with_stepper(config: &Config, stepper: Stepper) -> Config {
    changed(config, |config| (config.stepper, config.cfl) = (stepper, stable_cfl(stepper)))
}

#[test]
fn cold_gas_falls_in_few_steps_and_keeps_its_pressure() {
    for (along, side, p) in [(X, Periodic, 1e-6), (Z, Periodic, 1e-6), (Y, Outflow, 1e-10)] {
        for &stepper in Stepper::ALL {
            let config = with_stepper(&along.config(64, [side; 2], -1.0), stepper);
            let mut flow = along.start(&config, |_| [1.0, 0.0, p]);
            let report = flow.advance(1.0).unwrap();
            assert!(report.steps <= 200 && report.retries == 0, "{report:?}");
            // That is round-off in the total energy, which is 0.5.
            assert_at_most("the error", along.error(&flow, [1.0, -1.0, p]), 1e-13);
        }
    }
}

#[test]
fn a_cold_cloud_falls_as_a_whole() {
    let cloud = |x: f64| 1.0 + 0.5 * (TAU * x).sin();
    let mut flow = X.start(&X.config(64, [Periodic; 2], -1.0), |x| [cloud(x), 0.0, 1e-6]);
    let report = flow.advance(1.0).unwrap();
    assert_eq!(report.retries, 0);
    let errors = flow.states().map(|(at, state)| (state.rho - cloud(at[0] + 0.5)).abs());
    assert_at_most("the error in density", largest(errors), 1e-3);
    assert_at_most(
        "the error in pressure",
        largest(flow.states().map(|(_, s)| (s.p / 1e-6 - 1.0).abs())),
        1e-6,
    );
}

#[test]
fn cold_gas_piles_up_on_a_floor_behind_a_shock() {
    let [coarse, fine] = [64, 256].map(|cells| {
        let start = X.start(&X.config(cells, [Wall; 2], -1.0), |_| [1.0, 0.0, 1e-6]);
        let mut end = start.clone();
        let report = end.advance(1.0).unwrap();
        assert!(report.steps <= 1000 && report.retries <= 100, "{report:?}");
        assert_at_most("the drift in mass", drift(&start, &end, 0), 1e-13);
        let falling = end.primitive([cells / 3, 0, 0]).velocity[0];
        assert_at_most("the error in speed above the shock", (falling + 1.0).abs(), 1e-3);
        let potential =
            end.states().map(|(at, state)| state.rho * at[0]).sum::<f64>() / cells as f64;
        (end.total(2) + potential - start.total(2) - 0.5).abs()
    });
    // At a shock, gravity's work is of first order.
    assert_at_most("the ratio of the errors in energy", fine / coarse, 0.35);
}

#[test]
fn the_falling_frame_keeps_each_steppers_order() {
    // Fixed weights keep du/dt smooth, and every cell is cold at each of these steps.
    for (stepper, order) in [(Stepper::SspRk22, 2), (Stepper::SspRk33, 3), (Stepper::SspRk104, 4)] {
        let mut config = with_stepper(&X.config(16, [Periodic; 2], -1.0), stepper);
        (config.epsilon, config.flags) = (1e30, Flags::NO_FLUX_LIMITER);
        let start = X.start(&config, |x| [1.0 + 0.2 * (TAU * x).sin(), -1.0, 1e-9]);
        let [coarse, fine, finest] = [16, 32, 64].map(|steps| {
            let mut flow = start.clone();
            flow.step(0.25 / steps as f64, steps).unwrap();
            flow
        });
        let rate = (distance(&coarse, &fine) / distance(&fine, &finest)).log2();
        assert_at_most(&format!("{stepper:?}'s lack of order"), f64::from(order) - rate, 0.1);
    }
}
