//! Random and smooth flows, and rearrangements of them.

use std::array;
use std::collections::HashMap;
use std::f64::consts::TAU;

use aweno_core::{Boundary, Config};
use aweno_tests::{Gas, Primitive, Simulation};
use fastrand::Rng;

/// How widely random states range.
#[derive(Clone, Copy)]
pub struct Spread {
    /// The decades that density and `p + p_inf` each span, about 1.
    pub decades: f64,
    /// The largest Mach number.
    pub mach: f64,
}

/// Shocks that seldom need a limiter.
pub const MILD: Spread = Spread { decades: 0.5, mach: 0.5 };
/// Shocks that keep both limiters busy.
pub const ROUGH: Spread = Spread { decades: 4.0, mach: 10.0 };
/// The range over which positivity is promised.
pub const EXTREME: Spread = Spread { decades: 12.0, mach: 1000.0 };

pub fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}

/// The conserved variables of a state whose scalars have these mass fractions.
pub fn conserved(
    config: &Config,
    state: Primitive,
    mut fraction: impl FnMut(usize) -> f64,
) -> Vec<f64> {
    let mut cell = vec![0.0; config.momenta() + 2];
    Gas::of(config).write_conserved(config.momenta(), state, &mut cell);
    cell.extend((0..config.scalars).map(|scalar| state.rho * fraction(scalar)));
    cell
}

/// A flow with the conserved variables that `cell` returns.
pub fn flow_of(config: &Config, mut cell: impl FnMut([usize; 3]) -> Vec<f64>) -> Simulation {
    Simulation::from_conserved(config.clone(), |at, values| values.copy_from_slice(&cell(at)))
        .unwrap()
}

impl Spread {
    /// One cell. Half of the mass fractions are exactly 0 or 1.
    pub fn cell(self, config: &Config, rng: &mut Rng) -> Vec<f64> {
        let [rho, p] = [(); 2].map(|()| 10_f64.powf(self.decades * (rng.f64() - 0.5)));
        let mach = self.mach * 10_f64.powf(-3.0 * rng.f64().powi(2));
        let speed = mach * (config.gamma * p / rho).sqrt();
        let direction: [f64; 3] = array::from_fn(|_| between(rng, -1.0, 1.0));
        let length = direction[..config.momenta()].iter().map(|x| x * x).sum::<f64>().sqrt();
        let velocity = direction.map(|x| speed * x / length);
        let state = Primitive { rho, velocity, p: p - config.p_inf };
        conserved(config, state, |_| between(rng, -0.5, 1.5).clamp(0.0, 1.0))
    }

    /// Boxes of constant state, from one to six cells wide.
    pub fn flow(self, config: &Config, rng: &mut Rng) -> Simulation {
        let pieces = config.cells.map(|cells| {
            let widths =
                (0..cells).map(|piece| vec![piece; rng.usize(1..=6.min(cells.div_ceil(2)))]);
            widths.flatten().collect::<Vec<_>>()
        });
        let mut states = HashMap::new();
        flow_of(config, |at| {
            let piece = [0, 1, 2].map(|axis| pieces[axis][at[axis]]);
            states.entry(piece).or_insert_with(|| self.cell(config, rng)).clone()
        })
    }

    /// The same, with a random built-in boundary on each side.
    pub fn bounded_flow(self, config: &Config, rng: &mut Rng) -> Simulation {
        let mut config = config.clone();
        for axis in 0..config.dims {
            let periodic = rng.usize(..4) == 0;
            config.boundary[axis] = [(); 2].map(|()| match rng.usize(..3) {
                _ if periodic => Boundary::Periodic,
                0 => Boundary::Outflow,
                1 => Boundary::Wall,
                _ => Boundary::inflow(&self.cell(&config, rng)),
            });
        }
        self.flow(&config, rng)
    }
}

/// A smooth periodic state, in which every variable varies.
pub fn wave(config: &Config, phase: f64) -> Vec<f64> {
    let sine = |shift: usize| (TAU * phase + shift as f64).sin();
    let velocity = [1, 2, 3].map(|axis| 0.3 * sine(axis) + 0.1);
    let state = Primitive { rho: 1.0 + 0.2 * sine(0), velocity, p: 1.0 + 0.3 * sine(4) };
    conserved(config, state, |scalar| 0.5 + 0.3 * sine(5 + scalar))
}

/// The flow seen in a mirror normal to `axis`, with its boundaries and gravity.
pub fn mirrored(flow: &Simulation, axis: usize) -> Simulation {
    let reflect = |mut cell: Vec<f64>| {
        cell[1 + axis] = -cell[1 + axis];
        cell
    };
    let mut config = with_inflows(&flow.config, reflect);
    config.boundary[axis].reverse();
    config.gravity[axis] = -config.gravity[axis];
    flow_of(&config, |mut at| {
        at[axis] = config.cells[axis] - 1 - at[axis];
        reflect(flow.conserved(at))
    })
}

/// The flow with x and y swapped.
pub fn transposed(flow: &Simulation) -> Simulation {
    let swap = |mut cell: Vec<f64>| {
        cell.swap(1, 2);
        cell
    };
    let mut config = with_inflows(&flow.config, swap);
    config.cells.swap(0, 1);
    config.spacing.swap(0, 1);
    config.gravity.swap(0, 1);
    config.boundary.swap(0, 1);
    flow_of(&config, |[i, j, k]| swap(flow.conserved([j, i, k])))
}

fn with_inflows(config: &Config, change: impl Fn(Vec<f64>) -> Vec<f64>) -> Config {
    let mut config = config.clone();
    for side in config.boundary.as_flattened_mut() {
        *side = match *side {
            Boundary::Inflow(state) => Boundary::inflow(&change(state.conserved().to_vec())),
            Boundary::FarField(state) => Boundary::far_field(&change(state.conserved().to_vec())),
            other => other,
        };
    }
    config
}

/// The periodic flow moved back by a number of cells along each axis.
pub fn rolled(flow: &Simulation, by: [usize; 3]) -> Simulation {
    let cells = flow.config.cells;
    flow_of(&flow.config, |at| flow.conserved(array::from_fn(|a| (at[a] + by[a]) % cells[a])))
}

/// The flow followed by its mirror image, on a periodic axis of twice the length.
pub fn doubled(half: &Simulation, axis: usize) -> Simulation {
    let (mut config, image) = (half.config.clone(), mirrored(half, axis));
    let cells = config.cells[axis];
    (config.cells[axis], config.boundary[axis]) = (2 * cells, [Boundary::Periodic; 2]);
    flow_of(&config, |mut at| {
        let part = if at[axis] < cells { half } else { &image };
        at[axis] %= cells;
        part.conserved(at)
    })
}

/// The index of the next cell or face along an axis.
pub fn next(mut at: [usize; 3], axis: usize) -> [usize; 3] {
    at[axis] += 1;
    at
}

/// du/dt from the fluxes along each axis.
pub fn divergence(config: &Config, fluxes: &[Simulation]) -> Simulation {
    flow_of(config, |at| {
        let mut rate = vec![0.0; config.variables()];
        for (axis, fluxes) in fluxes.iter().enumerate() {
            let (low, high) = (fluxes.conserved(at), fluxes.conserved(next(at, axis)));
            for (variable, rate) in rate.iter_mut().enumerate() {
                *rate += (low[variable] - high[variable]) / config.spacing[axis];
            }
        }
        rate
    })
}
