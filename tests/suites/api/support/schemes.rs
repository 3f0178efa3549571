//! The sets of configurations that a test runs over.

use std::collections::{BTreeMap, HashSet};
use std::iter;
use std::sync::Mutex;

use aweno_core::{Boundary, Choice, Config, Flags, Lcd, Precision, Riemann, Stepper, Weights};
use aweno_tests::PAPER_FLAGS;
use fastrand::Rng;

use super::{Schemes, sample};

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

/// The fewest of the scheme's steps that hold as many stages as `steps` of the default stepper.
/// Steppers of fewer stages take `steps` too.
pub fn steps_like(config: &Config, steps: u64) -> u64 {
    let stages = steps * Stepper::default().stages() as u64;
    steps.min(stages.div_ceil(config.stepper.stages() as u64))
}

/// A CFL number at which the stepper is linearly stable at every order.
pub fn stable_cfl(stepper: Stepper) -> f64 {
    match stepper {
        Stepper::SspRk22 => 0.2,
        Stepper::SspRk104 => 2.4,
        _ => 0.5,
    }
}

/// A value for each field, as its place among that field's [`LEVELS`].
type Picks = [usize; 9];

/// The order, decomposition and dimension come first. They decide which kernels run.
const CORE: usize = 3;

/// The decompositions that are drawn. CH-PRIM is not: it runs in every scheme that CH-CON does.
const DRAWN_LCDS: usize = Lcd::ALL.len() - 1;

fn with_ch_prim(schemes: impl Schemes) -> impl Schemes {
    let classical = schemes.clone().filter(|config| config.lcd == Lcd::ChCon);
    schemes.chain(classical.map(|config| changed(&config, |it| it.lcd = Lcd::ChPrim)))
}

/// The same scheme, as far as a gas callback allows, with an ideal gas given through that.
pub fn with_gas_callback(config: &Config) -> Config {
    changed(config, |config| {
        (config.gas_callback, config.lcd, config.p_inf) = (true, Lcd::ChPrim, 0.0);
        config.flags.remove(Flags::TWO_RAREFACTION);
    })
}

/// Schemes with a gas callback, in which every value of every other field occurs.
pub fn gas_schemes() -> impl Schemes {
    let schemes = pairwise().filter(|config| config.lcd == Lcd::ChPrim);
    let hybrid = schemes
        .clone()
        .take(2)
        .map(|config| changed(&config, |config| config.flags |= Flags::HYBRID));
    schemes.chain(hybrid).map(|config| with_gas_callback(&config))
}

/// How many values each field takes.
const LEVELS: Picks = [
    ORDERS.len(),
    DRAWN_LCDS,
    SMALL_GRIDS.len(),
    Weights::ALL.len(),
    Riemann::ALL.len(),
    Stepper::ALL.len(),
    GASES.len(),
    2,
    2,
];

/// The back end is left open, for [`for_each`](super::for_each) to fill in.
fn scheme(picks: Picks) -> Config {
    let [order, lcd, dims, weights, riemann, stepper, gas, scalars, paper] = picks;
    let mut config = usual(1 + dims);
    config.order = ORDERS[order];
    config.lcd = Lcd::ALL[lcd];
    config.weights = Weights::ALL[weights];
    config.riemann = Riemann::ALL[riemann];
    config.stepper = Stepper::ALL[stepper];
    config.cfl = stable_cfl(config.stepper);
    (config.gamma, config.p_inf) = GASES[gas];
    config.scalars = 2 * scalars;
    config.flags.set(PAPER_FLAGS, paper == 1);
    config
}

/// Every combination of the first `fields` fields, with the others at their defaults.
fn product(fields: usize) -> impl Iterator<Item = Picks> + Clone {
    (0..LEVELS[..fields].iter().product()).map(|mut number: usize| {
        LEVELS.map(|count| {
            let level = number % count;
            number /= count;
            level
        })
    })
}

/// Every order, decomposition and dimension together, with the other choices at their defaults.
pub fn core_schemes() -> impl Schemes {
    with_ch_prim(product(CORE).map(scheme))
}

/// Every combination of choices but the scalars, which change no bit of the flow: 11,520 schemes.
pub fn every_scheme() -> impl Schemes {
    with_ch_prim(product(LEVELS.len()).map(scheme).filter(|config| config.scalars == 0))
}

/// About thirty schemes in which every two values of different fields meet at least once. Each
/// sample has its own, so they are drawn only when they are iterated.
pub fn pairwise() -> impl Schemes {
    with_ch_prim(iter::once_with(pairwise_picks).flatten().map(scheme))
}

/// [`pairwise`], and of [`core_schemes`] the default one in each dimension and all those whose
/// order, decomposition and dimension have not yet met. Then [`with_three_momenta`].
pub fn all_schemes() -> impl Schemes {
    let core = |config: &Config| (config.order, config.lcd, config.dims);
    let rest = core_schemes().filter(move |config| {
        core(config) == core(&usual(config.dims))
            || pairwise().all(|met| core(&met) != core(config))
    });
    rest.chain(pairwise()).chain(with_three_momenta())
}

/// The first two [`pairwise`] schemes in 1D, and in 2D, with three momenta.
pub fn with_three_momenta() -> impl Schemes {
    let first = |dims| pairwise().filter(move |config| config.dims == dims).take(2);
    first(1).chain(first(2)).map(|config| changed(&config, |config| config.momenta = 3))
}

/// The default scheme in each dimension and every fourth [`pairwise`] one, with the hybrid flux.
pub fn hybrid_schemes() -> impl Schemes {
    let schemes =
        (1..=3).map(usual).chain(pairwise().step_by(4)).chain(with_three_momenta().take(1));
    schemes.map(|config| changed(&config, |config| config.flags |= Flags::HYBRID))
}

/// The schemes for which every guarantee is tested.
pub fn guaranteed_schemes() -> impl Schemes {
    all_schemes().chain(hybrid_schemes())
}

/// The default scheme in each dimension and every third [`pairwise`] one, in single precision. Every
/// other one has the hybrid flux.
pub fn single_schemes() -> impl Schemes {
    let schemes =
        (1..=3).map(usual).chain(pairwise().skip(1).step_by(3)).chain(with_three_momenta().skip(3));
    schemes.enumerate().map(|(n, mut config)| {
        config.precision = Precision::Single;
        config.flags.set(Flags::HYBRID, n % 2 == 1);
        config
    })
}

/// The schemes for a guarantee that holds bit for bit, and so in either precision.
pub fn bitwise_schemes() -> impl Schemes {
    guaranteed_schemes().chain(single_schemes())
}

fn pairwise_picks() -> Vec<Picks> {
    static DRAWN: Mutex<BTreeMap<u32, Vec<Picks>>> = Mutex::new(BTreeMap::new());
    DRAWN.lock().unwrap().entry(sample()).or_insert_with(|| cover_pairs(sample())).clone()
}

/// Adds the best of many random choices, until no pair is left.
fn cover_pairs(seed: u32) -> Vec<Picks> {
    let pairs = |picks: Picks| {
        (0..picks.len()).flat_map(move |a| (0..a).map(move |b| [a, picks[a], b, picks[b]]))
    };
    let total: usize = pairs(LEVELS).map(|[_, a, _, b]| a * b).sum();
    let (mut drawn, mut met, mut rng) = (Vec::new(), HashSet::new(), Rng::with_seed(seed.into()));
    while met.len() < total {
        let best = (0..500).map(|_| LEVELS.map(|count| rng.usize(..count))).max_by_key(|&picks| {
            let new_pairs = pairs(picks).filter(|pair| !met.contains(pair)).count();
            // A tie goes to a choice that saves `all_schemes` one of `core_schemes`.
            (new_pairs, drawn.iter().all(|met: &Picks| met[..CORE] != picks[..CORE]))
        });
        drawn.extend(best);
        met.extend(pairs(best.unwrap()));
    }
    drawn
}

/// A pairwise scheme of each order in each dimension, on the large grids in turn.
pub fn on_large_grids() -> impl Schemes {
    let (mut met, mut turn) = (HashSet::new(), [0; 4]);
    pairwise().filter(move |config| met.insert((config.order, config.dims))).map(move |config| {
        let grids = large_grids(config.dims);
        turn[config.dims] += 1;
        on_grid(&config, grids[turn[config.dims] % grids.len()])
    })
}

/// With the paper's wave speeds, a run is not sure to finish at a gamma of 1.4 or less. In a collision
/// they grow as the Mach number to the power `gamma / (gamma - 1)`, which the retries cannot follow.
pub fn for_extremes(config: &Config) -> Config {
    let mut config = config.clone();
    if config.gamma <= 1.4 {
        config.flags.remove(Flags::TWO_RAREFACTION);
    }
    config
}
