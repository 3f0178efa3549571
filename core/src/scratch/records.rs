//! What the passes over one strip hand each other: a record of slots for each vector.
//!
//! A slot is a constant distance into its record, so a loop reaches them all through one register. A
//! table of rows would need one for each row.

use core::marker::PhantomData;

use super::{At, Strip};
use crate::simd::{LINE, Precision, Real};

/// The most slots on a record. A higher one is clamped, so even a wrong one is in the workspace.
pub(super) const SLOTS: usize = 32;

/// The records of one strip. Copies share their memory, as those of a `&Cell` do.
#[derive(Clone, Copy)]
pub(crate) struct FaceRecords<'a> {
    first: *mut u8,
    slots: usize,
    columns: usize,
    memory: PhantomData<&'a [core::cell::Cell<f64>]>,
}

/// The slots of one vector of a strip.
#[derive(Clone, Copy)]
pub(crate) struct FaceRecord<'a, V> {
    /// Where the vector lies in its strip.
    pub at: At<V>,
    first: *mut u8,
    slots: usize,
    memory: PhantomData<FaceRecords<'a>>,
}

impl<'a> FaceRecords<'a> {
    /// The doubles that the records take for strips of up to `columns`.
    pub(super) fn doubles(precision: Precision, slots: usize, columns: usize) -> usize {
        columns.div_ceil(precision.line()) * LINE * slots
    }

    /// # Safety
    /// [`doubles`](Self::doubles) and [`SPARE`](super::SPARE) more at `first` may be read and written
    /// for `'a`. Every vector that is loaded or stored has that precision.
    pub(super) unsafe fn new(first: *mut u8, slots: usize, columns: usize) -> Self {
        Self { first, slots, columns, memory: PhantomData }
    }

    /// The record of each vector of a strip.
    #[cfg_attr(vectors, inline(always))]
    pub fn along<V: Real>(self, strip: Strip) -> impl Iterator<Item = FaceRecord<'a, V>> {
        debug_assert!(strip.count() <= self.columns);
        strip.cut_to(self.columns).vectors::<V>().map(move |at| self.record(at, at.offset()))
    }

    /// The record of one vector, for a loop that runs along something else.
    #[cfg_attr(vectors, inline(always))]
    pub fn at<V: Real>(self, at: At<V>) -> FaceRecord<'a, V> {
        debug_assert!(at.offset() < self.columns);
        self.record(at, at.offset().min(self.columns.saturating_sub(1) / V::LANES * V::LANES))
    }

    #[cfg_attr(vectors, inline(always))]
    fn record<V: Real>(self, at: At<V>, column: usize) -> FaceRecord<'a, V> {
        let first = self.first.wrapping_add(column * self.slots * V::PRECISION.size());
        FaceRecord { at, first, slots: self.slots, memory: PhantomData }
    }
}

impl<V: Real> FaceRecord<'_, V> {
    #[cfg_attr(vectors, inline(always))]
    pub fn load(self, slot: usize) -> V {
        // SAFETY: `SLOTS` vectors are valid from the last record on.
        unsafe { V::read(self.address(slot)) }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn store(self, slot: usize, value: V) {
        // SAFETY: as for `load`. No reference to that memory exists while the records do.
        unsafe { value.write(self.address(slot)) }
    }

    #[cfg_attr(vectors, inline(always))]
    fn address(self, slot: usize) -> *mut u8 {
        debug_assert!(slot < self.slots.min(SLOTS));
        self.first.wrapping_add(slot.min(SLOTS - 1) * V::LANES * V::PRECISION.size())
    }
}
