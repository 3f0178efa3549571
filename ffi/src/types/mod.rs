//! The constants and structs of `aweno.h`.
//!
//! This module depends on nothing else, so that a Rust caller of the shipped archive can include
//! it by path. No struct has implicit padding, with pointers of 32 bits or of 64.

#![expect(non_camel_case_types, reason = "these are the names in C")]

// The header follows this order.
mod status;

mod choices;

mod structs;

pub use choices::*;
pub use status::*;
pub use structs::*;
