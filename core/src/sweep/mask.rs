//! The host's mask of rough cells, which the workspace keeps from call to call.

use super::workspace::Workspace;
use super::{Setup, Sweeps};
use crate::config::Boundary;
use crate::host::{Cells, Region, Strided};
use crate::scratch::Arena;
use crate::simd::Real;

/// The cells that are asked about at a time.
const RUN: usize = 128;

/// 1 at a rough cell and 0 at a smooth one, with a layer of ghost cells.
#[derive(Clone, Copy)]
pub(super) struct Mask<'a> {
    whole: Cells<'a>,
    /// Its row in a table of nodes.
    row: usize,
}

impl<'a> Mask<'a> {
    pub fn new(
        Setup { config, scheme, plan, .. }: Setup<'_>,
        arena: &mut Arena<'a>,
    ) -> Option<Self> {
        let (row, region) = (scheme.layout.mask()?, plan.grid.padded(0..config.dims, 1));
        Some(Self { whole: Cells::packed(arena.rows(1, region.count()), 1, region), row })
    }

    /// Copies it into the rows of some nodes.
    pub fn load<V: Real>(self, nodes: Cells<'_>) {
        let to = Cells { rows: nodes.rows.skip_rows(self.row), variables: 1, ..nodes };
        self.whole.strided().copy_common::<V>(to.strided());
    }

    /// Gives the cells of `to` the values of as many cells from `from` on.
    fn fill(self, to: Region, from: [isize; 3], is_rough: &mut impl FnMut([isize; 3]) -> bool) {
        let mut values = [0.0; RUN];
        for run in to.split([RUN, 1, 1]) {
            let [i, j, k] = [0, 1, 2].map(|axis| run.first[axis] - to.first[axis] + from[axis]);
            for (value, i) in values.iter_mut().take(run.cells[0]).zip(i..) {
                *value = u8::from(is_rough([i, j, k])).into();
            }
            Strided::fields(&values, run, 1).copy_common::<f64>(self.whole.strided());
        }
    }
}

impl Sweeps<'_> {
    pub fn set_mask(&mut self, mut is_rough: impl FnMut([isize; 3]) -> bool) {
        if let Workspace { mask: Some(mask), setup: Setup { config, plan, .. }, .. } =
            self.workspace()
        {
            mask.fill(plan.grid, plan.grid.first, &mut is_rough);
            for (axis, side, boundary) in config.sides() {
                let ghosts = plan.grid.beyond(axis, side, 1);
                let from = match boundary {
                    Boundary::Host => ghosts,
                    Boundary::Periodic => plan.grid.edge(axis, 1 - side, 1),
                    _ => plan.grid.edge(axis, side, 1),
                };
                mask.fill(ghosts, from.first, &mut is_rough);
            }
        }
        self.has_mask = true;
    }
}
