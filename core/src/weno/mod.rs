//! WENO interpolation of one field along a strip.

mod coefficients;
mod formula;

use crate::array::{At, Sheet, Strip};
use crate::config::{Flags, Weights};
use crate::nodes::{MAX_REACH, Scheme, Stencil};
use crate::simd::{Real, pass};
use formula::{Candidates, Differences};

/// What a field is measured in: `factor` times a row of the nodes.
#[derive(Clone, Copy)]
pub(crate) enum Unit {
    Row { row: usize, factor: f64 },
    Dimensionless,
}

impl Unit {
    pub const fn row(row: usize) -> Self {
        Self::Row { row, factor: 1.0 }
    }
}

/// The epsilon at each node of a strip: `relative * unit^2 + absolute`.
#[derive(Clone, Copy)]
struct Epsilon<'a> {
    units: Sheet<'a>,
    relative: f64,
    absolute: f64,
}

impl<'a> Epsilon<'a> {
    #[inline(always)]
    fn new(scheme: &Scheme, unit: Unit, nodes: Sheet<'a>, scale: f64) -> Self {
        let epsilon = scheme.epsilon * scale;
        match unit {
            Unit::Row { row, factor } if !scheme.flags.contains(Flags::ABSOLUTE_EPSILON) => {
                Self { units: nodes.row(row), relative: epsilon * factor * factor, absolute: 0.0 }
            }
            _ => Self { units: nodes, relative: 0.0, absolute: epsilon },
        }
    }

    #[inline(always)]
    fn load<V: Real>(self, at: At<V>) -> V {
        let unit = self.units.load(0, at);
        (unit * self.relative).fma(unit, self.absolute)
    }
}

/// Calls a kernel with the scheme's order and weights as constants.
macro_rules! specialise {
    ($scheme:expr, $kernel:ident $arguments:tt) => {
        match $scheme.weights {
            Weights::Js => specialise!($scheme, $kernel, false, $arguments),
            Weights::Z => specialise!($scheme, $kernel, true, $arguments),
        }
    };
    ($scheme:expr, $kernel:ident, $z:literal, $arguments:tt) => {
        match $scheme.reach {
            2 => $kernel::<V, 2, $z> $arguments,
            3 => $kernel::<V, 3, $z> $arguments,
            4 => $kernel::<V, 4, $z> $arguments,
            5 => $kernel::<V, 5, $z> $arguments,
            _ => $kernel::<V, 6, $z> $arguments,
        }
    };
}

/// Interpolates a field that depends on the face. `values` has a row for each node of the stencil.
/// `changes` gets the left and right face values, each less its own node's.
pub(crate) fn at_faces<V: Real, const D: usize>(
    scheme: &Scheme,
    stencil: &Stencil<'_, D>,
    strip: Strip,
    (values, unit): (Sheet<'_>, Unit),
    changes: [Sheet<'_>; 2],
) {
    let [left, right] = stencil.neighbours();
    specialise!(scheme, faces(scheme, strip, values, unit, [left.sheet, right.sheet], changes));
}

/// Interpolates a row of the nodes themselves, from the node right of each face to both its own
/// faces. They share the indicators, which makes this a third cheaper than [`at_faces`]. `changes`
/// gets the low and high face values, less the node's.
pub(crate) fn at_nodes<V: Real, const D: usize>(
    scheme: &Scheme,
    stencil: &Stencil<'_, D>,
    strip: Strip,
    (row, unit): (usize, Unit),
    changes: [Sheet<'_>; 2],
) {
    let Stencil { sheet, offsets, column, .. } = *stencil;
    specialise!(scheme, nodes(scheme, strip, (sheet, offsets, column), (row, unit), changes));
}

#[inline(always)]
fn faces<V: Real, const R: usize, const Z: bool>(
    scheme: &Scheme,
    strip: Strip,
    values: Sheet<'_>,
    unit: Unit,
    [left_nodes, right_nodes]: [Sheet<'_>; 2],
    [left, right]: [Sheet<'_>; 2],
) {
    pass!(V, {
        let scale = Candidates::<V, R>::EPSILON_SCALE;
        let left_epsilon = Epsilon::new(scheme, unit, left_nodes, scale);
        let right_epsilon = Epsilon::new(scheme, unit, right_nodes, scale);
        for at in strip.vectors::<V>() {
            let mut stencil = [V::from(0.0); 2 * MAX_REACH];
            for (node, value) in stencil[..2 * R].iter_mut().enumerate() {
                *value = values.load(node, at);
            }
            let differences = Differences::new::<R>(stencil);
            let from_left =
                Candidates::<V, R>::new::<Z>(&differences, R - 1, left_epsilon.load(at));
            let from_right = Candidates::<V, R>::new::<Z>(&differences, R, right_epsilon.load(at));
            left.store(0, at, from_left.change::<true>());
            right.store(0, at, from_right.change::<false>());
        }
    })
}

#[inline(always)]
fn nodes<V: Real, const R: usize, const Z: bool>(
    scheme: &Scheme,
    strip: Strip,
    (sheet, offsets, column): (Sheet<'_>, &[isize; 2 * MAX_REACH], usize),
    (row, unit): (usize, Unit),
    [low, high]: [Sheet<'_>; 2],
) {
    pass!(V, {
        let mut around = [sheet; 2 * MAX_REACH];
        for node in 1..2 * R {
            around[node] = sheet.column(column.wrapping_add_signed(offsets[node]));
        }
        let epsilon = Epsilon::new(scheme, unit, around[R], Candidates::<V, R>::EPSILON_SCALE);
        for at in strip.vectors::<V>() {
            let mut stencil = [V::from(0.0); 2 * MAX_REACH];
            for node in 1..2 * R {
                stencil[node] = around[node].load(row, at);
            }
            let candidates =
                Candidates::<V, R>::new::<Z>(&Differences::new::<R>(stencil), R, epsilon.load(at));
            low.store(0, at, candidates.change::<false>());
            high.store(0, at, candidates.change::<true>());
        }
    })
}
