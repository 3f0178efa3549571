//! Timing on a machine whose speed drifts. The sides take turns, so those of one round meet much
//! the same load, and a ratio is the median of the rounds' own ratios.

use std::time::Instant;

use anyhow::Result;
use rustix::time::{ClockId, clock_gettime};

use crate::Bench;
use crate::case::{Case, Run};
use crate::rounds::Rounds;

const FEWEST_ROUNDS: usize = 3;
/// A sample of this many seconds already averages the machine's bursts of load.
const LONG_SAMPLE: f64 = 0.2;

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
    /// Each side's time for a unit of its work, in nanoseconds, round by round.
    pub fn race(&self, pace: Pace, sides: &mut [&mut dyn Contender]) -> Result<Rounds> {
        let started = Instant::now();
        // One step of each side warms it up, and says how many fill a sample.
        let warm_up = sides.iter_mut().map(|side| side.seconds_per_step(1));
        let mut step_times = warm_up.collect::<Result<Vec<_>>>()?;
        let slowest = step_times.iter().copied().fold(0.0, f64::max);
        // A shorter sample would more often fit in a quiet moment, so all last alike.
        let sample =
            if self.options.smoke { 0.0 } else { slowest.min(LONG_SAMPLE).max(pace.sample) };
        let mut rounds = Rounds::default();
        let mut turns = Vec::from_iter(0..sides.len());
        loop {
            // Steps that outlast the race are too dear to waste on warming up.
            if !rounds.is_empty() || FEWEST_ROUNDS as f64 * slowest < pace.total {
                for &side in &turns {
                    let steps = (sample / step_times[side]).round() as usize;
                    step_times[side] = sides[side].seconds_per_step(steps.max(1))?;
                }
            }
            let times = sides.iter().zip(&step_times).map(|(side, time)| 1e9 * time / side.work());
            rounds.push(times.collect());
            let spent = started.elapsed().as_secs_f64() >= pace.total * self.options.patience;
            if self.options.smoke || spent && rounds.len() >= FEWEST_ROUNDS {
                return Ok(rounds);
            }
            // Whatever going first is worth, the sides share it.
            turns.reverse();
        }
    }

    /// Nanoseconds per cell and stage for each case. Their memory is free again on return.
    pub fn race_cases(&self, pace: Pace, cases: &[Case]) -> Result<Rounds> {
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
