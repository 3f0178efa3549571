//! A host's array, as it lies in memory.
//!
//! A view holds a pointer and never a slice, because other threads may be writing the cells that
//! lie between its own.

use core::marker::PhantomData;
use core::ops::Deref;

use super::optional::{Optional, check_built};
use super::places::{Place, Places};
use super::primitives::Primitives;
use super::shape::Shape;
use super::{RealKind, Region, Strided};
use crate::choice::Choice;
use crate::config::Config;
use crate::error::{Error, ErrorKind, Quantity, Result, require};
use crate::physics::{Contents, Gas};

/// An array to read.
#[derive(Debug)]
pub struct View<'a> {
    /// Valid at every position that `shape` describes, unless the array is joined.
    data: *mut u8,
    kind: RealKind,
    contents: Contents,
    shape: Shape,
    /// Where the variables of a joined array lie. Each is valid for the cells and ghosts of `shape`.
    places: Optional<&'a Places>,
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

// SAFETY: a view stands for a borrow of numbers, and only `&mut ViewMut` writes through it.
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
        // SAFETY: the contracts are the same.
        unsafe { Self::of_kind(data.cast(), RealKind::Double, length, shape) }
    }

    /// Views an array of floats, as [`new`](Self::new) does one of doubles.
    pub fn of_floats(data: &'a [f32], shape: Shape) -> Result<Self> {
        // SAFETY: as for `new`.
        unsafe { Self::from_raw_floats(data.as_ptr(), data.len(), shape) }
    }

    /// Views a buffer of `length` floats that Rust does not own.
    ///
    /// # Safety
    ///
    /// As for [`from_raw_parts`](Self::from_raw_parts).
    pub unsafe fn from_raw_floats(data: *const f32, length: usize, shape: Shape) -> Result<Self> {
        check_built("array", RealKind::Float.name())?;
        // SAFETY: the contracts are the same.
        unsafe { Self::of_kind(data.cast(), RealKind::Float, length, shape) }
    }

    /// # Safety
    /// As for [`from_raw_parts`](Self::from_raw_parts), with values of this kind.
    unsafe fn of_kind(
        data: *const u8,
        kind: RealKind,
        length: usize,
        shape: Shape,
    ) -> Result<Self> {
        shape.check(length)?;
        let (data, contents) = (data.cast_mut(), Contents::Conserved);
        Ok(Self { data, kind, contents, shape, places: Optional::NONE, buffer: PhantomData })
    }

    /// Views several arrays as one, whose variables are those of each part in turn. See
    /// [`ViewMut::join`] for an example.
    ///
    /// The parts have the same cells, kind of real and contents, and share no value. Each has its
    /// own strides and ghost cells, and the result has the ghost cells that all have.
    pub fn join(places: &'a mut Places, parts: impl IntoIterator<Item = Self>) -> Result<Self> {
        places.join(&mut parts.into_iter())
    }

    /// Views a joined array again, or a block of it, with the cells and ghosts of `shape`.
    ///
    /// # Safety
    ///
    /// `places` is as a join of this kind of real left it, and its parts are still as
    /// [`from_raw_parts`](Self::from_raw_parts) asks.
    #[doc(hidden)]
    pub unsafe fn of_places(places: &'a Places, kind: RealKind, shape: &Shape) -> Result<Self> {
        let (data, shape, contents) = (places.buffer(), places.shape(shape)?, Contents::Conserved);
        Ok(Self {
            data,
            kind,
            contents,
            shape,
            places: Optional::new(Some(places)),
            buffer: PhantomData,
        })
    }

    /// The same array, which holds these variables. A new view holds conserved ones.
    #[must_use]
    pub fn holding(self, contents: Contents) -> Self {
        Self { contents, ..self }
    }

    /// Where the values lie. Of a joined array, only the cells, ghosts and variables mean anything.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// Whether it holds doubles or floats.
    pub fn real_kind(&self) -> RealKind {
        self.kind
    }

    /// Which variables it holds.
    pub fn contents(&self) -> Contents {
        self.contents
    }

    /// One value as the array holds it, or `None` if the array has no such cell or variable.
    pub fn get(&self, variable: usize, cell: [isize; 3]) -> Option<f64> {
        // SAFETY: this is a value of the array.
        self.address(variable, cell).map(|address| unsafe { self.kind.load(address) })
    }

    fn address(&self, variable: usize, cell: [isize; 3]) -> Option<*mut u8> {
        self.shape.index(variable, cell).map(|_| self.place(variable).at(cell))
    }

    /// Where one of its variables lies.
    #[inline]
    pub(super) fn place(&self, variable: usize) -> Place {
        let Self { data, kind, shape, .. } = self;
        if let Some(places) = self.places.get() {
            return places.of(variable, shape);
        }
        let bytes = |values: isize| values.wrapping_mul(kind.size());
        let position = shape.origin.wrapping_add_signed(shape.offset(variable, [0; 3]));
        Place {
            origin: data.wrapping_offset(bytes(position as isize)),
            stride: shape.stride.map(bytes),
        }
    }

    /// Whether no one stride leads from each variable to the next.
    pub(super) fn is_scattered(&self) -> bool {
        self.places.get().is_some() || self.shape.is_selected()
    }

    /// A box of values as the array holds them, which may reach into the ghost cells. States are
    /// read through [`state`](Self::state).
    pub(crate) fn strided(&self, region: Region) -> Strided<'_, false> {
        debug_assert_eq!(self.contents, Contents::Conserved);
        self.strided_as(region)
    }

    /// A box of states, which gives conserved variables whatever the array holds.
    pub(crate) fn state<'s>(
        &'s self,
        region: Region,
        gas: &'s Gas,
        momenta: usize,
    ) -> Strided<'s, false> {
        self.strided_as(region).holding(self.primitives(gas, momenta))
    }

    fn primitives<'s>(&self, gas: &'s Gas, momenta: usize) -> Option<Primitives<'s>> {
        let (contents, momenta) = (self.contents, momenta as u8);
        (contents != Contents::Conserved).then_some(Primitives {
            gas,
            host: None,
            contents,
            momenta,
        })
    }

    /// Every cell and ghost cell. Nothing is read until a part of its box is copied.
    pub(crate) fn with_ghosts(&self) -> Region {
        let ghosts = self.shape.ghosts.iter().enumerate();
        ghosts.fold(Region::whole(self.shape.cells), |all, (axis, &[low, high])| {
            all.grown(axis, low, high)
        })
    }

    fn strided_as<const WRITABLE: bool>(&self, region: Region) -> Strided<'_, WRITABLE> {
        let Shape { stride, variables, variable_stride, .. } = self.shape;
        let inside = self.shape.contains(region.first, region.cells);
        debug_assert!(inside);
        let region = Region { cells: if inside { region.cells } else { [0; 3] }, ..region };
        // SAFETY: the shape describes all these cells. Only `ViewMut` asks for a writable box.
        unsafe {
            if self.is_scattered() {
                return Strided::scattered(self, region);
            }
            Strided::new(
                self.place(0).at(region.first),
                self.kind,
                region,
                stride,
                variables,
                variable_stride,
            )
        }
    }

    /// Checks that the array has these cells and variables, which are not primitive ones.
    pub(crate) fn check_fits(
        &self,
        name: &'static str,
        cells: [usize; 3],
        variables: usize,
    ) -> Result<()> {
        self.check_size(name, cells, variables)?;
        let why = "in this call, that array cannot hold primitive variables";
        let error = Error::new(ErrorKind::BadArray, "contents", self.contents.name(), why);
        require(self.contents == Contents::Conserved, error.member_of(name))
    }

    /// Checks that the array has these cells, and holds states of the configuration's gas.
    pub(crate) fn check_holds_states(
        &self,
        name: &'static str,
        cells: [usize; 3],
        config: &Config,
    ) -> Result<()> {
        self.check_size(name, cells, config.variables())?;
        if self.contents == Contents::Conserved {
            return Ok(());
        }
        check_built("contents", self.contents.name()).map_err(|error| error.member_of(name))?;
        config.check_contents(self.contents)
    }

    fn check_size(&self, name: &'static str, cells: [usize; 3], variables: usize) -> Result<()> {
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

    /// Where its buffer starts, or that of its first part. The blocks of one array have the same.
    pub(crate) fn buffer_address(&self) -> usize {
        self.data.addr()
    }

    pub(super) fn buffer(&self) -> *mut u8 {
        self.data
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
        unsafe { View::from_raw_parts(data, length, shape).map(|view| Self::of_view(view)) }
    }

    /// Views an array of floats, as [`new`](Self::new) does one of doubles. Results are rounded to
    /// the nearest float.
    pub fn of_floats(data: &'a mut [f32], shape: Shape) -> Result<Self> {
        // SAFETY: as for `new`.
        unsafe { Self::from_raw_floats(data.as_mut_ptr(), data.len(), shape) }
    }

    /// Views a buffer of `length` floats that Rust does not own, or that several threads share.
    ///
    /// # Safety
    ///
    /// As for [`from_raw_parts`](Self::from_raw_parts).
    pub unsafe fn from_raw_floats(data: *mut f32, length: usize, shape: Shape) -> Result<Self> {
        // SAFETY: the caller promises more than this needs.
        unsafe { View::from_raw_floats(data, length, shape).map(|view| Self::of_view(view)) }
    }

    /// # Safety
    ///
    /// The view's values are as [`from_raw_parts`](Self::from_raw_parts) asks.
    #[doc(hidden)]
    pub unsafe fn of_view(view: View<'a>) -> Self {
        Self { view, buffer: PhantomData }
    }

    /// Views several arrays as one, as [`View::join`] does.
    ///
    /// ```
    /// use aweno_core::{Config, Contents, Layout::VariableLast, Places, Shape, Solver, ViewMut};
    ///
    /// let config = Config::new([100], [0.01]);
    /// let (mut density, mut velocity, mut pressure) = ([1.0; 100], [0.0; 100], [1.0; 100]);
    /// pressure[50..].fill(0.1);
    ///
    /// let field = Shape::new(&config, VariableLast, 0)?.repacked(VariableLast, 1)?;
    /// let parts = [
    ///     ViewMut::new(&mut density, field)?,
    ///     ViewMut::new(&mut velocity, field)?,
    ///     ViewMut::new(&mut pressure, field)?,
    /// ];
    /// let mut places = Places::default();
    /// let mut u = ViewMut::join(&mut places, parts)?.holding(Contents::Pressure);
    ///
    /// let mut workspace = vec![0; config.workspace_size()?];
    /// Solver::new(&config, &mut workspace)?.advance(&mut u, &mut 0.0, 0.1)?;
    /// assert!(velocity[50] > 0.4);
    /// # Ok::<(), aweno_core::Error>(())
    /// ```
    pub fn join(places: &'a mut Places, parts: impl IntoIterator<Item = Self>) -> Result<Self> {
        let view = View::join(places, parts.into_iter().map(|part| part.view))?;
        // SAFETY: each of its values is that of a writable part, which it has taken over.
        Ok(unsafe { Self::of_view(view) })
    }

    /// The same array, which holds these variables. A new view holds conserved ones.
    #[must_use]
    pub fn holding(self, contents: Contents) -> Self {
        Self { view: self.view.holding(contents), ..self }
    }

    /// One value to change, or `None` if the array has no such cell or variable, or holds floats.
    pub fn get_mut(&mut self, variable: usize, cell: [isize; 3]) -> Option<&mut f64> {
        let address = self.address(variable, cell).filter(|_| self.kind == RealKind::Double)?;
        // SAFETY: this is a double of the array, and `self` stays borrowed with it.
        Some(unsafe { &mut *address.cast() })
    }

    /// Changes one value as the array holds it, in either kind of real. Returns `None` if the array
    /// has no such cell or variable.
    pub fn set(&mut self, variable: usize, cell: [isize; 3], value: f64) -> Option<()> {
        // SAFETY: this is a value of the array.
        self.address(variable, cell).map(|address| unsafe { self.kind.store(value, address) })
    }

    /// Sets every cell, but no ghost cell, to what `value` writes for its index over zeros. The
    /// values are those that the array holds.
    pub fn fill(&mut self, mut value: impl FnMut([usize; 3], &mut [f64])) {
        let mut values = [0.0; crate::MAX_VARIABLES];
        let values = &mut values[..self.shape.variables];
        for cell in Region::whole(self.shape.cells).split([1; 3]) {
            values.fill(0.0);
            value(cell.first.map(|index| index as usize), values);
            Strided::repeat(values, cell).copy_to::<f64>(self.view.strided_as(cell));
        }
    }

    pub(crate) fn reborrow(&mut self) -> ViewMut<'_> {
        ViewMut { view: View { ..self.view }, buffer: PhantomData }
    }

    pub(crate) fn strided_mut(&mut self, region: Region) -> Strided<'_, true> {
        debug_assert_eq!(self.contents, Contents::Conserved);
        self.view.strided_as(region)
    }

    /// A box of states, to read as conserved variables and to [deliver](Strided::deliver) them to.
    pub(crate) fn state_mut<'s>(
        &'s mut self,
        region: Region,
        gas: &'s Gas,
        momenta: usize,
    ) -> Strided<'s, true> {
        self.view.strided_as(region).holding(self.primitives(gas, momenta))
    }
}

impl<'a> Deref for ViewMut<'a> {
    type Target = View<'a>;

    fn deref(&self) -> &View<'a> {
        &self.view
    }
}
