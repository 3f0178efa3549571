//! Solves any of the test problems by name, and writes its data and its picture.

mod convergence;
mod data;
mod options;
mod pictures;
mod run;

use std::fs;
use std::hint::black_box;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use aweno_core::{Config, Layout, Shape};
use aweno_tests::Problem;
use aweno_tests::plot::Figure;
use clap::Parser;

use options::Options;

fn main() -> Result<()> {
    let options = Options::parse();
    // Refuse bad options before the first run, not hours into the list.
    let mut jobs = Vec::new();
    for &&problem in &options.problems {
        let problem = options.adjust(problem);
        jobs.push((problem, plan(&options, &problem).context(problem.name)?));
    }
    let pictures = options.pictures.as_ref().unwrap_or(&options.out);
    for folder in [&options.out, pictures] {
        fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
    }
    for (problem, configs) in jobs {
        let (name, figure) = if options.convergence {
            (
                format!("{}-convergence", problem.name),
                convergence::study(&problem, &configs, options.lcd.len()),
            )
        } else {
            (problem.name.into(), solve(&options, &problem, configs))
        };
        save(&figure.context(problem.name)?, &pictures.join(name + ".png"))?;
    }
    Ok(())
}

fn plan(options: &Options, problem: &Problem) -> Result<Vec<Config>> {
    let t_end = problem.t_end;
    ensure!(t_end.is_finite() && t_end >= 0.0, "--t-end {t_end}: must be finite and not negative");
    ensure!(options.reference != Some(0), "--reference 0: must be at least 1");
    let configs = options.configs(problem)?;
    let values = Shape::new(&configs[0], Layout::VariableFirst, 0)?.length();
    // Unless it is hidden, the optimiser may drop this trial allocation and assume success.
    let mut trial = Vec::<f64>::new();
    let fits = trial.try_reserve(values.saturating_mul(1 + configs.len())).is_ok();
    black_box(trial);
    ensure!(fits, "not enough memory for {} cells", run::mesh(&configs[0]));
    if options.convergence {
        convergence::check(problem, &configs[0])?;
    }
    Ok(configs)
}

fn solve(options: &Options, problem: &Problem, configs: Vec<Config>) -> Result<Figure> {
    let mut runs = Vec::new();
    for config in configs {
        let run = run::solve(problem, config)?;
        println!("  wrote {}", data::write(&options.out, problem, &run)?.display());
        runs.push(run);
    }
    let by_order: Vec<_> = runs.chunks(options.lcd.len()).collect();
    if problem.dims() > 1 {
        return Ok(pictures::contours(problem, &by_order));
    }
    let fine_cells = options.reference.filter(|_| !problem.has_exact_solution());
    let fine = fine_cells.map(|cells| run::solve(problem, problem.config(cells))).transpose()?;
    Ok(pictures::profiles(problem, &by_order, fine.as_ref()))
}

fn save(figure: &Figure, path: &Path) -> Result<()> {
    figure.save(path).map_err(|error| anyhow!("cannot write {}: {error}", path.display()))?;
    println!("  wrote {}", path.display());
    Ok(())
}
