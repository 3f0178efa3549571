//! The Riemann solver for low Mach numbers.

use std::f64::consts::PI;

use aweno_core::{Boundary, Config, Preset};
use aweno_tests::problems::{DOUBLE_RAREFACTION, LAX, LEBLANC, SOD, WATER};
use aweno_tests::{Primitive, Simulation};

use crate::support::*;

/// The share of its kinetic energy that Gresho's vortex keeps on 40 x 40 cells, over so many turns.
fn kept_energy(preset: Preset, mach: f64, turns: f64) -> f64 {
    let mut config = Config::new([40; 2], [0.025; 2]);
    config.apply_preset(preset);
    (config.boundary, config.max_steps) = ([[Boundary::Periodic; 2]; 3], Some(1_000_000));
    let vortex = |[i, j, _]: [usize; 3]| {
        let [x, y] = [i, j].map(|index| (index as f64 - 19.5) / 40.0);
        let r = x.hypot(y);
        let (speed, p) = match r {
            ..0.2 => (5.0 * r, 12.5 * r * r),
            ..0.4 => (2.0 - 5.0 * r, 12.5 * r * r + 4.0 * (1.0 - 5.0 * r + (5.0 * r).ln())),
            _ => (0.0, 4.0 * 2_f64.ln() - 2.0),
        };
        Primitive::planar(1.0, -speed * y / r, speed * x / r, p + 1.0 / (1.4 * mach * mach))
    };
    let energy = |flow: &Simulation| -> f64 {
        flow.states()
            .map(|(_, Primitive { rho, velocity: [u, v, _], .. })| rho * (u * u + v * v))
            .sum()
    };
    let mut flow = Simulation::new(config, vortex).unwrap();
    let before = energy(&flow);
    flow.advance(0.4 * PI * turns).unwrap();
    println!("# {preset:?} at Mach {mach}, after {turns} turns: {:.4}", energy(&flow) / before);
    energy(&flow) / before
}

#[test]
fn greshos_vortex_keeps_its_energy() {
    assert!(kept_energy(Preset::LowMach, 0.1, 1.0) >= 0.985);
    // A whole turn at Mach 0.001 is 200,000 steps, so that is left to the test below.
    let [fast, slow] = [0.1, 0.001].map(|mach| 1.0 - kept_energy(Preset::LowMach, mach, 0.02));
    assert_at_most("the loss at Mach 0.001", slow, fast);
}

#[test]
#[ignore = "it takes minutes; `make test-long` runs it"]
fn greshos_vortex_keeps_its_energy_for_a_whole_turn_at_any_mach_number() {
    assert!([0.01, 0.001].iter().all(|&mach| kept_energy(Preset::LowMach, mach, 1.0) >= 0.985));
}

#[test]
fn the_shock_tubes_errors_are_within_5_percent_of_hllcs() {
    for problem in [SOD, LAX, LEBLANC, DOUBLE_RAREFACTION, WATER] {
        let [hllc, low_mach] = [Preset::Turbulence, Preset::LowMach].map(|preset| {
            let config = changed(&problem.config(200), |config| config.apply_preset(preset));
            Simulation::solve(&problem, config).unwrap().density_error().unwrap().l1
        });
        assert_at_most(problem.name, low_mach, 1.05 * hllc);
    }
}
