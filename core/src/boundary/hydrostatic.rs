//! Ghost cells under gravity, of which the centrifugal force `w^2 / r` of a swirl counts as a part.
//!
//! A plain image has no pressure gradient, so the edge cell would fall. Each ghost is therefore
//! carried from its image's place to its own, as gas at rest would be. With the temperature
//! `T = p / rho`, and the work `W = g . dx` that gravity does on the way,
//!
//! ```text
//! T' = T + (dT/dW) W,    p' = p exp(W / mean T),
//! ```
//!
//! where the mean is the logarithmic one. That is exact for an isothermal, adiabatic or any other
//! polytropic column, and of third order for the rest.

use super::line::Line;
use super::local_gas::LocalGas;
use super::{Side, Sides};
use crate::config::{Boundary, MAX_VARIABLES};
use crate::geometry::Vector;
use crate::host::Strided;
use crate::physics::State;
use crate::physics::variable::SWIRL_AXIS;

/// The largest `|dT/dW|`. It is `(gamma - 1) / gamma` in an adiabatic column and 1 at constant
/// density. With a bound, the ghosts become plain images as gravity vanishes.
const STEEPEST_LAPSE: f64 = 32.0;

/// A ghost is no more than this many times as warm as its image, or as cold.
const MOST_WARMING: f64 = 4.0;

/// Carries `ghosts`, which hold the images of cells of `u`, to their own heights.
pub(super) fn extend(
    sides @ Sides { config, .. }: Sides<'_>,
    side: Side,
    u: Strided<'_, false>,
    ghosts: Strided<'_, true>,
) {
    let is_wall = match config.boundary[side.axis][side.end] {
        _ if !config.has_weight_along(side.axis) => return,
        Boundary::Wall => true,
        Boundary::Outflow => false,
        _ => return,
    };
    for line in Line::all(sides, side) {
        let Some(gas) = &line.gas(u) else { continue };
        let column = Column::new(line, gas, u);
        line.change(ghosts, &mut |depth, cell| {
            let image = if is_wall { -1.0 - depth } else { 0.0 };
            let mut state = gas.state(cell);
            // A mirrored swirl would have a kink at the wall, which the scheme would rub away.
            let slips = is_wall && column.shear != 0.0;
            if slips {
                state.velocity[SWIRL_AXIS] += column.shear * (image - depth);
            }
            let carried = column.carry(state, image, depth).or(slips.then_some(state));
            carried.into_iter().for_each(|to| gas.rewrite(cell, to));
        });
    }
}

/// The gas along a line, as a column at rest.
pub(super) struct Column<'a> {
    gravity: Gravity<'a>,
    /// `dT/dW` between the first two cells, and what it gains with each cell outwards.
    lapse: f64,
    bend: f64,
    /// The larger change in temperature among the first three cells.
    rise: f64,
    /// How much of its weight the pressure bears.
    share: f64,
    /// What a swirl gains with each cell outwards, where the side faces along the radius.
    shear: f64,
}

impl<'a> Column<'a> {
    pub fn new(line: Line<'a>, gas: &LocalGas<'_>, u: Strided<'_, false>) -> Self {
        let (config, Side { axis, end }) = (line.sides.config, line.side);
        let states = [0, 1, 2, 3].map(|depth| line.state(gas, u, depth));
        let swirl = [0, 1, 2].map(|depth| states[depth].velocity[SWIRL_AXIS]);
        let gravity = Gravity::along(line, &swirl);
        let temperatures = states.map(|state| state.pressure / state.density);
        let rises = [0, 1, 2].map(|n| temperatures[n] - temperatures[n + 1]);
        let works = [0.0, 1.0, 2.0].map(|depth| gravity.work(depth + 1.0, depth));
        let [first, second, third] = [0, 1, 2].map(|n| rises[n] / works[n]);
        // Where a curved line passes through the level, a lapse has a pole, and round-off picks its sign.
        let [a, b, c] = works.map(f64::abs);
        let trust = bounded(16.0 * a.min(b).min(c) / a.max(b).max(c), 1.0);
        // The limits are those of Harten and Osher's (1987) UNO scheme, and keep a jump out of the
        // ghosts. At order 3, a bend would leave the edge cell with no dissipation at all.
        let bend = if config.order > 3 { minmod(first - second, second - third) } else { 0.0 };
        // Gas that crosses a side faster than sound rests on nothing.
        let mach = line.normal().dot(Vector(states[0].velocity)) / states[0].sound;
        let is_wall = config.boundary[axis][end] == Boundary::Wall;
        let radial = if config.has_swirl() { line.normal().0[config.radial_axis] } else { 0.0 };
        Self {
            gravity,
            lapse: trust * minmod(first, second + bend),
            bend: trust * bend,
            rise: rises[0].abs().max(rises[1].abs()),
            share: if is_wall { 1.0 } else { ramp(2.0 - mach * mach) },
            shear: minmod(swirl[0] - swirl[1], swirl[1] - swirl[2]) * ramp(4.0 * radial * radial),
        }
    }

    /// Carries a state outwards from one depth to another, unless that leaves it as it is.
    pub fn carry(&self, state: State<f64, 3>, from: f64, to: f64) -> Option<State<f64, 3>> {
        let (work, cells) = (self.share * self.gravity.work(from, to), from - to);
        let temperature = state.pressure / state.density;
        // Gas with a scale height under two cells cannot rest on the grid, so it is falling.
        let work = work * ramp(2.0 - 2.0 * work.abs() / (cells * temperature));
        let lapse = bounded(self.lapse + self.bend * (0.5 * (1.0 - from - to)), STEEPEST_LAPSE);
        // Where a line is nearly level, its own temperatures say little of the lapse.
        let heating = bounded(lapse * work, 4.0 * cells * self.rise);
        (work != 0.0).then(|| carried(state, work / temperature, heating / temperature))
    }
}

/// The state after gravity's `work` and a rise in temperature, both over its own temperature.
fn carried(state: State<f64, 3>, work: f64, heating: f64) -> State<f64, 3> {
    let warming = (1.0 + heating).clamp(1.0 / MOST_WARMING, MOST_WARMING);
    let inverse_mean = if warming == 1.0 { 1.0 } else { libm::log(warming) / (warming - 1.0) };
    let compression = libm::exp(work * inverse_mean);
    State {
        density: state.density * compression / warming,
        pressure: state.pressure * compression,
        sound: state.sound * libm::sqrt(warming),
        ..state
    }
}

/// The one nearer to 0, or 0 if their signs differ.
fn minmod(a: f64, b: f64) -> f64 {
    match (a, b) {
        _ if a > 0.0 && b > 0.0 => a.min(b),
        _ if a < 0.0 && b < 0.0 => a.max(b),
        _ => 0.0,
    }
}

/// The value, but no further from 0 than `most`. Unlike `clamp`, it takes any bound.
fn bounded(value: f64, most: f64) -> f64 {
    value.min(most).max(-most)
}

fn ramp(x: f64) -> f64 {
    x.clamp(0.0, 1.0)
}

/// Gravity along a line, taken to be linear in the depth.
struct Gravity<'a> {
    line: Line<'a>,
    at_edge: Vector,
    per_depth: Vector,
}

impl<'a> Gravity<'a> {
    /// `swirl` is the third velocity at each depth.
    fn along(line: Line<'a>, swirl: &[f64; 3]) -> Self {
        let (Sides { config, gravity, .. }, values) = (line.sides, &mut [0.0; MAX_VARIABLES]);
        let [mut edge, mut next] = [0, 1].map(|depth| match gravity {
            Some(field) => Vector::padded(line.read(field, depth, values)),
            None => Vector::default(),
        });
        if config.has_swirl() {
            for (depth, gravity) in [&mut edge, &mut next].into_iter().enumerate() {
                let radius = line.position(depth as f64).0[config.radial_axis];
                gravity.0[config.radial_axis] += swirl[depth] * swirl[depth] / radius;
            }
        }
        let constant = Vector::padded(&config.gravity[..config.dims]);
        Self { line, at_edge: constant + edge, per_depth: next - edge }
    }

    /// Its work on a unit of mass that moves from one depth to another.
    fn work(&self, from: f64, to: f64) -> f64 {
        let midway = self.at_edge + self.per_depth * (0.5 * (from + to));
        midway.dot(self.line.displacement(from, to))
    }
}
