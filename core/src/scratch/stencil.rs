//! Where the nodes around a strip of faces lie.

use super::Rows;
use crate::central::MAX_RADIUS;

/// The nodes around each face of a strip, in order along the axis. The face in a column is the low
/// face of the cell in that column.
#[derive(Clone, Copy)]
pub(crate) struct StencilRows<'a> {
    table: Rows<'a>,
    /// Each node's column in the table, relative to `column`.
    offsets: [isize; 2 * MAX_RADIUS],
    column: usize,
}

impl<'a> StencilRows<'a> {
    /// `place` gives a node's column relative to its face's, from its position: 0 for the node right
    /// of the face, -1 for the one left of it, and so on.
    pub fn new(table: Rows<'a>, radius: usize, place: impl Fn(isize) -> isize) -> Self {
        let mut offsets = [0; 2 * MAX_RADIUS];
        for (offset, position) in offsets.iter_mut().take(2 * radius).zip(-(radius as isize)..) {
            *offset = place(position);
        }
        Self { table, offsets, column: 0 }
    }

    /// The same stencil, for the strip of faces that starts at this column.
    pub fn at_column(self, column: usize) -> Self {
        Self { column, ..self }
    }

    /// The stencil of the faces one node to the left, but for its first node, which is not known.
    pub fn shifted_left(mut self) -> Self {
        self.offsets.copy_within(..2 * MAX_RADIUS - 1, 1);
        self
    }

    /// Without `nodes` at each end, and for the strip that starts `columns` later.
    pub fn narrowed(mut self, nodes: usize, columns: usize) -> Self {
        self.offsets.copy_within(nodes.min(MAX_RADIUS).., 0);
        self.at_column(self.column + columns)
    }

    /// The table that holds all its nodes.
    pub fn table(&self) -> Rows<'a> {
        self.table
    }

    /// A node's first column in that table.
    #[cfg_attr(vectors, inline(always))]
    pub fn column(&self, index: usize) -> usize {
        self.column.wrapping_add_signed(self.offsets[index.min(2 * MAX_RADIUS - 1)])
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn node(&self, index: usize) -> Rows<'a> {
        self.table.skip_columns(self.column(index))
    }
}
