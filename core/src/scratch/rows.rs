//! Tables of numbers that kernels load and store a vector at a time.

use core::marker::PhantomData;

use super::At;
use crate::simd::{Precision, Real};

/// A table in the workspace: a row for each quantity, and a column for each cell or face. Copies
/// share its memory, as those of a `&Cell` do.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a> {
    /// Valid up to [`STRIP`](super::STRIP) doubles past the last column of the last row.
    first: *mut u8,
    /// In bytes.
    pitch: usize,
    last_row: u16,
    /// That of its values, and so of every vector that is loaded or stored.
    precision: Precision,
    last_column: usize,
    memory: PhantomData<&'a [core::cell::Cell<f64>]>,
}

impl<'a> Rows<'a> {
    /// # Safety
    /// `count * pitch` values and a strip of doubles more at `first` may be read and written for `'a`.
    pub(super) unsafe fn new(
        first: *mut u8,
        precision: Precision,
        count: usize,
        pitch: usize,
    ) -> Self {
        let (last_row, last_column) = (count.saturating_sub(1) as u16, pitch.saturating_sub(1));
        let pitch = pitch * precision.size();
        Self { first, pitch, last_row, precision, last_column, memory: PhantomData }
    }

    pub fn precision(self) -> Precision {
        self.precision
    }

    /// The same memory, which holds doubles, with values of a precision that may be lower.
    pub fn narrowed(self, precision: Precision) -> Self {
        if precision.is_single() { Self { precision, ..self } } else { self }
    }

    /// The table from this row on.
    #[cfg_attr(vectors, inline(always))]
    pub fn skip_rows(self, row: usize) -> Self {
        debug_assert!(row <= self.last_row.into());
        let row = row.min(self.last_row.into());
        Self {
            first: self.first.wrapping_add(row * self.pitch),
            last_row: self.last_row - row as u16,
            ..self
        }
    }

    /// The table from this column on.
    #[cfg_attr(vectors, inline(always))]
    pub fn skip_columns(self, column: usize) -> Self {
        debug_assert!(column <= self.last_column);
        let column = column.min(self.last_column);
        Self {
            first: self.first.wrapping_add(column * self.precision.size()),
            last_column: self.last_column - column,
            ..self
        }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn row(self, row: usize) -> Row<'a> {
        Row { first: self.skip_rows(row).first, memory: PhantomData }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn load<V: Real>(self, row: usize, at: At<V>) -> V {
        // SAFETY: the row is the table's, and a vector at `at` ends within `STRIP` doubles.
        unsafe { V::read(self.address(row, at)) }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn store<V: Real>(self, row: usize, at: At<V>, value: V) {
        // SAFETY: as for `load`. No reference to the arena's memory exists while a table does.
        unsafe { value.write(self.address(row, at)) }
    }

    #[cfg_attr(vectors, inline(always))]
    fn address<V: Real>(self, row: usize, at: At<V>) -> *mut u8 {
        debug_assert!(self.precision == V::PRECISION);
        Self { first: opaque(self.first.wrapping_add(at.bytes())), ..self }.skip_rows(row).first
    }

    /// The first value and the values between rows, if the table has so many rows and columns.
    #[inline]
    pub fn raw_parts(self, rows: usize, columns: usize) -> Option<(*mut u8, usize)> {
        let fits = rows <= usize::from(self.last_row) + 1 && columns <= self.last_column + 1;
        fits.then_some((self.first, self.pitch / self.precision.size()))
    }
}

/// One row of a table. A loop over a few of these needs no arithmetic for their addresses.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    /// Valid for [`STRIP`](super::STRIP) doubles.
    first: *mut u8,
    memory: PhantomData<&'a [core::cell::Cell<f64>]>,
}

impl Row<'_> {
    #[cfg_attr(vectors, inline(always))]
    pub fn load<V: Real>(self, at: At<V>) -> V {
        // SAFETY: a vector at `at` ends within `STRIP` doubles.
        unsafe { V::read(self.first.add(at.bytes())) }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn store<V: Real>(self, at: At<V>, value: V) {
        // SAFETY: as for `Rows::store`.
        unsafe { value.write(self.first.add(at.bytes())) }
    }
}

/// The same pointer, but the compiler cannot see that. It would otherwise keep a pointer for every
/// row of every node in a loop, and spill most of them; this way they share the rows' offsets.
#[cfg_attr(vectors, inline(always))]
fn opaque(pointer: *mut u8) -> *mut u8 {
    #[cfg(vectors)]
    {
        let mut address = pointer.expose_provenance();
        // SAFETY: the assembly is empty.
        unsafe {
            core::arch::asm!("/* {} */", inout(reg) address, options(pure, nomem, nostack, preserves_flags));
        }
        core::ptr::with_exposed_provenance_mut(address)
    }
    #[cfg(not(vectors))]
    pointer
}
