//! Versions and statuses.

use core::ffi::c_int;

/// The version of this header, as 10000 major + 100 minor + patch.
pub const AWENO_HEADER_VERSION: c_int = 100;

/// Bytes of `text` that hold any message whole.
pub const AWENO_MESSAGE_SIZE: usize = 256;

/// The status of a call that succeeded. Every status keeps its number for ever.
pub const AWENO_OK: c_int = 0;
/// A pointer that the call needs is NULL.
pub const AWENO_ERROR_NULL_POINTER: c_int = 1;
/// A field of the configuration is out of range, or does not allow this call.
pub const AWENO_ERROR_BAD_CONFIG: c_int = 2;
/// An argument such as a time, a step or an axis is out of range.
pub const AWENO_ERROR_BAD_ARGUMENT: c_int = 3;
/// An array does not fit the configuration, lacks ghost cells or overlaps itself.
pub const AWENO_ERROR_BAD_ARRAY: c_int = 4;
/// A workspace or an array is too short.
pub const AWENO_ERROR_SHORT_BUFFER: c_int = 5;
/// The grid or an array is beyond the largest size.
pub const AWENO_ERROR_TOO_LARGE: c_int = 6;
/// An output shares memory with an input, or an array with the workspace.
pub const AWENO_ERROR_OVERLAP: c_int = 7;
/// A given state is not finite, or its density or pressure is not positive.
pub const AWENO_ERROR_BAD_STATE: c_int = 8;
/// The scheme's own result is not admissible. A smaller time step may succeed.
pub const AWENO_ERROR_STEP_FAILED: c_int = 9;
/// The time step is too small to move the time.
pub const AWENO_ERROR_STEP_TOO_SMALL: c_int = 10;
/// `aweno_advance` took `max_steps` steps before the end time.
pub const AWENO_ERROR_STEP_LIMIT: c_int = 11;
/// A callback failed. The report has the code that it returned.
pub const AWENO_ERROR_CALLBACK: c_int = 12;
/// The stages of a step were called out of order.
pub const AWENO_ERROR_SEQUENCE: c_int = 13;
/// This machine or this build lacks what the configuration asks for.
pub const AWENO_ERROR_UNSUPPORTED: c_int = 14;
/// The header or the Fortran module is newer than the library.
pub const AWENO_ERROR_VERSION: c_int = 15;
/// The solver is not from `aweno_solver_init`, or its workspace has moved.
pub const AWENO_ERROR_BAD_SOLVER: c_int = 16;
/// The solver is already in a call: one of its callbacks entered it again.
pub const AWENO_ERROR_BUSY: c_int = 17;
