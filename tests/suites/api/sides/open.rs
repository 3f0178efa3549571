//! Outlets, inlets and the far field.

use aweno_core::Boundary::{Outlet, Wall};
use aweno_core::{ErrorKind, Symmetry};
use aweno_tests::Gas;

use super::*;

/// The density, velocity and pressure at a Mach number, for a total pressure and temperature of 1.
fn isentropic(mach: f64) -> [f64; 3] {
    let temperature = 1.0 / (1.0 + 0.2 * mach * mach);
    [temperature.powf(2.5), mach * (1.4 * temperature).sqrt(), temperature.powf(3.5)]
}

/// The Mach number in a range at which a monotonic function has a value.
fn mach_where(function: impl Fn(f64) -> f64, value: f64, [mut low, mut high]: [f64; 2]) -> f64 {
    for _ in 0..60 {
        let middle = 0.5 * (low + high);
        let same_side = (function(middle) > value) == (function(low) > value);
        *(if same_side { &mut low } else { &mut high }) = middle;
    }
    low
}

fn mass_flux(mach: f64) -> f64 {
    isentropic(mach)[0] * isentropic(mach)[1]
}

fn duct(mach: f64) -> [Boundary; 2] {
    [Boundary::inlet(1.0, 1.0, &[], &[]), Outlet { pressure: isentropic(mach)[2] }]
}

/// Part of a cone, from a radius of 1 to 2.
fn cone(cells: usize, sides: [Boundary; 2]) -> Config {
    changed(&X.config(cells, sides, 0.0), |c| {
        (c.symmetry, c.origin[0]) = (Symmetry::Spherical, 1.0)
    })
}

#[test]
fn an_outlet_lets_an_inflow_reach_its_own_state() {
    for (along, order) in [(X, 5), (Y, 5), (X, 11)] {
        let sides = [Boundary::inflow(&along.conserved([1.0, 0.5, 1.0])), Outlet { pressure: 1.0 }];
        let config = changed(&along.config(100, sides, 0.0), |config| config.order = order);
        let end = advanced(&along.start(&config, |_| [1.0, 0.3, 1.0]), 20.0);
        assert_at_most("the error", along.error(&end, [1.0, 0.5, 1.0]), 1e-6);
    }
}

#[test]
fn a_duct_settles_to_the_isentropic_mach_number() {
    for (along, order, mach) in [(X, 3, 0.2), (Z, 5, 0.5), (X, 9, 0.8)] {
        let config = changed(&along.config(20, duct(mach), 0.0), |config| config.order = order);
        let end = advanced(&along.start(&config, |_| [1.0, 0.0, 1.0]), 100.0);
        assert_at_most(&format!("at Mach {mach}"), along.error(&end, isentropic(mach)), 1e-6);
    }
}

#[test]
fn a_duct_recovers_from_reversal_supersonic_flow_and_shocks() {
    let starts: [fn(f64) -> [f64; 3]; 7] = [
        |_| [1.0, -0.5, 1.0],
        |_| [1.0, -5.0, 1.0],
        |_| [1.0, 5.0, 1.0],
        |_| [0.2, 2.0, 0.1],
        |_| [1e-6, 0.0, 1e-8],
        |x| [1.0, 40.0 * (0.5 - x), 1e-3],
        |x| [1.0, 0.0, if (x - 0.5).abs() < 0.1 { 1e3 } else { 1.0 }],
    ];
    let stream = Boundary::far_field(&X.conserved(isentropic(0.5)));
    for sides in [duct(0.5), [stream; 2]] {
        for (n, start) in starts.into_iter().enumerate() {
            let config = changed(&X.config(20, sides, 0.0), |c| c.order = ORDERS[n % ORDERS.len()]);
            let end = advanced(&X.start(&config, start), 60.0);
            assert_at_most(&format!("start {n}"), X.error(&end, isentropic(0.5)), 1e-6);
        }
    }
}

#[test]
fn a_duct_chokes_or_flows_backwards_as_its_pressures_say() {
    let inlet = duct(0.5)[0];
    let run = |pressure| {
        let config = X.config(20, [inlet, Outlet { pressure }], 0.0);
        advanced(&X.start(&config, |_| [1.0, 0.0, 1.0]), 60.0)
    };
    let choked = run(0.01);
    let errors = choked.states().map(|(_, s)| (s.rho * s.velocity[0] / mass_flux(1.0) - 1.0).abs());
    assert_at_most("the error in the choked mass flux", largest(errors), 1e-3);
    let errors = run(1.0 / isentropic(0.5)[2])
        .states()
        .map(|(_, state)| {
            gap(&[state.velocity[0] / Gas::ideal(1.4).sound_speed(state), state.p], &[-0.5, 1.0])
        })
        .collect::<Vec<_>>();
    assert_at_most("the error in the backflow", largest(errors), 1e-4);
}

#[test]
fn a_diffusers_mach_number_converges_at_high_order() {
    let mach = |r: f64| mach_where(mass_flux, mass_flux(0.5) / (r * r), [0.0, 1.0]);
    let errors = [20, 40].map(|cells| {
        let start = X.start(&cone(cells, duct(mach(2.0))), |r| isentropic(mach(r)));
        let end = advanced(&start, 60.0);
        let found = |state: Primitive| state.velocity[0] / Gas::ideal(1.4).sound_speed(state);
        largest(end.states().map(|(at, state)| (found(state) / mach(at[0]) - 1.0).abs()))
    });
    assert_at_most("the error", errors[1], 5e-4);
    assert_at_most("its ratio", errors[1] / errors[0], 1.0 / 16.0);
}

#[test]
fn a_conical_duct_puts_its_shock_in_the_exact_place() {
    for (order, place) in [(5, 1.5), (9, 1.25)] {
        let flux = |r: f64| mass_flux(1.5) / (r * r);
        let square = mach_where(mass_flux, flux(place), [1.0, 10.0]).powi(2);
        let total_behind =
            (6.0 * square / (square + 5.0)).powf(3.5) * (6.0 / (7.0 * square - 1.0)).powf(2.5);
        let exit = mach_where(mass_flux, flux(2.0) / total_behind, [0.0, 1.0]);
        let outlet = Outlet { pressure: total_behind * isentropic(exit)[2] };
        let mut config = cone(200, [Boundary::inflow(&X.conserved(isentropic(1.5))), outlet]);
        config.order = order;
        // It starts supersonic throughout, so the outlet must drive the shock in.
        let end = advanced(&X.start(&config, |_| isentropic(1.5)), 30.0);
        let jump = |i: usize| end.primitive([i, 0, 0]).p - end.primitive([i - 1, 0, 0]).p;
        let face = (1..200).max_by(|&a, &b| jump(a).total_cmp(&jump(b))).unwrap();
        assert_at_most("the cells it is off by", (face as f64 - 200.0 * (place - 1.0)).abs(), 2.0);
    }
}

#[test]
fn an_inlet_sets_the_direction_and_the_scalars_on_a_skewed_grid() {
    let mut config = Config::new([12, 4], [0.0; 2]);
    config.boundary[0] = [Boundary::inlet(1.0, 1.0, &[4.0, 3.0], &[0.75]), duct(0.5)[1]];
    (config.boundary[1], config.scalars) = ([Boundary::Periodic; 2], 1);
    let skewed = |[a, b, _]: Point| [a + 0.3 * b, b + 0.2 * a, 0.0];
    let start = on_mesh(&config, Grid::Curvilinear, skewed, |_| Primitive::new(1.0, 0.0, 1.0));
    let ([rho, speed, p], end) = (isentropic(0.5), advanced(&start, 80.0));
    let exact = conserved(&config, Primitive::planar(rho, 0.8 * speed, 0.6 * speed, p), |_| 0.75);
    assert_at_most(
        "the error",
        largest(end.cells().map(|at| gap(&end.conserved(at), &exact))),
        1e-6,
    );

    let mut outwards = start;
    outwards.config.boundary[0][0] = Boundary::inlet(1.0, 1.0, &[0.1, 1.0], &[]);
    let message = "config.boundary[0][0] = inlet at cell (0, 0): its direction must point into";
    assert_refused(outwards.advance(1.0), ErrorKind::BadConfig, message);
}

#[test]
fn water_flows_at_bernoullis_speed() {
    let sides = [Boundary::inlet(2.1e6, 6.021e8 / 1000.0, &[], &[]), Outlet { pressure: 1e5 }];
    let config = changed(&X.config(8, sides, 0.0), |c| (c.gamma, c.p_inf) = (4.4, 6e8));
    let end = advanced(&X.start(&config, |_| [1000.0, 0.0, 1e5]), 0.2);
    let errors = end.states().map(|(_, s)| (s.velocity[0] / 4000_f64.sqrt() - 1.0).abs());
    assert_at_most("the error in speed", largest(errors), 1e-3);
}

#[test]
fn an_outlet_holds_up_a_column_of_gas() {
    let config = Y.config(64, [Wall, Outlet { pressure: (-1_f64).exp() }], -1.0);
    let end = advanced(&Y.start(&config, super::columns::isothermal), 20.0);
    assert_at_most("the speed", fastest(&end), 1e-6);
}

#[test]
fn sound_and_a_hot_spot_leave_through_a_far_field() {
    let stream = X.conserved([1.0, 0.5, 1.0]);
    for side in [Boundary::far_field(&stream), Boundary::inflow(&stream)] {
        let start = X.start(&X.config(100, [side; 2], 0.0), |x| {
            let bump = (-200.0 * (x - 0.5).powi(2)).exp();
            [1.0 - 0.5 * bump, 0.5, 1.0 + 0.01 * bump]
        });
        // The hot spot is leaving, and then has left.
        for t in [1.0, 2.5] {
            let end = advanced(&start, t);
            let echo = largest(end.states().map(|(_, state)| (state.p - 1.0).abs()));
            assert_at_most("the echo", echo, 1e-3);
        }
    }
}

#[test]
fn bad_open_sides_are_refused() {
    let cases = [
        (Outlet { pressure: 0.0 }, "0.0: its pressure"),
        (Outlet { pressure: f64::NAN }, "NaN: its pressure"),
        (Boundary::inlet(-1.0, 1.0, &[], &[]), "-1.0: its pressure"),
        (Boundary::inlet(1.0, 0.0, &[], &[]), "0.0: its total temperature"),
        (Boundary::inlet(1.0, 1.0, &[f64::INFINITY], &[]), "inf: its direction"),
        (Boundary::inlet(1.0, 1.0, &[0.0, 1.0], &[]), "inlet: its direction must point into"),
        (Boundary::inlet(1.0, 1.0, &[1.0, 0.0], &[]), "inlet: its direction must point into"),
    ];
    for (side, message) in cases {
        let config = Y.config(8, [Wall, side], 0.0);
        let message = format!("config.boundary[1][1] = {message}");
        assert_refused(config.check(), ErrorKind::BadConfig, &message);
    }
    let config = X.config(8, [Boundary::far_field(&[1.0, 0.0, -1.0]), Wall], 0.0);
    assert_refused(config.check(), ErrorKind::BadConfig, "config.boundary[0][0]: pressure");
}
