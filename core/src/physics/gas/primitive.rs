//! The sets of primitive variables that a host's array may hold.

use super::Gas;
use crate::choice::choices;
use crate::physics::{Conserved, dot};
use crate::simd::{Real, each};

choices! {
    /// What an array of states holds. In primitive variables a cell has the density, the velocities,
    /// one of three thermal variables, and then the mass fractions.
    pub enum Contents: "CONTENTS_" = Conserved {
        /// Conserved variables, or values that are not states.
        Conserved = (0, c"conserved"),
        /// Primitive variables, with the pressure.
        Pressure = (1, c"pressure"),
        /// Primitive variables, with the temperature. The built-in gas needs its gas constant.
        Temperature = (2, c"temperature"),
        /// Primitive variables, with the internal energy per mass.
        InternalEnergy = (3, c"internal-energy"),
    }
}

impl Contents {
    /// Whether the host's gas needs its inverse to find the energy.
    pub(crate) fn needs_inverse(self) -> bool {
        matches!(self, Self::Pressure | Self::Temperature)
    }
}

/// The flow's variables in a cell of a primitive array. Velocities that it lacks are 0.
#[derive(Clone, Copy)]
pub(crate) struct PrimitiveCell<V> {
    pub density: V,
    pub velocity: [V; 3],
    /// The host's pressure, temperature or internal energy.
    pub thermal: V,
}

/// How the host's internal energy per volume follows from a thermal variable `x`:
/// `(x + shift) slope + offset`.
struct Caloric<V> {
    shift: f64,
    slope: V,
    offset: f64,
}

impl Gas {
    pub fn with_constant(self, constant: f64) -> Self {
        Self { constant, ..self }
    }

    /// From `p + p_inf = rho R T = (gamma - 1) (rho e - p_inf)`.
    #[cfg_attr(vectors, inline(always))]
    fn caloric<V: Real>(&self, contents: Contents, density: V) -> Caloric<V> {
        let Self { p_inf, constant, energy_per_pressure, .. } = *self;
        let (shift, slope, offset) = match contents {
            Contents::Temperature => (0.0, density * (constant * energy_per_pressure), p_inf),
            Contents::InternalEnergy => (0.0, density, 0.0),
            Contents::Pressure | Contents::Conserved => (p_inf, energy_per_pressure.into(), p_inf),
        };
        Caloric { shift, slope, offset }
    }

    /// The conserved variables as a host holds them, with `p_inf` in the energy.
    #[cfg_attr(vectors, inline(always))]
    pub fn conserved_of<V: Real>(
        &self,
        contents: Contents,
        cell: PrimitiveCell<V>,
    ) -> Conserved<V, 3> {
        let PrimitiveCell { density, velocity, thermal } = cell;
        let Caloric { shift, slope, offset } = self.caloric(contents, density);
        let momentum = each!(d < 3, density * velocity[d]);
        let energy = (thermal + shift).fma(slope, dot(momentum, velocity) * 0.5) + offset;
        Conserved { density, momentum, energy }
    }

    /// The inverse of [`conserved_of`](Self::conserved_of), for so many `momenta`. It divides by what
    /// that multiplies by: with a rounded reciprocal, a steady cell would creep at every stage.
    #[cfg_attr(vectors, inline(always))]
    pub fn primitive_of<V: Real>(
        &self,
        contents: Contents,
        momenta: usize,
        u: Conserved<V, 3>,
    ) -> PrimitiveCell<V> {
        let Conserved { density, momentum, energy } = u;
        let Caloric { shift, slope, offset } = self.caloric(contents, density);
        let velocity = each!(d < 3, if d < momenta { momentum[d] / density } else { V::from(0.0) });
        let thermal = dot(momentum, velocity).fma(-0.5, energy - offset) / slope - shift;
        PrimitiveCell { density, velocity, thermal }
    }
}
