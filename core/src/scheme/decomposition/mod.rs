//! From nodes to the states on both sides of each face: the paper's steps 3(a) to 3(d).
//!
//! A decomposition has two kinds of field. A *face field* depends on the face's Roe average, so it
//! is formed and interpolated anew for each face. A *node field* is a row of the nodes themselves,
//! so a node's two faces share most of the work. CH-RI has two face fields in any dimension, and
//! CH-PRIM three or four; CH-CON has only face fields, and CP-CON only node fields.

mod ch_con;
mod ch_prim;
mod ch_ri;
mod cp_con;
#[cfg(test)]
mod tests;
mod to_states;

use core::ops::Range;

use super::Scheme;
use super::face_states::FaceStates;
use super::faces::{FaceStrip, Faces};
use super::guard::ShortStencils;
use super::nodes::Frame;
use super::weno::{self, NodeField, Unit};
use crate::config::Lcd;
use crate::physics::{HAS_GASES, variable};
use crate::scratch::{Arena, At, FaceRecords, Row, Rows, Strip};
use crate::simd::Real;
use to_states::ToStates;

/// Where a strip's face fields are worked on.
#[derive(Clone, Copy)]
pub(super) struct FaceFields<'a> {
    /// Each field's change from either node to the face, and what the eigenvectors are made of.
    changes: FaceRecords<'a>,
    /// CH-CON's fields at each node of the stencil.
    at_nodes: Rows<'a>,
    /// Where a node field's change to the node's other face goes, when faces cannot share it.
    unused: Rows<'a>,
}

impl<'a> FaceFields<'a> {
    pub fn new(scheme: &Scheme, arena: &mut Arena<'a>, strip: usize) -> Self {
        let (slots, stored_fields) = match scheme.lcd {
            Lcd::ChRi => (ch_ri::SLOTS, 0),
            Lcd::ChCon => (ch_con::slots(scheme.momenta), variable::flow_count(scheme.momenta)),
            Lcd::CpCon => (0, 0),
            Lcd::ChPrim => (ch_prim::SLOTS, 0),
        };
        Self {
            changes: arena.records(slots, strip),
            at_nodes: arena.rows(stored_fields * 2 * scheme.radius, strip),
            unused: arena.rows(
                usize::from(scheme.metric.is_curved || ShortStencils::are_needed(scheme)),
                strip,
            ),
        }
    }
}

/// The number of node fields. The mass fractions come last.
pub(crate) fn node_field_count(scheme: &Scheme) -> usize {
    first_fraction(scheme) + scheme.scalars
}

#[cfg_attr(vectors, inline(always))]
fn first_fraction(scheme: &Scheme) -> usize {
    match scheme.lcd {
        Lcd::ChRi => scheme.momenta,
        Lcd::ChCon => 0,
        Lcd::ChPrim => scheme.momenta - 1,
        Lcd::CpCon => variable::flow_count(scheme.momenta),
    }
}

/// A scalar's mass fraction, and its number among the node fields.
pub(super) fn fraction_field(scheme: &Scheme, scalar: usize) -> (usize, NodeField) {
    let field = NodeField { row: scheme.layout.fraction(scalar), unit: Unit::Dimensionless };
    (first_fraction(scheme) + scalar, field)
}

fn node_field<const D: usize>(scheme: &Scheme, frame: Frame<D>, index: usize) -> NodeField {
    match (index.checked_sub(first_fraction(scheme)), scheme.lcd) {
        (Some(scalar), _) => fraction_field(scheme, scalar).1,
        (None, Lcd::ChRi) => ch_ri::node_field(&scheme.gas, frame, index),
        (None, Lcd::ChPrim) => ch_ri::node_field(&scheme.gas, frame, index + 1),
        (None, _) => cp_con::node_field::<D>(scheme, index),
    }
}

/// The node fields that are components of a vector, if the grid is curvilinear. Each face then sees
/// them in a frame of its own, so a node's two faces cannot share them.
fn turning_fields(scheme: &Scheme) -> Range<usize> {
    match scheme.lcd {
        Lcd::ChRi if scheme.metric.is_curved => 1..scheme.momenta,
        Lcd::ChPrim if scheme.metric.is_curved => 0..scheme.momenta - 1,
        Lcd::CpCon if scheme.metric.is_curved => {
            variable::momentum(0)..variable::momentum(scheme.momenta)
        }
        _ => 0..0,
    }
}

/// Interpolates the node fields from a strip of nodes to both their faces.
pub(super) fn interpolate_node_fields<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &Faces<'_, D>,
    nodes: Strip,
) {
    at_nodes::<V, D>(scheme, faces, nodes, node_field_count(scheme));
}

/// The same, without the mass fractions.
pub(super) fn interpolate_flow_at_nodes<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &Faces<'_, D>,
    nodes: Strip,
) {
    at_nodes::<V, D>(scheme, faces, nodes, first_fraction(scheme));
}

fn at_nodes<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &Faces<'_, D>,
    nodes: Strip,
    fields: usize,
) {
    let stencil = faces.stencil.at_column(nodes.column);
    for index in (0..fields).filter(|index| !turning_fields(scheme).contains(index)) {
        let field = node_field(scheme, stencil.frame, index);
        let changes =
            faces.node_fields.changes.map(|rows| rows.skip_columns(nodes.column).row(index));
        weno::at_nodes::<V>(scheme, &stencil.rows, nodes, field, changes, faces.queue.take(nodes));
    }
}

/// Forms the face fields over each face's stencil, and interpolates them to both its sides.
pub(super) fn interpolate_face_fields<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &FaceStrip<'_, D>,
    fields: &FaceFields<'_>,
) {
    interpolate::<V, D>(scheme, faces, fields, turning_fields(scheme));
}

/// The same, with the flow's node fields too, for faces that stand alone.
pub(super) fn interpolate_all_fields<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &FaceStrip<'_, D>,
    fields: &FaceFields<'_>,
) {
    interpolate::<V, D>(scheme, faces, fields, 0..first_fraction(scheme));
}

fn interpolate<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &FaceStrip<'_, D>,
    fields: &FaceFields<'_>,
    node_fields: Range<usize>,
) {
    for index in node_fields {
        let (field, stencil) = (node_field(scheme, faces.stencil.frame, index), faces.stencil.rows);
        let [from_left, from_right] = faces.node_changes.map(|rows| rows.row(index));
        let ([first, second], unused) = (faces.prefetch(), fields.unused.row(0));
        weno::at_nodes::<V>(
            scheme,
            &stencil.shifted_left(),
            faces.strip,
            field,
            [unused, from_left],
            first,
        );
        weno::at_nodes::<V>(scheme, &stencil, faces.strip, field, [from_right, unused], second);
    }
    match scheme.lcd {
        Lcd::ChRi => ch_ri::interpolate::<V, D>(scheme, faces, fields),
        Lcd::ChCon => ch_con::interpolate::<V, D>(scheme, faces, fields),
        Lcd::ChPrim if HAS_GASES => ch_prim::interpolate::<V, D>(scheme, faces, fields),
        Lcd::CpCon | Lcd::ChPrim => {}
    }
}

/// Turns the interpolated fields into `states`, and returns how many the limiter changed.
pub(super) fn to_states<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &FaceStrip<'_, D>,
    &FaceFields { changes, .. }: &FaceFields<'_>,
    states: FaceStates<'_>,
) -> u64 {
    match scheme.lcd {
        Lcd::ChRi => ch_ri::Changes::new(faces).store::<V>(scheme, faces, changes, states),
        Lcd::ChCon => ch_con::Changes.store::<V>(scheme, faces, changes, states),
        Lcd::CpCon => cp_con::Changes::new(faces).store::<V>(scheme, faces, changes, states),
        Lcd::ChPrim if HAS_GASES => {
            ch_prim::Changes::new(scheme, faces, states).store::<V>(scheme, faces, changes, states)
        }
        Lcd::ChPrim => 0,
    }
}

/// One scalar's mass fraction on one side of a strip of faces.
#[derive(Clone, Copy)]
pub(crate) struct Fractions<'a> {
    node: Row<'a>,
    change: Row<'a>,
}

/// A scalar's interpolated fractions, on the left and right of the faces.
#[cfg_attr(vectors, inline(always))]
pub(crate) fn fractions<'a, const D: usize>(
    scheme: &Scheme,
    faces: &FaceStrip<'a, D>,
    scalar: usize,
) -> [Fractions<'a>; 2] {
    let ([left, right], [from_left, from_right]) = (faces.stencil.neighbours(), faces.node_changes);
    let (row, field) = (scheme.layout.fraction(scalar), first_fraction(scheme) + scalar);
    [
        Fractions { node: left.rows.row(row), change: from_left.row(field) },
        Fractions { node: right.rows.row(row), change: from_right.row(field) },
    ]
}

impl Fractions<'_> {
    #[cfg_attr(vectors, inline(always))]
    pub fn load<V: Real>(self, at: At<V>) -> V {
        self.node.load(at) + self.change.load(at)
    }
}
