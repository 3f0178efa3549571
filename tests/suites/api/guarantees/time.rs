//! Landing on the end time, and restarting.

use aweno_core::ErrorKind;
use aweno_tests::Simulation;

use crate::support::*;

/// Within this many steps of t = 0, a saved time holds all that a restart needs. Further out,
/// `advance` keeps digits of the elapsed time that t has no room for.
const RESTARTABLE: f64 = 4e5;

/// Advances one step at a time, and checks the size of each against the step that was allowed.
fn land(mut flow: Simulation, t_end: f64) {
    let is_restartable = flow.t.abs() <= RESTARTABLE * time_step(&flow);
    let mut at_once = flow.clone();
    let steps = at_once.advance(t_end).unwrap().steps;
    flow.config.max_steps = Some(1);
    let mut taken = 0;
    while flow.t < t_end {
        let allowed = time_step(&flow);
        let (result, report) = flow
            .with_solver(|solver, u, t| Ok((solver.advance(u, t, t_end), solver.report())))
            .unwrap();
        assert_eq!(result.is_ok(), flow.t == t_end);
        assert_at_most("a step", report.dt, allowed);
        // The last two steps share what is left, and the flow may slow between them.
        assert_at_most("the allowed step over the one taken", allowed / report.dt, 3.0);
        taken += 1;
    }
    assert_eq!([flow.t, at_once.t], [t_end; 2]);
    assert!(steps.abs_diff(taken) <= u64::from(!is_restartable), "{steps} steps, and {taken}");
    assert_same_bits("one step at a time", &flow, &at_once);
}

#[test]
fn advance_lands_on_the_end_time_with_no_sliver_and_no_long_step() {
    for_each(bitwise_schemes(), |config, rng| {
        let config = on_grid(&config, &[5, 2, 2][..config.dims]);
        let cell = MILD.cell(&config, rng);
        let mut uniform = flow_of(&config, |_| cell.clone());
        uniform.t = [0.0, -0.07, RESTARTABLE * time_step(&uniform), 1e6][rng.usize(..4)];
        let whole = uniform.t + rng.u8(1..=3) as f64 * time_step(&uniform);
        for t_end in [whole.next_down(), whole, whole.next_up(), whole + 1e-9] {
            land(uniform.clone(), t_end);
        }
        let shocks = MILD.bounded_flow(&config, rng);
        let t_end = between(rng, 1.0, 4.0) * time_step(&shocks);
        land(shocks, t_end);
    });
}

#[test]
fn an_interval_of_any_shortness_is_one_step_or_none() {
    for_each(pairwise(), |config, rng| {
        let start = MILD.flow(&config, rng);
        for (t, t_end, steps) in [(1.0, 1.0, 0), (1.0, 1_f64.next_up(), 1), (0.0, 5e-324, 1)] {
            let mut flow = start.clone();
            flow.t = t;
            assert_eq!((flow.advance(t_end).unwrap().steps, flow.t), (steps, t_end));
            assert_at_most("the change", distance(&flow, &start), 1e-12);
        }
    });
}

#[test]
fn a_step_too_small_to_move_the_time_is_an_error() {
    for_each(bitwise_schemes(), |config, rng| {
        let mut flow = MILD.flow(&config, rng);
        flow.t = 1e20;
        let start = flow.clone();
        assert_refused(flow.advance(2e20), ErrorKind::StepTooSmall, "dt = ");
        assert_refused(flow.step(1e-3, 1), ErrorKind::StepTooSmall, "dt = 0.001");
        assert_eq!((flow.t, bits(&flow.data)), (start.t, bits(&start.data)));
    });
}

#[test]
fn a_fresh_solver_continues_with_the_same_bits() {
    for_each(bitwise_schemes(), |mut config, rng| {
        // The largest CFL number brings retries, which must leave no trace either.
        config.cfl = stride(config.stepper);
        let start = ROUGH.bounded_flow(&config, rng);
        let half = steps_like(&config, 2);
        let (straight, restarted) =
            (marched(&start, 2 * half), marched(&marched(&start, half), half));
        assert_same_bits("restarted", &restarted, &straight);
        assert_eq!(restarted.t, straight.t);
    });
}

#[test]
fn a_solver_keeps_nothing_from_the_flow_before() {
    for_each(pairwise(), |config, rng| {
        let (mut other, start) = (EXTREME.flow(&config, rng), MILD.flow(&config, rng));
        let (mut fresh, mut second, dt) = (start.clone(), start.clone(), time_step(&start) / 4.0);
        fresh.step(dt, 1).unwrap();
        let mut memory = Vec::new();
        let mut solver = solver_in(&mut memory, &config);
        solver.step(&mut view_mut(&mut other), 0.0, 1e-15).unwrap();
        solver.step(&mut view_mut(&mut other), 0.0, 1e9).unwrap_err();
        solver.stage(&mut view_mut(&mut other), 0.0, 1e-15, 0).unwrap();
        solver.step(&mut view_mut(&mut second), 0.0, dt).unwrap();
        assert_same_bits("on a used solver", &second, &fresh);
    });
}
