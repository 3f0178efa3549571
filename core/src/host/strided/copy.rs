//! The loops that copy one box to another.

use super::Strided;
use crate::host::{HAS_FORMS, RealKind};
use crate::simd::{Real, each, pass, transposed};

/// Calls a function with the vectors and the `ANY_KINDS` that suit two boxes.
///
/// Floats stay floats only if nothing changes them. Every other copy goes by way of doubles.
macro_rules! with_loops {
    ($from:ident, $to:ident, $factor:ident, $function:ident($($argument:expr),*)) => {{
        let floats = [$from.kind.is_float(), $to.kind.is_float()];
        let is_plain = floats == [true; 2] && $factor == 1.0 && $from.region.cells[0] >= V::LANES;
        if const { V::PRECISION.is_single() } && is_plain {
            $function::<V, false>($($argument),*)
        } else if floats.contains(&true) {
            $function::<V::Double, true>($($argument),*)
        } else {
            $function::<V::Double, false>($($argument),*)
        }
    }};
}

/// The `factor` is 1 unless one of the boxes holds floats.
///
/// # Safety
/// The boxes have the same cells and variables, and neither is scattered.
pub(super) unsafe fn copy<V: Real>(from: Strided<'_, false>, to: Strided<'_, true>, factor: f64) {
    // SAFETY: the contracts are the same, and the loops are those for the boxes' kinds.
    unsafe { with_loops!(from, to, factor, copy_kinds(from, to, factor)) }
}

/// The boxes' kinds of real. Unless `ANY_KINDS` they are that of `V`, and a loop does not test them.
#[inline(always)]
fn kinds<V: Real, const ANY_KINDS: bool>(from: RealKind, to: RealKind) -> [RealKind; 2] {
    if ANY_KINDS { [from, to] } else { [RealKind::of(V::PRECISION); 2] }
}

/// Only a loop for any kinds has a factor.
#[inline(always)]
fn scaled<V: Real, const ANY_KINDS: bool>(values: V, factor: f64) -> V {
    if ANY_KINDS && cfg!(feature = "single") { values * factor } else { values }
}

/// Picks a loop that moves whole vectors, if the strides allow one.
///
/// # Safety
/// As for [`copy`], and [`kinds`] gives the boxes' own.
#[inline(always)]
unsafe fn copy_kinds<V: Real, const ANY_KINDS: bool>(
    from: Strided<'_, false>,
    to: Strided<'_, true>,
    factor: f64,
) {
    let to_fields = to.is_long_fields::<V>();
    // SAFETY: each arm passes the strides that the boxes were just found to have.
    unsafe {
        match () {
            () if from.is_long_fields::<V>() && to_fields => {
                copy_fields::<V, ANY_KINDS, false>(from, to, factor)
            }
            () if from.stride[0] == 0 && to_fields => {
                copy_fields::<V, ANY_KINDS, true>(from, to, factor)
            }
            () if try_transpose::<V, ANY_KINDS>(from, to, IN_ORDER, factor) => {}
            () if from.variables == 1 && HAS_FORMS => {
                copy_strided::<V, ANY_KINDS, true>(from, to, factor)
            }
            () => copy_strided::<V, ANY_KINDS, false>(from, to, factor),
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
    factor: f64,
) -> bool {
    // SAFETY: the contracts are the same.
    unsafe { with_loops!(from, to, factor, try_transpose(from, to, order, factor)) }
}

/// # Safety
/// As for [`try_reorder`] and [`copy_kinds`].
#[inline(always)]
unsafe fn try_transpose<V: Real, const ANY_KINDS: bool>(
    from: Strided<'_, false>,
    to: Strided<'_, true>,
    order: Order,
    factor: f64,
) -> bool {
    let to_fields = from.is_interleaved() && to.is_long_fields::<V>();
    let to_cells = from.is_long_fields::<V>() && to.is_interleaved();
    // SAFETY: each arm passes the strides that the boxes were just found to have.
    unsafe {
        match from.variables {
            // A small machine has no vectors to gain by, and little flash.
            _ if !cfg!(vectors) => return false,
            3 if to_fields => transpose::<V, ANY_KINDS, 3, true>(from, to, order, factor),
            4 if to_fields => transpose::<V, ANY_KINDS, 4, true>(from, to, order, factor),
            5 if to_fields => transpose::<V, ANY_KINDS, 5, true>(from, to, order, factor),
            3 if to_cells => transpose::<V, ANY_KINDS, 3, false>(from, to, order, factor),
            4 if to_cells => transpose::<V, ANY_KINDS, 4, false>(from, to, order, factor),
            5 if to_cells => transpose::<V, ANY_KINDS, 5, false>(from, to, order, factor),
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
    factor: f64,
) {
    let [nx, ny, nz] = from.region.cells;
    pass!(V, {
        let [from_kind, to_kind] = kinds::<V, ANY_KINDS>(from.kind, to.kind);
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
                            to_kind.store(
                                scaled::<V, ANY_KINDS>(values, factor),
                                target.offset(i * to_kind.size()),
                            );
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
    factor: f64,
) {
    let [nx, ny, nz] = from.region.cells;
    pass!(V, {
        let [from_kind, to_kind] = kinds::<V, ANY_KINDS>(from.kind, to.kind);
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
                            to_kind.store(
                                scaled::<V, ANY_KINDS>(*vector, factor),
                                target.offset(to_vectors[n]),
                            );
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
unsafe fn copy_strided<V: Real, const ANY_KINDS: bool, const ONE: bool>(
    from: Strided<'_, false>,
    to: Strided<'_, true>,
    factor: f64,
) {
    let [nx, ny, nz] = from.region.cells;
    let [from_kind, to_kind] = kinds::<V, ANY_KINDS>(from.kind, to.kind);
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
                        to_kind.store(
                            scaled::<f64, ANY_KINDS>(value, factor),
                            target.offset(variable * to.variable_stride),
                        );
                    }
                }
            }
        }
    }
}
