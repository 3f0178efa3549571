//! Parts of the scheme that need no workspace.

use core::ffi::{c_char, c_int};

use aweno_core::{Layout, Result, Shape, Variables};

use crate::field::Field;
use crate::form::Room;
use crate::message::explained;
use crate::pointer::{Place, read_config, view, view_mut};
use crate::translate;
use crate::types::*;

/// Interpolates the conserved states on the left and right of each face normal to `axis`. Along
/// that axis, `u` has `aweno_ghost_width` ghost cells, and the outputs have one more cell than `u`.
/// It and the two limiters need more stack than other calls: see the top of aweno.h.
///
/// This call and those below take the cell counts from their arrays, so they work on one line or on
/// a whole block. They need no solver, so they work inside a callback. But they have no metrics:
/// this call and `aweno_limit_face_values` refuse a curvilinear grid, as `AWENO_ERROR_UNSUPPORTED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_face_states(
    config: *const aweno_config,
    axis: c_int,
    u: *const aweno_array,
    left: *const aweno_array,
    right: *const aweno_array,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        explained(text, size, || {
            let [a, b, c] = &mut [Room::uninit(); 3];
            let (config, axis, u) =
                (read_config(config)?, translate::axis(axis)?, view("u", u, a)?);
            let (mut left, mut right) = (view_mut("left", left, b)?, view_mut("right", right, c)?);
            aweno_core::face_states(&config, axis, &u, &mut left, &mut right)
        })
    }
}

/// Applies the interpolation limiter to your own face values, in place: transform variables under
/// CH-RI, and otherwise conserved ones. `u` has one ghost cell along `axis`. `changed`, which may
/// be NULL, receives how many states it moved.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_limit_face_values(
    config: *const aweno_config,
    axis: c_int,
    u: *const aweno_array,
    left: *const aweno_array,
    right: *const aweno_array,
    changed: *mut i64,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        explained(text, size, || {
            let [a, b, c] = &mut [Room::uninit(); 3];
            let (config, axis, u) =
                (read_config(config)?, translate::axis(axis)?, view("u", u, a)?);
            let (mut left, mut right) = (view_mut("left", left, b)?, view_mut("right", right, c)?);
            tell(changed, aweno_core::limit_face_values(&config, axis, &u, &mut left, &mut right)?);
            Ok(())
        })
    }
}

/// Applies the flux limiter to your own fluxes, in place, so that a forward Euler step of `dt` on
/// `config.spacing` is admissible, if `dt` is within the bound that `aweno_rhs` states. `u` and
/// `changed` are as for `aweno_limit_face_values`. It refuses any grid but a uniform, planar one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_limit_fluxes(
    config: *const aweno_config,
    axis: c_int,
    dt: f64,
    u: *const aweno_array,
    fluxes: *const aweno_array,
    changed: *mut i64,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        explained(text, size, || {
            let [a, b] = &mut [Room::uninit(); 2];
            let (config, axis, u) =
                (read_config(config)?, translate::axis(axis)?, view("u", u, a)?);
            let mut fluxes = view_mut("fluxes", fluxes, b)?;
            tell(changed, aweno_core::limit_fluxes(&config, axis, dt, &u, &mut fluxes)?);
            Ok(())
        })
    }
}

/// Converts an array's cells between two `AWENO_VARIABLES_` kinds. `axis` matters only to transform
/// variables. The output may be the input itself, but may not overlap it otherwise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_convert(
    config: *const aweno_config,
    from: c_int,
    to: c_int,
    axis: c_int,
    input: *const aweno_array,
    output: *const aweno_array,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        explained(text, size, || {
            let [a, b] = &mut [Room::uninit(); 2];
            let (from, to) =
                (translate::variables("from", from, axis)?, translate::variables("to", to, axis)?);
            let (input, mut output) = (view("input", input, a)?, view_mut("output", output, b)?);
            aweno_core::convert(&read_config(config)?, from, to, &input, &mut output)
        })
    }
}

/// Converts `length` doubles, one whole cell after another, from primitive to conserved variables.
/// Both pointers may be the same.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_to_conserved(
    config: *const aweno_config,
    primitive: *const f64,
    conserved: *mut f64,
    length: usize,
    text: *mut c_char,
    size: usize,
) -> c_int {
    let (from, to) = (
        (Variables::Primitive, "primitive", primitive),
        (Variables::Conserved, "conserved", conserved.cast_const()),
    );
    // SAFETY: the caller vouches for the pointers.
    unsafe { explained(text, size, || convert_packed(config, from, to, length)) }
}

/// The inverse of `aweno_to_conserved`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_to_primitive(
    config: *const aweno_config,
    conserved: *const f64,
    primitive: *mut f64,
    length: usize,
    text: *mut c_char,
    size: usize,
) -> c_int {
    let (from, to) = (
        (Variables::Conserved, "conserved", conserved),
        (Variables::Primitive, "primitive", primitive.cast_const()),
    );
    // SAFETY: the caller vouches for the pointers.
    unsafe { explained(text, size, || convert_packed(config, from, to, length)) }
}

/// What packed cells hold, the name of their argument, and where they start.
type Packed = (Variables, &'static str, *const f64);

/// It goes by way of views, because two slices may not alias.
unsafe fn convert_packed(
    config: *const aweno_config,
    from: Packed,
    to: Packed,
    length: usize,
) -> Result<()> {
    // SAFETY: the caller vouches for the pointer.
    let config = unsafe { read_config(config) }?;
    let line = |cells| Shape::line(&config, 0, cells, Layout::VariableFirst, 0);
    let variables = line(1)?.variables;
    if length == 0 || !length.is_multiple_of(variables) {
        let why = "must be whole cells, a positive multiple of";
        return Err(Field::argument("length").refuse(length, why).bound(variables));
    }
    let shape = line(length / variables)?;
    let array = |data: *const f64| aweno_array::new(data.cast_mut(), length, &shape);
    let [a, b] = &mut [Room::uninit(); 2];
    // SAFETY: the caller vouches for `length` doubles at each pointer.
    let (input, mut output) =
        unsafe { (view(from.1, &array(from.2), a)?, view_mut(to.1, &array(to.2), b)?) };
    aweno_core::convert(&config, from.0, to.0, &input, &mut output)
}

unsafe fn tell(changed: *mut i64, count: u64) {
    // SAFETY: the caller vouches for the pointer.
    if let Ok(changed) = unsafe { Place::new("changed", changed) } {
        changed.set(count as i64);
    }
}
