//! Smooth flows with exact solutions, which measure the order of accuracy.

use std::f64::consts::PI;

use super::USUAL;
use crate::exact::root;
use crate::{Flow, Gas, Point, Primitive, Problem, Side};

/// A sine wave in density, carried once around.
pub const DENSITY_WAVE_1D: Problem = Problem {
    name: "density-wave-1d",
    title: "Density wave",
    domain: &[[0.0, 2.0]],
    cells: &[40],
    t_end: 2.0,
    sides: &[[Side::Periodic; 2]],
    flow: Flow::Smooth(|_, [x, ..], t| Some(Primitive::new(wave(x - t), 1.0, 1.0))),
    ..USUAL
};

/// The same wave along the diagonal.
pub const DENSITY_WAVE_2D: Problem = Problem {
    name: "density-wave-2d",
    title: "Diagonal density wave",
    domain: &[[0.0, 2.0]; 2],
    cells: &[40; 2],
    sides: &[[Side::Periodic; 2]; 2],
    flow: Flow::Smooth(|_, [x, y, _], t| {
        Some(Primitive::planar(wave(x + y - 2.0 * t), 1.0, 1.0, 1.0))
    }),
    ..DENSITY_WAVE_1D
};

fn wave(phase: f64) -> f64 {
    1.0 + 0.2 * (PI * phase).sin()
}

/// A sound wave that steepens, stopped before it breaks.
pub const ISENTROPIC_1D: Problem = Problem {
    name: "isentropic-1d",
    title: "Isentropic wave",
    domain: &[[-1.0, 1.0]],
    t_end: 0.2,
    gas: Gas::ideal(3.0),
    flow: Flow::Smooth(simple_wave),
    ..DENSITY_WAVE_1D
};

/// At gamma 3, `u + c` stays 2 while `u - c` obeys Burgers' equation, from `sin(pi x)`.
fn simple_wave(gas: Gas, [x, ..]: Point, t: f64) -> Option<Primitive> {
    (t < 1.0 / PI).then(|| {
        let c = root(2.0, |c| (PI * (x - (2.0 - 2.0 * c) * t)).sin() - (2.0 - 2.0 * c));
        let rho = c / 3.0_f64.sqrt();
        Primitive::new(rho, 2.0 - c, rho.powi(3) - gas.p_inf)
    })
}
