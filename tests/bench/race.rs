//! Timing on a machine whose speed drifts: the sides take turns, and each keeps its best.

use std::time::Instant;

use anyhow::Result;
use rustix::time::{ClockId, clock_gettime};

use crate::Bench;
use crate::case::{Case, Run};

const FEWEST_ROUNDS: usize = 3;

/// One side of a ratio.
pub trait Contender {
    /// The work in a step. For a solver, it is cells times stages.
    fn work(&self) -> f64;

    /// Takes about this many steps, and returns their mean time.
    fn seconds_per_step(&mut self, steps: usize) -> Result<f64>;
}

/// How long a race and each of its samples last, in seconds.
#[derive(Clone, Copy)]
pub struct Pace {
    pub total: f64,
    pub sample: f64,
}

impl Pace {
    pub fn lasting(total: f64) -> Self {
        Self { total, sample: 0.02 }
    }
}

impl Bench {
    /// Each side's best time for a unit of its work, in nanoseconds.
    pub fn race(&self, pace: Pace, sides: &mut [&mut dyn Contender]) -> Result<Vec<f64>> {
        let warm_up = sides.iter_mut().map(|side| side.seconds_per_step(1));
        let mut step_times = warm_up.collect::<Result<Vec<_>>>()?;
        let mut best = vec![f64::INFINITY; sides.len()];
        let started = Instant::now();
        for round in 0.. {
            let spent = started.elapsed().as_secs_f64() >= pace.total * self.options.patience;
            if round >= FEWEST_ROUNDS && spent || round > 0 && self.options.smoke {
                break;
            }
            // A shorter sample would more often fit in a quiet moment, so all last alike.
            let shortest = if self.options.smoke { 0.0 } else { pace.sample };
            let sample = step_times.iter().copied().fold(shortest, f64::max);
            for (index, side) in sides.iter_mut().enumerate() {
                let steps = (sample / step_times[index]).round() as usize;
                best[index] = best[index].min(side.seconds_per_step(steps)?);
                step_times[index] = best[index];
            }
        }
        Ok(sides.iter().zip(best).map(|(side, seconds)| 1e9 * seconds / side.work()).collect())
    }

    /// Nanoseconds per cell and stage for each case. Their memory is free again on return.
    pub fn race_cases(&self, pace: Pace, cases: &[Case]) -> Result<Vec<f64>> {
        let runs = cases.iter().map(|case| Run::new(&self.library, case));
        let mut runs = runs.collect::<Result<Vec<_>>>()?;
        self.race(pace, &mut runs.iter_mut().map(|run| run as _).collect::<Vec<_>>())
    }
}

/// The CPU time that this thread spends on `act`, and its result.
pub fn cpu_seconds<T>(act: impl FnOnce() -> T) -> (f64, T) {
    let start = clock_gettime(ClockId::ThreadCPUTime);
    let result = act();
    let spent = clock_gettime(ClockId::ThreadCPUTime) - start;
    (spent.tv_sec as f64 + 1e-9 * spent.tv_nsec as f64, result)
}
