//! The ideal gas through the callback, against the built-in one.

use aweno_core::{Choice, Config, Lcd, Riemann, Weights};
use aweno_tests::problems::*;
use aweno_tests::{Problem, RealGas, Simulation, accuracy};

use crate::support::*;

#[test]
fn it_converges_at_the_design_order() {
    let runs = [
        (5, &DENSITY_WAVE_1D, 40),
        (7, &DENSITY_WAVE_1D, 20),
        (5, &ISENTROPIC_1D, 80),
        (5, &DENSITY_WAVE_2D, 20),
    ];
    for (order, problem, cells) in runs {
        let [coarse, fine] = [cells, 2 * cells].map(|cells| {
            let config =
                changed(&problem.config(cells), |it| (it.order, it.weights) = (order, Weights::Z));
            accuracy::density_error(problem, with_gas_callback(&config)).unwrap().l1
        });
        let observed = (coarse / fine).log2();
        println!("{}, order {order}: {observed:.2}", problem.name);
        assert_at_most("the order that it lacks", order as f64 - observed, 0.3);
    }
}

#[test]
fn its_shock_tubes_are_within_25_percent_of_the_built_in_ones() {
    for problem in [&SOD, &LAX, &DOUBLE_RAREFACTION, &NOH, &LEBLANC, &WATER] {
        for (order, riemann) in [(5, Riemann::Hll), (5, Riemann::Hllc), (9, Riemann::Hll)] {
            let config =
                changed(&problem.config(200), |it| (it.order, it.riemann) = (order, riemann));
            let ratios = [changed(&config, |it| it.lcd = Lcd::ChPrim), with_gas_callback(&config)]
                .map(|other| error(problem, &other, 0.0) / error(problem, &config, 0.0));
            println!("{}, order {order}, {riemann:?}: {ratios:.3?}", problem.name);
            assert_at_most("CH-PRIM's error over CH-RI's", largest(ratios), 1.25);
        }
    }
}

/// The error in density. A gas callback counts its energy per mass from `zero`.
fn error(problem: &Problem, config: &Config, zero: f64) -> f64 {
    let Config { gamma, p_inf, .. } = problem.config(200);
    let mut flow = Simulation::start(problem, changed(config, |it| it.p_inf = p_inf)).unwrap();
    flow.data.chunks_exact_mut(3).for_each(|cell| cell[2] += zero * cell[0]);
    let usual = std::mem::replace(&mut flow.config, config.clone());
    flow.real_gas = Some(RealGas { p_inf, zero, ..RealGas::ideal(gamma) });
    flow.advance(problem.t_end).unwrap();
    flow.config = usual;
    flow.density_error().unwrap().l1
}

#[test]
fn the_zero_of_its_energy_hardly_matters() {
    for problem in [&SOD, &LAX, &DOUBLE_RAREFACTION, &LEBLANC] {
        for &riemann in Riemann::ALL {
            let config =
                with_gas_callback(&changed(&problem.config(100), |it| it.riemann = riemann));
            let ratios = [-30.0, 30.0]
                .map(|zero| error(problem, &config, zero) / error(problem, &config, 0.0));
            println!("{}, {riemann:?}: {ratios:.3?}", problem.name);
            assert_at_most("the error over that with a zero of 0", largest(ratios), 1.25);
        }
    }
}
