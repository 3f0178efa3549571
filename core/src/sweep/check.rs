//! Checking cells, and naming the first that fails.

use super::workspace::Workspace;
use crate::error::{ErrorKind, Result};
use crate::host::{Cells, Strided};
use crate::physics::Fault;
use crate::scheme::Scheme;
use crate::scheme::admissible::{are_admissible, are_finite};
use crate::simd::{Dispatch, Real};

/// Checks conserved variables. The error names their array as `name`.
pub(super) fn admissible<V: Real, const D: usize>(
    scheme: &Scheme,
    cells: Cells<'_>,
    kind: ErrorKind,
    name: &'static str,
) -> Result<()> {
    if are_admissible::<V, D>(scheme, cells.rows, cells.columns) {
        return Ok(());
    }
    cells.strided().check_each(scheme.axes, kind, name, &|cell| scheme.fault(cell))
}

/// Checks values of any meaning, on a grid of so many axes.
pub(super) fn finite<V: Real>(
    axes: usize,
    cells: Cells<'_>,
    kind: ErrorKind,
    name: &'static str,
) -> Result<()> {
    if are_finite::<V>(cells.rows, 0..cells.variables, cells.columns) {
        return Ok(());
    }
    cells.strided().check_each(axes, kind, name, &Fault::first_not_finite)
}

/// Checks every cell of the host's array, but no ghost cell.
pub(super) struct CheckState<'s> {
    pub workspace: &'s Workspace<'s>,
    pub u: Strided<'s, false>,
}

impl Dispatch for CheckState<'_> {
    type Output = Result<()>;

    fn run<V: Real, const D: usize>(self) -> Result<()> {
        let setup = self.workspace.setup;
        setup.plan.layers().try_for_each(|layer| {
            let cells = setup.plan.cells(self.workspace.result(), layer, layer);
            self.u.copy_common::<V>(cells.strided());
            admissible::<V, D>(setup.scheme, cells, ErrorKind::BadState, "u")
        })
    }
}
