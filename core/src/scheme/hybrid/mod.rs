//! The hybrid flux: linear where the flow is smooth, and the paper's where it is rough.
//!
//! The choice is made face by face, so a cell's bits do not depend on its place. The work is saved
//! group by group: a first round senses the nodes and writes the [linear] flux. The paper's passes then
//! visit only the *mixed* [groups](Groups) of a strip, which hold a rough face, and replace the flux
//! in the rough lanes.

mod coefficients;
mod fractions;
pub(super) mod linear;
mod sensor;

pub(crate) use sensor::{RoughFaces, sense};

use core::ops::Range;

use super::faces::{FaceStrip, Faces, NodeFields};
use super::nodes::{self, Stencil};
use super::{Scheme, decomposition};
use crate::config::Lcd;
use crate::scratch::{Arena, Columns, GroupMap, Groups, Marks, Row, Strip};
use crate::simd::{Mask, Real, pass};
use fractions::Fractions;

/// What it remembers from one strip or layer to the next.
#[derive(Clone, Copy)]
pub(crate) struct Hybrid<'a> {
    scheme: &'a Scheme,
    /// The groups of the faces in hand that hold a rough one.
    mixed: GroupMap<'a>,
    /// Along the march, those of the layer before.
    mixed_before: GroupMap<'a>,
    /// The groups of the table of nodes whose entropy is known. Only rough faces need it.
    with_entropy: GroupMap<'a>,
    scalar_roughness: Row<'a>,
}

/// The row of the node fields' tables that holds the nodes' roughness. It follows the fields.
pub(crate) fn roughness_row(scheme: &Scheme) -> usize {
    decomposition::node_field_count(scheme)
}

/// Senses the nodes that are on the right of none of these faces, which the first round leaves out.
pub(super) fn sense_first_nodes<V: Real, const D: usize>(scheme: &Scheme, faces: &Faces<'_, D>) {
    let (nodes, to) = (faces.node_fields.columns, faces.rough_faces(scheme).sides[1]);
    let first = match faces.node_fields.distance {
        0 if faces.columns.width > 0 => return,
        0 => nodes,
        // A strip that runs on across the gaps meets the first nodes of the later lines.
        1 if faces.columns.gaps_are_visited::<V>() => Columns::line(nodes.first, 1),
        1 => Columns { width: 1, ..nodes },
        _ => Columns::line(nodes.first, nodes.width),
    };
    sense::<V, D>(scheme, &faces.stencil, first, to);
}

impl<'a> Hybrid<'a> {
    /// For a table of nodes that holds so many `layers` of so many `columns`.
    pub fn new(
        scheme: &'a Scheme,
        arena: &mut Arena<'a>,
        [layers, columns]: [usize; 2],
        strip: usize,
    ) -> Option<Self> {
        scheme.is_hybrid().then(|| Self {
            scheme,
            mixed: arena.group_map(columns),
            mixed_before: arena.group_map(columns),
            with_entropy: arena.group_map(layers * columns),
            scalar_roughness: arena.rows(1, strip).row(0),
        })
    }

    /// Notes that these columns of the table hold new nodes.
    pub fn forget<V: Real>(&self, columns: Range<usize>) {
        self.with_entropy.unmark::<V>(columns);
    }

    /// Finds the rough faces from their nodes' roughness, and works out what they need of their nodes. Returns how many of the
    /// counted faces are rough.
    pub(super) fn survey<V: Real, const D: usize>(&self, faces: &Faces<'_, D>) -> u64 {
        let scheme = self.scheme;
        self.mixed.clear();
        let rough = self.mark::<V>(faces.rough_faces(scheme), faces.columns, faces.counted);
        if self.has_rough() {
            for strip in faces.columns.strips() {
                self.prepare::<V, D>(faces, strip.only(self.mixed.within::<V>(strip)));
            }
        }
        if faces.is_along_march() {
            self.mixed.copy_to(self.mixed_before);
        }
        rough
    }

    /// Whether any of the faces in hand is rough.
    pub(super) fn has_rough(&self) -> bool {
        self.mixed.any()
    }

    /// The groups of a strip that hold a rough face, and which faces those are.
    pub(super) fn of<'f, V: Real, const D: usize>(
        &self,
        faces: &Faces<'f, D>,
        strip: Strip,
    ) -> FaceStrip<'f, D> {
        FaceStrip {
            strip: strip.only(self.mixed.within::<V>(strip)),
            rough: Some(faces.rough_faces(self.scheme).at_column(strip.column)),
            ..faces.strip(strip)
        }
    }

    /// Interpolates the flow's node fields where a mixed group needs them, and every mass fraction.
    pub(super) fn interpolate_node_fields<V: Real, const D: usize>(
        &self,
        faces: &Faces<'_, D>,
        nodes: Strip,
    ) {
        let (scheme, NodeFields { changes, distance, .. }) = (self.scheme, faces.node_fields);
        let high_faces = Strip::new(nodes.column + distance, nodes.count());
        let needed = self.mixed.within::<V>(nodes) | self.mixed.within::<V>(high_faces);
        if needed.any() {
            decomposition::interpolate_flow_at_nodes::<V, D>(scheme, faces, nodes.only(needed));
        }
        let row = |index| changes.map(|rows| rows.skip_columns(nodes.column).row(index));
        for scalar in 0..scheme.scalars {
            let (index, field) = decomposition::fraction_field(scheme, scalar);
            let fractions = Fractions {
                scheme,
                stencil: &faces.stencil.rows.at_column(nodes.column),
                nodes,
                flow: row(roughness_row(scheme))[1],
                roughness: self.scalar_roughness,
            };
            fractions.interpolate::<V>(field, row(index), faces.queue.take(nodes));
        }
    }

    /// Marks the groups that hold a rough face, and counts the rough ones among `counted`.
    fn mark<V: Real>(&self, rough: RoughFaces<'_>, faces: Columns, counted: Columns) -> u64 {
        pass!(V, {
            let mut count = 0.0;
            for (before, strip) in faces.exact_strips() {
                let (rough, mut any) = (rough.at_column(strip.column), Marks::default());
                for at in strip.vectors::<V>() {
                    any.push(rough.at(at));
                }
                if !any.any_within::<V>(strip) {
                    continue;
                }
                let counted = counted.part_of(faces, before, strip);
                let (mut groups, mut tally) = (Groups::NONE, V::from(0.0));
                for at in strip.vectors::<V>() {
                    groups.add(at, (rough.at(at) & strip.live(at)).any());
                    tally = tally + V::select(rough.at(at) & counted.live(at), 1.0, 0.0);
                }
                self.mixed.mark::<V>(strip.only(groups));
                count += tally.to_lanes().into_iter().take(V::LANES).map(Into::into).sum::<f64>();
            }
            count as u64
        })
    }

    /// Works out what the mixed groups of a strip need of their nodes, and is not known yet.
    fn prepare<V: Real, const D: usize>(&self, faces: &Faces<'_, D>, mixed: Strip) {
        let (scheme, rows) = (self.scheme, faces.stencil.rows.at_column(mixed.column));
        if !mixed.groups.any() {
            return;
        }
        // Nodes that start within a group lie in two.
        let width = Groups::width::<V>();
        for node in (0..2 * scheme.radius).filter(|_| scheme.lcd == Lcd::ChRi) {
            for group in rows.column(node) / width..=rows.column(node).div_ceil(width) {
                let nodes = Strip::new(group * width, mixed.count().next_multiple_of(width));
                let nodes = nodes.only(mixed.groups & !self.with_entropy.within::<V>(nodes));
                if nodes.groups.any() {
                    nodes::derive_entropy::<V>(scheme, rows.table(), nodes);
                    self.with_entropy.mark::<V>(nodes);
                }
            }
        }

        // The layer before could not know which of its nodes' changes these faces would need.
        let missing = mixed.only(mixed.groups & !self.mixed_before.within::<V>(mixed));
        if faces.is_along_march() && missing.groups.any() {
            let NodeFields { changes: [unused, _], from_left, .. } = faces.node_fields;
            let left = &Faces {
                stencil: Stencil { rows: faces.stencil.rows.shifted_left(), ..faces.stencil },
                node_fields: NodeFields { changes: [unused, from_left], ..faces.node_fields },
                ..*faces
            };
            decomposition::interpolate_flow_at_nodes::<V, D>(scheme, left, missing);
        }
    }
}
