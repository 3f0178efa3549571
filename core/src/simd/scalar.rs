//! The back end of one lane, which runs anywhere.

use super::{Mask, Real};

impl Real for f64 {
    const LANES: usize = 1;
    type Mask = bool;

    #[inline(never)]
    fn enabled<T>(body: impl FnOnce() -> T) -> T {
        body()
    }

    #[inline(always)]
    unsafe fn load(from: *const f64) -> Self {
        // SAFETY: the caller promises one readable double.
        unsafe { from.read() }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut f64) {
        // SAFETY: the caller promises one writable double.
        unsafe { to.write(self) }
    }

    #[inline(always)]
    unsafe fn load_floats(from: *const f32) -> Self {
        // SAFETY: the caller promises one readable float.
        unsafe { from.read() }.into()
    }

    #[inline(always)]
    unsafe fn store_floats(self, to: *mut f32) {
        // SAFETY: the caller promises one writable float.
        unsafe { to.write(self as f32) }
    }

    /// Rounded twice: the machines that need this back end would emulate a fused one slowly.
    #[inline(always)]
    fn fma(self, factor: impl Into<Self>, addend: impl Into<Self>) -> Self {
        self * factor.into() + addend.into()
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        libm::sqrt(self)
    }

    /// The vector method needs fused products to be accurate.
    #[inline(always)]
    fn pow(self, exponent: f64) -> Self {
        libm::pow(self, exponent)
    }

    #[inline(always)]
    fn min(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        if self < other { self } else { other }
    }

    #[inline(always)]
    fn max(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        if self > other { self } else { other }
    }

    #[inline(always)]
    fn below(self, other: impl Into<Self>) -> bool {
        self < other.into()
    }

    #[inline(always)]
    fn select(mask: bool, yes: impl Into<Self>, no: impl Into<Self>) -> Self {
        if mask { yes.into() } else { no.into() }
    }

    #[inline(always)]
    fn bits_add(self, other: Self) -> Self {
        Self::from_bits(self.to_bits().wrapping_add(other.to_bits()))
    }

    #[inline(always)]
    fn bits_sub(self, other: Self) -> Self {
        Self::from_bits(self.to_bits().wrapping_sub(other.to_bits()))
    }

    #[inline(always)]
    fn bits_and(self, other: Self) -> Self {
        Self::from_bits(self.to_bits() & other.to_bits())
    }

    #[inline(always)]
    fn bits_left(self, count: u8) -> Self {
        Self::from_bits(self.to_bits() << count)
    }

    #[inline(always)]
    fn bits_right(self, count: u8) -> Self {
        Self::from_bits(self.to_bits() >> count)
    }
}

impl Mask for bool {
    #[inline(always)]
    fn lanes(self) -> u32 {
        self.into()
    }
}
