//! The solver against exact solutions, published errors and a separate implementation.

mod exact_solutions;
mod grids;
mod one_dimension;
mod published;
mod rhs;
mod several_dimensions;

use aweno_core::Lcd;
use aweno_tests::{Problem, Simulation};

/// Asserts that `actual` is within `tolerance` of `expected`.
#[track_caller]
fn assert_near(what: &str, actual: f64, expected: f64, tolerance: f64) {
    let near = (actual - expected).abs() <= tolerance;
    assert!(near, "{what} is {actual}, not {expected} within {tolerance:e}");
}

/// Solves a problem with default settings, at orders 5, 7 and 9 under CH-RI and CH-CON.
fn each_scheme(problem: &Problem, nx: usize) -> impl Iterator<Item = Simulation> {
    let schemes = [5, 7, 9].into_iter().flat_map(|order| [(order, Lcd::ChRi), (order, Lcd::ChCon)]);
    schemes.map(move |(order, lcd)| {
        // This shows only when the test fails, and says which run it was.
        println!("{}, {nx} cells, order {order}, {lcd:?}", problem.name);
        let mut config = problem.config(nx);
        (config.order, config.lcd) = (order, lcd);
        // A collapsing time step should fail, not hang.
        config.max_steps = Some(50_000);
        Simulation::solve(problem, config).unwrap_or_else(|error| panic!("{error}"))
    })
}

/// The x at which the density last falls through `level` along row `j`.
fn front(run: &Simulation, j: usize, level: f64) -> f64 {
    let rho = |i| run.primitive([i, j, 0]).rho;
    let i = (0..run.shape.cells[0] - 1).rfind(|&i| rho(i) > level).expect("a front");
    run.position([i, j, 0])[0] + run.config.spacing[0] * (rho(i) - level) / (rho(i) - rho(i + 1))
}

/// Asserts that the flow is its own mirror image along an axis, bit for bit.
#[track_caller]
fn assert_mirrored(run: &Simulation, axis: usize) {
    for cell in run.cells() {
        let mut opposite = cell;
        opposite[axis] = run.shape.cells[axis] - 1 - cell[axis];
        let mut image = run.conserved(opposite);
        image[1 + axis] = -image[1 + axis];
        assert_eq!(run.conserved(cell), image, "at {cell:?}");
    }
}

/// Asserts that the totals of mass and energy are what they were at the start.
#[track_caller]
fn assert_keeps_mass_and_energy(problem: &Problem, run: &Simulation) {
    let start = Simulation::start(problem, run.config.clone()).unwrap();
    for (name, variable) in [("mass", 0), ("energy", problem.dims() + 1)] {
        assert_near(name, run.total(variable) / start.total(variable), 1.0, 1e-12);
    }
}
