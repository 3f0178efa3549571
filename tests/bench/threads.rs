//! Threads on blocks of one array, against one solver on the whole of it.
//!
//! A shared machine may not give two cores twice the speed of one. Two processes that never wait for
//! each other show what it does give, so that the threads' own loss stands apart.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::Barrier;
use std::time::Instant;
use std::{env, thread};

use anyhow::{Context, Result, ensure};
use aweno_core::Boundary;
use aweno_tests::Simulation;

use crate::Bench;
use crate::case::Case;
use crate::library::Library;
use crate::race::{Contender, Pace};
use crate::solver::Solver;
use crate::table;
use crate::targets::{Target, Verdicts};

/// A solver for each thread's rows. It is timed by the wall clock.
struct Team<'a> {
    blocks: Vec<Solver<'a>>,
    flow: Simulation,
    dt: f64,
}

/// Copies of this program, each with half the rows and an array of its own.
struct Processes {
    children: Vec<Child>,
    work: f64,
}

fn case(bench: &Bench, rows: usize) -> Case {
    // A periodic y axis would need an exchange between the first block and the last.
    bench.smooth(&[1000; 2]).with(|config| {
        (config.cells[1], config.boundary[1]) =
            (config.cells[1] * rows / 1000, [Boundary::Outflow; 2])
    })
}

pub fn compare(bench: &Bench, verdicts: &mut Verdicts) -> Result<()> {
    let [one, two] = [1, 2].map(|threads| Team::new(&bench.library, &case(bench, 1000), threads));
    let (mut one, mut two) = (one?, two?);
    let mut apart = Processes::start(bench, two.work())?;
    let rounds =
        bench.race(Pace { total: 12.0, sample: 0.2 }, &mut [&mut one, &mut two, &mut apart])?;
    table::ratios("Threads, on 1,000², by the wall clock:");
    table::ratio("One thread / two", &rounds, [0, 1]);
    table::ratio("One thread / two processes", &rounds, [0, 2]);
    let what = "Two processes / two threads";
    verdicts.judge(what, table::ratio(what, &rounds, [2, 1]), Target::AtLeast(0.9));
    Ok(())
}

/// What each of the [`Processes`] does. It answers each line with an empty one.
pub fn serve(bench: &Bench) -> Result<()> {
    let mut half = Team::new(&bench.library, &case(bench, 500), 1)?;
    for line in io::stdin().lines() {
        half.seconds_per_step(line?.parse()?)?;
        println!();
    }
    Ok(())
}

impl Processes {
    fn start(bench: &Bench, work: f64) -> Result<Self> {
        let mut command = Command::new(env::current_exe()?);
        command.args(["--lone-half", "--libraries"]).arg(&bench.options.libraries);
        command.args(bench.options.smoke.then_some("--smoke"));
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        Ok(Self { children: vec![command.spawn()?, command.spawn()?], work })
    }
}

impl Contender for Processes {
    fn work(&self) -> f64 {
        self.work
    }

    fn seconds_per_step(&mut self, steps: usize) -> Result<f64> {
        let started = Instant::now();
        for child in &mut self.children {
            writeln!(child.stdin.as_mut().context("a process has no input")?, "{steps}")?;
        }
        for child in &mut self.children {
            let mut output =
                BufReader::new(child.stdout.as_mut().context("a process has no output")?);
            ensure!(output.read_line(&mut String::new())? > 0, "a process has stopped");
        }
        Ok(started.elapsed().as_secs_f64() / steps as f64)
    }
}

impl Drop for Processes {
    /// Waiting closes a child's input, which ends it.
    fn drop(&mut self) {
        self.children.iter_mut().for_each(|child| drop(child.wait()));
    }
}

impl<'a> Team<'a> {
    fn new(library: &'a Library, case: &Case, threads: usize) -> Result<Self> {
        let mut flow = Simulation::start(&case.problem, case.config.clone())?;
        let whole = library.array(&case.config, &mut flow.data, case.layout)?;
        let (mut blocks, mut dt) = (Vec::new(), f64::INFINITY);
        for thread in 0..threads {
            let [low, high] = [thread, thread + 1].map(|n| case.config.cells[1] * n / threads);
            let mut config = case.config.clone();
            config.cells[1] = high - low;
            for (side, inner) in
                config.boundary[1].iter_mut().zip([thread > 0, thread + 1 < threads])
            {
                if inner {
                    *side = Boundary::Host;
                }
            }
            let rows = library.rows(&whole, low, high - low)?;
            // SAFETY: the team owns the data, and barriers part each block's reading of its
            // neighbours from their writing.
            let mut block = unsafe { Solver::new(library, &case.problem, &config, rows)? };
            dt = dt.min(block.time_step(0.0)?);
            blocks.push(block);
        }
        Ok(Self { blocks, flow, dt })
    }
}

impl Contender for Team<'_> {
    fn work(&self) -> f64 {
        self.flow.cells().count() as f64 * f64::from(self.blocks[0].stages)
    }

    fn seconds_per_step(&mut self, steps: usize) -> Result<f64> {
        let (barrier, dt) = (&Barrier::new(self.blocks.len()), self.dt);
        let started = Instant::now();
        thread::scope(|scope| {
            let start = |block| scope.spawn(move || take_steps(block, barrier, dt, steps));
            let threads: Vec<_> = self.blocks.iter_mut().map(start).collect();
            threads.into_iter().try_for_each(|thread| thread.join().expect("no thread panics"))
        })?;
        Ok(started.elapsed().as_secs_f64() / steps as f64)
    }
}

/// Nothing in this flow depends on the time, so every step starts at 0.
fn take_steps(block: &mut Solver<'_>, barrier: &Barrier, dt: f64, steps: usize) -> Result<()> {
    // A block that has failed still meets the others at every barrier.
    let mut result = Ok(());
    for _ in 0..steps {
        for stage in 0..block.stages {
            result = result.and_then(|()| block.stage_read(0.0, dt, stage));
            barrier.wait();
            result = result.and_then(|()| block.stage_update());
            barrier.wait();
        }
    }
    result
}
