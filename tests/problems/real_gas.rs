//! Gases that only a callback can express.

use aweno_core::{GasInverseStrip, GasStrip};

use crate::gas::Primitive;

/// `p = (gamma - 1) rho (e - zero + a rho) / (1 - b rho) - a rho^2 - gamma p_inf`, with `e` per mass.
///
/// With `a` and `b` it is van der Waals's gas, with `b` alone Noble and Abel's, and with `p_inf` a liquid.
/// It may be a mixture of two species of equal molar mass, whose second is the first scalar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RealGas {
    /// That of each species.
    pub gammas: [f64; 2],
    /// `a`. It needs a `p_inf` of 0.
    pub attraction: f64,
    /// `b`.
    pub covolume: f64,
    /// The stiffening pressure.
    pub p_inf: f64,
    /// The energy per mass from which the heat is counted.
    pub zero: f64,
    /// It rejects any state that is hotter.
    pub hottest: f64,
}

impl RealGas {
    /// An ideal gas.
    pub const fn ideal(gamma: f64) -> Self {
        Self {
            gammas: [gamma; 2],
            attraction: 0.0,
            covolume: 0.0,
            p_inf: 0.0,
            zero: 0.0,
            hottest: f64::INFINITY,
        }
    }

    /// The gamma at a fraction of the second species.
    pub fn gamma(&self, fraction: f64) -> f64 {
        let [first, second] = self.gammas.map(|gamma| 1.0 / (gamma - 1.0));
        1.0 + 1.0 / (first + fraction * (second - first))
    }

    /// The pressure less that of the molecules' attraction and of the stiffening: its thermal part.
    pub fn thermal_pressure(&self, rho: f64, p: f64) -> f64 {
        p + self.attraction * rho * rho + self.p_inf
    }

    /// The temperature, for a gas constant of 1.
    pub fn temperature(&self, rho: f64, p: f64) -> f64 {
        self.thermal_pressure(rho, p) * (1.0 / rho - self.covolume)
    }

    /// The pressure at a temperature.
    pub fn pressure_at(&self, rho: f64, temperature: f64) -> f64 {
        temperature / (1.0 / rho - self.covolume) - self.thermal_pressure(rho, 0.0)
    }

    /// The internal energy per mass.
    pub fn energy(&self, rho: f64, p: f64, fraction: f64) -> f64 {
        let cold = self.zero - self.attraction * rho + self.p_inf * (1.0 / rho - self.covolume);
        self.temperature(rho, p) / (self.gamma(fraction) - 1.0) + cold
    }

    /// The sound speed, or NaN.
    pub fn sound(&self, rho: f64, p: f64, fraction: f64) -> f64 {
        let modulus =
            self.gamma(fraction) * self.thermal_pressure(rho, p) / (1.0 - self.covolume * rho);
        (modulus / rho - 2.0 * self.attraction * rho).sqrt()
    }

    /// The state of a cell's conserved variables, and the fraction of the second species.
    pub fn primitive(&self, momenta: usize, cell: &[f64]) -> (Primitive, f64) {
        let rho = cell[0];
        let velocity = [0, 1, 2].map(|d| if d < momenta { cell[1 + d] / rho } else { 0.0 });
        let fraction = cell.get(momenta + 2).map_or(0.0, |mass| mass / rho);
        let energy = cell[momenta + 1] / rho - 0.5 * velocity.iter().map(|u| u * u).sum::<f64>();
        let cold = self.energy(rho, self.pressure_at(rho, 0.0), fraction);
        let p = self.pressure_at(rho, (energy - cold) * (self.gamma(fraction) - 1.0));
        (Primitive { rho, velocity, p }, fraction)
    }

    /// The conserved variables of a state, in which every scalar has the same fraction.
    pub fn write_conserved(
        &self,
        momenta: usize,
        state: Primitive,
        fraction: f64,
        cell: &mut [f64],
    ) {
        let Primitive { rho, velocity, p } = state;
        let kinetic = 0.5 * velocity[..momenta].iter().map(|u| u * u).sum::<f64>();
        cell.fill(rho * fraction);
        cell[0] = rho;
        (0..momenta).for_each(|d| cell[1 + d] = rho * velocity[d]);
        cell[momenta + 1] = rho * (self.energy(rho, p, fraction) + kinetic);
    }

    /// The work of its callback.
    pub fn answer(&self, momenta: usize, mut strip: GasStrip<'_>) {
        for (n, cell) in strip.state.chunks_exact(strip.variables).enumerate() {
            assert!(
                cell[0] > 0.0 && cell.iter().all(|value| value.is_finite()),
                "it was given {cell:?}"
            );
            let (Primitive { rho, p, .. }, fraction) = self.primitive(momenta, cell);
            let temperature = self.temperature(rho, p);
            let exists =
                temperature > 0.0 && temperature <= self.hottest && self.covolume * rho < 1.0;
            (strip.pressure[n], strip.sound[n]) =
                (p, if exists { self.sound(rho, p, fraction) } else { 0.0 });
            strip.temperature.iter_mut().for_each(|all| all[n] = temperature);
        }
    }

    /// The work of its inverse.
    pub fn invert(&self, momenta: usize, mut strip: GasInverseStrip<'_>) {
        let from_temperature = strip.from_temperature;
        for (cell, energy) in strip.cells() {
            assert!(
                cell[0] > 0.0 && cell.iter().all(|value| value.is_finite()),
                "it was given {cell:?}"
            );
            let (rho, given) = (cell[0], cell[momenta + 1]);
            let p = if from_temperature { self.pressure_at(rho, given) } else { given };
            *energy = self.energy(rho, p, cell.get(momenta + 2).copied().unwrap_or(0.0));
        }
    }
}
