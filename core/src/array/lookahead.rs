//! Fetching the next layer from main memory while this one is computed.
//!
//! A sweep touches each layer of a large array in one burst, too short for the processor to get
//! ahead of by itself.

use super::Block;
use crate::simd;

/// The doubles in a cache line.
const LINE: usize = 8;

/// A queue of memory that will soon be needed. It holds addresses only, and never reads them.
#[derive(Default)]
pub(crate) struct Lookahead {
    queue: [Runs; 2],
    queued: usize,
    /// How far it has come: which entry, which of its runs, and how many doubles of that.
    entry: usize,
    run: [usize; 2],
    done: usize,
}

/// A grid of runs of neighbouring doubles.
#[derive(Clone, Copy, Default)]
pub(super) struct Runs {
    pub address: usize,
    pub length: usize,
    pub counts: [usize; 2],
    pub strides: [isize; 2],
}

impl Lookahead {
    pub fn clear(&mut self) {
        (self.queued, self.entry, self.run, self.done) = (0, 0, [0; 2], 0);
    }

    pub fn push<const WRITABLE: bool>(&mut self, block: Block<'_, WRITABLE>) {
        if let (Some(entry), Some(runs)) = (self.queue.get_mut(self.queued), block.runs()) {
            *entry = runs;
            self.queued += 1;
        }
    }

    /// Starts fetching about this many more doubles.
    pub fn fetch(&mut self, mut doubles: usize) {
        while let Some(runs) =
            self.queue[..self.queued.min(2)].get(self.entry).filter(|_| doubles > 0)
        {
            let skipped =
                self.run[0] as isize * runs.strides[0] + self.run[1] as isize * runs.strides[1];
            let count = doubles.min(runs.length - self.done);
            for offset in (self.done..self.done + count).step_by(LINE) {
                simd::prefetch(runs.address.wrapping_add_signed((skipped + offset as isize) * 8));
            }
            (doubles, self.done) = (doubles - count, self.done + count);
            if self.done == runs.length {
                (self.done, self.run[0]) = (0, self.run[0] + 1);
            }
            if self.run[0] == runs.counts[0] {
                self.run = [0, self.run[1] + 1];
            }
            if self.run[1] == runs.counts[1] {
                (self.run, self.entry) = ([0; 2], self.entry + 1);
            }
        }
    }
}
