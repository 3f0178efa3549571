//! What a march needs next from main memory.

use super::{Blend, Product, Sweep};
use crate::array::Region;
use crate::check::Cells;

/// The most cells in a grid whose halos stay in cache.
const SMALL_GRID: usize = 1 << 15;

impl Sweep<'_, '_> {
    /// Queues the layer after `newest`, and the saved cells or the output of the layer about to be
    /// finished.
    pub(super) fn look_ahead(&self, product: Product<'_>, newest: Region, axis: usize) {
        let (index, queue) = (newest.first[axis], self.lookahead);
        let next = newest.with(axis, index + 1, 1);
        queue.clear();
        // Only a rectangle's halos need it: a row's share cache lines with those of the row before.
        if self.plan.layer_dims > 1 && self.plan.grid.count() > SMALL_GRID {
            for side in 2 * self.plan.first_halo_axis..4 {
                queue.push(self.halo_beside(next, side / 2, side % 2).read_only());
            }
        }
        queue.push(self.input.part(self.plan.with_halos(next)));
        let finished = newest.with(axis, index - self.plan.reach as isize, 1);
        match product {
            Product::Stage { blend, .. } if blend != Blend::Euler && finished.first[axis] >= 0 => {
                let saved = self.memory.copies[0].column(self.done);
                let line = Region::whole([finished.count(), 1, 1]);
                queue.push(Cells::packed(saved, line).block(self.scheme.variables()).read_only());
            }
            Product::Rate { to } => queue.push(to.part(finished).read_only()),
            _ => {}
        }
    }
}
