//! Builds of Athena++, timed in turn with each of aweno's back ends.

use std::path::Path;
use std::process::Command;
use std::{fs, path};

use anyhow::{Context, Result};
use aweno_core::{Backend, Config};

use crate::case::{Case, Run};
use crate::race::{Contender, Pace};
use crate::targets::{Target, Verdicts};
use crate::{Bench, Processor, output_of, table};

const STAGES: usize = 3;

struct Athena<'a> {
    program: &'a Path,
    folder: &'a Path,
    grid: &'a Config,
}

pub fn compare(bench: &Bench, verdicts: &mut Verdicts) -> Result<()> {
    if bench.options.athena.is_empty() {
        println!("\nAthena++ is not timed: give `make bench ATHENA=/path/to/athena`.");
        return Ok(());
    }
    table::ratios(&format!("Athena++'s time over aweno's, on {}:", Processor::find()));
    // A sample spans several steps, so that neither code's first step counts for much.
    let paces = [Pace { total: 25.0, sample: 0.4 }, Pace { total: 45.0, sample: 0.8 }];
    for ((grid, case), pace) in bench.headline_cases().into_iter().zip(paces) {
        // Athena++ finds its own time steps, so aweno does too.
        compare_on(bench, grid, &Case { adaptive: true, ..case }, pace, verdicts)?;
    }
    Ok(())
}

fn compare_on(
    bench: &Bench,
    grid: &str,
    case: &Case,
    pace: Pace,
    verdicts: &mut Verdicts,
) -> Result<()> {
    let (programs, folder) = (&bench.options.athena, &bench.options.out);
    let build = |program| Athena { program, folder, grid: &case.config };
    let mut builds = Vec::from_iter(programs.iter().map(|program| build(program.as_path())));

    let mut entries = Vec::new();
    for backend in bench.library.backends() {
        let case = case.with(|config| config.backend = backend);
        entries.push((backend, "", case.clone(), None));
        if backend != Backend::Scalar {
            entries.push((backend, ", hybrid", case.hybrid(), Some(3.0)));
            entries.push((backend, ", hybrid, single", case.hybrid().single(), Some(5.0)));
        }
    }
    let runs = entries.iter().map(|(_, _, case, _)| Run::new(&bench.library, case));
    let mut runs = runs.collect::<Result<Vec<_>>>()?;

    let mut sides = Vec::<&mut dyn Contender>::from_iter(builds.iter_mut().map(|it| it as _));
    sides.extend(runs.iter_mut().map(|run| run as &mut dyn Contender));
    let rounds = bench.race(pace, &mut sides)?;

    let by_time = |&a: &usize, &b: &usize| rounds.ratio([a, b]).median.total_cmp(&1.0);
    let fastest = (0..programs.len()).min_by(by_time).context("no build of Athena++")?;
    let name = |build: usize| format!("Athena++ `{}`", programs[build].display());
    for slower in (0..programs.len()).filter(|&build| build != fastest) {
        let what = format!("{grid}: {} / {}", name(slower), name(fastest));
        table::ratio(&what, &rounds, [slower, fastest]);
    }
    for (side, (backend, scheme, _, target)) in (programs.len()..).zip(entries) {
        let what = format!("{grid}: fastest Athena++ / aweno, {}{scheme}", backend.name());
        let ratio = table::ratio(&what, &rounds, [fastest, side]);
        if let Some(target) = target {
            verdicts.judge(&what, ratio, Target::AtLeast(target));
        }
    }
    Ok(())
}

impl Athena<'_> {
    fn cells(&self) -> f64 {
        self.grid.cells.iter().product::<usize>() as f64
    }

    /// A sound wave in one periodic block, with no output.
    fn input(&self, steps: usize) -> String {
        let axis = |(n, cells)| {
            let sides = format!("ix{n}_bc = periodic\nox{n}_bc = periodic");
            format!("nx{n} = {cells}\nx{n}min = 0\nx{n}max = 1\n{sides}\n")
        };
        let mesh: String = (1..).zip(self.grid.cells).map(axis).collect();
        format!(
            "<job>\nproblem_id = wave\n\
             <time>\nintegrator = rk3\nxorder = wenoz\ncfl_number = 0.3\n\
             nlim = {steps}\ntlim = 1e9\nncycle_out = 0\n\
             <mesh>\n{mesh}\
             <hydro>\ngamma = 1.4\n\
             <problem>\nwave_flag = 0\namp = 1e-2\nvflow = 0.5\ncompute_error = false\n"
        )
    }
}

impl Contender for Athena<'_> {
    fn work(&self) -> f64 {
        self.cells() * STAGES as f64
    }

    /// It reports the CPU time of its main loop alone.
    fn seconds_per_step(&mut self, steps: usize) -> Result<f64> {
        let input = "athena.input";
        fs::write(self.folder.join(input), self.input(steps))?;
        let mut command = Command::new(path::absolute(self.program)?);
        let log = output_of(command.args(["-i", input]).current_dir(self.folder))?;
        let rate = log.lines().find_map(|line| line.strip_prefix("zone-cycles/cpu_second = "));
        let name = self.program.display();
        let rate = rate.with_context(|| format!("{name} reported no speed. It said:\n{log}"))?;
        Ok(self.cells() / rate.parse::<f64>()?)
    }
}
