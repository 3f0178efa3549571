//! The error against the mesh size, for each order and decomposition.

use anyhow::{Context, Result, ensure};
use aweno_core::Config;
use aweno_tests::Problem;
use aweno_tests::accuracy::{COARSEST, shrink_time_step};
use aweno_tests::plot::{Axis, Figure, LinePlot, Series, Style};

use crate::run;

pub fn check(problem: &Problem, finest: &Config) -> Result<()> {
    ensure!(problem.has_exact_solution(), "--convergence needs an exact solution at the end time");
    let (cells, least) = (finest.cells[0], 2 * COARSEST);
    ensure!(cells >= least, "--cells {cells}: --convergence needs at least {least}");
    Ok(())
}

/// Solves each of `configs` on every mesh up to its own.
pub fn study(problem: &Problem, configs: &[Config], decompositions: usize) -> Result<Figure> {
    let mut series = Vec::new();
    for (index, finest) in configs.iter().enumerate() {
        let meshes = (COARSEST..=finest.cells[0]).step_by(COARSEST);
        let points = meshes.map(|cells| Ok((cells as f64, error(problem, finest, cells)?)));
        let points = points.collect::<Result<Vec<_>>>()?;
        let style = [Style::Joined, Style::Dashed, Style::Line][index % decompositions % 3];
        series.push(Series::new(&run::scheme(finest), style, 1 + index / decompositions, points));
    }
    let plot = LinePlot {
        title: problem.title.into(),
        x: Axis::logarithmic("cells along x"),
        y: Axis::logarithmic("l2 error in density"),
        series,
    };
    Ok(Figure { panels: vec![Box::new(plot)], columns: 1, panel_size: (440, 440) })
}

fn error(problem: &Problem, scheme: &Config, cells: usize) -> Result<f64> {
    let (grid, mut config) = (problem.config(cells), scheme.clone());
    (config.cells, config.spacing) = (grid.cells, grid.spacing);
    shrink_time_step(&mut config);
    Ok(run::solve(problem, config)?.density_error().context("no exact solution")?.l2)
}
