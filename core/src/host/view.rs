//! A host's array, as it lies in memory.
//!
//! A view holds a pointer and never a slice, because other threads may be writing the cells that
//! lie between its own.

use core::marker::PhantomData;
use core::ops::{Deref, Range};

use super::shape::Shape;
use super::{RealKind, Region, Strided};
use crate::error::{Error, ErrorKind, Quantity, Result, require};

/// An array to read.
#[derive(Debug)]
pub struct View<'a> {
    /// Valid at every position that `shape` describes.
    data: *mut f64,
    shape: Shape,
    buffer: PhantomData<&'a [f64]>,
}

/// An array to read and write. It is accepted wherever a [`View`] is.
///
/// ```
/// use aweno_core::{Config, Layout, Shape, ViewMut};
///
/// let shape = Shape::new(&Config::new([4], [0.25]), Layout::VariableFirst, 0)?;
/// let mut data = [0.0; 12];
/// let mut u = ViewMut::new(&mut data, shape)?;
/// u.fill(|[i, _, _], cell| cell.copy_from_slice(&[1.0 + i as f64, 0.0, 2.5]));
/// assert_eq!(u.get(0, [3, 0, 0]), Some(4.0));
/// # Ok::<(), aweno_core::Error>(())
/// ```
#[derive(Debug)]
pub struct ViewMut<'a> {
    view: View<'a>,
    buffer: PhantomData<&'a mut [f64]>,
}

// SAFETY: a view stands for a borrow of doubles, and only `&mut ViewMut` writes through it.
unsafe impl Send for View<'_> {}
// SAFETY: as for `Send`.
unsafe impl Sync for View<'_> {}

impl<'a> View<'a> {
    /// Views `data` in the given shape, which must fit in it.
    pub fn new(data: &'a [f64], shape: Shape) -> Result<Self> {
        // SAFETY: the slice is readable, and unchanged for as long as it is borrowed.
        unsafe { Self::from_raw_parts(data.as_ptr(), data.len(), shape) }
    }

    /// Views a buffer of `length` doubles that Rust does not own.
    ///
    /// # Safety
    ///
    /// `data` is aligned, and for `'a` the values that `shape` describes within `length` are
    /// readable. No other thread writes one while a call reads it.
    pub unsafe fn from_raw_parts(data: *const f64, length: usize, shape: Shape) -> Result<Self> {
        shape.check(length)?;
        Ok(Self { data: data.cast_mut(), shape, buffer: PhantomData })
    }

    /// Where the values lie.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// One value, or `None` if the array has no such cell or variable.
    pub fn get(&self, variable: usize, cell: [isize; 3]) -> Option<f64> {
        let index = self.shape.index(variable, cell)?;
        // SAFETY: the shape describes this position.
        Some(unsafe { self.data.add(index).read() })
    }

    /// A box of cells, which may reach into the ghost cells.
    pub(crate) fn strided(&self, region: Region) -> Strided<'_, false> {
        self.strided_as(region)
    }

    /// Every cell and ghost cell. Nothing is read until a part of it is copied.
    pub(crate) fn strided_with_ghosts(&self) -> Strided<'_, false> {
        let ghosts = self.shape.ghosts.iter().enumerate();
        self.strided(ghosts.fold(Region::whole(self.shape.cells), |all, (axis, &[low, high])| {
            all.grown(axis, low, high)
        }))
    }

    fn strided_as<const WRITABLE: bool>(&self, region: Region) -> Strided<'_, WRITABLE> {
        let shape = &self.shape;
        let inside = shape.contains(region.first, region.cells);
        debug_assert!(inside);
        let first =
            self.data.wrapping_add(shape.origin).wrapping_offset(shape.offset(0, region.first));
        let cells = if inside { region.cells } else { [0; 3] };
        // SAFETY: the shape describes all these cells. Only `ViewMut` asks for a writable box.
        unsafe {
            Strided::new(
                first.cast(),
                RealKind::Double,
                Region { cells, ..region },
                shape.stride,
                shape.variables,
                shape.variable_stride,
            )
        }
    }

    /// Checks that the array has these cells and variables.
    pub(crate) fn check_fits(
        &self,
        name: &'static str,
        cells: [usize; 3],
        variables: usize,
    ) -> Result<()> {
        let check = |quantity, found: usize, wanted| {
            let error = Error::new(ErrorKind::BadArray, name, found, "for this call it must be");
            require(found == wanted, error.quantity(quantity).bound(wanted))
        };
        check(Quantity::Variables, self.shape.variables, variables)?;
        (0..3).try_for_each(|axis| {
            check(Quantity::Cells(axis as u8), self.shape.cells[axis], cells[axis])
        })
    }

    pub(crate) fn check_ghosts(&self, axis: usize, side: usize, needed: usize) -> Result<()> {
        let found = self.shape.ghosts[axis][side];
        let why = "the stencil reads the host's ghost cells there, so it must be at least";
        let error = Error::new(ErrorKind::BadArray, "u.ghosts", found, why);
        require(found >= needed, error.index(axis).index(side).bound(needed))
    }

    /// Checks that no value of this output, called `name`, is also one of `other`.
    pub(crate) fn check_apart(&self, name: &'static str, other: &View<'_>) -> Result<()> {
        let distance = (other.address(other.shape.origin as i128)
            - self.address(self.shape.origin as i128))
            / 8;
        let shared = self.spans(other.addresses()) && self.shape.meets(&other.shape, distance);
        let why = "it shares memory with another array of the call";
        require(!shared, Error::new(ErrorKind::Overlap, name, "overlapping", why))
    }

    /// Checks that the array lies outside the solver's workspace.
    pub(crate) fn check_outside(&self, name: &'static str, workspace: &Range<usize>) -> Result<()> {
        let error = Error::new(
            ErrorKind::Overlap,
            name,
            "overlapping",
            "it shares memory with the workspace",
        );
        require(!self.spans(workspace.start as i128..workspace.end as i128), error)
    }

    /// Whether both views show the same values in the same order.
    pub(crate) fn is(&self, other: &View<'_>) -> bool {
        self.data == other.data && self.shape == other.shape
    }

    /// Where its buffer starts. The blocks of one array have the same buffer.
    pub(crate) fn buffer_address(&self) -> usize {
        self.data.addr()
    }

    fn address(&self, position: i128) -> i128 {
        self.data.addr() as i128 + 8 * position
    }

    fn addresses(&self) -> Range<i128> {
        let (low, high) = self.shape.span();
        self.address(low)..self.address(high + 1)
    }

    fn spans(&self, addresses: Range<i128>) -> bool {
        let own = self.addresses();
        own.start < addresses.end && addresses.start < own.end
    }
}

impl<'a> ViewMut<'a> {
    /// Views `data` in the given shape, which must fit in it.
    pub fn new(data: &'a mut [f64], shape: Shape) -> Result<Self> {
        // SAFETY: the slice is ours alone for as long as it is borrowed.
        unsafe { Self::from_raw_parts(data.as_mut_ptr(), data.len(), shape) }
    }

    /// Views a buffer of `length` doubles that Rust does not own, or that several threads share
    /// as [blocks](Shape::block). A solver writes only a view's own cells, never its ghosts.
    ///
    /// # Safety
    ///
    /// As for [`View::from_raw_parts`]. The values are also writable, and no other thread reads
    /// or writes one while a call writes it.
    pub unsafe fn from_raw_parts(data: *mut f64, length: usize, shape: Shape) -> Result<Self> {
        // SAFETY: the caller promises more than this needs.
        let view = unsafe { View::from_raw_parts(data, length, shape) }?;
        Ok(Self { view, buffer: PhantomData })
    }

    /// One value to change, or `None` if the array has no such cell or variable.
    pub fn get_mut(&mut self, variable: usize, cell: [isize; 3]) -> Option<&mut f64> {
        let index = self.shape.index(variable, cell)?;
        // SAFETY: the shape describes this position, and `self` stays borrowed with it.
        Some(unsafe { &mut *self.data.add(index) })
    }

    /// Sets every cell, but no ghost cell, to what `value` writes for its index over zeros.
    pub fn fill(&mut self, mut value: impl FnMut([usize; 3], &mut [f64])) {
        let mut values = [0.0; crate::MAX_VARIABLES];
        let values = &mut values[..self.shape.variables];
        for cell in Region::whole(self.shape.cells).split([1; 3]) {
            values.fill(0.0);
            value(cell.first.map(|index| index as usize), values);
            Strided::repeat(values, cell).copy_to::<f64>(self.strided_mut(cell));
        }
    }

    pub(crate) fn reborrow(&mut self) -> ViewMut<'_> {
        ViewMut { view: View { ..self.view }, buffer: PhantomData }
    }

    pub(crate) fn strided_mut(&mut self, region: Region) -> Strided<'_, true> {
        self.view.strided_as(region)
    }
}

impl<'a> Deref for ViewMut<'a> {
    type Target = View<'a>;

    fn deref(&self) -> &View<'a> {
        &self.view
    }
}
