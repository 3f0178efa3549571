//! The loops that copy one block to another.

use super::Block;
use crate::simd::{self, Real, each, pass};

/// Picks a loop that moves whole vectors, if the strides allow one.
///
/// # Safety
/// The blocks have the same cells and variables.
pub(super) unsafe fn copy<V: Real>(from: Block<'_, false>, to: Block<'_, true>) {
    let long = from.region.cells[0] >= V::LANES;
    let (from_fields, to_fields) = (long && from.stride[0] == 1, long && to.stride[0] == 1);
    // SAFETY: each arm passes the strides that the blocks were just found to have.
    unsafe {
        match from.variables {
            _ if from_fields && to_fields => copy_fields::<V>(from, to),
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
/// As for [`copy`]. Both blocks have a stride of 1 along x, and at least a vector of cells.
unsafe fn copy_fields<V: Real>(from: Block<'_, false>, to: Block<'_, true>) {
    let [nx, ny, nz] = from.region.cells;
    pass!(V, {
        for k in 0..nz {
            for variable in 0..from.variables as isize {
                for j in 0..ny {
                    let source = from.row(j, k).wrapping_offset(variable * from.variable_stride);
                    let target = to.row(j, k).wrapping_offset(variable * to.variable_stride);
                    for i in vector_starts::<V>(nx) {
                        // SAFETY: these lanes lie within the row in both blocks.
                        unsafe { V::load(source.add(i)).store(target.add(i)) };
                    }
                }
            }
        }
    })
}

/// # Safety
/// As for [`copy`], with `N` variables and at least a vector of cells. One block is
/// interleaved, `from` if `TO_FIELDS`, and the other has a stride of 1 along x.
unsafe fn transpose<V: Real, const N: usize, const TO_FIELDS: bool>(
    from: Block<'_, false>,
    to: Block<'_, true>,
) {
    let [nx, ny, nz] = from.region.cells;
    let (cells, fields) = if TO_FIELDS { (from, to.read_only()) } else { (to.read_only(), from) };
    pass!(V, {
        for k in 0..nz {
            for j in 0..ny {
                for i in vector_starts::<V>(nx) {
                    let mut in_cells = [cells.row(j, k).wrapping_add(i * N); N];
                    let mut in_fields = [fields.row(j, k).wrapping_add(i); N];
                    for n in 1..N {
                        in_cells[n] = in_cells[n - 1].wrapping_add(V::LANES);
                        in_fields[n] = in_fields[n - 1].wrapping_offset(fields.variable_stride);
                    }
                    let (sources, targets) =
                        if TO_FIELDS { (in_cells, in_fields) } else { (in_fields, in_cells) };
                    // SAFETY: in either block, these are the variables of a vector of the row's cells.
                    unsafe {
                        let vectors = each!(n < N, V::load(sources[n]));
                        let vectors = simd::transposed::<V, N, TO_FIELDS>(vectors);
                        for n in 0..N {
                            vectors[n].store(targets[n]);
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
unsafe fn copy_strided(from: Block<'_, false>, to: Block<'_, true>) {
    let [nx, ny, nz] = from.region.cells;
    for k in 0..nz {
        for j in 0..ny {
            for i in 0..nx as isize {
                let source = from.row(j, k).wrapping_offset(i * from.stride[0]);
                let target = to.row(j, k).wrapping_offset(i * to.stride[0]);
                for variable in 0..from.variables as isize {
                    // SAFETY: this is a cell and a variable of both blocks.
                    unsafe {
                        *target.offset(variable * to.variable_stride) =
                            *source.offset(variable * from.variable_stride)
                    };
                }
            }
        }
    }
}
