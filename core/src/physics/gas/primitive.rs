//! The sets of primitive variables that a host's array may hold.

use super::Gas;
use crate::choice::choices;
use crate::physics::{Conserved, dot};
use crate::simd::{Precision, Real, each};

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

/// The flow's variables in a cell of a primitive array.
#[derive(Clone, Copy)]
pub(crate) struct PrimitiveCell<V, const D: usize> {
    pub density: V,
    pub velocity: [V; D],
    /// The host's pressure, temperature or internal energy.
    pub thermal: V,
}

/// How the host's internal energy per volume follows from a thermal variable `x`:
/// `(x + shift) (rho per_mass + per_volume) + offset`.
#[derive(Clone, Copy)]
pub(crate) struct Caloric {
    shift: f64,
    per_mass: f64,
    per_volume: f64,
    offset: f64,
    /// What `x + shift` must exceed.
    least: f64,
}

/// A little less than a half.
const fn short_half(precision: Precision) -> f64 {
    0.5 - 8.0 * precision.epsilon()
}

impl Gas {
    pub fn with_constant(self, constant: f64) -> Self {
        Self { constant, ..self }
    }

    /// From `p + p_inf = rho R T = (gamma - 1) (rho e - p_inf)`.
    pub fn caloric(&self, contents: Contents) -> Caloric {
        let Self { p_inf, constant, energy_per_pressure, .. } = *self;
        let (shift, per_mass, per_volume, offset) = match contents {
            Contents::Temperature => (0.0, constant * energy_per_pressure, 0.0, p_inf),
            Contents::InternalEnergy => (0.0, 1.0, 0.0, 0.0),
            Contents::Pressure | Contents::Conserved => (p_inf, 0.0, energy_per_pressure, p_inf),
        };
        let least = if self.is_hosts() { f64::NEG_INFINITY } else { 0.0 };
        Caloric { shift, per_mass, per_volume, offset, least }
    }
}

impl Caloric {
    /// The conserved variables as a host holds them, with `p_inf` in the energy.
    #[cfg_attr(vectors, inline(always))]
    pub fn conserved<V: Real, const D: usize>(&self, cell: PrimitiveCell<V, D>) -> Conserved<V, D> {
        let PrimitiveCell { density, velocity, thermal } = cell;
        let (heat, momentum) = (thermal + self.shift, each!(d < D, density * velocity[d]));
        // A cell with no heat must not gain any from the round-off of its kinetic energy.
        let kinetic = dot(momentum, velocity)
            * V::select(heat.above(self.least), 0.5, short_half(V::PRECISION));
        Conserved {
            density,
            momentum,
            energy: heat.fma(self.slope(density), kinetic) + self.offset,
        }
    }

    /// The inverse of [`conserved`](Self::conserved). It divides by what that multiplies by: with a
    /// rounded reciprocal, a steady cell would creep at every stage.
    #[cfg_attr(vectors, inline(always))]
    pub fn primitive<V: Real, const D: usize>(&self, u: Conserved<V, D>) -> PrimitiveCell<V, D> {
        let Conserved { density, momentum, energy } = u;
        let velocity = each!(d < D, momentum[d] / density);
        let (energy, kinetic) = (energy - self.offset, dot(momentum, velocity) * 0.5);
        let (internal, slope) = (energy - kinetic, self.slope(density));
        let mut heat = internal / slope;
        // The errors of those two roundings could also make it creep. A fused product finds them.
        if V::LANES > 1 {
            let error = (-heat).fma(slope, internal) + ((energy - internal) - kinetic);
            heat = error.fma(slope.rough_recip(), heat);
        }
        PrimitiveCell { density, velocity, thermal: heat - self.shift }
    }

    #[cfg_attr(vectors, inline(always))]
    fn slope<V: Real>(&self, density: V) -> V {
        density.fma(self.per_mass, self.per_volume)
    }
}
