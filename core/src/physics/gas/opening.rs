//! The gas in an opening: what one wave, running back into the gas `inside`, leaves there.
//!
//! Each state has one velocity, which is positive out of the opening.

use super::Gas;
use crate::physics::State;
use crate::simd::Real;

/// Gas at rest, which enters an opening in a given direction.
#[derive(Clone, Copy)]
pub(crate) struct Reservoir {
    pub pressure: f64,
    pub sound: f64,
    /// That of the angle between the direction and the inward normal.
    pub cosine: f64,
}

impl Gas {
    /// The gas behind an isentropic wave that takes `inside` to a pressure. It keeps the Riemann
    /// invariant `u + 2c / (gamma - 1)`.
    pub fn at_pressure(&self, inside: State<f64, 1>, pressure: f64) -> State<f64, 1> {
        let sound = inside.sound * self.pressure_power(inside.pressure / pressure);
        let velocity = inside.velocity[0] + (inside.sound - sound) * self.escape_per_sound();
        self.state_of_sound(pressure, sound, velocity)
    }

    /// The gas in an opening that has a static `pressure` beyond it. The pressure in the opening
    /// differs from that if the wave is swept out, or if the opening is choked.
    pub fn leaving_into(&self, pressure: f64, inside: State<f64, 1>) -> State<f64, 1> {
        let speed = self.wave_speed(inside, pressure);
        if inside.velocity[0] >= speed {
            return inside;
        }
        if pressure > inside.pressure {
            // Mass and momentum, across the shock.
            let slowing = (pressure - inside.pressure) / (inside.density * speed);
            let density = inside.density * speed / (speed - slowing);
            let sound = self.sound(pressure, 1.0 / density);
            return State { density, velocity: [inside.velocity[0] - slowing], pressure, sound };
        }
        let behind = self.at_pressure(inside, pressure);
        if behind.velocity[0] <= behind.sound {
            return behind;
        }
        let escape = self.escape_per_sound();
        let sonic = (inside.velocity[0] + escape * inside.sound) / (1.0 + escape);
        self.state_of_sound(inside.pressure * self.expansion(sonic / inside.sound), sonic, sonic)
    }

    /// The gas that enters from a reservoir, at Mach 1 at most, or `None` if the gas inside holds it
    /// back.
    ///
    /// With `z = c / c0`, the reservoir's gas has the velocity `-a sqrt(1 - z^2)`. At the same
    /// pressure, the gas inside has `r - b z`. Setting those equal gives a quadratic in `z`.
    pub fn drawn_from(&self, reservoir: Reservoir, inside: State<f64, 1>) -> Option<State<f64, 1>> {
        let (Reservoir { pressure, sound, cosine }, escape) = (reservoir, self.escape_per_sound());
        let stagnant = self.at_pressure(inside, pressure);
        let (suction, b) =
            (Some(-stagnant.velocity[0]).filter(|&u| u > 0.0)?, escape * stagnant.sound);
        let (a, r) = (sound * cosine * libm::sqrt(escape), b - suction);
        let (gap, sonic) = (suction * (b + r), a / libm::sqrt(1.0 + escape));
        // It is solved for the speed, in whichever form has no cancellation.
        let root = b * libm::sqrt(a * a + gap);
        let speed = match r {
            _ if r > 0.0 => a * gap / (root + a * r),
            _ if r > -sonic => a * (root - a * r) / (a * a + b * b),
            _ => sonic,
        }
        .min(sonic);
        let z = libm::sqrt(1.0 - (speed / a).squared());
        Some(self.state_of_sound(pressure * self.expansion(z), sound * z, -speed))
    }

    /// The state of a steady flow where its duct is wider by a small factor. It keeps the mass flow,
    /// the entropy and the total enthalpy, by a few steps of Newton's method.
    pub fn in_wider_duct(&self, state: State<f64, 1>, widening: f64) -> State<f64, 1> {
        let total = |state: State<f64, 1>| self.enthalpy(state) + 0.5 * state.velocity[0].squared();
        let mass_flux = state.density * state.velocity[0] / widening;
        let carrying = |at: State<f64, 1>| State { velocity: [mass_flux / at.density], ..at };
        (0..3).fold(carrying(state), |guess, _| {
            // Near Mach 1 there may be no such state, so the steps fade.
            let slope = 1.0 - (guess.velocity[0] / guess.sound).squared();
            let heating = (total(state) - total(guess)) * slope / (slope.squared() + 0.01);
            carrying(self.isentropic(guess, heating, 0.7..=1.4))
        })
    }

    /// The ratio of two pressures on an isentrope, from that of their sound speeds.
    fn expansion(&self, sounds: f64) -> f64 {
        self.density_power(sounds) * sounds.squared()
    }

    fn state_of_sound(&self, pressure: f64, sound: f64, velocity: f64) -> State<f64, 1> {
        let density = self.gamma * pressure / sound.squared();
        State { density, velocity: [velocity], pressure, sound }
    }
}
