//! WENO interpolation of one field along a strip.

#[macro_use]
mod macros;

mod candidate;
mod coefficients;
mod range;
#[cfg(test)]
mod tests;
mod weights;

use crate::central::MAX_RADIUS;
use crate::config::{Flags, Weights};
use crate::scheme::Scheme;
use crate::scheme::faces::FaceStrip;
use crate::scheme::nodes::row;
use crate::scratch::StencilRows;
use crate::scratch::{FaceRecord, FaceRecords, Prefetch, Row, Strip};
use crate::simd::{Real, Rescaling, each, for_indices, pass};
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

    /// The row to read. Without a unit any will do, as its values count for nothing.
    #[cfg_attr(vectors, inline(always))]
    fn row_index(self) -> usize {
        if let Self::Row { row, .. } = self { row } else { row::PRESSURE }
    }
}

/// A field that is a row of the nodes.
#[derive(Clone, Copy)]
pub(crate) struct NodeField {
    pub row: usize,
    pub unit: Unit,
}

/// The epsilon at a node: `relative * unit^2 + absolute`.
#[derive(Clone, Copy)]
struct Epsilon<V, const R: usize> {
    relative: V,
    absolute: V,
    /// The roots of those two, over what a rescaled one should be.
    roots: [V; 2],
}

impl<V: Real, const R: usize> Epsilon<V, R> {
    /// It is scaled as the indicators are.
    #[cfg_attr(vectors, inline(always))]
    fn new(scheme: &Scheme, unit: Unit) -> Self {
        let epsilon = scheme.epsilon * Candidate::<V, R>::INDICATOR_SCALE;
        let [relative, absolute] = match unit {
            Unit::Row { factor, .. } if !scheme.flags.contains(Flags::ABSOLUTE_EPSILON) => {
                [epsilon * factor * factor, 0.0]
            }
            _ => [0.0, epsilon],
        };
        let (relative, absolute) = (V::from(relative), V::from(absolute));
        let per_root = 1.0 / Range::<V, R>::ROOT_OF_EPSILON;
        Self { relative, absolute, roots: [relative.sqrt() * per_root, absolute.sqrt() * per_root] }
    }

    /// What brings the squares of a field of this unit within the range of a float.
    #[cfg_attr(vectors, inline(always))]
    fn rescaling(self, unit: V) -> Rescaling<V> {
        Rescaling::of(unit.fma(self.roots[0], self.roots[1]))
    }

    #[cfg_attr(vectors, inline(always))]
    fn at(self, unit: V, rescaling: Rescaling<V>) -> V {
        let absolute = rescaling.apply(rescaling.apply(self.absolute));
        // In this order, a unit that does not count cannot overflow.
        rescaling.apply(rescaling.apply(unit * self.relative)).fma(unit, absolute)
    }
}

/// `N` fields that depend on the face, and share a unit.
pub(crate) trait Fields<const N: usize>: Copy {
    /// The first one's number among its decomposition's fields.
    #[cfg_attr(vectors, inline(always))]
    fn first(&self) -> usize {
        0
    }

    /// Their values at a node of the stencil.
    fn load<V: Real>(&self, node: usize, record: FaceRecord<'_, V>) -> [V; N];
}

/// The slot for a field's change from the left (0) or right (1) node to the face.
#[cfg_attr(vectors, inline(always))]
pub(crate) fn change_slot(field: usize, side: usize) -> usize {
    2 * field + side
}

/// Interpolates fields that depend on the face. Each one's left and right face values, less their
/// own nodes', go into their [`change_slot`]s.
pub(crate) fn at_faces<V: Real, const N: usize, const D: usize>(
    scheme: &Scheme,
    faces: &FaceStrip<'_, D>,
    fields: &impl Fields<N>,
    unit: Unit,
    records: FaceRecords<'_>,
) {
    face_pass::<V, N>(
        scheme,
        &faces.stencil.rows,
        faces.strip,
        fields,
        unit,
        records,
        faces.prefetch(),
    );
}

/// Fields that go together share their loads, but above order 5 run out of registers.
const fn together(radius: usize, fields: usize) -> usize {
    if radius <= 3 { fields } else { 1 }
}

/// The loop of [`at_faces`], which is the same in any dimension.
fn face_pass<V: Real, const N: usize>(
    scheme: &Scheme,
    nodes: &StencilRows<'_>,
    strip: Strip,
    fields: &impl Fields<N>,
    unit: Unit,
    records: FaceRecords<'_>,
    prefetch: [Prefetch; N],
) {
    weno_pass!(scheme, R, Z, range, {
        let fields = *fields;
        let units = [nodes.node(R - 1).row(unit.row_index()), nodes.node(R).row(unit.row_index())];
        let epsilon = Epsilon::<V, R>::new(scheme, unit);
        for_indices!(group < N / together(R, N), {
            for record @ FaceRecord { at, .. } in records.along::<V>(strip) {
                let units: [V; 2] = each!(side < 2, units[side].load(at));
                let rescaling = epsilon.rescaling(units[0].min(units[1]));
                let mut values = [[V::from(0.0); 2 * MAX_RADIUS]; N];
                for_indices!(pair < R, {
                    for node in 2 * pair..2 * pair + 2 {
                        for (values, value) in values.iter_mut().zip(fields.load(node, record)) {
                            values[node] = rescaling.apply(value);
                        }
                    }
                });
                let epsilon: [V; 2] = each!(side < 2, epsilon.at(units[side], rescaling));
                range.note_epsilon(epsilon[0]);
                range.note_epsilon(epsilon[1]);
                for_indices!(member < together(R, N), {
                    let field = group * together(R, N) + member;
                    prefetch[field].fetch(at);
                    let differences = Differences::new::<R>(values[field]);
                    let from_left = Candidates::new::<Z>(&differences, R - 1, epsilon[0], range);
                    let from_right = Candidates::new::<Z>(&differences, R, epsilon[1], range);
                    let number = fields.first() + field;
                    record
                        .store(change_slot(number, 0), rescaling.undo(from_left.change::<true>()));
                    record.store(
                        change_slot(number, 1),
                        rescaling.undo(from_right.change::<false>()),
                    );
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
    nodes: &StencilRows<'_>,
    strip: Strip,
    NodeField { row, unit }: NodeField,
    [low, high]: [Row<'_>; 2],
    prefetch: Prefetch,
) {
    weno_pass!(scheme, R, Z, range, {
        let (nodes, units) = (*nodes, nodes.node(R).row(unit.row_index()));
        let epsilon = Epsilon::<V, R>::new(scheme, unit);
        for at in strip.vectors::<V>() {
            prefetch.fetch(at);
            let rescaling = epsilon.rescaling(units.load(at));
            let mut values = [V::from(0.0); 2 * MAX_RADIUS];
            for_indices!(pair < R, {
                // Node 0 belongs to the stencil of the node on the left alone.
                for node in [1.max(2 * pair), 2 * pair + 1] {
                    values[node] = rescaling.apply(nodes.node(node).row(row).load(at));
                }
            });
            let (differences, epsilon) =
                (Differences::new::<R>(values), epsilon.at(units.load(at), rescaling));
            range.note_epsilon(epsilon);
            let candidates = Candidates::new::<Z>(&differences, R, epsilon, range);
            low.store(at, rescaling.undo(candidates.change::<false>()));
            high.store(at, rescaling.undo(candidates.change::<true>()));
        }
    })
}
