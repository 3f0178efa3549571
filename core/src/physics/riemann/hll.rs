//! Harten, Lax and van Leer (1983). With `aL <= 0 <= aR` the speeds of the outer waves,
//! `F = (aR (f(UL) - aL UL) - aL (f(UR) - aR UR)) / (aR - aL)`.

use super::{Estimate, Flux, Properties, Speeds};
use crate::physics::{Conserved, Gas, State};
use crate::simd::{Real, each};

pub(super) const PROPERTIES: Properties =
    Properties { speeds: Estimate::Einfeldt, keeps_contacts: false };

#[derive(Clone, Copy)]
pub(super) struct Formula;

impl Flux for Formula {
    #[cfg_attr(vectors, inline(always))]
    fn between<V: Real, const D: usize>(
        self,
        gas: &Gas,
        [left, right]: [State<V, D>; 2],
        energies: [V; 2],
        speeds: Speeds<V>,
    ) -> Conserved<V, D> {
        let (slow, fast) = (speeds.left.min(0.0), speeds.right.max(0.0));
        let scale = (fast - slow).recip();
        let flux = flux_through_wave(gas, left, energies[0], slow, fast * scale)
            - flux_through_wave(gas, right, energies[1], fast, slow * scale);
        Conserved { energy: flux.energy * 0.5, ..flux }
    }
}

/// `share * (f(U) - speed * U)`, but with twice the energy.
#[cfg_attr(vectors, inline(always))]
fn flux_through_wave<V: Real, const D: usize>(
    gas: &Gas,
    state: State<V, D>,
    internal_energy: V,
    speed: V,
    share: V,
) -> Conserved<V, D> {
    let (carried, pushed) = (share * (state.velocity[0] - speed), share * state.pressure);
    let density = carried * state.density;
    let mut momentum = each!(d < D, density * state.velocity[d]);
    momentum[0] = density.fma(state.velocity[0], pushed);
    // The flux of kinetic energy, and half the pressure's work, are half of momentum dot velocity.
    let normal = state.velocity[0];
    let mut twice_energy = if gas.is_hosts() {
        (carried + carried).fma(internal_energy, pushed * normal)
    } else {
        pushed * (normal - speed).fma(2.0 * gas.energy_per_pressure(), normal)
    };
    for (momentum, velocity) in momentum.into_iter().zip(state.velocity) {
        twice_energy = momentum.fma(velocity, twice_energy);
    }
    Conserved { density, momentum, energy: twice_energy }
}
