//! The Riemann problem. A stiffened gas behaves as an ideal one whose pressure is `p + p_inf`.

use super::root;
use crate::gas::{Gas, Primitive};

/// The flow that follows a jump at x = 0, with a vacuum if the two sides part fast enough.
#[derive(Clone, Copy, Debug)]
pub struct RiemannProblem {
    left: Wave,
    /// Mirrored, so that it too runs to the left.
    right: Wave,
    /// `p + p_inf` between the waves; 0 in a vacuum.
    star: f64,
}

impl RiemannProblem {
    /// Solves for the pressure between the two waves.
    pub fn new(gas: Gas, left: Primitive, right: Primitive) -> Self {
        let (left, right) = (Wave { gas, ahead: left }, Wave { gas, ahead: mirror(right) });
        let star = root(f64::MAX, |star| -left.speed_behind(star) - right.speed_behind(star));
        Self { left, right, star }
    }

    /// The state at `x` and a time `t` that is not negative.
    pub fn state(&self, x: f64, t: f64) -> Primitive {
        let speed = if t > 0.0 { x / t } else { f64::INFINITY.copysign(x) };
        let contact =
            (self.left.speed_behind(self.star) - self.right.speed_behind(self.star)) / 2.0;
        if speed < contact {
            self.left.state(self.star, speed)
        } else {
            mirror(self.right.state(self.star, -speed))
        }
    }
}

fn mirror(mut state: Primitive) -> Primitive {
    state.velocity[0] = -state.velocity[0];
    state
}

/// A shock or a rarefaction that runs to the left, and leaves `p + p_inf = star` behind it.
#[derive(Clone, Copy, Debug)]
struct Wave {
    gas: Gas,
    ahead: Primitive,
}

impl Wave {
    fn pressure_ahead(&self) -> f64 {
        self.ahead.p + self.gas.p_inf
    }

    /// The mass that crosses a unit of the shock's area in a unit of time.
    fn mass_flux(&self, star: f64) -> f64 {
        let gamma = self.gas.gamma;
        let mean = ((gamma + 1.0) * star + (gamma - 1.0) * self.pressure_ahead()) / 2.0;
        self.ahead.rho.sqrt() * mean.sqrt()
    }

    /// The sound speed behind the rarefaction, over that ahead of it.
    fn cooling(&self, star: f64) -> f64 {
        (star / self.pressure_ahead()).powf((self.gas.gamma - 1.0) / (2.0 * self.gas.gamma))
    }

    fn speed_behind(&self, star: f64) -> f64 {
        let (u, c) = (self.ahead.velocity[0], self.gas.sound_speed(self.ahead));
        if star > self.pressure_ahead() {
            u - (star - self.pressure_ahead()) / self.mass_flux(star)
        } else {
            u + 2.0 * c / (self.gas.gamma - 1.0) * (1.0 - self.cooling(star))
        }
    }

    /// The state on the ray `x / t = speed`.
    fn state(&self, star: f64, speed: f64) -> Primitive {
        let Gas { gamma, p_inf } = self.gas;
        let Primitive { rho, velocity: [u, v, w], .. } = self.ahead;
        let c = self.gas.sound_speed(self.ahead);
        let shocked = star > self.pressure_ahead();
        let front = u - if shocked { self.mass_flux(star) / rho } else { c };
        if speed <= front {
            return self.ahead;
        }
        let (rho, pressure) = if shocked {
            (self.mass_flux(star) / (self.speed_behind(star) - front), star)
        } else {
            let in_fan = (2.0 + (gamma - 1.0) * (u - speed) / c) / (gamma + 1.0);
            let expansion = in_fan.max(self.cooling(star)).powf(2.0 / (gamma - 1.0));
            (rho * expansion, self.pressure_ahead() * expansion.powf(gamma))
        };
        Primitive { rho, velocity: [self.speed_behind(pressure), v, w], p: pressure - p_inf }
    }
}
