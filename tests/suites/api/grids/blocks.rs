//! Blocks that are given their ghost points have the serial run's bits.

use aweno_core::{Boundary, Config, Grid, Points, ViewMut};
use aweno_tests::{Mesh, Simulation};
use fastrand::Rng;

use super::kinds::{Kind::*, *};
use crate::support::*;

/// The ends of the blocks along an axis: two random cuts, so that a block may be one cell thick. Only
/// the library can fill the ghost cells of a curved wall, or of one under a swirl, so the stencil must
/// not reach one from another block.
fn cuts(config: &Config, axis: usize, rng: &mut Rng) -> Vec<usize> {
    let cells = config.cells[axis];
    let is_own = |side| match side {
        Boundary::Wall if config.grid == Grid::Curvilinear => true,
        Boundary::Wall | Boundary::Outflow => has_swirl(config),
        _ => false,
    };
    let [low, high] = config.boundary[axis].map(|it| if is_own(it) { config.ghosts() } else { 1 });
    let mut ends = vec![0, cells];
    if low + high <= cells {
        let count = if config.dims == 3 { 1 } else { 2 };
        ends.extend((0..count).map(|_| rng.usize(low..=cells - high)));
    }
    ends.sort_unstable();
    ends.dedup();
    ends
}

/// Each block's first cell, and its configuration.
fn split(whole: &Config, rng: &mut Rng) -> Vec<([usize; 3], Config)> {
    let mut blocks = vec![([0; 3], whole.clone())];
    for axis in 0..whole.dims {
        let ends = cuts(whole, axis, rng);
        let part = |(mut first, mut config): ([usize; 3], Config), span: &[usize]| {
            (first[axis], config.cells[axis]) = (span[0], span[1] - span[0]);
            config.origin[axis] = span[0] as f64 * whole.spacing[axis];
            for (side, boundary) in config.boundary[axis].iter_mut().enumerate() {
                if span[side] != side * whole.cells[axis] || *boundary == Boundary::Periodic {
                    *boundary = Boundary::Host;
                }
            }
            (first, config)
        };
        let parts =
            |block: ([usize; 3], Config)| ends.windows(2).map(move |it| part(block.clone(), it));
        blocks = blocks.into_iter().flat_map(parts).collect();
    }
    blocks
}

/// A block's points. The rest of the array are its ghost points.
fn part_of(mesh: &Mesh, first: [usize; 3], config: &Config) -> Mesh {
    let mut count = config.cells;
    count[..config.dims]
        .iter_mut()
        .for_each(|it| *it += usize::from(mesh.points == Points::Vertices));
    Mesh { shape: mesh.shape.block(first, count).unwrap(), ..mesh.clone() }
}

/// Compares the time step, and then the step that the serial run took.
pub fn check_blocks(start: &Simulation, mesh: Option<Mesh>, rng: &mut Rng) {
    let (config, mut host) = (&start.config, padded(start, start.config.ghosts()));
    let mut serial = start.clone();
    serial.mesh = mesh;
    let (allowed, dt) = (time_step(&serial), march(&mut serial, 1).dt);

    let (parts, mut memories) = (split(config, rng), vec![Vec::new(); 9]);
    let mut blocks = Vec::new();
    for ((first, config), memory) in parts.iter().zip(&mut memories) {
        let mut solver = solver_in(memory, config);
        serial.mesh.iter().for_each(|it| part_of(it, *first, config).give_to(&mut solver).unwrap());
        blocks.push((solver, host.shape.block(*first, config.cells).unwrap()));
    }
    let mut least = f64::INFINITY;
    for stage in 0..config.stepper.stages() {
        fill_ghosts(config, &mut view_mut(&mut host));
        for (solver, shape) in &mut blocks {
            let u = ViewMut::new(&mut host.data, *shape).unwrap();
            if stage == 0 {
                least = least.min(solver.time_step(&u, 0.0).unwrap());
            }
            solver.stage_read(&u, 0.0, dt, stage).unwrap();
        }
        for (solver, shape) in &mut blocks {
            solver.stage_update(&mut ViewMut::new(&mut host.data, *shape).unwrap()).unwrap();
        }
    }
    let firsts = Vec::from_iter(parts.iter().map(|part| part.0));
    assert_eq!(least, allowed, "the time step, in blocks from {firsts:?}");
    assert_same_values(&format!("in blocks from {firsts:?}"), &host, &serial);
}

fn check_with_ghost_points(kind: Kind, config: Config, rng: &mut Rng) {
    let config = for_extremes(&opened(&config, ROUGH, rng));
    let points = [Points::Vertices, Points::Centres][rng.usize(..2)];
    let mesh = kind.mesh(&config, points, config.ghost_points(points));
    check_blocks(&ROUGH.flow(&config, rng), mesh, rng);
}

#[test]
fn blocks_of_any_thickness_give_the_serial_bits() {
    for_each_kind(&KINDS, grid_schemes(), check_with_ghost_points);
}

#[test]
fn blocks_of_a_grid_wider_than_a_tile_give_the_serial_bits() {
    let grids = [&[1571][..], &[1043, 7], &[9, 301], &[263, 3, 2], &[3, 301, 3]];
    let schemes =
        grids.into_iter().map(|cells| on_grid(&changed(&usual(1), |it| it.scalars = 1), cells));
    for_each_kind(&[Stretched, Wavy, Cylinder, Nozzle], schemes, check_with_ghost_points);
}

#[test]
fn blocks_may_leave_the_points_beyond_a_curvilinear_grid_to_the_library() {
    for_each_kind(&[Wavy], grid_schemes(), |kind, mut config, rng| {
        config.boundary[0] = [Boundary::Wall; 2];
        let config = for_extremes(&opened(&config, ROUGH, rng));
        check_blocks(&ROUGH.flow(&config, rng), kind.mesh(&config, Points::Vertices, 0), rng);
    });
}
