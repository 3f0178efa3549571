//! A step that fails gives the host its own bits back, whatever its form.

use aweno_core::{Config, Contents, ErrorKind, RealKind, SourceStrip};
use aweno_tests::{Primitive, Simulation};
use fastrand::Rng;

use super::hosted::*;
use crate::support::*;

/// Values that no conversion from conserved variables has made, and so would not survive one.
fn with_bits_of_its_own(start: &Simulation, rng: &mut Rng) -> Hosted {
    let mut u = Hosted::new(start, Form::random(rng), 0, rng);
    let mut view = u.view();
    for at in start.cells().map(|at| at.map(|index| index as isize)) {
        for variable in 0..start.config.momenta() + 2 {
            let value = view.get(variable, at).unwrap() * (1.0 + 1e-9 * rng.f64());
            view.set(variable, at, value).unwrap();
        }
    }
    u
}

fn check_failure_anywhere(config: Config, rng: &mut Rng) {
    let start = MILD.bounded_flow(&with_gas_constant(&config), rng);
    let (mut u, dt) = (with_bits_of_its_own(&start, rng), time_step(&start) / 4.0);
    let before = u.bits();
    // The source fails after any number of the step's cells.
    let mut left = rng.usize(..start.cells().count() * config.stepper.stages());
    let mut has_failed = false;
    let mut source = |strip: SourceStrip<'_>| {
        let fails = !has_failed && left < strip.count;
        (left, has_failed) = (left.saturating_sub(strip.count), has_failed || fails);
        if fails { Err(7) } else { Ok(()) }
    };
    let memory = &mut Vec::new();
    let mut solver = solver_in(memory, &start.config);
    solver.on_source(&mut source);
    assert_refused(solver.step(&mut u.view(), 0.0, dt), ErrorKind::Callback, "source callback");
    assert!(u.bits() == before, "after a failure, in {:?}", u.form);

    assert_refused(solver.step(&mut u.view(), 0.0, 1e4 * dt), ErrorKind::StepFailed, "the stage's");
    assert!(u.bits() == before, "after too long a step, in {:?}", u.form);

    solver.step(&mut u.view(), 0.0, dt).unwrap();
    assert!(u.bits() != before);
    solver.undo(&mut u.view()).unwrap();
    assert!(u.bits() == before, "after undoing a whole step, in {:?}", u.form);
}

#[test]
fn a_failed_or_undone_step_restores_every_bit() {
    for_each(pairwise(), check_failure_anywhere);
    for_each(on_large_grids(), check_failure_anywhere);
}

/// A uniform stream that a source takes to states which doubles hold, but floats do not.
#[test]
fn a_result_that_the_array_cannot_hold_fails_the_step() {
    let start = Simulation::new(usual(1), |_| Primitive::new(1.0, 1.0, 1.0)).unwrap();
    // The first leaves a heat below the energy's round-off, and the second overflows.
    for (gain, message) in
        [(-2.5 + 1e-9, "the stage's result: pressure"), (1e40, "the stage's result: energy = inf")]
    {
        for kind in [RealKind::Double, RealKind::Float] {
            let mut source = |mut strip: SourceStrip<'_>| {
                // Only the last stage, at half the step, has it. Its weight is 2/3.
                let rate = if strip.t == 0.5 { 1.5 * gain } else { 0.0 };
                strip.cells().for_each(|(_, source, _)| source[2] = rate);
                Ok(())
            };
            let mut u =
                Hosted::new(&start, Form { kind, ..Form::PLAIN }, 0, &mut Rng::with_seed(0));
            let (before, memory) = (u.bits(), &mut Vec::new());
            let mut solver = solver_in(memory, &start.config);
            solver.on_source(&mut source);
            let result = solver.step(&mut u.view(), 0.0, 1.0);
            if kind == RealKind::Float {
                assert_refused(result, ErrorKind::StepFailed, message);
                assert!(u.bits() == before);
            } else {
                result.unwrap();
            }
        }
    }
}

#[test]
fn a_step_in_hand_keeps_its_form() {
    let rng = &mut Rng::with_seed(0);
    let start = MILD.flow(&usual(2), rng);
    let forms = [Form { contents: Contents::Pressure, ..Form::PLAIN }, Form::PLAIN];
    let [mut u, mut other] = forms.map(|form| Hosted::new(&start, form, 0, rng));
    let (before, dt, memory) = ([u.bits(), other.bits()], time_step(&start), &mut Vec::new());
    let mut solver = solver_in(memory, &start.config);
    solver.stage(&mut u.view(), 0.0, dt, 0).unwrap();

    let message = "u = conserved: the step in hand began";
    assert_refused(solver.stage(&mut other.view(), 0.0, dt, 1), ErrorKind::BadArray, message);
    solver.stage_read(&u.view(), 0.0, dt, 1).unwrap();
    assert_refused(solver.stage_update(&mut other.view()), ErrorKind::BadArray, message);
    assert_refused(solver.undo(&mut other.view()), ErrorKind::BadArray, message);
    solver.stage_update(&mut u.view()).unwrap();
    solver.undo(&mut u.view()).unwrap();
    assert!([u.bits(), other.bits()] == before);
    solver.step(&mut other.view(), 0.0, dt).unwrap();
}
