//! Explosions.

use super::{USUAL, contours, detail};
use crate::{Flow, Primitive, Problem, Side};

/// Woodward and Colella's two blast waves, which collide between walls.
pub const BLAST_WAVES: Problem = Problem {
    name: "blast-waves",
    title: "Interacting blast waves",
    domain: &[[0.0, 1.0]],
    cells: &[800],
    t_end: 0.038,
    sides: &[[Side::Wall; 2]],
    flow: Flow::Initial(|_, [x, ..]| match x {
        ..0.1 => Primitive::new(1.0, 0.0, 1000.0),
        0.1..0.9 => Primitive::new(1.0, 0.0, 0.01),
        _ => Primitive::new(1.0, 0.0, 100.0),
    }),
    picture: detail(0.62, 0.82),
    ..USUAL
};

/// A plane explosion from one cell.
pub const SEDOV: Problem = Problem {
    name: "sedov",
    title: "Sedov's blast wave",
    domain: &[[-2.0, 2.0]],
    cells: &[401],
    t_end: 1e-3,
    flow: Flow::Explosion(3.2e6),
    picture: detail(1.2, 1.55),
    ..USUAL
};

/// A quarter of a cylindrical explosion, stopped when its radius is 1.
pub const SEDOV_2D: Problem = Problem {
    name: "sedov-2d",
    title: "Cylindrical Sedov blast",
    domain: &[[0.0, 1.1]; 2],
    cells: &[60; 2],
    t_end: 1.0,
    sides: &[[Side::Wall; 2]; 2],
    flow: Flow::Explosion(4.0 * 0.244816),
    picture: contours(0.25, 5.25, 11),
    ..USUAL
};

/// An eighth of a spherical explosion, stopped when its radius is 1.
pub const BLAST_3D: Problem = Problem {
    name: "blast-3d",
    title: "Spherical Sedov blast",
    domain: &[[0.0, 1.2]; 3],
    cells: &[32; 3],
    sides: &[[Side::Wall; 2]; 3],
    flow: Flow::Explosion(8.0 * 0.106384),
    picture: contours(0.25, 3.75, 8),
    ..SEDOV_2D
};
