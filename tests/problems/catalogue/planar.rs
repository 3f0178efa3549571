//! Flows in two dimensions.

use std::f64::consts::PI;

use super::{USUAL, contours, detail};
use crate::{Flow, Gas, Picture, Point, Primitive, Problem, Side};

/// Woodward and Colella's Mach 10 shock, which meets a wedge of 30 degrees at x = 1/6.
pub const DOUBLE_MACH: Problem = Problem {
    name: "double-mach",
    title: "Double Mach reflection",
    domain: &[[0.0, 4.0], [0.0, 1.0]],
    cells: &[960, 240],
    t_end: 0.2,
    sides: &[[SHOCK_SIDE; 2], [WEDGE_SIDE, SHOCK_SIDE]],
    flow: Flow::Initial(|_, point| oblique_shock(point, 0.0)),
    picture: Picture { contours: Some((1.5, 22.7, 30)), ..detail(0.0, 3.0) },
    ..USUAL
};

const WEDGE_TIP: f64 = 1.0 / 6.0;
const SHOCK_SIDE: Side = Side::Driven(|point, t| Some(oblique_shock(point, t)));
const WEDGE_SIDE: Side =
    Side::Driven(|point, t| (point[0] < WEDGE_TIP).then(|| oblique_shock(point, t)));

fn oblique_shock([x, y, _]: Point, t: f64) -> Primitive {
    let (cos, sin) = (0.75_f64.sqrt(), -0.5);
    if (x - WEDGE_TIP) * cos + y * sin < 10.0 * t {
        // The paper prints 8.5, but only 8.25 meets the jump conditions.
        Primitive::planar(8.0, 8.25 * cos, 8.25 * sin, 116.5)
    } else {
        Primitive::new(1.4, 0.0, 1.0)
    }
}

/// Heavy gas below light, with gravity pointing up.
pub const RAYLEIGH_TAYLOR: Problem = Problem {
    name: "rayleigh-taylor",
    title: "Rayleigh-Taylor instability",
    domain: &[[0.0, 0.25], [0.0, 1.0]],
    cells: &[240, 960],
    t_end: 1.95,
    gas: Gas::ideal(5.0 / 3.0),
    gravity: [0.0, 1.0, 0.0],
    sides: &[
        [Side::Wall; 2],
        [Side::Inflow(Primitive::new(2.0, 0.0, 1.0)), Side::Inflow(Primitive::new(1.0, 0.0, 2.5))],
    ],
    flow: Flow::Initial(|gas, [x, y, _]| {
        let (rho, p) = if y < 0.5 { (2.0, 2.0 * y + 1.0) } else { (1.0, y + 1.5) };
        let c = gas.sound_speed(Primitive::new(rho, 0.0, p));
        // This is -cos(8 pi x), in a form that is symmetric to the last bit.
        let ripple = (8.0 * PI * (x - 0.125)).cos();
        Primitive::planar(rho, 0.0, 0.025 * c * ripple, p)
    }),
    picture: contours(0.9, 2.2, 15),
    ..USUAL
};

/// A dense stream between two that run the other way.
pub const KELVIN_HELMHOLTZ: Problem = Problem {
    name: "kelvin-helmholtz",
    title: "Kelvin-Helmholtz instability",
    domain: &[[-0.5, 0.5]; 2],
    cells: &[256; 2],
    t_end: 1.0,
    sides: &[[Side::Periodic; 2]; 2],
    flow: Flow::Initial(|_, [x, y, _]| {
        let (rho, u) = if y.abs() <= 0.25 { (2.0, -0.5) } else { (1.0, 0.5) };
        Primitive::planar(rho, u, 0.01 * (2.0 * PI * x).sin(), 2.5)
    }),
    picture: contours(0.7, 2.2, 20),
    ..USUAL
};

/// A dense, cold jet that enters still gas at Mach 2000.
pub const JET: Problem = Problem {
    name: "jet",
    title: "Mach 2000 jet",
    domain: &[[0.0, 1.0], [-0.25, 0.25]],
    cells: &[120, 60],
    t_end: 1e-3,
    gas: Gas::ideal(5.0 / 3.0),
    sides: &[[NOZZLE_SIDE, Side::Outflow], [Side::Outflow; 2]],
    flow: Flow::Initial(|_, _| STILL_GAS),
    picture: Picture { logarithmic: true, ..contours(0.02, 20.0, 13) },
    ..USUAL
};

const STILL_GAS: Primitive = Primitive::new(0.5, 0.0, 0.4127);
const NOZZLE_SIDE: Side = Side::Driven(|[_, y, _], _| {
    Some(if y.abs() < 0.05 { Primitive::new(5.0, 800.0, STILL_GAS.p) } else { STILL_GAS })
});
