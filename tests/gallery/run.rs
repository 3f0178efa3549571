//! One run, with a progress bar and a summary.

use std::time::Instant;

use anyhow::{Context, Result};
use aweno_core::{Choice, Config, ErrorKind};
use aweno_tests::{Problem, Simulation};
use indicatif::{ProgressBar, ProgressStyle};

/// The bar moves after about this many cells have taken a step.
const CELLS_PER_TICK: usize = 4_000_000;
const BAR_LENGTH: u64 = 1000;

/// The order and the decomposition, as in "order 5, CH-RI".
pub fn scheme(config: &Config) -> String {
    format!("order {}, {}", config.order, decomposition(config))
}

pub fn decomposition(config: &Config) -> String {
    config.lcd.name().to_uppercase()
}

/// The cells along each axis, as in "960 x 240".
pub fn mesh(config: &Config) -> String {
    config.cells[..config.dims].iter().map(usize::to_string).collect::<Vec<_>>().join(" x ")
}

/// Solves a problem to its end time, and prints what that took.
pub fn solve(problem: &Problem, mut config: Config) -> Result<Simulation> {
    println!("{}, {} cells, {}", problem.name, mesh(&config), scheme(&config));
    let cells: usize = config.cells.iter().product();
    let stages = config.stepper.stages();
    // Stopping at a step limit, unlike stopping at a time, leaves the steps as they would be.
    config.max_steps = Some((CELLS_PER_TICK / cells.max(1)).max(1) as u64);
    let mut simulation = Simulation::start(problem, config)?;

    let style = ProgressStyle::with_template("  {wide_bar} {percent:>3}%, {eta} left")?;
    let bar = ProgressBar::new(BAR_LENGTH).with_style(style);
    let (start, mut steps, mut retries) = (Instant::now(), 0, 0);
    let mut faces = [0; 2];
    let outcome = simulation.with_solver(|solver, u, t| {
        loop {
            let result = solver.advance(u, t, problem.t_end);
            steps += solver.report().steps;
            retries += solver.report().retries;
            faces = [faces[0] + solver.report().rough_faces, faces[1] + solver.report().faces];
            bar.set_position((*t / problem.t_end * BAR_LENGTH as f64) as u64);
            if !result.is_err_and(|error| error.kind() == ErrorKind::StepLimit) {
                return result.map(|()| solver.report().backend);
            }
        }
    });
    let seconds = start.elapsed().as_secs_f64();
    bar.finish_and_clear();
    let backend = outcome.with_context(|| format!("stopped at t = {}", simulation.t))?;

    print!("  {steps} steps and {retries} retries in {seconds:.2} s on {}", backend.name());
    if steps > 0 {
        let work = steps as f64 * stages as f64 * cells as f64;
        print!(", {:.1} ns per cell and stage", 1e9 * seconds / work);
    }
    println!();
    if let [rough, all @ (1..)] = faces {
        println!("  {:.1}% of the faces were rough", 100.0 * rough as f64 / all as f64);
    }
    if let Some(error) = simulation.density_error() {
        println!(
            "  density error: l1 {:.3e}, l2 {:.3e}, largest {:.3e}",
            error.l1, error.l2, error.linf
        );
    }
    Ok(simulation)
}
