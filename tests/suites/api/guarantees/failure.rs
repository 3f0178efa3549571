//! After any error the state is that of the last good step, and the solver can go on.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use aweno_core::{Boundary, BoundaryStrip, Config, ErrorKind, SourceStrip, View, ViewMut};
use fastrand::Rng;

use crate::support::*;

/// Runs two steps with every callback set. Then fails one call of those, and goes on.
fn check_failing_callback(
    config: &Config,
    rng: &mut Rng,
    which_call: fn(usize, &mut Rng) -> usize,
) {
    let mut config = config.clone();
    config.boundary[0] = [Boundary::Callback; 2];
    config.max_steps = Some(2);
    let start = MILD.flow(&config, rng);

    let (calls, failing) = (AtomicUsize::new(0), AtomicUsize::new(usize::MAX));
    let call =
        || if calls.fetch_add(1, Relaxed) == failing.load(Relaxed) { Err(-7) } else { Ok(()) };
    let (mut boundary, mut source) = (|_: BoundaryStrip<'_>| call(), |_: SourceStrip<'_>| call());
    let mut halo = |_: &mut ViewMut<'_>, _| call();
    let mut memory = Vec::new();
    let mut solver = solver_in(&mut memory, &config);
    solver.on_boundary(&mut boundary);
    solver.on_source(&mut source);
    solver.on_halo(&mut halo);

    let (mut good, mut t) = (start.clone(), 0.0);
    solver.advance(&mut view_mut(&mut good), &mut t, 1e9).unwrap_err();
    let (last_dt, total) = (solver.report().dt, calls.swap(0, Relaxed));
    failing.store(which_call(total, rng), Relaxed);

    let (mut flow, mut t) = (start.clone(), 0.0);
    let error = solver.advance(&mut view_mut(&mut flow), &mut t, 1e9).unwrap_err();
    assert_eq!((error.kind(), error.callback_code()), (ErrorKind::Callback, Some(-7)));
    if solver.report().steps == 0 {
        assert_eq!(t, 0.0);
        assert_same_bits("after the failure", &flow, &start);
        solver.advance(&mut view_mut(&mut flow), &mut t, 1e9).unwrap_err();
    } else {
        assert_eq!(t, solver.report().dt);
        solver.step(&mut view_mut(&mut flow), t, last_dt).unwrap();
    }
    assert_same_bits("after going on", &flow, &good);
}

#[test]
fn a_callback_that_fails_at_any_call_loses_nothing() {
    let schemes = bitwise_schemes().chain(on_large_grids().step_by(3));
    for_each(schemes, |config, rng| {
        check_failing_callback(&config, rng, |calls, rng| rng.usize(..calls))
    });
}

#[test]
fn a_callback_that_fails_at_the_end_of_the_last_stage_loses_nothing() {
    for_each(bitwise_schemes(), |config, rng| {
        check_failing_callback(&config, rng, |calls, _| calls - 1)
    });
}

#[test]
fn a_step_that_is_too_long_leaves_the_state_as_it_was() {
    for_each(bitwise_schemes().chain(on_large_grids()), |config, rng| {
        // Only the far corner is stirred, so the rest is already updated when the step fails.
        let hot = ROUGH.cell(&config, rng).iter().map(|value| value * 1e6).collect::<Vec<_>>();
        let start = flow_of(&config, |at| match at.map(|index| index + 1) == config.cells {
            true => hot.clone(),
            false => wave(&config, at[0] as f64 / 50.0),
        });
        let mut flow = reconfigured(&start, |config| config.boundary = [[Boundary::Wall; 2]; 3]);
        // The limiters can bring a rare flow through even 50 times its CFL step.
        let steps = [50.0, 500.0, 5000.0].map(|times| times * time_step(&flow));
        let dt = steps.into_iter().find(|&dt| flow.clone().step(dt, 1).is_err()).unwrap();
        assert_refused(flow.step(dt, 1), ErrorKind::StepFailed, "the stage's result");
        assert_same_bits("after the failure", &flow, &start);
    });
}

#[test]
fn advance_halves_a_failing_step_a_bounded_number_of_times() {
    for_each(pairwise(), |mut config, rng| {
        config.max_retries = rng.u32(..6);
        let start = MILD.flow(&config, rng);
        let mut sink = |mut strip: SourceStrip<'_>| {
            strip.cells().for_each(|(_, source, _)| source[0] = -1e30);
            Ok(())
        };
        let (mut memory, mut flow, mut t) = (Vec::new(), start.clone(), 0.0);
        let mut solver = solver_in(&mut memory, &config);
        solver.on_source(&mut sink);
        let result = solver.advance(&mut view_mut(&mut flow), &mut t, 1.0);
        assert_refused(result, ErrorKind::StepFailed, "the stage's result: density = -");
        assert_eq!((solver.report().retries, t), (config.max_retries.into(), 0.0));
        assert_same_bits("after the failure", &flow, &start);
    });
}

#[test]
fn a_rate_that_overlaps_the_state_is_refused() {
    for_each(pairwise(), |config, rng| {
        let (start, mut memory) = (MILD.flow(&config, rng), Vec::new());
        let (length, mut solver) = (start.data.len(), solver_in(&mut memory, &config));
        for shift in [0, 1, length - 1, length] {
            let mut data = [&start.data[..]; 2].concat();
            let first = data.as_mut_ptr();
            // SAFETY: both views lie within `data`, which nothing else uses while they live.
            let (u, mut dudt) = unsafe {
                (
                    View::from_raw_parts(first, length, start.shape).unwrap(),
                    ViewMut::from_raw_parts(first.add(shift), length, start.shape).unwrap(),
                )
            };
            let result = solver.rhs(&u, 0.0, 0.0, &mut dudt);
            if shift < length {
                assert_refused(result, ErrorKind::Overlap, "dudt");
            } else {
                result.unwrap();
            }
            assert_eq!(bits(&data[..length]), bits(&start.data));
        }
    });
}
