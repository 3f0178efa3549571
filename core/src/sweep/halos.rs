//! The ghost cells in the workspace, and reading a layer together with them.

use core::array::from_fn;

use super::{Setup, check};
use crate::boundary::{self, Caller, Sides};
use crate::config::Boundary;
use crate::error::{ErrorKind, Result};
use crate::host::{Cells, Region, Strided};
use crate::scratch::{Arena, Rows};
use crate::simd::{Dispatch, Real};

/// The ghost cells of each side, packed. There is room for them even where a layer makes its own,
/// so that the workspace's size does not depend on the boundaries.
#[derive(Clone, Copy)]
pub(super) struct Halos<'s> {
    setup: Setup<'s>,
    sides: [[Rows<'s>; 2]; 3],
}

/// Fills the halos from the host's array, and checks those that the host made.
pub(super) struct ReadHalos<'s, 'a> {
    pub halos: &'s Halos<'s>,
    pub u: Strided<'s, false>,
    pub gravity: Option<Strided<'s, false>>,
    pub caller: Caller<'s, 'a>,
}

impl Dispatch for ReadHalos<'_, '_> {
    type Output = Result<()>;

    fn run<V: Real, const D: usize>(mut self) -> Result<()> {
        let setup @ Setup { config, scheme, plan, .. } = self.halos.setup;
        for axis in plan.first_halo_axis..config.dims {
            let halos = [0, 1].map(|side| self.halos.side(axis, side));
            boundary::fill::<V>(
                Sides { gravity: self.gravity, ..setup.sides() },
                axis,
                self.u,
                halos.map(Cells::strided),
                &mut self.caller,
            )?;
            for (halo, boundary) in halos.into_iter().zip(&config.boundary[axis]) {
                let name = match boundary {
                    Boundary::Host => "u",
                    Boundary::Callback => "boundary callback",
                    _ => continue,
                };
                check::admissible::<V, D>(scheme, halo, ErrorKind::BadState, name)?;
            }
        }
        Ok(())
    }
}

impl<'s> Halos<'s> {
    pub fn new(setup: Setup<'s>, arena: &mut Arena<'s>) -> Self {
        let Setup { config, plan, .. } = setup;
        let sides = from_fn(|axis| {
            let rows = if axis < config.dims { plan.variables } else { 0 };
            from_fn(|side| arena.rows(rows, plan.grid.beyond(axis, side, plan.radius).count()))
        });
        Self { setup, sides }
    }

    pub fn side(&self, axis: usize, side: usize) -> Cells<'s> {
        let plan = &self.setup.plan;
        Cells::packed(
            self.sides[axis][side],
            plan.variables,
            plan.grid.beyond(axis, side, plan.radius),
        )
    }

    /// The halo's cells on one side of a layer. Beyond a tile's high side there may be none, but
    /// the low halo stands for whatever lies below.
    pub fn beside(&self, layer: Region, axis: usize, side: usize) -> Strided<'s, true> {
        let beyond = layer.beyond(axis, side, self.setup.plan.radius);
        let halo = self.side(axis, side).strided();
        if side == 0 { halo.moved_to(axis, beyond.first[axis]) } else { halo }.part(beyond)
    }

    /// Reads a layer of the grid, with its halos, into `to`.
    ///
    /// A march that works `in_place` has already updated the tiles below this one, so their old
    /// values come from the low halo. Each tile leaves its own high edge there for the next.
    pub fn read_layer<V: Real>(
        &self,
        u: Strided<'_, false>,
        layer: Region,
        in_place: bool,
        to: Strided<'_, true>,
    ) {
        let plan = self.setup.plan;
        let radius = plan.radius;
        u.part(layer.grown(0, 0, radius)).copy_common::<V>(to);
        if plan.first_halo_axis > 0 {
            let ghosts = [0, 1].map(|side| to.part(layer.beyond(0, side, radius)));
            boundary::copy_images::<V>(self.setup.sides(), 0, to.part(layer).read_only(), ghosts);
        }
        for axis in plan.first_halo_axis..plan.layer_dims {
            let low = self.beside(layer, axis, 0);
            if in_place || layer.first[axis] == 0 {
                low.copy_common::<V>(to);
            } else {
                u.part(low.region()).copy_common::<V>(to);
            }
            if axis > 0 {
                u.part(layer.beyond(axis, 1, radius)).copy_common::<V>(to);
            }
            self.beside(layer, axis, 1).copy_common::<V>(to);
            if in_place && layer.end(axis) < plan.grid.end(axis) {
                to.part(layer.edge(axis, 1, radius)).copy_to::<V>(low);
            }
        }
    }
}
