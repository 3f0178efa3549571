//! Central formulas at a face, from the `radius` nodes on each side of it.
//!
//! With `P(k)` the sum of the values at the two nodes `k + 1/2` cells from the face, each formula is
//! the sum over `k >= 1` of `coefficient(k) (P(k) - P(0))`, so a constant gives exactly 0.

use core::ops::{Add, Mul, Sub};

/// The most nodes that a stencil has on each side of a face: order 11.
pub(crate) const MAX_RADIUS: usize = 6;

/// What takes the mean of the face's two nodes to the value at the face, to order `2 radius`.
#[inline(always)]
pub(crate) const fn interpolation(radius: usize) -> &'static [f64] {
    match radius {
        2 => &[-1.0 / 16.0],
        3 => &[-25.0 / 256.0, 3.0 / 256.0],
        4 => &[-245.0 / 2048.0, 49.0 / 2048.0, -5.0 / 2048.0],
        5 => &[-8820.0 / 65536.0, 2268.0 / 65536.0, -405.0 / 65536.0, 35.0 / 65536.0],
        _ => &[
            -76230.0 / 524288.0,
            22869.0 / 524288.0,
            -5445.0 / 524288.0,
            847.0 / 524288.0,
            -63.0 / 524288.0,
        ],
    }
}

/// What takes that value to one whose difference across a cell is the derivative at its node.
#[inline(always)]
pub(crate) const fn correction(radius: usize) -> &'static [f64] {
    match radius {
        2 => &[-1.0 / 48.0],
        3 => &[-137.0 / 3840.0, 19.0 / 3840.0],
        4 => &[-9859.0 / 215040.0, 2279.0 / 215040.0, -81.0 / 71680.0],
        5 => &[
            -274129.0 / 5160960.0,
            81491.0 / 5160960.0,
            -60841.0 / 20643840.0,
            5359.0 / 20643840.0,
        ],
        _ => &[
            -53169029.0 / 908328960.0,
            36888707.0 / 1816657920.0,
            -9182483.0 / 1816657920.0,
            1456057.0 / 1816657920.0,
            -21877.0 / 363331584.0,
        ],
    }
}

/// One of those formulas, where `pairs[k]` is `P(k)`.
#[inline(always)]
pub(crate) fn apply<T>(coefficients: &[f64], pairs: &[T; MAX_RADIUS]) -> T
where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<f64, Output = T>,
{
    let (inner, last) = (pairs[0], coefficients.len());
    let mut sum = (pairs[last] - inner) * coefficients[last - 1];
    for k in (1..last).rev() {
        sum = sum + (pairs[k] - inner) * coefficients[k - 1];
    }
    sum
}

/// Runs a pass in which `$radius` is a constant, so that loops over a stencil unroll.
///
/// Each constant costs code, and time to compile. So unless a loop is `$common`, only the default order
/// has one.
macro_rules! radius_pass {
    ($real:ty, $radius:ident, $common:expr, $body:expr) => {
        $crate::central::radius_pass!($real, $radius, $common, $body, 2 3 4 5)
    };
    ($real:ty, $radius:ident, $common:expr, $body:expr, $($constant:literal)*) => {
        match $radius {
            $($constant if const {
                <$real>::LANES > 1 && ($constant == 3 || $common && cfg!(feature = "all-schemes"))
            } => $crate::simd::pass!($real, {
                let $radius: usize = $constant;
                $body
            }),)*
            _ => $crate::simd::pass!($real, $body),
        }
    };
}

pub(crate) use radius_pass;

#[cfg(test)]
mod tests {
    use super::{apply, correction, interpolation};

    #[test]
    fn both_formulas_are_exact_for_polynomials_up_to_their_order() {
        let mut rng = fastrand::Rng::with_seed(1);
        for radius in 2..=6 {
            for degree in 1..=2 * radius as i32 + 1 {
                let shift = rng.f64() - 0.5;
                let f = |x: f64| ((x + shift) / 2.0).powi(degree);
                let pairs = |face: f64| {
                    core::array::from_fn(|k| f(face - k as f64 - 0.5) + f(face + k as f64 + 0.5))
                };

                let value = pairs(0.0)[0] / 2.0 + apply(interpolation(radius), &pairs(0.0));
                assert_eq!((value - f(0.0)).abs() < 1e-12, degree < 2 * radius as i32);

                let flux = |face: f64| f(face) + apply(correction(radius), &pairs(face));
                let derivative = f64::from(degree) / 2.0 * (shift / 2.0).powi(degree - 1);
                let error = (flux(0.5) - flux(-0.5) - derivative).abs();
                assert_eq!(error < 1e-12, degree <= 2 * radius as i32, "{radius} {degree} {error}");
            }
        }
    }
}
