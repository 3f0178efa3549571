//! Sedov's self-similar solution for a point explosion.

use std::f64::consts::PI;

use super::root;
use crate::gas::Primitive;
use crate::problem::Point;

/// A plane, cylindrical or spherical blast wave in an ideal gas of density 1 and no pressure.
#[derive(Clone, Copy, Debug)]
pub struct Sedov {
    dims: f64,
    gamma: f64,
    /// The shock's radius at time 1.
    scale: f64,
}

/// The flow at one radius, when the shock's radius and speed are 1.
struct Shell {
    radius: f64,
    rho: f64,
    speed: f64,
    p: f64,
}

impl Sedov {
    /// The explosion of `energy` in 1, 2 or 3 dimensions, for a gamma between 1 and 2.
    pub fn new(dims: usize, gamma: f64, energy: f64) -> Self {
        let unit = Self { dims: dims as f64, gamma, scale: 1.0 };
        let unit_energy = [2.0, PI, 4.0 * PI / 3.0][dims - 1] * unit.mean_energy();
        let scale = (energy / (unit_energy * unit.growth().powi(2))).powf(unit.growth() / 2.0);
        Self { scale, ..unit }
    }

    /// The shock's distance from the origin.
    pub fn radius(&self, t: f64) -> f64 {
        self.scale * t.powf(self.growth())
    }

    /// The state at a point, or `None` if the shock has yet to reach it.
    pub fn state(&self, point: Point, t: f64) -> Option<Primitive> {
        let distance = point.iter().map(|x| x * x).sum::<f64>().sqrt().max(f64::MIN_POSITIVE);
        let radius = distance / self.radius(t);
        (radius < 1.0).then(|| {
            let shell = self.shell(root(1.0, |depth| self.shell(depth).radius - radius));
            let shock_speed = self.growth() * self.radius(t) / t;
            let velocity = point.map(|x| shell.speed * shock_speed * x / distance);
            Primitive { rho: shell.rho, velocity, p: shell.p * shock_speed.powi(2) }
        })
    }

    /// The radius grows as this power of time.
    fn growth(&self) -> f64 {
        2.0 / (self.dims + 2.0)
    }

    /// The closed form, by a parameter that runs from 0 at the centre to 1 at the shock.
    fn shell(&self, depth: f64) -> Shell {
        let Self { dims: n, gamma, .. } = *self;
        let compression = (gamma + 1.0) / (gamma - 1.0);
        let shock_value = 2.0 / (gamma + 1.0);
        // Speed over radius, and three linear functions of it that are 1 at the shock.
        let strain = (1.0 + depth / compression) / gamma;
        let slope = (2.0 + n * (gamma - 1.0)) / (n + 2.0);
        let a = strain / shock_value;
        let b = (1.0 - slope * strain) / (1.0 - slope * shock_value);
        let c = compression * (1.0 - strain);

        let core = (gamma - 1.0) / (2.0 * (gamma - 1.0) + n);
        let radial = (2.0 * n * (2.0 - gamma) / (n + 2.0).powi(2) + gamma * core) / slope;
        let common = b.powf((n + 2.0) * radial / (2.0 - gamma)) * c.powf(-2.0 / (2.0 - gamma));
        let radius = a.powf(-self.growth()) * depth.powf(core) * b.powf(-radial);
        Shell {
            radius,
            rho: compression * depth.powf(n * core / (gamma - 1.0)) * common,
            speed: strain * radius,
            p: shock_value * a.powf(n * self.growth()) * b.powf(-2.0 * radial) * c * common,
        }
    }

    /// The energy per volume inside the shock, by the midpoint rule.
    fn mean_energy(&self) -> f64 {
        const SHELLS: u32 = 4000;
        // This power spaces the shells about evenly in radius.
        let power = 2.0 + self.dims / (self.gamma - 1.0);
        let shell = |at: f64| self.shell((at / f64::from(SHELLS)).powf(power));
        let volume = |at: f64| shell(at).radius.powf(self.dims);
        let energy = |at: f64| {
            let Shell { rho, speed, p, .. } = shell(at + 0.5);
            (rho * speed * speed / 2.0 + p / (self.gamma - 1.0)) * (volume(at + 1.0) - volume(at))
        };
        (0..SHELLS).map(f64::from).map(energy).sum()
    }
}
