//! Asking the host's gas about the nodes of a layer, as the march loads it.

use super::sinks::{RESULT, Wants};
use super::{Setup, check};
use crate::error::{ErrorKind, Result};
use crate::host::Region;
use crate::scheme::nodes::row;
use crate::scratch::Rows;
use crate::simd::Real;

/// Fills the rows of pressure and sound speed for the nodes that the sink's stencils reach. The
/// corners of a layer's halos hold no cells, so the gas never sees them.
#[inline(never)]
pub(super) fn ask<V: Real, const D: usize>(
    setup @ Setup { scheme, plan, .. }: &Setup<'_>,
    nodes: Rows<'_>,
    layer: Region,
    wants: Wants,
) -> Result<()> {
    const { assert!(row::ESCAPE == row::PRESSURE + 1) };
    // The time step reads only a cell's neighbours.
    let reach = if wants.fluxes.contains(&true) { plan.radius } else { 1 };
    let within = |region: Region| region.intersection(plan.grid.padded(0..scheme.axes, reach));
    let sideways = if plan.grid.contains(layer.first) { reach } else { 0 };
    let across = if plan.layer_dims > 1 { sideways } else { 0 };
    let parts = [
        layer.grown(0, sideways, sideways),
        layer.beyond(1, 0, across),
        layer.beyond(1, 1, across),
    ];
    let (kind, name) = if wants.follows_stage {
        (ErrorKind::StepFailed, RESULT)
    } else {
        (ErrorKind::BadState, "u")
    };
    parts.into_iter().filter(|&part| within(part).count() > 0).try_for_each(|part| {
        let cells = plan.cells(scheme.layout.conserved(nodes), layer, part);
        check::admissible::<V, D>(scheme, cells, kind, name)?;
        check::accepted::<V>(setup, cells, nodes.skip_rows(row::PRESSURE), kind, name)
    })
}
