//! Values that the workspace keeps for each index of a region.

use super::Vector;
use crate::host::{Region, Strided};

/// The position of a cell, a point, or a cell's low face.
pub(crate) type Index = [isize; 3];

/// The index `step` along an axis from another.
pub(super) fn moved(mut index: Index, axis: usize, step: isize) -> Index {
    index[axis] += step;
    index
}

/// Hands out tables from a buffer, and counts what they need whether or not they fit.
pub(super) struct Store<'a> {
    rest: &'a mut [f64],
    pub needed: usize,
}

impl<'a> Store<'a> {
    pub fn new(memory: &'a mut [f64]) -> Self {
        Self { rest: memory, needed: 0 }
    }

    pub(super) fn table(&mut self, region: Region, quantities: usize) -> Table<'a> {
        let length =
            region.cells.iter().fold(quantities, |length, &cells| length.saturating_mul(cells));
        self.needed = self.needed.saturating_add(length);
        let values = self.rest.split_off_mut(..length).unwrap_or_default();
        // One index stands for all along an axis that the table does not span.
        let stride = core::array::from_fn(|axis| match region.cells[axis] {
            1 => 0,
            _ => region.cells[..axis]
                .iter()
                .fold(1_usize, |stride, &cells| stride.wrapping_mul(cells))
                as isize,
        });
        Table { count: length / quantities.max(1), values, region, stride, quantities }
    }
}

/// Laid out as `[quantity][index]`.
pub(super) struct Table<'a> {
    values: &'a mut [f64],
    region: Region,
    stride: [isize; 3],
    count: usize,
    quantities: usize,
}

impl Table<'_> {
    #[inline]
    fn position(&self, quantity: usize, index: Index) -> usize {
        let offset = |axis: usize| (index[axis] - self.region.first[axis]) * self.stride[axis];
        let within = (offset(0) + offset(1) + offset(2)) as usize;
        debug_assert!(quantity < self.quantities && within < self.count);
        (quantity * self.count).wrapping_add(within)
    }

    #[inline]
    pub fn get(&self, quantity: usize, index: Index) -> f64 {
        self.values.get(self.position(quantity, index)).copied().unwrap_or(f64::NAN)
    }

    #[inline]
    pub fn set(&mut self, quantity: usize, index: Index, value: f64) {
        if let Some(place) = self.values.get_mut(self.position(quantity, index)) {
            *place = value;
        }
    }

    /// The vector whose `dims` coordinates start at the quantity `first`.
    #[inline]
    pub fn vector(&self, first: usize, dims: usize, index: Index) -> Vector {
        Vector(core::array::from_fn(|d| if d < dims { self.get(first + d, index) } else { 0.0 }))
    }

    #[inline]
    pub fn set_vector(&mut self, first: usize, dims: usize, index: Index, vector: Vector) {
        (0..dims).for_each(|d| self.set(first + d, index, vector.0[d]));
    }

    /// Its quantities over a region, repeated along each axis that it does not span.
    pub fn over(&self, region: Region) -> Strided<'_, false> {
        let all = Strided::fields(self.values, self.region, self.quantities);
        let spread = (0..3).filter(|&axis| self.stride[axis] == 0);
        spread.fold(all, |all, axis| {
            all.repeated(axis, region.cells[axis]).moved_to(axis, region.first[axis])
        })
    }
}
