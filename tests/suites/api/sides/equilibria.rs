//! An equilibrium that the host gives, and small waves on it.

use aweno_core::Boundary::{Outflow, Wall};
use aweno_core::{ErrorKind, Flags};

use super::columns::{adiabatic, isothermal, over_a_hill};
use super::*;

/// Advances `flow` while `equilibrium` is held, with a field of gravity if the flags ask for one.
fn held(
    equilibrium: &Simulation,
    flow: &Simulation,
    gravity: impl Fn(Point) -> Point,
    t_end: f64,
) -> Simulation {
    let mut flow = reconfigured(flow, |config| config.flags |= Flags::EQUILIBRIUM);
    flow.with_solver(|solver, u, t| {
        if solver.config().flags.contains(Flags::GRAVITY_FIELD) {
            set_gravity(solver, |at| gravity(equilibrium.position(at)))?;
        }
        solver.set_equilibrium(&equilibrium.view()?, 0.0)?;
        solver.advance(u, t, t_end)
    })
    .unwrap();
    flow
}

#[test]
fn every_scheme_holds_an_equilibrium_in_a_field_of_gravity() {
    for_each(pairwise(), |config, _| {
        let mut config = on_grid(&config, &[10, 7, 6][..config.dims]);
        (config.boundary, config.spacing) = ([[Wall, Outflow]; 3], [0.1; 3]);
        config.flags |= Flags::GRAVITY_FIELD;
        let rest = flow_of(&config, |at| {
            let x = at.map(|i| 0.1 * (i as f64 + 0.5));
            let rho = (-0.5 * x.iter().take(config.dims).map(|x| x * x).sum::<f64>()).exp();
            conserved(&config, Primitive::new(rho, 0.0, rho - config.p_inf), |_| 0.3)
        });
        let end = held(&rest, &rest, |at| at.map(|x| -x), 0.3);
        assert_at_most("the change", distance(&rest, &end), 1e-14);
    });
}

#[test]
fn an_equilibrium_is_held_over_a_hill() {
    let rest = over_a_hill(12);
    assert_at_most("the change", distance(&rest, &held(&rest, &rest, |at| at, 5.0)), 1e-14);
}

#[test]
fn a_pressure_pulse_of_1e_8_is_resolved() {
    for along in [X, Y] {
        // The change in each cell's pressure, over the pulse's height.
        let response = |cells: usize, height: f64| {
            let config = along.config(cells, [Wall; 2], -1.0);
            let rest = along.start(&config, adiabatic);
            let pulse = along.start(&config, |x| {
                let [rho, u, p] = adiabatic(x);
                [rho, u, p + height * (-100.0 * (x - 0.5).powi(2)).exp()]
            });
            let end = held(&rest, &pulse, |at| at, 0.25);
            let both = end.states().zip(rest.states());
            both.map(|((_, end), (_, rest))| (end.p - rest.p) / height).collect::<Vec<_>>()
        };
        // On a fine grid, a taller pulse is still linear, and far above the truncation error.
        let exact: Vec<_> = response(320, 1e-5).into_iter().skip(2).step_by(5).collect();
        assert!(magnitude(&exact) > 0.4);
        assert_at_most("the error", gap(&response(64, 1e-8), &exact), 2e-3);
    }
}

#[test]
fn a_field_has_the_bits_of_the_constant_that_it_repeats() {
    let large = on_large_grids().filter(|config| config.order == 5);
    for_each(pairwise().chain(large), |config, rng| {
        let config = changed(&config, |config| config.gravity = [0.5, -0.25, 1.0]);
        let constant = MILD.bounded_flow(&config, rng);
        let mut field = reconfigured(&constant, |config| {
            (config.gravity, config.flags) = ([0.25; 3], config.flags | Flags::GRAVITY_FIELD)
        });
        let mut constant = constant;
        let dt = march(&mut constant, 1).dt;
        field
            .with_solver(|solver, u, _| {
                set_gravity(solver, |_| [0.25, -0.5, 0.75])?;
                solver.step(u, 0.0, dt)
            })
            .unwrap();
        assert_same_values("in a field", &field, &constant);
    });
}

#[test]
fn bad_fields_and_equilibria_are_refused_and_change_nothing() {
    let config = X.config(16, [Wall; 2], 0.0);
    let (rest, mut memory) = (X.start(&config, isothermal), Vec::new());
    let (u, down) = (rest.view().unwrap(), |_| [-1.0; 3]);
    let solver = &mut solver_in(&mut memory, &config);
    assert_refused(set_gravity(solver, down), ErrorKind::BadConfig, "config.flags = 0: this call");
    assert_refused(solver.set_equilibrium(&u, 0.0), ErrorKind::BadConfig, "config.flags = 0");

    let config = changed(&config, |c| c.flags = Flags::GRAVITY_FIELD | Flags::EQUILIBRIUM);
    let solver = &mut solver_in(&mut memory, &config);
    assert_refused(solver.time_step(&u, 0.0), ErrorKind::BadConfig, "config.flags = GRAVITY_FIELD");
    set_gravity(solver, down).unwrap();
    solver.set_equilibrium(&u, 0.0).unwrap();

    let broken = |[i, _, _]: [usize; 3]| [if i == 9 { f64::NAN } else { 5.0 }; 3];
    let message = "gravity: variable[0] = NaN at cell (9)";
    assert_refused(set_gravity(solver, broken), ErrorKind::BadArgument, message);
    assert_refused(solver.set_gravity(&u), ErrorKind::BadArray, "gravity.variables = 3");
    for (sign, message) in [(-1.0, "u: density = -"), (1.0, "u = the equilibrium: it is too steep")]
    {
        let bad = X.start(&config, |x| isothermal(60.0 * x).map(|value| sign * value));
        assert_refused(
            solver.set_equilibrium(&bad.view().unwrap(), 0.0),
            ErrorKind::BadState,
            message,
        );
    }
    let mut rate = rest.clone();
    solver.rhs(&u, 0.0, 0.0, &mut view_mut(&mut rate)).unwrap();
    assert_at_most("du/dt", magnitude(&rate.data), 1e-15);
}
