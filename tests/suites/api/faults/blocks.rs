//! Blocks at a callback side, and blocks that carry a tracer.

use aweno_core::{Boundary, BoundaryStrip, Config, Result, Shape, ViewMut};
use aweno_tests::Simulation;

use crate::support::*;

/// One part of a flow along x, whose other sides face the rest.
fn part(flow: &Simulation, first: usize, cells: usize) -> (Config, Shape) {
    let mut config = changed(&flow.config, |config| config.cells[0] = cells);
    for (side, joined) in [first > 0, first + cells < flow.config.cells[0]].into_iter().enumerate()
    {
        if joined {
            config.boundary[0][side] = Boundary::Host;
        }
    }
    let shape = flow.shape.block([first, 0, 0], config.cells).unwrap();
    (config, shape)
}

/// The first stage of one part. The callback makes each ghost cell twice its image.
fn first_stage(
    flow: &Simulation,
    (config, shape): &(Config, Shape),
    dt: f64,
) -> Result<Simulation> {
    let mut double = |mut strip: BoundaryStrip<'_>| {
        for (_, ghost, inside) in strip.cells() {
            ghost.iter_mut().zip(inside).for_each(|(ghost, inside)| *ghost = 2.0 * inside);
        }
        Ok(())
    };
    let (mut flow, mut memory) = (flow.clone(), Vec::new());
    let mut solver = solver_in(&mut memory, config);
    solver.on_boundary(&mut double);
    solver.stage(&mut ViewMut::new(&mut flow.data, *shape)?, 0.0, dt, 0)?;
    Ok(flow)
}

#[test]
fn a_thin_block_at_a_callback_side_has_the_serial_bits() {
    for_each(pairwise(), |config, rng| {
        let mut config = on_grid(&config, &[14, 3, 2][..config.dims]);
        config.boundary[0] = [Boundary::Callback; 2];
        let flow = flow_of(&config, |_| MILD.cell(&config, rng));
        let serial = first_stage(&flow, &part(&flow, 0, 14), 1e-3).unwrap();
        for (first, cells) in (1..=config.ghosts()).flat_map(|n| [(0, n), (14 - n, n)]) {
            let block = first_stage(&flow, &part(&flow, first, cells), 1e-3).unwrap();
            for at in flow.cells().filter(|at| (first..first + cells).contains(&at[0])) {
                assert_eq!(bits(&block.conserved(at)), bits(&serial.conserved(at)), "{at:?}");
            }
        }
    });
}

#[test]
fn with_a_tracer_in_one_block_the_same_stages_fail() {
    let mut failures = 0;
    for (number, mut config) in pairwise().enumerate() {
        config = on_grid(&config, &[32, 2, 1][..config.dims]);
        (config.scalars, config.boundary[0]) = (1, [Boundary::Wall; 2]);
        config.spacing[0] /= 100.0;
        let rng = &mut fastrand::Rng::with_seed(number as u64);
        for _ in 0..30 {
            let mut flow = ROUGH.flow(&config, rng);
            let tracer = config.variables() - 1;
            flow.data[tracer] = 2.0 * flow.data[0];
            let dt = between(rng, 1.0, 3.0) * time_step(&flow) * stride(config.stepper)
                / config.cfl
                / 2.0;
            let serial = first_stage(&flow, &part(&flow, 0, 32), dt).err();
            let blocks = [0, 16].map(|first| first_stage(&flow, &part(&flow, first, 16), dt));
            assert_eq!(serial.is_some(), blocks.iter().any(Result::is_err), "{serial:?}");
            failures += usize::from(serial.is_some_and(|e| e.to_string().contains("fraction")));
        }
    }
    assert!(failures > 0, "no stage took a fraction out of bounds");
}
