//! Shock tubes. Each state is given as its density, velocity and pressure.

use super::{USUAL, detail};
use crate::{Flow, Gas, Picture, Primitive, Problem};

const fn tube(left: [f64; 3], right: [f64; 3]) -> Flow {
    Flow::Tube(
        Primitive::new(left[0], left[1], left[2]),
        Primitive::new(right[0], right[1], right[2]),
    )
}

/// A rarefaction, a contact and a shock, all mild.
pub const SOD: Problem = Problem {
    name: "sod",
    title: "Sod's shock tube",
    t_end: 2.0,
    flow: tube([1.0, 0.0, 1.0], [0.125, 0.0, 0.1]),
    picture: detail(1.0, 4.0),
    ..USUAL
};

/// A strong contact close behind a shock.
pub const LAX: Problem = Problem {
    name: "lax",
    title: "Lax's shock tube",
    t_end: 1.3,
    flow: tube([0.445, 0.698, 3.528], [0.5, 0.0, 0.571]),
    picture: detail(1.4, 3.8),
    ..USUAL
};

/// A pressure ratio of 1e9.
pub const LEBLANC: Problem = Problem {
    name: "leblanc",
    title: "LeBlanc's shock tube",
    cells: &[2000],
    t_end: 5e-5,
    flow: tube([2.0, 0.0, 1e9], [1e-3, 0.0, 1.0]),
    picture: Picture { logarithmic: true, ..detail(3.2, 4.4) },
    ..USUAL
};

/// Two streams that part just fast enough to leave a vacuum at one point.
pub const DOUBLE_RAREFACTION: Problem = Problem {
    name: "double-rarefaction",
    title: "Double rarefaction",
    t_end: 3.3,
    flow: tube([7.0, -1.0, 0.2], [7.0, 1.0, 0.2]),
    picture: detail(-1.2, 1.2),
    ..USUAL
};

/// Two cold streams that collide, and stop behind shocks of all but infinite strength.
pub const NOH: Problem = Problem {
    name: "noh",
    title: "Noh's problem",
    domain: &[[-1.0, 1.0]],
    t_end: 0.6,
    gas: Gas::ideal(5.0 / 3.0),
    flow: tube([1.0, 1.0, 1e-6], [1.0, -1.0, 1e-6]),
    picture: detail(-0.18, 0.18),
    ..USUAL
};

/// Water at 1 GPa against water at atmospheric pressure, in SI units.
pub const WATER: Problem = Problem {
    name: "water",
    title: "Water shock tube",
    domain: &[[-0.5, 0.5]],
    t_end: 1.5e-4,
    gas: Gas { gamma: 4.4, p_inf: 6e8 },
    flow: tube([1000.0, 0.0, 1e9], [1000.0, 0.0, 1e5]),
    picture: detail(-0.03, 0.35),
    ..USUAL
};

/// Shu and Osher's Mach 3 shock, running into a sine wave in density.
pub const SHOCK_DENSITY_WAVE: Problem = Problem {
    name: "shock-density-wave",
    title: "Shock and density wave",
    cells: &[400],
    t_end: 1.8,
    flow: Flow::Initial(|_, [x, ..]| {
        let shocked = Primitive::new(27.0 / 7.0, 4.0 / 9.0 * 35.0_f64.sqrt(), 31.0 / 3.0);
        if x < -4.0 { shocked } else { Primitive::new(1.0 + 0.2 * (5.0 * x).sin(), 0.0, 1.0) }
    }),
    picture: detail(0.4, 2.3),
    ..USUAL
};
