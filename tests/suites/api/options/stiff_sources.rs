//! The time step keeps within what a source and `max_dt` allow.

use aweno_core::{
    Choice, Config, ErrorKind, Report, Result, Solver, SourceStrip, Stepper, ViewMut,
};
use aweno_tests::{Primitive, Simulation};

use crate::support::*;

/// Writes the source terms of a state.
trait Source: FnMut(&mut [f64], &[f64]) + Send {}

impl<F: FnMut(&mut [f64], &[f64]) + Send> Source for F {}

fn with_source<T>(
    flow: &mut Simulation,
    mut source: impl Source,
    call: impl FnOnce(&mut Solver<'_>, &mut ViewMut<'_>) -> T,
) -> T {
    let mut callback = |mut strip: SourceStrip<'_>| {
        strip.cells().for_each(|(_, terms, state)| source(terms, state));
        Ok(())
    };
    let mut memory = Vec::new();
    let mut solver = solver_in(&mut memory, &flow.config);
    solver.on_source(&mut callback);
    call(&mut solver, &mut view_mut(flow))
}

fn advance(flow: &mut Simulation, t_end: f64, source: impl Source) -> Result<Report> {
    with_source(flow, source, |solver, u| {
        solver.advance(u, &mut 0.0, t_end).map(|()| solver.report())
    })
}

fn step_size(flow: &Simulation, source: impl Source) -> f64 {
    with_source(&mut flow.clone(), source, |solver, u| solver.time_step(u, 0.0)).unwrap()
}

/// Eight cells of one state, along the last axis of a periodic grid.
fn uniform(dims: usize, state: &[f64]) -> Simulation {
    let mut config = on_grid(&usual(dims), &[1, 1, 8][3 - dims..]);
    (config.spacing, config.scalars) = ([1.0 / 64.0; 3], state.len() - dims - 2);
    flow_of(&config, |_| state.to_vec())
}

#[track_caller]
fn assert_near(found: f64, expected: f64, share: f64) {
    assert!((found / expected - 1.0).abs() <= share, "{found:e} should be {expected:e}");
}

#[track_caller]
fn assert_stiffness(state: &[f64], expected: f64, source: impl Source) {
    assert_near(0.5 / step_size(&uniform(1, state), source), expected, 0.34);
}

#[test]
fn energy_relaxes_with_every_stepper_from_near_and_far() {
    for (&stepper, dims) in Stepper::ALL.iter().flat_map(|s| [1, 2, 3].map(|dims| (s, dims))) {
        let starts = [2.5, 1e-6, 1.25, 1.25 + 1e-12];
        for (tau, start) in [1e-3, 1e-4].into_iter().flat_map(|tau| starts.map(|e| (tau, e))) {
            let mut flow = uniform(dims, &[&[1.0][..], &vec![0.0; dims], &[start]].concat());
            let cfl = if tau < 1e-3 { stride(stepper) } else { 0.5 };
            (flow.config.stepper, flow.config.cfl) = (stepper, cfl);
            let report = advance(&mut flow, 0.02, |q, u| q[dims + 1] = (1.25 - u[dims + 1]) / tau);
            assert_eq!(report.unwrap().retries, 0);
            assert_near(flow.primitive([0; 3]).p, 0.5, 1e-8);
        }
    }
}

#[test]
fn a_relaxation_is_followed_in_time() {
    let mut flow = uniform(1, &[1.0, 0.0, 2.5]);
    advance(&mut flow, 2e-4, |q, u| q[2] = (1.25 - u[2]) / 1e-4).unwrap();
    assert_near(flow.conserved([0; 3])[2], 1.25 + 1.25 * (-2_f64).exp(), 3e-3);
}

#[test]
fn the_stiffness_of_each_variable_is_found_in_any_units_and_at_any_mach_number() {
    let units = [(1.0, 1.0), (1e-24, 1e7), (1e20, 1e-9)];
    for ((rho, c), mach) in units.into_iter().flat_map(|u| [0.0, 3.0, 1e5].map(|mach| (u, mach))) {
        let energy = rho * c * c * (1.0 + mach * mach / 2.0);
        let (state, rate) = ([rho, rho * c * mach, energy, 0.0, rho, 1e-30 * rho], 1e9 * c);
        // At the source's equilibrium, and far from it.
        for (v, offset) in (0..6).flat_map(|v| [(v, 0.0), (v, 0.5)]) {
            let target = state[v] + offset * [rho, rho * c, energy, rho, -rho, rho][v];
            let flow = uniform(1, &state);
            let dt = step_size(&flow, |q, u| q[v] = (target - u[v]) * rate);
            assert!((0.3..0.51).contains(&(dt * rate)), "{state:?}, variable {v}: {}", dt * rate);
        }
    }
}

#[test]
fn coupled_variables_have_the_stiffness_of_their_eigenvalue() {
    let (k, state) = (1e6, [2.0, 0.0, 5.0, 1.0, 1.0]);
    assert_stiffness(&state, 2.0 * k, |q, u| (q[3], q[4]) = (k * (u[4] - u[3]), k * (u[3] - u[4])));
    // An oscillator, whose variables are in very different units.
    assert_stiffness(&state, k, |q, u| (q[1], q[3]) = (1e5 * k * (u[3] - 1.0), -1e-5 * k * u[1]));
    // A reaction that releases far more heat than the gas holds.
    assert_stiffness(&state, k, |q, u| (q[2], q[3]) = (1e6 * k * u[3], -k * u[3]));
    // A trace that recombines.
    assert_stiffness(&[1.0, 0.0, 2.5, 1e-10], 2.0 * k, |q, u| q[3] = -1e10 * k * u[3] * u[3]);
    let chain = [&[1.0, 0.0, 2.5][..], &[0.03; 27]].concat();
    assert_stiffness(&chain, k, |q, u| {
        (4..30).for_each(|v| q[v] = k * (u[v - 1] - u[v]) / (30 - v) as f64)
    });
}

#[test]
fn drag_stops_the_gas_and_radiation_heats_it() {
    let mut flow = uniform(2, &[1.0, 3.0, -4.0, 15.0]);
    advance(&mut flow, 0.01, |q, u| (q[1], q[2]) = (-1e4 * u[1], -1e5 * u[2])).unwrap();
    assert_near(flow.primitive([0; 3]).p, 6.0, 1e-12);
    for start in [100.0, 0.1, 1e-3, 1e-8] {
        let mut flow = uniform(1, &[1.0, 0.0, start]);
        advance(&mut flow, 0.01, |q, u| q[2] = 1e4 * (1.0 - u[2].powi(4))).unwrap();
        assert_near(flow.conserved([0; 3])[2], 1.0, 1e-12);
    }
}

#[test]
fn a_mild_source_leaves_the_step_as_it_is() {
    for_each(pairwise(), |config, rng| {
        let (flow, e) = (MILD.flow(&config, rng), config.dims + 1);
        let (dt, first) = (time_step(&flow), flow.conserved([0; 3]));
        let rate = 0.05 * config.cfl.min(0.5) / dt;
        assert_eq!(step_size(&flow, |q, _| q.fill(1e30)), dt);
        assert_eq!(step_size(&flow, |q, u| (0..u.len()).for_each(|v| q[v] = -rate * u[v])), dt);
        // A force is no stiffer for being strong.
        assert_eq!(step_size(&flow, |q, u| (q[1], q[e]) = (1e6 * u[0], 1e6 * u[1])), dt);
        // Nor is a thermostat for being about to switch, either way.
        assert_eq!(step_size(&flow, |q, u| q[e] = if u[e] > first[e] { -1e3 } else { 0.0 }), dt);
        assert_eq!(step_size(&flow, |q, u| q[e] = if u[e] < first[e] { 1e3 } else { 0.0 }), dt);
    });
}

#[test]
fn nearby_states_are_near_and_admissible() {
    for_each(pairwise(), |config, rng| {
        let cell = ROUGH.cell(&config, rng);
        let (flow, mut seen) = (flow_of(&config, |_| cell.clone()), Vec::new());
        step_size(&flow, |q, u| {
            (0..u.len()).for_each(|v| q[v] = -1e12 * u[v]);
            seen.push(u.to_vec());
        });
        seen.dedup();
        assert!(seen.len() > 2 * config.variables());
        let Primitive { rho, p, .. } = flow.primitive([0; 3]);
        for state in seen {
            let near = flow_of(&on_grid(&config, &[1; 3][..config.dims]), |_| state.clone());
            assert_near(near.primitive([0; 3]).rho, rho, 2e-4);
            assert_near(near.primitive([0; 3]).p + config.p_inf, p + config.p_inf, 3e-4);
            assert_at_most("the excess of a fraction", fraction_excess(&near), 1e-15);
        }
    });
}

#[test]
fn a_source_is_called_twice_and_once_more_for_each_variable_that_responds() {
    let flow = uniform(3, &[1.0, 0.0, 0.0, 0.0, 2.5, 0.1, 0.2]);
    for responding in 0..=3 {
        let mut calls = 0;
        step_size(&flow, |q, u| {
            (4..4 + responding).for_each(|v| q[v] = -u[v]);
            calls += 1;
        });
        assert_eq!(calls, 8 * (2 + responding));
    }
}

#[test]
fn a_source_that_is_too_stiff_is_an_error_that_says_so() {
    for (tau, start, max_steps) in
        [(1e-9, 0.0, None), (1e-200, 0.0, None), (1e-20, 0.1, None), (1e-9, 0.0, Some(2000))]
    {
        let (mut flow, mut t) = (uniform(1, &[1.0, 0.0, 2.5]), start);
        flow.config.max_steps = max_steps;
        let (error, report) = with_source(
            &mut flow,
            |q, u| q[2] = (1.25 - u[2]) / tau,
            |solver, u| (solver.advance(u, &mut t, 0.2).unwrap_err(), solver.report()),
        );
        assert!(error.to_string().contains("the source is too stiff"), "{error}");
        let kind = if max_steps.is_some() { ErrorKind::StepLimit } else { ErrorKind::StepTooSmall };
        assert!(error.kind() == kind && report.steps <= 2000, "{error}, {report:?}");
        assert_near(flow.conserved([0; 3])[2], if t > start { 1.25 } else { 2.5 }, 1e-12);
    }
}

#[test]
fn a_stiffness_that_passes_is_no_error() {
    let mut flow = uniform(1, &[1.0, 0.0, 2.5, 1.0]);
    flow.config.max_steps = None;
    advance(&mut flow, 1.0, |q, u| q[3] = -1e15 * u[3] * u[3]).unwrap();
    assert_near(flow.conserved([0; 3])[3], 1e-15, 0.01);
}

#[test]
fn max_dt_caps_the_step() {
    let free = uniform(1, &[1.0, 0.0, 2.5]);
    let capped = |max_dt| reconfigured(&free, |config: &mut Config| config.max_dt = Some(max_dt));
    assert_eq!(time_step(&capped(1.0)), time_step(&free));
    assert_eq!(time_step(&capped(1e-4)), 1e-4);
    assert_near(step_size(&capped(1e-4), |q, u| q[1] = -1e5 * u[1]), 5e-6, 1e-9);
    assert_eq!(capped(1.0 / 1024.0).advance(0.25).unwrap().steps, 256);
    for bad in [0.0, -1.0, f64::NAN] {
        assert_refused(capped(bad).config.check(), ErrorKind::BadConfig, "config.max_dt = ");
    }
}
