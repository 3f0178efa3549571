//! Boxes of cells in any layout. All traffic with the host's arrays goes through
//! here, and touches exactly the cells named.

mod copy;
mod scattered;
mod transform;

use core::array::from_fn;
use core::marker::PhantomData;

pub(super) use transform::{Kernel, Lanes};

use super::optional::Optional;
use super::primitives::Primitives;
use super::real::Element;
use super::{HostGas, RealKind, Region, View};
use crate::config::MAX_VARIABLES;
use crate::error::{ErrorKind, Result};
use crate::physics::Fault;
use crate::scratch::Runs;
use crate::simd::Real;

/// The memory that holds a [`Region`] of cells.
#[derive(Clone, Copy)]
pub(crate) struct Strided<'a, const WRITABLE: bool> {
    /// The first variable of the region's first cell.
    first: *mut u8,
    kind: RealKind,
    region: Region,
    /// In bytes, as is `variable_stride`.
    stride: [isize; 3],
    variables: usize,
    variable_stride: isize,
    /// If it is set, `first` means nothing, and `stride` holds steps in the array's indices.
    scatter: Optional<Scatter<'a>>,
    /// If it is set, whatever is read from the box is made into conserved variables.
    primitives: Optional<Primitives<'a>>,
    memory: PhantomData<&'a [u8]>,
}

/// An array whose variables each have a place of their own.
#[derive(Clone, Copy)]
struct Scatter<'a> {
    array: &'a View<'a>,
    /// The array's index of the box's first cell.
    corner: [isize; 3],
}

impl<'a> Strided<'a, false> {
    /// A buffer that holds a region as `[variable][cell]`.
    pub fn fields<T: Element>(buffer: &'a [T], mut region: Region, variables: usize) -> Self {
        let (stride, count) = (region.packed_stride(1), region.count());
        if count * variables > buffer.len() {
            debug_assert!(false, "the buffer is too short");
            region.cells = [0; 3];
        }
        let first = buffer.as_ptr().cast_mut().cast();
        // SAFETY: the strides pack the region, and the buffer is long enough for it.
        unsafe { Self::new(first, T::KIND, region, stride, variables, count as isize) }
    }

    /// One cell's values, standing for every cell of a region.
    pub fn repeat(cell: &'a [f64], region: Region) -> Self {
        let first = cell.as_ptr().cast_mut().cast();
        // SAFETY: with strides of zero, every cell is the slice.
        unsafe { Self::new(first, RealKind::Double, region, [0; 3], cell.len(), 1) }
    }
}

impl<'a> Strided<'a, true> {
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
        let first = buffer.as_mut_ptr().cast();
        // SAFETY: the strides pack the region, and the buffer is long enough for it.
        unsafe { Self::new(first, RealKind::Double, region, stride, variables, 1) }
    }
}

impl<'a, const WRITABLE: bool> Strided<'a, WRITABLE> {
    /// The strides count values of the given kind.
    ///
    /// # Safety
    /// For its lifetime every value that the strides describe is aligned and readable, and writable
    /// if `WRITABLE`.
    #[inline]
    pub(super) unsafe fn new(
        first: *mut u8,
        kind: RealKind,
        region: Region,
        stride: [isize; 3],
        variables: usize,
        variable_stride: isize,
    ) -> Self {
        // The stride of a subscript that takes one value may be anything.
        let bytes = |stride: isize| stride.wrapping_mul(kind.size());
        let (stride, variable_stride) = (stride.map(bytes), bytes(variable_stride));
        let (scatter, primitives, memory) = (Optional::NONE, Optional::NONE, PhantomData);
        Self {
            first,
            kind,
            region,
            stride,
            variables,
            variable_stride,
            scatter,
            primitives,
            memory,
        }
    }

    /// # Safety
    /// The array has these cells, and is writable if `WRITABLE`.
    pub(super) unsafe fn scattered(array: &'a View<'a>, region: Region) -> Self {
        Self {
            first: core::ptr::null_mut(),
            kind: array.real_kind(),
            region,
            stride: [1; 3],
            variables: array.shape().variables,
            variable_stride: 0,
            scatter: Optional::new(Some(Scatter { array, corner: region.first })),
            primitives: Optional::NONE,
            memory: PhantomData,
        }
    }

    pub(super) fn holding(self, primitives: Option<Primitives<'a>>) -> Self {
        Self { primitives: Optional::new(primitives), ..self }
    }

    /// The same box, whose primitive variables may be those of the host's gas.
    pub fn asking(self, host: &'a HostGas<'a>) -> Self {
        self.holding(self.primitives.get().map(|&own| Primitives { host: Some(host), ..own }))
    }

    /// The same box, whose values are copied as they are.
    pub fn raw(self) -> Self {
        self.holding(None)
    }

    /// The same box, as a raw copy of cells of `array`.
    pub fn holding_as<const ITS: bool>(self, array: Strided<'a, ITS>) -> Self {
        Self { primitives: array.primitives, ..self }
    }

    /// Whether the workspace's copy of a cell would not give back its bits.
    pub fn is_changed_by_loading<V: Real>(&self) -> bool {
        self.is_primitive() || V::PRECISION.is_single() && !self.kind.is_float()
    }

    /// Whether a cell from the workspace would not come back with its bits.
    pub fn is_changed_by_storing<V: Real>(&self) -> bool {
        self.is_primitive() || self.kind.is_float() && !V::PRECISION.is_single()
    }

    fn is_primitive(&self) -> bool {
        self.primitives.get().is_some()
    }

    pub fn kind(&self) -> RealKind {
        self.kind
    }

    #[inline]
    pub fn read_only(self) -> Strided<'a, false> {
        let Self {
            first,
            kind,
            region,
            stride,
            variables,
            variable_stride,
            scatter,
            primitives,
            memory,
        } = self;
        Strided {
            first,
            kind,
            region,
            stride,
            variables,
            variable_stride,
            scatter,
            primitives,
            memory,
        }
    }

    /// One of the box's variables, raw.
    #[inline]
    pub fn field(&self, variable: usize) -> Self {
        let (first, stride) = match self.scatter.get() {
            Some(&Scatter { array, corner }) => {
                let place = array.place(variable);
                (
                    place.at(corner),
                    from_fn(|axis| place.stride[axis].wrapping_mul(self.stride[axis])),
                )
            }
            None => {
                (self.first.wrapping_offset(variable as isize * self.variable_stride), self.stride)
            }
        };
        Self { first, stride, variables: 1, scatter: Optional::NONE, ..self.raw() }
    }

    /// Moves its first cell by some of its own cells along each axis.
    #[inline]
    fn skip(mut self, cells: [isize; 3]) -> Self {
        let steps: [isize; 3] = from_fn(|axis| cells[axis].wrapping_mul(self.stride[axis]));
        self.first = steps.into_iter().fold(self.first, <*mut u8>::wrapping_offset);
        if let Some(&Scatter { array, corner }) = self.scatter.get() {
            let corner = from_fn(|axis| corner[axis] + steps[axis]);
            self.scatter = Optional::new(Some(Scatter { array, corner }));
        }
        self
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn region(&self) -> Region {
        self.region
    }

    /// The cells that also lie in `region`.
    #[inline]
    pub fn part(self, region: Region) -> Self {
        let region = self.region.intersection(region);
        Self { region, ..self.skip(from_fn(|axis| region.first[axis] - self.region.first[axis])) }
    }

    /// The same memory, standing for the cells from `first` along `axis`.
    pub fn moved_to(self, axis: usize, first: isize) -> Self {
        Self { region: self.region.with(axis, first, self.region.cells[axis]), ..self }
    }

    /// The same cells, in the opposite order along `axis`.
    pub fn mirrored(mut self, axis: usize) -> Self {
        let last = self.region.cells[axis] as isize - 1;
        self = self.skip(from_fn(|n| if n == axis { last } else { 0 }));
        self.stride[axis] = self.stride[axis].wrapping_neg();
        self
    }

    /// The first layer along `axis`, repeated `count` times.
    pub fn repeated(mut self, axis: usize, count: usize) -> Self {
        self.region.cells[axis] = if self.region.cells[axis] > 0 { count } else { 0 };
        self.stride[axis] = 0;
        self
    }

    /// Copies the cells that both boxes stand for.
    #[inline]
    pub fn copy_common<V: Real>(self, to: Strided<'_, true>) {
        self.part(to.region).copy_to::<V>(to.part(self.region));
    }

    /// The same, times a `factor`, in doubles. Only a kernel in single precision needs one other than 1.
    #[inline]
    pub fn scale_common<V: Real>(self, to: Strided<'_, true>, factor: f64) {
        self.part(to.region).scale_to::<V>(to.part(self.region), factor);
    }

    /// Copies to a box of the same size, wherever its region lies and whatever its kind of real.
    #[inline]
    pub fn copy_to<V: Real>(self, to: Strided<'_, true>) {
        self.scale_to::<V>(to, 1.0);
    }

    #[inline]
    fn scale_to<V: Real>(self, to: Strided<'_, true>, factor: f64) {
        debug_assert_eq!((self.region.cells, self.variables), (to.region.cells, to.variables));
        debug_assert!(!to.is_primitive(), "that takes `deliver`");
        if self.region.count() > 0
            && (self.region.cells, self.variables) == (to.region.cells, to.variables)
        {
            if self.scatter.get().or(to.scatter.get()).is_some() {
                // SAFETY: the boxes have the same cells and variables.
                unsafe { scattered::copy::<V>(self.read_only(), to, factor) }
            } else {
                // SAFETY: the boxes have the same cells and variables, and neither is scattered.
                unsafe { copy::copy::<V>(self.read_only(), to, factor) }
            }
            if let Some(primitives) = self.primitives.get() {
                primitives.to_conserved::<V>(to);
            }
        }
    }

    /// The variables of one cell, or none if the box lacks it.
    #[inline]
    pub fn cell(self, index: [isize; 3], values: &mut [f64; MAX_VARIABLES]) -> &[f64] {
        let cell = self.part(Region { first: index, cells: [1; 3] });
        let values = &mut values[..(cell.region.count() * self.variables).min(MAX_VARIABLES)];
        if self.is_primitive() || self.scatter.get().is_some() {
            cell.copy_common::<f64>(Strided::packed(values, cell.region, self.variables, 0));
            return values;
        }
        for (variable, value) in values.iter_mut().enumerate() {
            // SAFETY: this is a cell and a variable of the box.
            *value = unsafe {
                self.kind.load(cell.first.offset(variable as isize * self.variable_stride))
            };
        }
        values
    }

    /// Looks at one cell after another, and reports the first fault as one in the array `name`.
    pub fn check_each(
        self,
        dims: usize,
        kind: ErrorKind,
        name: &'static str,
        fault: &dyn Fn(&[f64]) -> Option<Fault>,
    ) -> Result<()> {
        let mut values = [0.0; MAX_VARIABLES];
        self.region.indices().try_for_each(|index| match fault(self.cell(index, &mut values)) {
            Some(fault) => Err(fault.error(kind, name).at(index, dims)),
            None => Ok(()),
        })
    }

    #[inline(always)]
    fn row(&self, j: usize, k: usize) -> *mut u8 {
        self.first.wrapping_offset(j as isize * self.stride[1] + k as isize * self.stride[2])
    }

    /// The first layer along z as runs of neighbouring values, if it is made of such.
    pub fn runs(&self) -> Option<Runs> {
        if self.scatter.get().is_some() {
            return self.scattered_runs();
        }
        let [nx, ny, _] = self.region.cells;
        let bytes = (nx as isize).wrapping_mul(self.stride[0]);
        let (bytes, ny) = if self.stride[1] == bytes {
            (bytes.wrapping_mul(ny as isize), 1)
        } else {
            (bytes, ny)
        };
        let runs = Runs {
            address: self.first.addr(),
            length: (bytes as usize).div_ceil(size_of::<f64>()),
            counts: [ny, if self.is_fields() { self.variables } else { 1 }],
            strides: [self.stride[1], self.variable_stride],
            ..Runs::default()
        };
        (self.region.count() > 0 && (self.is_fields() || self.is_interleaved())).then_some(runs)
    }

    /// Whether each variable's values along x lie next to each other.
    fn is_fields(&self) -> bool {
        self.stride[0] == self.kind.size()
    }

    /// The same, and there is a vector of them.
    fn is_long_fields<V: Real>(&self) -> bool {
        self.is_fields() && self.region.cells[0] >= V::LANES
    }

    /// Whether the cells along x lie next to each other, each with its variables together.
    fn is_interleaved(&self) -> bool {
        let size = self.kind.size();
        self.variable_stride == size && self.stride[0] == self.variables as isize * size
    }
}

impl Strided<'_, true> {
    /// Gives the host's array those of these cells that it has, in its own variables. This box is
    /// scratch: it may be left in those variables too.
    #[inline]
    pub fn deliver<V: Real>(self, to: Strided<'_, true>) {
        if let Some(primitives) = to.primitives.get() {
            primitives.to_primitive::<V>(self);
        }
        self.copy_common::<V>(to.raw());
    }

    /// Lets `change` rewrite the variables of one cell after another.
    pub fn change_each(self, change: &mut dyn FnMut([isize; 3], &mut [f64])) {
        let mut values = [0.0; MAX_VARIABLES];
        for index in self.region.indices() {
            let count = self.cell(index, &mut values).len();
            change(index, &mut values[..count]);
            let cell = Region { first: index, cells: [1; 3] };
            Strided::repeat(&values[..count], cell).copy_to::<f64>(self.part(cell));
        }
    }

    /// Changes the sign of one variable in every cell.
    pub fn negate(self, variable: usize) {
        let [nx, ny, nz] = if variable < self.variables { self.region.cells } else { [0; 3] };
        let field = self.field(variable.min(self.variables.saturating_sub(1)));
        for k in 0..nz {
            for j in 0..ny {
                for i in 0..nx {
                    let value = field.row(j, k).wrapping_offset(i as isize * field.stride[0]);
                    // SAFETY: the cell and the variable are the box's.
                    unsafe { self.kind.store(-self.kind.load::<f64>(value), value) };
                }
            }
        }
    }
}
