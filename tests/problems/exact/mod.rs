//! Exact solutions of the Euler equations.

mod real_riemann;
mod riemann;
mod sedov;

pub use real_riemann::RealRiemannProblem;
pub use riemann::RiemannProblem;
pub use sedov::Sedov;

/// The largest number in `[0, high)` at which the increasing function `f` is negative, or 0.
///
/// Numbers that are not negative sort as their bits do, so bisecting the bits finds a root of any
/// size, to the last place, in 64 steps.
pub(crate) fn root(high: f64, f: impl Fn(f64) -> f64) -> f64 {
    let (mut low, mut high) = (0, high.to_bits());
    while high - low > 1 {
        let middle = u64::midpoint(low, high);
        if f(f64::from_bits(middle)) < 0.0 { low = middle } else { high = middle }
    }
    f64::from_bits(low)
}
