//! WENO-Z weights, and order 11.

use std::f64::consts::{PI, TAU};

use aweno_core::{Choice, Config, Lcd, Stepper, Weights};
use aweno_tests::problems::{DENSITY_WAVE_1D, LEBLANC, SEDOV, SHOCK_DENSITY_WAVE};
use aweno_tests::{Primitive, Simulation, accuracy};

use crate::support::*;

#[test]
fn z_weights_halve_the_error_on_the_density_wave() {
    for_each(
        Lcd::ALL.iter().map(|&lcd| changed(&DENSITY_WAVE_1D.config(40), |c| c.lcd = lcd)),
        |config, _| {
            let [js, z] = [Weights::Js, Weights::Z].map(|weights| {
                let config = changed(&config, |config| config.weights = weights);
                accuracy::density_error(&DENSITY_WAVE_1D, config).unwrap()
            });
            assert_at_most(
                "Z's error over JS's",
                largest([z.l1 / js.l1, z.l2 / js.l2, z.linf / js.linf]),
                0.5,
            );
        },
    );
}

/// The order of du/dt's largest error between two grids, on the wave of Henrick, Aslam and Powers
/// (2005), whose third derivative is not zero at its peaks. Epsilon is too small to help.
fn order_at_critical_points(config: &Config, cells: usize) -> f64 {
    let [coarse, fine] = [cells, 2 * cells].map(|cells| {
        let mut config = on_grid(config, &[cells]);
        (config.spacing[0], config.epsilon) = (1.0 / cells as f64, 1e-40);
        let angle = |i: usize| TAU * i as f64 / cells as f64;
        let phase = |i| angle(i) - angle(i).sin() / PI;
        let state = |i| Primitive::new(1.0 + 0.2 * phase(i).sin(), 1.0, 1.0);
        let slope = |i| 0.2 * phase(i).cos() * TAU * (1.0 - angle(i).cos() / PI);
        let rate =
            flow_of(&config, |[i, _, _]| conserved(&config, state(i), |_| 0.0)).rhs(0.0).unwrap();
        largest(rate.cells().map(|at| (rate.conserved(at)[0] + slope(at[0])).abs()))
    });
    (coarse / fine).log2()
}

#[test]
fn z_weights_keep_the_design_order_at_critical_points() {
    for &lcd in Lcd::ALL {
        for (order, cells) in [(5, 160), (7, 80), (9, 40), (11, 54)] {
            let config =
                changed(&usual(1), |c| (c.lcd, c.order, c.weights) = (lcd, order, Weights::Z));
            let observed = order_at_critical_points(&config, cells);
            assert!(observed > order as f64 - 0.5, "{lcd:?}: {observed} at order {order}");
        }
    }
    assert_at_most("the order of JS weights", order_at_critical_points(&usual(1), 160), 4.0);
}

#[test]
fn z_weights_give_taller_peaks_behind_the_shock() {
    for order in [3, 5, 7, 9] {
        let [js, z] = [Weights::Js, Weights::Z].map(|weights| {
            let mut config = SHOCK_DENSITY_WAVE.config(200);
            (config.order, config.weights) = (order, weights);
            let flow = Simulation::solve(&SHOCK_DENSITY_WAVE, config).unwrap();
            let train = flow.states().filter(|([x, ..], _)| (0.9..2.1).contains(x));
            let train: Vec<f64> = train.map(|(_, state)| state.rho).collect();
            let peaks = train.windows(3).filter(|w| w[1] > w[0].max(w[2])).map(|w| w[1]);
            (largest(peaks), train.windows(2).map(|w| (w[1] - w[0]).abs()).sum::<f64>())
        });
        assert!(z.0 > js.0 && z.1 > js.1, "order {order}: height and variation {z:?}, {js:?}");
    }
}

fn order_11_schemes(config: Config) -> impl Schemes {
    let choices = Lcd::ALL
        .iter()
        .flat_map(|&lcd| Weights::ALL.iter().map(move |&weights| (11, lcd, weights)));
    choices.map(move |choice| changed(&config, |c| (c.order, c.lcd, c.weights) = choice))
}

#[test]
fn order_11_converges_at_its_order_until_round_off() {
    for_each(order_11_schemes(DENSITY_WAVE_1D.config(1)), |config, _| {
        let errors = [16, 24, 36, 54, 81, 128].map(|cells| {
            let mut config = config.clone();
            (config.cells[0], config.spacing[0]) = (cells, 2.0 / cells as f64);
            let mut flow = Simulation::start(&DENSITY_WAVE_1D, config).unwrap();
            flow.config.stepper = Stepper::SspRk104;
            flow.step(1e-3, 20).unwrap();
            flow.density_error().unwrap().l2
        });
        let best = largest(errors[..5].windows(2).map(|pair| (pair[0] / pair[1]).log(1.5)));
        // JS weights lose one order at the wave's peaks.
        let design = if config.weights == Weights::Z { 11.0 } else { 10.0 };
        assert!(best > design - 0.5, "order {best} in {errors:?}");
        assert_at_most("the error on the finest grid", errors[5], 1e-14);
    });
}

#[test]
fn order_11_survives_leblanc_and_sedov() {
    for (problem, cells) in [(&LEBLANC, 200), (&SEDOV, 101)] {
        for_each(order_11_schemes(problem.config(cells)), |mut config, _| {
            config.max_steps = Some(20_000);
            let mut flow = Simulation::start(problem, config).unwrap();
            let mass = flow.total(0);
            flow.advance(problem.t_end).unwrap();
            assert_admissible(&flow);
            assert_at_most(
                "the misplaced share of mass",
                flow.density_error().unwrap().l1 / mass,
                0.2,
            );
        });
    }
}
