//! What the library says of itself.

use core::ffi::{CStr, c_char, c_int};

use crate::fault::{Field, Value, explained};
use crate::translate::BACKENDS;
use crate::types::*;

const _: () = {
    const fn part(text: &str) -> c_int {
        match c_int::from_str_radix(text, 10) {
            Ok(number) => number,
            Err(_) => panic!("Cargo gives numbers"),
        }
    }
    let (major, minor) =
        (part(env!("CARGO_PKG_VERSION_MAJOR")), part(env!("CARGO_PKG_VERSION_MINOR")));
    assert!(
        AWENO_HEADER_VERSION == 10000 * major + 100 * minor + part(env!("CARGO_PKG_VERSION_PATCH"))
    );
};

/// Returns what a status means, in general. The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn aweno_status_text(status: c_int) -> *const c_char {
    let text = match status {
        AWENO_OK => c"success",
        AWENO_ERROR_NULL_POINTER => c"a pointer is NULL",
        AWENO_ERROR_BAD_CONFIG => c"the configuration is invalid, or does not allow this call",
        AWENO_ERROR_BAD_ARGUMENT => c"an argument is out of range",
        AWENO_ERROR_BAD_ARRAY => c"an array is invalid, or does not fit the configuration",
        AWENO_ERROR_SHORT_BUFFER => c"a workspace or an array is too short",
        AWENO_ERROR_TOO_LARGE => c"the grid or an array is beyond the largest size",
        AWENO_ERROR_OVERLAP => c"an array shares memory with another, or with the workspace",
        AWENO_ERROR_BAD_STATE => {
            c"a state is not finite, or its density or pressure is not positive"
        }
        AWENO_ERROR_STEP_FAILED => {
            c"the step's result is not admissible; a smaller step may succeed"
        }
        AWENO_ERROR_STEP_TOO_SMALL => c"the time step is too small to move the time",
        AWENO_ERROR_STEP_LIMIT => c"the step limit was reached before the end time",
        AWENO_ERROR_CALLBACK => c"a callback failed",
        AWENO_ERROR_SEQUENCE => c"the stages of a step were called out of order",
        AWENO_ERROR_UNSUPPORTED => c"this machine or build lacks what the configuration asks for",
        AWENO_ERROR_VERSION => c"the header or Fortran module is newer than the aweno library",
        AWENO_ERROR_BAD_SOLVER => {
            c"the solver is not from aweno_solver_init, or its workspace has moved"
        }
        AWENO_ERROR_BUSY => c"the solver is already in a call, and cannot be entered again",
        _ => c"unknown status",
    };
    text.as_ptr()
}

/// Returns the name of a back end, or "unknown". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn aweno_backend_name(backend: c_int) -> *const c_char {
    const NAMES: [&CStr; BACKENDS.len()] = [c"auto", c"scalar", c"neon", c"avx2", c"avx512"];
    Field::argument("backend").choice(backend, &NAMES).unwrap_or(c"unknown").as_ptr()
}

/// Returns 1 if this machine can run the back end, and otherwise 0.
#[unsafe(no_mangle)]
pub extern "C" fn aweno_backend_available(backend: c_int) -> c_int {
    let backend = Field::argument("backend").choice(backend, &BACKENDS);
    backend.is_ok_and(|backend| backend.is_available()).into()
}

/// Returns the library's version as "major.minor.patch". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn aweno_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Returns the library's version in the form of `AWENO_HEADER_VERSION`.
#[unsafe(no_mangle)]
pub extern "C" fn aweno_version_number() -> c_int {
    AWENO_HEADER_VERSION
}

/// Checks that the library is no older than `header_version`. Pass `AWENO_HEADER_VERSION`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_version_check(
    header_version: c_int,
    text: *mut c_char,
    size: usize,
) -> c_int {
    let check = || {
        let field = Field::argument("header_version").status(AWENO_ERROR_VERSION);
        let why = "the header or module is newer than the library, whose version number is";
        let newer = || {
            field.refuse_by(
                Value::Signed(header_version.into()),
                why,
                AWENO_HEADER_VERSION as usize,
            )
        };
        (header_version <= AWENO_HEADER_VERSION).then_some(()).ok_or_else(newer)
    };
    // SAFETY: the caller vouches for the pointer.
    unsafe { explained(text, size, check) }
}
