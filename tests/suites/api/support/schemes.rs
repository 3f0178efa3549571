//! The sets of configurations that a test runs over.

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;

use aweno_core::{Backend, Boundary, Config, Flags, Lcd, Riemann, Stepper, Weights};
use aweno_tests::{Named, PAPER_FLAGS};
use fastrand::Rng;

pub const ORDERS: [usize; 5] = [3, 5, 7, 9, 11];

/// Gamma and p_inf. The powers of the first two are whole roots; the others need a general power.
const GASES: [(f64, f64); 4] = [(1.4, 0.0), (5.0 / 3.0, 0.0), (1.13, 0.0), (4.4, 0.5)];

/// No axis fills a whole number of vectors, and no two are alike.
const SMALL_GRIDS: [&[usize]; 3] = [&[43], &[13, 10], &[7, 6, 5]];

/// Grids for each way that a sweep cuts: into several tiles along every axis, or into whole rows.
pub fn large_grids(dims: usize) -> &'static [&'static [usize]] {
    match dims {
        1 => &[&[1571]],
        2 => &[&[1043, 7], &[61, 83], &[301, 9]],
        _ => &[&[263, 3, 2], &[131, 59, 2], &[3, 301, 3]],
    }
}

/// The same scheme on another grid. The cells are not cubes, so that no axis can pass for another.
pub fn on_grid(config: &Config, cells: &[usize]) -> Config {
    let mut config = config.clone();
    config.dims = cells.len();
    config.cells = [1; 3];
    config.cells[..cells.len()].copy_from_slice(cells);
    config.spacing = [0.1, 0.13, 0.09];
    config
}

/// The same configuration with one change.
pub fn changed(config: &Config, change: impl FnOnce(&mut Config)) -> Config {
    let mut config = config.clone();
    change(&mut config);
    config
}

/// The default scheme on a small periodic grid. Its step limit turns a hang into a failure.
pub fn usual(dims: usize) -> Config {
    let mut config = on_grid(&Config::new([1], [1.0]), SMALL_GRIDS[dims - 1]);
    config.boundary = [[Boundary::Periodic; 2]; 3];
    config.max_steps = Some(20_000);
    config
}

/// How many forward Euler steps make up one of a stepper's, which is also its largest CFL number.
pub fn stride(stepper: Stepper) -> f64 {
    if stepper == Stepper::SspRk104 { 6.0 } else { 1.0 }
}

/// A CFL number at which the stepper is linearly stable at every order.
pub fn stable_cfl(stepper: Stepper) -> f64 {
    match stepper {
        Stepper::SspRk22 => 0.2,
        Stepper::SspRk104 => 2.4,
        _ => 0.5,
    }
}

/// A choice among these values of each field; see [`levels`].
type Choice = [usize; 10];

/// How many values each field takes. The first four are in [`core_schemes`].
fn levels() -> Choice {
    [ORDERS.len(), 3, 3, Backend::available().count(), 2, 3, 3, GASES.len(), 2, 2]
}

fn scheme(choice: Choice) -> Config {
    let [order, lcd, dims, backend, weights, riemann, stepper, gas, scalars, paper] = choice;
    let mut config = usual(1 + dims);
    config.order = ORDERS[order];
    config.lcd = Lcd::NAMES[lcd].0;
    config.backend = Backend::available().nth(backend).unwrap();
    config.weights = Weights::NAMES[weights].0;
    config.riemann = Riemann::NAMES[riemann].0;
    config.stepper = Stepper::NAMES[stepper].0;
    config.cfl = stable_cfl(config.stepper);
    (config.gamma, config.p_inf) = GASES[gas];
    config.scalars = 2 * scalars;
    config.flags.set(PAPER_FLAGS, paper == 1);
    config
}

/// Every order, decomposition, dimension and back end together, with the other choices at default.
pub fn core_schemes() -> impl Iterator<Item = Config> {
    let levels = levels();
    (0..levels[..4].iter().product()).map(move |mut number: usize| {
        scheme(levels.map(|count| {
            let level = number % count;
            number /= count;
            level
        }))
    })
}

/// A few dozen schemes in which every two values of different fields meet at least once.
pub fn pairwise() -> impl Iterator<Item = Config> {
    static CHOICES: LazyLock<Vec<Choice>> = LazyLock::new(cover_pairs);
    CHOICES.iter().copied().map(scheme)
}

/// [`core_schemes`], then [`pairwise`].
pub fn all_schemes() -> impl Iterator<Item = Config> {
    core_schemes().chain(pairwise())
}

/// Adds the best of many random choices, until no pair is left.
fn cover_pairs() -> Vec<Choice> {
    let pairs = |choice: Choice| {
        (0..choice.len()).flat_map(move |a| (0..a).map(move |b| [a, choice[a], b, choice[b]]))
    };
    let (levels, mut rng) = (levels(), Rng::with_seed(0));
    let total: usize = pairs(levels).map(|[_, a, _, b]| a * b).sum();
    let (mut choices, mut met) = (Vec::new(), HashSet::new());
    while met.len() < total {
        let best = (0..500)
            .map(|_| levels.map(|count| rng.usize(..count)))
            .max_by_key(|&choice| pairs(choice).filter(|pair| !met.contains(pair)).count());
        choices.extend(best);
        met.extend(pairs(best.unwrap()));
    }
    choices
}

/// Runs a check on each scheme with a seeded generator of its own, and names all that fail.
#[track_caller]
pub fn for_each(schemes: impl IntoIterator<Item = Config>, check: impl Fn(Config, &mut Rng)) {
    let (mut count, mut failed) = (0, 0);
    for config in schemes {
        let (name, rng) = (describe(&config), &mut Rng::with_seed(count));
        if catch_unwind(AssertUnwindSafe(|| check(config, rng))).is_err() {
            eprintln!("... with seed {count}, {name}");
            failed += 1;
        }
        count += 1;
    }
    assert!(count > 0 && failed == 0, "{failed} of {count} schemes failed");
}

fn describe(config: &Config) -> String {
    let Config { order, lcd, backend, weights, riemann, stepper, gamma, p_inf, .. } = config;
    format!(
        "cells {:?}, order {order}, {lcd:?}, {backend:?}, {weights:?}, {riemann:?}, {stepper:?}, \
         gamma {gamma:.3}, p_inf {p_inf}, {} scalars, flags {}",
        &config.cells[..config.dims],
        config.scalars,
        config.flags.bits()
    )
}

/// The pairwise schemes, each on one of the large grids of its dimension.
pub fn on_large_grids() -> impl Iterator<Item = Config> {
    let mut turn = [0; 4];
    pairwise().map(move |config| {
        let grids = large_grids(config.dims);
        turn[config.dims] += 1;
        on_grid(&config, grids[turn[config.dims] % grids.len()])
    })
}

/// Positivity is not promised for the paper's wave speeds with gamma near 1. In a collision they
/// grow as the Mach number to the power `gamma / (gamma - 1)`, which the retries cannot follow.
pub fn for_extremes(config: &Config) -> Config {
    let mut config = config.clone();
    if config.gamma < 1.2 {
        config.flags.remove(Flags::TWO_RAREFACTION);
    }
    config
}
