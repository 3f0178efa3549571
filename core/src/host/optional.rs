//! What only a build with the array forms has room for.

use crate::error::{Error, ErrorKind, Result, Value, require};

pub(crate) const HAS_FORMS: bool = cfg!(feature = "array-forms");

/// An `Option` that takes no stack, and is always `None`, in a build without the array forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Optional<T>([Option<T>; HAS_FORMS as usize]);

impl<T: Copy> Optional<T> {
    pub const NONE: Self = Self([None; HAS_FORMS as usize]);

    #[inline(always)]
    pub fn new(value: Option<T>) -> Self {
        Self([value; HAS_FORMS as usize])
    }

    #[inline(always)]
    pub fn get(&self) -> Option<&T> {
        self.0.first()?.as_ref()
    }
}

impl<T: Copy> Default for Optional<T> {
    fn default() -> Self {
        Self::NONE
    }
}

pub(super) fn check_built(field: &'static str, value: impl Into<Value>) -> Result<()> {
    let why = "this build of the library leaves out that form of array";
    require(HAS_FORMS, Error::new(ErrorKind::Unsupported, field, value, why))
}
