//! What the workspace keeps for each cell from call to call: a field of gravity, and the du/dt of an
//! equilibrium.

use super::sinks::{Rate, Sources};
use super::workspace::Workspace;
use super::{Setup, Sweeps, march};
use crate::config::Flags;
use crate::error::Result;
use crate::host::{Cells, Region, Strided, View};
use crate::scratch::{Arena, Rows};
use crate::simd::Real;

/// Some values for each cell of the grid, and room for those of one layer.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    whole: Cells<'a>,
    layer: Rows<'a>,
}

impl<'a> Field<'a> {
    /// The field that a flag asks for, if it is set.
    pub fn new(
        setup: Setup<'_>,
        flag: Flags,
        values: usize,
        arena: &mut Arena<'a>,
    ) -> Option<Self> {
        let Setup { config, plan, .. } = setup;
        config.keeps(flag).then(|| Self {
            whole: Cells::packed(arena.rows(values, plan.grid.count()), values, plan.grid),
            layer: arena.rows(values, plan.columns),
        })
    }

    pub fn strided(self) -> Strided<'a, true> {
        self.whole.strided()
    }

    fn clear(self) {
        let (zeros, to) = ([0.0; crate::MAX_VARIABLES], self.strided());
        Strided::repeat(&zeros[..to.variables()], to.region()).copy_to::<f64>(to);
    }

    /// Its values at a layer's cells, in their columns, times a factor.
    pub fn load<V: Real>(self, cells: Cells<'_>, factor: f64) -> Rows<'a> {
        let layer = Cells { rows: self.layer, variables: self.whole.variables, ..cells };
        self.strided().scale_common::<V>(layer.strided(), factor);
        self.layer
    }
}

impl Sweeps<'_> {
    pub(super) fn workspace(&mut self) -> Workspace<'_> {
        Workspace::new(self.fixed.with(&self.config, &self.geometry), self.memory).0
    }

    pub fn set_gravity(&mut self, gravity: Strided<'_, false>) {
        if let Some(field) = self.workspace().gravity {
            // The host gives none along a direction that the grid lacks.
            field.clear();
            let given = Cells { variables: gravity.variables(), ..field.whole };
            gravity.copy_common::<f64>(given.strided());
        }
        self.has_gravity_field = true;
    }

    /// Leaves du/dt as the scheme gives it.
    pub fn forget_equilibrium(&mut self) {
        if self.config.keeps(Flags::EQUILIBRIUM)
            && let Some(imbalance) = self.workspace().imbalance
        {
            imbalance.clear();
        }
    }

    /// Computes du/dt, with the fluxes limited for a step of `dt`. If `keep`, it becomes the
    /// imbalance that every later du/dt has subtracted.
    pub fn weigh(&mut self, u: &View<'_>, t: f64, dt: f64, keep: bool) -> Result<()> {
        if keep {
            self.forget_equilibrium();
        }
        let (workspace, buffers) =
            Workspace::new(self.fixed.with(&self.config, &self.geometry), self.memory);
        let (Some(imbalance), grid) = (workspace.imbalance, self.fixed.plan.grid) else {
            return Ok(());
        };
        let sources = Sources { callback: self.callbacks.source.as_deref_mut(), buffers, t };
        let to = imbalance.strided().part(if keep { grid } else { Region::whole([0; 3]) });
        march(
            &workspace,
            workspace.setup.state(u),
            dt,
            &mut self.report,
            &mut Rate { sources, to, unit: 1.0 },
        )
    }
}
