//! Grids that are sound but hard: long thin cells, jumps in spacing, and very few cells.

use std::array;
use std::f64::consts::TAU;

use aweno_core::{Boundary, Config, ErrorKind, Grid, Points, Symmetry};
use aweno_tests::{Mesh, Point, Primitive, Simulation};
use fastrand::Rng;

use super::blocks::check_blocks;
use super::kinds::*;
use super::physics::{assert_keeps_all_but_momentum, survive};
use crate::support::*;

/// The mean error in density after a wave has gone a share of its length, at u = 100 and p = 1, on 64
/// cells along x. The flux limiter must never act.
fn error_of_a_fast_wave(config: &Config, mesh: Option<Mesh>, share: f64) -> f64 {
    let density = |x: f64| 1.0 + 0.2 * (TAU * x).sin();
    let state = |[x, ..]: Point| Primitive::new(density(x), 100.0, 1.0);
    let mut flow = Simulation::mapped(config.clone(), mesh, state).unwrap();
    assert_eq!(flow.advance(share / 100.0).unwrap().flux_limited, 0, "on {:?}", config.grid);
    let errors = flow.states().map(|([x, ..], state)| (state.rho - density(x - share)).abs());
    errors.sum::<f64>() / flow.cells().count() as f64
}

fn wave_grid(scheme: &Config, cells: &[usize]) -> Config {
    changed(&on_grid(scheme, cells), |config| config.spacing = [1.0 / 64.0, 0.01 / 64.0, 1.0])
}

#[test]
fn long_thin_cells_lose_no_accuracy() {
    for_each([usual(1)], |scheme, _| {
        let in_1d = error_of_a_fast_wave(&wave_grid(&scheme, &[64]), None, 1.0);
        for grid in [Grid::Uniform, Grid::Stretched, Grid::Curvilinear] {
            let config = changed(&wave_grid(&scheme, &[64, 1]), |config| config.grid = grid);
            let mesh = (grid != Grid::Uniform).then(|| equal_cells(&config));
            assert_at_most("the error", error_of_a_fast_wave(&config, mesh, 1.0), in_1d);
        }
    });
}

/// The cells at the wall are 500 times as long as they are wide, and each row is 1.5 times the last.
#[test]
fn a_boundary_layers_grid_loses_no_accuracy() {
    for_each([usual(1)], |scheme, _| {
        let in_1d = error_of_a_fast_wave(&wave_grid(&scheme, &[64]), None, 0.1);
        for grid in [Grid::Stretched, Grid::Curvilinear] {
            let mut config = wave_grid(&scheme, &[64, 12]);
            (config.grid, config.boundary[1]) = (grid, [Boundary::Wall, Boundary::Outflow]);
            let layer = |[a, b, _]: Point| [a, (1.5_f64.powf(12.0 * b) - 1.0) / 16_000.0, 0.0];
            let mesh = Mesh::new(&config, Points::Vertices, 0, layer).ok();
            assert_at_most("the error", error_of_a_fast_wave(&config, mesh, 0.1), in_1d);
        }
    });
}

/// The spacing along each axis is `jump` times smaller in its middle third. A curvilinear grid is
/// sheared too.
fn with_jumps(config: &Config, jump: f64, points: Points, ghosts: usize) -> Option<Mesh> {
    let place = |at: Point| {
        let [x, y, z] = array::from_fn(|axis| {
            let (cells, third) = (config.cells[axis] as f64, (config.cells[axis] / 3) as f64);
            let fine = (at[axis] * cells - third).clamp(0.0, third);
            (at[axis] * cells - fine + fine / jump) / cells
        });
        if config.grid == Grid::Curvilinear { [x + 0.3 * y, y + 0.2 * x, z] } else { [x, y, z] }
    };
    Mesh::new(config, points, ghosts, place).ok()
}

fn for_each_jump(schemes: impl Schemes, check: impl Fn(&Config, f64, &mut Rng)) {
    for_each(schemes, |scheme, rng| {
        for &grid in &[Grid::Stretched, Grid::Curvilinear][..scheme.dims.min(2)] {
            let config =
                changed(&scheme, |it| (it.grid, it.boundary) = (grid, [[Boundary::Wall; 2]; 3]));
            [20.0, 100.0, 1000.0].into_iter().for_each(|jump| check(&config, jump, rng));
        }
    });
}

#[test]
fn a_jump_in_spacing_keeps_a_stream_uniform_and_a_violent_flow_positive() {
    let schemes = pairwise().filter(|config| config.dims < 3).chain([usual(3)]);
    for_each_jump(schemes, |config, jump, rng| {
        let mesh = with_jumps(config, jump, [Points::Vertices, Points::Centres][rng.usize(..2)], 0);
        let open = changed(config, |config| config.boundary = [[Boundary::Outflow; 2]; 3]);
        let uniform = on_mesh(&stream(&open, [0.5, -0.3, 0.2]), mesh.clone());
        assert_at_most("a stream's change", distance(&uniform, &marched(&uniform, 2)), 1e-12);
        let start = on_mesh(&EXTREME.flow(config, rng), mesh);
        assert_keeps_all_but_momentum(&start, &survive(&start, 5));
    });
}

#[test]
fn blocks_give_the_serial_bits_where_whole_planes_jump() {
    for_each_jump(pairwise().filter(|config| config.dims < 3), |config, jump, rng| {
        let config = for_extremes(&opened(config, ROUGH, rng));
        let mesh =
            with_jumps(&config, jump, Points::Vertices, config.ghost_points(Points::Vertices));
        check_blocks(&ROUGH.flow(&config, rng), mesh, rng);
    });
}

/// An unstable jump would amplify it.
#[test]
fn a_weak_sound_wave_does_not_grow_at_a_jump_in_spacing() {
    let schemes =
        ORDERS.into_iter().map(|order| changed(&on_grid(&usual(1), &[18]), |it| it.order = order));
    for_each_jump(schemes, |config, jump, _| {
        let grid =
            on_mesh(&stream(config, [0.0; 3]), with_jumps(config, jump, Points::Vertices, 0));
        let pulse = |[x, ..]: Point| Primitive::new(1.0, 1e-6 * (1.5 * TAU * x).sin().powi(2), 1.0);
        let end = marched(&refilled(&grid, |at| conserved(config, pulse(at), |_| 0.0)), 3000);
        let speed = largest(end.states().map(|(_, state)| state.velocity[0].abs()));
        assert_at_most(&format!("the speed, at a jump of {jump}"), speed, 1.1e-6);
    });
}

/// In a sphere, it can grow if each cell is twice as wide as the last.
#[test]
fn a_weak_sound_wave_does_not_grow_at_an_axis_whose_cells_widen_by_half() {
    let schemes =
        ORDERS.into_iter().map(|order| changed(&on_grid(&usual(1), &[12]), |it| it.order = order));
    for_each_kind(&[Kind::StretchedCylinder, Kind::StretchedSphere], schemes, |_, config, _| {
        let widening = |at: Point| at.map(|a| (1.5_f64.powf(12.0 * a) - 1.0) / 128.0);
        let mesh = Mesh::new(&config, Points::Vertices, 0, widening).ok();
        let pulse = |[r, ..]: Point| Primitive::new(1.0, 0.0, 1.0 + 1e-9 * (-8.0 * r * r).exp());
        let start = Simulation::mapped(config, mesh, pulse).unwrap();
        assert_at_most("the change", distance(&start, &marched(&start, 1000)), 1e-8);
    });
}

/// A small grid of any kind, whose sides need not suit it.
fn odd_config(rng: &mut Rng) -> Config {
    let cells = Vec::from_iter((0..[1, 2, 2, 2, 2, 3][rng.usize(..6)]).map(|_| rng.usize(1..=3)));
    let mut config = on_grid(&usual(1), &cells);
    config.order = ORDERS[rng.usize(..if config.dims == 3 { 2 } else { 5 })];
    config.grid = if config.dims > 1 && rng.bool() { Grid::Curvilinear } else { Grid::Stretched };
    for sides in &mut config.boundary {
        let side = |_| if rng.bool() { Boundary::Wall } else { Boundary::Outflow };
        *sides = [0, 1].map(side);
        *sides = if rng.usize(..4) == 0 { [Boundary::Periodic; 2] } else { *sides };
    }
    if config.dims < 3 && rng.bool() {
        let is_sphere = config.dims == 1 && rng.bool();
        config.symmetry = if is_sphere { Symmetry::Spherical } else { Symmetry::Cylindrical };
        config.radial_axis = rng.usize(..config.dims);
        let low = if rng.bool() { Boundary::Axis } else { Boundary::Wall };
        config.boundary[config.radial_axis] = [low, Boundary::Wall];
    }
    config
}

#[test]
fn odd_points_on_tiny_grids_are_refused_or_solved() {
    const ODD: [f64; 10] =
        [0.0, -1.0, 0.5, 1e-300, 1e-30, 1e6, 1e30, 1e300, f64::INFINITY, f64::NAN];
    for_each([usual(1)], |scheme, rng| {
        let mut solved = 0;
        for _ in 0..600 {
            let config = changed(&odd_config(rng), |config| config.backend = scheme.backend);
            let points = [Points::Vertices, Points::Centres][rng.usize(..2)];
            let has_axis = config.boundary[config.radial_axis][0] == Boundary::Axis;
            let (scale, start) = (
                [1.0, 1.0, 1e-30, 1e30][rng.usize(..4)],
                if has_axis { 0.0 } else { between(rng, 0.0, 2.0) },
            );
            let place = |at: Point| at.map(|x| scale * (start + x));
            let mut mesh = Mesh::new(&config, points, rng.usize(..3), place).unwrap();
            for _ in 0..rng.usize(..3) {
                let place = rng.usize(..mesh.data.len());
                let nearby = mesh.data[place] + scale * between(rng, -0.3, 0.3);
                mesh.data[place] = if rng.bool() { nearby } else { ODD[rng.usize(..ODD.len())] };
            }
            let name = format!(
                "{:?}, order {}, {:?} about {}, {:?}, {mesh:?}",
                config.grid, config.order, config.symmetry, config.radial_axis, config.boundary
            );
            match Simulation::mapped(config, Some(mesh), |_| Primitive::new(1.0, 0.0, 1.0)) {
                Err(error) => assert_eq!(error.kind(), ErrorKind::BadGrid, "{error}: {name}"),
                Ok(start) => {
                    let mut volumes = start.cells().map(|cell| start.volume(cell));
                    assert!(volumes.all(|volume| volume > 0.0 && volume.is_finite()), "{name}");
                    let mut end = start.clone();
                    end.step(time_step(&start), 2)
                        .unwrap_or_else(|error| panic!("{error}: {name}"));
                    assert_at_most(&format!("the change on {name}"), distance(&start, &end), 1e-12);
                    solved += 1;
                }
            }
        }
        assert!((100..500).contains(&solved), "{solved} were solved");
    });
}
