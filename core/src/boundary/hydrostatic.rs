//! Ghost cells of a wall or an outflow under gravity.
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

use super::line::{Line, Slope, bounded, rises};
use super::{Side, Sides, rewrite};
use crate::config::{Boundary, MAX_VARIABLES};
use crate::geometry::Vector;
use crate::host::Strided;
use crate::physics::State;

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
        _ if !config.has_gravity_along(side.axis) => return,
        Boundary::Wall => true,
        Boundary::Outflow => false,
        _ => return,
    };
    let gas = config.gas();
    for line in Line::all(sides, side) {
        let (gravity, states) = (Gravity::along(line), line.states(u));
        let rises = rises(states.map(|state| state.pressure / state.density));
        let lapses = [0, 1, 2].map(|depth| rises[depth as usize] / gravity.work(depth + 1, depth));
        let (lapse, rise) =
            (Slope::new(lapses, STEEPEST_LAPSE), rises[0].abs().max(rises[1].abs()));
        let share = if is_wall { 1.0 } else { subsonic_share(line, states[0]) };
        line.change(ghosts, &mut |depth, cell| {
            let image = if is_wall { -1 - depth } else { 0 };
            let (work, cells) = (share * gravity.work(image, depth), (image - depth) as f64);
            let state = gas.state(gas.conserved_in(config.dims, cell));
            let temperature = state.pressure / state.density;
            // Gas with a scale height under two cells cannot rest on the grid, so it is falling.
            let work = work * ramp(2.0 - 2.0 * work.abs() / (cells * temperature));
            if work != 0.0 {
                // Where a line is nearly level, its own temperatures say little of the lapse.
                let heating =
                    bounded(lapse.between(image as f64, depth as f64) * work, 4.0 * cells * rise);
                rewrite(config, cell, carried(state, work / temperature, heating / temperature));
            }
        });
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

/// 1 up to Mach 1 through the side, and then falling to 0: faster gas rests on nothing.
fn subsonic_share(line: Line<'_>, edge: State<f64, 3>) -> f64 {
    let mach = line.normal().dot(Vector(edge.velocity)) / edge.sound;
    ramp(2.0 - mach * mach)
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
    fn along(line: Line<'a>) -> Self {
        let (Sides { config, gravity, .. }, values) = (line.sides, &mut [0.0; MAX_VARIABLES]);
        let [edge, next] = [0, 1].map(|depth| match gravity {
            Some(field) => Vector::padded(line.read(field, depth, values)),
            None => Vector::default(),
        });
        let constant = Vector::padded(&config.gravity[..config.dims]);
        Self { line, at_edge: constant + edge, per_depth: next - edge }
    }

    /// Its work on a unit of mass that moves from one depth to another.
    fn work(&self, from: isize, to: isize) -> f64 {
        let midway = self.at_edge + self.per_depth * (0.5 * (from + to) as f64);
        midway.dot(self.line.displacement(from, to))
    }
}
