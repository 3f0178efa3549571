//! The equation of state, and the ways from one set of variables to another.
//!
//! A stiffened gas obeys the ideal Euler equations in `p + p_inf` and `E - p_inf`. Those are the
//! pressure and energy of every type here, so no kernel knows of `p_inf`. Only this module knows
//! gamma.

mod fault;
mod hosts;
mod opening;
mod primitive;

pub(crate) use fault::Fault;
pub(crate) use hosts::{HAS_GASES, Primitive};
pub(crate) use opening::Reservoir;
pub use primitive::Contents;
pub(crate) use primitive::{Caloric, PrimitiveCell};

use core::ops::RangeInclusive;

use super::{Conserved, Invariants, State, dot};
use crate::simd::{Precision, Real, Rescaling, each, power};

#[derive(Clone, Copy)]
pub(crate) struct Gas {
    pub p_inf: f64,
    gamma: f64,
    /// `R`, or 0 if it has none.
    constant: f64,
    pressure_per_energy: f64,
    energy_per_pressure: f64,
    inverse_gamma: f64,
    /// `gamma^(-1/2)`.
    inverse_root_gamma: f64,
    /// `2 gamma / (gamma - 1)` if it is a small whole number, as for gamma = 7/5, 5/3, 4/3, 2 and
    /// 3. Otherwise 0.
    whole_exponent: u8,
    is_hosts: bool,
    /// That of the kernels, which sets the range of a state.
    pub precision: Precision,
    general_density_power: power::OftenNearOne,
}

/// Runs a pass in which `$gas` has a constant whole exponent, so that its powers do not branch.
macro_rules! gas_pass {
    ($real:ty, $gas:ident, $body:expr) => {
        gas_pass!($real, $gas, $body, 3 4 5 7 8)
    };
    ($real:ty, $gas:ident, $body:expr, $($exponent:literal)*) => {
        match $gas.whole_exponent() {
            // A scalar loop gains too little to pay for the code.
            _ if <$real>::LANES == 1 => $crate::simd::pass!($real, $body),
            $($exponent if const { $crate::physics::Gas::is_quick(<$real>::PRECISION, $exponent) } => gas_pass!($real, $gas = $exponent, $body),)*
            _ => gas_pass!($real, $gas = 0, $body),
        }
    };
    ($real:ty, $gas:ident = $exponent:literal, $body:expr) => {
        $crate::simd::pass!($real, {
            let $gas = &$gas.with_whole_exponent($exponent);
            $body
        })
    };
}
pub(crate) use gas_pass;

/// The Roe average of two states.
#[derive(Clone, Copy)]
pub(crate) struct Roe<V, const D: usize> {
    pub velocity: [V; D],
    pub sound: V,
    pub inverse_pressure: V,
}

impl Gas {
    pub fn new(gamma: f64, p_inf: f64) -> Self {
        let pressure_per_energy = gamma - 1.0;
        let exponent = 2.0 * gamma / pressure_per_energy;
        // 1.4 is not exactly 7/5.
        let is_exponent =
            |&n: &u8| (exponent - f64::from(n)).abs() <= 4.0 * f64::EPSILON * exponent;
        Self {
            gamma,
            p_inf,
            constant: 0.0,
            pressure_per_energy,
            energy_per_pressure: 1.0 / pressure_per_energy,
            inverse_gamma: 1.0 / gamma,
            inverse_root_gamma: 1.0 / libm::sqrt(gamma),
            whole_exponent: [3, 4, 5, 7, 8].into_iter().find(is_exponent).unwrap_or(0),
            is_hosts: false,
            precision: Precision::Double,
            general_density_power: power::OftenNearOne::new(2.0 / pressure_per_energy),
        }
    }

    pub fn in_precision(self, precision: Precision) -> Self {
        let is_quick = Self::is_quick(precision, self.whole_exponent);
        Self { precision, whole_exponent: if is_quick { self.whole_exponent } else { 0 }, ..self }
    }

    /// Whether a whole exponent has loops of its own. In floats only gamma = 5/3 and 7/5 do.
    pub const fn is_quick(precision: Precision, exponent: u8) -> bool {
        !precision.is_single() || matches!(exponent, 5 | 7)
    }

    /// Which of [`gas_pass`]'s loops it takes; 0 if its powers are general ones.
    #[cfg_attr(vectors, inline(always))]
    pub fn whole_exponent(&self) -> u8 {
        self.whole_exponent
    }

    /// Itself, given its own whole exponent as a constant.
    #[cfg_attr(vectors, inline(always))]
    pub fn with_whole_exponent(&self, whole_exponent: u8) -> Self {
        Self { whole_exponent, ..*self }
    }

    /// `p / e`, where `e` is the internal energy per volume: `gamma - 1`.
    #[cfg_attr(vectors, inline(always))]
    pub fn pressure_per_energy(&self) -> f64 {
        self.pressure_per_energy
    }

    /// `e / p`.
    #[cfg_attr(vectors, inline(always))]
    pub fn energy_per_pressure(&self) -> f64 {
        self.energy_per_pressure
    }

    /// `rho c^2 / p`: gamma.
    #[cfg_attr(vectors, inline(always))]
    pub fn bulk_modulus_per_pressure(&self) -> f64 {
        self.gamma
    }

    /// `x^(-(gamma - 1) / (2 gamma))`.
    #[cfg_attr(vectors, inline(always))]
    fn pressure_power<V: Real>(&self, x: V) -> V {
        match self.whole_exponent {
            0 => x.pow(-0.5 * self.pressure_per_energy * self.inverse_gamma),
            n => power::inverse_root(x, n),
        }
    }

    /// `x^(2 / (gamma - 1))`.
    #[cfg_attr(vectors, inline(always))]
    fn density_power<V: Real>(&self, x: V) -> V {
        match self.whole_exponent {
            0 => self.general_density_power.of(x),
            n => power::whole(x, n - 2),
        }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn state<V: Real, const D: usize>(&self, u: Conserved<V, D>) -> State<V, D> {
        let (velocity, volume) = u.velocity_and_volume();
        let pressure = u.internal_energy() * self.pressure_per_energy;
        State { density: u.density, velocity, pressure, sound: self.sound(pressure, volume) }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn sound<V: Real>(&self, pressure: V, volume: V) -> V {
        (pressure * self.gamma * volume).sqrt()
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn conserved<V: Real, const D: usize>(&self, state: State<V, D>) -> Conserved<V, D> {
        let momentum = each!(d < D, state.density * state.velocity[d]);
        let energy =
            state.pressure.fma(self.energy_per_pressure, dot(momentum, state.velocity) * 0.5);
        Conserved { density: state.density, momentum, energy }
    }

    /// The total energy of a state. Only the host's gas reads its `internal_energy`.
    #[cfg_attr(vectors, inline(always))]
    pub fn energy<V: Real, const D: usize>(&self, state: State<V, D>, internal_energy: V) -> V {
        if self.is_hosts() {
            (dot(state.velocity, state.velocity) * state.density).fma(0.5, internal_energy)
        } else {
            self.conserved(state).energy
        }
    }

    /// The escape speed over the sound speed: `2 / (gamma - 1)`.
    #[cfg_attr(vectors, inline(always))]
    pub fn escape_per_sound(&self) -> f64 {
        2.0 * self.energy_per_pressure
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn sound_per_escape(&self) -> f64 {
        0.5 * self.pressure_per_energy
    }

    /// `S^(1 / (2 gamma))`, written as `c p^(-(gamma - 1) / (2 gamma)) / sqrt(gamma)`: for the
    /// usual gases that power is a whole root.
    #[cfg_attr(vectors, inline(always))]
    pub fn entropy<V: Real>(&self, pressure: V, escape: V) -> V {
        escape * self.entropy_scale() * self.pressure_power(pressure)
    }

    /// The paper's `mu`: the escape speed over the entropy, which is
    /// `2 sqrt(gamma) / (gamma - 1) * p^((gamma - 1) / (2 gamma))`.
    #[cfg_attr(vectors, inline(always))]
    pub fn escape_per_entropy<V: Real>(&self, inverse_pressure: V) -> V {
        self.pressure_power(inverse_pressure)
            * (self.escape_per_sound() * (self.gamma * self.inverse_root_gamma))
    }

    /// The entropy over the escape speed, at a pressure of 1.
    #[cfg_attr(vectors, inline(always))]
    fn entropy_scale(&self) -> f64 {
        self.sound_per_escape() * self.inverse_root_gamma
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn invariants<V: Real, const D: usize>(&self, state: State<V, D>) -> Invariants<V, D> {
        let escape = state.sound * self.escape_per_sound();
        Invariants {
            velocity: state.velocity,
            escape,
            entropy: self.entropy(state.pressure, escape),
        }
    }

    /// The way back from the transform variables: `rho = (c / (sqrt(gamma) s))^(2 / (gamma - 1)) / s^2`,
    /// where `s` is the entropy variable, and `p = rho c^2 / gamma`.
    #[cfg_attr(vectors, inline(always))]
    pub fn state_of_invariants<V: Real, const D: usize>(&self, v: Invariants<V, D>) -> State<V, D> {
        let one = V::from(1.0);
        self.state_relative_to(v, one, one, self.entropy_scale().into())
    }

    /// The same, for a face beside `node`. A general power is cheaper taken of their ratio.
    #[cfg_attr(vectors, inline(always))]
    pub fn state_beside<V: Real, const D: usize>(
        &self,
        v: Invariants<V, D>,
        node: Invariants<V, D>,
        density: V,
    ) -> State<V, D> {
        match self.whole_exponent {
            0 => self.state_relative_to(v, density, node.entropy, node.escape.recip()),
            _ => self.state_of_invariants(v),
        }
    }

    /// The state of `v`, given the density, entropy and escape speed of any other.
    #[cfg_attr(vectors, inline(always))]
    fn state_relative_to<V: Real, const D: usize>(
        &self,
        v: Invariants<V, D>,
        density: V,
        entropy: V,
        inverse_escape: V,
    ) -> State<V, D> {
        let ratio = entropy / v.entropy;
        let density =
            self.density_power(v.escape * inverse_escape * ratio) * (ratio.squared() * density);
        let pressure = density * (v.escape * self.entropy_scale()).squared();
        State { density, velocity: v.velocity, pressure, sound: v.escape * self.sound_per_escape() }
    }

    /// The pressure between two states if both their waves were rarefactions (Toro, section 10.5.2):
    /// `((cL + cR - (gamma - 1) (uR - uL) / 2) / (cL pL^-z + cR pR^-z))^(1 / z)`, with
    /// `z = (gamma - 1) / (2 gamma)`. It is 0 where they open a vacuum.
    #[cfg_attr(vectors, inline(always))]
    pub fn two_rarefaction_pressure<V: Real, const D: usize>(
        &self,
        left: State<V, D>,
        right: State<V, D>,
    ) -> V {
        let opening = right.velocity[0] - left.velocity[0];
        let sounds = opening.fma(-0.5 * self.pressure_per_energy, left.sound + right.sound);
        let scaled = left.sound * self.pressure_power(left.pressure)
            + right.sound * self.pressure_power(right.pressure);
        let root = sounds / scaled;
        let pressure = self.density_power(root) * root.squared();
        V::select(root.above(0.0) & pressure.above(0.0), pressure, 0.0)
    }

    /// How fast the wave that takes `ahead` to `pressure` moves through it: `c` for a rarefaction,
    /// and `c sqrt(1 + (gamma + 1) / (2 gamma) * (pressure / p - 1))` for a shock.
    #[cfg_attr(vectors, inline(always))]
    pub fn wave_speed<V: Real, const D: usize>(&self, ahead: State<V, D>, pressure: V) -> V {
        let strength = (pressure / ahead.pressure - 1.0).max(0.0);
        ahead.sound * strength.fma(0.5 * (self.gamma + 1.0) * self.inverse_gamma, 1.0).sqrt()
    }

    /// The enthalpy per mass: `c^2 / (gamma - 1)`.
    pub fn enthalpy<const D: usize>(&self, state: State<f64, D>) -> f64 {
        state.sound.squared() * self.energy_per_pressure
    }

    /// The state of the same entropy whose enthalpy is higher by `heating`. The
    /// pressure changes by a factor within `limits`.
    pub fn isentropic<const D: usize>(
        &self,
        state: State<f64, D>,
        heating: f64,
        limits: RangeInclusive<f64>,
    ) -> State<f64, D> {
        let warming = 1.0 + heating / self.enthalpy(state);
        if warming == 1.0 {
            return state;
        }
        let compression = libm::pow(f64::max(warming, 0.0), self.gamma * self.energy_per_pressure);
        let limited = compression.max(*limits.start()).min(*limits.end());
        let thickening = if limited == compression {
            compression / warming
        } else {
            libm::pow(limited, self.inverse_gamma)
        };
        let (density, pressure) = (state.density * thickening, state.pressure * limited);
        State { density, pressure, sound: self.sound(pressure, 1.0 / density), ..state }
    }

    /// The most that a jump in velocity adds to the Roe average's sound speed, per unit of jump.
    #[cfg_attr(vectors, inline(always))]
    pub fn roe_sound_per_jump<V: Real>(&self) -> V {
        V::from(self.pressure_per_energy / 8.0).sqrt()
    }

    /// Roe's (1981) average, with weights `w` in proportion to `sqrt(rho)`. Its sound speed is
    /// `c^2 = wL cL^2 + wR cR^2 + (gamma - 1) wL wR |uR - uL|^2 / 2`: all terms are positive, so it
    /// cannot go negative by cancellation.
    #[cfg_attr(vectors, inline(always))]
    pub fn roe<V: Real, const D: usize>(&self, left: State<V, D>, right: State<V, D>) -> Roe<V, D> {
        // The weights sqrt(rho_left) : sqrt(rho_right), from one square root.
        let rescaling = Rescaling::of(left.density.max(right.density));
        let densities = [rescaling.apply(left.density), rescaling.apply(right.density)];
        let density = (densities[0] * densities[1]).sqrt();
        let (a, b) = (densities[0] + density, densities[1] + density);
        let scale = (a + b).recip();
        let jump = each!(d < D, right.velocity[d] - left.velocity[d]);
        // The product of the two weights is `density * scale`.
        let spread = dot(jump, jump) * (0.5 * self.pressure_per_energy);
        let (left_part, right_part) = (left.sound.squared() * a, right.sound.squared() * b);
        let unscaled = density.fma(spread, left_part + right_part);
        Roe {
            velocity: each!(d < D, (a * left.velocity[d] + b * right.velocity[d]) * scale),
            sound: (unscaled * scale).sqrt(),
            inverse_pressure: rescaling.apply((a + b) * self.gamma / (density * unscaled)),
        }
    }
}
