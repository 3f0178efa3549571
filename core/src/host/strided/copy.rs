//! The loops that copy one box to another.

use super::Strided;
use crate::host::RealKind;
use crate::simd::{Real, each, pass, transposed};

/// # Safety
/// The boxes have the same cells and variables, and neither is scattered.
pub(super) unsafe fn copy<V: Real>(from: Strided<'_, false>, to: Strided<'_, true>) {
    // SAFETY: the contracts are the same.
    unsafe {
        if from.kind.is_float() || to.kind.is_float() {
            copy_kinds::<V, true>(from, to)
        } else {
            copy_kinds::<V, false>(from, to)
        }
    }
}

/// The boxes' kinds of real. Unless `ANY_KINDS` they are the usual ones, and a loop does not test them.
#[inline(always)]
fn kinds<const ANY_KINDS: bool>(from: RealKind, to: RealKind) -> [RealKind; 2] {
    if ANY_KINDS { [from, to] } else { [RealKind::Double; 2] }
}

/// Picks a loop that moves whole vectors, if the strides allow one.
///
/// # Safety
/// As for [`copy`], and [`kinds`] gives the boxes' own.
#[inline(always)]
unsafe fn copy_kinds<V: Real, const ANY_KINDS: bool>(
    from: Strided<'_, false>,
    to: Strided<'_, true>,
) {
    let long = from.region.cells[0] >= V::LANES;
    let (from_fields, to_fields) = (long && from.is_fields(), long && to.is_fields());
    // SAFETY: each arm passes the strides that the boxes were just found to have.
    unsafe {
        match from.variables {
            _ if from_fields && to_fields => copy_fields::<V, ANY_KINDS, false>(from, to),
            _ if from.stride[0] == 0 && to_fields => copy_fields::<V, ANY_KINDS, true>(from, to),
            3 if from.is_interleaved() && to_fields => transpose::<V, ANY_KINDS, 3, true>(from, to),
            4 if from.is_interleaved() && to_fields => transpose::<V, ANY_KINDS, 4, true>(from, to),
            5 if from.is_interleaved() && to_fields => transpose::<V, ANY_KINDS, 5, true>(from, to),
            3 if from_fields && to.is_interleaved() => {
                transpose::<V, ANY_KINDS, 3, false>(from, to)
            }
            4 if from_fields && to.is_interleaved() => {
                transpose::<V, ANY_KINDS, 4, false>(from, to)
            }
            5 if from_fields && to.is_interleaved() => {
                transpose::<V, ANY_KINDS, 5, false>(from, to)
            }
            _ => copy_strided::<ANY_KINDS>(from, to),
        }
    }
}

/// Where the vectors that cover a row start. The last steps back, so as not to pass the row's end.
#[inline(always)]
fn vector_starts<V: Real>(cells: usize) -> impl Iterator<Item = isize> {
    (0..cells.div_ceil(V::LANES))
        .map(move |vector| (vector * V::LANES).min(cells - V::LANES) as isize)
}

/// # Safety
/// As for [`copy_kinds`]. There is at least a vector of cells along x, and both boxes are fields,
/// except that the stride of `from` along x is 0 if `REPEATED`.
unsafe fn copy_fields<V: Real, const ANY_KINDS: bool, const REPEATED: bool>(
    from: Strided<'_, false>,
    to: Strided<'_, true>,
) {
    let [nx, ny, nz] = from.region.cells;
    pass!(V, {
        let [from_kind, to_kind] = kinds::<ANY_KINDS>(from.kind, to.kind);
        for k in 0..nz {
            for variable in 0..from.variables as isize {
                for j in 0..ny {
                    let source = from.row(j, k).wrapping_offset(variable * from.variable_stride);
                    let target = to.row(j, k).wrapping_offset(variable * to.variable_stride);
                    for i in vector_starts::<V>(nx) {
                        // SAFETY: these lanes lie within the row in both boxes.
                        unsafe {
                            let values = if REPEATED {
                                V::from(from_kind.load::<f64>(source))
                            } else {
                                from_kind.load(source.offset(i * from_kind.size()))
                            };
                            to_kind.store(values, target.offset(i * to_kind.size()));
                        }
                    }
                }
            }
        }
    })
}

/// # Safety
/// As for [`copy_kinds`], with `N` variables and at least a vector of cells. One box is interleaved,
/// `from` if `TO_FIELDS`, and the other is fields.
unsafe fn transpose<V: Real, const ANY_KINDS: bool, const N: usize, const TO_FIELDS: bool>(
    from: Strided<'_, false>,
    to: Strided<'_, true>,
) {
    let [nx, ny, nz] = from.region.cells;
    pass!(V, {
        let [from_kind, to_kind] = kinds::<ANY_KINDS>(from.kind, to.kind);
        // The bytes from one cell to the next, and from one vector to the next.
        let cells = |kind: RealKind| (N as isize * kind.size(), V::LANES as isize * kind.size());
        let ((from_cell, from_vector), (to_cell, to_vector)) = if TO_FIELDS {
            (cells(from_kind), (to_kind.size(), to.variable_stride))
        } else {
            ((from_kind.size(), from.variable_stride), cells(to_kind))
        };
        for k in 0..nz {
            for j in 0..ny {
                for i in vector_starts::<V>(nx) {
                    // SAFETY: in either box, these are the variables of cells in the row.
                    unsafe {
                        let source = from.row(j, k).offset(i * from_cell);
                        let target = to.row(j, k).offset(i * to_cell);
                        let vectors =
                            each!(n < N, from_kind.load(source.offset(n as isize * from_vector)));
                        for (n, vector) in transposed::<V, N, TO_FIELDS>(vectors).iter().enumerate()
                        {
                            to_kind.store(*vector, target.offset(n as isize * to_vector));
                        }
                    }
                }
            }
        }
    })
}

/// # Safety
/// As for [`copy_kinds`].
#[inline(never)]
unsafe fn copy_strided<const ANY_KINDS: bool>(from: Strided<'_, false>, to: Strided<'_, true>) {
    let [nx, ny, nz] = from.region.cells;
    let [from_kind, to_kind] = kinds::<ANY_KINDS>(from.kind, to.kind);
    for k in 0..nz {
        for j in 0..ny {
            for i in 0..nx as isize {
                let source = from.row(j, k).wrapping_offset(i * from.stride[0]);
                let target = to.row(j, k).wrapping_offset(i * to.stride[0]);
                for variable in 0..from.variables as isize {
                    // SAFETY: this is a cell and a variable of both boxes.
                    unsafe {
                        let value: f64 =
                            from_kind.load(source.offset(variable * from.variable_stride));
                        to_kind.store(value, target.offset(variable * to.variable_stride));
                    }
                }
            }
        }
    }
}
