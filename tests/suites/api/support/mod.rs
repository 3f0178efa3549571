//! Schemes to test, flows to test them on, and ways to compare the results.

mod arrays;
mod compare;
mod flows;
mod samples;
mod schemes;
mod tubes;

pub use arrays::*;
pub use compare::*;
pub use flows::*;
pub use samples::*;
pub use schemes::*;
pub use tubes::*;

use std::fmt::Debug;

use aweno_core::{Config, ErrorKind, Report, Result, Solver};
use aweno_tests::Simulation;

/// Asserts that a measure is at most a bound, which a NaN is not.
#[track_caller]
pub fn assert_at_most(what: &str, value: f64, bound: f64) {
    assert!(value <= bound, "{what} is {value:e}, above {bound:e}");
}

/// Takes exactly this many of `advance`'s steps.
#[track_caller]
pub fn march(flow: &mut Simulation, steps: u64) -> Report {
    let usual = flow.config.max_steps.replace(steps);
    let (error, report) = flow
        .with_solver(|solver, u, t| Ok((solver.advance(u, t, 1e300).unwrap_err(), solver.report())))
        .unwrap();
    flow.config.max_steps = usual;
    assert_eq!(error.kind(), ErrorKind::StepLimit, "after {} steps: {error}", report.steps);
    report
}

/// The flow after this many of `advance`'s steps.
#[track_caller]
pub fn marched(flow: &Simulation, steps: u64) -> Simulation {
    let mut flow = flow.clone();
    march(&mut flow, steps);
    flow
}

/// The step that the CFL number allows.
pub fn time_step(flow: &Simulation) -> f64 {
    flow.clone().with_solver(|solver, u, t| solver.time_step(u, *t)).unwrap()
}

/// A solver whose workspace is `memory`, for a test that keeps it or gives it callbacks.
pub fn solver_in<'a>(memory: &'a mut Vec<u8>, config: &Config) -> Solver<'a> {
    memory.resize(config.workspace_size().unwrap(), 0);
    Solver::new(config, memory).unwrap()
}

/// The solver's fluxes along an axis, and its report.
pub fn fluxes(flow: &Simulation, axis: usize, dt: f64) -> (Simulation, Report) {
    let mut fluxes = on_faces(&flow.config, axis);
    let report = flow.clone().with_solver(|solver, u, t| {
        solver.face_fluxes(u, *t, dt, axis, &mut view_mut(&mut fluxes)).map(|()| solver.report())
    });
    (fluxes, report.unwrap())
}

/// The forward Euler step of the stages of a step that the CFL number allows.
pub fn euler_step(flow: &Simulation) -> f64 {
    time_step(flow) / stride(flow.config.stepper)
}

/// The same state under a changed configuration.
pub fn reconfigured(flow: &Simulation, change: impl FnOnce(&mut Config)) -> Simulation {
    let mut flow = flow.clone();
    change(&mut flow.config);
    flow
}

/// Asserts that a call failed with this kind of error, and with a message that starts so.
#[track_caller]
pub fn assert_refused<T: Debug>(result: Result<T>, kind: ErrorKind, start: &str) {
    let error = result.expect_err(start);
    assert!(error.to_string().starts_with(start), "\"{error}\" should start \"{start}\"");
    assert_eq!(error.kind(), kind, "{error}");
}
