//! The loops that copy one box to another.

use super::Strided;
use crate::host::{HAS_FORMS, RealKind};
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
    let to_fields = to.is_long_fields::<V>();
    // SAFETY: each arm passes the strides that the boxes were just found to have.
    unsafe {
        match () {
            () if from.is_long_fields::<V>() && to_fields => {
                copy_fields::<V, ANY_KINDS, false>(from, to)
            }
            () if from.stride[0] == 0 && to_fields => copy_fields::<V, ANY_KINDS, true>(from, to),
            () if try_transpose::<V, ANY_KINDS>(from, to, IN_ORDER) => {}
            () if from.variables == 1 && HAS_FORMS => copy_strided::<ANY_KINDS, true>(from, to),
            () => copy_strided::<ANY_KINDS, false>(from, to),
        }
    }
}

/// For each place in an interleaved cell, the variable that lies there.
pub(super) type Order = [u8; MOST_TRANSPOSED];

pub(super) const MOST_TRANSPOSED: usize = 5;
pub(super) const IN_ORDER: Order = [0, 1, 2, 3, 4];

/// Copies between fields and an interleaved box whose variables lie in some order, if they are such.
///
/// # Safety
/// As for [`copy`], and each of the variables is in the order.
pub(super) unsafe fn try_reorder<V: Real>(
    from: Strided<'_, false>,
    to: Strided<'_, true>,
    order: Order,
) -> bool {
    // SAFETY: the contracts are the same.
    unsafe {
        if from.kind.is_float() || to.kind.is_float() {
            try_transpose::<V, true>(from, to, order)
        } else {
            try_transpose::<V, false>(from, to, order)
        }
    }
}

/// # Safety
/// As for [`try_reorder`] and [`copy_kinds`].
#[inline(always)]
unsafe fn try_transpose<V: Real, const ANY_KINDS: bool>(
    from: Strided<'_, false>,
    to: Strided<'_, true>,
    order: Order,
) -> bool {
    let to_fields = from.is_interleaved() && to.is_long_fields::<V>();
    let to_cells = from.is_long_fields::<V>() && to.is_interleaved();
    // SAFETY: each arm passes the strides that the boxes were just found to have.
    unsafe {
        match from.variables {
            3 if to_fields => transpose::<V, ANY_KINDS, 3, true>(from, to, order),
            4 if to_fields => transpose::<V, ANY_KINDS, 4, true>(from, to, order),
            5 if to_fields => transpose::<V, ANY_KINDS, 5, true>(from, to, order),
            3 if to_cells => transpose::<V, ANY_KINDS, 3, false>(from, to, order),
            4 if to_cells => transpose::<V, ANY_KINDS, 4, false>(from, to, order),
            5 if to_cells => transpose::<V, ANY_KINDS, 5, false>(from, to, order),
            _ => return false,
        }
    }
    true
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
/// As for [`try_transpose`], with `N` variables and at least a vector of cells. One box is interleaved,
/// `from` if `TO_FIELDS`, and the other is fields.
unsafe fn transpose<V: Real, const ANY_KINDS: bool, const N: usize, const TO_FIELDS: bool>(
    from: Strided<'_, false>,
    to: Strided<'_, true>,
    order: Order,
) {
    let [nx, ny, nz] = from.region.cells;
    pass!(V, {
        let [from_kind, to_kind] = kinds::<ANY_KINDS>(from.kind, to.kind);
        let (cells_kind, fields_kind, variable_stride) = match TO_FIELDS {
            true => (from_kind, to_kind, to.variable_stride),
            false => (to_kind, from_kind, from.variable_stride),
        };
        // The bytes from one cell to the next, and to each of a cell's vectors.
        let (mut cells, mut fields) =
            ((N as isize * cells_kind.size(), [0; N]), (fields_kind.size(), [0; N]));
        for (n, &variable) in order.iter().enumerate().take(N) {
            cells.1[n] = (n * V::LANES) as isize * cells_kind.size();
            fields.1[n] = isize::from(variable) * variable_stride;
        }
        let ((from_cell, from_vectors), (to_cell, to_vectors)) =
            if TO_FIELDS { (cells, fields) } else { (fields, cells) };
        for k in 0..nz {
            for j in 0..ny {
                for i in vector_starts::<V>(nx) {
                    // SAFETY: in either box, these are the variables of cells in the row.
                    unsafe {
                        let source = from.row(j, k).offset(i * from_cell);
                        let target = to.row(j, k).offset(i * to_cell);
                        let vectors = each!(n < N, from_kind.load(source.offset(from_vectors[n])));
                        for (n, vector) in transposed::<V, N, TO_FIELDS>(vectors).iter().enumerate()
                        {
                            to_kind.store(*vector, target.offset(to_vectors[n]));
                        }
                    }
                }
            }
        }
    })
}

/// # Safety
/// As for [`copy_kinds`]. There is one variable if `ONE`, which makes the loop along x the inner one.
#[inline(never)]
unsafe fn copy_strided<const ANY_KINDS: bool, const ONE: bool>(
    from: Strided<'_, false>,
    to: Strided<'_, true>,
) {
    let [nx, ny, nz] = from.region.cells;
    let [from_kind, to_kind] = kinds::<ANY_KINDS>(from.kind, to.kind);
    for k in 0..nz {
        for j in 0..ny {
            for i in 0..nx as isize {
                let source = from.row(j, k).wrapping_offset(i * from.stride[0]);
                let target = to.row(j, k).wrapping_offset(i * to.stride[0]);
                for variable in 0..if ONE { 1 } else { from.variables as isize } {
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
