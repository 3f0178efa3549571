//! The order in which a sweep loads layers, computes faces and finishes cells.

use super::faces::Flow;
use super::{Product, Sweep};
use crate::array::{Area, Region, Sheet};
use crate::decomposition::{self, Faces};
use crate::error::Result;
use crate::nodes::{self, Frame, MAX_REACH, Stencil};
use crate::simd::{MAX_LANES, Real};

type Offsets = [isize; 2 * MAX_REACH];

impl Product<'_> {
    fn needs(&self, axis: usize) -> bool {
        !matches!(self, Self::Fluxes { axis: wanted, .. } if *wanted != axis)
    }

    fn interpolates(&self) -> bool {
        !matches!(self, Self::TimeStep)
    }
}

/// Which of two sheets the layer or face with this index has its turn in.
fn turn(index: isize) -> usize {
    (index & 1) as usize
}

impl<'s> Sweep<'s, '_> {
    pub(super) fn walk<V: Real, const D: usize>(&mut self, product: Product<'_>) -> Result<()> {
        self.begin::<V, D>(product);
        for tile in self.plan.tiles() {
            match self.plan.march {
                Some(axis) => self.march::<V, D>(product, tile, axis)?,
                None => {
                    self.load::<V, D>(product, tile, 0);
                    self.finish::<V, D>(product, tile, 0)?;
                }
            }
        }
        self.end(product)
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
            None => self.read_layer::<V>(layer, block),
        }
        let Area { column, width, .. } = cells.area;
        let unaligned = column % MAX_LANES;
        let area = Area { column: column - unaligned, width: width + unaligned, ..cells.area };
        nodes::derive::<V, D>(
            self.scheme,
            product.interpolates().then_some(self.scheme.lcd),
            nodes,
            area,
        );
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
        if product.interpolates() {
            let (stencil, area) = (self.stencil::<D>(axis, &offsets), self.plan.area(layer, layer));
            decomposition::interpolate_node_fields::<V, D>(
                self.scheme,
                &stencil,
                area,
                [low, waiting[turn(index + 1)]],
            );
        }
        if index < 0 {
            return Ok(());
        }
        let fluxes = self.memory.fluxes[axis + turn(index)];
        self.faces::<V, D>(
            product,
            (layer, layer),
            (axis, &offsets),
            [(waiting[turn(index)], 0), (low, 0)],
            fluxes,
        )
    }

    /// Computes the faces that lie within a layer, and then its cells.
    fn finish<V: Real, const D: usize>(
        &mut self,
        product: Product<'_>,
        layer: Region,
        index: isize,
    ) -> Result<()> {
        let (slot, memory) = (self.plan.slot(index), &self.memory);
        let (changes @ [low, high], fluxes) = (memory.changes, memory.fluxes);
        for axis in (0..self.plan.layer_dims).filter(|&axis| product.needs(axis)) {
            let stride = self.plan.stride(axis);
            let offsets = nodes::offsets(self.plan.reach, slot, stride);
            if product.interpolates() {
                let area = self.plan.area(layer, layer.grown(axis, 1, 1));
                decomposition::interpolate_node_fields::<V, D>(
                    self.scheme,
                    &self.stencil(axis, &offsets),
                    area,
                    changes,
                );
            }
            self.faces::<V, D>(
                product,
                (layer, layer.grown(axis, 0, 1)),
                (axis, &offsets),
                [(high, stride), (low, 0)],
                fluxes[axis],
            )?;
        }
        let around = core::array::from_fn(|axis| {
            if axis < self.plan.layer_dims {
                [fluxes[axis], fluxes[axis].column(self.plan.stride(axis))]
            } else {
                [fluxes[axis + turn(index)], fluxes[axis + turn(index + 1)]]
            }
        });
        self.finish_cells::<V, D>(product, layer, self.memory.nodes.column(slot), around)
    }

    /// Computes the fluxes or wave speeds of the low faces of `part`. Each of `node_changes` is a
    /// sheet, and how many columns before a face's own its value lies.
    fn faces<V: Real, const D: usize>(
        &mut self,
        product: Product<'_>,
        (layer, part): (Region, Region),
        (axis, offsets): (usize, &Offsets),
        node_changes: [(Sheet<'s>, usize); 2],
        fluxes: Sheet<'s>,
    ) -> Result<()> {
        let stencil = self.stencil::<D>(axis, offsets);
        // A face between two tiles is computed by both, and counted by the higher.
        let counted = self
            .plan
            .area(layer, if layer.end(axis) < self.plan.grid.end(axis) { layer } else { part });
        let flow = Flow {
            scheme: self.scheme,
            step: self.limited_step.as_ref(),
            scratch: &self.memory.scratch,
            mass_flux: self.memory.mass_flux,
        };
        for strip in self.plan.area(layer, part).strips() {
            let (stencil, fluxes) = (stencil.at(strip.column), fluxes.column(strip.column));
            if product.interpolates() {
                let node_changes =
                    node_changes.map(|(sheet, before)| sheet.column(strip.column - before));
                flow.fluxes::<V, D>(
                    &Faces { stencil, strip, counted, node_changes },
                    fluxes,
                    &mut self.record.report,
                );
            } else {
                flow.wave_speeds::<V, D>(&stencil, strip, fluxes);
            }
        }
        match product {
            Product::Fluxes { to, .. } => {
                self.write_fluxes::<V>(self.cells(fluxes, layer, part), axis, to)
            }
            _ => Ok(()),
        }
    }

    fn stencil<'o, const D: usize>(&self, axis: usize, offsets: &'o Offsets) -> Stencil<'o, D>
    where
        's: 'o,
    {
        Stencil {
            sheet: self.memory.nodes,
            frame: Frame::along(axis),
            reach: self.plan.reach,
            offsets,
            column: 0,
        }
    }
}
