//! WENO interpolation of one field along a strip.

#[macro_use]
mod macros;

mod candidate;
mod coefficients;
mod range;
#[cfg(test)]
mod tests;
mod weights;

use crate::array::{Ahead, At, Card, Deck, Line, Strip};
use crate::config::{Flags, Weights};
use crate::gas::Gas;
use crate::nodes::Points;
use crate::scheme::{MAX_REACH, Scheme};
use crate::simd::{Real, each, for_indices, pass};
use candidate::{Candidate, Differences};
use range::Range;
use weights::Candidates;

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

/// The epsilon at a node: `relative * unit^2 + absolute`.
#[derive(Clone, Copy)]
struct Epsilon {
    relative: f64,
    absolute: f64,
}

impl Epsilon {
    /// `factor` is the unit's, if the field has one.
    #[inline(always)]
    fn new(scheme: &Scheme, factor: Option<f64>, scale: f64) -> Self {
        let epsilon = scheme.epsilon * scale;
        match factor.filter(|_| !scheme.flags.contains(Flags::ABSOLUTE_EPSILON)) {
            Some(factor) => Self { relative: epsilon * factor * factor, absolute: 0.0 },
            None => Self { relative: 0.0, absolute: epsilon },
        }
    }

    #[inline(always)]
    fn at<V: Real>(self, unit: V) -> V {
        (unit * self.relative).fma(unit, self.absolute)
    }
}

/// `N` fields that depend on the face, and share a unit.
pub(crate) trait Fields<const N: usize>: Copy {
    /// The first one's number among its decomposition's fields.
    #[inline(always)]
    fn first(&self) -> usize {
        0
    }

    /// Their values at a node of the stencil.
    fn load<V: Real>(&self, node: usize, place: (At<V>, Card<'_, V>)) -> [V; N];

    /// Their unit at a node, but for a [constant factor](Self::unit_factor).
    fn unit<V: Real>(&self, node: usize, at: At<V>) -> V;

    #[inline(always)]
    fn unit_factor(_: &Gas) -> f64 {
        1.0
    }
}

/// The slot for a field's change from the left (0) or right (1) node to the face.
#[inline(always)]
pub(crate) fn change_slot(field: usize, side: usize) -> usize {
    2 * field + side
}

/// Interpolates fields that depend on the face. Each one's left and right face values, less their
/// own nodes', go into their [`change_slot`]s.
pub(crate) fn at_faces<V: Real, const N: usize, F: Fields<N>>(
    scheme: &Scheme,
    (strip, ahead): (Strip, [Ahead; N]),
    fields: &F,
    deck: Deck<'_>,
) {
    weno_pass!(scheme, R, Z, range, {
        let fields = *fields;
        let epsilon = Epsilon::new(
            scheme,
            Some(F::unit_factor(&scheme.gas)),
            Candidate::<V, R>::INDICATOR_SCALE,
        );
        // Fields that go together share their loads, but above order 5 run out of registers.
        let together = if R <= 3 { N } else { 1 };
        for_indices!(group < N / together, {
            for place @ (at, card) in deck.along::<V>(strip) {
                let mut values = [[V::from(0.0); 2 * MAX_REACH]; N];
                for_indices!(pair < R, {
                    for node in 2 * pair..2 * pair + 2 {
                        for (values, value) in values.iter_mut().zip(fields.load(node, place)) {
                            values[node] = value;
                        }
                    }
                });
                let epsilon: [V; 2] = each!(side < 2, epsilon.at(fields.unit(R - 1 + side, at)));
                range.note_epsilon(epsilon[0]);
                range.note_epsilon(epsilon[1]);
                for_indices!(member < together, {
                    let field = group * together + member;
                    ahead[field].fetch(at);
                    let differences = Differences::new::<R>(values[field]);
                    let from_left = Candidates::new::<Z>(&differences, R - 1, epsilon[0], range);
                    let from_right = Candidates::new::<Z>(&differences, R, epsilon[1], range);
                    let number = fields.first() + field;
                    card.store(change_slot(number, 0), from_left.change::<true>());
                    card.store(change_slot(number, 1), from_right.change::<false>());
                });
            }
        });
    })
}

/// Interpolates a row of the nodes themselves, from the node right of each face to both its own
/// faces. They share the indicators, which makes this a third cheaper than [`at_faces`]. `low` and
/// `high` get the face values, less the node's.
pub(crate) fn at_nodes<V: Real>(
    scheme: &Scheme,
    points: &Points<'_>,
    (strip, [ahead]): (Strip, [Ahead; 1]),
    (row, unit): (usize, Unit),
    [low, high]: [Line<'_>; 2],
) {
    let (unit_row, factor) = match unit {
        Unit::Row { row, factor } => (row, Some(factor)),
        Unit::Dimensionless => (row, None),
    };
    weno_pass!(scheme, R, Z, range, {
        let (points, units) = (*points, points.node(R).line(unit_row));
        let epsilon = Epsilon::new(scheme, factor, Candidate::<V, R>::INDICATOR_SCALE);
        for at in strip.vectors::<V>() {
            ahead.fetch(at);
            let mut values = [V::from(0.0); 2 * MAX_REACH];
            for_indices!(pair < R, {
                // Node 0 belongs to the stencil of the node on the left alone.
                for node in [1.max(2 * pair), 2 * pair + 1] {
                    values[node] = points.node(node).line(row).load(at);
                }
            });
            let (differences, epsilon) =
                (Differences::new::<R>(values), epsilon.at(units.load(at)));
            range.note_epsilon(epsilon);
            let candidates = Candidates::new::<Z>(&differences, R, epsilon, range);
            low.store(at, candidates.change::<false>());
            high.store(at, candidates.change::<true>());
        }
    })
}
