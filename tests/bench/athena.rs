//! Athena++, timed in turn with aweno.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::case::{Case, Run};
use crate::race::{Contender, Pace};
use crate::table::{self, Target};
use crate::{Bench, LAYOUTS, TIME_UNIT, output_of};

const STAGES: usize = 3;

struct Athena {
    program: PathBuf,
    folder: PathBuf,
    side: usize,
}

pub fn compare(bench: &Bench) -> Result<()> {
    let Some(program) = &bench.options.athena else {
        println!("\nAthena++ is not timed: give `make bench ATHENA=/path/to/athena`.");
        return Ok(());
    };
    // Athena++ finds its own time steps, so aweno does too.
    let case = Case { adaptive: true, ..bench.standard() };
    let mut athena = Athena::new(program, &bench.options.out, case.config.cells[0])?;
    let [first, last] =
        LAYOUTS.map(|(layout, _)| Run::new(&bench.library, &case.in_layout(layout)));
    let pace = Pace { total: 12.0, sample: 0.3 };
    let times = bench.race(pace, &mut [&mut athena, &mut first?, &mut last?])?;
    table::ratios("Against Athena++, on 400²:", TIME_UNIT);
    for ((_, name), &time) in LAYOUTS.iter().zip(&times[1..]) {
        table::ratio(&format!("Athena++ / aweno, {name}"), [times[0], time], Target::AtLeast(2.5));
    }
    Ok(())
}

impl Athena {
    fn new(program: &Path, folder: &Path, side: usize) -> Result<Self> {
        let program = program.canonicalize().with_context(|| program.display().to_string())?;
        Ok(Self { program, folder: folder.into(), side })
    }

    /// A sound wave in one periodic block, with no output.
    fn input(&self, steps: usize) -> String {
        let axis = |n| {
            let sides = format!("ix{n}_bc = periodic\nox{n}_bc = periodic");
            format!("nx{n} = {}\nx{n}min = 0\nx{n}max = 1\n{sides}", self.side)
        };
        let (x, y) = (axis(1), axis(2));
        format!(
            "<job>\nproblem_id = wave\n\
             <time>\nintegrator = rk3\nxorder = wenoz\ncfl_number = 0.3\n\
             nlim = {steps}\ntlim = 1e9\nncycle_out = 0\n\
             <mesh>\n{x}\n{y}\nnx3 = 1\nx3min = 0\nx3max = 1\n\
             <hydro>\ngamma = 1.4\n\
             <problem>\nwave_flag = 0\namp = 1e-2\nvflow = 0.5\ncompute_error = false\n"
        )
    }
}

impl Contender for Athena {
    fn work(&self) -> f64 {
        (self.side * self.side * STAGES) as f64
    }

    /// It reports the CPU time of its main loop alone.
    fn seconds_per_step(&mut self, steps: usize) -> Result<f64> {
        let input = "athena.input";
        fs::write(self.folder.join(input), self.input(steps))?;
        let log =
            output_of(Command::new(&self.program).args(["-i", input]).current_dir(&self.folder))?;
        let rate = log.lines().find_map(|line| line.strip_prefix("zone-cycles/cpu_second = "));
        let rate = rate.with_context(|| format!("Athena++ reported no speed. It said:\n{log}"))?;
        Ok((self.side * self.side) as f64 / rate.parse::<f64>()?)
    }
}
