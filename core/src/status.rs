//! The kinds of error, which are also the statuses of C and Fortran.

use core::ffi::CStr;

use crate::choice::choices;

/// Declares each kind as a choice, with the text that `aweno_status_text` gives for it.
macro_rules! error_kinds {
    ($($(#[doc = $about:literal])* $kind:ident = ($code:literal, $name:literal, $text:literal),)*) => {
        choices! {
            /// What kind of thing went wrong. Every status keeps its number for ever.
            pub enum ErrorKind: "ERROR_" {
                $($(#[doc = $about])* $kind = ($code, $name),)*
            }
        }

        /// What a kind of error means, in general.
        pub fn status_text(kind: ErrorKind) -> &'static CStr {
            match kind {
                $(ErrorKind::$kind => $text,)*
            }
        }
    };
}

error_kinds! {
    /// A field of the configuration is out of range, or does not allow this call.
    BadConfig = (2, c"bad-config", c"the configuration is invalid, or does not allow this call"),
    /// An argument such as a time, a step or an axis is out of range.
    BadArgument = (3, c"bad-argument", c"an argument is out of range"),
    /// An array does not fit the configuration, lacks ghost cells or overlaps itself.
    BadArray = (4, c"bad-array", c"an array is invalid, or does not fit the configuration"),
    /// A workspace or an array is too short.
    ShortBuffer = (5, c"short-buffer", c"a workspace or an array is too short"),
    /// The grid or an array is beyond the largest size.
    TooLarge = (6, c"too-large", c"the grid or an array is beyond the largest size"),
    /// An output shares memory with an input, or an array with the workspace.
    Overlap = (7, c"overlap", c"an array shares memory with another, or with the workspace"),
    /// A given state is not finite, its density or pressure is not positive, or its density or
    /// energy is beyond the range from 1e-100 to 1e100.
    BadState =
        (8, c"bad-state", c"a state is not finite, not positive, or beyond the range"),
    /// The scheme's own result is not admissible. A smaller time step may succeed.
    StepFailed =
        (9, c"step-failed", c"the step's result is not admissible; a smaller step may succeed"),
    /// The time step is too small to move the time, or ever to reach the end time. The message
    /// says so if a stiff source is the cause.
    StepTooSmall = (10, c"step-too-small", c"the time step is too small ever to reach the end time"),
    /// `advance` took `max_steps` steps before the end time.
    StepLimit = (11, c"step-limit", c"the step limit was reached before the end time"),
    /// A callback failed. Its own code is kept as `callback_code`.
    Callback = (12, c"callback", c"a callback failed"),
    /// The stages of a step were called out of order.
    Sequence = (13, c"sequence", c"the stages of a step were called out of order"),
    /// This machine or this build lacks what the configuration asks for.
    Unsupported =
        (14, c"unsupported", c"this machine or build lacks what the configuration asks for"),
    /// A pointer that a C or Fortran call needs is NULL.
    NullPointer = (1, c"null-pointer", c"a pointer is NULL"),
    /// The header or the Fortran module is newer than the library.
    Version = (15, c"version", c"the header or Fortran module is newer than the aweno library"),
    /// The solver is not from `aweno_solver_init`, or its workspace has moved.
    BadSolver = (
        16, c"bad-solver", c"the solver is not from aweno_solver_init, or its workspace has moved"
    ),
    /// The solver is already in a call: one of its C or Fortran callbacks entered it again.
    Busy = (17, c"busy", c"the solver is already in a call, and cannot be entered again"),
    /// The points given do not make a grid for the configuration, or none have been given yet.
    BadGrid = (18, c"bad-grid", c"the grid's points are invalid, or have not been set"),
}
