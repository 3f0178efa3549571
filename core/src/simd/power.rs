//! Powers of a whole vector, to within a few ulp.

use core::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use super::{Mask, Precision, Real};

/// How a precision lays out its bits.
struct Format {
    fraction_bits: u8,
    /// `2^fraction_bits`. A number from here to twice that holds a whole one in its fraction.
    whole: f64,
    exponent_bias: f64,
}

impl Format {
    const fn of(precision: Precision) -> Self {
        let fraction_bits = precision.fraction_bits();
        let exponent_bias = (precision.bits_of(1.0) >> fraction_bits) as f64;
        Self { fraction_bits, whole: (1_u64 << fraction_bits) as f64, exponent_bias }
    }
}

/// `x^n`, for `n` from 1 to 8.
#[inline(always)]
pub(crate) fn whole<V: Real>(x: V, n: u8) -> V {
    let square = x.squared();
    match n {
        1 => x,
        2 => square,
        3 => square * x,
        4 => square.squared(),
        5 => square.squared() * x,
        6 => square.squared() * square,
        7 => square.squared() * (square * x),
        _ => square.squared().squared(),
    }
}

/// The Taylor coefficients of `(1 + e)^exponent`, from the first power of `e`.
#[inline(always)]
fn binomial_series<const N: usize>(exponent: f64) -> [f64; N] {
    let mut series = [exponent; N];
    for k in 1..N {
        series[k] = series[k - 1] * ((exponent - k as f64) / (k + 1) as f64);
    }
    series
}

/// `x^(-1/n)` of a positive, normal `x`, for `n` from 1 to 8. Newton's method needs no division.
#[inline(always)]
pub(crate) fn inverse_root<V: Real>(x: V, n: u8) -> V {
    let exponent = 1.0 / f64::from(n);
    let [first, second, third, fourth] = binomial_series(-exponent);

    // The bits of a number are its logarithm, less 0 to 0.086; 0.043 centres that error. The lowest
    // are dropped so that the rest fit in a fraction.
    let format = const { Format::of(V::PRECISION) };
    let dropped = 8 * V::PRECISION.size() as u8 - format.fraction_bits;
    let one = format.whole
        + (format.exponent_bias - 0.043) * (1_u64 << (format.fraction_bits - dropped)) as f64;
    let bits = x.bits_right(dropped).bits_add(format.whole.into());
    let mut root = bits.fma(-exponent, (1.0 + exponent) * one).bits_left(dropped);

    // A round has fifth order: the residual goes from 0.3 to 1e-3 to round-off. For floats, third
    // order will do in the last.
    for round in 0..2 {
        let residual = x.fma(whole(root, n), -1.0);
        let higher = if V::PRECISION.is_single() && round == 1 {
            second.into()
        } else {
            residual.fma(fourth, third).fma(residual, second)
        };
        root = (root * residual).fma(residual.fma(higher, first), root);
    }
    root
}

/// A positive power of numbers that are often near 1, where its binomial series takes a quarter of
/// the work.
#[derive(Clone, Copy)]
pub(crate) struct OftenNearOne {
    /// From the first power of `x - 1`, whose coefficient is the exponent.
    series: [f64; 12],
    /// Within this distance of 1, the first term left out is below 1e-17.
    radius: f64,
}

impl OftenNearOne {
    pub fn new(exponent: f64) -> Self {
        Self { series: binomial_series(exponent), radius: 1.0 / (4.0 * exponent + 20.0) }
    }

    #[inline(always)]
    pub fn of<V: Real>(&self, x: V) -> V {
        let change = x - 1.0;
        let far = change.abs().above(self.radius);
        if V::LANES == 1 && far.any() {
            return x.pow(self.series[0]);
        }
        let near = change.fma(polynomial(change, &self.series), 1.0);
        if far.any() { V::select(far, x.pow(self.series[0]), near) } else { near }
    }
}

/// Estrin's scheme, whose chain of dependent operations is far shorter than Horner's.
#[inline(always)]
fn polynomial<V: Real, const N: usize>(x: V, coefficients: &[f64; N]) -> V {
    const { assert!(N == 10 || N == 12) };
    let (square, fourth) = (x.squared(), x.squared().squared());
    let mut pairs = [x; 6];
    for (pair, terms) in pairs.iter_mut().zip(coefficients.as_chunks::<2>().0) {
        *pair = x.fma(terms[1], terms[0]);
    }
    let low = pairs[1].fma(square, pairs[0]);
    let high = if N == 12 { pairs[5].fma(square, pairs[4]) } else { pairs[4] };
    high.fma(fourth, pairs[3].fma(square, pairs[2])).fma(fourth, low)
}

/// `(atanh(s) - s) / s^3` in powers of `s^2`.
const ATANH: [f64; 10] = {
    let (mut series, mut k) = ([0.0; 10], 0);
    while k < series.len() {
        series[k] = 1.0 / (2 * k + 3) as f64;
        k += 1;
    }
    series
};

/// `(2^r - 1) / r` in powers of `r`.
const EXP2: [f64; 12] = {
    let (mut series, mut k) = ([LN_2; 12], 1);
    while k < series.len() {
        series[k] = series[k - 1] * LN_2 / (k + 1) as f64;
        k += 1;
    }
    series
};

/// `x^y` as `2^(y log2 x)`. An error in that product is an error in the result's exponent, so its
/// large parts are carried with their rounding errors.
#[inline(always)]
pub(super) fn by_logarithm<V: Real>(x: V, y: f64) -> V {
    // x = 2^k m, with m within a factor sqrt(2) of 1.
    let Format { fraction_bits, whole, exponent_bias } = const { Format::of(V::PRECISION) };
    let shifted = x.bits_add(V::from(1.0).bits_sub(FRAC_1_SQRT_2.into()));
    let k = shifted.bits_right(fraction_bits).bits_add(whole.into()) - (whole + exponent_bias);
    let m = shifted.bits_and(V::bits((1 << fraction_bits) - 1)).bits_add(FRAC_1_SQRT_2.into());

    // ln m = 2 atanh(s) = 2 (s + tail).
    let f = m - 1.0;
    let s = f / (m + 1.0);
    let s_error = (-s).fma(f, s.fma(-2.0, f)) * s.fma(-0.5, 0.5);
    let tail = (s * s.squared()).fma(polynomial(s.squared(), &ATANH), s_error);

    // y log2 x = n + r, with n whole and r at most a half.
    let log2_e_error = LOG2_E - V::PRECISION.round(LOG2_E) + 2.035_527_374_093_103_3e-17;
    let twice = V::from(2.0 * y);
    let slope = twice * LOG2_E;
    let slope_error = twice.fma(log2_e_error, twice.fma(LOG2_E, -slope));
    // Choosing n need not wait for the tail: two of its terms are near enough.
    let near = (s * s.squared()).fma(s.squared().fma(ATANH[1], ATANH[0]), s);
    let rounded = near.fma(slope, k * y).max(2.0 - exponent_bias).min(exponent_bias) + 1.5 * whole;
    let large = s.fma(slope, k.fma(y, V::from(1.5 * whole) - rounded));
    let r = tail.fma(slope, s.fma(slope_error, large));

    let result = r.fma(polynomial(r, &EXP2), 1.0).bits_add(rounded.bits_left(fraction_bits));
    V::select(r.abs().below(1.0) & x.above(0.0), result, f64::NAN)
}
