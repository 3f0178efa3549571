//! The workspace, as tables of doubles that kernels load and store a vector at a time.
//!
//! Kernels need neither bounds checks nor `unsafe`. A row or column is clamped to its sheet, which
//! the compiler does once outside the loop, and the arena keeps a strip's length to spare at its
//! end. So even a wrong index stays inside the workspace; a debug build asserts that none is wrong.

use core::marker::PhantomData;

use super::{At, Block, Deck, Region, STRIP};
use crate::simd::{MAX_LANES, Real};

const ALIGNMENT: usize = MAX_LANES * size_of::<f64>();

/// The bytes that hold this many aligned doubles, wherever they start.
pub(crate) fn bytes_for(doubles: usize) -> usize {
    doubles * size_of::<f64>() + ALIGNMENT - 1
}

/// The aligned doubles within `bytes`, set to NaN: in the padding, that fails no kernel's test.
pub(crate) fn blank_doubles(bytes: &mut [u8]) -> &mut [f64] {
    let skip = bytes.as_ptr().addr().wrapping_neg() % ALIGNMENT;
    let aligned = bytes.get_mut(skip..).unwrap_or_default();
    aligned.fill(u8::MAX);
    // SAFETY: any bits are a valid double.
    unsafe { aligned.align_to_mut().1 }
}

/// Hands out sheets from a buffer, and counts what they need.
pub(crate) struct Arena<'a> {
    start: *mut f64,
    length: usize,
    used: usize,
    memory: PhantomData<&'a mut [f64]>,
}

impl<'a> Arena<'a> {
    /// An arena over at least [`STRIP`] doubles, as [`needed`](Self::needed) always asks for.
    pub fn new(memory: &'a mut [f64]) -> Self {
        assert!(memory.len() >= STRIP);
        Self { start: memory.as_mut_ptr(), length: memory.len(), used: 0, memory: PhantomData }
    }

    /// The doubles that the sheets asked for so far need, whether or not they fitted.
    pub fn needed(&self) -> usize {
        self.used + STRIP
    }

    /// A sheet whose rows can be overrun by a vector. One that does not fit is a single value.
    pub fn sheet(&mut self, rows: usize, columns: usize) -> Sheet<'a> {
        // An odd number of cache lines, so that the rows fall into different cache sets.
        let pitch =
            if columns == 0 { 0 } else { ((columns.div_ceil(MAX_LANES) + 1) | 1) * MAX_LANES };
        let single =
            Sheet { first: self.start, pitch: 0, last_row: 0, last_column: 0, memory: PhantomData };
        match self.take(rows * pitch) {
            Some(first) if rows * pitch > 0 => {
                Sheet { first, pitch, last_row: rows - 1, last_column: pitch - 1, ..single }
            }
            _ => single,
        }
    }

    /// A deck for strips of up to `columns`. One that does not fit has no cards.
    pub fn deck(&mut self, slots: usize, columns: usize) -> Deck<'a> {
        let taken = self.take(Deck::doubles(slots, columns));
        let (first, columns) = taken.map_or((self.start, 0), |first| (first, columns));
        // SAFETY: what was taken, and the spare after it, lie in the buffer borrowed for `'a`.
        unsafe { Deck::new(first, slots, columns) }
    }

    /// What `first` and `second` take, in the same memory. It is for things never in use together.
    pub fn overlaid<A, B>(
        &mut self,
        first: impl FnOnce(&mut Self) -> A,
        second: impl FnOnce(&mut Self) -> B,
    ) -> (A, B) {
        let mut twin = Self { ..*self };
        let taken = (first(&mut twin), second(self));
        self.used = self.used.max(twin.used);
        taken
    }

    /// The start of the next `doubles`, if they fit with a strip to spare.
    fn take(&mut self, doubles: usize) -> Option<*mut f64> {
        let first = self.start.wrapping_add(self.used);
        self.used += doubles;
        (self.needed() <= self.length).then_some(first)
    }
}

/// Rows of doubles in the workspace. Copies of a sheet share its memory, as cells do.
#[derive(Clone, Copy)]
pub(crate) struct Sheet<'a> {
    /// Valid up to [`STRIP`] doubles past the last column of the last row.
    first: *mut f64,
    pitch: usize,
    last_row: usize,
    last_column: usize,
    memory: PhantomData<&'a [core::cell::Cell<f64>]>,
}

impl<'a> Sheet<'a> {
    /// The sheet from this row on.
    #[inline(always)]
    pub fn row(self, row: usize) -> Self {
        debug_assert!(row <= self.last_row);
        let row = row.min(self.last_row);
        Self {
            first: self.first.wrapping_add(row * self.pitch),
            last_row: self.last_row - row,
            ..self
        }
    }

    /// The sheet from this column on.
    #[inline(always)]
    pub fn column(self, column: usize) -> Self {
        debug_assert!(column <= self.last_column);
        let column = column.min(self.last_column);
        Self {
            first: self.first.wrapping_add(column),
            last_column: self.last_column - column,
            ..self
        }
    }

    #[inline(always)]
    pub fn line(self, row: usize) -> Line<'a> {
        Line { first: self.row(row).first, memory: PhantomData }
    }

    #[inline(always)]
    pub fn load<V: Real>(self, row: usize, at: At<V>) -> V {
        // SAFETY: the row is the sheet's, and a vector at `at` ends within `STRIP` doubles.
        unsafe { V::load(self.address(row, at)) }
    }

    #[inline(always)]
    pub fn store<V: Real>(self, row: usize, at: At<V>, value: V) {
        // SAFETY: as for `load`. No reference to the arena's memory exists while a sheet does.
        unsafe { value.store(self.address(row, at)) }
    }

    #[inline(always)]
    fn address<V>(self, row: usize, at: At<V>) -> *mut f64 {
        Self { first: opaque(self.first.wrapping_add(at.offset())), ..self }.row(row).first
    }

    /// The first `variables` rows as a region of cells, with `pitch` columns from one y to the
    /// next.
    #[inline]
    pub fn block(self, variables: usize, mut region: Region, pitch: usize) -> Block<'a, true> {
        let [nx, ny, nz] = region.cells;
        let fits = variables <= self.last_row + 1
            && (ny * nz).saturating_sub(1) * pitch + nx <= self.last_column + 1;
        debug_assert!(fits);
        if !fits {
            region.cells = [0; 3];
        }
        let stride = [1, pitch as isize, (pitch * ny) as isize];
        // SAFETY: the last cell and variable were just found to lie in the sheet.
        unsafe { Block::new(self.first, region, stride, variables, self.pitch as isize) }
    }
}

/// One row of a sheet. A loop over a few lines needs no arithmetic for their addresses.
#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    /// Valid for [`STRIP`] doubles.
    first: *mut f64,
    memory: PhantomData<&'a [core::cell::Cell<f64>]>,
}

impl Line<'_> {
    #[inline(always)]
    pub fn load<V: Real>(self, at: At<V>) -> V {
        // SAFETY: a vector at `at` ends within `STRIP` doubles.
        unsafe { V::load(self.first.add(at.offset())) }
    }

    #[inline(always)]
    pub fn store<V: Real>(self, at: At<V>, value: V) {
        // SAFETY: as for `Sheet::store`.
        unsafe { value.store(self.first.add(at.offset())) }
    }
}

/// The same pointer, but the compiler cannot see that. It would otherwise keep a pointer for every
/// row of every node in a loop, and spill most of them; this way they share the rows' offsets.
#[inline(always)]
fn opaque(pointer: *mut f64) -> *mut f64 {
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
