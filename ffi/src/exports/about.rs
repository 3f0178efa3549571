//! What the library says of itself.

use core::ffi::{c_char, c_int};

use aweno_core::internal::{Declared, status_text};
use aweno_core::{Backend, Choice, ErrorKind};

use crate::field::Field;
use crate::message::explained;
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
        _ => ErrorKind::from_code(status).map_or(c"unknown status", status_text),
    };
    text.as_ptr()
}

/// Returns the name of a back end, or "unknown". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn aweno_backend_name(backend: c_int) -> *const c_char {
    Backend::from_code(backend).map_or(c"unknown", Backend::c_name).as_ptr()
}

/// Returns 1 if this machine can run the back end, and otherwise 0.
#[unsafe(no_mangle)]
pub extern "C" fn aweno_backend_available(backend: c_int) -> c_int {
    Backend::from_code(backend).is_some_and(Backend::is_available).into()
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
        let field = Field::argument("header_version").kind(ErrorKind::Version);
        let why = "the header or module is newer than the library, whose version number is";
        let newer = || field.refuse(header_version, why).bound(AWENO_HEADER_VERSION);
        (header_version <= AWENO_HEADER_VERSION).then_some(()).ok_or_else(newer)
    };
    // SAFETY: the caller vouches for the pointer.
    unsafe { explained(text, size, check) }
}
