//! What the passes over one strip hand each other: a card of slots for each vector.
//!
//! A slot is a constant distance into its card, so a loop reaches them all through one register. A
//! sheet would need one for each row.

use core::marker::PhantomData;

use super::{At, STRIP, Strip};
use crate::simd::{MAX_LANES, Real};

/// The most slots on a card. A higher one is clamped, so even a wrong one is in the workspace.
const SLOTS: usize = 32;

/// The cards of one strip. Copies of a deck share its memory, as cells do.
#[derive(Clone, Copy)]
pub(crate) struct Deck<'a> {
    first: *mut f64,
    slots: usize,
    columns: usize,
    memory: PhantomData<&'a [core::cell::Cell<f64>]>,
}

/// The slots of one vector of a strip.
#[derive(Clone, Copy)]
pub(crate) struct Card<'a, V> {
    first: *mut f64,
    slots: usize,
    memory: PhantomData<(Deck<'a>, V)>,
}

impl<'a> Deck<'a> {
    /// The doubles that a deck needs for strips of up to `columns`, with [`STRIP`] to spare after.
    pub(super) fn doubles(slots: usize, columns: usize) -> usize {
        columns.next_multiple_of(MAX_LANES) * slots + (SLOTS * MAX_LANES).saturating_sub(STRIP)
    }

    /// # Safety
    /// `columns` is 0, or [`doubles`](Self::doubles) and [`STRIP`] more at `first` may be read and
    /// written for `'a`.
    pub(super) unsafe fn new(first: *mut f64, slots: usize, columns: usize) -> Self {
        Self { first, slots, columns, memory: PhantomData }
    }

    /// Each vector of a strip, with its card.
    #[inline(always)]
    pub fn along<V: Real>(self, strip: Strip) -> impl Iterator<Item = (At<V>, Card<'a, V>)> {
        debug_assert!(strip.count() <= self.columns);
        Strip::first(strip.count().min(self.columns)).vectors::<V>().map(move |at| {
            let first = self.first.wrapping_add(at.offset() * self.slots);
            (at, Card { first, slots: self.slots, memory: PhantomData })
        })
    }
}

impl<V: Real> Card<'_, V> {
    #[inline(always)]
    pub fn load(self, slot: usize) -> V {
        // SAFETY: `SLOTS` vectors are valid from the deck's last card on.
        unsafe { V::load(self.address(slot)) }
    }

    #[inline(always)]
    pub fn store(self, slot: usize, value: V) {
        // SAFETY: as for `load`. No reference to that memory exists while a deck does.
        unsafe { value.store(self.address(slot)) }
    }

    #[inline(always)]
    fn address(self, slot: usize) -> *mut f64 {
        debug_assert!(slot < self.slots.min(SLOTS));
        self.first.wrapping_add(slot.min(SLOTS - 1) * V::LANES)
    }
}
