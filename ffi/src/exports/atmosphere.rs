//! Gravity that varies in space, and an equilibrium to hold.

use core::ffi::c_int;

use crate::resident::Resident;
use crate::types::*;

/// Sets each cell's acceleration, which is added to `config.gravity`. It needs `AWENO_GRAVITY_FIELD`
/// in `config.flags`. The array has `dims` values a cell: describe it with `aweno_array_init_points`
/// and `AWENO_POINTS_CENTRES`, on any kind of grid.
///
/// The solver keeps no pointer to the array. After an error it has the field that it had.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_set_gravity(
    solver: *mut aweno_solver,
    gravity: *const aweno_array,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        Resident::call(solver, |solver, call| solver.set_gravity(&call.view("gravity", gravity)?))
    }
}

/// Makes `u` a steady state, to round-off: its du/dt at the time `t` is subtracted from every later
/// one. It needs `AWENO_EQUILIBRIUM` in `config.flags`.
///
/// Any state is held, so `u` must be a true equilibrium of the sides, gravity and source that are
/// set. Fill the ghost cells of `AWENO_BOUNDARY_HOST` sides first. The solver keeps no pointer to
/// `u`, and a new grid ends the hold.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_set_equilibrium(
    solver: *mut aweno_solver,
    u: *const aweno_array,
    t: f64,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe { Resident::call(solver, |solver, call| solver.set_equilibrium(&call.view("u", u)?, t)) }
}
