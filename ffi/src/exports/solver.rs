//! Making a solver, and the calls that evaluate or take whole steps.

use core::ffi::{c_char, c_int, c_void};
use core::ptr;

use aweno_core::internal::{refuse_together, status_text};
use aweno_core::{Choice, ErrorKind};

use crate::message::{explained, unexplained};
use crate::pointer::{Place, read_config, with_checked_config};
use crate::resident::{self, Resident};
use crate::translate;
use crate::types::*;

/// Finds the bytes of workspace that a solver needs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_workspace_size(
    config: *const aweno_config,
    bytes: *mut usize,
) -> c_int {
    unexplained(|| {
        // SAFETY: the caller vouches for the pointers.
        let (config, bytes) = unsafe { (read_config(config)?, Place::new("bytes", bytes)?) };
        resident::workspace_size(&config).map(|size| bytes.set(size))
    })
}

/// Makes a solver in a workspace of any alignment and any contents, or sets `*solver` to NULL.
///
/// The solver copies the configuration. Leave the workspace alone and in place while you use the
/// solver; afterwards there is nothing to destroy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_solver_init(
    config: *const aweno_config,
    workspace: *mut c_void,
    bytes: usize,
    solver: *mut *mut aweno_solver,
) -> c_int {
    // SAFETY: the caller vouches for the pointers, and gives up the workspace.
    unexplained(|| unsafe {
        let solver = Place::new("solver", solver)?;
        solver.set(ptr::null_mut());
        with_checked_config(config, |raw, config| Resident::create(raw, config, workspace, bytes))
            .map(|made| solver.set(made))
    })
}

/// Explains a failure of `aweno_solver_init` with the same arguments.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_solver_init_check(
    config: *const aweno_config,
    workspace: *const c_void,
    bytes: usize,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        explained(text, size, || {
            with_checked_config(config, |_, config| {
                resident::check_workspace(config, workspace, bytes)
            })
            .map(drop)
        })
    }
}

/// Steps from `*t` to exactly `t_end`, in steps of `aweno_time_step`. A step that fails is halved
/// and tried again, up to `max_retries` times. After an error, `u` and `*t` are those of the last
/// good step.
///
/// It returns `AWENO_ERROR_STEP_TOO_SMALL` if a step, halved or not, is too small to move `*t`. It
/// does so too if `t_end` stays more than 2^48 steps away for 100 steps, in which dt does not
/// double. Such a far `t_end` is allowed where `max_steps` or a callback can end the run.
///
/// Unless `max_steps` is set, it also returns that status for a source that is too stiff: one that
/// shortens the step 1,000 times and keeps `t_end` over 1e7 steps away, for 1,000 such steps.
///
/// With a minimum callback it steps every block together: see `aweno_minimum_fn`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_advance(
    solver: *mut aweno_solver,
    u: *const aweno_array,
    t: *mut f64,
    t_end: f64,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        Resident::call(solver, |solver, call| {
            let arguments = Place::new("t", t).and_then(|t| Ok((t, call.view_mut("u", u)?)));
            let (t, mut u) = arguments.map_err(|error| refuse_together(solver, error))?;
            let mut now = t.get();
            let result = solver.advance(&mut u, &mut now, t_end);
            t.set(now);
            result
        })
    }
}

/// Takes one step of `dt` from `t`, in place. If it fails, `u` is as it was.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_step(
    solver: *mut aweno_solver,
    u: *const aweno_array,
    t: f64,
    dt: f64,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        Resident::call(solver, |solver, call| {
            let mut u = call.view_mut("u", u).map_err(|error| refuse_together(solver, error))?;
            solver.step(&mut u, t, dt)
        })
    }
}

/// Finds the time step that `config.cfl`, `config.max_dt`, gravity and the source callback allow.
/// For a grid split into blocks, the smallest of the blocks' steps is the whole grid's, bit for
/// bit.
///
/// It reads the ghost cells of `AWENO_BOUNDARY_HOST` sides and does not call the halo callback, so
/// fill them first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_time_step(
    solver: *mut aweno_solver,
    u: *const aweno_array,
    t: f64,
    dt: *mut f64,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        Resident::call(solver, |solver, call| {
            Place::new("dt", dt)?.set(solver.time_step(&call.view("u", u)?, t)?);
            Ok(())
        })
    }
}

/// Computes du/dt at time `t`, sources included. A `dt` of 0 leaves the flux limiter out.
///
/// Otherwise the limiter keeps the forward Euler step `u + dt dudt`, without its sources,
/// admissible as long as `2 dt a (1/dx + 1/dy + 1/dz) <= 1`. Here `a` is the fastest wave speed at
/// any face, and the sum is over the axes in use. Where cells differ, a cell's `1/dx` is the mean
/// area of its two faces over its volume. A CFL number of 1 exceeds this bound. One of 0.5 meets it
/// in 1D, but may not in 2D or 3D, so check the result of your step.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_rhs(
    solver: *mut aweno_solver,
    u: *const aweno_array,
    t: f64,
    dt: f64,
    dudt: *const aweno_array,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        Resident::call(solver, |solver, call| {
            solver.rhs(&call.view("u", u)?, t, dt, &mut call.view_mut("dudt", dudt)?)
        })
    }
}

/// Computes the fluxes through the faces normal to `axis`, into an array from
/// `aweno_array_init_faces`. They are per unit area on every grid: see `aweno_get_areas`. `t`, `dt`
/// and the bound on `dt` are as for `aweno_rhs`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_face_fluxes(
    solver: *mut aweno_solver,
    u: *const aweno_array,
    t: f64,
    dt: f64,
    axis: c_int,
    fluxes: *const aweno_array,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        Resident::call(solver, |solver, call| {
            let (u, mut fluxes) = (call.view("u", u)?, call.view_mut("fluxes", fluxes)?);
            solver.face_fluxes(&u, t, dt, translate::axis(axis)?, &mut fluxes)
        })
    }
}

/// Tells what the solver's last call did. An `aweno_get_` call that succeeds does not count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_solver_report(
    solver: *const aweno_solver,
    report: *mut aweno_report,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        Resident::call(solver, |solver, call| {
            let last = solver.report();
            Place::new("report", report)?.set(aweno_report {
                steps: last.steps as i64,
                retries: last.retries as i64,
                interpolation_limited: last.interpolation_limited as i64,
                flux_limited: last.flux_limited as i64,
                faces: last.faces as i64,
                rough_faces: last.rough_faces as i64,
                rough_share: last.rough_share(),
                dt: last.dt,
                backend: last.backend.code(),
                callback_code: call.callback_code(),
                ..Default::default()
            });
            Ok(())
        })
    }
}

/// Returns the message of the solver's last error, or "" if it has had none. The text lies in the
/// workspace until the next error. For a solver that is NULL, invalid or busy, it says so.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_solver_message(solver: *const aweno_solver) -> *const c_char {
    // SAFETY: the caller vouches for the pointer.
    unsafe { Resident::message(solver) }.unwrap_or_else(|kind| match kind {
        ErrorKind::NullPointer => {
            c"solver = NULL: if aweno_solver_init failed, aweno_solver_init_check says why".as_ptr()
        }
        _ => status_text(kind).as_ptr(),
    })
}
