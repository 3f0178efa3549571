//! What a sweep makes of the layers that it marches through.

mod fluxes;
mod rate;
mod roughness;
mod sources;
mod stage;
mod stiffness;
mod time_step;

pub(super) use fluxes::Fluxes;
pub(super) use rate::Rate;
pub(super) use roughness::Roughness;
pub(super) use sources::Sources;
pub(crate) use stage::{Checks, RESULT};
pub(super) use stage::{Stage, Undo};
pub(super) use stiffness::Stiffest;
pub(super) use time_step::TimeStep;

use super::workspace::Workspace;
use crate::error::Result;
use crate::host::{Cells, Region};
use crate::scheme::balance::{Around, Balance};
use crate::scheme::gravity::Gravity;
use crate::scratch::{PrefetchQueue, Rows, Runs};
use crate::simd::Real;

/// One product of a sweep, with the state that it needs from layer to layer.
pub(super) trait Sink {
    fn wants(&self) -> Wants;

    /// The memory that it will touch for a layer, so that it can be fetched ahead.
    fn memory_for(&self, _layer: Region) -> Option<Runs> {
        None
    }

    /// Takes a layer's fluxes along one of the axes that it wants.
    fn take_fluxes<V: Real, const D: usize>(&mut self, _fluxes: Cells<'_>) -> Result<()> {
        Ok(())
    }

    /// Takes a layer, once all the fluxes around it that it wants are known.
    fn take_layer<V: Real, const D: usize>(&mut self, _layer: &Layer<'_, D>) -> Result<()> {
        Ok(())
    }
}

/// What a sink needs of the march.
#[derive(Clone, Copy, Default)]
pub(super) struct Wants {
    /// The axes along which it needs the fluxes.
    pub fluxes: [bool; 3],
    /// Whether it hands them to the host.
    pub for_host: bool,
    /// Whether it overwrites the array that the march reads.
    pub in_place: bool,
    /// Whether that array holds an earlier stage's result, so that a shorter step may mend it.
    pub follows_stage: bool,
}

/// A layer whose faces are done.
pub(super) struct Layer<'s, const D: usize> {
    pub workspace: &'s Workspace<'s>,
    pub region: Region,
    /// Its index in the ring.
    pub index: isize,
    pub fluxes: Around<'s, D>,
    pub queue: &'s PrefetchQueue,
}

impl<'s, const D: usize> Layer<'s, D> {
    /// Its conserved variables, as they were read.
    fn state(&self) -> Cells<'s> {
        let Workspace { setup, ring, .. } = self.workspace;
        setup.plan.cells(
            setup.scheme.layout.conserved(ring.layer(self.index)),
            self.region,
            self.region,
        )
    }

    /// Where to put what goes to the host.
    fn result(&self) -> Cells<'s> {
        self.state().held_in(self.workspace.result())
    }

    /// Its cells' acceleration, if they have any.
    fn gravity<V: Real>(&self) -> Option<Gravity<'s>> {
        let Workspace { setup, gravity, .. } = self.workspace;
        setup.config.has_gravity().then(|| Gravity {
            constant: setup.config.gravity.map(|component| component * setup.unit()),
            field: gravity.map(|field| field.load::<V>(self.state(), setup.unit())),
        })
    }

    fn balance(&self, sources: Option<Rows<'s>>) -> Balance<'s, D> {
        let Workspace { setup, ring, .. } = self.workspace;
        Balance {
            metric: &setup.scheme.metric,
            nodes: ring.layer(self.index),
            fluxes: self.fluxes,
            sources,
        }
    }
}
