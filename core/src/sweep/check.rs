//! Checking cells, and naming the first that fails.

use super::workspace::Workspace;
use super::{Setup, gas};
use crate::config::MAX_VARIABLES;
use crate::error::{ErrorKind, Result};
use crate::host::{Cells, Strided};
use crate::physics::{Fault, variable};
use crate::scheme::Scheme;
use crate::scheme::admissible::{are_accepted, are_admissible, are_finite};
use crate::scratch::Rows;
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
    blame(scheme, cells.strided().read_only(), kind, name)
}

fn blame(
    scheme: &Scheme,
    cells: Strided<'_, false>,
    kind: ErrorKind,
    name: &'static str,
) -> Result<()> {
    cells.check_each(scheme.axes, kind, name, &|cell| scheme.fault(cell))
}

/// The pressures and sound speeds of some cells, in the same columns of the first two `rows`.
pub(super) fn answers<'a>(cells: Cells<'_>, rows: Rows<'a>) -> Cells<'a> {
    Cells { rows, variables: 2, columns: cells.columns, region: cells.region }
}

/// Asks the host's gas about cells that are otherwise [`admissible`], and checks that it accepts them.
pub(super) fn accepted<V: Real>(
    setup: &Setup<'_>,
    cells: Cells<'_>,
    answers: Cells<'_>,
    kind: ErrorKind,
    name: &'static str,
) -> Result<()> {
    setup.gas.ask::<V>(cells.strided().read_only(), answers.strided())?;
    if are_accepted::<V>(cells.rows, answers.rows, cells.columns) {
        return Ok(());
    }
    let [values, answer] = &mut [[0.0; MAX_VARIABLES]; 2];
    cells.region.indices().try_for_each(|index| {
        cells.strided().cell(index, values);
        answers.strided().cell(index, answer);
        let fault = Fault::of_answer::<V>(values[variable::DENSITY], answer[0], answer[1]);
        fault.map_or(Ok(()), |fault| Err(fault.error(kind, name).at(index, setup.scheme.axes)))
    })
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
    pub asks_gas: bool,
}

impl Dispatch for CheckState<'_> {
    type Output = Result<()>;

    fn run<V: Real, const D: usize>(self) -> Result<()> {
        let setup = self.workspace.setup;
        setup.plan.layers().try_for_each(|layer| {
            let cells = setup.plan.cells(self.workspace.result(), layer, layer);
            self.u.copy_common::<V>(cells.strided());
            admissible::<V, D>(setup.scheme, cells, ErrorKind::BadState, "u").or_else(|error| {
                // Rounded to a float, the host's value may have become 0 or infinite.
                if V::PRECISION.is_single() {
                    blame(setup.scheme, self.u.part(layer), ErrorKind::BadState, "u")?;
                }
                Err(error)
            })?;
            if self.asks_gas && setup.scheme.gas.is_hosts() {
                gas::accept::<V>(self.workspace, cells, ErrorKind::BadState, "u")?;
            }
            Ok(())
        })
    }
}
