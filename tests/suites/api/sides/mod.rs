//! Gravity and the open sides, as docs/boundaries.md describes them.

mod columns;
mod equilibria;
mod free_fall;
mod guarantees;
mod open;

use aweno_core::{Boundary, Config, Grid, Layout, Points, Result, Shape, Solver, ViewMut};
use aweno_tests::{Mesh, Point, Primitive, Simulation};

use crate::support::*;

/// The axis of a grid along which a 1D problem on [0, 1] lies. The others are periodic and wide.
#[derive(Clone, Copy, Debug)]
struct Along {
    dims: usize,
    axis: usize,
}

const X: Along = Along { dims: 1, axis: 0 };
const Y: Along = Along { dims: 2, axis: 1 };
const Z: Along = Along { dims: 3, axis: 2 };

impl Along {
    fn config(self, cells: usize, sides: [Boundary; 2], gravity: f64) -> Config {
        let mut config = Config::new([1; 3], [1e3; 3]);
        (config.dims, config.max_steps) = (self.dims, Some(200_000));
        (config.cells[self.axis], config.spacing[self.axis]) = (cells, 1.0 / cells as f64);
        config.boundary = [[Boundary::Periodic; 2]; 3];
        (config.boundary[self.axis], config.gravity[self.axis]) = (sides, gravity);
        config
    }

    fn state(self, [rho, u, p]: [f64; 3]) -> Primitive {
        Primitive { rho, velocity: [0, 1, 2].map(|a| if a == self.axis { u } else { 0.0 }), p }
    }

    /// The conserved variables of a density, velocity and pressure in the default gas.
    fn conserved(self, state: [f64; 3]) -> Vec<f64> {
        conserved(&self.config(1, [Boundary::Outflow; 2], 0.0), self.state(state), |_| 0.0)
    }

    fn start(self, config: &Config, state: impl Fn(f64) -> [f64; 3]) -> Simulation {
        Simulation::mapped(config.clone(), None, |at| self.state(state(at[self.axis]))).unwrap()
    }

    /// The largest difference of any cell's density, velocity or pressure from these.
    fn error(self, flow: &Simulation, exact: [f64; 3]) -> f64 {
        let found = |state: Primitive| [state.rho, state.velocity[self.axis], state.p];
        largest(flow.states().map(|(_, state)| gap(&found(state), &exact)))
    }
}

/// A flow on the grid that `map` makes of the unit square or cube.
fn on_mesh(
    config: &Config,
    grid: Grid,
    map: impl FnMut(Point) -> Point,
    state: impl FnMut(Point) -> Primitive,
) -> Simulation {
    let config = changed(config, |config| config.grid = grid);
    let mesh = Mesh::new(&config, Points::Vertices, 0, map).unwrap();
    Simulation::mapped(config, Some(mesh), state).unwrap()
}

/// Gives a solver the acceleration of each of its cells.
fn set_gravity(solver: &mut Solver<'_>, gravity: impl Fn([usize; 3]) -> Point) -> Result<()> {
    let shape = Shape::points(solver.config(), Layout::VariableFirst, Points::Centres, 0)?;
    let mut data = vec![0.0; shape.length()];
    let mut field = ViewMut::new(&mut data, shape)?;
    field.fill(|at, vector| vector.copy_from_slice(&gravity(at)[..vector.len()]));
    solver.set_gravity(&field)
}

/// The largest change in `(p + p_inf) / rho`, as a share.
fn temperature_change(start: &Simulation, end: &Simulation) -> f64 {
    let temperature = |(_, state): (_, Primitive)| (state.p + start.config.p_inf) / state.rho;
    let both = start.states().map(temperature).zip(end.states().map(temperature));
    largest(both.map(|(before, after)| (after / before - 1.0).abs()))
}

fn fastest(flow: &Simulation) -> f64 {
    largest(flow.states().map(|(_, state)| magnitude(&state.velocity)))
}

fn advanced(flow: &Simulation, t_end: f64) -> Simulation {
    let mut flow = flow.clone();
    flow.advance(t_end).unwrap();
    flow
}
