//! Boxes of cells.

use core::array::from_fn;
use core::ops::Range;

/// A box of cells. Ghost cells have indices below 0 or beyond the grid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Region {
    pub first: [isize; 3],
    pub cells: [usize; 3],
}

impl Region {
    pub fn whole(cells: [usize; 3]) -> Self {
        Self { first: [0; 3], cells }
    }

    pub fn count(&self) -> usize {
        self.cells.iter().product()
    }

    /// The index just past the last cell along `axis`.
    pub fn end(&self, axis: usize) -> isize {
        self.first[axis] + self.cells[axis] as isize
    }

    pub fn contains(&self, index: [isize; 3]) -> bool {
        (0..3).all(|axis| (self.first[axis]..self.end(axis)).contains(&index[axis]))
    }

    /// The same box, but for `cells` cells from `first` along `axis`.
    pub fn with(self, axis: usize, first: isize, cells: usize) -> Self {
        // Storing at an index would stall the copy of the whole box that usually follows.
        Self {
            first: from_fn(|n| if n == axis { first } else { self.first[n] }),
            cells: from_fn(|n| if n == axis { cells } else { self.cells[n] }),
        }
    }

    /// With `low` and `high` more cells at the two ends of `axis`.
    pub fn grown(self, axis: usize, low: usize, high: usize) -> Self {
        self.with(axis, self.first[axis] - low as isize, self.cells[axis] + low + high)
    }

    /// With `width` more cells at both ends of each of the `axes`.
    pub fn padded(self, axes: Range<usize>, width: usize) -> Self {
        axes.fold(self, |region, axis| region.grown(axis, width, width))
    }

    /// The `depth` layers just outside one side.
    pub fn beyond(self, axis: usize, side: usize, depth: usize) -> Self {
        let first = if side == 0 { self.first[axis] - depth as isize } else { self.end(axis) };
        self.with(axis, first, depth)
    }

    /// The `depth` layers just inside one side.
    pub fn edge(self, axis: usize, side: usize, depth: usize) -> Self {
        let first = if side == 0 { self.first[axis] } else { self.end(axis) - depth as isize };
        self.with(axis, first, depth)
    }

    #[inline]
    pub fn intersection(self, other: Self) -> Self {
        let first = from_fn(|axis| self.first[axis].max(other.first[axis]));
        let cells =
            from_fn(|axis| (self.end(axis).min(other.end(axis)) - first[axis]).max(0) as usize);
        Self { first, cells }
    }

    /// The cell at a position in this box, counting along x first.
    pub fn cell(&self, position: usize) -> [isize; 3] {
        let [nx, ny, _] = self.cells.map(|cells| cells.max(1));
        let steps = [position % nx, position / nx % ny, position / nx / ny];
        from_fn(|axis| self.first[axis] + steps[axis] as isize)
    }

    /// The index of each cell, counting along x first.
    pub fn indices(self) -> impl Iterator<Item = [isize; 3]> {
        let next = move |&[i, j, k]: &[isize; 3]| match () {
            () if i + 1 < self.end(0) => Some([i + 1, j, k]),
            () if j + 1 < self.end(1) => Some([self.first[0], j + 1, k]),
            () => (k + 1 < self.end(2)).then_some([self.first[0], self.first[1], k + 1]),
        };
        core::iter::successors((!self.cells.contains(&0)).then_some(self.first), next)
    }

    /// The boxes of at most `size` cells that cover this one, along x first.
    pub fn split(self, size: [usize; 3]) -> impl Iterator<Item = Self> {
        let counts = Self::whole(from_fn(|axis| self.cells[axis].div_ceil(size[axis].max(1))));
        (0..counts.count()).map(move |position| {
            let steps = counts.cell(position);
            let first = from_fn(|axis| self.first[axis] + steps[axis] * size[axis] as isize);
            Self { first, cells: size }.intersection(self)
        })
    }

    /// The strides of this box when it is packed along x first, `unit` doubles to a cell.
    pub fn packed_stride(&self, unit: usize) -> [isize; 3] {
        let [nx, ny, _] = self.cells;
        [unit, unit * nx, unit * nx * ny].map(|stride| stride as isize)
    }
}
