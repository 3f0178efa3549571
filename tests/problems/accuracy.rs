//! The meshes and time steps of a convergence study, as Wu and Shu's paper sets them.

use aweno_core::{Config, Result};

use crate::{Norms, Problem, Simulation};

/// The cells along an axis of the coarsest mesh. The others are its multiples.
pub const COARSEST: usize = 20;

/// Shrinks the CFL number with the mesh, so that a third-order error in time falls as fast as the
/// error in space.
pub fn shrink_time_step(config: &mut Config) {
    let refinement = (config.cells[0] as f64 / COARSEST as f64).max(1.0);
    // Beyond 1D the paper applies its CFL number of 0.5 twice.
    let factor = if config.dims > 1 { 0.5 } else { 1.0 };
    config.cfl *= factor * refinement.powf(1.0 - config.order as f64 / 3.0);
}

/// The density error at the end time, with the shrunken time step.
///
/// # Panics
///
/// If the problem has no exact solution.
pub fn density_error(problem: &Problem, mut config: Config) -> Result<Norms> {
    shrink_time_step(&mut config);
    Ok(Simulation::solve(problem, config)?.density_error().expect("an exact solution"))
}
