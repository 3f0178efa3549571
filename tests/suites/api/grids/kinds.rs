//! A grid of each kind, and flows on them.

use std::array;
use std::f64::consts::{PI, TAU};
use std::panic::{AssertUnwindSafe, catch_unwind};

use aweno_core::{Boundary, Config, Grid, Points, Symmetry};
use aweno_tests::{Mesh, Point, Primitive, Simulation};
use fastrand::Rng;

use crate::support::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Stretched,
    /// A channel whose walls wave, periodic along x.
    Wavy,
    /// An O-grid between two walls.
    Ring,
    Cylinder,
    StretchedCylinder,
    /// A pipe of varying radius, whose cells lean.
    Nozzle,
    /// The gap between two spheres, with the axis at both ends of the angle.
    Shell,
    Sphere,
    StretchedSphere,
}

use Kind::*;

pub const KINDS: [Kind; 9] =
    [Stretched, Wavy, Ring, Cylinder, StretchedCylinder, Nozzle, Shell, Sphere, StretchedSphere];
pub const RADIAL: [Kind; 6] = [Cylinder, StretchedCylinder, Nozzle, Shell, Sphere, StretchedSphere];

impl Kind {
    fn suits(self, scheme: &Config) -> bool {
        let dims = scheme.dims;
        match self {
            Stretched => true,
            Wavy | Ring => dims > 1,
            Cylinder | StretchedCylinder => dims < 3,
            Nozzle | Shell => dims == 2,
            Sphere | StretchedSphere => scheme.momenta() == 1,
        }
    }

    /// The scheme on this grid, with sides that let nothing out.
    pub fn closed(self, scheme: &Config) -> Config {
        let mut config = scheme.clone();
        (config.grid, config.symmetry) = match self {
            Stretched => (Grid::Stretched, Symmetry::Planar),
            Wavy | Ring => (Grid::Curvilinear, Symmetry::Planar),
            Cylinder => (Grid::Uniform, Symmetry::Cylindrical),
            StretchedCylinder => (Grid::Stretched, Symmetry::Cylindrical),
            Nozzle | Shell => (Grid::Curvilinear, Symmetry::Cylindrical),
            Sphere => (Grid::Uniform, Symmetry::Spherical),
            StretchedSphere => (Grid::Stretched, Symmetry::Spherical),
        };
        config.boundary = [[Boundary::Wall; 2]; 3];
        if config.symmetry != Symmetry::Planar {
            config.radial_axis = if self == StretchedCylinder { 0 } else { config.dims - 1 };
            config.boundary[config.radial_axis][0] = Boundary::Axis;
        }
        match self {
            Wavy | Nozzle => config.boundary[0] = [Boundary::Periodic; 2],
            Ring => config.boundary[1] = [Boundary::Periodic; 2],
            Shell => config.boundary[1] = [Boundary::Axis; 2],
            _ => {}
        }
        config
    }

    /// The place of a point, whose argument runs from 0 to 1 across the grid.
    pub fn place(self, dims: usize, at: Point) -> Point {
        let ([a, b, c], sine) = (at, |x: f64| (TAU * x).sin());
        let c = if dims == 3 { c } else { 0.0 };
        match self {
            Wavy => [
                a + 0.04 * sine(b + c),
                1.2 * b + 0.05 * sine(a) + 0.02 * sine(a + b + c),
                0.8 * c + 0.03 * sine(a - b),
            ],
            Ring => {
                let radius = (0.7 * a + 0.02 * sine(b + c)).exp();
                [radius * sine(b + 0.25), radius * sine(b), c + 0.03 * sine(a + b)]
            }
            Nozzle => [a + 0.1 * b * b, b * (1.0 + 0.1 * sine(a)), 0.0],
            Shell => [(PI * b).cos(), (PI * b).sin(), 0.0].map(|x| x * (0.7 * a).exp()),
            _ => {
                [0, 1, 2].map(|axis| (1.0 + 0.2 * axis as f64) * (at[axis] + 0.08 * sine(at[axis])))
            }
        }
    }

    pub fn mesh(self, config: &Config, points: Points, ghosts: usize) -> Option<Mesh> {
        let mesh = || Mesh::new(config, points, ghosts, |at| self.place(config.dims, at)).unwrap();
        (config.grid != Grid::Uniform).then(mesh)
    }

    /// The flow's cells on this grid, given by its vertices.
    pub fn holding(self, flow: &Simulation) -> Simulation {
        on_mesh(flow, self.mesh(&flow.config, Points::Vertices, 0))
    }
}

/// The [`pairwise`] schemes in 1D and 2D, and only the first two in 3D, where setting a grid is slow.
/// Then those [`with_three_momenta`], and the [`hybrid_schemes`] in the same way.
pub fn grid_schemes() -> impl Schemes {
    let solid = pairwise().filter(|config| config.dims == 3).take(2);
    let hybrid =
        hybrid_schemes().filter(|config| config.dims < 3).chain(hybrid_schemes().skip(2).take(1));
    pairwise()
        .filter(|config| config.dims < 3)
        .chain(solid)
        .chain(with_three_momenta())
        .chain(hybrid)
}

/// Runs a check on each scheme and each of the kinds that suits it, with closed sides.
#[track_caller]
pub fn for_each_kind(
    kinds: &[Kind],
    schemes: impl Schemes,
    check: impl Fn(Kind, Config, &mut Rng),
) {
    for_each(schemes, |scheme, rng| {
        let fails = |&&kind: &&Kind| {
            catch_unwind(AssertUnwindSafe(|| check(kind, kind.closed(&scheme), rng))).is_err()
        };
        let failed = Vec::from_iter(kinds.iter().filter(|it| it.suits(&scheme)).filter(fails));
        assert!(failed.is_empty(), "it fails on {failed:?}");
    });
}

pub fn has_swirl(config: &Config) -> bool {
    config.symmetry == Symmetry::Cylindrical && config.momenta == 3
}

/// The flow's cells, on these points.
#[track_caller]
pub fn on_mesh(flow: &Simulation, mesh: Option<Mesh>) -> Simulation {
    let any = |_| Primitive::new(1.0, 0.0, 1.0);
    let mut mapped = Simulation::mapped(flow.config.clone(), mesh, any).unwrap();
    mapped.data.clone_from(&flow.data);
    mapped
}

/// The same grid, with the conserved variables that `cell` returns for each centre.
pub fn refilled(grid: &Simulation, cell: impl Fn(Point) -> Vec<f64>) -> Simulation {
    let mut flow = grid.clone();
    flow.data = grid.cells().flat_map(|at| cell(grid.position(at))).collect();
    flow
}

pub fn stream(config: &Config, velocity: [f64; 3]) -> Simulation {
    flow_of(config, |_| conserved(config, Primitive { rho: 1.3, velocity, p: 0.9 }, |_| 0.3))
}

/// A flow that varies smoothly from cell to cell.
pub fn smooth(config: &Config) -> Simulation {
    let phase = |at: [usize; 3]| (0..3).map(|a| at[a] as f64 / config.cells[a] as f64).sum();
    flow_of(config, |at| wave(config, phase(at)))
}

/// The same sides, but each wall may become an outflow or an inflow.
pub fn opened(config: &Config, spread: Spread, rng: &mut Rng) -> Config {
    let mut open = config.clone();
    for side in open.boundary.as_flattened_mut().iter_mut().filter(|it| **it == Boundary::Wall) {
        let inflow = Boundary::inflow(&spread.cell(config, rng));
        *side = [Boundary::Wall, Boundary::Outflow, inflow][rng.usize(..3)];
    }
    open
}

/// Each point moved by a map.
pub fn moved(mesh: &Mesh, map: impl Fn(Point) -> Point) -> Mesh {
    let mut moved = mesh.clone();
    mesh.indices().into_iter().for_each(|index| moved.set(index, map(mesh.get(index))));
    moved
}

/// The vertices of the configuration's equal cells.
pub fn equal_cells(config: &Config) -> Mesh {
    let length = |axis: usize| config.cells[axis] as f64 * config.spacing[axis];
    let place = |at: Point| array::from_fn(|axis| config.origin[axis] + at[axis] * length(axis));
    Mesh::new(config, Points::Vertices, 0, place).unwrap()
}

/// Asserts that two flows differ by at most this share of the largest value.
#[track_caller]
pub fn assert_close(what: &str, a: &Simulation, b: &Simulation, share: f64) {
    assert_at_most(what, distance(a, b) / magnitude(&a.data), share);
}
