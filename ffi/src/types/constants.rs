//! The constants that the core does not declare.

use core::ffi::c_int;

/// The version of this header, as 10000 major + 100 minor + patch.
pub const AWENO_HEADER_VERSION: c_int = 200;

/// Bytes of `text` that hold any message whole.
pub const AWENO_MESSAGE_SIZE: usize = 256;

/// The most variables in a cell: the flow's five, and 27 passive scalars.
pub const AWENO_MAX_VARIABLES: usize = 32;

/// The most values that the minimum callback is given at once.
pub const AWENO_MAX_MINIMA: usize = 16;

/// The status of a call that succeeded.
pub const AWENO_OK: c_int = 0;
