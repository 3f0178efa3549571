//! Passive scalars. Their totals and symmetries are tested with the flow's, in the guarantees.

use std::f64::consts::TAU;

use aweno_core::{Boundary, Config, MAX_VARIABLES, Weights};
use aweno_tests::{Primitive, Simulation};

use crate::support::*;

/// The same flow, carrying the mass fractions that `fractions` gives for each cell.
fn carrying(flow: &Simulation, mut fractions: impl FnMut([usize; 3]) -> Vec<f64>) -> Simulation {
    let config = changed(&flow.config, |config| config.scalars = fractions([0; 3]).len());
    flow_of(&config, |at| {
        let mut cell = flow.conserved(at);
        let density = cell[0];
        cell.truncate(config.momenta() + 2);
        cell.extend(fractions(at).iter().map(|fraction| density * fraction));
        cell
    })
}

fn with_walls_and_outflow(config: &Config) -> Config {
    changed(config, |config| config.boundary[0] = [Boundary::Wall, Boundary::Outflow])
}

#[test]
fn scalars_converge_at_the_design_order() {
    for_each(all_schemes(), |config, _| {
        let (axis, coarsest) = (config.dims - 1, if config.order < 9 { 40 } else { 20 });
        let [coarse, fine] = [coarsest, 2 * coarsest].map(|cells| {
            let mut config = on_grid(&config, &[1, 1, cells][2 - axis..]);
            (config.scalars, config.spacing[axis]) = (1, 1.0 / cells as f64);
            // JS weights, and any at order 3, lose order at a peak unless epsilon covers it.
            if config.weights == Weights::Js || config.order == 3 {
                config.epsilon = 1.0;
            }
            let angle = |at: [usize; 3]| TAU * at[axis] as f64 / cells as f64;
            let mut flow = flow_of(&config, |at| {
                let state = Primitive { rho: 2.0, velocity: [0.7; 3], p: 1.0 };
                conserved(&config, state, |_| 0.5 + 0.4 * angle(at).sin())
            });
            let rate = flow.rhs(euler_step(&flow)).unwrap();
            let error =
                |at| rate.conserved(at)[config.momenta() + 2] + 1.4 * 0.4 * TAU * angle(at).cos();
            largest(rate.cells().map(|at| error(at).abs()))
        });
        let observed = (coarse / fine).log2();
        assert!(observed > config.order as f64 - 0.5, "order {observed}");
    });
}

/// Round-off grows beside a much denser cell, and only in a few flows, so many are tried.
#[test]
fn a_uniform_fraction_stays_uniform_across_shocks() {
    let schemes =
        all_schemes().flat_map(|config| vec![config.clone(); [12, 2, 2][config.dims - 1]]);
    for_each(schemes, |config, rng| {
        for (spread, bound) in [(MILD, 1e-14), (ROUGH, 1e-12)] {
            let uniform = [0.0, 0.3, 1.0, -40.0];
            let flow = spread.flow(&with_walls_and_outflow(&config), rng);
            let end = marched(&carrying(&flow, |_| uniform.to_vec()), 5);
            for (scalar, value) in uniform.into_iter().enumerate() {
                let change =
                    largest(fractions(&end, scalar).map(|fraction| (fraction - value).abs()));
                assert_at_most(&format!("the change in {value}"), change, bound * value.abs());
            }
        }
    });
}

#[test]
fn fractions_stay_between_0_and_1() {
    for_each(pairwise(), |config, rng| {
        let config = changed(&for_extremes(&config), |config| config.scalars = 3);
        for spread in [MILD, ROUGH, EXTREME] {
            let mut flow = spread.bounded_flow(&config, rng);
            for _ in 0..2 {
                march(&mut flow, 24 / config.stepper.stages() as u64);
                assert_at_most("the excess", fraction_excess(&flow), 1e-13);
            }
        }
    });
}

#[test]
fn scalars_change_no_bit_of_the_flow_nor_of_each_other() {
    for_each(all_schemes(), |mut config, rng| {
        config.scalars = 0;
        let mut plain = ROUGH.flow(&with_walls_and_outflow(&config), rng);
        let most = if config.dims == 1 { MAX_VARIABLES - 5 } else { 3 };
        let first = |[i, j, k]: [usize; 3]| ((i / 3 + j + k) % 2) as f64;
        let mut one = carrying(&plain, |at| vec![first(at)]);
        let mut many = carrying(&plain, |at| {
            (0..most).map(|n| if n == 0 { first(at) } else { rng.f64() }).collect()
        });
        assert_eq!(time_step(&many), time_step(&plain));
        let dt = time_step(&plain) / 2.0;
        for flow in [&mut plain, &mut one, &mut many] {
            flow.step(dt, 1).unwrap();
        }
        for (at, fewer) in plain.cells().flat_map(|at| [(at, &plain), (at, &one)]) {
            let cell = fewer.conserved(at);
            assert_eq!(bits(&many.conserved(at)[..cell.len()]), bits(&cell), "cell {at:?}");
        }
    });
}

/// Carries these fractions once around a periodic line.
fn carried_around(profile: impl Fn(f64) -> Vec<f64>) -> (Simulation, Simulation) {
    let config = on_grid(&usual(1), &[50]);
    let flow = flow_of(&config, |_| conserved(&config, Primitive::new(1.0, 1.0, 1.0), |_| 0.0));
    let start = carrying(&flow, |[i, _, _]| profile(i as f64 / 50.0));
    let mut end = start.clone();
    end.advance(5.0).unwrap();
    (start, end)
}

#[test]
fn a_tracer_in_other_units_passes_through_0_and_1_unharmed() {
    let (start, end) = carried_around(|x| vec![3.0 * (TAU * x).sin()]);
    assert_at_most("the error", distance(&start, &end), 1e-3);
}

#[test]
fn two_fractions_that_sum_to_1_keep_their_sum() {
    let (_, end) = carried_around(|x| vec![f64::from(x < 0.3), f64::from(x >= 0.3)]);
    let sums = fractions(&end, 0).zip(fractions(&end, 1)).map(|(a, b)| (a + b - 1.0).abs());
    assert_at_most("the error in the sum", largest(sums), 1e-12);
}

#[test]
fn an_inflow_brings_its_own_fraction() {
    let mut config = changed(&on_grid(&usual(1), &[20]), |config| config.scalars = 1);
    let stream = |fraction| conserved(&config, Primitive::new(2.0, 3.0, 1.0), |_| fraction);
    let (dyed, clear) = (stream(0.8), stream(0.0));
    config.boundary[0] = [Boundary::inflow(&dyed), Boundary::Outflow];
    let mut flow = flow_of(&config, |_| clear.clone());
    flow.advance(3.0).unwrap();
    assert_at_most("the difference", distance(&flow, &flow_of(&config, |_| dyed.clone())), 1e-6);
}
