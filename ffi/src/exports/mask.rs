//! Which cells the hybrid flux takes for rough.

use core::ffi::c_int;

use aweno_core::{Boundary, Config, ErrorKind, Layout, Result, Shape};

use crate::field::Field;
use crate::packed::Extents;
use crate::resident::Resident;
use crate::types::*;

/// Says which cells are rough, in place of the hybrid flux's own sensor. It needs `AWENO_HYBRID` and
/// `AWENO_HOST_MASK` in `config.flags`. The mask holds until the next is set.
///
/// `mask` has `length` values, packed along x first, with `ghosts` layers of ghost cells on every side.
/// One that is not 0 marks a rough cell. Only the first layer beyond an `AWENO_BOUNDARY_HOST` side is
/// read, and two blocks must agree on it. The solver keeps no pointer to the mask.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_set_mask(
    solver: *mut aweno_solver,
    mask: *const c_int,
    length: usize,
    ghosts: c_int,
) -> c_int {
    // SAFETY: the caller vouches for the pointers, and `values` keeps the slice off the workspace.
    unsafe {
        Resident::call(solver, |solver, call| {
            let shape = packed(solver.config(), ghosts)?;
            let length = Extents::of_mask(&shape).room("length", length)?;
            let sides = solver.config().boundary[..solver.config().dims].as_flattened();
            if ghosts == 0 && sides.contains(&Boundary::Host) {
                let why = "the mask is read beyond the host's sides, so it must be at least 1";
                return Err(Field::argument("ghosts").refuse(ghosts, why));
            }
            let mask = call.values("mask", mask, length)?.as_ref();
            solver.set_mask(|cell| mask.get(position(&shape, cell)).is_some_and(|&mark| mark != 0))
        })
    }
}

/// Writes 1 for each cell of `u` that the hybrid flux takes for rough along any axis at the time `t`,
/// and 0 for the others. It needs `AWENO_HYBRID`, and reads the ghost cells of `u`.
///
/// `mask` is laid out as for `aweno_set_mask`. Its ghost cells are not written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_get_mask(
    solver: *mut aweno_solver,
    u: *const aweno_array,
    t: f64,
    mask: *mut c_int,
    length: usize,
    ghosts: c_int,
) -> c_int {
    // SAFETY: the caller vouches for the pointers. The slice is formed only once it is known to lie
    // apart from `u` and from the workspace.
    unsafe {
        Resident::call(solver, |solver, call| {
            let (u, shape) = (call.view("u", u)?, packed(solver.config(), ghosts)?);
            let length = Extents::of_mask(&shape).room("length", length)?;
            let mut mask = call.values("mask", mask.cast_const(), length)?;
            let start = mask.addr().get();
            u.check_outside("u", &(start..start + length * size_of::<c_int>())).map_err(|_| {
                let field = Field::argument("mask").kind(ErrorKind::Overlap);
                field.refuse("overlapping", "it shares memory with u")
            })?;
            let mask = mask.as_mut();
            solver.get_mask(&u, t, |cell, is_rough| {
                let mark = mask.get_mut(position(&shape, cell.map(|index| index as isize)));
                mark.into_iter().for_each(|mark| *mark = is_rough.into());
            })
        })
    }
}

/// Checks the shape of a mask, given as for `aweno_set_grid_packed`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_mask_check(
    solver: *const aweno_solver,
    ghosts: c_int,
    extents: *const i64,
    rank: c_int,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        Resident::call(solver, |solver, _| {
            Extents::of_mask(&packed(solver.config(), ghosts)?).check("mask", extents, rank)
        })
    }
}

/// A shape whose first variable lies as a mask does.
fn packed(config: &Config, ghosts: c_int) -> Result<Shape> {
    Shape::new(config, Layout::VariableLast, Field::argument("ghosts").count(ghosts)?)
}

fn position(shape: &Shape, [i, j, k]: [isize; 3]) -> usize {
    shape.origin.wrapping_add_signed(i + j * shape.stride[1] + k * shape.stride[2])
}
