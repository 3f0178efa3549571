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

/// The values of `N` fields over the stencil of a strip.
pub(crate) trait Fields<const N: usize>: Copy {
    fn load<V: Real>(&self, node: usize, at: At<V>) -> [V; N];
}

/// Each field's values over the stencil, from its node `first` on.
#[inline(always)]
fn values<V: Real, const R: usize, const N: usize>(
    fields: &impl Fields<N>,
    first: usize,
    at: At<V>,
) -> [[V; 2 * MAX_REACH]; N] {
    let mut values = [[V::from(0.0); 2 * MAX_REACH]; N];
    for_indices!(pair < R, {
        for node in first.max(2 * pair)..2 * pair + 2 {
            for (values, value) in values.iter_mut().zip(fields.load(node, at)) {
                values[node] = value;
            }
        }
    });
    values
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

/// Interpolates fields that depend on the face, and share a unit. `changes` gets each one's left
/// and right face values, less their own nodes'.
pub(crate) fn at_faces<V: Real, const N: usize>(
    scheme: &Scheme,
    points: &Points<'_>,
    (strip, ahead): (Strip, [Ahead; N]),
    (fields, unit): (&impl Fields<N>, Unit),
    changes: &[[Sheet<'_>; 2]; N],
) {
    specialised_pass!(scheme, R, Z, {
        let (fields, changes, scale) = (*fields, *changes, Candidates::<V, R>::EPSILON_SCALE);
        let left_epsilon = Epsilon::new(scheme, unit, points.node(R - 1), scale);
        let right_epsilon = Epsilon::new(scheme, unit, points.node(R), scale);
        // Fields that go together share their loads, but above order 5 run out of registers.
        let together = if R <= 3 { N } else { 1 };
        for_indices!(group < N / together, {
            for at in strip.vectors::<V>() {
                let values = values::<V, R, N>(&fields, 0, at);
                let epsilon = [left_epsilon.load(at), right_epsilon.load(at)];
                for_indices!(member < together, {
                    let field = group * together + member;
                    ahead[field].fetch(at);
                    let differences = Differences::new::<R>(values[field]);
                    let from_left = Candidates::<V, R>::new::<Z>(&differences, R - 1, epsilon[0]);
                    let from_right = Candidates::<V, R>::new::<Z>(&differences, R, epsilon[1]);
                    changes[field][0].store(0, at, from_left.change::<true>());
                    changes[field][1].store(0, at, from_right.change::<false>());
                });
            }
        });
    })
}

/// One row of the nodes.
#[derive(Clone, Copy)]
struct NodeRow<'a>(Points<'a>, usize);

impl Fields<1> for NodeRow<'_> {
    #[inline(always)]
    fn load<V: Real>(&self, node: usize, at: At<V>) -> [V; 1] {
        [self.0.node(node).load(self.1, at)]
    }
}

/// Interpolates a row of the nodes themselves, from the node right of each face to both its own
/// faces. They share the indicators, which makes this a third cheaper than [`at_faces`]. `changes`
/// gets the low and high face values, less the node's.
pub(crate) fn at_nodes<V: Real>(
    scheme: &Scheme,
    points: &Points<'_>,
    (strip, [ahead]): (Strip, [Ahead; 1]),
    (row, unit): (usize, Unit),
    changes: &[Sheet<'_>; 2],
) {
    specialised_pass!(scheme, R, Z, {
        let (field, [low, high]) = (NodeRow(*points, row), *changes);
        let epsilon = Epsilon::new(scheme, unit, points.node(R), Candidates::<V, R>::EPSILON_SCALE);
        for at in strip.vectors::<V>() {
            ahead.fetch(at);
            let [values] = values::<V, R, 1>(&field, 1, at);
            let differences = Differences::new::<R>(values);
            let candidates = Candidates::<V, R>::new::<Z>(&differences, R, epsilon.load(at));
            low.store(0, at, candidates.change::<false>());
            high.store(0, at, candidates.change::<true>());
        }
    })
}
