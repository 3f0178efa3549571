//! The loops that copy one box to another.

use super::Strided;
use crate::simd::{Real, each, pass, transposed};

/// Picks a loop that moves whole vectors, if the strides allow one.
///
/// # Safety
/// The boxes have the same cells and variables.
pub(super) unsafe fn copy<V: Real>(from: Strided<'_, false>, to: Strided<'_, true>) {
    let long = from.region.cells[0] >= V::LANES;
    let (from_fields, to_fields) = (long && from.stride[0] == 1, long && to.stride[0] == 1);
    // SAFETY: each arm passes the strides that the boxes were just found to have.
    unsafe {
        match from.variables {
            _ if from_fields && to_fields => copy_fields::<V, false>(from, to),
            _ if from.stride[0] == 0 && to_fields => copy_fields::<V, true>(from, to),
            3 if from.is_interleaved() && to_fields => transpose::<V, 3, true>(from, to),
            4 if from.is_interleaved() && to_fields => transpose::<V, 4, true>(from, to),
            5 if from.is_interleaved() && to_fields => transpose::<V, 5, true>(from, to),
            3 if from_fields && to.is_interleaved() => transpose::<V, 3, false>(from, to),
            4 if from_fields && to.is_interleaved() => transpose::<V, 4, false>(from, to),
            5 if from_fields && to.is_interleaved() => transpose::<V, 5, false>(from, to),
            _ => copy_strided(from, to),
        }
    }
}

/// Where the vectors that cover a row start. The last steps back, so as not to pass the row's end.
#[inline(always)]
fn vector_starts<V: Real>(cells: usize) -> impl Iterator<Item = usize> {
    (0..cells.div_ceil(V::LANES)).map(move |vector| (vector * V::LANES).min(cells - V::LANES))
}

/// # Safety
/// As for [`copy`]. There is at least a vector of cells along x, and both strides along it are 1,
/// except that that of `from` is 0 if `REPEATED`.
unsafe fn copy_fields<V: Real, const REPEATED: bool>(
    from: Strided<'_, false>,
    to: Strided<'_, true>,
) {
    let [nx, ny, nz] = from.region.cells;
    pass!(V, {
        for k in 0..nz {
            for variable in 0..from.variables as isize {
                for j in 0..ny {
                    let source = from.row(j, k).wrapping_offset(variable * from.variable_stride);
                    let target = to.row(j, k).wrapping_offset(variable * to.variable_stride);
                    for i in vector_starts::<V>(nx) {
                        // SAFETY: these lanes lie within the row in both boxes.
                        unsafe {
                            let values =
                                if REPEATED { V::from(*source) } else { V::load(source.add(i)) };
                            values.store(target.add(i));
                        }
                    }
                }
            }
        }
    })
}

/// # Safety
/// As for [`copy`], with `N` variables and at least a vector of cells. One box is interleaved,
/// `from` if `TO_FIELDS`, and the other has a stride of 1 along x.
unsafe fn transpose<V: Real, const N: usize, const TO_FIELDS: bool>(
    from: Strided<'_, false>,
    to: Strided<'_, true>,
) {
    let [nx, ny, nz] = from.region.cells;
    pass!(V, {
        // The doubles from one cell to the next, and from one vector to the next.
        let cells = (N, V::LANES as isize);
        let ((from_cell, from_vector), (to_cell, to_vector)) = if TO_FIELDS {
            (cells, (1, to.variable_stride))
        } else {
            ((1, from.variable_stride), cells)
        };
        for k in 0..nz {
            for j in 0..ny {
                for i in vector_starts::<V>(nx) {
                    // SAFETY: in either box, these are the variables of cells in the row.
                    unsafe {
                        let source = from.row(j, k).add(i * from_cell);
                        let target = to.row(j, k).add(i * to_cell);
                        let vectors =
                            each!(n < N, V::load(source.offset(n as isize * from_vector)));
                        for (n, vector) in transposed::<V, N, TO_FIELDS>(vectors).iter().enumerate()
                        {
                            vector.store(target.offset(n as isize * to_vector));
                        }
                    }
                }
            }
        }
    })
}

/// # Safety
/// As for [`copy`].
#[inline(never)]
unsafe fn copy_strided(from: Strided<'_, false>, to: Strided<'_, true>) {
    let [nx, ny, nz] = from.region.cells;
    for k in 0..nz {
        for j in 0..ny {
            for i in 0..nx as isize {
                let source = from.row(j, k).wrapping_offset(i * from.stride[0]);
                let target = to.row(j, k).wrapping_offset(i * to.stride[0]);
                for variable in 0..from.variables as isize {
                    // SAFETY: this is a cell and a variable of both boxes.
                    unsafe {
                        *target.offset(variable * to.variable_stride) =
                            *source.offset(variable * from.variable_stride)
                    };
                }
            }
        }
    }
}
