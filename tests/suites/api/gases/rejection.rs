//! States that the gas rejects, callbacks that fail, and what a gas callback rules out.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use aweno_core::{
    Boundary, BoundaryStrip, Choice, Config, ErrorKind, Flags, GasStrip, Lcd, Preset, Result,
    Solver, Stepper, ViewMut,
};
use aweno_tests::{Primitive, RealGas, Simulation};

use super::{conserved_in, flow_in, tube};
use crate::support::*;

const AIR: RealGas = RealGas::ideal(1.4);

/// Runs `call` on the flow. `meddle` sees the number of each call of the gas, from 0, and its strip
/// before the gas answers. It returns how many of the strip's cells to reject.
fn meddled<T>(
    flow: &mut Simulation,
    meddle: impl Fn(usize, &GasStrip<'_>) -> Result<usize, i32> + Sync,
    call: impl FnOnce(&mut Solver<'_>, &mut ViewMut<'_>) -> T,
) -> T {
    let (config, calls, mut memory) = (flow.config.clone(), AtomicUsize::new(0), Vec::new());
    let gas = |mut strip: GasStrip<'_>| {
        let rejected = meddle(calls.fetch_add(1, Relaxed), &strip)?;
        for (n, (cell, pressure, sound)) in strip.cells().enumerate() {
            let Primitive { rho, p, .. } = AIR.primitive(config.momenta(), cell).0;
            (*pressure, *sound) = (p, if n < rejected { -1.0 } else { AIR.sound(rho, p, 0.0) });
        }
        Ok(())
    };
    let mut solver = solver_in(&mut memory, &config);
    solver.on_gas(&gas);
    call(&mut solver, &mut view_mut(flow))
}

fn plain<T>(
    flow: &mut Simulation,
    call: impl FnOnce(&mut Solver<'_>, &mut ViewMut<'_>) -> T,
) -> (T, usize) {
    let calls = AtomicUsize::new(0);
    let count = |_, _: &GasStrip<'_>| {
        calls.fetch_add(1, Relaxed);
        Ok(0)
    };
    (meddled(flow, count, call), calls.into_inner())
}

/// Flows of several strips and layers.
fn flows() -> [Simulation; 3] {
    [&[600][..], &[90, 5], &[6, 5, 4]].map(|cells| {
        let config = with_gas_callback(&on_grid(&usual(1), cells));
        MILD.flow(&config, &mut fastrand::Rng::with_seed(1))
    })
}

#[test]
fn a_rejection_at_any_call_fails_the_step_and_loses_nothing() {
    for start in flows() {
        let dt = time_step(&start);
        let calls = plain(&mut start.clone(), |solver, u| solver.step(u, 0.0, dt).unwrap()).1;
        let kinds = Vec::from_iter((0..calls).map(|failing| {
            let mut flow = start.clone();
            let step = meddled(
                &mut flow,
                |call, _| Ok((call == failing).into()),
                |solver, u| solver.step(u, 0.0, dt),
            );
            assert_same_bits("after a rejection", &flow, &start);
            let error = step.unwrap_err();
            assert!(error.to_string().ends_with("the gas callback rejects the state"), "{error}");
            error.kind()
        }));
        // First the input is rejected, and from the second stage on a result.
        let inputs = kinds.iter().take_while(|&&kind| kind == ErrorKind::BadState).count();
        assert!(
            inputs > 0
                && 2 * inputs < calls
                && kinds[inputs..].iter().all(|&kind| kind == ErrorKind::StepFailed)
        );
    }
}

#[test]
fn advance_halves_a_step_whose_stage_the_gas_rejects() {
    for mut start in flows() {
        start.config.max_steps = Some(1);
        let advance = |solver: &mut Solver<'_>, u: &mut ViewMut<'_>| {
            assert_eq!(solver.advance(u, &mut 0.0, 9.0).unwrap_err().kind(), ErrorKind::StepLimit);
            solver.report()
        };
        let (whole, calls) = plain(&mut start.clone(), advance);
        let mut halved = start.clone();
        plain(&mut halved, |solver, u| solver.step(u, 0.0, whole.dt / 2.0).unwrap());
        for failing in [calls * 3 / 4, calls - 1] {
            let mut flow = start.clone();
            let report = meddled(&mut flow, |call, _| Ok((call == failing).into()), advance);
            assert_eq!((report.retries, report.dt), (1, whole.dt / 2.0));
            assert_same_bits("after the retry", &flow, &halved);
        }
    }
}

#[test]
fn a_failure_at_any_call_ends_the_run_at_the_last_good_step() {
    for mut start in flows() {
        start.config.max_steps = Some(2);
        start.config.gravity[0] = -0.1;
        start.config.boundary[0] = [Boundary::Wall, Boundary::Outlet { pressure: 1.0 }];
        let run = |solver: &mut Solver<'_>, u: &mut ViewMut<'_>| {
            (solver.advance(u, &mut 0.0, 9.0).unwrap_err(), solver.report().steps)
        };
        let calls = plain(&mut start.clone(), run).1;
        let mut stepped = reconfigured(&start, |it| it.max_steps = Some(1));
        plain(&mut stepped, run);
        for failing in (0..calls).step_by(calls / 40 + 1).chain([calls - 1]) {
            let fail = |call, _: &GasStrip<'_>| {
                assert!(call <= failing, "it was called again");
                if call == failing { Err(42) } else { Ok(0) }
            };
            let mut flow = start.clone();
            let (error, steps) = meddled(&mut flow, fail, run);
            assert_eq!(error.callback_code(), Some(42), "{error}");
            assert_same_bits("after the failure", &flow, [&start, &stepped][steps as usize]);
        }
    }
}

#[test]
fn a_solver_works_again_after_its_gas_has_failed() {
    let [mut flow, ..] = flows();
    meddled(
        &mut flow,
        |call, _| if call == 0 { Err(1) } else { Ok(0) },
        |solver, u| {
            assert_refused(solver.step(u, 0.0, 1e-3), ErrorKind::Callback, "gas callback = 1");
            solver.step(u, 0.0, 1e-3).unwrap();
        },
    );
}

#[test]
fn a_rejected_input_is_named_and_changes_nothing() {
    let state =
        |[x, ..]: [f64; 3]| (Primitive::new(1.0, 0.0, if x > 0.9 { 3.0 } else { 1.0 }), 0.0);
    let start = flow_in(RealGas { hottest: 2.0, ..AIR }, &tube(600), None, state);
    let (mut flow, mut rate) = (start.clone(), start.clone());
    let message = "u: sound speed = 0.0 at cell (540): the gas callback rejects the state";
    let checked = flow.with_solver(|solver, u, t| {
        assert_refused(solver.time_step(u, 0.0), ErrorKind::BadState, message);
        assert_refused(
            solver.rhs(u, 0.0, 0.0, &mut view_mut(&mut rate)),
            ErrorKind::BadState,
            message,
        );
        assert_refused(solver.stage(u, 0.0, 1e-4, 0), ErrorKind::BadState, message);
        solver.advance(u, t, 1.0)
    });
    assert_refused(checked, ErrorKind::BadState, message);
    assert_same_bits("the state", &flow, &start);
    assert_same_bits("du/dt", &rate, &start);

    let hot = conserved_in(AIR, &tube(9), Primitive::new(1.0, 0.0, 3.0), 0.0);
    flow = flow_in(RealGas { hottest: 2.0, ..AIR }, &tube(9), None, |_| state([0.0; 3]));
    flow.config.boundary[0][1] = Boundary::inflow(&hot);
    assert_refused(flow.advance(1.0), ErrorKind::BadState, "u: sound speed = 0.0 at cell (9)");
    // The gas would panic if it saw this.
    flow.data[3] = f64::NAN;
    let stage = flow.with_solver(|solver, u, _| solver.stage(u, 0.0, 1e-3, 0));
    assert_refused(stage, ErrorKind::BadState, "u: density = NaN at cell (1)");
}

#[test]
fn a_boundary_callback_is_not_blamed_for_a_result_that_the_gas_rejects() {
    let config = changed(&tube(20), |it| it.boundary[0] = [Boundary::Callback; 2]);
    let gas = RealGas { hottest: 1.01, ..AIR };
    let mut flow = flow_in(gas, &config, None, |_| (Primitive::new(1.0, 1.0, 1.0), 0.0));
    let (config, mut memory) = (flow.config.clone(), Vec::new());
    let mut wall = |mut strip: BoundaryStrip<'_>| {
        let is_hot = |cell: &[f64]| gas.primitive(1, cell).0.p > gas.hottest * cell[0];
        strip
            .cells()
            .filter(|(.., inside)| is_hot(inside))
            .for_each(|(_, ghost, _)| ghost.fill(f64::NAN));
        Ok(())
    };
    let answer = |strip: GasStrip<'_>| {
        gas.answer(1, strip);
        Ok(())
    };
    let mut solver = solver_in(&mut memory, &config);
    solver.on_boundary(&mut wall);
    solver.on_gas(&answer);
    let step = solver.step(&mut view_mut(&mut flow), 0.0, 0.01);
    assert_refused(step, ErrorKind::StepFailed, "the stage's result: sound speed = 0.0");
}

#[test]
fn advance_asks_about_each_cell_once_for_each_stage() {
    for &stepper in Stepper::ALL {
        let config = changed(&with_gas_callback(&tube(400)), |it| {
            (it.stepper, it.max_steps) = (stepper, Some(4))
        });
        let (mut flow, cells) = (flow_of(&config, |_| vec![1.0, 0.0, 2.5]), AtomicUsize::new(0));
        let count = |_, strip: &GasStrip<'_>| {
            cells.fetch_add(strip.count, Relaxed);
            Ok(0)
        };
        meddled(&mut flow, count, |solver, u| solver.advance(u, &mut 0.0, 9.0).unwrap_err());
        // The time step reads one ghost cell at each end, and a stage three. The call checks its input once.
        assert_eq!(cells.into_inner(), 400 + 4 * (2 + stepper.stages() * 406));
    }
}

#[test]
fn what_needs_a_gamma_is_refused_by_name() {
    let config = with_gas_callback(&tube(9));
    let check = |change: fn(&mut Config)| changed(&config, change).check();
    for &lcd in Lcd::ALL.iter().filter(|&&lcd| lcd != Lcd::ChPrim) {
        let message = format!(
            "config.lcd = {}: it needs a gamma-law gas: with a gas callback, use ch-prim",
            lcd.name()
        );
        assert_refused(changed(&config, |it| it.lcd = lcd).check(), ErrorKind::BadConfig, &message);
    }
    assert_refused(
        check(|it| it.flags |= Flags::TWO_RAREFACTION),
        ErrorKind::BadConfig,
        "config.flags = TWO_RAREFACTION",
    );
    assert_refused(check(|it| it.p_inf = 1.0), ErrorKind::BadConfig, "config.p_inf = 1.0");
    check(|it| it.apply_preset(Preset::Turbulence)).unwrap();
    let converted = aweno_core::to_primitive(&config, &[1.0, 0.0, 1.0], &mut [0.0; 3]);
    assert_refused(converted, ErrorKind::Unsupported, "config.gas_callback");

    let mut flow = flow_of(&config, |_| vec![1.0, 0.0, 2.5]);
    let step = |solver: &mut Solver<'_>, u: &mut ViewMut<'_>| solver.step(u, 0.0, 1e-3);
    let without = step(&mut solver_in(&mut Vec::new(), &config), &mut view_mut(&mut flow));
    assert_refused(
        without,
        ErrorKind::BadConfig,
        "config.gas_callback = true: no gas callback is set",
    );
    flow.config.boundary[0][0] = Boundary::inlet(2.0, 1.0, &[], &[]);
    let message = "config.boundary[0][0] = inlet: with a gas callback, it needs the inverse too";
    assert_refused(plain(&mut flow, step).0, ErrorKind::BadConfig, message);
    flow.config.gas_callback = false;
    assert_refused(plain(&mut flow, step).0, ErrorKind::BadConfig, "config.gas_callback = false");
}
