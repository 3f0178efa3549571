//! What differs between doubles and floats.

use super::Real;
use crate::choice::choices;

choices! {
    /// The precision of the arithmetic. Arrays of either kind of real work with both.
    pub enum Precision: "PRECISION_" = Double {
        /// 64 bits, and about 16 digits.
        Double = (0, c"double"),
        /// 32 bits, and about 7 digits. A vector holds twice as many cells.
        Single = (1, c"single"),
    }
}

impl Precision {
    /// A build without single precision sees that this is false, and drops its code.
    #[inline(always)]
    pub(crate) const fn is_single(self) -> bool {
        cfg!(feature = "single") && matches!(self, Self::Single)
    }

    /// The one of two constants that suits it.
    #[inline(always)]
    pub(crate) const fn choose<T: Copy>(self, [double, single]: [T; 2]) -> T {
        if self.is_single() { single } else { double }
    }

    /// The bytes of one value.
    #[inline(always)]
    pub(crate) const fn size(self) -> usize {
        self.choose([size_of::<f64>(), size_of::<f32>()])
    }

    /// The values in a cache line, which is also the widest vector. Rows are padded to it, whichever
    /// back end runs.
    #[inline(always)]
    pub(crate) const fn line(self) -> usize {
        if cfg!(vectors) { 64 / self.size() } else { 8 / self.size() }
    }

    /// The distance from 1 to the next number.
    #[inline(always)]
    pub(crate) const fn epsilon(self) -> f64 {
        self.choose([f64::EPSILON, f32::EPSILON as f64])
    }

    #[inline(always)]
    pub(crate) const fn round(self, value: f64) -> f64 {
        self.choose([value, value as f32 as f64])
    }

    #[inline(always)]
    pub(super) const fn bits_of(self, value: f64) -> u64 {
        self.choose([value.to_bits(), (value as f32).to_bits() as u64])
    }

    #[inline(always)]
    pub(super) const fn fraction_bits(self) -> u8 {
        self.choose([f64::MANTISSA_DIGITS, f32::MANTISSA_DIGITS]) as u8 - 1
    }
}

/// Takes numbers of some size to near 1 and back, so that their products fit in a float. It multiplies
/// by powers of two, which changes no digit. Doubles have room enough, and it leaves them alone.
#[derive(Clone, Copy)]
pub(crate) struct Rescaling<V>(V);

impl<V: Real> Rescaling<V> {
    /// It takes a positive `size` to between 1 and 2.
    #[inline(always)]
    pub fn of(size: V) -> Self {
        Self(size.bits_and(f64::INFINITY.into()))
    }

    #[inline(always)]
    pub fn apply(self, value: V) -> V {
        // The rough reciprocal of a power of two is exact.
        if V::PRECISION.is_single() { value * self.0.rough_recip() } else { value }
    }

    #[inline(always)]
    pub fn undo(self, value: V) -> V {
        if V::PRECISION.is_single() { value * self.0 } else { value }
    }
}
