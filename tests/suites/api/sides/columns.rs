//! Gas at rest under gravity, against a wall or an outflow.

use std::f64::consts::{PI, TAU};

use aweno_core::Boundary::{Axis, Outflow, Wall};
use aweno_core::{Flags, Symmetry};

use super::*;

type Column = fn(f64) -> [f64; 3];
type Map = fn(Point) -> Point;
type PotentialAndGravity = fn(f64) -> [f64; 2];

pub fn isothermal(x: f64) -> [f64; 3] {
    [(-x).exp(), 0.0, (-x).exp()]
}

/// The column whose temperature is `1 + lapse x`, under a gravity of -1.
fn polytrope(lapse: f64, x: f64) -> [f64; 3] {
    let temperature = 1.0 + lapse * x;
    let p = temperature.powf(-1.0 / lapse);
    [p / temperature, 0.0, p]
}

pub fn adiabatic(x: f64) -> [f64; 3] {
    polytrope(-0.4 / 1.4, x)
}

/// Its potential temperature rises exponentially, so its buoyancy frequency is constant.
fn constant_buoyancy(x: f64) -> [f64; 3] {
    let exner = 1.0 + ((-x).exp() - 1.0) / 3.5;
    [exner.powf(2.5) / x.exp(), 0.0, exner.powf(3.5)]
}

/// Its density falls linearly.
fn linear(x: f64) -> [f64; 3] {
    [2.0 - x, 0.0, 3.0 - 2.0 * x + 0.5 * x * x]
}

#[test]
fn an_isothermal_column_between_walls_keeps_its_temperature() {
    for (along, order) in [(X, 5), (Y, 5), (X, 11)] {
        let config = changed(&along.config(64, [Wall; 2], -1.0), |config| config.order = order);
        let start = along.start(&config, isothermal);
        let end = advanced(&start, 50.0);
        assert_at_most(
            &format!("{along:?}, order {order}"),
            temperature_change(&start, &end),
            1e-6,
        );
        assert_at_most("the drift in mass", drift(&start, &end, 0), 1e-13);
    }
}

#[test]
fn other_stratified_columns_stay_still() {
    // Order 3 holds only polytropes this well.
    let columns: [(&str, Column, &[usize]); 4] = [
        ("adiabatic", adiabatic, &[3, 5]),
        ("inversion", |x| polytrope(1.0, x), &[3, 7]),
        ("constant buoyancy", constant_buoyancy, &[5, 9]),
        ("linear", linear, &[5]),
    ];
    for (name, column, orders) in columns {
        for &order in orders {
            let config = changed(&X.config(64, [Wall; 2], -1.0), |config| config.order = order);
            let start = X.start(&config, column);
            let end = advanced(&start, 50.0);
            let change = temperature_change(&start, &end).max(fastest(&end));
            assert_at_most(&format!("{name}, order {order}"), change, 1e-4);
        }
    }
}

#[test]
fn no_gas_pours_in_through_an_outflow() {
    for (along, order) in [(X, 3), (X, 5), (Z, 5), (X, 11)] {
        for column in [isothermal, adiabatic, constant_buoyancy] {
            let mut config = along.config(64, [Wall, Outflow], -1.0);
            config.order = order;
            let start = along.start(&config, column);
            let change = drift(&start, &advanced(&start, 5.0), 0);
            assert_at_most(&format!("{along:?}, order {order}"), change, 1e-3);
        }
    }
}

#[test]
fn a_pulse_leaves_through_an_outflow_and_the_column_stays() {
    let start = X.start(&X.config(64, [Wall, Outflow], -1.0), |x| {
        let [rho, u, p] = isothermal(x);
        [rho, u, p * (1.0 + 0.01 * (-200.0 * (x - 0.5).powi(2)).exp())]
    });
    assert_at_most("the change in mass", drift(&start, &advanced(&start, 20.0), 0), 1e-3);
}

#[test]
fn a_column_of_water_with_a_dye_stays_still() {
    let mut config = Y.config(32, [Wall, Outflow], -9.81);
    (config.gamma, config.p_inf, config.scalars, config.spacing[1]) = (4.4, 6e8, 1, 10.0);
    let start = flow_of(&config, |[_, j, _]| {
        let p = 1e5 + 9810.0 * (315.0 - 10.0 * j as f64);
        conserved(&config, Y.state([1000.0, 0.0, p]), |_| 0.25)
    });
    let end = advanced(&start, 2.0);
    assert_at_most("the speed", fastest(&end), 1e-6);
    assert_at_most(
        "the dye's change",
        largest(fractions(&end, 0).map(|y| (y - 0.25).abs())),
        1e-13,
    );
}

#[test]
fn a_column_stays_still_on_stretched_and_curvilinear_grids() {
    let mut config = Config::new([12, 24], [0.0; 2]);
    (config.boundary[0], config.boundary[1]) = ([Wall; 2], [Wall, Outflow]);
    config.gravity[1] = -1.0;
    let maps: [(Grid, Map); 2] = [
        (Grid::Stretched, |[a, b, _]| [a, (2.0 * b).exp_m1() / 2_f64.exp_m1(), 0.0]),
        // A box that is tilted.
        (Grid::Curvilinear, |[a, b, _]| [0.8 * a - 0.6 * b, 0.6 * a + 0.8 * b, 0.0]),
    ];
    for (grid, map) in maps {
        let start = on_mesh(&config, grid, map, |at| Y.state(polytrope(0.5, at[1])));
        let end = advanced(&start, 5.0);
        assert_at_most("the speed", fastest(&end), 1e-4);
        assert_at_most("the change in temperature", temperature_change(&start, &end), 1e-4);
    }
}

pub fn over_a_hill(cells: usize) -> Simulation {
    let mut config = Config::new([cells; 2], [0.0; 2]);
    (config.boundary[0], config.boundary[1]) = ([Boundary::Periodic; 2], [Wall, Outflow]);
    config.gravity[1] = -1.0;
    let hill = |[a, b, _]: Point| [a, b + 0.05 * (1.0 - b) * (1.0 - (TAU * a).cos()), 0.0];
    on_mesh(&config, Grid::Curvilinear, hill, |at| Y.state(isothermal(at[1])))
}

#[test]
fn the_wind_over_a_hill_vanishes_as_the_grid_is_refined() {
    let [coarse, fine] = [16, 32].map(|cells| fastest(&advanced(&over_a_hill(cells), 1.0)));
    // A curved wall is of first order.
    assert_at_most("the ratio of the speeds", fine / coarse, 0.6);
}

#[test]
fn an_atmosphere_stays_still_in_a_field_of_gravity() {
    // A planet of radius 1, and a sphere whose gravity grows from its centre.
    let cases: [(_, _, PotentialAndGravity); 2] = [
        (1.0, Wall, |r| [-2.0 / r, -2.0 / (r * r)]),
        (0.0, Axis, |r| [-(0.5 * PI * r).cos(), -0.5 * PI * (0.5 * PI * r).sin()]),
    ];
    for (origin, floor, potential_and_gravity) in cases {
        let mut config = X.config(64, [floor, Wall], 0.0);
        (config.symmetry, config.origin[0]) = (Symmetry::Spherical, origin);
        config.flags |= Flags::GRAVITY_FIELD;
        let start = X.start(&config, |r| isothermal(potential_and_gravity(r)[0]));
        let mut end = start.clone();
        end.with_solver(|solver, u, t| {
            set_gravity(solver, |at| [potential_and_gravity(start.position(at)[0])[1], 0.0, 0.0])?;
            solver.advance(u, t, 10.0)
        })
        .unwrap();
        assert_at_most("the speed", fastest(&end), 1e-4);
        assert_at_most("the change in temperature", temperature_change(&start, &end), 1e-4);
    }
}
