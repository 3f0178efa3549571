//! The time during one call of `advance`: where it is, what is left, and whether it will get there.

use crate::error::{Error, ErrorKind, Result, require};

/// The share of the elapsed time that the rounding of `t + dt` may lose. A time under 1e6 steps
/// from 0 loses less, so there a host's own loop has the same bits.
const DRIFT: f64 = 1e-10;

/// More steps than any run can take: years, even on one cell.
const NEVER: f64 = (1_u64 << 48) as f64;

/// How many steps a hopeless dt has in which to double. Beside a near vacuum, it may start out
/// tiny and recover at once.
const PATIENCE: u32 = 100;

pub(super) struct Clock {
    start: f64,
    end: f64,
    /// The start plus each step in turn, as a host would add them.
    sum: f64,
    /// The sum of the steps alone, which keeps their digits.
    elapsed: f64,
    /// The first of the latest run of hopeless steps, and how many there have been.
    hopeless: (f64, u32),
}

impl Clock {
    pub fn new(start: f64, end: f64) -> Result<Self> {
        let why = "must be finite and not before t";
        let error = Error::new(ErrorKind::BadArgument, "t_end", end, why);
        require(end.is_finite() && end >= start, error)?;
        Ok(Self { start, end, sum: start, elapsed: 0.0, hopeless: (0.0, 0) })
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
        let (first, count) = self.hopeless;
        let stalled = self.is_hopeless(dt) && dt < 2.0 * first;
        self.hopeless = if stalled { (first, count + 1) } else { (dt, 0) };
        let why = "is too small ever to reach t_end";
        require(self.hopeless.1 < PATIENCE, Error::new(ErrorKind::StepTooSmall, "dt", dt, why))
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
