//! Which faces to work on, and where their nodes lie.

use super::nodes::Stencil;
use crate::scratch::{Columns, Prefetch, PrefetchQueue, Rows, Strip};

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
    pub counted: Columns,
    /// Each node field's change from the left and right nodes to the face.
    pub node_changes: [Rows<'a>; 2],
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
            counted,
            node_changes,
            queue,
        }
    }
}

impl<const D: usize> FaceStrip<'_, D> {
    /// `N` shares of memory, for a loop over the strip to fetch as it goes.
    pub fn prefetch<const N: usize>(&self) -> [Prefetch; N] {
        core::array::from_fn(|_| self.queue.take(self.strip))
    }
}
