//! A grid split into blocks, whose ghost cells the host fills, gives the serial run's bits.

use aweno_core::{Boundary, Config, ErrorKind, Result, Shape, Solver, ViewMut};
use aweno_tests::Simulation;
use fastrand::Rng;

use crate::support::*;

/// Cuts each axis at a random place, which may leave a block thinner than the stencil.
pub fn split(flow: &Simulation, rng: &mut Rng) -> Vec<(Config, Shape)> {
    let mut blocks = vec![(flow.config.clone(), flow.shape)];
    for axis in 0..flow.config.dims {
        let cells = flow.config.cells[axis];
        let cut = rng.usize(1..cells);
        let part = |(config, shape): &(Config, Shape), side: usize| {
            let (mut config, mut first) = (config.clone(), [0; 3]);
            (first[axis], config.cells[axis]) = [(0, cut), (cut, cells - cut)][side];
            if config.boundary[axis][side] == Boundary::Periodic {
                config.boundary[axis][side] = Boundary::Host;
            }
            config.boundary[axis][1 - side] = Boundary::Host;
            let shape = shape.block(first, config.cells).unwrap();
            (config, shape)
        };
        blocks = blocks.iter().flat_map(|block| [part(block, 0), part(block, 1)]).collect();
    }
    blocks
}

/// Solvers on the blocks of one array. The end of each loop over them stands for a barrier.
struct Team<'a> {
    flow: Simulation,
    blocks: Vec<(Solver<'a>, Shape)>,
}

impl Team<'_> {
    /// Calls every block, even after one has failed, and returns the first error.
    fn each<T>(
        &mut self,
        call: impl Fn(&mut Solver<'_>, &mut ViewMut<'_>) -> Result<T>,
    ) -> Result<Vec<T>> {
        let results: Vec<_> = (self.blocks.iter_mut())
            .map(|(solver, shape)| call(solver, &mut ViewMut::new(&mut self.flow.data, *shape)?))
            .collect();
        results.into_iter().collect()
    }

    fn exchange(&mut self) {
        fill_ghosts(&self.flow.config.clone(), &mut view_mut(&mut self.flow));
    }

    fn try_step(&mut self, t: f64, dt: f64) -> Result<()> {
        (0..self.flow.config.stepper.stages()).try_for_each(|stage| {
            self.exchange();
            self.each(|solver, u| solver.stage_read(u, t, dt, stage))?;
            self.each(|solver, u| solver.stage_update(u)).map(drop)
        })
    }

    /// One step as `advance` takes it. Returns the number of retries.
    fn step(&mut self) -> u64 {
        let (t, mut retries) = (self.flow.t, 0);
        self.exchange();
        let steps = self.each(|solver, u| solver.time_step(u, t)).unwrap();
        let mut dt = steps.into_iter().fold(f64::INFINITY, f64::min);
        while let Err(error) = self.try_step(t, dt) {
            assert_eq!(error.kind(), ErrorKind::StepFailed, "{error}");
            self.each(|solver, u| solver.undo(u)).unwrap();
            (dt, retries) = (dt / 2.0, retries + 1);
        }
        self.flow.t += dt;
        retries
    }
}

/// Compares blocks with a serial run, and returns the number of retries.
fn check_blocks(config: &Config, rng: &mut Rng, steps: u64) -> u64 {
    let mut serial = ROUGH.bounded_flow(config, rng);
    let flow = padded(&serial, config.ghosts());
    let (parts, mut memories) = (split(&flow, rng), vec![Vec::new(); 8]);
    let blocks = (parts.iter().zip(&mut memories))
        .map(|((config, shape), memory)| (solver_in(memory, config), *shape))
        .collect();
    let mut team = Team { flow, blocks };
    let retries = (0..steps).map(|_| team.step()).sum();
    assert_eq!(retries, march(&mut serial, steps).retries);
    assert_same_values("in blocks", &team.flow, &serial);
    assert_eq!(team.flow.t, serial.t);
    retries
}

#[test]
fn blocks_give_the_serial_bits() {
    let large = on_large_grids().filter(|config| config.dims < 3);
    for_each(bitwise_schemes().chain(large), |config, rng| {
        check_blocks(&config, rng, 1);
    });
}

#[test]
fn a_step_that_fails_on_one_block_is_undone_and_retried_on_all() {
    for_each(pairwise(), |config, rng| {
        let mut config = on_grid(&config, &[8, 3, 2][..config.dims]);
        // With one axis far finer than the others, the largest CFL number makes steps fail.
        (config.cfl, config.spacing[0]) = (stride(config.stepper), 0.001);
        // Some schemes still fail on only one flow in hundreds.
        assert!((0..5000).any(|_| check_blocks(&config, rng, 3) > 0), "no step failed");
    });
}

#[test]
fn stages_and_the_halo_callback_give_the_bits_of_built_in_boundaries() {
    for_each(bitwise_schemes(), |config, rng| {
        let config = on_grid(&config, &[9, 4, 3][..config.dims]);
        let start = ROUGH.bounded_flow(&config, rng);
        let (mut end, host) = (start.clone(), padded(&start, config.ghosts()));
        let dt = march(&mut end, 1).dt;
        let config = changed(&config, |config| config.boundary = [[Boundary::Host; 2]; 3]);
        let mut memory = Vec::new();
        let mut solver = solver_in(&mut memory, &config);

        let mut staged = host.clone();
        for stage in 0..config.stepper.stages() {
            fill_ghosts(&start.config, &mut view_mut(&mut staged));
            solver.stage(&mut view_mut(&mut staged), 0.0, dt, stage).unwrap();
        }
        assert_same_values("by stages", &staged, &end);
        solver.undo(&mut view_mut(&mut staged)).unwrap();
        assert_same_bits("undone", &staged, &start);

        let mut exchange = |u: &mut ViewMut<'_>, _| {
            fill_ghosts(&start.config, u);
            Ok(())
        };
        solver.on_halo(&mut exchange);
        solver.step(&mut view_mut(&mut staged), 0.0, dt).unwrap();
        assert_same_values("by the callback", &staged, &end);
    });
}
