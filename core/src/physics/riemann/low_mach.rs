//! HLLC, with less of the jump in normal velocity at low Mach numbers.
//!
//! A Riemann solver turns that jump into a pressure of `rho c du`, which swamps a slow flow's own
//! `rho u du`. So the jump is scaled by the Mach number, after Thornber and others (2008). A sound wave
//! still needs all of it, and has `|du| = |dp| / (rho c)`. The jump that is kept is therefore at most
//! `M |du| + |dp| / (rho c)`.

use super::{Flux, Properties, Speeds, hllc};
use crate::physics::{Conserved, Gas, State, dot};
use crate::simd::Real;

pub(super) const PROPERTIES: Properties = hllc::PROPERTIES;

#[derive(Clone, Copy)]
pub(super) struct Formula;

impl Flux for Formula {
    #[cfg_attr(vectors, inline(always))]
    fn between<V: Real, const D: usize>(
        self,
        gas: &Gas,
        [mut left, mut right]: [State<V, D>; 2],
        energies: [V; 2],
        speeds: Speeds<V>,
    ) -> Conserved<V, D> {
        let speed =
            dot(left.velocity, left.velocity).max(dot(right.velocity, right.velocity)).sqrt();
        let density = left.density.min(right.density);
        let sound = if gas.is_hosts() {
            left.sound.min(right.sound)
        } else {
            gas.sound(left.pressure.min(right.pressure), left.density.max(right.density).recip())
        };
        let jump = right.velocity[0] - left.velocity[0];
        let kept = (density * speed).fma(jump.abs(), (right.pressure - left.pressure).abs())
            / (density * sound);
        let excess = (jump - jump.min(kept).max(-kept)) * 0.5;
        (left.velocity[0], right.velocity[0]) =
            (left.velocity[0] + excess, right.velocity[0] - excess);
        hllc::Formula.between(gas, [left, right], energies, speeds)
    }
}
