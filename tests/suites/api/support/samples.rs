//! Running a check over the samples, schemes and back ends.
//!
//! A sample is one draw of the pairwise schemes and of every scheme's seed. It depends on its number
//! alone, never on the machine. `AWENO_SAMPLES` names those to run: one, or a range such as `1..20`
//! with both its ends. The default is sample 0.

use std::cell::Cell;
use std::env;
use std::ops::RangeInclusive;
use std::panic::{AssertUnwindSafe, catch_unwind};

use aweno_core::{Backend, Config};
use fastrand::Rng;

use super::changed;

/// Configurations that [`for_each`] can go through once for each sample.
pub trait Schemes: Iterator<Item = Config> + Clone {}
impl<T: Iterator<Item = Config> + Clone> Schemes for T {}

thread_local! {
    static SAMPLE: Cell<u32> = Cell::new(*chosen_samples().start());
}

/// The sample that this test has reached.
pub fn sample() -> u32 {
    SAMPLE.get()
}

fn chosen_samples() -> RangeInclusive<u32> {
    let text = env::var_os("AWENO_SAMPLES").unwrap_or_default();
    text.to_str().and_then(parse_samples).unwrap_or_else(|| {
        panic!("AWENO_SAMPLES = {text:?}: must be a number, or a rising range such as 1..20")
    })
}

fn parse_samples(text: &str) -> Option<RangeInclusive<u32>> {
    let text = if text.is_empty() { "0" } else { text };
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    Some(first.parse().ok()?..=last.parse().ok()?).filter(|samples| !samples.is_empty())
}

/// Runs a check on each scheme with a seeded generator of its own, and names all that fail.
///
/// A scheme that names no back end runs on each that the machine has, always from the same seed.
#[track_caller]
pub fn for_each(
    schemes: impl IntoIterator<Item = Config> + Clone,
    check: impl Fn(Config, &mut Rng),
) {
    let (mut runs, mut failed) = (0, Vec::new());
    for sample in chosen_samples() {
        SAMPLE.set(sample);
        for (config, seed) in schemes.clone().into_iter().zip(u64::from(sample) << 32..) {
            for config in on_backends(&config) {
                let (name, rng) = (describe(&config), &mut Rng::with_seed(seed));
                if catch_unwind(AssertUnwindSafe(|| check(config, rng))).is_err() {
                    eprintln!("... in sample {sample}, with seed {seed:#x}, {name}");
                    failed.push(sample);
                }
                runs += 1;
            }
        }
    }
    assert!(runs > 0, "there is no scheme to check");
    if let Some(first) = failed.first() {
        panic!("{} of {runs} runs failed; AWENO_SAMPLES={first} repeats the first", failed.len());
    }
}

fn on_backends(config: &Config) -> Vec<Config> {
    match config.backend {
        Backend::Auto => Backend::available().map(|b| changed(config, |c| c.backend = b)).collect(),
        _ => vec![config.clone()],
    }
}

fn describe(config: &Config) -> String {
    let Config { order, lcd, backend, weights, riemann, stepper, gamma, p_inf, .. } = config;
    format!(
        "cells {:?}, order {order}, {lcd:?}, {backend:?}, {weights:?}, {riemann:?}, {stepper:?}, \
         gamma {gamma:.3}, p_inf {p_inf}, {} momenta, {} scalars, flags {}, {:?}",
        &config.cells[..config.dims],
        config.momenta(),
        config.scalars,
        config.flags.bits(),
        config.precision
    )
}

#[test]
fn samples_are_one_number_or_a_range_with_both_its_ends() {
    assert_eq!(["", "7", "1..20"].map(parse_samples), [0..=0, 7..=7, 1..=20].map(Some));
    for text in ["all", "-1", "1..", "..3", "3..1", "1..=3"] {
        assert_eq!(parse_samples(text), None, "{text}");
    }
}
