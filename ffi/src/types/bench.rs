//! The constants that `tests/bench` names. It includes this folder by path, and cannot read the header.

#![allow(missing_docs, reason = "aweno.h documents them")]

pub const AWENO_LAYOUT_VARIABLE_FIRST: i32 = 0;
pub const AWENO_LAYOUT_VARIABLE_LAST: i32 = 1;
pub const AWENO_BOUNDARY_OUTFLOW: i32 = 0;
pub const AWENO_BOUNDARY_PERIODIC: i32 = 1;
pub const AWENO_BOUNDARY_HOST: i32 = 4;
pub const AWENO_BOUNDARY_CALLBACK: i32 = 5;
