//! The kinds of real number that memory may hold.

use crate::choice::choices;
use crate::simd::{Precision, Real};

choices! {
    /// The kind of real number that an array holds.
    pub enum RealKind: "REAL_" = Double {
        /// 64 bits: `double`, or `REAL*8`.
        Double = (0, c"double"),
        /// 32 bits: `float`, or `REAL*4`.
        Float = (1, c"float"),
    }
}

impl RealKind {
    /// What the kernels hold in a precision.
    #[inline(always)]
    pub(crate) fn of(precision: Precision) -> Self {
        precision.choose([Self::Double, Self::Float])
    }

    /// A build without floats sees that this is false, and drops their code.
    #[inline(always)]
    pub(crate) fn is_float(self) -> bool {
        cfg!(feature = "array-forms") && self == Self::Float
    }

    /// The bytes of one value.
    #[inline(always)]
    pub(crate) fn size(self) -> isize {
        if self.is_float() { 4 } else { 8 }
    }

    /// # Safety
    /// A vector of this kind is readable at `from`.
    #[inline(always)]
    pub(super) unsafe fn load<V: Real>(self, from: *const u8) -> V {
        // SAFETY: the caller promises it.
        unsafe { if self.is_float() { V::load_floats(from.cast()) } else { V::load(from.cast()) } }
    }

    /// # Safety
    /// A vector of this kind is writable at `to`.
    #[inline(always)]
    pub(super) unsafe fn store<V: Real>(self, values: V, to: *mut u8) {
        // SAFETY: the caller promises it.
        unsafe {
            if self.is_float() { values.store_floats(to.cast()) } else { values.store(to.cast()) }
        }
    }
}

/// A type of one of those kinds.
pub(crate) trait Element: Copy {
    const KIND: RealKind;
}

impl Element for f64 {
    const KIND: RealKind = RealKind::Double;
}

impl Element for f32 {
    const KIND: RealKind = RealKind::Float;
}
