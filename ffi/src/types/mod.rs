//! The structs of `aweno.h`, and a few constants. The rest, one for each choice and each kind of
//! error, follow from the core's declarations.
//!
//! This module depends on nothing else, so that a Rust caller of the shipped archive can include
//! it by path. No struct has implicit padding, with pointers of 32 bits or of 64.

#![expect(non_camel_case_types, reason = "these are the names in C")]

mod constants;
mod forms;
mod structs;

pub use constants::*;
pub use forms::*;
pub use structs::*;
