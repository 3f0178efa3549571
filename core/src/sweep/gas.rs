//! When the host's gas is asked, and what the workspace keeps of its answers.
//!
//! A step's result is checked before the step counts, and the next time step and first stage read the
//! same cells. So the answers of that check are kept, and a cell is asked about once for each stage.

use super::check;
use super::sinks::{RESULT, Wants};
use super::workspace::Workspace;
use crate::error::{ErrorKind, Result};
use crate::host::{Cells, Region};
use crate::scheme::nodes::row;
use crate::scratch::Rows;
use crate::simd::Real;

/// Checks that the gas accepts a layer that is otherwise admissible, and keeps its answers.
pub(super) fn accept<V: Real>(
    Workspace { setup, sources, gas_answers, .. }: &Workspace<'_>,
    cells: Cells<'_>,
    kind: ErrorKind,
    name: &'static str,
) -> Result<()> {
    let answers = check::answers(cells, *sources);
    check::accepted::<V>(setup, cells, answers, kind, name)?;
    gas_answers.iter().for_each(|kept| answers.strided().copy_common::<V>(kept.strided()));
    Ok(())
}

/// Fills the rows of pressure and sound speed for the nodes that the sink's stencils reach. The
/// corners of a layer's halos hold no cells, so the gas never sees them.
#[inline(never)]
pub(super) fn load<V: Real, const D: usize>(
    Workspace { setup, gas_answers, .. }: &Workspace<'_>,
    nodes: Rows<'_>,
    layer: Region,
    wants: Wants,
) -> Result<()> {
    const { assert!(row::ESCAPE == row::PRESSURE + 1) };
    let (scheme, plan, is_time_step) = (setup.scheme, setup.plan, !wants.fluxes.contains(&true));
    let cells = |part| plan.cells(scheme.layout.conserved(nodes), layer, part);
    let answers = |part| check::answers(cells(part), nodes.skip_rows(row::PRESSURE));
    let (kind, name) = if wants.follows_stage {
        (ErrorKind::StepFailed, RESULT)
    } else {
        (ErrorKind::BadState, "u")
    };
    let ask = |part: Region| {
        if part.count() == 0 {
            return Ok(());
        }
        check::admissible::<V, D>(scheme, cells(part), kind, name)?;
        check::accepted::<V>(setup, cells(part), answers(part), kind, name)
    };

    // The time step reads only a cell's neighbours.
    let reach = if is_time_step { 1 } else { plan.radius };
    if !plan.grid.contains(layer.first) {
        return ask(layer.intersection(plan.grid.padded(0..scheme.axes, reach)));
    }
    let across = if plan.layer_dims > 1 { reach } else { 0 };
    let parts =
        [layer.grown(0, reach, reach), layer.beyond(1, 0, across), layer.beyond(1, 1, across)];
    let mut parts = parts.into_iter().filter(|part| part.count() > 0);
    match gas_answers {
        Some(kept) if setup.gas.has_answered() => parts.try_for_each(|part| {
            kept.strided().copy_common::<V>(answers(part).strided());
            let mut ghosts =
                (0..2 * plan.layer_dims).map(|n| plan.grid.beyond(n / 2, n % 2, reach));
            ghosts.try_for_each(|ghosts| ask(part.intersection(ghosts)))
        }),
        Some(kept) if is_time_step => {
            parts.try_for_each(ask)?;
            answers(layer).strided().copy_common::<V>(kept.strided());
            Ok(())
        }
        _ => parts.try_for_each(ask),
    }
}
