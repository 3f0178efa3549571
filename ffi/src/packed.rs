//! Packed arrays that come as a bare pointer: the shapes that they must have, and where they lie.

use core::ffi::c_int;
use core::ops::Range;
use core::ptr::NonNull;

use aweno_core::{Config, ErrorKind, Layout, Result, Shape};

use crate::field::Field;
use crate::pointer::Place;

/// The size of each subscript, the fastest first, and 1 for those that are not used.
#[derive(Clone, Copy)]
pub struct Extents([usize; 4]);

impl Extents {
    pub fn of_cells(config: &Config) -> Self {
        Self(core::array::from_fn(|axis| if axis < config.dims { config.cells[axis] } else { 1 }))
    }

    pub fn of_faces(config: &Config, axis: usize) -> Result<Self> {
        let [x, y, z] = Shape::faces(config, axis, Layout::VariableFirst)?.cells;
        Ok(Self([x, y, z, 1]))
    }

    /// One value for each of a shape's cells and ghost cells.
    pub fn of_mask(shape: &Shape) -> Self {
        let [x, y, z] = [0, 1, 2].map(|axis| shape.cells[axis] + 2 * shape.ghosts[axis][0]);
        Self([x, y, z, 1])
    }

    /// A point has a coordinate for each axis, so `shape.variables` is also the number of axes.
    pub fn of_points(shape: &Shape, layout: Layout) -> Self {
        let [x, y, z, _] = Self::of_mask(shape).0;
        match (layout, shape.variables) {
            (Layout::VariableFirst, dims) => Self([dims, x, y, z]),
            (_, 3) => Self([x, y, z, 3]),
            (_, dims) => Self([x, y, dims, 1]),
        }
    }

    /// The same places, each with a vector's components side by side.
    pub fn with_vectors(self, dims: usize) -> Self {
        let [x, y, z, _] = self.0;
        Self([dims, x, y, z])
    }

    /// Returns the number of places, if the caller has `room` for them.
    pub fn room(self, name: &'static str, room: usize) -> Result<usize> {
        let (needed, field) = (self.0.iter().product(), Field::argument(name));
        let short = || field.kind(ErrorKind::ShortBuffer).refuse(room, "must be at least");
        (room >= needed).then_some(needed).ok_or_else(|| short().bound(needed))
    }

    /// Checks the caller's extents, of which the last may stand for all the slower ones.
    ///
    /// # Safety
    ///
    /// `extents` is null, or readable for `rank` values.
    pub unsafe fn check(self, name: &'static str, extents: *const i64, rank: c_int) -> Result<()> {
        if !(1..=4).contains(&rank) {
            return Err(Field::argument("rank").refuse(rank, "must be from 1 to 4"));
        }
        let last = rank as usize - 1;
        for n in 0..=last {
            let wanted = if n < last { self.0[n] } else { self.0[n..].iter().product() };
            // SAFETY: `n` is below `rank`. A null pointer is refused at 0, before any offset.
            let given = unsafe { Place::new("extents", extents.wrapping_add(n)) }?.get();
            if usize::try_from(given) != Ok(wanted) {
                let field = Field::array(name, "extents").index(n);
                return Err(field.refuse(given, "for this grid it must be").bound(wanted));
            }
        }
        Ok(())
    }
}

pub fn addresses(values: NonNull<[f64]>) -> Range<usize> {
    let start = values.addr().get();
    start..start.saturating_add(values.len() * size_of::<f64>())
}

pub fn meets(values: NonNull<[f64]>, other: &Range<usize>) -> bool {
    let own = addresses(values);
    own.start < other.end && other.start < own.end
}
