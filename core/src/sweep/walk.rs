//! The order in which a sweep loads layers, computes faces and finishes cells.

use super::faces::Flow;
use super::{Product, Sweep};
use crate::array::{Area, Region, Sheet};
use crate::decomposition::{self, Faces};
use crate::error::Result;
use crate::nodes::{self, Stencil};
use crate::scheme::MAX_REACH;
use crate::simd::{MAX_LANES, Real};

impl Product<'_> {
    /// Whether it needs the fluxes along an axis.
    fn needs(&self, axis: usize) -> bool {
        match self {
            Self::TimeStep => false,
            Self::Fluxes { axis: wanted, .. } => *wanted == axis,
            Self::Rate { .. } | Self::Stage { .. } => true,
        }
    }
}

/// Which of two sheets the layer or face with this index has its turn in.
fn turn(index: isize) -> usize {
    (index & 1) as usize
}

impl<'s> Sweep<'s, '_> {
    pub(super) fn walk<V: Real, const D: usize>(&mut self, product: Product<'_>) -> Result<()> {
        for tile in self.plan.tiles() {
            match self.plan.march {
                Some(axis) => self.march::<V, D>(product, tile, axis)?,
                None => {
                    self.load::<V, D>(product, tile, 0);
                    self.finish::<V, D>(product, tile, 0)?;
                }
            }
        }
        Ok(())
    }

    /// Each layer loaded completes the stencil of the face `r` layers back, which in turn completes
    /// the layer below that face. By then no later layer needs its old values from the host.
    fn march<V: Real, const D: usize>(
        &mut self,
        product: Product<'_>,
        tile: Region,
        axis: usize,
    ) -> Result<()> {
        let reach = self.plan.reach as isize;
        for newest in -reach..tile.end(axis) + reach {
            self.load::<V, D>(product, tile.with(axis, newest, 1), newest);
            self.look_ahead(product, tile.with(axis, newest, 1), axis);
            let index = newest + 1 - reach;
            if index >= -1 && product.needs(axis) {
                self.along_march::<V, D>(product, tile.with(axis, index, 1), axis)?;
            }
            if index >= 1 {
                self.finish::<V, D>(product, tile.with(axis, index - 1, 1), index - 1)?;
            }
        }
        Ok(())
    }

    /// Puts a layer into the ring: the paper's steps 1 and 2.
    fn load<V: Real, const D: usize>(&self, product: Product<'_>, layer: Region, index: isize) {
        let nodes = self.memory.nodes.column(self.plan.slot(index));
        let ghostly =
            self.plan.march.filter(|&axis| index < 0 || index >= self.plan.grid.end(axis));
        let region = if ghostly.is_some() { layer } else { self.plan.with_halos(layer) };
        let cells = self.cells(nodes::conserved(self.scheme, nodes), layer, region);
        let block = cells.block(self.scheme.variables());
        match ghostly {
            Some(axis) => self
                .halo(axis, usize::from(index >= 0))
                .block(self.scheme.variables())
                .copy_common::<V>(block),
            None => self.read_layer::<V>(layer, matches!(product, Product::Stage { .. }), block),
        }
        let Area { column, width, .. } = cells.area.joined();
        let area = Area::line(column - column % MAX_LANES, width + column % MAX_LANES);
        let lcd = (!matches!(product, Product::TimeStep)).then_some(self.scheme.lcd);
        nodes::derive::<V, D>(self.scheme, lcd, nodes, area);
    }

    /// Computes the low faces of a layer along the march. The layer before the first has none, but
    /// its node fields are needed.
    fn along_march<V: Real, const D: usize>(
        &mut self,
        product: Product<'_>,
        layer: Region,
        axis: usize,
    ) -> Result<()> {
        let (index, reach) = (layer.first[axis], self.plan.reach);
        let mut offsets = [0; 2 * MAX_REACH];
        for (offset, layer) in offsets.iter_mut().take(2 * reach).zip(index - reach as isize..) {
            *offset = self.plan.slot(layer) as isize;
        }
        let (low, waiting) = (self.memory.changes[0], self.memory.waiting_changes);
        let (fluxes, area) = (self.memory.fluxes[axis + turn(index)], self.plan.area(layer, layer));
        let mut faces =
            Faces::new(Stencil::new(self.memory.nodes, axis, reach, offsets), area, self.lookahead);
        for strip in area.strips_up_to(self.plan.strip) {
            faces.move_to(strip);
            faces.node_changes =
                [waiting[turn(index)], low].map(|sheet| sheet.column(strip.column));
            let changes = [low, waiting[turn(index + 1)]];
            decomposition::interpolate_node_fields::<V, D>(self.scheme, &faces, changes);
            if index >= 0 {
                self.compute::<V, D>(&faces, fluxes);
            }
        }
        if index >= 0 {
            self.finish_faces::<V>(product, self.cells(fluxes, layer, layer), axis)
        } else {
            Ok(())
        }
    }

    /// Computes the faces along one axis of a layer, which lies in the ring at `slot`.
    fn within_layer<V: Real, const D: usize>(
        &mut self,
        product: Product<'_>,
        layer: Region,
        slot: usize,
        axis: usize,
    ) -> Result<()> {
        let (reach, stride, part) =
            (self.plan.reach, self.plan.stride(axis), layer.grown(axis, 0, 1));
        let (changes @ [low, high], fluxes) = (self.memory.changes, self.memory.fluxes[axis]);
        // A face between two tiles is computed by both, and counted by the higher.
        let counted = if layer.end(axis) < self.plan.grid.end(axis) { layer } else { part };
        let stencil =
            Stencil::new(self.memory.nodes, axis, reach, nodes::offsets(reach, slot, stride));
        let mut faces = Faces::new(stencil, self.plan.area(layer, counted), self.lookahead);
        for strip in self.plan.area(layer, layer.grown(axis, 1, 1)).strips_up_to(self.plan.strip) {
            faces.move_to(strip);
            decomposition::interpolate_node_fields::<V, D>(self.scheme, &faces, changes);
        }
        for strip in self.plan.area(layer, part).strips_up_to(self.plan.strip) {
            faces.move_to(strip);
            faces.node_changes = [high.column(strip.column - stride), low.column(strip.column)];
            self.compute::<V, D>(&faces, fluxes);
        }
        self.finish_faces::<V>(product, self.cells(fluxes, layer, part), axis)
    }

    /// Computes the faces that lie within a layer, and then its cells.
    fn finish<V: Real, const D: usize>(
        &mut self,
        product: Product<'_>,
        layer: Region,
        index: isize,
    ) -> Result<()> {
        if matches!(product, Product::TimeStep) {
            self.note_pace::<V, D>(layer, index);
        }
        let (slot, fluxes) = (self.plan.slot(index), self.memory.fluxes);
        for axis in (0..self.plan.layer_dims).filter(|&axis| product.needs(axis)) {
            self.within_layer::<V, D>(product, layer, slot, axis)?;
        }
        let around = core::array::from_fn(|axis| {
            if axis < self.plan.layer_dims {
                [fluxes[axis], fluxes[axis].column(self.plan.stride(axis))]
            } else {
                [fluxes[axis + turn(index)], fluxes[axis + turn(index + 1)]]
            }
        });
        self.finish_cells::<V, D>(product, layer, index, self.memory.nodes.column(slot), around)
    }

    /// Computes the fluxes of a strip of faces.
    fn compute<V: Real, const D: usize>(&mut self, faces: &Faces<'_, D>, fluxes: Sheet<'_>) {
        let flow = Flow {
            scheme: self.scheme,
            step: self.limited_step.as_ref(),
            scratch: &self.memory.scratch,
            limiter_record: self.memory.limiter_record,
        };
        flow.fluxes::<V, D>(faces, fluxes.column(faces.strip.column), &mut self.record.report);
    }
}
