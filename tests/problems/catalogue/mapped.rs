//! Flows on curvilinear, cylindrical and spherical grids.

use aweno_core::Symmetry;

use super::{USUAL, contours, detail};
use crate::{Flow, Lines, Picture, Primitive, Problem, Side};

/// Air whose sound speed is 1.
const fn stream(mach: f64) -> Primitive {
    Primitive::new(1.4, mach, 1.0)
}

/// A Mach 3 stream onto a cylinder of radius 1. The first axis runs out from the body.
pub const BOW_SHOCK: Problem = Problem {
    name: "bow-shock",
    title: "Bow shock on a cylinder",
    domain: &[[-3.0, 0.0], [-6.0, 6.0]],
    lines: Lines::Curvilinear(|[a, b, _]| {
        let angle = (2.0 * b - 1.0) * 75_f64.to_radians();
        [-(1.0 + 2.0 * a) * angle.cos(), (1.0 + 5.0 * a) * angle.sin(), 0.0]
    }),
    cells: &[60, 81],
    t_end: 10.0,
    sides: &[[Side::Wall, Side::Inflow(stream(3.0))], [Side::Outflow; 2]],
    flow: Flow::Initial(|_, _| stream(3.0)),
    picture: contours(1.6, 6.0, 12),
    ..USUAL
};

/// A Mach 2 stream onto a floor that turns up by 15 degrees at x = 1.
pub const RAMP: Problem = Problem {
    name: "ramp",
    title: "Oblique shock on a ramp",
    domain: &[[0.0, 3.0], [0.0, 2.0]],
    lines: Lines::Curvilinear(|[a, b, _]| {
        let floor = (3.0 * a - 1.0).max(0.0) * 15_f64.to_radians().tan();
        [3.0 * a, floor + b * (2.0 - floor), 0.0]
    }),
    cells: &[90, 45],
    t_end: 4.5,
    sides: &[[Side::Inflow(stream(2.0)), Side::Outflow], [Side::Wall, Side::Outflow]],
    flow: Flow::Initial(|_, _| stream(2.0)),
    picture: contours(1.45, 2.55, 12),
    ..USUAL
};

/// A round jet that leaves a hole in a wall at Mach 1.2, and at five times the pressure around it.
/// The cells are narrowest at the axis.
pub const ROUND_JET: Problem = Problem {
    name: "round-jet",
    title: "Underexpanded round jet",
    domain: &[[0.0, 6.0], [0.0, 3.0]],
    lines: Lines::Stretched(|[a, b, _]| [6.0 * a, 3.0 * (1.5 * b).sinh() / 1.5_f64.sinh(), 0.0]),
    symmetry: Symmetry::Cylindrical,
    cells: &[160, 64],
    t_end: 6.0,
    sides: &[[HOLE_SIDE, Side::Outflow], [Side::Axis, Side::Outflow]],
    flow: Flow::Initial(|_, _| stream(0.0)),
    picture: Picture { logarithmic: true, ..contours(0.3, 6.0, 14) },
    ..USUAL
};

const HOLE_SIDE: Side =
    Side::Driven(|[_, r, _], _| (r < 0.5).then_some(Primitive::new(7.0, 1.2, 5.0)));

/// A spherical explosion along its radius alone, stopped when that is 1.
pub const SEDOV_SPHERE: Problem = Problem {
    name: "sedov-sphere",
    title: "Spherical Sedov blast in 1D",
    domain: &[[0.0, 1.2]],
    symmetry: Symmetry::Spherical,
    cells: &[120],
    t_end: 1.0,
    sides: &[[Side::Axis, Side::Outflow]],
    flow: Flow::Explosion(0.851072),
    picture: detail(0.8, 1.1),
    ..USUAL
};
