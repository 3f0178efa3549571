//! The kernel against WENO's definition, which is written here with no table.

use std::vec::Vec;

use super::{Candidate, Candidates, Differences, Range};
use crate::central::MAX_RADIUS;

/// The high face's value from the kernel, with the centre node at 0 and `f` giving the nodes.
fn kernel<const R: usize, const Z: bool>(f: impl Fn(f64) -> f64, epsilon: f64) -> f64 {
    let values: [f64; 2 * MAX_RADIUS] = core::array::from_fn(|n| f(n as f64 - (R - 1) as f64));
    let epsilon = epsilon * Candidate::<f64, R>::INDICATOR_SCALE;
    let change = |range: &mut Range<f64, R>| {
        range.note_epsilon(epsilon);
        Candidates::new::<Z>(&Differences::new::<R>(values), R - 1, epsilon, range).change::<true>()
    };
    let mut watch = Range::watch();
    let (watched, scaled) = (change(&mut watch), change(&mut Range::Scale));
    assert!(watch.is_exceeded() || watched == scaled, "the watch missed an extreme indicator");
    f(0.0) + scaled
}

/// The coefficients, lowest first, of the polynomial through `count` nodes from `first`.
fn lagrange(f: &impl Fn(f64) -> f64, first: f64, count: usize) -> Vec<f64> {
    let nodes = || (0..count).map(|n| first + n as f64);
    nodes().fold(std::vec![0.0; count], |sum, node| {
        let term = nodes().filter(|&other| other != node).fold(std::vec![f(node)], |p, other| {
            let coefficient = |k: usize| p.get(k).copied().unwrap_or(0.0);
            let times_x_minus_other =
                |k: usize| coefficient(k.wrapping_sub(1)) - other * coefficient(k);
            (0..=p.len()).map(|k| times_x_minus_other(k) / (node - other)).collect()
        });
        sum.iter().zip(term).map(|(a, b)| a + b).collect()
    })
}

/// The sum over the derivatives of their squares' integrals over the cell.
fn indicator(polynomial: &[f64]) -> f64 {
    if polynomial.len() == 1 {
        return 0.0;
    }
    let derivative: Vec<f64> =
        polynomial.iter().zip(0..).skip(1).map(|(c, k)| c * f64::from(k)).collect();
    let moment = |k: i32| if k % 2 == 0 { 0.5_f64.powi(k) / f64::from(k + 1) } else { 0.0 };
    let terms = || derivative.iter().zip(0..);
    let integral: f64 =
        terms().flat_map(|(a, i)| terms().map(move |(b, j)| a * b * moment(i + j))).sum();
    integral + indicator(&derivative)
}

fn definition(r: usize, z: bool, f: impl Fn(f64) -> f64, epsilon: f64) -> f64 {
    let candidates: Vec<_> = (0..r).map(|k| lagrange(&f, -(k as f64), r)).collect();
    let beta: Vec<f64> = candidates.iter().map(|p| indicator(p)).collect();
    let tau = if r % 2 == 1 || r == 2 {
        beta[0] - beta[r - 1]
    } else {
        beta[0] - beta[1] - beta[r - 2] + beta[r - 1]
    };
    let binomial =
        |n: usize, k: usize| (0..k).map(|i| (n - i) as f64 / (i + 1) as f64).product::<f64>();
    let alpha = |k: usize| {
        let nonlinear = if z {
            1.0 + (tau / (epsilon + beta[k])).powi(2)
        } else {
            (epsilon + beta[k]).powi(-2)
        };
        binomial(2 * r - 1, 2 * k + 1) * nonlinear
    };
    let at_face = |k: usize| candidates[k].iter().rev().fold(0.0, |value, c| value * 0.5 + c);
    (0..r).map(|k| alpha(k) * at_face(k)).sum::<f64>() / (0..r).map(alpha).sum::<f64>()
}

macro_rules! for_every_kernel {
    ($check:ident) => {
        for_every_kernel!($check, 2 3 4 5 6)
    };
    ($check:ident, $($r:literal)*) => {{$(
        $check::<$r, false>();
        $check::<$r, true>();
    )*}};
}

#[test]
fn it_matches_the_definition_on_random_data() {
    fn check<const R: usize, const Z: bool>() {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..200 {
            let values: Vec<f64> =
                (0..20).map(|_| rng.f64() * 10_f64.powi(rng.i32(-3..=0))).collect();
            let f = |x: f64| values[(x + 6.0) as usize];
            let (found, wanted) = (kernel::<R, Z>(f, 1e-6), definition(R, Z, f, 1e-6));
            assert!((found - wanted).abs() < 1e-11, "r = {R}, z = {Z}: {found} against {wanted}");
        }
    }
    for_every_kernel!(check);
}

#[test]
fn it_is_exact_for_polynomials() {
    fn check<const R: usize, const Z: bool>() {
        let mut rng = fastrand::Rng::with_seed(4);
        for degree in 0..2 * R as i32 {
            let shift = rng.f64();
            let f = |x: f64| ((x + shift) / 4.0).powi(degree);
            // Every candidate is exact below degree r. Above that, only the linear weights are.
            let epsilon = if degree < R as i32 { 1e-6 } else { 1e30 };
            let error = (kernel::<R, Z>(f, epsilon) - f(0.5)).abs();
            assert_eq!(
                error < 1e-14,
                degree < 2 * R as i32 - 1,
                "r = {R}, degree {degree}: {error}"
            );
        }
    }
    for_every_kernel!(check);
}

#[test]
fn the_weights_neither_overflow_nor_underflow() {
    fn check<const R: usize, const Z: bool>() {
        for (flat, jump) in [(1.0, 1e12), (1e-100, 1e-88), (1e100, 1e112), (1.0, 1e30)] {
            for edge in 1..R {
                let f = |x: f64| if x < edge as f64 { flat } else { jump };
                let value = kernel::<R, Z>(f, 1e-6 * flat * flat);
                assert!(
                    (value / flat - 1.0).abs() < 1e-14,
                    "r = {R}, z = {Z}, {flat} to {jump}: {value}"
                );
            }
        }
    }
    for_every_kernel!(check);
}

/// The indicators are scaled only far from 1, so this crosses both ends of that range.
#[test]
fn the_result_does_not_depend_on_the_size_of_the_data() {
    fn check<const R: usize, const Z: bool>() {
        let mut rng = fastrand::Rng::with_seed(6);
        for exponent in -400..=400 {
            let values: Vec<f64> =
                (0..20).map(|_| rng.f64() * 10_f64.powi(rng.i32(-6..=0))).collect();
            let (f, size) = (|x: f64| values[(x + 6.0) as usize], 2_f64.powi(exponent));
            let found = kernel::<R, Z>(|x| size * f(x), 1e-12 * size * size) / size;
            let wanted = kernel::<R, Z>(f, 1e-12);
            assert!((found - wanted).abs() < 1e-13, "r = {R}, z = {Z}, at {size:e}: {found}");
        }
    }
    for_every_kernel!(check);
}
