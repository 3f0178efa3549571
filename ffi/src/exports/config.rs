//! The configuration.

use core::ffi::{c_char, c_int};

use aweno_core::Config;

use crate::field::Field;
use crate::message::{explained, unexplained};
use crate::pointer::{read_config, read_raw_config};
use crate::translate;
use crate::types::*;

/// Sets every field to its default: a uniform 1D grid, order 5, CH-RI, gamma 1.4, CFL 0.5, outflow
/// sides and both limiters. `size` is `sizeof *config`, which tells the library what fields your
/// build has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_config_init(config: *mut aweno_config, size: usize) -> c_int {
    unexplained(|| {
        if config.is_null() {
            return Err(Field::argument("config").null());
        }
        let checked = aweno_config::check_size(size as u64);
        // A newer caller's size is recorded too, so that each later call can say what is wrong.
        if checked.is_ok() || size > size_of::<aweno_config>() {
            let defaults = aweno_config { size: size as u64, ..aweno_config::defaults() };
            let known = size.min(size_of::<aweno_config>());
            // SAFETY: the caller's struct has `size` bytes, and `known` is no more.
            unsafe {
                config.cast::<u8>().copy_from_nonoverlapping((&raw const defaults).cast(), known)
            };
        }
        checked.map(drop)
    })
}

/// Sets the scheme for a kind of flow, an `AWENO_PRESET_` value: the order, decomposition, weights,
/// epsilon, Riemann solver, stepper, CFL number, limiters and shock guard. The other fields stay as
/// they are. The order decides the ghost width, so call this before you size your arrays.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_config_preset(
    config: *mut aweno_config,
    preset: c_int,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers. No more is written than the struct's own size.
    unsafe {
        explained(text, size, || {
            let changed =
                read_raw_config(config)?.with_preset(Field::argument("preset").choice(preset)?)?;
            config
                .cast::<u8>()
                .copy_from_nonoverlapping((&raw const changed).cast(), changed.size as usize);
            Ok(())
        })
    }
}

/// Checks every field, and that this machine has the chosen back end. It explains a failure of
/// `aweno_workspace_size`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_config_check(
    config: *const aweno_config,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe { explained(text, size, || read_raw_config(config)?.checked().map(drop)) }
}

/// Returns the number of values in a cell, or 0 if the configuration cannot be read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_variable_count(config: *const aweno_config) -> c_int {
    // SAFETY: the caller vouches for the pointer.
    unsafe { count(config, Config::variables) }
}

/// Returns the ghost width that `AWENO_BOUNDARY_HOST` and `aweno_face_states` need, or 0 if the
/// configuration cannot be read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_ghost_width(config: *const aweno_config) -> c_int {
    // SAFETY: the caller vouches for the pointer.
    unsafe { count(config, Config::ghosts) }
}

/// Returns how many ghost points of an `AWENO_POINTS_` kind a block needs beyond each side, corners
/// included, to have the bits of the whole grid. Returns 0 if an argument cannot be read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_ghost_points(config: *const aweno_config, points: c_int) -> c_int {
    let ghosts = |config: &Config| translate::points(points).map_or(0, |p| config.ghost_points(p));
    // SAFETY: the caller vouches for the pointer.
    unsafe { count(config, ghosts) }
}

/// Returns the number of stages in a step, or 0 if the configuration cannot be read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_stage_count(config: *const aweno_config) -> c_int {
    // SAFETY: the caller vouches for the pointer.
    unsafe { count(config, |config| config.stepper.stages()) }
}

unsafe fn count(config: *const aweno_config, of: impl Fn(&Config) -> usize) -> c_int {
    let mut count = 0;
    unexplained(|| {
        // SAFETY: the caller vouches for the pointer.
        count = of(&unsafe { read_config(config) }?);
        Ok(())
    });
    c_int::try_from(count).unwrap_or(0)
}
