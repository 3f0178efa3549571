//! Uniform flow, and the E-property: a contact leaves velocity and pressure alone.

use aweno_core::{Boundary, Config, Lcd};
use aweno_tests::{Primitive, Simulation};

use crate::support::*;

#[test]
fn uniform_flow_has_a_rate_of_exactly_zero() {
    for_each(all_schemes(), |mut config, rng| {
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
    for_each(all_schemes(), |mut config, rng| {
        config.boundary = [[Boundary::Wall; 2]; 3];
        let cell = Spread { mach: 0.0, ..EXTREME }.cell(&config, rng);
        let mut flow = flow_of(&config, |_| cell.clone());
        let rate = flow.rhs(euler_step(&flow)).unwrap();
        assert_eq!(magnitude(&rate.data), 0.0);
    });
}

/// Carries a box of dense gas at speed 1 along every axis, and returns the largest error in
/// velocity and in pressure.
fn carry_step(config: &Config, density: f64, p: f64) -> (f64, f64) {
    let mut flow = flow_of(config, |at| {
        let inside = (0..config.dims).all(|axis| 2 * at[axis] < config.cells[axis]);
        let rho = if inside { density } else { 1.0 };
        conserved(config, Primitive { rho, velocity: [1.0; 3], p }, |_| f64::from(inside))
    });
    march(&mut flow, [200, 40, 20][config.dims - 1] / stride(config.stepper) as u64);
    let error = |flow: &Simulation, error: &dyn Fn(Primitive) -> f64| {
        largest(flow.states().map(|(_, state)| error(state)))
    };
    (
        error(&flow, &|state| gap(&state.velocity[..config.dims], &[1.0; 3][..config.dims])),
        error(&flow, &|state| (state.p - p).abs()),
    )
}

fn characteristic_schemes() -> impl Schemes {
    all_schemes().filter(|config| config.lcd != Lcd::CpCon)
}

#[test]
fn a_density_step_of_10_keeps_velocity_and_pressure() {
    for_each(characteristic_schemes(), |config, _| {
        let (velocity, pressure) = carry_step(&config, 10.0, 1.0);
        assert_at_most("the error in velocity", velocity, 1e-12);
        assert_at_most("the error in pressure", pressure, 1e-12);
    });
}

#[test]
fn a_density_step_of_1000_in_cold_gas_keeps_its_pressure() {
    for_each(characteristic_schemes(), |config, _| {
        let (_, pressure) = carry_step(&config, 1000.0, 1e-4);
        assert_at_most("the relative error in pressure", pressure / 1e-4, 1e-7);
    });
}
