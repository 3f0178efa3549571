//! Approximate Riemann solvers, and their estimates of the wave speeds.
//!
//! Each flux joins two terms that one function computes from either side, so mirrored states give
//! the mirrored flux exactly.

use crate::config::Riemann;
use crate::gas::{Conserved, Gas, State};
use crate::simd::{Real, each};

/// The speeds of the leftmost and rightmost waves.
#[derive(Clone, Copy)]
pub(crate) struct Speeds<V> {
    pub left: V,
    pub right: V,
}

impl<V: Real> Speeds<V> {
    /// The estimate that a solver's [`flux`] takes.
    #[inline(always)]
    pub fn for_solver<const D: usize>(
        solver: Riemann,
        gas: &Gas,
        left: State<V, D>,
        right: State<V, D>,
    ) -> Self {
        if solver != Riemann::Rusanov {
            return Self::einfeldt(gas, left, right);
        }
        let fastest =
            (left.velocity[0].abs() + left.sound).max(right.velocity[0].abs() + right.sound);
        Self { left: -fastest, right: fastest }
    }

    /// Einfeldt (1988): the Roe average's speeds, widened to each side's own.
    #[inline(always)]
    pub fn einfeldt<const D: usize>(gas: &Gas, left: State<V, D>, right: State<V, D>) -> Self {
        let roe = gas.roe(left, right);
        Self {
            left: (left.velocity[0] - left.sound).min(roe.velocity[0] - roe.sound),
            right: (right.velocity[0] + right.sound).max(roe.velocity[0] + roe.sound),
        }
    }

    /// Shock speeds at the pressure that two rarefactions would leave between them (Toro, section
    /// 10.5.2).
    #[inline(always)]
    pub fn two_rarefaction<const D: usize>(
        gas: &Gas,
        left: State<V, D>,
        right: State<V, D>,
    ) -> Self {
        let opening = right.velocity[0] - left.velocity[0];
        let sounds = opening.fma(-0.5 * gas.pressure_per_energy, left.sound + right.sound);
        let scaled = left.sound * gas.pressure_power(left.pressure)
            + right.sound * gas.pressure_power(right.pressure);
        let root = sounds / scaled;
        // Where the rarefactions open a vacuum, or nearly, neither wave is a shock.
        let pressure = gas.density_power(root) * root.squared();
        let pressure = V::select(root.above(0.0) & pressure.above(0.0), pressure, 0.0);
        Self {
            left: left.velocity[0] - relative_wave_speed(gas, left, pressure),
            right: right.velocity[0] + relative_wave_speed(gas, right, pressure),
        }
    }

    #[inline(always)]
    pub fn fastest(self) -> V {
        (-self.left).max(self.right)
    }
}

/// How fast the wave that takes `ahead` to `pressure` moves through it.
#[inline(always)]
fn relative_wave_speed<V: Real, const D: usize>(gas: &Gas, ahead: State<V, D>, pressure: V) -> V {
    let strength = (pressure / ahead.pressure - 1.0).max(0.0);
    ahead.sound * strength.fma(0.5 * (gas.gamma + 1.0) * gas.inverse_gamma, 1.0).sqrt()
}

/// The flux between two states. Rusanov's is HLL's, with other speeds.
#[inline(always)]
pub(crate) fn flux<V: Real, const D: usize>(
    solver: Riemann,
    gas: &Gas,
    [left, right]: [State<V, D>; 2],
    speeds: Speeds<V>,
) -> Conserved<V, D> {
    match solver {
        Riemann::Hll | Riemann::Rusanov => hll(gas, left, right, speeds),
        Riemann::Hllc => hllc(gas, left, right, speeds),
    }
}

/// Harten, Lax and van Leer (1983).
#[inline(always)]
fn hll<V: Real, const D: usize>(
    gas: &Gas,
    left: State<V, D>,
    right: State<V, D>,
    speeds: Speeds<V>,
) -> Conserved<V, D> {
    let (slow, fast) = (speeds.left.min(0.0), speeds.right.max(0.0));
    let scale = (fast - slow).recip();
    let flux = flux_through_wave(gas, left, slow, fast * scale)
        - flux_through_wave(gas, right, fast, slow * scale);
    Conserved { energy: flux.energy * 0.5, ..flux }
}

/// `share * (f(U) - speed * U)`, but with twice the energy.
#[inline(always)]
fn flux_through_wave<V: Real, const D: usize>(
    gas: &Gas,
    state: State<V, D>,
    speed: V,
    share: V,
) -> Conserved<V, D> {
    let (carried, pushed) = (share * (state.velocity[0] - speed), share * state.pressure);
    let density = carried * state.density;
    let mut momentum = each!(d < D, density * state.velocity[d]);
    momentum[0] = density.fma(state.velocity[0], pushed);
    // The flux of kinetic energy, and half the pressure's work, are half of momentum dot velocity.
    let rest = (state.velocity[0] - speed).fma(2.0 * gas.energy_per_pressure, state.velocity[0]);
    let mut twice_energy = pushed * rest;
    for (momentum, velocity) in momentum.into_iter().zip(state.velocity) {
        twice_energy = momentum.fma(velocity, twice_energy);
    }
    Conserved { density, momentum, energy: twice_energy }
}

/// Toro, Spruce and Speares (1994), as the Euler flux of the star state upwind of the contact. A
/// contact at rest then passes nothing but its pressure.
#[inline(always)]
fn hllc<V: Real, const D: usize>(
    gas: &Gas,
    left: State<V, D>,
    right: State<V, D>,
    speeds: Speeds<V>,
) -> Conserved<V, D> {
    let (u_left, u_right) = (left.velocity[0], right.velocity[0]);
    let (swept_left, swept_right) =
        (left.density * (u_left - speeds.left), right.density * (speeds.right - u_right));
    let momentum =
        swept_left.fma(u_left, left.pressure) + swept_right.fma(u_right, -right.pressure);
    let contact = momentum / (swept_left + swept_right);
    let star_pressure = (swept_left.fma(u_left - contact, left.pressure)
        + swept_right.fma(contact - u_right, right.pressure))
        * 0.5;

    let from_left = contact.above(0.0);
    let state = State::select(from_left, left, right);
    let speed = V::select(from_left, speeds.left, speeds.right);
    // Where even the outer wave has left the face, the star state is the upwind one.
    let supersonic = speeds.left.above(0.0) | speeds.right.below(0.0);
    let contact = V::select(supersonic, state.velocity[0], contact);
    let pressure = V::select(supersonic, state.pressure, star_pressure);

    let scale = (speed - contact).recip();
    let compression = V::select(supersonic, 1.0, (speed - state.velocity[0]) * scale);
    let work = V::select(
        supersonic,
        0.0,
        pressure.fma(contact, -(state.pressure * state.velocity[0])) * scale,
    );
    let density = compression * state.density;
    let mut momentum = each!(d < D, density * state.velocity[d]);
    momentum[0] = density * contact;
    Conserved { density, momentum, energy: compression.fma(gas.conserved(state).energy, work) }
        .flux(contact, pressure)
}
