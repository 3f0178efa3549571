//! How the solvers of a grid's blocks keep in step, through the host's minimum callback.
//!
//! Every block makes the same series of *votes*, whatever goes wrong on it. A vote tells all the
//! blocks whether any has failed, and is also a barrier. One opens the call, one follows each read
//! of the halos and each update, and one follows an undo. So no block updates cells that another is
//! reading, and none calls the halo callback unless all do.

use super::Solver;
use crate::choice::Choice;
use crate::config::Boundary;
use crate::error::{Error, ErrorKind, Result, Value, require};
use crate::host::{MAX_MINIMA, MinimumFn, View};

/// What a call was asked to do, which must be the same on every block.
#[derive(Clone, Copy)]
pub(super) enum Request {
    Step { t: f64, dt: f64 },
    Advance { t: f64, t_end: f64 },
}

/// The limits on a run: the strictest of any block.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub max_steps: Option<u64>,
    pub max_retries: u32,
    /// Whether anything but the end time can end the run.
    pub can_end_early: bool,
}

// What the vote that opens a call compares between blocks. `TIME` is `dt` or `t_end`.
const CALL: usize = 0;
const START: usize = 1;
const TIME: usize = 2;
const STEPPER: usize = 3;
const BUFFER: usize = 4;
const COMPARED: usize = 5;

/// How many values that vote has in all.
const OPENING: usize = 2 * COMPARED + 4;

impl<'a> Solver<'a> {
    /// Sets the callback that makes [`step`](Self::step) and [`advance`](Self::advance) run all the
    /// blocks of a grid together, with the bits of one solver on the whole grid. No other call uses
    /// it.
    ///
    /// It replaces each of its values, of which there are at most [`MAX_MINIMA`], with the least
    /// that any block gives in that place. It must wait for all the blocks, so threads on one array
    /// need no other barrier. They need no [halo callback](Self::on_halo) either, where their ghost
    /// cells are each other's cells.
    ///
    /// Every block must make the same call, with the same times and stepper. If one fails, all
    /// return at the same last good step, and the others give its kind of error. A callback that
    /// fails must still finish its communication, and this one must still give the minima. If it
    /// fails the last time that a call uses it, the blocks learn of that in their next call.
    pub fn on_minimum(&mut self, callback: &'a mut MinimumFn<'a>) {
        self.sweeps.callbacks.minimum = Some(callback);
    }

    /// Opens a call whose own arguments have been `checked`.
    pub(super) fn open_together(
        &mut self,
        u: &View<'_>,
        request: Request,
        checked: Result<()>,
    ) -> Result<Limits> {
        let (call, t, time) = match request {
            Request::Step { t, dt } => (0.0, t, dt),
            Request::Advance { t, t_end } => (1.0, t, t_end),
        };
        let config = self.config();
        let mut compared = [0.0; COMPARED];
        (compared[CALL], compared[START], compared[TIME]) = (call, t, time);
        compared[STEPPER] = config.stepper.code().into();
        compared[BUFFER] = u.buffer_address() as f64;
        let limits = [
            config.max_steps.unwrap_or(u64::MAX) as f64,
            config.max_retries.into(),
            f64::from(!self.can_end_early()),
            f64::from(self.check_ghosts_renewed().is_ok()),
        ];
        // The least of the negated values is the largest, so the two show any difference.
        let mut values = [0.0; OPENING];
        values[..COMPARED].copy_from_slice(&compared);
        values[COMPARED..2 * COMPARED].copy_from_slice(&compared.map(|value| -value));
        values[2 * COMPARED..].copy_from_slice(&limits);
        self.vote(checked, &mut values)?;
        let [.., max_steps, max_retries, runs_to_the_end, renews_ghosts] = values;
        match (0..COMPARED).find(|&n| values[n] != -values[COMPARED + n]) {
            None => {}
            Some(BUFFER) if renews_ghosts > 0.0 => {}
            Some(n) => return Err(mismatch(n, request, compared[n])),
        }
        Ok(Limits {
            max_steps: Some(max_steps as u64).filter(|&steps| steps < u64::MAX),
            max_retries: max_retries as u32,
            can_end_early: runs_to_the_end == 0.0,
        })
    }

    /// Takes this block's part in a call whose arguments could not even be passed to it.
    pub(crate) fn refuse_together(&mut self, error: Error) -> Error {
        self.vote(Err(error), &mut [0.0; OPENING]).err().unwrap_or(error)
    }

    /// Waits for every block, and fails if any has.
    pub(super) fn meet(&mut self, own: Result<()>) -> Result<()> {
        self.vote(own, &mut [])
    }

    /// The same, and replaces each value with its least over all the blocks.
    pub(super) fn vote(&mut self, own: Result<()>, values: &mut [f64]) -> Result<()> {
        const { assert!(OPENING < MAX_MINIMA) };
        let callbacks = &mut self.sweeps.callbacks;
        let Some(minimum) = &mut callbacks.minimum else { return own };
        let own = callbacks.minimum_failure.take().map_or(own, Err);
        let mut sent = [0.0; MAX_MINIMA];
        match &own {
            Ok(()) => sent[1..=values.len()].copy_from_slice(values),
            Err(error) => sent[0] = verdict(error.kind()),
        }
        let mut least = sent;
        let called = minimum(&mut least[..=values.len()]);
        let called = called.map_err(|code| Error::callback("minimum callback", code));
        let checked = check_minima(&sent, &least).inspect_err(|_| least = sent);
        values.copy_from_slice(&least[1..=values.len()]);
        let worst = ErrorKind::ALL.iter().find(|&&kind| verdict(kind) == least[0]);
        let outcome = match (own, worst) {
            // A host may try a failed step again, so a worse failure elsewhere takes its place.
            (Err(error), Some(&kind)) if error.kind() == ErrorKind::StepFailed => {
                Err(if kind == error.kind() { error } else { failure_elsewhere(kind) })
            }
            (Ok(()), Some(&kind)) => Err(failure_elsewhere(kind)),
            _ => own,
        };
        // The other blocks go on, so this one must too, until the next vote can tell them.
        if !outcome.is_err_and(|error| error.kind() == ErrorKind::Callback) {
            callbacks.minimum_failure = called.and(checked).err();
        }
        outcome
    }

    fn can_end_early(&self) -> bool {
        let (config, callbacks) = (self.config(), &self.sweeps.callbacks);
        config.max_steps.is_some()
            || callbacks.source.is_some()
            || callbacks.halo.is_some()
            || config.sides().any(|(.., boundary)| *boundary == Boundary::Callback)
    }
}

/// The error for blocks that differ in one of the compared values.
fn mismatch(which: usize, request: Request, own: f64) -> Error {
    let (call, time) = match request {
        Request::Step { .. } => ("step", "dt"),
        Request::Advance { .. } => ("advance", "t_end"),
    };
    let (field, value) = match which {
        CALL => ("call", Value::Name(call)),
        START => ("t", Value::Real(own)),
        TIME => (time, Value::Real(own)),
        STEPPER => ("config.stepper", Value::Count(own as u64)),
        _ => ("halo callback", Value::Name("none")),
    };
    let kind = if which < STEPPER { ErrorKind::BadArgument } else { ErrorKind::BadConfig };
    let why = match which {
        BUFFER => "a block with a host side needs one, unless all are parts of one array",
        _ => "must be the same on every block",
    };
    Error::new(kind, field, value, why)
}

/// A failure, as a number below 0. A failed step is the mildest.
fn verdict(kind: ErrorKind) -> f64 {
    if kind == ErrorKind::StepFailed { -1.0 } else { -2.0 - f64::from(kind as u8) }
}

fn failure_elsewhere(kind: ErrorKind) -> Error {
    Error::new(kind, "another block", "failed", "its own message says why")
}

/// Catches a callback that takes the sum, for example.
fn check_minima(sent: &[f64], least: &[f64]) -> Result<()> {
    sent.iter().zip(least).try_for_each(|(sent, &least)| {
        let why = "is above this block's own value, so it is no minimum";
        require(least <= *sent, Error::new(ErrorKind::Callback, "minimum callback", least, why))
    })
}
