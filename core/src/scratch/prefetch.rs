//! Fetching the next layer from main memory while this one is computed.
//!
//! A sweep touches each layer of a large array in one burst, too short for the processor to get
//! ahead of by itself. So the loops that wait on arithmetic each fetch a little of it as they go.

use core::cell::Cell;

use super::{At, Strip};
use crate::simd::{self, LINE, Precision, Real};

const CAPACITY: usize = 7;

/// A queue of memory that will soon be needed. It holds addresses only, and never reads them.
#[derive(Default)]
pub(crate) struct PrefetchQueue {
    queue: [Cell<Runs>; CAPACITY],
    length: Cell<usize>,
    /// That of the loops that fetch.
    precision: Precision,
    /// How far it has come: which entry, which of its runs, and how many doubles of that.
    cursor: Cell<(usize, [usize; 2], usize)>,
}

/// A grid of runs of neighbouring doubles.
#[derive(Clone, Copy, Default)]
pub(crate) struct Runs {
    pub address: usize,
    /// In doubles.
    pub length: usize,
    pub counts: [usize; 2],
    /// In bytes.
    pub strides: [isize; 2],
    /// More bytes to add for the first few along the second stride, which need not be evenly spaced.
    pub detours: [isize; if cfg!(vectors) { 6 } else { 0 }],
}

/// One loop's share of the queue: as many bytes as a row of its strip has.
#[derive(Clone, Copy)]
pub(crate) struct Prefetch(usize);

impl PrefetchQueue {
    pub fn new(precision: Precision) -> Self {
        Self { precision, ..Self::default() }
    }

    /// Replaces what the queue holds.
    pub fn set(&self, wanted: [Option<Runs>; CAPACITY]) {
        self.length.set(wanted.iter().flatten().count());
        self.queue.iter().zip(wanted.iter().flatten()).for_each(|(entry, &runs)| entry.set(runs));
        self.cursor.take();
    }

    /// The next share, for a loop over this strip.
    pub fn take(&self, strip: Strip) -> Prefetch {
        let (mut entry, mut run, mut done) = self.cursor.get();
        // A loop that skips most groups would skip their memory too.
        let is_wanted = entry < self.length.get() && strip.is_dense();
        let Some(runs) = self.queue.get(entry).filter(|_| is_wanted).map(Cell::get) else {
            // Fetching what is already in the cache is cheaper than a branch in the loop.
            return Prefetch((&raw const *self).addr());
        };
        let skipped = run[0] as isize * runs.strides[0] + run[1] as isize * runs.strides[1];
        let skipped = skipped.wrapping_add(runs.detours.get(run[1]).copied().unwrap_or(0));
        let address = runs.address.wrapping_add_signed(skipped + done as isize * 8);
        done += strip.count().div_ceil(self.precision.line()) * LINE;
        // A last cache line is not worth a loop's whole share.
        if done + LINE >= runs.length {
            (done, run[0]) = (0, run[0] + 1);
        }
        if run[0] == runs.counts[0] {
            run = [0, run[1] + 1];
        }
        if run[1] == runs.counts[1] {
            (run, entry) = ([0; 2], entry + 1);
        }
        self.cursor.set((entry, run, done));
        Prefetch(address)
    }

    /// So many shares, for a loop that has no other to leave them to. The rest of the array repeats one.
    pub fn take_many<const N: usize>(&self, strip: Strip, count: usize) -> [Prefetch; N] {
        let mut shares = [self.take(strip); N];
        shares.iter_mut().take(count).skip(1).for_each(|share| *share = self.take(strip));
        shares
    }
}

impl Prefetch {
    #[cfg_attr(vectors, inline(always))]
    pub fn fetch<V: Real>(self, at: At<V>) {
        simd::prefetch(self.0.wrapping_add(at.bytes()));
    }
}
