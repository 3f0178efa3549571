//! A Runge-Kutta stage, in place, and undoing it.

use super::{Layer, Sink, Sources, Wants};
use crate::error::{Error, ErrorKind, Quantity, Result, require};
use crate::host::{Cells, Region, Strided};
use crate::scheme::admissible::fraction_excess;
use crate::scheme::blend::{Blend, Update};
use crate::scheme::free_fall::FreeFall;
use crate::scheme::gravity::Gravity;
use crate::scheme::limiter::barrier;
use crate::scheme::species;
use crate::scratch::Runs;
use crate::simd::{Dispatch, Real};
use crate::sweep::workspace::Workspace;
use crate::sweep::{Setup, check, gas};

pub(crate) const RESULT: &str = "the stage's result";

/// What a stage must check, beside the values of its result.
#[derive(Clone, Copy)]
pub(crate) struct Checks {
    pub input: bool,
    /// Whether the host's gas accepts the result. Otherwise the next stage finds that out.
    pub gas: bool,
}

pub(in crate::sweep) struct Stage<'s, 'a> {
    pub workspace: &'s Workspace<'s>,
    pub sources: Sources<'s, 'a>,
    /// The length of its forward Euler step.
    pub dt: f64,
    pub blend: Blend,
    /// The times from the step's start at which its input and its result hold.
    pub elapsed: [f64; 2],
    pub checks: Checks,
    /// Whether mass fractions must stay in [0, 1].
    pub bounds_fractions: bool,
    pub u: Strided<'s, true>,
    /// How many cells it has blended, and so saved if it is the first stage.
    pub done: usize,
}

impl Sink for Stage<'_, '_> {
    fn wants(&self) -> Wants {
        let follows_stage = self.blend != Blend::Start;
        Wants { fluxes: [true; 3], in_place: true, for_host: false, follows_stage }
    }

    fn memory_for(&self, layer: Region) -> Option<Runs> {
        let line = Region::whole([layer.count(), 1, 1]);
        saved(self.workspace, self.u, self.done, line).runs().filter(|_| self.blend != Blend::Euler)
    }

    fn take_layer<V: Real, const D: usize>(&mut self, layer: &Layer<'_, D>) -> Result<()> {
        let (Workspace { setup, kept, .. }, start) =
            (self.workspace, &self.workspace.start(self.u.kind()));
        let (old, new, before) = (layer.state(), layer.result(), self.done);
        if self.checks.input {
            check::admissible::<V, D>(setup.scheme, old, ErrorKind::BadState, "u")?;
        }
        let gravity = layer.gravity::<V>();
        let update = Update {
            balance: layer.balance(self.sources.of::<V, D>(layer, gravity)?),
            dt: self.dt,
            variables: old.variables,
            columns: old.columns,
            old: old.rows,
            new: new.rows,
            start: start.skip_columns(before),
            kept: if self.blend.uses_kept() { kept } else { start }.skip_columns(before),
        };
        self.done += layer.region.count();
        if self.u.is_changed_by_loading::<V>() {
            self.blend_converted::<V, D>(layer, gravity, update, before)?;
        } else {
            self.blend::<V, D>(layer, gravity, &update, layer.region)?;
        }
        if self.u.kind().is_float() || V::PRECISION.is_single() {
            species::restore_sum::<V, D>(setup.scheme, new.rows, new.columns);
        }
        if self.u.is_changed_by_storing::<V>() {
            return self.store_rounded::<V, D>(new);
        }
        self.check_accepted::<V>(new)?;
        new.strided().copy_common::<V>(self.u);
        Ok(())
    }
}

impl Stage<'_, '_> {
    /// Makes the result in some lines of a layer, and checks it.
    fn blend<V: Real, const D: usize>(
        &self,
        layer: &Layer<'_, D>,
        gravity: Option<Gravity<'_>>,
        update: &Update<'_, D>,
        lines: Region,
    ) -> Result<()> {
        let Workspace { setup, imbalance, .. } = self.workspace;
        let new = Cells {
            rows: update.new,
            variables: update.variables,
            columns: update.columns,
            region: lines,
        };
        // A falling frame would move a cold cell of the equilibrium. Nor does the energy of the host's
        // gas tell which cells are cold.
        let may_fall = imbalance.is_none() && !setup.scheme.gas.is_hosts();
        match gravity.filter(|_| cfg!(feature = "atmospheres") && may_fall) {
            Some(gravity) => {
                FreeFall { gas: &setup.scheme.gas, gravity, update, elapsed: self.elapsed }
                    .apply::<V>(self.blend)
            }
            None => update.apply::<V>(self.blend),
        }
        if const { cfg!(feature = "grids") && D == 3 }
            && let Some(radii) = setup.scheme.metric.rows.radius
            && setup.limited_step(self.dt) > 0.0
        {
            barrier::repay::<V, D>(
                setup.scheme,
                radii,
                update.balance.nodes,
                new.columns,
                new.rows,
            );
        }
        // A result that is rounded is checked afterwards. Only scalars and the host's gas need it sooner.
        if !self.u.is_changed_by_storing::<V>()
            || setup.scheme.scalars > 0
            || setup.scheme.gas.is_hosts()
        {
            check::admissible::<V, D>(setup.scheme, new, ErrorKind::StepFailed, RESULT)?;
        }
        if self.bounds_fractions {
            check_fractions::<V, D>(layer, update)?;
        }
        Ok(())
    }

    /// The same for a whole layer, where the kernels' state would not give the host its own bits back.
    /// The start is saved as the host holds it, and loaded again a few lines at a time.
    #[inline(never)]
    fn blend_converted<V: Real, const D: usize>(
        &self,
        layer: &Layer<'_, D>,
        gravity: Option<Gravity<'_>>,
        update: Update<'_, D>,
        before: usize,
    ) -> Result<()> {
        let Workspace { setup: Setup { plan, scheme, .. }, converted_start, .. } = self.workspace;
        let (region, saved) = (layer.region, saved(self.workspace, self.u, before, layer.region));
        let reads_start = match self.blend {
            Blend::Start => {
                self.u.raw().copy_common::<V>(saved);
                false
            }
            Blend::Euler => gravity.is_some() || self.bounds_fractions && scheme.scalars > 0,
            _ => true,
        };
        let mut kept = 0;
        for lines in region.split([region.cells[0], plan.converted_cells() / region.cells[0], 1]) {
            if reads_start {
                let start = Cells::packed(*converted_start, plan.variables, lines);
                saved.holding_as(self.u).copy_common::<V>(start.strided());
            }
            let update = Update {
                columns: plan.columns_of(region, lines),
                start: *converted_start,
                kept: update.kept.skip_columns(kept),
                ..update
            };
            self.blend::<V, D>(layer, gravity, &update, lines)?;
            kept += lines.count();
        }
        Ok(())
    }

    /// Gives the host a result that its array rounds, and checks what the next stage will read.
    #[inline(never)]
    fn store_rounded<V: Real, const D: usize>(&self, new: Cells<'_>) -> Result<()> {
        let scheme = self.workspace.setup.scheme;
        new.strided().deliver::<V>(self.u);
        self.u.copy_common::<V>(new.strided());
        check::admissible::<V, D>(scheme, new, ErrorKind::StepFailed, RESULT)?;
        self.check_accepted::<V>(new)
    }

    fn check_accepted<V: Real>(&self, new: Cells<'_>) -> Result<()> {
        if self.checks.gas && self.workspace.setup.scheme.gas.is_hosts() {
            gas::accept::<V>(self.workspace, new, ErrorKind::StepFailed, RESULT)?;
        }
        Ok(())
    }
}

fn check_fractions<V: Real, const D: usize>(
    layer: &Layer<'_, D>,
    update: &Update<'_, D>,
) -> Result<()> {
    let Workspace { setup, ring, .. } = layer.workspace;
    for scalar in 0..setup.scheme.scalars {
        for (before, strip) in update.columns.exact_strips() {
            let old = ring.cross::<D, 4>(layer.index, strip.column, [-2, -1, 1, 2]);
            let (start, new) =
                (update.start.skip_columns(before), update.new.skip_columns(strip.column));
            let excess = fraction_excess::<V, D>(setup.scheme, scalar, strip, start, &old, new);
            let why = "its fraction left [0, 1] by that much";
            let error = Error::new(ErrorKind::StepFailed, RESULT, excess, why);
            require(excess == 0.0, error.quantity(Quantity::Scalar(scalar as u8)))?;
        }
    }
    Ok(())
}

/// The step's start in `u`, for a layer that follows `before` cells.
fn saved<'s>(
    workspace: &Workspace<'s>,
    u: Strided<'_, true>,
    before: usize,
    layer: Region,
) -> Strided<'s, true> {
    Cells::packed(
        workspace.start(u.kind()).skip_columns(before),
        workspace.setup.plan.variables,
        layer,
    )
    .strided()
}

/// Puts back the first `saved` cells of the step's start. Only those can have changed.
pub(in crate::sweep) struct Undo<'s> {
    pub workspace: &'s Workspace<'s>,
    pub saved: usize,
    pub u: Strided<'s, true>,
}

impl Dispatch for Undo<'_> {
    type Output = ();

    fn run<V: Real, const D: usize>(self) {
        let mut done = 0;
        for layer in self.workspace.setup.plan.layers() {
            if done == self.saved {
                return;
            }
            saved(self.workspace, self.u, done, layer).copy_common::<V>(self.u.raw());
            done += layer.count();
        }
    }
}
