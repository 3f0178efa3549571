//! Reading the host's cells and ghost cells into the workspace.

use super::Sweep;
use crate::array::{Block, Region, Sheet};
use crate::boundary::{self, Caller};
use crate::check::Cells;
use crate::config::Boundary;
use crate::error::{ErrorKind, Result};
use crate::simd::Real;

impl<'s> Sweep<'s, '_> {
    pub(super) fn halo(&self, axis: usize, side: usize) -> Cells<'s> {
        Cells::packed(
            self.memory.halos[axis][side],
            self.plan.grid.beyond(axis, side, self.plan.reach),
        )
    }

    /// The cells of `part` in a sheet that holds `layer`.
    pub(super) fn cells(&self, sheet: Sheet<'s>, layer: Region, part: Region) -> Cells<'s> {
        Cells { sheet, area: self.plan.area(layer, part), region: part }
    }

    pub(super) fn check_state<V: Real, const D: usize>(&self) -> Result<()> {
        self.plan.layers().try_for_each(|layer| {
            let cells = self.cells(self.memory.result(), layer, layer);
            self.input.copy_common::<V>(cells.block(self.scheme.variables()));
            cells.check_admissible::<V, D>(self.scheme, ErrorKind::BadState, "u")
        })
    }

    pub(super) fn read_halos<V: Real, const D: usize>(&mut self) -> Result<()> {
        for axis in self.plan.first_halo_axis..D {
            let halos = [0, 1].map(|side| self.halo(axis, side));
            let [first, second] = &mut self.buffers;
            let mut caller = Caller {
                callback: self.callbacks.boundary.as_deref_mut(),
                t: self.t,
                buffers: [first, second],
            };
            let blocks = halos.map(|halo| halo.block(self.scheme.variables()));
            boundary::fill::<V>(self.config, axis, self.input, blocks, &mut caller)?;
            for (halo, boundary) in halos.into_iter().zip(&self.config.boundary[axis]) {
                let name = match boundary {
                    Boundary::Host => "u",
                    Boundary::Callback => "boundary callback",
                    _ => continue,
                };
                halo.check_admissible::<V, D>(self.scheme, ErrorKind::BadState, name)?;
            }
        }
        Ok(())
    }

    /// The halo's cells on one side of a layer. Beyond a tile's high side there may be none, but
    /// the low halo stands for whatever lies below.
    pub(super) fn halo_beside(&self, layer: Region, axis: usize, side: usize) -> Block<'s, true> {
        let beyond = layer.beyond(axis, side, self.plan.reach);
        let halo = self.halo(axis, side).block(self.scheme.variables());
        if side == 0 { halo.moved_to(axis, beyond.first[axis]) } else { halo }.part(beyond)
    }

    /// Reads a layer of the grid, with its halos, into `to`.
    ///
    /// A walk that works `in_place` has already updated the tiles below this one, so their old
    /// values come from the low halo. Each tile leaves its own high edge there for the next.
    pub(super) fn read_layer<V: Real>(&self, layer: Region, in_place: bool, to: Block<'_, true>) {
        let reach = self.plan.reach;
        self.input.part(layer.grown(0, 0, reach)).copy_common::<V>(to);
        if self.plan.first_halo_axis > 0 {
            let ghosts = [0, 1].map(|side| to.part(layer.beyond(0, side, reach)));
            boundary::copy_images::<V>(self.config, 0, to.part(layer).read_only(), ghosts);
        }
        for axis in self.plan.first_halo_axis..self.plan.layer_dims {
            let low = self.halo_beside(layer, axis, 0);
            if in_place || layer.first[axis] == 0 {
                low.copy_common::<V>(to);
            } else {
                self.input.part(low.region()).copy_common::<V>(to);
            }
            if axis > 0 {
                self.input.part(layer.beyond(axis, 1, reach)).copy_common::<V>(to);
            }
            self.halo_beside(layer, axis, 1).copy_common::<V>(to);
            if in_place && layer.end(axis) < self.plan.grid.end(axis) {
                to.part(layer.edge(axis, 1, reach)).copy_to::<V>(low);
            }
        }
    }
}
