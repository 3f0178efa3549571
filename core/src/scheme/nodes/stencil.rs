//! The nodes around a strip of faces or cells.

use super::{Frame, Nodes};
use crate::scheme::MAX_RADIUS;
use crate::scratch::Rows;

/// Where the nodes around each face of a strip lie, in order along the axis. The face in a column
/// is the low face of the cell in that column.
#[derive(Clone, Copy)]
pub(crate) struct Points<'a> {
    pub rows: Rows<'a>,
    /// Each node's column in `rows`, relative to `column`.
    pub offsets: Offsets,
    pub column: usize,
}

type Offsets = [isize; 2 * MAX_RADIUS];

impl<'a> Points<'a> {
    #[inline(always)]
    pub fn node(&self, index: usize) -> Rows<'a> {
        self.rows.skip_columns(
            self.column.wrapping_add_signed(self.offsets[index.min(2 * MAX_RADIUS - 1)]),
        )
    }
}

/// The `2 radius` nodes around each face of a strip, seen along their axis.
#[derive(Clone, Copy)]
pub(crate) struct Stencil<'a, const D: usize> {
    pub points: Points<'a>,
    pub frame: Frame<D>,
    pub radius: usize,
}

impl<'a, const D: usize> Stencil<'a, D> {
    /// `place` gives a node's column relative to its face's, from its position: 0 for the node right
    /// of the face, -1 for the one left of it, and so on.
    pub fn new(rows: Rows<'a>, axis: usize, radius: usize, place: impl Fn(isize) -> isize) -> Self {
        let mut offsets = [0; 2 * MAX_RADIUS];
        for (offset, position) in offsets.iter_mut().take(2 * radius).zip(-(radius as isize)..) {
            *offset = place(position);
        }
        Self { points: Points { rows, offsets, column: 0 }, frame: Frame::along(axis), radius }
    }

    /// The same stencil, for the strip of faces that starts at this column.
    pub fn at_column(self, column: usize) -> Self {
        Self { points: Points { column, ..self.points }, ..self }
    }

    #[inline(always)]
    pub fn node(&self, index: usize) -> Nodes<'a, D> {
        Nodes { rows: self.points.node(index), frame: self.frame }
    }

    /// The nodes to the left and right of the faces.
    #[inline(always)]
    pub fn neighbours(&self) -> [Nodes<'a, D>; 2] {
        [self.node(self.radius - 1), self.node(self.radius)]
    }
}

/// A strip of nodes, and `N` of their neighbours along each axis.
#[derive(Clone, Copy)]
pub(crate) struct Cross<'a, const D: usize, const N: usize> {
    pub own: Rows<'a>,
    pub neighbours: [[Rows<'a>; N]; D],
}

/// Runs a pass in which `$stencil` has a constant radius, so that loops over it unroll.
macro_rules! stencil_pass {
    ($real:ty, $stencil:ident, $body:expr) => {
        stencil_pass!($real, $stencil, $body, 2 3 4 5)
    };
    ($real:ty, $stencil:ident, $body:expr, $($radius:literal)*) => {
        match $stencil.radius {
            $($radius if <$real>::LANES > 1 => $crate::simd::pass!($real, {
                let $stencil = &$crate::scheme::nodes::Stencil { radius: $radius, ..*$stencil };
                $body
            }),)*
            _ => $crate::simd::pass!($real, {
                let $stencil = &{ *$stencil };
                $body
            }),
        }
    };
}

pub(crate) use stencil_pass;
