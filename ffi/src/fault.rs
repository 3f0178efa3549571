//! Errors, as statuses and messages.

use core::ffi::{c_char, c_int};
use core::fmt::{self, Write};

use aweno_core::{Error, ErrorKind};

use crate::float_mode::OtherMode;
use crate::types::*;

pub type Result<T = (), E = Fault> = core::result::Result<T, E>;

/// Why a call failed.
pub enum Fault {
    /// The core refused, perhaps the named array.
    Core(Option<&'static str>, Error),
    /// A value that the core's types cannot hold.
    Refused { field: Field, value: Value, why: &'static str, bound: Option<u64> },
}

/// An argument or a part of one, such as `config.boundary[0][1].kind`.
#[derive(Clone, Copy)]
pub struct Field {
    /// The status for a bad value.
    status: c_int,
    argument: &'static str,
    member: &'static str,
    indices: [Option<u8>; 2],
    leaf: &'static str,
}

pub enum Value {
    Signed(i64),
    Size(u64),
    Word(&'static str),
}

impl Field {
    pub fn argument(name: &'static str) -> Self {
        let status = AWENO_ERROR_BAD_ARGUMENT;
        Self { status, argument: name, member: "", indices: [None; 2], leaf: "" }
    }

    pub fn config(member: &'static str) -> Self {
        Self { status: AWENO_ERROR_BAD_CONFIG, member, ..Self::argument("config") }
    }

    pub fn array(name: &'static str, member: &'static str) -> Self {
        Self { status: AWENO_ERROR_BAD_ARRAY, member, ..Self::argument(name) }
    }

    pub fn index(mut self, index: usize) -> Self {
        self.indices[usize::from(self.indices[0].is_some())] = u8::try_from(index).ok();
        self
    }

    pub fn leaf(self, leaf: &'static str) -> Self {
        Self { leaf, ..self }
    }

    pub fn status(self, status: c_int) -> Self {
        Self { status, ..self }
    }

    pub fn refuse(self, value: Value, why: &'static str) -> Fault {
        Fault::Refused { field: self, value, why, bound: None }
    }

    /// A refusal whose requirement ends with a number.
    pub fn refuse_by(self, value: Value, why: &'static str, bound: usize) -> Fault {
        Fault::Refused { field: self, value, why, bound: Some(bound as u64) }
    }

    pub fn null(self) -> Fault {
        self.status(AWENO_ERROR_NULL_POINTER).refuse(Value::Word("NULL"), "must point to memory")
    }
}

impl Fault {
    pub fn status(&self) -> c_int {
        let kind = match self {
            Self::Refused { field, .. } => return field.status,
            Self::Core(_, error) => error.kind(),
        };
        match kind {
            ErrorKind::BadConfig => AWENO_ERROR_BAD_CONFIG,
            ErrorKind::BadArgument => AWENO_ERROR_BAD_ARGUMENT,
            ErrorKind::BadArray => AWENO_ERROR_BAD_ARRAY,
            ErrorKind::ShortBuffer => AWENO_ERROR_SHORT_BUFFER,
            ErrorKind::TooLarge => AWENO_ERROR_TOO_LARGE,
            ErrorKind::Overlap => AWENO_ERROR_OVERLAP,
            ErrorKind::BadState => AWENO_ERROR_BAD_STATE,
            ErrorKind::StepFailed => AWENO_ERROR_STEP_FAILED,
            ErrorKind::StepTooSmall => AWENO_ERROR_STEP_TOO_SMALL,
            ErrorKind::StepLimit => AWENO_ERROR_STEP_LIMIT,
            ErrorKind::Callback => AWENO_ERROR_CALLBACK,
            ErrorKind::Sequence => AWENO_ERROR_SEQUENCE,
            _ => AWENO_ERROR_UNSUPPORTED,
        }
    }

    pub fn callback_code(&self) -> Option<i32> {
        match self {
            Self::Core(_, error) => error.callback_code(),
            Self::Refused { .. } => None,
        }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Core(None, error)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Core(None, error) => error.fmt(f),
            Self::Core(Some(array), error) => write!(f, "{array}: {error}"),
            Self::Refused { field, value, why, bound } => {
                match value {
                    Value::Signed(value) => write!(f, "{field} = {value}: {why}"),
                    Value::Size(value) => write!(f, "{field} = {value}: {why}"),
                    Value::Word(value) => write!(f, "{field} = {value}: {why}"),
                }?;
                bound.map_or(Ok(()), |bound| write!(f, " {bound}"))
            }
        }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let dot = |name: &str| if name.is_empty() { "" } else { "." };
        write!(f, "{}{}{}", self.argument, dot(self.member), self.member)?;
        self.indices.iter().flatten().try_for_each(|index| write!(f, "[{index}]"))?;
        write!(f, "{}{}", dot(self.leaf), self.leaf)
    }
}

/// The text of a fault, ended by a NUL.
pub struct Message(heapless::String<AWENO_MESSAGE_SIZE>);

impl Message {
    pub fn new(fault: Option<&Fault>) -> Self {
        let mut text = heapless::String::new();
        // A text that does not fit is cut short.
        let _ = fault.map(|fault| write!(text, "{fault}"));
        while text.push('\0').is_err() {
            text.pop();
        }
        Self(text)
    }

    pub fn as_ptr(&self) -> *const c_char {
        self.0.as_ptr().cast()
    }
}

/// Runs a call that has no solver, in the default floating-point mode, and returns its status.
///
/// # Safety
///
/// `text` is null, or valid for writing `size` bytes.
pub unsafe fn explained(text: *mut c_char, size: usize, call: impl FnOnce() -> Result) -> c_int {
    OtherMode::new().run(|| {
        let fault = call().err();
        if !text.is_null() && size > 0 {
            let message = Message::new(fault.as_ref());
            let length = message.0.len().min(size) - 1;
            // SAFETY: `length` is below both `size` and the length of the message.
            unsafe {
                text.copy_from_nonoverlapping(message.as_ptr(), length);
                text.add(length).write(0);
            }
        }
        fault.map_or(AWENO_OK, |fault| fault.status())
    })
}

/// As [`explained`], for a call that has nowhere to put a message.
pub fn unexplained(call: impl FnOnce() -> Result) -> c_int {
    // SAFETY: there is no text to write.
    unsafe { explained(core::ptr::null_mut(), 0, call) }
}
