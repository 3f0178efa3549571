//! The time during one call of `advance`: where it is, what is left, and whether it will get there.

use super::step_size::Allowed;
use crate::error::{Error, ErrorKind, Result, require};

/// The share of the elapsed time that the rounding of `t + dt` may lose. A time under 4e5 steps
/// from 0 loses less, so there a host's own loop has the same bits.
const DRIFT: f64 = 1e-10;

/// More steps than any run can take: years, even on one cell.
const NEVER: f64 = (1_u64 << 48) as f64;

/// How many steps a hopeless dt has in which to double. Beside a near vacuum, it may start out
/// tiny and recover at once.
const PATIENCE: u32 = 100;

/// More steps than a stiff source may call for.
const TOO_MANY_STIFF_STEPS: f64 = 1e7;

/// How many steps a stiff source has in which to double dt. An ignition is stiff, but passes.
const STIFF_PATIENCE: u32 = 1000;

pub(super) struct Clock {
    start: f64,
    end: f64,
    /// The start plus each step in turn, as a host would add them.
    sum: f64,
    /// The sum of the steps alone, which keeps their digits.
    elapsed: f64,
    hopeless: Stall,
    stiff: Stall,
}

/// The latest run of steps that are too small, and in which dt has not doubled.
#[derive(Default)]
struct Stall {
    first_dt: f64,
    steps: u32,
}

impl Stall {
    /// Notes a step, and returns the length of the run.
    fn note(&mut self, dt: f64, is_too_small: bool) -> u32 {
        if is_too_small && dt < 2.0 * self.first_dt {
            self.steps += 1;
        } else {
            *self = Self { first_dt: dt, steps: 0 };
        }
        self.steps
    }
}

pub(super) fn check_end(start: f64, end: f64) -> Result<()> {
    let error = Error::new(ErrorKind::BadArgument, "t_end", end, "must be finite and not before t");
    require(end.is_finite() && end >= start, error)
}

pub(super) fn too_stiff(dt: f64) -> Error {
    let why = "the source is too stiff to reach t_end: integrate it yourself between steps, or set \
               config.max_steps to go on";
    Error::new(ErrorKind::StepTooSmall, "dt", dt, why)
}

impl Clock {
    pub fn new(start: f64, end: f64) -> Self {
        let (hopeless, stiff) = Default::default();
        Self { start, end, sum: start, elapsed: 0.0, hopeless, stiff }
    }

    pub fn now(&self) -> f64 {
        self.end.min(if self.has_drifted() { self.start + self.elapsed } else { self.sum })
    }

    pub fn is_running(&self) -> bool {
        self.remaining() > 0.0
    }

    /// The step to take when `allowed` is the largest. The last two share what is left, so that
    /// neither is a sliver.
    pub fn fit(&self, allowed: f64) -> f64 {
        let remaining = self.remaining();
        if remaining <= allowed { remaining } else { allowed.min(remaining / 2.0) }
    }

    pub fn tick(&mut self, dt: f64) {
        (self.sum, self.elapsed) = if dt == self.remaining() {
            (self.end, self.end - self.start)
        } else {
            (self.sum + dt, self.elapsed + dt)
        };
    }

    /// Whether steps of this size could never reach the end.
    pub fn is_hopeless(&self, dt: f64) -> bool {
        self.remaining() / dt > NEVER
    }

    /// Fails once the steps have stayed hopeless for too long.
    pub fn check_progress(&mut self, dt: f64) -> Result<()> {
        let stalled = self.hopeless.note(dt, self.is_hopeless(dt));
        let why = "is too small ever to reach t_end";
        require(stalled < PATIENCE, Error::new(ErrorKind::StepTooSmall, "dt", dt, why))
    }

    /// Fails once a stiff source has kept the end out of reach for too long.
    pub fn check_stiffness(&mut self, allowed: Allowed) -> Result<()> {
        let is_far = self.remaining() / allowed.dt > TOO_MANY_STIFF_STEPS;
        let stalled = self.stiff.note(allowed.dt, allowed.is_stiff() && is_far);
        require(stalled < STIFF_PATIENCE, too_stiff(allowed.dt))
    }

    fn remaining(&self) -> f64 {
        if self.has_drifted() {
            (self.end - self.start) - self.elapsed
        } else {
            self.end - self.sum
        }
    }

    fn has_drifted(&self) -> bool {
        ((self.sum - self.start) - self.elapsed).abs() > DRIFT * self.elapsed
    }
}
