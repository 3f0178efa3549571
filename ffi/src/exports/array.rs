//! Descriptions of the host's arrays.

use core::ffi::{c_char, c_int};

use aweno_core::{ErrorKind, Result, Shape, View};

use crate::field::Field;
use crate::form::{Form, Room};
use crate::message::{explained, unexplained};
use crate::pointer::{Place, check_data, read_config, view};
use crate::translate;
use crate::types::*;

/// Describes a packed array over the grid, in a buffer of `length` doubles, with `ghosts` cells
/// beyond every side. A width of 0 is enough unless a side is `AWENO_BOUNDARY_HOST`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_array_init(
    array: *mut aweno_array,
    config: *const aweno_config,
    data: *mut f64,
    length: usize,
    layout: c_int,
    ghosts: c_int,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unexplained(|| unsafe { describe(array, data, length, grid(config, layout, ghosts)?) })
}

/// Explains a failure of `aweno_array_init` with the same arguments.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_array_init_check(
    config: *const aweno_config,
    data: *const f64,
    length: usize,
    layout: c_int,
    ghosts: c_int,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe { explained(text, size, || check_buffer(data, length, grid(config, layout, ghosts)?)) }
}

/// Describes a packed array over the faces normal to `axis`. Face `i` is the low face of cell `i`,
/// so there is one more along that axis than there are cells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_array_init_faces(
    array: *mut aweno_array,
    config: *const aweno_config,
    data: *mut f64,
    length: usize,
    layout: c_int,
    axis: c_int,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        explained(text, size, || {
            let (axis, layout) = (translate::axis(axis)?, translate::layout(layout)?);
            describe(array, data, length, Shape::faces(&read_config(config)?, axis, layout)?)
        })
    }
}

/// Describes a packed array of a curvilinear grid's points, of an `AWENO_POINTS_` kind, with `ghosts`
/// more beyond every side. A point's `dims` coordinates take the place of a cell's variables.
/// With `AWENO_POINTS_CENTRES`, it also describes a field of gravity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_array_init_points(
    array: *mut aweno_array,
    config: *const aweno_config,
    data: *mut f64,
    length: usize,
    layout: c_int,
    points: c_int,
    ghosts: c_int,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        explained(text, size, || {
            let (layout, points) = (translate::layout(layout)?, translate::points(points)?);
            let ghosts = Field::argument("ghosts").count(ghosts)?;
            let shape = Shape::points(&read_config(config)?, layout, points, ghosts)?;
            describe(array, data, length, shape)
        })
    }
}

/// Describes a packed line of `count` cells or faces along `axis`, with `ghosts` more at each end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_array_init_line(
    array: *mut aweno_array,
    config: *const aweno_config,
    data: *mut f64,
    length: usize,
    layout: c_int,
    axis: c_int,
    count: i64,
    ghosts: c_int,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        explained(text, size, || {
            let (axis, layout) = (translate::axis(axis)?, translate::layout(layout)?);
            let count = Field::argument("count").count(count)?;
            let ghosts = Field::argument("ghosts").count(ghosts)?;
            let shape = Shape::line(&read_config(config)?, axis, count, layout, ghosts)?;
            describe(array, data, length, shape)
        })
    }
}

/// Describes the part of `whole` that has `cells[3]` cells from cell `first[3]`, where an axis that
/// is not used has 1 and 0. The cells around the part become its ghost cells. It has the form of
/// `whole`, and shares its `aweno_places` if that is joined.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_array_init_block(
    block: *mut aweno_array,
    whole: *const aweno_array,
    first: *const i64,
    cells: *const i64,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        explained(text, size, || {
            let triple = |name, values: *const i64| {
                Field::argument(name).counts(Place::new(name, values.cast())?.get())
            };
            let shape = view("whole", whole, &mut Room::uninit())?
                .shape()
                .block(triple("first", first)?, triple("cells", cells)?)?;
            let whole = Place::new("whole", whole)?.get();
            let form = Form::of("whole", &whole)?;
            let part = match form.is_joined() {
                true => aweno_array::joined(&shape),
                false => aweno_array::new(whole.data, whole.length, &shape),
            };
            Place::new("array", block).map(|block| block.set(form.mark(part)))
        })
    }
}

/// Checks that every value of an array has a place of its own within the buffer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_array_check(
    array: *const aweno_array,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe { explained(text, size, || view("array", array, &mut Room::uninit()).map(drop)) }
}

unsafe fn grid(config: *const aweno_config, layout: c_int, ghosts: c_int) -> Result<Shape> {
    // SAFETY: the caller vouches for the pointer.
    let config = unsafe { read_config(config) }?;
    Shape::new(&config, translate::layout(layout)?, Field::argument("ghosts").count(ghosts)?)
}

unsafe fn describe(
    array: *mut aweno_array,
    data: *mut f64,
    length: usize,
    shape: Shape,
) -> Result<()> {
    check_buffer(data, length, shape)?;
    // SAFETY: the caller vouches for the pointer.
    unsafe { Place::new("array", array) }?.set(aweno_array::new(data, length, &shape));
    Ok(())
}

fn check_buffer(data: *const f64, length: usize, shape: Shape) -> Result<()> {
    check_data(Field::argument("data").kind(ErrorKind::BadArray), data)?;
    // SAFETY: the view is dropped unread.
    unsafe { View::from_raw_parts(data, length, shape) }.map(drop)
}
