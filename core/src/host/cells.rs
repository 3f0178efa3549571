//! Cells that the workspace holds, on their way from or to the host.

use super::{RealKind, Region, Strided};
use crate::scratch::{Columns, Rows};

/// A region of cells in some columns of a table, which has a row for each variable.
#[derive(Clone, Copy)]
pub(crate) struct Cells<'a> {
    pub rows: Rows<'a>,
    pub variables: usize,
    pub columns: Columns,
    pub region: Region,
}

impl<'a> Cells<'a> {
    /// Cells that lie one after another, from the first column.
    pub fn packed(rows: Rows<'a>, variables: usize, region: Region) -> Self {
        Self { rows, variables, columns: Columns::line(0, region.count()), region }
    }

    /// The same columns of another table.
    pub fn held_in(self, rows: Rows<'a>) -> Self {
        Self { rows, ..self }
    }

    /// Their memory, to copy from or to.
    #[inline]
    pub fn strided(self) -> Strided<'a, true> {
        let Self { rows, variables, columns, region } = self;
        let [nx, ny, nz] = region.cells;
        let pitch = if columns.height > 1 { columns.pitch } else { nx };
        let span = (ny * nz).saturating_sub(1) * pitch + nx;
        let Some((first, row_pitch)) = rows.skip_columns(columns.first).raw_parts(variables, span)
        else {
            debug_assert!(false, "the table is too small");
            return Strided::packed(&mut [], Region { cells: [0; 3], ..region }, variables, 0);
        };
        let stride = [1, pitch as isize, (pitch * ny) as isize];
        // SAFETY: the last cell and variable were just found to lie in the table.
        unsafe {
            Strided::new(
                first.cast(),
                RealKind::of(rows.precision()),
                region,
                stride,
                variables,
                row_pitch as isize,
            )
        }
    }
}
