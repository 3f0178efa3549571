//! Faces of unit area.

use super::surface::{Area, Facet, Unit};
use super::{FaceKind, FaceMetric};
use crate::scratch::{At, Row, Rows};
use crate::simd::Real;

/// The faces along any axis of a rectangular grid but a radius. Fluxes are per unit area.
#[derive(Clone, Copy)]
pub(crate) struct Flat;

/// The same, with a row of their kinds if some are walls that must be closed.
#[derive(Clone, Copy)]
pub(crate) struct Walled<'a>(pub Option<Row<'a>>);

/// What those two differ in.
pub(crate) trait OfUnitArea: Copy {
    const ARE_PLAIN: bool;
    fn kinds(&self) -> Option<Row<'_>>;
}

impl OfUnitArea for Flat {
    const ARE_PLAIN: bool = true;

    #[cfg_attr(vectors, inline(always))]
    fn kinds(&self) -> Option<Row<'_>> {
        None
    }
}

impl OfUnitArea for Walled<'_> {
    const ARE_PLAIN: bool = false;

    #[cfg_attr(vectors, inline(always))]
    fn kinds(&self) -> Option<Row<'_>> {
        self.0
    }
}

impl<T: OfUnitArea, const D: usize> FaceMetric<D> for T {
    const IS_FLAT: bool = T::ARE_PLAIN;
    const HAS_AREAS: bool = false;

    #[cfg_attr(vectors, inline(always))]
    fn at_node<V: Real>(&self, _: Rows<'_>, _: At<V>) -> impl Area<V, D> {
        Unit
    }

    #[cfg_attr(vectors, inline(always))]
    fn interpolated<V: Real>(&self, _: At<V>) -> impl Facet<V, D> {
        Unit
    }

    #[cfg_attr(vectors, inline(always))]
    fn interpolated_area<V: Real>(&self, _: At<V>) -> impl Area<V, D> {
        Unit
    }

    #[cfg_attr(vectors, inline(always))]
    fn area<V: Real>(&self, _: At<V>) -> impl Area<V, D> {
        Unit
    }

    #[cfg_attr(vectors, inline(always))]
    fn facet<V: Real>(&self, _: At<V>) -> impl Facet<V, D> {
        Unit
    }

    #[cfg_attr(vectors, inline(always))]
    fn per_area<V: Real>(&self, value: V, _: At<V>) -> V {
        value
    }

    #[cfg_attr(vectors, inline(always))]
    fn kind<V: Real>(&self, at: At<V>) -> Option<FaceKind<V::Mask>> {
        // With no areas to keep in step with, a jump in spacing lowers nothing.
        let kind = FaceKind::unless_plain(self.kinds()?.load(at))?;
        Some(FaceKind { lowered: V::everywhere(false), ..kind })
    }
}
