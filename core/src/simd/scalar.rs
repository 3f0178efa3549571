//! The back end of one lane, which runs anywhere.

use super::{Mask, Precision, Real};

impl Real for f64 {
    const LANES: usize = 1;
    const PRECISION: Precision = Precision::Double;
    type Mask = bool;
    type Lane = Self;
    type Double = Self;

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

// A type of its own, because `f32` cannot be made from a double with `From`.
#[cfg(feature = "single")]
vector! {
    Float(f32; 1 x f32), FloatMask(bool), Single beside f64, |a, b, c| {
        splat: a as f32,
        load: a.read() as f32,
        store: b.write(a.into()),
        load_floats: a.read(),
        store_floats: b.write(a),
        add: a + b,
        sub: a - b,
        mul: a * b,
        div: a / b,
        neg: -a,
        fma: a * b + c,
        sqrt: libm::sqrtf(a),
        min: if a < b { a } else { b },
        max: if a > b { a } else { b },
        below: a < b,
        select: if a { b } else { c },
        bits_add: f32::from_bits(a.to_bits().wrapping_add(b.to_bits())),
        bits_sub: f32::from_bits(a.to_bits().wrapping_sub(b.to_bits())),
        bits_and: f32::from_bits(a.to_bits() & b.to_bits()),
        bits_left: f32::from_bits(a.to_bits() << b),
        bits_right: f32::from_bits(a.to_bits() >> b),
        or: a | b,
        and: a & b,
        not: !a,
        lanes: a.into(),
        pow: libm::powf(a, b as f32),
    }
}

#[cfg(feature = "single")]
pub(crate) type Single = Float;
/// Never run: without that feature, no precision is single.
#[cfg(not(feature = "single"))]
pub(crate) type Single = f64;
