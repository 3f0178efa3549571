//! The SSP Runge-Kutta methods.

use aweno_core::{Boundary, BoundaryStrip, Choice, Config, ErrorKind, SourceStrip, Stepper};
use aweno_tests::Simulation;

use crate::support::*;

/// A wave driven through one side and by a source, both of which vary in time.
fn driven(config: &Config, steps: u32) -> Simulation {
    let mut config = on_grid(config, &[8, 1, 1][..config.dims]);
    config.boundary[0] = [Boundary::Callback; 2];
    // Linear weights, since the nonlinear ones vary too quickly for a coarse step to follow.
    config.epsilon = 1e6;
    let state = |i: isize, t: f64| {
        let mut cell = wave(&config, i as f64 / 16.0 - t);
        // The flow is to be supersonic, so that no wave speed changes sign.
        cell[config.momenta() + 1] += 6.0 * cell[1] + 18.0 * cell[0] + config.p_inf;
        cell[1] += 6.0 * cell[0];
        cell
    };
    let mut boundary = |mut strip: BoundaryStrip<'_>| {
        let t = strip.t;
        strip.cells().for_each(|(at, ghost, _)| ghost.copy_from_slice(&state(at[0], t)));
        Ok(())
    };
    let mut source = |mut strip: SourceStrip<'_>| {
        let rate = (40.0 * strip.t).cos();
        for (_, source, state) in strip.cells() {
            source.iter_mut().zip(state).for_each(|(source, value)| *source = rate * value);
        }
        Ok(())
    };
    let (mut flow, mut memory) = (flow_of(&config, |at| state(at[0] as isize, 0.0)), Vec::new());
    let mut solver = solver_in(&mut memory, &config);
    solver.on_boundary(&mut boundary);
    solver.on_source(&mut source);
    let dt = 0.04 / f64::from(steps);
    for step in 0..steps {
        solver.step(&mut view_mut(&mut flow), f64::from(step) * dt, dt).unwrap();
    }
    flow
}

#[test]
fn each_stepper_has_its_order_with_boundaries_and_sources_that_vary_in_time() {
    for_each(pairwise(), |config, _| {
        let (order, steps) = match config.stepper {
            Stepper::SspRk22 => (2.0, 32),
            Stepper::SspRk33 => (3.0, 32),
            _ => (4.0, 12),
        };
        let [coarse, middle, fine] = [1, 2, 4].map(|times| driven(&config, times * steps));
        let observed = (distance(&coarse, &middle) / distance(&middle, &fine)).log2();
        assert!((observed - order).abs() < 0.25, "order {observed}");
    });
}

#[test]
fn the_same_cfl_number_gives_every_stepper_the_same_step() {
    for_each(pairwise(), |config, rng| {
        let flow = ROUGH.bounded_flow(&config, rng);
        let step = |choice| time_step(&reconfigured(&flow, |c| (c.stepper, c.cfl) = choice));
        let usual = step((Stepper::SspRk33, 0.5));
        assert!(Stepper::ALL.iter().all(|&stepper| step((stepper, 0.5)) == usual));
        assert_at_most("the error", (step((Stepper::SspRk104, 3.0)) / usual - 6.0).abs(), 1e-14);
    });
}

#[test]
fn only_the_ten_stage_stepper_accepts_six_times_the_cfl_number() {
    for (stepper, most) in
        [(Stepper::SspRk22, 1.0), (Stepper::SspRk33, 1.0), (Stepper::SspRk104, 6.0)]
    {
        let check = |cfl: f64| changed(&usual(1), |c| (c.stepper, c.cfl) = (stepper, cfl)).check();
        check(most).unwrap();
        assert_refused(check(most.next_up()), ErrorKind::BadConfig, "config.cfl");
    }
}

/// A step built from `rhs` as Shu and Osher (1988) and Ketcheson (2008) write their methods.
fn step_by_hand(start: &Simulation, dt: f64) -> Simulation {
    let mix = |terms: &[(f64, &Simulation)]| {
        let mut sum = start.clone();
        for (index, value) in sum.data.iter_mut().enumerate() {
            *value = terms.iter().map(|(weight, term)| weight * term.data[index]).sum();
        }
        sum
    };
    let euler = |u: &Simulation, dt| mix(&[(1.0, u), (dt, &u.clone().rhs(dt).unwrap())]);
    let five_sixths = |u: &Simulation| (0..5).fold(u.clone(), |u, _| euler(&u, dt / 6.0));
    match start.config.stepper {
        Stepper::SspRk22 => mix(&[(0.5, start), (0.5, &euler(&euler(start, dt), dt))]),
        Stepper::SspRk33 => {
            let half = mix(&[(0.75, start), (0.25, &euler(&euler(start, dt), dt))]);
            mix(&[(1.0 / 3.0, start), (2.0 / 3.0, &euler(&half, dt))])
        }
        _ => {
            let first = five_sixths(start);
            let second = five_sixths(&mix(&[(0.6, start), (0.4, &first)]));
            mix(&[(0.04, start), (0.36, &first), (0.6, &second)])
        }
    }
}

#[test]
fn a_step_is_the_published_method_with_the_limiter_set_for_its_euler_steps() {
    for_each(pairwise(), |config, rng| {
        let flows = (0..100).map(|_| Spread { decades: 2.0, mach: 5.0 }.flow(&config, rng));
        let mut runs = flows.map(|start| {
            let mut end = start.clone();
            (march(&mut end, 1), start, end)
        });
        let (report, start, end) = runs.find(|(report, ..)| report.flux_limited > 0).unwrap();
        let difference = distance(&step_by_hand(&start, report.dt), &end);
        assert_at_most("the relative difference", difference / largest(start.data), 1e-11);
    });
}

#[test]
fn callbacks_are_given_the_times_that_stage_time_tells_the_host() {
    for &stepper in Stepper::ALL {
        let mut config = changed(&on_grid(&usual(1), &[4]), |config| config.stepper = stepper);
        config.boundary[0] = [Boundary::Callback, Boundary::Outflow];
        let (mut sides, mut sources, mut halos) = (Vec::new(), Vec::new(), Vec::new());
        let mut boundary = |strip: BoundaryStrip<'_>| note(&mut sides, strip.t);
        let mut source = |strip: SourceStrip<'_>| note(&mut sources, strip.t);
        let mut halo = |_: &mut aweno_core::ViewMut<'_>, t| note(&mut halos, t);
        let (mut flow, mut memory) = (flow_of(&config, |_| wave(&config, 0.0)), Vec::new());
        let mut solver = solver_in(&mut memory, &config);
        solver.on_boundary(&mut boundary);
        solver.on_source(&mut source);
        solver.on_halo(&mut halo);
        solver.step(&mut view_mut(&mut flow), 3.0, 0.01).unwrap();
        let told: Vec<f64> =
            (0..).map_while(|stage| stepper.stage_time(3.0, 0.01, stage)).collect();
        assert_eq!(told.len(), stepper.stages());
        assert_eq!([&sides, &sources, &halos], [&told; 3]);
    }
}

#[test]
fn advance_asks_for_ghost_cells_once_a_stage() {
    let mut config = on_grid(&usual(1), &[4]);
    config.boundary[0] = [Boundary::Callback, Boundary::Outflow];
    let (mut sides, mut halos) = (Vec::new(), Vec::new());
    let mut boundary = |strip: BoundaryStrip<'_>| note(&mut sides, strip.t);
    let mut halo = |_: &mut aweno_core::ViewMut<'_>, t| note(&mut halos, t);
    let (mut flow, mut memory) = (flow_of(&config, |_| wave(&config, 0.0)), Vec::new());
    let mut solver = solver_in(&mut memory, &config);
    solver.on_boundary(&mut boundary);
    solver.on_halo(&mut halo);
    solver.advance(&mut view_mut(&mut flow), &mut 0.0, 0.01).unwrap();
    assert_eq!([sides, halos], [[0.0, 0.01, 0.005]; 2]);
}

fn note(times: &mut Vec<f64>, t: f64) -> Result<(), i32> {
    times.push(t);
    Ok(())
}
