//! The areas of a strip of faces.
//!
//! A face has two area vectors, which differ as its flux does from the Riemann flux. The *interpolated*
//! one is the value at the face of the nodes' own. Its *area* `A` is that plus the flux correction of
//! the nodes' own, and is what a uniform flux crosses.

use super::FaceKind;
use super::surface::{Area, Facet};
use crate::physics::Conserved;
use crate::scratch::{At, Rows};
use crate::simd::Real;

pub(crate) trait FaceMetric<const D: usize>: Copy {
    /// Whether every face has unit area, and is plain.
    const IS_FLAT: bool = false;

    /// Whether the faces' areas are other than 1.
    const HAS_AREAS: bool = true;

    /// Whether they can be tilted from the axes of space.
    const IS_CURVED: bool = false;

    /// The area vector at a node of the stencil.
    fn at_node<V: Real>(&self, nodes: Rows<'_>, at: At<V>) -> impl Area<V, D>;

    /// The surface that the Riemann flux crosses.
    fn interpolated<V: Real>(&self, at: At<V>) -> impl Facet<V, D>;

    /// The same, as an area vector.
    fn interpolated_area<V: Real>(&self, at: At<V>) -> impl Area<V, D>;

    /// `A`.
    fn area<V: Real>(&self, at: At<V>) -> impl Area<V, D>;

    /// `A`, with a frame.
    fn facet<V: Real>(&self, at: At<V>) -> impl Facet<V, D>;

    /// `value / |A|`, or 0 where there is no area.
    fn per_area<V: Real>(&self, value: V, at: At<V>) -> V;

    /// `value |A|`.
    #[cfg_attr(vectors, inline(always))]
    fn times_area<V: Real>(&self, value: V, at: At<V>) -> V {
        let area = self.area(at);
        value * self.per_area(area.dot(area.times(1.0.into())), at)
    }

    /// The faces' kinds, unless all are plain.
    fn kind<V: Real>(&self, at: At<V>) -> Option<FaceKind<V::Mask>>;

    /// `flux`, but through a closed face only the part of its momentum that is along `A`.
    #[cfg_attr(vectors, inline(always))]
    fn close<V: Real>(
        &self,
        kind: FaceKind<V::Mask>,
        flux: Conserved<V, D>,
        at: At<V>,
    ) -> Conserved<V, D> {
        let (area, zero) = (self.area(at), V::from(0.0));
        let momentum = area.times(self.per_area(self.per_area(area.dot(flux.momentum), at), at));
        Conserved::select(
            kind.is_closed(),
            Conserved { density: zero, momentum, energy: zero },
            flux,
        )
    }
}
