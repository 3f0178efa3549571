//! The C interface of aweno.
//!
//! [`types`] and [`exports`] are what `aweno.h` declares, and their documentation is its comments.
//! An export checks its arguments, turns them into the core's types and makes one call into safe
//! code.

#![no_std]

// Only the release profile aborts. The others unwind, which needs the standard library.
#[cfg(panic = "unwind")]
extern crate std;

pub mod exports;
pub mod types;

mod callbacks;
mod field;
mod float_mode;
mod form;
mod message;
mod packed;
mod pointer;
mod resident;
mod translate;

/// No input leads here: the fuzz target looks for one that does.
#[cfg(panic = "abort")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    /// cbindgen:ignore
    mod c {
        unsafe extern "C" {
            pub safe fn abort() -> !;
        }
    }
    c::abort()
}
