//! Copying from or to an array whose variables each have a place of their own.

use super::Strided;
use super::copy::{self, IN_ORDER, MOST_TRANSPOSED, Order};
use crate::scratch::Runs;
use crate::simd::Real;

/// Variables that share cache lines are copied about so many cells at a time, to find them in the cache.
const CELLS: usize = 256;

/// # Safety
/// The boxes have the same cells and variables.
#[inline(never)]
pub(super) unsafe fn copy<V: Real>(from: Strided<'_, false>, to: Strided<'_, true>, factor: f64) {
    // SAFETY: `interleaved` gives the same cells, and an order of all the variables.
    let reordered = unsafe {
        match (from.scatter.get(), to.scatter.get()) {
            (Some(_), None) if to.is_fields() => from
                .interleaved()
                .is_some_and(|(from, order)| copy::try_reorder::<V>(from, to, order, factor)),
            (None, Some(_)) if from.is_fields() => to
                .interleaved()
                .is_some_and(|(to, order)| copy::try_reorder::<V>(from, to, order, factor)),
            _ => false,
        }
    };
    if reordered {
        return;
    }
    let [nx, ny, _] = from.region.cells;
    let whole = ny == 1 || from.field(0).is_fields() && to.field(0).is_fields();
    let lines = if whole { ny } else { CELLS.div_ceil(nx) };
    for first in (0..ny).step_by(lines) {
        for variable in 0..from.variables {
            let (from, to) =
                (from.field(variable).lines(first, lines), to.field(variable).lines(first, lines));
            // SAFETY: both have the same cells and one variable, and neither is scattered.
            unsafe { copy::copy::<V>(from, to, factor) }
        }
    }
}

impl<const WRITABLE: bool> Strided<'_, WRITABLE> {
    /// As [`runs`](Self::runs). They are only a hint, so it takes every variable to have the strides of
    /// the first.
    #[inline(never)]
    pub(super) fn scattered_runs(&self) -> Option<Runs> {
        let (first, size) = (self.field(0), self.kind.size());
        if !first.is_fields() {
            // The variables lie among others in a cell, so whole cells are fetched.
            let stored = usize::try_from(first.stride[0] / size)
                .ok()
                .filter(|&stored| stored <= 2 * self.variables)?;
            return Self { variables: stored, variable_stride: size, ..first }.runs();
        }
        let mut runs = first.runs()?;
        (runs.counts[1], runs.strides[1]) = (self.variables.min(runs.detours.len()).max(1), 0);
        for (variable, detour) in runs.detours.iter_mut().enumerate().take(self.variables).skip(1) {
            *detour = self.field(variable).first.addr().wrapping_sub(runs.address) as isize;
        }
        Some(runs)
    }

    /// Up to `count` of its lines along x, from the one at `first` along y.
    #[inline]
    fn lines(self, first: usize, count: usize) -> Self {
        self.part(self.region.with(1, self.region.first[1] + first as isize, count))
    }

    /// The same memory as a box that is not scattered, if a few variables fill each cell.
    fn interleaved(self) -> Option<(Self, Order)> {
        let (first, size, count) = (self.field(0), self.kind.size(), self.variables);
        if count > MOST_TRANSPOSED || first.stride[0] != count as isize * size {
            return None;
        }
        let mut starts = [first.first; MOST_TRANSPOSED];
        for (variable, start) in starts.iter_mut().enumerate().take(count).skip(1) {
            *start = Some(self.field(variable)).filter(|field| field.stride == first.stride)?.first;
        }
        let (lowest, mut order) = (starts.into_iter().min()?, IN_ORDER);
        // No two variables share a value, so if all lie in the cell, each of its places is taken.
        for (variable, start) in starts.into_iter().enumerate().take(count) {
            *order[..count].get_mut((start.addr() - lowest.addr()) / size as usize)? =
                variable as u8;
        }
        Some((Self { first: lowest, variables: count, variable_stride: size, ..first }, order))
    }
}
