//! The time step, whose search passes over most cells by a bound.

use aweno_core::Config;
use aweno_tests::{Primitive, Simulation};

use super::textbook::einfeldt;
use crate::support::*;

/// The CFL step of a periodic flow, from every face of every cell.
fn exhaustive_step(flow: &Simulation) -> f64 {
    let config = &flow.config;
    let pace = |at: [usize; 3]| -> f64 {
        let speed = |axis: usize| {
            let cells = [config.cells[axis] - 1, 0, 1].map(|step| {
                let mut at = at;
                at[axis] = (at[axis] + step) % config.cells[axis];
                flow.conserved(at)
            });
            let waves = cells.windows(2).flat_map(|it| einfeldt(config, axis, [&it[0], &it[1]]));
            waves.map(f64::abs).fold(0.0, f64::max)
        };
        (0..config.dims).map(|axis| speed(axis) / config.spacing[axis]).sum()
    };
    config.cfl / flow.cells().map(pace).fold(0.0, f64::max)
}

/// A gas at one temperature, whose Roe averages are hotter than any cell.
fn stirred(config: &Config, rng: &mut fastrand::Rng) -> Simulation {
    flow_of(config, |_| {
        let velocity = [(); 3].map(|()| between(rng, -30.0, 30.0));
        conserved(config, Primitive { rho: 1.0, velocity, p: 1.0 - config.p_inf }, |_| 0.5)
    })
}

/// Layers that slide along x, in cells so long that only the waves along y count. Their Roe
/// averages' sound speed is within a few percent of its bound.
fn sliding(config: &Config) -> Simulation {
    let config = &changed(config, |config| config.spacing[0] = 1e6);
    flow_of(config, |[_, j, _]| {
        let velocity = [if j % 2 == 0 { 100.0 } else { -100.0 }, 0.0, 0.0];
        conserved(config, Primitive { rho: 1.0, velocity, p: 1.0 - config.p_inf }, |_| 0.5)
    })
}

#[test]
fn the_time_step_is_that_of_the_fastest_cell() {
    for_each(all_schemes().chain(on_large_grids()), |config, rng| {
        let smooth = flow_of(&config, |[i, j, k]| wave(&config, (i + 2 * j + 3 * k) as f64 / 97.0));
        for flow in [smooth, ROUGH.flow(&config, rng), stirred(&config, rng), sliding(&config)] {
            let error = time_step(&flow) / exhaustive_step(&flow) - 1.0;
            assert_at_most("the step's error", error.abs(), 1e-12);
        }
    });
}
