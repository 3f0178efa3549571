//! With a minimum callback, `advance` and `step` run every block together, and fail together.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex};
use std::time::Duration;

use aweno_core::{
    Boundary, BoundaryStrip, Config, ErrorKind, GasStrip, MAX_MINIMA, Report, Result, Shape,
    Solver, SourceStrip, Stepper, ViewMut,
};
use aweno_tests::{RealGas, Simulation};
use fastrand::Rng;

use super::blocks::split;
use crate::support::*;

/// A reduction over threads, which panics where a host's would hang.
struct Meeting {
    size: usize,
    /// Each round's values so far, and how many threads have given theirs.
    rounds: Mutex<Vec<(Vec<f64>, usize)>>,
    arrived: Condvar,
}

impl Meeting {
    fn new(size: usize) -> Self {
        Self { size, rounds: Mutex::default(), arrived: Condvar::new() }
    }

    fn minimum(&self, values: &mut [f64]) {
        let mut rounds = self.rounds.lock().unwrap();
        if rounds.last().is_none_or(|(_, count)| *count == self.size) {
            rounds.push((values.to_vec(), 0));
        }
        let round = rounds.len() - 1;
        let (least, count) = &mut rounds[round];
        assert_eq!(least.len(), values.len(), "the blocks are out of step");
        least.iter_mut().zip(&*values).for_each(|(least, value)| *least = least.min(*value));
        *count += 1;
        self.arrived.notify_all();
        let (rounds, wait) = (self.arrived)
            .wait_timeout_while(rounds, Duration::from_secs(60), |all| all[round].1 < self.size)
            .unwrap();
        assert!(!wait.timed_out(), "a block never came");
        values.copy_from_slice(&rounds[round].0);
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Callback {
    Boundary,
    Source,
    Halo,
    Minimum,
    Gas,
}

/// A grid's blocks, each run by a thread on the one array.
#[derive(Clone)]
struct Team {
    flow: Simulation,
    blocks: Vec<(Config, Shape)>,
    /// The rate of the source, a drag that grows with the density.
    drag: f64,
    /// The call of one of the last block's callbacks that is to fail, counted from 0.
    failing: Option<(Callback, usize)>,
}

#[derive(Debug)]
struct Outcome {
    result: Result<()>,
    t: f64,
    report: Report,
}

/// What a block does, given its number, solver, array and time.
trait Call: Fn(usize, &mut Solver<'_>, &mut ViewMut<'_>, &mut f64) -> Result<()> + Sync {}

impl<F: Fn(usize, &mut Solver<'_>, &mut ViewMut<'_>, &mut f64) -> Result<()> + Sync> Call for F {}

impl Team {
    fn whole(flow: &Simulation) -> Self {
        let flow = padded(flow, flow.config.ghosts());
        Self { blocks: vec![(flow.config.clone(), flow.shape)], flow, drag: 0.0, failing: None }
    }

    fn in_blocks(&self, rng: &mut Rng) -> Self {
        Self { blocks: split(&self.flow, rng), ..self.clone() }
    }

    fn run(&mut self, call: impl Call) -> Vec<Outcome> {
        let Self { flow, blocks, drag, failing } = self;
        let (data, length) = (flow.data.as_mut_ptr().expose_provenance(), flow.data.len());
        // SAFETY: the array outlives the threads, which the meetings keep from each other's cells.
        let view = |shape| unsafe {
            let data = std::ptr::with_exposed_provenance_mut(data);
            ViewMut::from_raw_parts(data, length, shape).unwrap()
        };
        let (meeting, calls) = (Meeting::new(blocks.len()), AtomicUsize::new(0));
        // Only ghost cells that lie beyond the whole grid need a halo callback.
        let reaches_outside = (0..flow.config.dims).any(|axis| {
            flow.config.boundary[axis][0] == Boundary::Periodic
                || blocks.iter().any(|(config, _)| config.cells[axis] < config.ghosts())
        });
        let run_block = |block: usize| {
            let finish = |callback| match *failing {
                Some((which, call)) if which == callback && block + 1 == blocks.len() => {
                    if calls.fetch_add(1, Relaxed) == call { Err(-7) } else { Ok(()) }
                }
                _ => Ok(()),
            };
            let mut boundary = |_: BoundaryStrip<'_>| finish(Callback::Boundary);
            let mut source = |mut strip: SourceStrip<'_>| {
                strip.cells().for_each(|(_, q, u)| q[1] = -*drag * u[0] * u[1]);
                finish(Callback::Source)
            };
            // Like an exchange of messages, it returns only if every block calls it.
            let mut halo = |_: &mut ViewMut<'_>, _| {
                if block == 0 {
                    fill_ghosts(&built_in(&flow.config), &mut view(flow.shape));
                }
                meeting.minimum(&mut []);
                finish(Callback::Halo)
            };
            let mut minimum = |values: &mut [f64]| {
                assert!(values.len() <= MAX_MINIMA && values.iter().all(|v| v.is_finite()));
                meeting.minimum(values);
                finish(Callback::Minimum)
            };
            let gas = |strip: GasStrip<'_>| {
                flow.real_gas.unwrap().answer(flow.config.momenta(), strip);
                finish(Callback::Gas)
            };
            let (mut memory, mut t) = (Vec::new(), 0.0);
            let mut solver = solver_in(&mut memory, &blocks[block].0);
            solver.on_boundary(&mut boundary);
            if *drag > 0.0 {
                solver.on_source(&mut source);
            }
            if flow.config.gas_callback {
                solver.on_gas(&gas);
            }
            if reaches_outside {
                solver.on_halo(&mut halo);
            }
            if blocks.len() > 1 {
                solver.on_minimum(&mut minimum);
            }
            let result = call(block, &mut solver, &mut view(blocks[block].1), &mut t);
            Outcome { result, t, report: solver.report() }
        };
        std::thread::scope(|scope| {
            let run_block = &run_block;
            let threads: Vec<_> =
                (0..blocks.len()).map(|block| scope.spawn(move || run_block(block))).collect();
            threads.into_iter().map(|thread| thread.join().unwrap()).collect()
        })
    }

    fn advance(&mut self, t_end: f64) -> Vec<Outcome> {
        self.run(|_, solver, u, t| solver.advance(u, t, t_end))
    }
}

/// The same grid with walls, which is how the boundary callback leaves its sides.
fn built_in(config: &Config) -> Config {
    changed(config, |config| {
        let sides = config.boundary.as_flattened_mut().iter_mut();
        sides.filter(|side| **side == Boundary::Callback).for_each(|side| *side = Boundary::Wall);
    })
}

fn kind(outcome: &Outcome) -> Option<ErrorKind> {
    outcome.result.err().map(|error| error.kind())
}

/// Asserts that blocks do just what one solver does, and returns that.
fn check_like_serial(mut serial: Team, rng: &mut Rng, call: impl Call + Copy) -> Outcome {
    let mut team = serial.in_blocks(rng);
    let expected = serial.run(call).remove(0);
    let summary = |o: &Outcome| (kind(o), o.t, o.report.steps, o.report.retries, o.report.dt);
    for found in team.run(call) {
        assert_eq!(summary(&found), summary(&expected), "{found:?}");
    }
    assert_same_values("in blocks", &team.flow, &serial.flow);
    expected
}

/// A flow with a side of each sort, and a source.
fn with_callbacks(dims: usize, rng: &mut Rng) -> Team {
    let config = changed(&usual(dims), |config| config.boundary[0] = [Boundary::Callback; 2]);
    Team { drag: 0.1, ..Team::whole(&MILD.flow(&config, rng)) }
}

/// A long line, whose blocks need no halo callback.
fn between_walls(rng: &mut Rng) -> Team {
    let config = changed(&on_grid(&usual(1), &[2000]), |c| c.boundary[0] = [Boundary::Wall; 2]);
    Team::whole(&ROUGH.flow(&config, rng))
}

#[test]
fn the_minimum_is_barrier_enough_for_threads_on_one_array() {
    let rng = &mut Rng::with_seed(0);
    let mut team = between_walls(rng);
    team.blocks[0].0.max_steps = Some(50);
    team.flow.config.max_steps = Some(50);
    let outcome = check_like_serial(team, rng, |_, solver, u, t| solver.advance(u, t, 1e9));
    assert_eq!(outcome.report.steps, 50);
}

#[test]
fn blocks_advance_and_step_with_the_serial_bits() {
    for_each(pairwise(), |config, rng| {
        let flow = MILD.bounded_flow(&config, rng);
        let (dt, team) = (time_step(&flow), Team::whole(&flow));
        let advance =
            |_, s: &mut Solver<'_>, u: &mut ViewMut<'_>, t: &mut _| s.advance(u, t, 3.3 * dt);
        let step = |_, s: &mut Solver<'_>, u: &mut ViewMut<'_>, _: &mut _| s.step(u, 0.0, dt / 4.0);
        check_like_serial(team.clone(), rng, step).result.unwrap();
        let free = check_like_serial(team.clone(), rng, advance);
        let stiff = check_like_serial(Team { drag: 4.0 * config.cfl / dt, ..team }, rng, advance);
        assert!(free.result.and(stiff.result).is_ok() && stiff.report.steps > free.report.steps);
    });
}

#[test]
fn a_step_that_fails_on_one_block_is_retried_on_all_or_ends_the_call_on_all() {
    for_each(pairwise(), |config, rng| {
        let mut config = on_grid(&config, &[8, 3, 2][..config.dims]);
        // With one axis far finer than the others, the largest CFL number makes steps fail.
        (config.cfl, config.spacing[0], config.max_steps) =
            (stride(config.stepper), 0.001, Some(3));
        let advance = |_, s: &mut Solver<'_>, u: &mut ViewMut<'_>, t: &mut _| s.advance(u, t, 1e9);
        let mut flows = std::iter::repeat_with(|| ROUGH.bounded_flow(&config, rng)).take(200);
        let flow = flows.find(|flow| march(&mut flow.clone(), 3).retries > 0).unwrap();
        assert!(check_like_serial(Team::whole(&flow), rng, advance).report.retries > 0);

        let flow = reconfigured(&flow, |config| config.max_retries = 0);
        let outcome = check_like_serial(Team::whole(&flow), rng, advance);
        assert_eq!(kind(&outcome), Some(ErrorKind::StepFailed));
        let dt = 1e3 * time_step(&flow);
        let step = |_, s: &mut Solver<'_>, u: &mut ViewMut<'_>, _: &mut _| s.step(u, 0.0, dt);
        let outcome = check_like_serial(Team::whole(&flow), rng, step);
        assert_eq!(kind(&outcome), Some(ErrorKind::StepFailed));
    });
}

#[test]
fn any_call_of_a_callback_that_fails_on_one_block_stops_all_at_the_same_step() {
    let rng = &mut Rng::with_seed(0);
    let serial = with_callbacks(2, rng);
    let blocks = serial.in_blocks(rng);
    let t_end = 1.2 * time_step(&reconfigured(&serial.flow, |config| *config = built_in(config)));
    for callback in [Callback::Boundary, Callback::Source, Callback::Halo, Callback::Minimum] {
        let mut last_steps = 0;
        for call in 0.. {
            let mut team = Team { failing: Some((callback, call)), ..blocks.clone() };
            let outcomes = team.advance(t_end);
            let (culprit, others) = outcomes.split_last().unwrap();
            for other in others {
                assert_eq!(
                    (kind(other), other.t),
                    (kind(culprit), culprit.t),
                    "{callback:?} {call}"
                );
                assert_eq!(other.report.steps, culprit.report.steps);
            }
            let mut expected = serial.clone();
            expected.blocks[0].0.max_steps = Some(culprit.report.steps.max(1));
            let t = expected.advance(if culprit.report.steps > 0 { t_end } else { 0.0 })[0].t;
            assert_eq!(culprit.t, t);
            assert_same_values("the last good step", &team.flow, &expected.flow);
            let Err(error) = culprit.result else { break };
            assert_eq!(error.callback_code(), Some(-7));
            assert_refused(others[0].result, ErrorKind::Callback, "another block");
            last_steps = culprit.report.steps;
        }
        assert!(last_steps > 0, "{callback:?}");
    }
}

#[test]
fn a_minimum_that_fails_at_the_very_end_stops_the_next_call() {
    let rng = &mut Rng::with_seed(0);
    let failing = Some((Callback::Minimum, 0));
    let outcomes =
        Team { failing, ..with_callbacks(1, rng).in_blocks(rng) }.run(|_, solver, u, t| {
            solver.advance(u, t, 0.0).unwrap();
            assert_eq!(solver.advance(u, t, 0.01).unwrap_err().kind(), ErrorKind::Callback);
            solver.advance(u, t, 0.01)
        });
    assert!(outcomes.iter().all(|outcome| outcome.result.is_ok() && outcome.t == 0.01));
}

#[test]
fn bad_input_on_one_block_is_refused_on_all() {
    let rng = &mut Rng::with_seed(0);
    let start = with_callbacks(2, rng).in_blocks(rng);
    let check = |mut team: Team, kind, [own, other]: [&str; 2], call: &dyn Call| {
        let before = bits(&team.flow.data);
        let outcomes = team.run(|block, solver, u, t| match block {
            0 => call(block, solver, u, t),
            _ => solver.advance(u, t, 1.0),
        });
        for (block, outcome) in outcomes.into_iter().enumerate() {
            assert_refused(outcome.result, kind, if block == 0 { own } else { other });
        }
        assert_eq!(bits(&team.flow.data), before);
    };
    let bad = ErrorKind::BadArgument;
    check(start.clone(), bad, ["t_end = NaN", "another block"], &|_, s, u, t| {
        s.advance(u, t, f64::NAN)
    });
    check(start.clone(), bad, ["dt = -1", "another block"], &|_, s, u, _| s.step(u, 0.0, -1.0));
    check(start.clone(), bad, ["t_end = 2", "t_end = 1"], &|_, s, u, t| s.advance(u, t, 2.0));
    check(start.clone(), bad, ["t = 0.5", "t = 0"], &|_, s, u, _| s.advance(u, &mut 0.5, 1.0));
    check(start.clone(), bad, ["call = step", "call = advance"], &|_, s, u, _| s.step(u, 0.0, 1.0));

    let advance: &dyn Call = &|_, s, u, t| s.advance(u, t, 1.0);
    let mut team = start.clone();
    *view_mut(&mut team.flow).get_mut(0, [0; 3]).unwrap() = -1.0;
    check(team, ErrorKind::BadState, ["u: density", "another block"], advance);
    let mut team = start.clone();
    team.blocks[0].0.cells[0] += 1;
    check(team, ErrorKind::BadArray, ["u", "another block"], advance);
    let mut team = start.clone();
    team.blocks[0].0.stepper = Stepper::SspRk22;
    check(team, ErrorKind::BadConfig, ["config.stepper"; 2], advance);
}

#[test]
fn blocks_with_arrays_of_their_own_need_a_halo_callback() {
    let rng = &mut Rng::with_seed(0);
    let team = between_walls(rng).in_blocks(rng);
    let outcomes = team.clone().run(|block, solver, _, t| {
        let mut own = team.flow.data.clone();
        solver.advance(&mut ViewMut::new(&mut own, team.blocks[block].1)?, t, 1.0)
    });
    for outcome in outcomes {
        assert_refused(outcome.result, ErrorKind::BadConfig, "halo callback = none");
    }
}

#[test]
fn the_strictest_limit_of_any_block_holds_on_all() {
    let rng = &mut Rng::with_seed(0);
    let mut team = with_callbacks(2, rng).in_blocks(rng);
    (team.blocks[1].0.max_steps, team.blocks[2].0.max_dt) = (Some(2), Some(1e-6));
    for outcome in team.advance(1.0) {
        assert_eq!((kind(&outcome), outcome.t), (Some(ErrorKind::StepLimit), 2e-6));
    }
}

#[test]
fn a_callback_that_takes_a_sum_is_an_error() {
    let (mut flow, mut memory) = (MILD.flow(&usual(1), &mut Rng::with_seed(0)), Vec::new());
    let mut sum = |values: &mut [f64]| {
        values.iter_mut().for_each(|value| *value *= 2.0);
        Ok(())
    };
    let mut solver = solver_in(&mut memory, &flow.config);
    solver.on_minimum(&mut sum);
    let result = solver.advance(&mut view_mut(&mut flow), &mut 0.0, 1.0);
    assert_refused(result, ErrorKind::Callback, "minimum callback = ");
}

/// Walls under gravity, whose ghost cells depend on the gas.
fn of_real_gas(config: &Config, rng: &mut Rng) -> Team {
    let config = changed(config, |it| (it.gravity[0], it.boundary[0]) = (0.5, [Boundary::Wall; 2]));
    let mut flow = MILD.flow(&config, rng);
    flow.real_gas = Some(RealGas { covolume: 0.02, ..RealGas::ideal(config.gamma) });
    let mut team = Team::whole(&flow);
    team.flow.real_gas = flow.real_gas;
    team
}

#[test]
fn blocks_retry_and_give_up_together_when_the_gas_rejects_a_stage() {
    let lines = gas_schemes().map(|config| on_grid(&config, &[60, 6, 6][..config.dims.min(2)]));
    for_each(lines, |mut config, rng| {
        (config.max_retries, config.max_steps) = (3, Some(40));
        let mut team = of_real_gas(&config, rng);
        // Gas that runs into a wall warms until it is rejected. Ever shorter steps get it nearer to that.
        let gas = team.flow.real_gas.as_mut().unwrap();
        gas.hottest = 1.1;
        let (gas, state) = (*gas, aweno_tests::Primitive::new(1.0, 1.0, 1.0));
        view_mut(&mut team.flow)
            .fill(|_, cell| gas.write_conserved(config.momenta(), state, 0.5, cell));
        let outcome = check_like_serial(team, rng, |_, solver, u, t| solver.advance(u, t, 1e9));
        assert!(outcome.report.retries > 0 && outcome.result.is_err(), "{outcome:?}");
    });
}

#[test]
fn a_gas_that_fails_on_one_block_stops_all_at_the_same_step() {
    let rng = &mut Rng::with_seed(0);
    let mut serial = of_real_gas(&with_gas_callback(&usual(1)), rng);
    let advance = |_, s: &mut Solver<'_>, u: &mut ViewMut<'_>, t: &mut _| s.advance(u, t, 0.05);
    let blocks = serial.in_blocks(rng);
    assert!(check_like_serial(serial.clone(), rng, advance).report.steps > 1);
    for call in (0..).step_by(3) {
        let mut team = Team { failing: Some((Callback::Gas, call)), ..blocks.clone() };
        let outcomes = team.run(advance);
        if outcomes.iter().all(|outcome| outcome.result.is_ok()) {
            serial.run(advance);
            return assert_same_values("with no failure", &team.flow, &serial.flow);
        }
        for outcome in &outcomes {
            assert_eq!((kind(outcome), outcome.t), (Some(ErrorKind::Callback), outcomes[0].t));
        }
    }
}
