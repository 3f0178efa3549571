//! Which faces to work on, and where their nodes lie.

use super::Scheme;
use super::hybrid::{RoughFaces, roughness_row};
use super::nodes::Stencil;
use crate::scratch::{At, Columns, Groups, Prefetch, PrefetchQueue, Rows, Strip};
use crate::simd::Real;

/// A rectangle of faces normal to one axis. A face has the column of the node on its right.
pub(crate) struct Faces<'a, const D: usize> {
    pub axis: usize,
    pub stencil: Stencil<'a, D>,
    pub columns: Columns,
    /// Those whose limiting counts in the report.
    pub counted: Columns,
    pub node_fields: NodeFields<'a>,
    /// What to fetch from memory meanwhile.
    pub queue: &'a PrefetchQueue,
}

/// Where the [node fields](super::decomposition)' changes from each node to its two faces are kept.
/// Each table has a row for each field.
#[derive(Clone, Copy)]
pub(crate) struct NodeFields<'a> {
    /// The nodes that are yet to be interpolated.
    pub columns: Columns,
    /// Where their changes to their low and high faces go.
    pub changes: [Rows<'a>; 2],
    /// Where a face finds the change from the node on its left.
    pub from_left: Rows<'a>,
    /// How many columns before the face's that lies.
    pub distance: usize,
}

/// As many of the faces as the passes take at once.
#[derive(Clone, Copy)]
pub(crate) struct FaceStrip<'a, const D: usize> {
    pub axis: usize,
    pub stencil: Stencil<'a, D>,
    pub strip: Strip,
    /// The groups that hold a face. Under the hybrid flux, `strip` visits only some of them.
    pub groups: Groups,
    pub counted: Columns,
    /// Each node field's change from the left and right nodes to the face.
    pub node_changes: [Rows<'a>; 2],
    /// Under the hybrid flux, the only ones that keep the paper's flux.
    pub rough: Option<RoughFaces<'a>>,
    pub queue: &'a PrefetchQueue,
}

impl<'a, const D: usize> Faces<'a, D> {
    pub fn strip(&self, strip: Strip) -> FaceStrip<'a, D> {
        let Self { axis, counted, queue, .. } = *self;
        let NodeFields { changes: [low, _], from_left, distance, .. } = self.node_fields;
        let node_changes =
            [from_left.skip_columns(strip.column - distance), low.skip_columns(strip.column)];
        FaceStrip {
            axis,
            stencil: self.stencil.at_column(strip.column),
            strip,
            groups: strip.groups,
            counted,
            node_changes,
            rough: None,
            queue,
        }
    }

    /// Whether the nodes on their left are those of the layer before.
    pub fn is_along_march(&self) -> bool {
        self.node_fields.distance == 0
    }

    pub fn rough_faces(&self, scheme: &Scheme) -> RoughFaces<'a> {
        let NodeFields { changes: [_, high], from_left, distance, .. } = self.node_fields;
        RoughFaces {
            sides: [from_left, high].map(|rows| rows.skip_rows(roughness_row(scheme))),
            distance,
        }
    }
}

impl<'a, const D: usize> FaceStrip<'a, D> {
    /// A build without the hybrid flux sees that there are none, and drops their code.
    #[cfg_attr(vectors, inline(always))]
    pub fn rough(&self) -> Option<RoughFaces<'a>> {
        if cfg!(feature = "hybrid") { self.rough } else { None }
    }

    /// All its faces, where the hybrid flux has chosen some.
    pub fn whole(&self) -> Self {
        Self { strip: self.strip.only(self.groups), ..*self }
    }

    /// How many of a vector's marked faces count in the report.
    #[cfg_attr(vectors, inline(always))]
    pub fn count<V: Real>(&self, at: At<V>, marked: V::Mask) -> u64 {
        let kept = if let Some(rough) = self.rough() { marked & rough.at(at) } else { marked };
        self.counted.count(self.strip, at, kept)
    }

    /// `N` shares of memory, for a loop over the strip to fetch as it goes.
    pub fn prefetch<const N: usize>(&self) -> [Prefetch; N] {
        core::array::from_fn(|_| self.queue.take(self.strip))
    }
}
