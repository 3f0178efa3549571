//! The equation of state, written apart from the solver's so that it can check it.

use aweno_core::Config;

/// The state of the gas at a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Primitive {
    /// Density.
    pub rho: f64,
    /// Velocity; 0 along a direction that has no momentum.
    pub velocity: [f64; 3],
    /// Pressure.
    pub p: f64,
}

impl Primitive {
    /// Gas that moves along x.
    pub const fn new(rho: f64, u: f64, p: f64) -> Self {
        Self::planar(rho, u, 0.0, p)
    }

    /// Gas that moves in the x-y plane.
    pub const fn planar(rho: f64, u: f64, v: f64, p: f64) -> Self {
        Self { rho, velocity: [u, v, 0.0], p }
    }
}

/// A stiffened gas, which is an ideal one when `p_inf` is 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gas {
    /// The ratio of specific heats.
    pub gamma: f64,
    /// The stiffening pressure.
    pub p_inf: f64,
}

impl Gas {
    /// An ideal gas.
    pub const fn ideal(gamma: f64) -> Self {
        Self { gamma, p_inf: 0.0 }
    }

    /// The gas of a configuration.
    pub fn of(config: &Config) -> Self {
        Self { gamma: config.gamma, p_inf: config.p_inf }
    }

    /// The speed of sound.
    pub fn sound_speed(self, state: Primitive) -> f64 {
        (self.gamma * (state.p + self.p_inf) / state.rho).sqrt()
    }

    /// Writes density, so many `momenta` and total energy at the start of `cell`.
    pub fn write_conserved(self, momenta: usize, state: Primitive, cell: &mut [f64]) {
        let internal = (state.p + self.gamma * self.p_inf) / (self.gamma - 1.0);
        cell[0] = state.rho;
        cell[1..=momenta].copy_from_slice(&state.velocity.map(|u| state.rho * u)[..momenta]);
        cell[momenta + 1] = internal + kinetic_energy(state.rho, &state.velocity[..momenta]);
    }

    /// The state of a cell of conserved variables.
    pub fn primitive(self, momenta: usize, cell: &[f64]) -> Primitive {
        let rho = cell[0];
        let velocity =
            [1, 2, 3].map(|index| if index <= momenta { cell[index] / rho } else { 0.0 });
        let internal = cell[momenta + 1] - kinetic_energy(rho, &velocity);
        Primitive { rho, velocity, p: (self.gamma - 1.0) * internal - self.gamma * self.p_inf }
    }
}

fn kinetic_energy(rho: f64, velocity: &[f64]) -> f64 {
    0.5 * rho * velocity.iter().map(|u| u * u).sum::<f64>()
}
