//! The high-order flux correction: a central difference of the nodes' own fluxes, which turns an
//! accurate flux at the face into one whose difference is an accurate derivative.
//!
//! With `P(k)` the sum of the fluxes of the two nodes `k + 1/2` cells from the face, it is the sum
//! over `k >= 1` of `coefficient(k) (P(k) - P(0))`.

use crate::physics::Conserved;
use crate::scheme::nodes::{Node, Nodes, Stencil};
use crate::scratch::At;
use crate::simd::Real;

/// The multiple of each pair of nodes, from the second pair outwards. The pair beside the face has
/// minus their sum, as a uniform flux needs no correction.
#[inline(always)]
fn coefficients(radius: usize) -> &'static [f64] {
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

/// The correction for a strip of faces.
#[derive(Clone, Copy)]
pub(crate) struct Correction<'a, const D: usize> {
    stencil: Stencil<'a, D>,
    coefficients: &'static [f64],
}

impl<'a, const D: usize> Correction<'a, D> {
    #[inline(always)]
    pub fn new(stencil: &Stencil<'a, D>) -> Self {
        Self { stencil: *stencil, coefficients: coefficients(stencil.radius) }
    }

    #[inline(always)]
    fn pair(&self, index: usize) -> [Nodes<'a, D>; 2] {
        [
            self.stencil.node(self.stencil.radius - 1 - index),
            self.stencil.node(self.stencil.radius + index),
        ]
    }

    /// Corrects `flux`. `neighbours` are the pair beside the face, which the caller needs as well.
    #[inline(always)]
    pub fn applied_to<V: Real>(
        &self,
        flux: Conserved<V, D>,
        neighbours: [Node<V, D>; 2],
        at: At<V>,
    ) -> Conserved<V, D> {
        let (zero, inner) = (V::from(0.0), neighbours[0].flux() + neighbours[1].flux());
        // Each term added straight to the flux rounds it, so many are first summed apart.
        let apart = self.coefficients.len() > 2;
        let mut sum = if apart {
            Conserved { density: zero, momentum: [zero; D], energy: zero }
        } else {
            flux
        };
        for (index, &multiple) in self.coefficients.iter().enumerate().rev() {
            let [left, right] = self.pair(index + 1);
            sum = (left.load(at).flux() + right.load(at).flux() - inner).fma(multiple.into(), sum);
        }
        if apart { flux + sum } else { sum }
    }

    #[inline(always)]
    pub fn of_scalar<V: Real>(&self, scalar: usize, at: At<V>) -> V {
        let (mut sum, inner) = (V::from(0.0), self.scalar_pair(0, scalar, at));
        for (index, &multiple) in self.coefficients.iter().enumerate().rev() {
            sum = (self.scalar_pair(index + 1, scalar, at) - inner).fma(multiple, sum);
        }
        sum
    }

    #[inline(always)]
    fn scalar_pair<V: Real>(&self, index: usize, scalar: usize, at: At<V>) -> V {
        let [left, right] = self.pair(index);
        left.scalar_flux(scalar, at) + right.scalar_flux(scalar, at)
    }
}

#[cfg(test)]
mod tests {
    use super::coefficients;

    #[test]
    fn the_corrected_flux_differentiates_polynomials_exactly() {
        let mut rng = fastrand::Rng::with_seed(1);
        for radius in 2..=6 {
            for degree in 1..=2 * radius as i32 + 1 {
                let shift = rng.f64() - 0.5;
                let f = |x: f64| ((x + shift) / 2.0).powi(degree);
                let flux = |face: f64| -> f64 {
                    let pair = |distance: f64| f(face - distance) + f(face + distance);
                    let pairs = coefficients(radius).iter().zip(1..).map(|(multiple, index)| {
                        multiple * (pair(f64::from(index) + 0.5) - pair(0.5))
                    });
                    f(face) + pairs.sum::<f64>()
                };
                let derivative = f64::from(degree) / 2.0 * (shift / 2.0).powi(degree - 1);
                let error = (flux(0.5) - flux(-0.5) - derivative).abs();
                assert_eq!(error < 1e-12, degree <= 2 * radius as i32, "{radius} {degree} {error}");
            }
        }
    }
}
