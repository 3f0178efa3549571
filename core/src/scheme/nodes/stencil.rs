//! The nodes around a strip of faces or cells.

use super::{Frame, Nodes};
use crate::scratch::{Rows, StencilRows};

/// The `2 radius` nodes around each face of a strip, seen along their axis.
#[derive(Clone, Copy)]
pub(crate) struct Stencil<'a, const D: usize> {
    pub rows: StencilRows<'a>,
    pub frame: Frame<D>,
    pub radius: usize,
}

impl<'a, const D: usize> Stencil<'a, D> {
    /// `place` is as for [`StencilRows::new`].
    pub fn new(
        table: Rows<'a>,
        axis: usize,
        radius: usize,
        place: impl Fn(isize) -> isize,
    ) -> Self {
        Self { rows: StencilRows::new(table, radius, place), frame: Frame::along(axis), radius }
    }

    /// The same stencil, for the strip of faces that starts at this column.
    pub fn at_column(self, column: usize) -> Self {
        Self { rows: self.rows.at_column(column), ..self }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn node(&self, index: usize) -> Nodes<'a, D> {
        Nodes { rows: self.rows.node(index), frame: self.frame }
    }

    /// The nodes to the left and right of the faces.
    #[cfg_attr(vectors, inline(always))]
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

/// Runs a pass in which `$stencil` has a constant radius, as [`radius_pass`](crate::central::radius_pass) does.
macro_rules! stencil_pass {
    ($real:ty, $stencil:ident, $common:expr, $body:expr) => {{
        let radius = $stencil.radius;
        $crate::central::radius_pass!($real, radius, $common, {
            let $stencil = &$crate::scheme::nodes::Stencil { radius, ..*$stencil };
            $body
        })
    }};
}

pub(crate) use stencil_pass;
