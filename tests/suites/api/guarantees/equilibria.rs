//! Uniform flow, and the E-property: a contact leaves velocity and pressure alone.

use aweno_core::{Boundary, Config, Lcd, Riemann, Stepper};
use aweno_tests::{Primitive, Simulation};
use fastrand::Rng;

use crate::support::*;

#[test]
fn uniform_flow_has_a_rate_of_exactly_zero() {
    for_each(guaranteed_schemes(), |mut config, rng| {
        for spread in [MILD, ROUGH, EXTREME] {
            let cell = spread.cell(&config, rng);
            let open = [Boundary::inflow(&cell), Boundary::Outflow];
            for sides in [[Boundary::Periodic; 2], open] {
                config.boundary = [sides; 3];
                let mut flow = flow_of(&config, |_| cell.clone());
                for dt in [0.0, euler_step(&flow)] {
                    let rate = flow.rhs(dt).unwrap();
                    assert_eq!(magnitude(&rate.data), 0.0);
                }
                assert_same_bits("after a step", &marched(&flow, 1), &flow);
            }
        }
    });
}

#[test]
fn gas_at_rest_between_walls_has_a_rate_of_exactly_zero() {
    for_each(guaranteed_schemes(), |mut config, rng| {
        config.boundary = [[Boundary::Wall; 2]; 3];
        let cell = Spread { mach: 0.0, ..EXTREME }.cell(&config, rng);
        let mut flow = flow_of(&config, |_| cell.clone());
        let rate = flow.rhs(euler_step(&flow)).unwrap();
        assert_eq!(magnitude(&rate.data), 0.0);
    });
}

/// Carries a box of dense gas at speed 1 along every axis, and returns the largest error in
/// velocity and in pressure.
fn carry_step(config: &Config, density: f64, p: f64, steps: u64) -> (f64, f64) {
    let mut flow = flow_of(config, |at| {
        let inside = (0..config.dims).all(|axis| 2 * at[axis] < config.cells[axis]);
        let rho = if inside { density } else { 1.0 };
        conserved(config, Primitive { rho, velocity: [1.0; 3], p }, |_| f64::from(inside))
    });
    march(&mut flow, steps);
    let error = |flow: &Simulation, error: &dyn Fn(Primitive) -> f64| {
        largest(flow.states().map(|(_, state)| error(state)))
    };
    (
        error(&flow, &|state| {
            gap(&state.velocity[..config.momenta()], &[1.0; 3][..config.momenta()])
        }),
        error(&flow, &|state| (state.p - p).abs()),
    )
}

fn usual_steps(config: &Config) -> u64 {
    [200, 40, 20][config.dims - 1] / stride(config.stepper) as u64
}

fn is_characteristic(config: &Config) -> bool {
    config.lcd != Lcd::CpCon
}

fn check_step_of_10(config: Config, _: &mut Rng) {
    let (velocity, pressure) = carry_step(&config, 10.0, 1.0, usual_steps(&config));
    assert_at_most("the error in velocity", velocity, 1e-12);
    assert_at_most("the error in pressure", pressure, 1e-12);
}

/// The pressure of the cold gas, whose light part moves at about Mach 85.
const COLD: f64 = 1e-4;

/// An epsilon at which the WENO weights react to round-off itself.
const TINY_EPSILON: f64 = 1e-30;

/// The acoustic fields have no jump at a contact, so their weights stay linear and their stencils
/// reach across it. At a large density ratio that can be unstable, and round-off then grows until
/// the weights react. These are the schemes in which it shows within [`usual_steps`].
fn amplifies_round_off(config: &Config) -> bool {
    match config.lcd {
        // In the stiffened gas in 3D, the bound is only 13 ulps of the energy, so less growth shows.
        Lcd::ChRi => config.order == 11 || config.order >= 7 && config.p_inf > 0.0,
        // HLLC keeps a subsonic contact sharp, and in the stiffened gas this one is subsonic.
        _ => config.riemann == Riemann::Hllc && config.p_inf > 0.0,
    }
}

fn check_step_of_1000(mut config: Config, _: &mut Rng) {
    let error = |config: &Config| carry_step(config, 1000.0, COLD, usual_steps(config)).1;
    if amplifies_round_off(&config) {
        // The weights take a change of up to the root of epsilon, in units of rho c^2, for smooth.
        let smooth = config.epsilon.sqrt() * config.gamma * (COLD + config.p_inf);
        assert_at_most("the amplified error", error(&config), smooth);
        config.epsilon = TINY_EPSILON;
    }
    assert_at_most("the relative error in pressure", error(&config) / COLD, 1e-7);
}

/// One scheme of each kind that [`amplifies_round_off`].
fn amplifying_schemes() -> [Config; 2] {
    let long_stencil = changed(&usual(1), |config| {
        (config.order, config.gamma) = (11, 5.0 / 3.0);
        (config.stepper, config.cfl) = (Stepper::SspRk104, stable_cfl(Stepper::SspRk104));
    });
    let sharp_contact = changed(&usual(1), |config| {
        (config.lcd, config.riemann) = (Lcd::ChCon, Riemann::Hllc);
        (config.stepper, config.cfl) = (Stepper::SspRk22, stable_cfl(Stepper::SspRk22));
        (config.gamma, config.p_inf) = (4.4, 0.5);
    });
    [long_stencil, sharp_contact]
}

#[test]
fn a_density_step_of_10_keeps_velocity_and_pressure() {
    for_each(guaranteed_schemes().filter(is_characteristic), check_step_of_10);
}

#[test]
fn a_density_step_of_1000_in_cold_gas_keeps_its_pressure() {
    let schemes = guaranteed_schemes().filter(is_characteristic).chain(amplifying_schemes());
    for_each(schemes, check_step_of_1000);
}

/// The worst cases in docs/guarantees.md, and their cure.
#[test]
fn a_tiny_epsilon_stops_round_off_from_growing_at_a_contact() {
    let long_stencil = changed(&usual(1), |c| (c.order, c.cfl) = (11, 0.1));
    let sharp_contact = changed(&usual(1), |c| (c.lcd, c.riemann) = (Lcd::ChCon, Riemann::Hllc));
    for (config, p, steps) in [(long_stencil, COLD, 10_000), (sharp_contact, 100.0, 30)] {
        for_each([config], |config, _| {
            let error = |config: &Config| carry_step(config, 1000.0, p, steps).1 / p;
            assert!(error(&config) > 1e-6, "this case no longer needs the cure");
            let cured = changed(&config, |config| config.epsilon = TINY_EPSILON);
            assert_at_most("the relative error in pressure", error(&cured), 1e-7);
        });
    }
}

#[test]
fn the_default_scheme_keeps_the_pressure_of_a_cold_step_for_2_000_steps() {
    for_each([usual(1)], |config, _| {
        let (_, pressure) = carry_step(&config, 1000.0, COLD, 2000);
        assert_at_most("the relative error in pressure", pressure / COLD, 1e-7);
    });
}

#[test]
#[ignore = "takes minutes: `make test-long` runs it"]
fn every_scheme_has_the_e_property() {
    for_each(every_scheme().filter(is_characteristic), |config, rng| {
        check_step_of_10(config.clone(), rng);
        check_step_of_1000(config, rng);
    });
}
