//! The order in which a sweep loads layers, computes faces and hands cells to its sink.

use core::array::from_fn;

use super::sinks::{Layer, Sink, Wants};
use super::workspace::Workspace;
use super::{Setup, gas};
use crate::config::Report;
use crate::error::Result;
use crate::host::{Cells, Region, Strided};
use crate::scheme::face_flux::Goal;
use crate::scheme::faces::{Faces, NodeFields};
use crate::scheme::nodes;
use crate::scratch::{Columns, PrefetchQueue, Rows, Runs};
use crate::simd::Real;

/// The most cells in a grid whose halos stay in cache.
const SMALL_GRID: usize = 1 << 15;

/// One pass over the host's cells. The halos are already filled.
pub(super) struct March<'s> {
    pub workspace: &'s Workspace<'s>,
    pub u: Strided<'s, false>,
    /// The step that the flux limiter keeps admissible, or 0 to leave it out.
    pub dt: f64,
    pub report: &'s mut Report,
    pub queue: &'s PrefetchQueue,
}

impl<'s> March<'s> {
    pub fn run<V: Real, const D: usize>(&mut self, sink: &mut impl Sink) -> Result<()> {
        let (plan, wants) = (&self.workspace.setup.plan, sink.wants());
        let radius = plan.radius as isize;
        for tile in plan.tiles() {
            let Some(axis) = plan.march else {
                self.load::<V, D>(tile, 0, wants)?;
                self.finish::<V, D>(tile, 0, sink)?;
                continue;
            };
            // Each layer loaded completes the stencil of the faces `r` layers back, which in turn
            // complete the layer below them. By then no later layer needs its old values.
            let layer = |index| tile.with(axis, index, 1);
            for newest in -radius..tile.end(axis) + radius {
                let (faces, cells) = (newest + 1 - radius, newest - radius);
                self.load::<V, D>(layer(newest), newest, wants)?;
                self.queue_next(
                    layer(newest + 1),
                    (cells >= 0).then(|| sink.memory_for(layer(cells))).flatten(),
                );
                if faces >= -1 && wants.fluxes[axis] {
                    let fluxes = self.faces_along_march::<V, D>(layer(faces), axis, wants);
                    fluxes.map_or(Ok(()), |fluxes| sink.take_fluxes::<V, D>(fluxes))?;
                }
                if cells >= 0 {
                    self.finish::<V, D>(layer(cells), cells, sink)?;
                }
            }
        }
        Ok(())
    }

    /// Computes the faces that lie within a layer, and then hands over its cells.
    fn finish<V: Real, const D: usize>(
        &mut self,
        region: Region,
        index: isize,
        sink: &mut impl Sink,
    ) -> Result<()> {
        let Workspace { setup: Setup { plan, .. }, fluxes, march_fluxes, .. } = self.workspace;
        let wants = sink.wants();
        for axis in (0..plan.layer_dims).filter(|&axis| wants.fluxes[axis]) {
            sink.take_fluxes::<V, D>(self.faces_within::<V, D>(region, index, axis, wants))?;
        }
        let fluxes = from_fn(|axis| match fluxes.get(axis).filter(|_| axis < plan.layer_dims) {
            Some(&low) => [low, low.skip_columns(plan.stride(axis))],
            None if plan.march == Some(axis) => {
                [march_fluxes.layer(index), march_fluxes.layer(index + 1)]
            }
            // Along a direction that the grid lacks, what enters a cell leaves it.
            None => [fluxes[0]; 2],
        });
        sink.take_layer::<V, D>(&Layer {
            workspace: self.workspace,
            region,
            index,
            fluxes,
            queue: self.queue,
        })
    }

    /// Puts a layer into the ring: the paper's steps 1 and 2.
    #[inline(never)]
    fn load<V: Real, const D: usize>(
        &self,
        layer: Region,
        index: isize,
        wants: Wants,
    ) -> Result<()> {
        let Workspace { setup: Setup { config, scheme, plan, geometry, .. }, ring, halos, .. } =
            self.workspace;
        let ghostly = plan.march.filter(|&axis| index < 0 || index >= plan.grid.end(axis));
        let region = if ghostly.is_some() { layer } else { plan.with_halos(layer) };
        let nodes = ring.layer(index);
        let cells = plan.cells(scheme.layout.conserved(nodes), layer, region);
        match ghostly {
            Some(axis) => halos
                .side(axis, usize::from(index >= 0))
                .strided()
                .copy_common::<V>(cells.strided()),
            None => halos.read_layer::<V>(self.u, layer, wants.in_place, cells.strided()),
        }
        if scheme.gas.is_hosts() {
            gas::load::<V, D>(self.workspace, nodes, layer, wants)?;
        }
        geometry.load::<V>(config, &scheme.metric, cells.held_in(nodes));
        if let Some(hybrid) = self.workspace.face_flux.hybrid() {
            hybrid.forget::<V>(ring.columns(index));
            self.workspace.mask.inspect(|mask| mask.load::<V>(cells.held_in(nodes)));
        }
        let Columns { first, width, .. } = cells.columns.joined();
        let skew = first % V::PRECISION.line();
        let aligned = Columns::line(first - skew, width + skew);
        // A layer of ghost cells has no halos, and starts at a cache line.
        let aligned = if ghostly.is_some() { cells.columns } else { aligned };
        nodes::derive::<V, D>(
            scheme,
            wants.fluxes.contains(&true).then_some(scheme.lcd),
            nodes,
            aligned,
        );
        Ok(())
    }

    /// Queues what is needed next from main memory: the layer to load, and what the sink will touch.
    fn queue_next(&self, next: Region, for_sink: Option<Runs>) {
        let Workspace { setup: Setup { plan, geometry, .. }, halos, .. } = self.workspace;
        // Only a rectangle's halos need it: a row's share cache lines with those of the row before.
        let large = plan.layer_dims > 1 && plan.grid.count() > SMALL_GRID;
        let halo = |axis, side| {
            (large && axis >= plan.first_halo_axis)
                .then(|| halos.beside(next, axis, side).runs())
                .flatten()
        };
        let cells = self.u.part(plan.with_halos(next)).runs();
        let metrics =
            geometry.curvilinear().and_then(|grid| grid.over(plan.with_halos(next)).runs());
        self.queue.set([halo(0, 0), halo(0, 1), halo(1, 0), halo(1, 1), cells, metrics, for_sink]);
    }

    /// Computes the low faces of a layer along the march. The layer before the first has none, but
    /// the first needs its node fields.
    #[inline(never)]
    fn faces_along_march<V: Real, const D: usize>(
        &mut self,
        layer: Region,
        axis: usize,
        wants: Wants,
    ) -> Option<Cells<'s>> {
        let Workspace { setup: Setup { plan, .. }, ring, waiting_changes, .. } = self.workspace;
        let (index, columns) = (layer.first[axis], plan.columns_of(layer, layer));
        let node_fields = NodeFields {
            columns,
            changes: [self.workspace.changes[0], waiting_changes.layer(index + 1)],
            from_left: waiting_changes.layer(index),
            distance: 0,
        };
        let columns = if index < 0 { Columns::line(columns.first, 0) } else { columns };
        let faces = Faces {
            axis,
            stencil: ring.stencil(index, axis),
            columns,
            counted: columns,
            node_fields,
            queue: self.queue,
        };
        let fluxes = self.workspace.march_fluxes.layer(index);
        self.compute::<V, D>(&faces, fluxes, wants);
        (index >= 0).then(|| plan.cells(fluxes, layer, layer))
    }

    /// Computes the faces along an axis that lies within a layer.
    #[inline(never)]
    fn faces_within<V: Real, const D: usize>(
        &mut self,
        layer: Region,
        index: isize,
        axis: usize,
        wants: Wants,
    ) -> Cells<'s> {
        let Workspace { setup: Setup { plan, .. }, ring, changes, fluxes, .. } = self.workspace;
        let fluxes = plan.cells(fluxes[axis], layer, layer.grown(axis, 0, 1));
        // A face between two tiles is computed by both, and counted by the higher.
        let counted = if layer.end(axis) < plan.grid.end(axis) { layer } else { fluxes.region };
        let faces = Faces {
            axis,
            stencil: ring.stencil(index, axis),
            columns: fluxes.columns,
            counted: plan.columns_of(layer, counted),
            node_fields: NodeFields {
                columns: plan.columns_of(layer, layer.grown(axis, 1, 1)),
                changes: *changes,
                from_left: changes[1],
                distance: plan.stride(axis),
            },
            queue: self.queue,
        };
        self.compute::<V, D>(&faces, fluxes.rows, wants);
        fluxes
    }

    fn compute<V: Real, const D: usize>(
        &mut self,
        faces: &Faces<'s, D>,
        rows: Rows<'_>,
        wants: Wants,
    ) {
        let goal = Goal::Fluxes { rows, dt: self.dt, for_host: wants.for_host };
        let counts = self.workspace.face_flux.run::<V, D>(faces, goal);
        self.report.interpolation_limited += counts.states;
        self.report.flux_limited += counts.fluxes;
        self.report.faces += counts.faces;
        self.report.rough_faces += counts.rough_faces;
    }
}
