//! Arrays that are joined from several, each with bounds and strides of its own.

use core::array::from_fn;

use super::optional::{HAS_FORMS, check_built};
use super::shape::check_count;
use super::{Layout, Shape, View};
use crate::choice::Choice;
use crate::config::MAX_VARIABLES;
use crate::error::{Error, ErrorKind, Quantity, Result, require};

/// Where one variable lies.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(super) struct Place {
    /// Its value in cell (0, 0, 0).
    pub origin: *mut u8,
    /// In bytes.
    pub stride: [isize; 3],
}

impl Place {
    #[inline]
    pub fn at(&self, cell: [isize; 3]) -> *mut u8 {
        let step = |axis: usize| cell[axis].wrapping_mul(self.stride[axis]);
        (0..3).fold(self.origin, |address, axis| address.wrapping_offset(step(axis)))
    }
}

/// Room for where each variable of a [joined](View::join) array lies.
// It has no padding and any bits are valid, so that the C layer can keep it in the host's memory.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Places {
    /// The first part's buffer.
    buffer: *mut u8,
    variables: usize,
    /// The cells along each axis, ghosts included. Here the lowest ghost is cell (0, 0, 0), so every
    /// block of the array has the same places.
    extent: [usize; 3],
    each: [Place; if HAS_FORMS { MAX_VARIABLES } else { 0 }],
}

// SAFETY: only a view, which borrows the values, follows the addresses.
unsafe impl Send for Places {}
// SAFETY: as for `Send`.
unsafe impl Sync for Places {}

impl Default for Places {
    fn default() -> Self {
        let nowhere = Place { origin: core::ptr::null_mut(), stride: [0; 3] };
        Self { buffer: nowhere.origin, variables: 0, extent: [0; 3], each: [nowhere; _] }
    }
}

impl Places {
    /// Takes the places of the parts' variables. The result may do what every part may.
    pub(super) fn join<'a>(
        &'a mut self,
        parts: &mut dyn Iterator<Item = View<'a>>,
    ) -> Result<View<'a>> {
        check_built("parts", "separate")?;
        let Some(first) = parts.next() else {
            return Err(Error::new(
                ErrorKind::BadArray,
                "parts",
                "none",
                "there must be at least one",
            ));
        };
        let (kind, contents, mut shape) = (first.real_kind(), first.contents(), *first.shape());
        (self.buffer, shape.variables) = (first.buffer(), 0);
        for (index, part) in [first].into_iter().chain(parts).enumerate() {
            let why = "as in the first part, it must be";
            for axis in 0..3 {
                let (found, wanted) = (part.shape().cells[axis], shape.cells[axis]);
                let error = Error::new(ErrorKind::BadArray, "parts", found, why).index(index);
                require(
                    found == wanted,
                    error.quantity(Quantity::Cells(axis as u8)).bound(wanted),
                )?;
                shape.ghosts[axis] =
                    from_fn(|side| shape.ghosts[axis][side].min(part.shape().ghosts[axis][side]));
            }
            let unlike =
                |name, why| Error::new(ErrorKind::BadArray, "parts", name, why).index(index);
            let why = "its kind of real must be that of the first part";
            require(part.real_kind() == kind, unlike(part.real_kind().name(), why))?;
            let why = "its contents must be those of the first part";
            require(part.contents() == contents, unlike(part.contents().name(), why))?;
            check_count("the parts' variables", shape.variables + part.shape().variables)?;
            for variable in 0..part.shape().variables {
                self.each[shape.variables] = part.place(variable);
                shape.variables += 1;
            }
        }
        let corner = shape.ghosts.map(|[low, _]| -(low as isize));
        self.each[..shape.variables].iter_mut().for_each(|place| place.origin = place.at(corner));
        (self.variables, self.extent) = (shape.variables, extent(&shape));
        // SAFETY: every part has these cells and ghosts, and is borrowed for as long.
        let joined = unsafe { View::of_places(self, kind, &shape) }?.holding(contents);
        joined.check_variables_apart().map(|()| joined)
    }

    /// The shape of a view of these places. It has the cells, ghosts and variables of `asked`.
    pub(super) fn shape(&self, asked: &Shape) -> Result<Shape> {
        let why = "the array was joined, and it must stay";
        let error = Error::new(ErrorKind::BadArray, "array.variables", asked.variables, why);
        require(asked.variables == self.variables, error.bound(self.variables))?;
        for (axis, (found, wanted)) in extent(asked).into_iter().zip(self.extent).enumerate() {
            let why = "the array was joined, and with the ghosts they must still come to";
            let error = Error::new(ErrorKind::BadArray, "array.cells", asked.cells[axis], why);
            require(found == wanted && asked.cells[axis] > 0, error.index(axis).bound(wanted))?;
        }
        let all = Shape { cells: self.extent, ..Shape::default() };
        all.repacked(Layout::VariableLast, self.variables)?
            .block(asked.ghosts.map(|[low, _]| low), asked.cells)
    }

    /// Where a variable lies, for a view of this shape.
    #[inline]
    pub(super) fn of(&self, variable: usize, shape: &Shape) -> Place {
        let place = self.each[variable];
        Place { origin: place.at(shape.ghosts.map(|[low, _]| low as isize)), ..place }
    }

    pub(super) fn buffer(&self) -> *mut u8 {
        self.buffer
    }

    /// A number that changes if anything in use does.
    #[doc(hidden)]
    pub fn checksum(&self) -> u64 {
        let places = self.each.iter().take(self.variables).flat_map(|place| {
            let [x, y, z] = place.stride.map(|stride| stride as usize);
            [place.origin.addr(), x, y, z]
        });
        let words =
            [self.buffer.addr(), self.variables].into_iter().chain(self.extent).chain(places);
        words.fold(1, |sum: u64, word| {
            (sum.rotate_left(23) ^ word as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        })
    }
}

fn extent(shape: &Shape) -> [usize; 3] {
    from_fn(|axis| {
        shape.ghosts[axis].iter().fold(shape.cells[axis], |sum, &ghosts| sum.saturating_add(ghosts))
    })
}
