//! The nodes around a strip of faces.

use super::{Frame, Nodes};
use crate::array::Sheet;
use crate::scheme::MAX_REACH;

/// Where the nodes around each face of a strip lie, in order along the axis. The face in a column
/// is the low face of the cell in that column.
#[derive(Clone, Copy)]
pub(crate) struct Points<'a> {
    pub sheet: Sheet<'a>,
    /// Each node's column in `sheet`, relative to `column`.
    pub offsets: Offsets,
    pub column: usize,
}

type Offsets = [isize; 2 * MAX_REACH];

/// The offsets of a stencil whose nodes lie `stride` columns apart, with `start` right of the face.
pub(crate) fn offsets(reach: usize, start: usize, stride: usize) -> Offsets {
    core::array::from_fn(|index| {
        start as isize + (index as isize - reach as isize) * stride as isize
    })
}

impl<'a> Points<'a> {
    #[inline(always)]
    pub fn node(&self, index: usize) -> Sheet<'a> {
        self.sheet
            .column(self.column.wrapping_add_signed(self.offsets[index.min(2 * MAX_REACH - 1)]))
    }
}

/// The `2 reach` nodes around each face of a strip, seen along their axis.
#[derive(Clone, Copy)]
pub(crate) struct Stencil<'a, const D: usize> {
    pub points: Points<'a>,
    pub frame: Frame<D>,
    pub reach: usize,
}

impl<'a, const D: usize> Stencil<'a, D> {
    pub fn new(sheet: Sheet<'a>, axis: usize, reach: usize, offsets: Offsets) -> Self {
        Self { points: Points { sheet, offsets, column: 0 }, frame: Frame::along(axis), reach }
    }

    #[inline(always)]
    pub fn node(&self, index: usize) -> Nodes<'a, D> {
        Nodes { sheet: self.points.node(index), frame: self.frame }
    }

    /// The nodes to the left and right of the faces.
    #[inline(always)]
    pub fn neighbours(&self) -> [Nodes<'a, D>; 2] {
        [self.node(self.reach - 1), self.node(self.reach)]
    }
}

/// Runs a pass in which `$stencil` has a constant reach, so that loops over it unroll.
macro_rules! stencil_pass {
    ($real:ty, $stencil:ident, $body:expr) => {
        stencil_pass!($real, $stencil, $body, 2 3 4 5)
    };
    ($real:ty, $stencil:ident, $body:expr, $($reach:literal)*) => {
        match $stencil.reach {
            $($reach if <$real>::LANES > 1 => $crate::simd::pass!($real, {
                let $stencil = &$crate::nodes::Stencil { reach: $reach, ..*$stencil };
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
