//! Flows that the sides must hold steady.

use aweno_core::Symmetry;

use super::{USUAL, detail};
use crate::{Flow, Primitive, Problem, Side};

/// An isothermal column at rest, three scale heights tall, on a floor and open at the top.
pub const ATMOSPHERE: Problem = Problem {
    name: "atmosphere",
    title: "Stratified atmosphere",
    domain: &[[0.0, 3.0]],
    cells: &[64],
    t_end: 50.0,
    gravity: [-1.0, 0.0, 0.0],
    sides: &[[Side::Wall, Side::Outflow]],
    flow: Flow::Smooth(|_, [x, ..], _| Some(Primitive::new((-x).exp(), 0.0, (-x).exp()))),
    picture: detail(0.0, 0.5),
    ..USUAL
};

const MACH_1_5: Primitive = Primitive::new(1.4, 1.5, 1.0);

/// A cone that a Mach 1.5 stream enters. The outlet's pressure puts a shock at a radius of 1.5.
pub const CONICAL_DUCT: Problem = Problem {
    name: "conical-duct",
    title: "Shock in a conical duct",
    domain: &[[1.0, 2.0]],
    symmetry: Symmetry::Spherical,
    t_end: 30.0,
    sides: &[[Side::Inflow(MACH_1_5), Side::Outlet(1.74403)]],
    flow: Flow::Initial(|_, _| MACH_1_5),
    picture: detail(1.45, 1.55),
    ..USUAL
};
