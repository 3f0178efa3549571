//! Handing an error to C, as a status and a message.

use core::ffi::{c_char, c_int};
use core::fmt::Write;

use aweno_core::{Choice, Error, Result};

use crate::float_mode::OtherMode;
use crate::types::*;

/// The text of an error, ended by a NUL.
pub struct Message(heapless::String<AWENO_MESSAGE_SIZE>);

impl Message {
    pub fn new(error: Option<&Error>) -> Self {
        let mut text = heapless::String::new();
        // A text that does not fit is cut short.
        let _ = error.map(|error| write!(text, "{error}"));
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
pub unsafe fn explained(
    text: *mut c_char,
    size: usize,
    call: impl FnOnce() -> Result<()>,
) -> c_int {
    OtherMode::new().run(|| {
        let error = call().err();
        if !text.is_null() && size > 0 {
            let message = Message::new(error.as_ref());
            let length = message.0.len().min(size) - 1;
            // SAFETY: `length` is below both `size` and the length of the message.
            unsafe {
                text.copy_from_nonoverlapping(message.as_ptr(), length);
                text.add(length).write(0);
            }
        }
        error.map_or(AWENO_OK, |error| error.kind().code())
    })
}

/// As [`explained`], for a call that has nowhere to put a message.
pub fn unexplained(call: impl FnOnce() -> Result<()>) -> c_int {
    // SAFETY: there is no text to write.
    unsafe { explained(core::ptr::null_mut(), 0, call) }
}
