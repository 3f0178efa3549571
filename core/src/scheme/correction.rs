//! The high-order flux correction: a [central formula](crate::central) of the nodes' own fluxes,
//! which turns an accurate flux at the face into one whose difference is an accurate derivative.

use super::nodes::{Node, Nodes, Stencil};
use crate::central;
use crate::geometry::metric::FaceMetric;
use crate::physics::Conserved;
use crate::scratch::At;
use crate::simd::Real;

/// The correction for a strip of faces.
#[derive(Clone, Copy)]
pub(crate) struct Correction<'a, M, const D: usize> {
    stencil: &'a Stencil<'a, D>,
    /// The stencil's. Read through the reference, it would not stay a constant.
    radius: usize,
    metric: M,
    coefficients: &'static [f64],
}

impl<'a, M: FaceMetric<D>, const D: usize> Correction<'a, M, D> {
    #[cfg_attr(vectors, inline(always))]
    pub fn new(stencil: &'a Stencil<'a, D>, metric: M) -> Self {
        let radius = stencil.radius;
        Self { stencil, radius, metric, coefficients: central::correction(radius) }
    }

    #[cfg_attr(vectors, inline(always))]
    fn pair(&self, index: usize) -> [Nodes<'a, D>; 2] {
        [self.stencil.node(self.radius - 1 - index), self.stencil.node(self.radius + index)]
    }

    /// Corrects `flux`. `neighbours` are the pair beside the face, which the caller needs as well.
    #[cfg_attr(vectors, inline(always))]
    pub fn applied_to<V: Real>(
        &self,
        flux: Conserved<V, D>,
        neighbours: [Node<V, D>; 2],
        at: At<V>,
    ) -> Conserved<V, D> {
        let (zero, inner) = (V::from(0.0), self.flow_pair(0, neighbours, at));
        // Each term added straight to the flux rounds it, so many are first summed apart.
        let apart = self.coefficients.len() > 2;
        let mut sum = if apart {
            Conserved { density: zero, momentum: [zero; D], energy: zero }
        } else {
            flux
        };
        for (index, &multiple) in self.coefficients.iter().enumerate().rev() {
            let [left, right] = self.pair(index + 1);
            sum = (self.flow_pair(index + 1, [left.load(at), right.load(at)], at) - inner)
                .fma(multiple.into(), sum);
        }
        if apart { flux + sum } else { sum }
    }

    #[cfg_attr(vectors, inline(always))]
    fn flow_pair<V: Real>(
        &self,
        index: usize,
        nodes: [Node<V, D>; 2],
        at: At<V>,
    ) -> Conserved<V, D> {
        let [left, right] = self.pair(index);
        nodes[0].flux(self.metric.at_node(left.rows, at))
            + nodes[1].flux(self.metric.at_node(right.rows, at))
    }

    /// The correction for a `variable` that the flow only carries: the density, or a scalar.
    #[cfg_attr(vectors, inline(always))]
    pub fn of_mass<V: Real>(&self, variable: usize, at: At<V>) -> V {
        let (mut sum, inner) = (V::from(0.0), self.mass_pair(0, variable, at));
        for (index, &multiple) in self.coefficients.iter().enumerate().rev() {
            sum = (self.mass_pair(index + 1, variable, at) - inner).fma(multiple, sum);
        }
        sum
    }

    #[cfg_attr(vectors, inline(always))]
    fn mass_pair<V: Real>(&self, index: usize, variable: usize, at: At<V>) -> V {
        let [left, right] = self.pair(index);
        left.mass_flux(variable, self.metric.at_node(left.rows, at), at)
            + right.mass_flux(variable, self.metric.at_node(right.rows, at), at)
    }
}
