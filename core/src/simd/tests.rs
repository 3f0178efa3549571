use std::vec::Vec;

use super::{Backend, Dispatch, Real, power};

/// Applies a power to every value, a vector at a time.
struct Powers<'a>(&'a [f64], Exponent);

#[derive(Clone, Copy)]
enum Exponent {
    InverseRoot(u8),
    General(f64),
    OftenNearOne(f64),
}

impl Dispatch for Powers<'_> {
    type Output = Vec<f64>;

    fn run<V: Real, const D: usize>(self) -> Vec<f64> {
        let mut values = self.0.to_vec();
        for lanes in values.chunks_exact_mut(V::LANES) {
            // SAFETY: the chunk is one vector long.
            let x = unsafe { V::load(lanes.as_ptr()) };
            let result = match self.1 {
                Exponent::InverseRoot(n) => power::inverse_root(x, n),
                Exponent::General(y) => x.pow(y),
                Exponent::OftenNearOne(y) => power::OftenNearOne::new(y).of(x),
            };
            // SAFETY: as above.
            unsafe { result.store(lanes.as_mut_ptr()) };
        }
        values
    }
}

/// Compares every back end with `exact`, on values within 2 to the power of `range` of 1.
fn assert_within_ulps(exponent: Exponent, range: f64, exact: impl Fn(f64) -> f64, ulps: u64) {
    let mut rng = fastrand::Rng::with_seed(2);
    let values: Vec<f64> = (0..8000).map(|_| (range * (2.0 * rng.f64() - 1.0)).exp2()).collect();
    for backend in Backend::available() {
        let results = backend.detect().unwrap().run(1, Powers(&values, exponent));
        for (&x, result) in values.iter().zip(results) {
            let off = result.to_bits().abs_diff(exact(x).to_bits());
            assert!(off <= ulps, "{backend:?}: {x:e} gives {result:e}, {off} ulp off");
        }
    }
}

#[test]
fn whole_roots_are_within_three_ulp() {
    for n in 1..=8 {
        // 1/n is rounded, which only a base near 1 forgives.
        let exact = |x: f64| {
            let scale = (x.log2() / f64::from(n)).round();
            (x / (scale * f64::from(n)).exp2()).powf(-1.0 / f64::from(n)) / scale.exp2()
        };
        assert_within_ulps(Exponent::InverseRoot(n), 900.0, exact, 3);
    }
}

#[test]
fn general_powers_are_within_four_ulp() {
    for gamma in [1.000_01, 1.001, 1.01, 1.1, 1.27, 1.667, 4.4, 7.15, 100.0] {
        for y in [2.0 / (gamma - 1.0), (1.0 - gamma) / (2.0 * gamma)] {
            let range = 1000.0 / f64::abs(y).max(1.0);
            // Below gamma = 1.04 the bound is a twelfth of what one ulp in the base would do.
            let ulps = if y < 50.0 { 4 } else { (y / 12.0) as u64 };
            assert_within_ulps(Exponent::General(y), range, |x| x.powf(y), ulps);
        }
    }
}

#[test]
fn powers_near_one_are_within_four_ulp_on_both_sides_of_the_series_limit() {
    for gamma in [1.000_01, 1.001, 1.04, 1.27, 1.667, 4.4, 100.0] {
        let y = 2.0 / (gamma - 1.0);
        assert_within_ulps(Exponent::OftenNearOne(y), 3.0 / (4.0 * y + 20.0), |x| x.powf(y), 4);
    }
}

#[test]
fn a_power_of_a_negative_number_is_not_a_number() {
    for backend in Backend::available() {
        for exponent in [Exponent::General(7.4), Exponent::OftenNearOne(7.4)] {
            let job = Powers(&[-2.0, -1e-3, f64::NAN, -1.0].repeat(2), exponent);
            assert!(
                backend.detect().unwrap().run(1, job).iter().all(|x| x.is_nan()),
                "{backend:?}"
            );
        }
    }
}
