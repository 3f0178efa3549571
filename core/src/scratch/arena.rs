//! Dividing the caller's buffer into rows and records.

use core::marker::PhantomData;
use core::slice::from_raw_parts;

use super::{FaceRecords, GroupMap, Rows, STRIP, records};
use crate::simd::{LINE, Precision};

/// What an arena keeps free at its end: enough for a strip's overrun, or a record's.
pub(crate) const SPARE: usize = if STRIP > RECORD { STRIP } else { RECORD };
const RECORD: usize = records::SLOTS * LINE;

const ALIGNMENT: usize = LINE * size_of::<f64>();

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

/// Hands out rows and records from a buffer, and counts what they need.
pub(crate) struct Arena<'a> {
    start: *mut f64,
    length: usize,
    used: usize,
    precision: Precision,
    memory: PhantomData<&'a mut [f64]>,
}

impl<'a> Arena<'a> {
    /// An arena over at least [`SPARE`] doubles, as [`needed`](Self::needed) always asks for.
    pub fn new(memory: &'a mut [f64], precision: Precision) -> Self {
        assert!(memory.len() >= SPARE);
        let (start, length) = (memory.as_mut_ptr(), memory.len());
        Self { start, length, used: 0, precision, memory: PhantomData }
    }

    /// The doubles that everything asked for so far needs, whether or not it fitted.
    pub fn needed(&self) -> usize {
        self.used + SPARE
    }

    /// `count` rows, each of which a vector can overrun. If they do not fit, a single value.
    pub fn rows(&mut self, count: usize, columns: usize) -> Rows<'a> {
        self.rows_of(self.precision, count, columns)
    }

    /// The same, in a precision of their own.
    pub fn rows_of(&mut self, precision: Precision, count: usize, columns: usize) -> Rows<'a> {
        // An odd number of cache lines, so that the rows fall into different cache sets.
        let lines = if columns == 0 { 0 } else { (columns.div_ceil(precision.line()) + 1) | 1 };
        let (first, count, lines) = match self.take(count * lines * LINE) {
            Some(first) if count * lines > 0 => (first, count, lines),
            _ => (self.start, 0, 0),
        };
        // SAFETY: what was taken, and the spare after it, lie in the buffer borrowed for `'a`.
        unsafe { Rows::new(first.cast(), precision, count, lines * precision.line()) }
    }

    /// Records for strips of up to `columns` faces. If they do not fit, there are none.
    pub fn records(&mut self, slots: usize, columns: usize) -> FaceRecords<'a> {
        let taken = self.take(FaceRecords::doubles(self.precision, slots, columns));
        let (first, columns) = taken.map_or((self.start, 0), |first| (first, columns));
        // SAFETY: what was taken, and the spare after it, lie in the buffer borrowed for `'a`.
        unsafe { FaceRecords::new(first.cast(), slots, columns) }
    }

    /// A map of so many columns, with any marks. If it does not fit, it has none.
    pub fn group_map(&mut self, columns: usize) -> GroupMap<'a> {
        let words = GroupMap::words(columns).next_multiple_of(LINE);
        // SAFETY: what was taken lies in the buffer borrowed for `'a`, and any bits are a word. No
        // table is laid over it.
        let words = self.take(words).map(|first| unsafe { from_raw_parts(first.cast(), words) });
        GroupMap(words.unwrap_or_default())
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

    /// The start of the next `doubles`, if they fit with the spare after them.
    fn take(&mut self, doubles: usize) -> Option<*mut f64> {
        let first = self.start.wrapping_add(self.used);
        self.used += doubles;
        (self.needed() <= self.length).then_some(first)
    }
}
