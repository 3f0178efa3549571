//! Toro, Spruce and Speares (1994), as the Euler flux of the star state upwind of the contact. A
//! contact at rest then passes nothing but its pressure.
//!
//! With `m = rho |u - a|` the mass that each outer wave sweeps up, the contact moves at
//! `(mL uL + mR uR + pL - pR) / (mL + mR)`.

use super::{Estimate, Flux, Properties, Speeds};
use crate::physics::{Conserved, Gas, State};
use crate::simd::{Real, each};

pub(super) const PROPERTIES: Properties =
    Properties { speeds: Estimate::Einfeldt, keeps_contacts: true };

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
        let energy = gas.energy(state, V::select(from_left, energies[0], energies[1]));
        Conserved { density, momentum, energy: compression.fma(energy, work) }
            .flux(contact, pressure)
    }
}
