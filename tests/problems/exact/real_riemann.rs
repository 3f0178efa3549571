//! The Riemann problem of a [`RealGas`], with one species on each side. It must be far enough from
//! condensing that only compressions steepen, and the sides must not part into a vacuum.

use super::root;
use crate::{Primitive, RealGas};

/// The flow that follows a jump at x = 0. The second species is on the right.
#[derive(Clone, Copy, Debug)]
pub struct RealRiemannProblem {
    /// The right one is mirrored, so that it too runs to the left.
    waves: [Wave; 2],
    /// The density behind each.
    behind: [f64; 2],
}

impl RealRiemannProblem {
    /// Solves for the pressure between the two waves.
    pub fn new(gas: RealGas, left: Primitive, mut right: Primitive) -> Self {
        right.velocity[0] = -right.velocity[0];
        let waves =
            [(left, 0.0), (right, 1.0)].map(|(ahead, fraction)| Wave { gas, ahead, fraction });
        let behind = |star: f64| waves.map(|wave| wave.density_at(star - gas.p_inf));
        let star = root(1e3 * (left.p + right.p + gas.p_inf), |star| {
            let [left, right] = behind(star);
            -waves[0].speed_behind(left) - waves[1].speed_behind(right)
        });
        Self { waves, behind: behind(star) }
    }

    /// The speed of the contact.
    pub fn contact(&self) -> f64 {
        self.waves[0].speed_behind(self.behind[0])
    }

    /// The state on the ray `x / t = speed`.
    pub fn state(&self, speed: f64) -> Primitive {
        let (side, sign) = if speed < self.contact() { (0, 1.0) } else { (1, -1.0) };
        let wave = self.waves[side];
        let rho = wave.density_on(self.behind[side], sign * speed);
        Primitive::new(rho, sign * wave.speed_behind(rho), wave.pressure(rho))
    }
}

/// A shock or a rarefaction that runs to the left. Its strength is given by the density behind it.
#[derive(Clone, Copy, Debug)]
struct Wave {
    gas: RealGas,
    ahead: Primitive,
    fraction: f64,
}

impl Wave {
    /// On the isentrope, or on the Hugoniot curve `e - e0 = (p + p0) (v0 - v) / 2`.
    fn pressure(&self, rho: f64) -> f64 {
        let Self { gas, ahead, fraction } = *self;
        if rho <= ahead.rho {
            let shrinking = (1.0 / ahead.rho - gas.covolume) / (1.0 / rho - gas.covolume);
            let thermal =
                gas.thermal_pressure(ahead.rho, ahead.p) * shrinking.powf(gas.gamma(fraction));
            return thermal - gas.thermal_pressure(rho, 0.0);
        }
        let half = 0.5 * (1.0 / ahead.rho - 1.0 / rho);
        let slope = (1.0 / rho - gas.covolume) / (gas.gamma(fraction) - 1.0);
        let gained = gas.energy(ahead.rho, ahead.p, fraction) + ahead.p * half;
        if slope > half {
            (gained - gas.energy(rho, 0.0, fraction)) / (slope - half)
        } else {
            f64::INFINITY
        }
    }

    fn density_at(&self, p: f64) -> f64 {
        root(1e3 * self.ahead.rho, |rho| self.pressure(rho) - p).max(1e-9 * self.ahead.rho)
    }

    fn sound(&self, rho: f64) -> f64 {
        self.gas.sound(rho, self.pressure(rho), self.fraction)
    }

    /// Across a rarefaction `du = -c d(ln rho)`, which Simpson's rule sums.
    fn speed_behind(&self, rho: f64) -> f64 {
        const PARTS: u32 = 32;
        let Primitive { rho: ahead, velocity: [u, ..], p } = self.ahead;
        if rho > ahead {
            return u - ((self.pressure(rho) - p) * (1.0 / ahead - 1.0 / rho)).sqrt();
        }
        let width = (ahead / rho).ln() / f64::from(PARTS);
        let sound = |place: f64| self.sound((ahead * (-width * place).exp()).min(ahead));
        let part = |n: f64| sound(n) + 4.0 * sound(n + 0.5) + sound(n + 1.0);
        u + width / 6.0 * (0..PARTS).map(f64::from).map(part).sum::<f64>()
    }

    /// The density on the ray `x / t = speed`.
    fn density_on(&self, behind: f64, speed: f64) -> f64 {
        let Primitive { rho: ahead, velocity: [u, ..], .. } = self.ahead;
        if behind > ahead {
            let front = (behind * self.speed_behind(behind) - ahead * u) / (behind - ahead);
            return if speed < front { ahead } else { behind };
        }
        let ray = |rho| self.speed_behind(rho) - self.sound(rho);
        behind + root(ahead - behind, |more| speed - ray(behind + more))
    }
}
