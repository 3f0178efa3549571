//! The layers that a march holds.

use core::array::from_fn;
use core::ops::Range;

use super::plan::Plan;
use crate::scheme::Scheme;
use crate::scheme::nodes::{Cross, Stencil};
use crate::scratch::{Arena, Rows};

/// The nodes of the newest layers. A layer is known by its index along the march.
#[derive(Clone, Copy)]
pub(super) struct Ring<'a> {
    plan: &'a Plan,
    nodes: Rows<'a>,
    /// If so, no axis of the grid is one of space, and vectors keep their own order.
    is_curved: bool,
}

impl<'a> Ring<'a> {
    pub fn new(plan: &'a Plan, scheme: &Scheme, arena: &mut Arena<'a>) -> Self {
        Self {
            plan,
            nodes: arena.rows(scheme.node_rows(), plan.ring * plan.columns),
            is_curved: scheme.metric.is_curved,
        }
    }

    pub fn layer(&self, index: isize) -> Rows<'a> {
        self.nodes.skip_columns(self.start(index))
    }

    /// The stencil of the low faces along an axis of a layer's cells.
    pub fn stencil<const D: usize>(&self, index: isize, axis: usize) -> Stencil<'a, D> {
        let first = if self.is_curved { 0 } else { axis };
        let start = self.start(index);
        Stencil::new(self.nodes, first, self.plan.radius, |step| self.offset(start, axis, step))
    }

    /// The nodes from a column of a layer on, and those that lie each of `steps` along each axis.
    pub fn cross<const D: usize, const N: usize>(
        &self,
        index: isize,
        column: usize,
        steps: [isize; N],
    ) -> Cross<'a, D, N> {
        let start = self.start(index);
        let nodes = |axis, step| {
            self.nodes.skip_columns(column.wrapping_add_signed(self.offset(start, axis, step)))
        };
        Cross { own: nodes(0, 0), neighbours: from_fn(|axis| steps.map(|step| nodes(axis, step))) }
    }

    /// The columns that hold a layer.
    pub fn columns(&self, index: isize) -> Range<usize> {
        self.start(index)..self.start(index) + self.plan.columns
    }

    fn start(&self, index: isize) -> usize {
        index.rem_euclid(self.plan.ring as isize) as usize * self.plan.columns
    }

    /// What to add to a node's column in the layer from `start`, to find the node `step` along an axis.
    #[inline]
    fn offset(&self, start: usize, axis: usize, step: isize) -> isize {
        let Plan { ring, columns, .. } = *self.plan;
        if self.plan.march == Some(axis) {
            // No step goes all the way round the ring.
            let (moved, whole) =
                (start as isize + step * columns as isize, (ring * columns) as isize);
            moved + whole * (isize::from(moved < 0) - isize::from(moved >= whole))
        } else if axis < self.plan.layer_dims {
            start as isize + step * self.plan.stride(axis) as isize
        } else {
            // Along a direction that the grid lacks, a node is its own neighbour.
            start as isize
        }
    }
}

/// A ring of two tables, for what one layer leaves for the next.
#[derive(Clone, Copy)]
pub(super) struct Alternating<'a>(pub [Rows<'a>; 2]);

impl<'a> Alternating<'a> {
    pub fn layer(&self, index: isize) -> Rows<'a> {
        self.0[(index & 1) as usize]
    }
}
