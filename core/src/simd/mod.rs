//! One number type for each instruction set, so that every kernel is written once.
//!
//! The vector types use only correctly rounded operations, in the same order, so they agree bit for
//! bit. Their instructions exist only inside [`pass!`], so whatever a pass calls is
//! `#[inline(always)]` and avoids closures: a call left in the loop costs ten times the time.
//! Where there are no vectors flash matters more, so the kernels ask for that only `cfg(vectors)`.

#[cfg(any(neon, avx2, feature = "single"))]
#[macro_use]
mod vector;

#[cfg(avx2)]
mod avx2;
#[cfg(avx512)]
mod avx512;
mod backend;
#[cfg(neon)]
mod neon;
pub(crate) mod power;
mod precision;
mod scalar;
#[cfg(test)]
mod tests;
mod transpose;

use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

pub use backend::Backend;
pub(crate) use backend::{Available, Dispatch};
pub use precision::Precision;
pub(crate) use precision::Rescaling;
pub(crate) use scalar::Single;
pub(crate) use transpose::transposed;

/// The lanes of the widest vector, of floats.
pub(crate) const MAX_LANES: usize = Precision::Single.line();

/// The doubles in a cache line, which is also the widest vector.
pub(crate) const LINE: usize = Precision::Double.line();

/// Asks for the cache line at an address, which need not be valid. Only x86-64 has a stable way to.
#[inline(always)]
pub(crate) fn prefetch(address: usize) {
    #[cfg(avx2)]
    {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: the target has SSE, and a prefetch neither faults nor reads anything observably.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(core::ptr::without_provenance(address)) }
    }
    let _ = address;
}

/// Aligns the caller's stack frame. Otherwise a spilled register may span two cache lines.
#[cfg(any(neon, avx2, feature = "single"))]
#[inline(always)]
fn align_stack() {
    #[repr(align(64))]
    struct CacheLine(#[expect(dead_code, reason = "only its place matters")] u8);
    core::hint::black_box(&core::mem::MaybeUninit::<CacheLine>::uninit());
}

/// Marks a branch as seldom taken, so that the compiler lays it out of the loop's way.
#[cold]
#[inline(always)]
pub(crate) fn rarely() {}

/// A vector of doubles, or of floats. Either takes its constants as doubles.
pub(crate) trait Real:
    Copy
    + From<f64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    const LANES: usize;
    const PRECISION: Precision;
    type Mask: Mask;
    /// What one lane holds.
    type Lane: Copy + Default + Into<f64>;
    /// The vector of doubles that has the same instructions.
    type Double: Real;

    /// Runs `body` as a function of its own, compiled for this type's instructions.
    fn enabled<T>(body: impl FnOnce() -> T) -> T;

    /// Rounds each to its own precision.
    ///
    /// # Safety
    /// `LANES` doubles are readable at `from`.
    unsafe fn load(from: *const f64) -> Self;

    /// # Safety
    /// `LANES` doubles are writable at `to`.
    unsafe fn store(self, to: *mut f64);

    /// # Safety
    /// `LANES` floats are readable at `from`.
    unsafe fn load_floats(from: *const f32) -> Self;

    /// Rounds each lane to the nearest float.
    ///
    /// # Safety
    /// `LANES` floats are writable at `to`.
    unsafe fn store_floats(self, to: *mut f32);

    /// `self * factor + addend`, rounded once where the machine can.
    fn fma(self, factor: impl Into<Self>, addend: impl Into<Self>) -> Self;
    fn sqrt(self) -> Self;
    fn min(self, other: impl Into<Self>) -> Self;
    fn max(self, other: impl Into<Self>) -> Self;

    /// False where either side is NaN.
    fn below(self, other: impl Into<Self>) -> Self::Mask;
    fn select(mask: Self::Mask, yes: impl Into<Self>, no: impl Into<Self>) -> Self;

    // Integer operations on each lane's bits.
    fn bits_add(self, other: Self) -> Self;
    fn bits_sub(self, other: Self) -> Self;
    fn bits_and(self, other: Self) -> Self;
    fn bits_left(self, count: u8) -> Self;
    fn bits_right(self, count: u8) -> Self;

    /// Itself. Where any shuffle of two vectors is one instruction, this stops the compiler from
    /// merging shuffles into more.
    #[inline(always)]
    fn settled(self) -> Self {
        self
    }

    /// A positive `self` to any power.
    #[inline(always)]
    fn pow(self, exponent: f64) -> Self {
        power::by_logarithm(self, exponent)
    }

    /// # Safety
    /// `LANES` values of its own precision are readable at `from`.
    #[inline(always)]
    unsafe fn read(from: *const u8) -> Self {
        // SAFETY: the caller promises it.
        unsafe {
            if Self::PRECISION.is_single() {
                Self::load_floats(from.cast())
            } else {
                Self::load(from.cast())
            }
        }
    }

    /// # Safety
    /// `LANES` values of its own precision are writable at `to`.
    #[inline(always)]
    unsafe fn write(self, to: *mut u8) {
        // SAFETY: the caller promises it.
        unsafe {
            if Self::PRECISION.is_single() {
                self.store_floats(to.cast())
            } else {
                self.store(to.cast())
            }
        }
    }

    /// The value with these bits, in every lane.
    #[inline(always)]
    fn bits(bits: u64) -> Self {
        let (floats, doubles) = ([bits as u32; MAX_LANES], [bits; MAX_LANES]);
        let lanes: *const u8 = if Self::PRECISION.is_single() {
            floats.as_ptr().cast()
        } else {
            doubles.as_ptr().cast()
        };
        // SAFETY: the array is of its precision, and as long as any vector.
        unsafe { Self::read(lanes) }
    }

    #[inline(always)]
    fn abs(self) -> Self {
        self.bits_and(Self::bits(Self::PRECISION.bits_of(-0.0) - 1))
    }

    #[inline(always)]
    fn squared(self) -> Self {
        self * self
    }

    #[inline(always)]
    fn recip(self) -> Self {
        Self::from(1.0) / self
    }

    /// The reciprocal of a positive `self` to within 13%, from one integer subtraction.
    #[inline(always)]
    fn rough_recip(self) -> Self {
        Self::bits(2 * Self::PRECISION.bits_of(1.0)).bits_sub(self)
    }

    #[inline(always)]
    fn above(self, other: impl Into<Self>) -> Self::Mask {
        other.into().below(self)
    }

    #[inline(always)]
    fn finite(self) -> Self::Mask {
        self.abs().below(f64::INFINITY)
    }

    #[inline(always)]
    fn from_lanes(lanes: [Self::Lane; MAX_LANES]) -> Self {
        const { assert!(Self::LANES <= MAX_LANES) };
        // SAFETY: the array is as long as a vector, as was just asserted.
        unsafe { Self::read(lanes.as_ptr().cast()) }
    }

    /// Its lanes, then zeros.
    #[inline(always)]
    fn to_lanes(self) -> [Self::Lane; MAX_LANES] {
        const { assert!(Self::LANES <= MAX_LANES) };
        let mut lanes = [Self::Lane::default(); MAX_LANES];
        // SAFETY: as for `from_lanes`.
        unsafe { self.write(lanes.as_mut_ptr().cast()) };
        lanes
    }

    /// True in the first `count` lanes.
    #[inline(always)]
    fn first_lanes(count: usize) -> Self::Mask {
        const INDICES: [f64; MAX_LANES] = {
            let (mut indices, mut lane) = ([0.0; MAX_LANES], 0);
            while lane < MAX_LANES {
                indices[lane] = lane as f64;
                lane += 1;
            }
            indices
        };
        // SAFETY: the array is as long as any vector.
        unsafe { Self::load(INDICES.as_ptr()) }.below(f64::from(count.min(MAX_LANES) as u8))
    }

    #[inline(always)]
    fn everywhere(truth: bool) -> Self::Mask {
        Self::from(f64::from(u8::from(truth))).above(0.0)
    }

    /// The largest lane, or 0 if that is larger.
    #[inline(always)]
    fn largest_lane(self) -> f64 {
        self.to_lanes().into_iter().take(Self::LANES).map(Into::into).fold(0.0, f64::max)
    }
}

/// A truth value for each lane.
pub(crate) trait Mask:
    Copy + BitOr<Output = Self> + BitAnd<Output = Self> + Not<Output = Self>
{
    /// Lane `n` as bit `n`.
    fn lanes(self) -> u32;

    #[inline(always)]
    fn any(self) -> bool {
        self.lanes() != 0
    }
}

/// Runs a loop over a strip with the instructions of `$real`.
macro_rules! pass {
    ($real:ty, $body:expr) => {
        <$real as $crate::simd::Real>::enabled(
            #[inline(always)]
            move || $body,
        )
    };
}

/// The array of `$value` for each `$index` below `$count`, built without a closure.
macro_rules! each {
    ($index:ident < $count:expr, $value:expr) => {{
        let mut array = [From::from(0.0); $count];
        for ($index, element) in array.iter_mut().enumerate() {
            *element = $value;
        }
        array
    }};
}

/// Repeats a block for each index below a constant of at most 6. Coefficients are then constants, and arrays
/// registers, whether or not the compiler would have unrolled a loop.
#[cfg(vectors)]
macro_rules! for_indices {
    ($k:ident < $count:expr, $body:block) => {{
        const { assert!($count <= 6) };
        $crate::simd::for_indices!($k, $count, $body, 0 1 2 3 4 5)
    }};
    ($k:ident, $count:expr, $body:block, $($index:literal)*) => {{$(
        if $index < $count {
            let $k: usize = $index;
            $body
        }
    )*}};
}

/// A small machine's doubles may be library calls, so there it stays a loop and saves flash.
#[cfg(not(vectors))]
macro_rules! for_indices {
    ($k:ident < $count:expr, $body:block) => {
        for $k in 0..$count $body
    };
}

pub(crate) use {each, for_indices, pass};
