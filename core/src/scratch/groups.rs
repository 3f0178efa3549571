//! Choosing parts of a strip, so that a loop can skip the rest.
//!
//! A *group* is a few neighbouring columns, and at least one vector. A strip has at most 64.

use core::cell::Cell;
use core::ops::{BitAnd, BitOr, Not, Range};

use super::{At, STRIP, Strip};
use crate::simd::Real;

/// Some of a strip's groups. Group `n` is bit `n`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Groups(u64);

impl Groups {
    pub const ALL: Self = Self(u64::MAX);
    pub const NONE: Self = Self(0);

    /// The columns in the narrowest group.
    pub(super) const NARROWEST: usize = STRIP.div_ceil(u64::BITS as usize).next_power_of_two();

    /// The columns in a group.
    pub const fn width<V: Real>() -> usize {
        if V::LANES > Self::NARROWEST { V::LANES } else { Self::NARROWEST }
    }

    /// Those that hold the first `count` columns.
    #[cfg_attr(vectors, inline(always))]
    fn first<V: Real>(count: usize) -> Self {
        Self(!u64::MAX.unbounded_shl(count.div_ceil(Self::width::<V>()) as u32))
    }

    /// Those that hold some columns.
    #[inline]
    pub(super) fn holding<V: Real>(columns: Range<usize>) -> Self {
        let before = columns.start - columns.start % Self::width::<V>();
        Self::first::<V>(columns.end) & !Self::first::<V>(before)
    }

    pub(super) fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn any(self) -> bool {
        self != Self::NONE
    }

    /// Adds the group of a vector, if it is `wanted`.
    #[cfg_attr(vectors, inline(always))]
    pub fn add<V: Real>(&mut self, at: At<V>, wanted: bool) {
        self.0 |= u64::from(wanted).wrapping_shl((at.offset() / Self::width::<V>()) as u32);
    }

    /// Removes the first run of neighbouring groups, and returns its columns.
    #[cfg_attr(vectors, inline(always))]
    pub(super) fn take_run<V: Real>(&mut self) -> Option<Range<usize>> {
        if !self.any() {
            return None;
        }
        // Adding its lowest bit carries through the run, and sets the bit after it.
        let carried = self.0.wrapping_add(self.0 & self.0.wrapping_neg());
        let run = [self.0, carried].map(|bits| bits.trailing_zeros() as usize * Self::width::<V>());
        self.0 &= carried;
        Some(run[0]..run[1])
    }
}

impl BitOr for Groups {
    type Output = Self;

    #[cfg_attr(vectors, inline(always))]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Groups {
    type Output = Self;

    #[cfg_attr(vectors, inline(always))]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Not for Groups {
    type Output = Self;

    #[cfg_attr(vectors, inline(always))]
    fn not(self) -> Self {
        Self(!self.0)
    }
}

/// A mark for each group of a whole table's columns. Beyond its end, nothing is marked.
#[derive(Clone, Copy)]
pub(crate) struct GroupMap<'a>(pub(super) &'a [Cell<u64>]);

impl GroupMap<'_> {
    /// The words that a map of so many columns needs.
    pub(super) fn words(columns: usize) -> usize {
        columns.div_ceil(Groups::NARROWEST * u64::BITS as usize)
    }

    /// The groups of a strip that overlap a marked one. It may start at any column.
    pub fn within<V: Real>(self, strip: Strip) -> Groups {
        let width = Groups::width::<V>();
        let marked = self.from(strip.column / width) | self.from(strip.column.div_ceil(width));
        Groups(marked) & Groups::first::<V>(strip.count())
    }

    /// Marks the groups that a strip visits. It starts where a group does.
    #[cfg_attr(vectors, inline(always))]
    pub fn mark<V: Real>(self, strip: Strip) {
        let marks = strip.groups & Groups::first::<V>(strip.count());
        self.change(strip.column / Groups::width::<V>(), marks, |word, marks| word | marks);
    }

    /// Takes the marks off some columns, which start where a group does.
    pub fn unmark<V: Real>(self, columns: Range<usize>) {
        let width = Groups::width::<V>();
        for column in columns.clone().step_by(width * u64::BITS as usize) {
            let marks = Groups::first::<V>(columns.end - column);
            self.change(column / width, marks, |word, marks| word & !marks);
        }
    }

    pub fn any(self) -> bool {
        self.0.iter().any(|word| word.get() != 0)
    }

    pub fn clear(self) {
        self.0.iter().for_each(|word| word.set(0));
    }

    pub fn copy_to(self, other: Self) {
        self.0.iter().zip(other.0).for_each(|(from, to)| to.set(from.get()));
    }

    /// The 64 marks from a group on.
    fn from(self, group: usize) -> u64 {
        let word = |index| u128::from(self.0.get(group / 64 + index).map_or(0, Cell::get));
        ((word(0) | word(1) << 64) >> (group % 64)) as u64
    }

    #[cfg_attr(vectors, inline(always))]
    fn change(self, group: usize, marks: Groups, change: impl Fn(u64, u64) -> u64) {
        let marks = u128::from(marks.0) << (group % 64);
        for (word, marks) in self.0.iter().skip(group / 64).zip([marks, marks >> 64]) {
            word.set(change(word.get(), marks as u64));
        }
    }
}
