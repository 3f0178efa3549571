//! Positivity, symmetry and the serial bits, with open sides and gravity.

use aweno_core::Boundary::{Host, Outflow, Outlet, Wall};
use aweno_core::{Flags, View};
use aweno_tests::Gas;
use fastrand::Rng;

use super::*;

/// A flow under gravity, between sides of random kinds.
fn random_flow(spread: Spread, config: &Config, rng: &mut Rng) -> Simulation {
    let mut config = config.clone();
    for n in 0..2 * config.dims {
        let cell = spread.cell(&config, rng);
        let Primitive { rho, p, .. } = Gas::of(&config).primitive(config.momenta(), &cell);
        config.gravity[n / 2] = between(rng, -3.0, 3.0);
        config.boundary[n / 2][n % 2] = match rng.usize(..5) {
            0 => Wall,
            1 => Outflow,
            2 => Outlet { pressure: p },
            3 => Boundary::inlet(p, (p + config.p_inf) / rho, &[], &[0.5, 1.0]),
            _ => Boundary::far_field(&cell),
        };
    }
    spread.flow(&config, rng)
}

#[test]
fn extreme_flows_stay_admissible_even_on_thin_grids() {
    for_each(pairwise(), |config, rng| {
        let cells = [rng.usize(1..12), rng.usize(1..5), rng.usize(1..4)];
        let config = on_grid(&for_extremes(&config), &cells[..config.dims]);
        for spread in [ROUGH, EXTREME] {
            let end = marched(&random_flow(spread, &config, rng), steps_like(&config, 10));
            assert_admissible(&end);
            assert_at_most("the fractions' excess", fraction_excess(&end), 1e-12);
        }
    });
}

#[test]
fn a_mirrored_flow_stays_mirrored() {
    for_each(pairwise(), |config, rng| {
        let flow = random_flow(ROUGH, &config, rng);
        let axis = rng.usize(..config.dims);
        let image = mirrored(&marched(&mirrored(&flow, axis), 2), axis);
        assert_same_values("in a mirror", &image, &marched(&flow, 2));
    });
}

/// The first cell, the configuration and the shape of each half of a flow along an axis.
fn halves(flow: &Simulation, axis: usize) -> [([usize; 3], Config, Shape); 2] {
    [0, 1].map(|half| {
        let (mut config, mut first) = (flow.config.clone(), [0; 3]);
        config.cells[axis] /= 2;
        (first[axis], config.boundary[axis][1 - half]) = (half * config.cells[axis], Host);
        let shape = flow.shape.block(first, config.cells).unwrap();
        (first, config, shape)
    })
}

#[test]
fn the_thinnest_blocks_give_the_serial_bits() {
    for_each(pairwise(), |config, rng| {
        let (axis, mut cells) = (rng.usize(..config.dims), [5, 4, 3]);
        cells[axis] = 2 * config.ghosts();
        let mut config = on_grid(&config, &cells[..config.dims]);
        let holds = rng.bool();
        config.flags |=
            Flags::GRAVITY_FIELD | if holds { Flags::EQUILIBRIUM } else { Flags::empty() };
        let mut serial = random_flow(if holds { MILD } else { ROUGH }, &config, rng);
        if holds {
            // A random open side would jump from the equilibrium, which is then refused.
            serial.config.boundary = [[Wall, Outflow]; 3];
        }
        let mut rest = flow_of(&config, |at| wave(&config, 0.01 * at.iter().sum::<usize>() as f64));
        let prepare = |solver: &mut Solver<'_>, first: [usize; 3], rest: &View<'_>| {
            set_gravity(solver, |at| [0, 1, 2].map(|a| ((at[a] + first[a]) as f64).sin()))?;
            if holds { solver.set_equilibrium(rest, 0.0) } else { Ok(()) }
        };
        let (mut split, mut memories) = (serial.clone(), [Vec::new(), Vec::new()]);
        let mut blocks: Vec<_> = (halves(&split, axis).into_iter().zip(&mut memories))
            .map(|((first, config, shape), memory)| (first, solver_in(memory, &config), shape))
            .collect();
        let whole = serial.with_solver(|solver, u, _| {
            prepare(solver, [0; 3], &rest.view()?)?;
            let dt = solver.time_step(u, 0.0)?;
            solver.step(u, 0.0, dt / 4.0).map(|()| dt)
        });
        let dt = whole.unwrap();
        let mut least = f64::INFINITY;
        for (first, solver, shape) in &mut blocks {
            prepare(solver, *first, &ViewMut::new(&mut rest.data, *shape).unwrap()).unwrap();
            let u = ViewMut::new(&mut split.data, *shape).unwrap();
            least = least.min(solver.time_step(&u, 0.0).unwrap());
        }
        assert_eq!(least, dt);
        for stage in 0..config.stepper.stages() {
            for (_, solver, shape) in &mut blocks {
                let u = ViewMut::new(&mut split.data, *shape).unwrap();
                solver.stage_read(&u, 0.0, dt / 4.0, stage).unwrap();
            }
            for (_, solver, shape) in &mut blocks {
                solver.stage_update(&mut ViewMut::new(&mut split.data, *shape).unwrap()).unwrap();
            }
        }
        assert_same_bits("in blocks", &split, &serial);
    });
}
