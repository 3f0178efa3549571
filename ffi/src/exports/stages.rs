//! One Runge-Kutta stage at a time, for hosts that exchange halos.

use core::ffi::{c_char, c_int};

use crate::field::Field;
use crate::message::explained;
use crate::pointer::{Place, read_config};
use crate::resident::Resident;
use crate::types::*;

/// Runs one stage of a step of `dt` from `t`, in place. Stages count from 0 up to
/// `aweno_stage_count`, and all of a step's take the same `u`, `t` and `dt`. Stage 0 starts a new
/// step, and the one before can then be neither finished nor undone. After a finished step, that
/// holds even if stage 0 then finds a bad state in `u`.
///
/// Between stages you may refresh your ghost cells. If the stage fails on anything but its
/// arguments, `u` is back at the start of the step.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_stage(
    solver: *mut aweno_solver,
    u: *const aweno_array,
    t: f64,
    dt: f64,
    stage: c_int,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        Resident::call(solver, |solver, call| {
            let stage = Field::argument("stage").count(stage)?;
            solver.stage(&mut call.view_mut("u", u)?, t, dt, stage)
        })
    }
}

/// The first half of `aweno_stage`: copies the ghost cells into the workspace.
///
/// Threads on blocks of one array call this, meet at a barrier, call `aweno_stage_update` and meet
/// again. It never writes `u`, so after a failure every block calls `aweno_undo`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_stage_read(
    solver: *mut aweno_solver,
    u: *const aweno_array,
    t: f64,
    dt: f64,
    stage: c_int,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        Resident::call(solver, |solver, call| {
            let stage = Field::argument("stage").count(stage)?;
            solver.stage_read(&call.view("u", u)?, t, dt, stage)
        })
    }
}

/// The second half of `aweno_stage`: updates the block's own cells, and reads no others.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_stage_update(
    solver: *mut aweno_solver,
    u: *const aweno_array,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        Resident::call(solver, |solver, call| solver.stage_update(&mut call.view_mut("u", u)?))
    }
}

/// Puts `u` back to the start of the step that `aweno_step` or stage 0 last began, finished or not.
/// A block calls it when the step has failed on another block. It does nothing if the step is
/// already undone, or after `aweno_advance`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_undo(solver: *mut aweno_solver, u: *const aweno_array) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe { Resident::call(solver, |solver, call| solver.undo(&mut call.view_mut("u", u)?)) }
}

/// Finds the time for which you fill your ghost cells before a stage of a step of `dt` from `t`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_stage_time(
    config: *const aweno_config,
    t: f64,
    dt: f64,
    stage: c_int,
    stage_time: *mut f64,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        explained(text, size, || {
            let (stepper, field) = (read_config(config)?.stepper, Field::argument("stage"));
            let why = "counts from 0, so must be below";
            let beyond = || field.refuse(stage, why).bound(stepper.stages());
            let time = stepper.stage_time(t, dt, field.count(stage)?).ok_or_else(beyond)?;
            if !time.is_finite() {
                return Err(Field::argument("t + dt").refuse("NaN or infinity", "must be finite"));
            }
            Place::new("stage_time", stage_time).map(|place| place.set(time))
        })
    }
}
