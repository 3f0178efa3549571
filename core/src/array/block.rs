//! Copying boxes of cells between any two layouts. All traffic with the host's arrays goes through
//! here, and touches exactly the cells named.

use core::marker::PhantomData;

use super::Region;
use super::lookahead::Runs;
use crate::simd::{Real, pass};

/// The memory that holds a [`Region`] of cells.
#[derive(Clone, Copy)]
pub(crate) struct Block<'a, const WRITABLE: bool> {
    /// The first variable of the region's first cell.
    first: *mut f64,
    region: Region,
    stride: [isize; 3],
    variables: usize,
    variable_stride: isize,
    memory: PhantomData<&'a [f64]>,
}

impl<'a> Block<'a, false> {
    /// One cell's values, standing for every cell of a region.
    pub fn repeat(cell: &'a [f64], region: Region) -> Self {
        // SAFETY: with strides of zero, every cell is the slice.
        unsafe { Self::new(cell.as_ptr().cast_mut(), region, [0; 3], cell.len(), 1) }
    }
}

impl<'a> Block<'a, true> {
    /// A buffer that holds a region as `[cell][variable]`, with the axis `outer` varying slowest.
    pub fn packed(
        buffer: &'a mut [f64],
        mut region: Region,
        variables: usize,
        outer: usize,
    ) -> Self {
        let layer = region.with(outer, 0, 1);
        let mut stride = layer.packed_stride(variables);
        stride[outer] = (layer.count() * variables) as isize;
        if region.count() * variables > buffer.len() {
            debug_assert!(false, "the buffer is too short");
            region.cells = [0; 3];
        }
        // SAFETY: the strides pack the region, and the buffer is long enough for it.
        unsafe { Self::new(buffer.as_mut_ptr(), region, stride, variables, 1) }
    }

    pub fn read_only(self) -> Block<'a, false> {
        // SAFETY: what is writable is readable.
        unsafe {
            Block::new(self.first, self.region, self.stride, self.variables, self.variable_stride)
        }
    }
}

impl<const WRITABLE: bool> Block<'_, WRITABLE> {
    /// # Safety
    /// For the block's lifetime every value that the strides describe is readable, and writable if
    /// the block is.
    pub(super) unsafe fn new(
        first: *mut f64,
        region: Region,
        stride: [isize; 3],
        variables: usize,
        variable_stride: isize,
    ) -> Self {
        Self { first, region, stride, variables, variable_stride, memory: PhantomData }
    }

    pub fn region(&self) -> Region {
        self.region
    }

    /// The cells that also lie in `region`.
    #[inline]
    pub fn part(self, region: Region) -> Self {
        let region = self.region.intersection(region);
        let skipped = |axis: usize| {
            (region.first[axis] - self.region.first[axis]).wrapping_mul(self.stride[axis])
        };
        let first = (0..3).fold(self.first, |first, axis| first.wrapping_offset(skipped(axis)));
        Self { first, region, ..self }
    }

    /// The same memory, standing for the cells from `first` along `axis`.
    pub fn moved_to(mut self, axis: usize, first: isize) -> Self {
        self.region.first[axis] = first;
        self
    }

    /// The same cells, in the opposite order along `axis`.
    pub fn mirrored(mut self, axis: usize) -> Self {
        let last = self.region.cells[axis] as isize - 1;
        self.first = self.first.wrapping_offset(last.wrapping_mul(self.stride[axis]));
        self.stride[axis] = self.stride[axis].wrapping_neg();
        self
    }

    /// The first layer along `axis`, repeated `count` times.
    pub fn repeated(mut self, axis: usize, count: usize) -> Self {
        self.region.cells[axis] = if self.region.cells[axis] > 0 { count } else { 0 };
        self.stride[axis] = 0;
        self
    }

    /// Copies the cells that both blocks stand for.
    #[inline]
    pub fn copy_common<V: Real>(self, to: Block<'_, true>) {
        self.part(to.region).copy_to::<V>(to.part(self.region));
    }

    /// Copies to a block of the same size, wherever its region lies.
    #[inline]
    pub fn copy_to<V: Real>(self, to: Block<'_, true>) {
        debug_assert_eq!((self.region.cells, self.variables), (to.region.cells, to.variables));
        // SAFETY: as for `read_only`.
        let from = unsafe {
            Block::new(self.first, self.region, self.stride, self.variables, self.variable_stride)
        };
        if self.region.count() > 0
            && (self.region.cells, self.variables) == (to.region.cells, to.variables)
        {
            // SAFETY: the blocks have the same cells and variables.
            unsafe { copy::<V>(from, to) }
        }
    }

    /// The variables of one cell, or none if the block lacks it.
    #[inline]
    pub fn cell(self, index: [isize; 3], values: &mut [f64; crate::MAX_VARIABLES]) -> &[f64] {
        let cell = self.part(Region { first: index, cells: [1; 3] });
        let values =
            &mut values[..(cell.region.count() * self.variables).min(crate::MAX_VARIABLES)];
        for (variable, value) in values.iter_mut().enumerate() {
            // SAFETY: this is a cell and a variable of the block.
            *value = unsafe { *cell.first.offset(variable as isize * self.variable_stride) };
        }
        values
    }

    #[inline(always)]
    fn row(&self, j: usize, k: usize) -> *mut f64 {
        self.first.wrapping_offset(j as isize * self.stride[1] + k as isize * self.stride[2])
    }

    /// The first layer along z as runs of neighbouring doubles, if it is made of such.
    pub(super) fn runs(&self) -> Option<Runs> {
        let [nx, ny, _] = self.region.cells;
        let (length, fields) =
            if self.stride[0] == 1 { (nx, self.variables) } else { (nx * self.variables, 1) };
        let runs = Runs {
            address: self.first.addr(),
            length,
            counts: [ny, fields],
            strides: [self.stride[1], self.variable_stride],
        };
        (self.region.count() > 0 && (self.stride[0] == 1 || self.is_interleaved())).then_some(runs)
    }

    /// Whether the cells along x lie next to each other, each with its variables together.
    fn is_interleaved(&self) -> bool {
        self.variable_stride == 1 && self.stride[0] == self.variables as isize
    }
}

impl Block<'_, true> {
    /// Changes the sign of one variable in every cell.
    pub fn negate(self, variable: usize) {
        let [nx, ny, nz] = if variable < self.variables { self.region.cells } else { [0; 3] };
        for k in 0..nz {
            for j in 0..ny {
                for i in 0..nx {
                    let offset =
                        variable as isize * self.variable_stride + i as isize * self.stride[0];
                    let value = self.row(j, k).wrapping_offset(offset);
                    // SAFETY: the cell and the variable are the block's.
                    unsafe { *value = -*value };
                }
            }
        }
    }
}

/// Picks a loop whose strides are constants, which the compiler turns into vector moves and
/// shuffles.
///
/// # Safety
/// The blocks have the same cells and variables.
unsafe fn copy<V: Real>(from: Block<'_, false>, to: Block<'_, true>) {
    let long = from.region.cells[0] >= 8;
    let (from_fields, to_fields) = (long && from.stride[0] == 1, long && to.stride[0] == 1);
    // SAFETY: each arm passes the strides that the blocks were just found to have.
    unsafe {
        match from.variables {
            _ if from_fields && to_fields => copy_fields::<V>(from, to),
            3 if from.is_interleaved() && to_fields => transpose::<V, 3, true>(from, to),
            4 if from.is_interleaved() && to_fields => transpose::<V, 4, true>(from, to),
            5 if from.is_interleaved() && to_fields => transpose::<V, 5, true>(from, to),
            3 if from_fields && to.is_interleaved() => transpose::<V, 3, false>(from, to),
            4 if from_fields && to.is_interleaved() => transpose::<V, 4, false>(from, to),
            5 if from_fields && to.is_interleaved() => transpose::<V, 5, false>(from, to),
            _ => copy_strided(from, to),
        }
    }
}

/// Where the vectors that cover a row start. The last steps back, so as not to pass the row's end.
#[inline(always)]
fn vector_starts<V: Real>(cells: usize) -> impl Iterator<Item = usize> {
    (0..cells.div_ceil(V::LANES)).map(move |vector| (vector * V::LANES).min(cells - V::LANES))
}

/// # Safety
/// As for [`copy`]. Both blocks have a stride of 1 along x, and at least a vector of cells.
unsafe fn copy_fields<V: Real>(from: Block<'_, false>, to: Block<'_, true>) {
    let [nx, ny, nz] = from.region.cells;
    pass!(V, {
        for k in 0..nz {
            for variable in 0..from.variables as isize {
                for j in 0..ny {
                    let source = from.row(j, k).wrapping_offset(variable * from.variable_stride);
                    let target = to.row(j, k).wrapping_offset(variable * to.variable_stride);
                    for i in vector_starts::<V>(nx) {
                        // SAFETY: these lanes lie within the row in both blocks.
                        unsafe { V::load(source.add(i)).store(target.add(i)) };
                    }
                }
            }
        }
    })
}

/// # Safety
/// As for [`copy`], with `N` variables. One block is interleaved, `from` if `TO_FIELDS`, and the
/// other has a stride of 1 along x.
unsafe fn transpose<V: Real, const N: usize, const TO_FIELDS: bool>(
    from: Block<'_, false>,
    to: Block<'_, true>,
) {
    let [nx, ny, nz] = from.region.cells;
    let field = if TO_FIELDS { to.variable_stride } else { from.variable_stride };
    pass!(V, {
        for k in 0..nz {
            for j in 0..ny {
                let (source, target) = (from.row(j, k), to.row(j, k));
                for i in 0..nx as isize {
                    for variable in 0..N as isize {
                        let (in_cell, in_field) = (i * N as isize + variable, variable * field + i);
                        let (read, write) =
                            if TO_FIELDS { (in_cell, in_field) } else { (in_field, in_cell) };
                        // SAFETY: this is a cell and a variable of both blocks.
                        unsafe { *target.offset(write) = *source.offset(read) };
                    }
                }
            }
        }
    })
}

/// # Safety
/// As for [`copy`].
#[inline(never)]
unsafe fn copy_strided(from: Block<'_, false>, to: Block<'_, true>) {
    let [nx, ny, nz] = from.region.cells;
    for k in 0..nz {
        for j in 0..ny {
            for i in 0..nx as isize {
                let source = from.row(j, k).wrapping_offset(i * from.stride[0]);
                let target = to.row(j, k).wrapping_offset(i * to.stride[0]);
                for variable in 0..from.variables as isize {
                    // SAFETY: this is a cell and a variable of both blocks.
                    unsafe {
                        *target.offset(variable * to.variable_stride) =
                            *source.offset(variable * from.variable_stride)
                    };
                }
            }
        }
    }
}
