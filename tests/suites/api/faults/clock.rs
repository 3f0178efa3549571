//! `advance` ends, and at the right time.

use aweno_core::{Config, ErrorKind, SourceStrip};
use aweno_tests::problems::SOD;
use aweno_tests::{Primitive, Simulation};

use crate::support::*;

fn sod(change: impl FnOnce(&mut Config)) -> Simulation {
    Simulation::start(&SOD, changed(&SOD.config(40), change)).unwrap()
}

#[test]
fn gas_that_runs_out_of_heat_is_an_error_however_many_retries_it_has() {
    for (speed, max_retries) in
        [0.0, 2.0, 1e3].into_iter().flat_map(|u| [16, 50, 64].map(|n| (u, n)))
    {
        let mut config = on_grid(&usual(1), &[4]);
        (config.max_retries, config.spacing[0]) = (max_retries, 10.0);
        let state = conserved(&config, Primitive::new(1.0, speed, 0.4), |_| 0.0);
        let mut cool = |mut strip: SourceStrip<'_>| {
            strip.cells().for_each(|(_, source, _)| source[2] = -10.0);
            Ok(())
        };
        let (mut flow, mut memory, mut t) = (flow_of(&config, |_| state.clone()), Vec::new(), 0.0);
        let mut solver = solver_in(&mut memory, &config);
        solver.on_source(&mut cool);
        let error = solver.advance(&mut view_mut(&mut flow), &mut t, 0.2).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::StepFailed | ErrorKind::StepTooSmall), "{error}");
        assert_at_most("the error in the time at which the heat is gone", (t - 0.1).abs(), 1e-4);
        assert!(solver.report().steps < 500, "{:?}", solver.report());
    }
}

#[test]
fn steps_that_could_never_get_there_are_a_quick_error() {
    for (cfl, t_end) in [(0.5, 1e30), (1e-20, 0.2), (0.5, f64::MAX)] {
        let mut flow = sod(|config| config.cfl = cfl);
        let (result, report) = flow
            .with_solver(|solver, u, t| Ok((solver.advance(u, t, t_end), solver.report())))
            .unwrap();
        assert_refused(result, ErrorKind::StepTooSmall, "dt = ");
        assert!(report.steps < 300, "{report:?}");
        assert_same_bits(
            "the last good step",
            &flow,
            &marched(&sod(|c| c.cfl = cfl), report.steps),
        );
    }
}

#[test]
fn a_step_limit_or_a_callback_may_end_a_run_to_a_far_time() {
    assert_eq!(march(&mut sod(|_| ()), 400).steps, 400);
    let (mut flow, mut memory) = (sod(|_| ()), Vec::new());
    let mut stop = |strip: SourceStrip<'_>| if strip.t > 50.0 { Err(1) } else { Ok(()) };
    let mut solver = solver_in(&mut memory, &flow.config);
    solver.on_source(&mut stop);
    let error = solver.advance(&mut view_mut(&mut flow), &mut 0.0, 1e30).unwrap_err();
    assert!(error.kind() == ErrorKind::Callback && solver.report().steps > 400, "{error}");
}

#[test]
fn a_first_step_that_is_hopeless_may_recover() {
    let config = changed(&usual(1), |config| config.max_steps = None);
    let mut flow = flow_of(&config, |[i, ..]| {
        conserved(&config, Primitive::new(if i == 9 { 1e-40 } else { 1.0 }, 0.0, 1.0), |_| 0.0)
    });
    assert!(time_step(&flow) < 1e-20);
    flow.advance(1.0).unwrap();
}

#[test]
fn a_late_start_gives_the_result_of_the_run_from_0() {
    let mut early = sod(|_| ());
    early.advance(1.0).unwrap();
    for start in (0..56).flat_map(|power| [1.0, -1.0].map(|sign| sign * 2_f64.powi(power))) {
        let mut late = sod(|_| ());
        late.t = start;
        match late.advance(start + 1.0) {
            Ok(_) if start + 1.0 > start => {
                assert_at_most(&format!("the change from {start}"), distance(&late, &early), 1e-8)
            }
            Ok(report) => assert_eq!(report.steps, 0),
            Err(error) => assert!(error.kind() == ErrorKind::StepTooSmall && start.abs() > 1e14),
        }
    }
}
