//! A refused call leaves the step in hand, and the report is that of the last call.

use aweno_core::{Result, Solver, ViewMut};
use aweno_tests::Simulation;

use crate::support::*;

type Call = fn(&mut Solver<'_>, &mut ViewMut<'_>, &mut Simulation) -> Result<()>;

/// Each is given the state, and a copy with a NaN in its last cell.
const REFUSED: [Call; 13] = [
    |solver, u, _| solver.stage(u, 0.0, f64::NAN, 0),
    |solver, u, _| solver.stage(u, f64::NAN, 1e-3, 0),
    |solver, u, _| solver.stage(u, 0.0, 1e-3, 99),
    |solver, u, _| solver.stage(u, 7.0, 1e-3, 1),
    |solver, u, _| solver.stage_read(u, 0.0, -1.0, 0),
    |solver, u, _| solver.step(u, 0.0, 0.0),
    |solver, u, _| solver.step(u, 1e20, 1e-3),
    |solver, u, _| solver.advance(u, &mut 1.0, 0.0),
    |solver, u, _| solver.advance(u, &mut 1e20, 2e20),
    |solver, _, bad| solver.step(&mut view_mut(&mut on_faces(&bad.config, 0)), 0.0, 1e-3),
    |solver, _, bad| solver.step(&mut view_mut(bad), 0.0, 1e-3),
    |solver, _, bad| solver.advance(&mut view_mut(bad), &mut 0.0, 1.0),
    |solver, _, bad| solver.time_step(&view_mut(bad), 0.0).map(drop),
];

fn spoiled(flow: &Simulation) -> Simulation {
    let mut flow = flow.clone();
    *flow.data.last_mut().unwrap() = f64::NAN;
    flow
}

#[test]
fn after_a_refused_call_the_step_can_be_undone_or_finished() {
    for_each(pairwise(), |config, rng| {
        let (start, mut memory) = (ROUGH.flow(&config, rng), Vec::new());
        let (dt, stages) = (time_step(&start) / 8.0, config.stepper.stages());
        let mut end = start.clone();
        let whole = end.step(dt, 1).unwrap();
        let mut solver = solver_in(&mut memory, &config);
        for (number, call) in REFUSED.iter().enumerate() {
            let (mut flow, before) = (start.clone(), rng.usize(1..=stages));
            let u = &mut view_mut(&mut flow);
            (0..before).for_each(|stage| solver.stage(u, 0.0, dt, stage).unwrap());
            call(&mut solver, u, &mut spoiled(&start)).unwrap_err();
            let report = solver.report();
            assert_eq!((report.steps, report.flux_limited, report.dt), (0, 0, 0.0), "{number}");
            if before < stages && rng.bool() {
                (before..stages).for_each(|stage| solver.stage(u, 0.0, dt, stage).unwrap());
                assert_eq!(solver.report(), whole, "after call {number}");
                assert_same_bits(&format!("finished after call {number}"), &flow, &end);
            }
            solver.undo(&mut view_mut(&mut flow)).unwrap();
            assert_same_bits(&format!("undone after call {number}"), &flow, &start);
        }
    });
}

#[test]
fn a_bad_state_at_stage_0_leaves_an_unfinished_step_to_undo() {
    for_each(pairwise(), |config, rng| {
        let (start, mut memory) = (MILD.flow(&config, rng), Vec::new());
        let (mut flow, mut solver) = (start.clone(), solver_in(&mut memory, &config));
        solver.stage(&mut view_mut(&mut flow), 0.0, 1e-3, 0).unwrap();
        flow = spoiled(&flow);
        solver.stage(&mut view_mut(&mut flow), 0.0, 1e-3, 0).unwrap_err();
        solver.undo(&mut view_mut(&mut flow)).unwrap();
        assert_same_bits("undone", &flow, &start);
    });
}

#[test]
fn a_steps_counts_survive_calls_between_its_stages() {
    for_each(pairwise(), |config, rng| {
        let (mut flow, mut memory) = (EXTREME.flow(&for_extremes(&config), rng), Vec::new());
        let (dt, mut rate) = (march(&mut flow.clone(), 1).dt, flow.clone());
        let whole = flow.clone().step(dt, 1).unwrap();
        let mut solver = solver_in(&mut memory, &flow.config);
        let u = &mut view_mut(&mut flow);
        for stage in 0..config.stepper.stages() {
            solver.rhs(u, 0.0, dt, &mut view_mut(&mut rate)).unwrap();
            solver.time_step(u, 0.0).unwrap();
            assert_eq!(solver.report().interpolation_limited, 0);
            solver.stage(u, 0.0, dt, stage).unwrap();
        }
        assert_eq!(solver.report(), whole);
    });
}
