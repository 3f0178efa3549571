//! WENO interpolation of one field along a strip.

/// Repeats a block for each index below at most 6. Coefficients are then constants, and arrays
/// registers, whether or not the compiler would have unrolled a loop.
#[cfg(vectors)]
macro_rules! for_indices {
    ($k:ident < $count:expr, $body:block) => {
        for_indices!($k, $count, $body, 0 1 2 3 4 5)
    };
    ($k:ident, $count:expr, $body:block, $($index:literal)*) => {{$(
        if $index < $count {
            let $k: usize = $index;
            $body
        }
    )*}};
}

/// A small machine's doubles may be library calls, so there it stays a loop and saves flash.
#[cfg(not(vectors))]
macro_rules! for_indices {
    ($k:ident < $count:expr, $body:block) => {
        for $k in 0..$count $body
    };
}

mod coefficients;
mod formula;
#[cfg(test)]
mod tests;

use crate::array::{Ahead, At, Sheet, Strip};
use crate::config::{Flags, Weights};
use crate::nodes::Points;
use crate::scheme::{MAX_REACH, Scheme};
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

/// A field's values over the stencil of a strip.
pub(crate) trait Field: Copy {
    fn load<V: Real>(&self, node: usize, at: At<V>) -> V;
}

/// The differences of a field over the stencil, from its node `first` on.
#[inline(always)]
fn differences<V: Real, const R: usize>(
    field: &impl Field,
    first: usize,
    at: At<V>,
) -> Differences<V> {
    let mut values = [V::from(0.0); 2 * MAX_REACH];
    for_indices!(pair < R, {
        if 2 * pair >= first {
            values[2 * pair] = field.load(2 * pair, at);
        }
        values[2 * pair + 1] = field.load(2 * pair + 1, at);
    });
    Differences::new::<R>(values)
}

/// Runs a pass with the scheme's order and weights as the constants `$r` and `$z`.
macro_rules! specialised_pass {
    ($scheme:expr, $r:ident, $z:ident, $body:expr) => {
        match $scheme.weights {
            _ if !cfg!(feature = "all-schemes") => {
                const $r: usize = 3;
                const $z: bool = false;
                pass!(V, $body)
            }
            Weights::Js => specialised_pass!($scheme, $r, $z = false, $body, 2 3 4 5),
            Weights::Z => specialised_pass!($scheme, $r, $z = true, $body, 2 3 4 5),
        }
    };
    ($scheme:expr, $r:ident, $z:ident = $is_z:literal, $body:expr, $($reach:literal)*) => {{
        const $z: bool = $is_z;
        match $scheme.reach {
            $($reach => {
                const $r: usize = $reach;
                pass!(V, $body)
            })*
            _ => {
                const $r: usize = MAX_REACH;
                pass!(V, $body)
            }
        }
    }};
}

/// Interpolates a field that depends on the face. `changes` gets the left and right face values,
/// each less its own node's.
pub(crate) fn at_faces<V: Real>(
    scheme: &Scheme,
    points: &Points<'_>,
    (strip, ahead): (Strip, Ahead),
    (field, unit): (&impl Field, Unit),
    changes: &[Sheet<'_>; 2],
) {
    specialised_pass!(scheme, R, Z, {
        let (field, [left, right], scale) = (*field, *changes, Candidates::<V, R>::EPSILON_SCALE);
        let left_epsilon = Epsilon::new(scheme, unit, points.node(R - 1), scale);
        let right_epsilon = Epsilon::new(scheme, unit, points.node(R), scale);
        for at in strip.vectors::<V>() {
            ahead.fetch(at);
            let differences = differences::<V, R>(&field, 0, at);
            let from_left =
                Candidates::<V, R>::new::<Z>(&differences, R - 1, left_epsilon.load(at));
            let from_right = Candidates::<V, R>::new::<Z>(&differences, R, right_epsilon.load(at));
            left.store(0, at, from_left.change::<true>());
            right.store(0, at, from_right.change::<false>());
        }
    })
}

/// One row of the nodes.
#[derive(Clone, Copy)]
struct NodeRow<'a>(Points<'a>, usize);

impl Field for NodeRow<'_> {
    #[inline(always)]
    fn load<V: Real>(&self, node: usize, at: At<V>) -> V {
        self.0.node(node).load(self.1, at)
    }
}

/// Interpolates a row of the nodes themselves, from the node right of each face to both its own
/// faces. They share the indicators, which makes this a third cheaper than [`at_faces`]. `changes`
/// gets the low and high face values, less the node's.
pub(crate) fn at_nodes<V: Real>(
    scheme: &Scheme,
    points: &Points<'_>,
    (strip, ahead): (Strip, Ahead),
    (row, unit): (usize, Unit),
    changes: &[Sheet<'_>; 2],
) {
    specialised_pass!(scheme, R, Z, {
        let (field, [low, high]) = (NodeRow(*points, row), *changes);
        let epsilon = Epsilon::new(scheme, unit, points.node(R), Candidates::<V, R>::EPSILON_SCALE);
        for at in strip.vectors::<V>() {
            ahead.fetch(at);
            let differences = differences::<V, R>(&field, 1, at);
            let candidates = Candidates::<V, R>::new::<Z>(&differences, R, epsilon.load(at));
            low.store(0, at, candidates.change::<false>());
            high.store(0, at, candidates.change::<true>());
        }
    })
}
