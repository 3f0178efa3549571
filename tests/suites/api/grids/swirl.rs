//! Flow round an axis. Its angular momentum is among the totals of [`physics`](super::physics).

use aweno_core::{Boundary, BoundaryStrip, Config, Grid, Points, Riemann, Symmetry, Weights};
use aweno_tests::{Mesh, Point, Primitive, Simulation};

use super::kinds::{Kind::*, *};
use super::physics::assert_keeps_all_but_momentum;
use crate::support::*;

fn swirling(cells: &[usize]) -> Config {
    let mut config = on_grid(&usual(1), cells);
    (config.momenta, config.spacing) = (3, config.cells.map(|cells| 1.0 / cells as f64));
    config
}

/// An isothermal gas that turns as a rigid body, at Mach 0.85 where the radius is 1.
fn rigid(radius: f64) -> Primitive {
    let rho = (0.5 * radius * radius).exp();
    Primitive { rho, velocity: [0.0, 0.0, radius], p: rho }
}

fn started(kind: Kind, config: &Config, state: impl Fn(f64) -> Primitive) -> Simulation {
    let mesh = kind.mesh(config, Points::Vertices, 0);
    Simulation::mapped(config.clone(), mesh, |x| state(x[config.radial_axis])).unwrap()
}

#[test]
fn a_rigid_rotation_between_walls_stays_as_it_is() {
    for (kind, dims) in
        [(Cylinder, 1), (Cylinder, 2), (StretchedCylinder, 2), (Nozzle, 2), (Shell, 2)]
    {
        let [coarse, fine] = [16, 32].map(|cells| {
            let start = started(kind, &kind.closed(&swirling(&[cells; 2][..dims])), rigid);
            let mut end = start.clone();
            end.advance(1.0).unwrap();
            distance(&start, &end) / magnitude(&start.data)
        });
        // The walls' ghost cells are exact for it only on a uniform grid.
        let bound: f64 = if kind == Cylinder { 1e-8 } else { 1e-3 };
        assert_at_most(&format!("{kind:?}: the change"), fine, bound.min(0.5 * coarse));
    }
}

/// Gas that turns as a rigid body while it expands in proportion to the radius, at a uniform density.
/// Its radii grow as `a(t)`. With gamma 2, `a'' = 2 / a^3`, half from the swirl and half from the
/// pressure.
fn expanding(radius: f64, t: f64) -> Primitive {
    let square = 1.0 + 2.0 * t * t;
    let rho = 1.0 / square;
    let velocity = [2.0 * t, 0.0, 1.0].map(|rate| rate * radius / square);
    Primitive { rho, velocity, p: rho * rho * (4.0 - 0.5 * radius * radius / square) }
}

/// Its mean error at a radius from `inner` on, with exact ghost cells beyond all sides but an axis.
fn expansion_error(cells: &[usize], grid: Grid, inner: f64, riemann: Riemann) -> f64 {
    let mut config = swirling(cells);
    (config.grid, config.symmetry, config.origin[0]) = (grid, Symmetry::Cylindrical, inner);
    (config.gamma, config.weights, config.riemann) = (2.0, Weights::Z, riemann);
    config.boundary = [[Boundary::Callback; 2]; 3];
    if inner == 0.0 {
        config.boundary[0][0] = Boundary::Axis;
    }
    // The error in time then falls at fifth order too.
    config.cfl = 0.2 * (8.0 / cells[0] as f64).powf(2.0 / 3.0);
    let map = |[a, b, _]: Point| match grid {
        Grid::Uniform => [inner + a, b, 0.0],
        Grid::Stretched => [inner + a + 0.2 * a.powi(3), b, 0.0],
        _ => [(inner + a) * (1.0 + 0.1 * (3.0 * b).sin()), b + 0.1 * a * a, 0.0],
    };
    let exact = |x: Point, t| conserved(&config, expanding(x[0], t), |_| 0.0);
    let mut fill = |mut strip: BoundaryStrip<'_>| {
        let t = strip.t;
        for (at, ghost, _) in strip.cells() {
            let shares = [0, 1, 2].map(|d| (at[d] as f64 + 0.5) / config.cells[d] as f64);
            ghost.copy_from_slice(&exact(map(shares), t));
        }
        Ok(())
    };
    let ghosts = config.ghost_points(Points::Centres);
    let mesh =
        Mesh::new(&config, Points::Centres, ghosts, map).ok().filter(|_| grid != Grid::Uniform);
    let mut flow = Simulation::mapped(config.clone(), mesh, |x| expanding(x[0], 0.0)).unwrap();
    let mut memory = Vec::new();
    let mut solver = solver_in(&mut memory, &config);
    solver.on_boundary(&mut fill);
    flow.mesh.iter().for_each(|mesh| mesh.give_to(&mut solver).unwrap());
    solver.advance(&mut view_mut(&mut flow), &mut 0.0, 0.3).unwrap();
    let error = |at| gap(&flow.conserved(at), &exact(flow.position(at), 0.3)) * flow.volume(at);
    flow.cells().map(error).sum::<f64>() / flow.cells().map(|at| flow.volume(at)).sum::<f64>()
}

#[test]
fn a_spinning_expansion_converges_at_fifth_order_and_at_third_with_an_axis() {
    for (inner, order) in [(0.5, 4.5), (0.0, 3.0)] {
        for riemann in [Riemann::Hll, Riemann::Hllc] {
            for (grid, dims) in [(Grid::Uniform, 1), (Grid::Stretched, 1), (Grid::Curvilinear, 2)] {
                let [coarse, fine] = [10, 20]
                    .map(|cells| expansion_error(&[cells; 2][..dims], grid, inner, riemann));
                let what = format!("{grid:?} from {inner}, {riemann:?}: the error");
                assert_at_most(&what, fine, (coarse / 2_f64.powf(order)).min(3e-6));
            }
        }
    }
}

/// A ring of gas from a radius of 1 to 2, whose swirl would bear a gravity of 1.
fn ring(p: f64, gravity: f64) -> Simulation {
    let mut config = changed(&swirling(&[32]), |it| it.symmetry = Symmetry::Cylindrical);
    (config.origin[0], config.boundary[0]) = (1.0, [Boundary::Wall; 2]);
    (config.gravity[0], config.riemann) = (gravity, Riemann::Hllc);
    started(Cylinder, &config, |r| Primitive { rho: 1.0, velocity: [0.0, 0.0, r.sqrt()], p })
}

/// Without its swirl, gas as cold would take its stages in a falling frame.
#[test]
fn a_cold_disc_keeps_its_orbits() {
    let (start, mut end) = (ring(0.01, -1.0), ring(0.01, -1.0));
    assert_eq!(end.advance(20.0).unwrap().retries, 0);
    assert_at_most("the change", distance(&start, &end), 1e-10);
}

#[test]
fn the_centrifugal_force_limits_the_step_as_gravity_does() {
    let expected = (0.5 * 0.5 / 32.0_f64).sqrt();
    assert_at_most("its error", (time_step(&ring(1e-6, 0.0)) / expected - 1.0).abs(), 1e-14);
}

/// It empties its core and piles up at the wall, far too steeply for the grid.
#[test]
fn a_hypersonic_vortex_takes_full_steps_and_keeps_its_totals() {
    for (core, mach) in [(0.1, 30.0), (0.1, 1000.0), (1.0, 100.0)] {
        let start = started(Cylinder, &Cylinder.closed(&swirling(&[100])), |r| {
            let velocity = [0.0, 0.0, (r / core).min(core / r)];
            Primitive { rho: 1.0, velocity, p: 1.0 / (1.4 * mach * mach) }
        });
        let mut end = start.clone();
        assert_eq!(end.advance(2.0).unwrap().retries, 0);
        assert_keeps_all_but_momentum(&start, &end);
    }
}
