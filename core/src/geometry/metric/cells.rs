//! The sizes of a strip of cells. Each function reads them from the cells' own table of `nodes`.

use core::array::from_fn;

use super::MetricRows;
use super::surface::{Facet, Oriented, Unit};
use crate::config::Config;
use crate::physics::dot;
use crate::scratch::{At, Row, Rows};
use crate::simd::{Real, each};

pub(crate) trait CellMetric<const D: usize>: Copy {
    /// Whether its faces can be tilted from the axes of space.
    const IS_CURVED: bool = false;

    /// `1 / dx` along each axis: the mean size of the two faces, over the volume.
    fn inverse_widths<V: Real>(&self, nodes: Rows<'_>, at: At<V>) -> [V; D];

    /// What the difference of the fluxes along each axis is multiplied by.
    fn inverse_volumes<V: Real>(&self, nodes: Rows<'_>, at: At<V>) -> [V; D];

    /// One component of the sum of the outward areas, over the volume. It is `1 / r` or `2 / r` along
    /// a radius, and otherwise 0, which is `None`.
    #[cfg_attr(vectors, inline(always))]
    fn widening<'a>(&self, _nodes: Rows<'a>, _axis: usize) -> Option<Row<'a>> {
        None
    }

    /// The distance from the axis, if the gas swirls round it.
    #[cfg_attr(vectors, inline(always))]
    fn radius<'a>(&self, _nodes: Rows<'a>) -> Option<Row<'a>> {
        None
    }

    /// How many cells a second the node's own fastest wave crosses along each axis: `(|u| + c) / dx`.
    #[cfg_attr(vectors, inline(always))]
    fn crossing_rates<V: Real>(
        &self,
        nodes: Rows<'_>,
        at: At<V>,
        velocity: [V; D],
        sound: V,
    ) -> [V; D] {
        let inverse_widths = self.inverse_widths(nodes, at);
        each!(d < D, (velocity[d].abs() + sound) * inverse_widths[d])
    }

    /// The frame of the node's own area along an axis.
    #[cfg_attr(vectors, inline(always))]
    fn facet<V: Real>(&self, _nodes: Rows<'_>, _at: At<V>, _axis: usize) -> impl Facet<V, D> {
        Unit
    }
}

/// The cells of a uniform, planar grid.
#[derive(Clone, Copy, Default)]
pub(crate) struct Equal {
    dims: usize,
    spacing: [f64; 3],
    inverse_spacing: [f64; 3],
}

impl Equal {
    pub(super) fn new(config: &Config, unit: f64) -> Self {
        let (dims, spacing) = (config.dims, config.spacing.map(|spacing| spacing / unit));
        let inverse_spacing = from_fn(|axis| if axis < dims { spacing[axis].recip() } else { 0.0 });
        Self { dims, spacing, inverse_spacing }
    }

    /// `length / dx` along each axis.
    pub fn in_widths(&self, length: f64) -> impl Iterator<Item = f64> {
        self.spacing.iter().take(self.dims).map(move |dx| length / dx)
    }
}

impl<const D: usize> CellMetric<D> for Equal {
    #[cfg_attr(vectors, inline(always))]
    fn inverse_widths<V: Real>(&self, _: Rows<'_>, _: At<V>) -> [V; D] {
        each!(d < D, V::from(self.inverse_spacing[d]))
    }

    #[cfg_attr(vectors, inline(always))]
    fn inverse_volumes<V: Real>(&self, nodes: Rows<'_>, at: At<V>) -> [V; D] {
        self.inverse_widths(nodes, at)
    }
}

/// Rectangular cells of different sizes.
#[derive(Clone, Copy)]
pub(crate) struct Aligned(pub MetricRows);

impl<const D: usize> CellMetric<D> for Aligned {
    #[cfg_attr(vectors, inline(always))]
    fn inverse_widths<V: Real>(&self, nodes: Rows<'_>, at: At<V>) -> [V; D] {
        each!(d < D, nodes.row(self.0.inverse_width[d]).load(at))
    }

    #[cfg_attr(vectors, inline(always))]
    fn inverse_volumes<V: Real>(&self, nodes: Rows<'_>, at: At<V>) -> [V; D] {
        each!(d < D, nodes.row(self.0.inverse_volume[d]).load(at))
    }

    #[cfg_attr(vectors, inline(always))]
    fn widening<'a>(&self, nodes: Rows<'a>, axis: usize) -> Option<Row<'a>> {
        Some(nodes.row((*self.0.widening.get(axis)?)?))
    }

    #[cfg_attr(vectors, inline(always))]
    fn radius<'a>(&self, nodes: Rows<'a>) -> Option<Row<'a>> {
        if D == 3 { Some(nodes.row(self.0.radius?)) } else { None }
    }
}

/// Cells of any shape. Their sizes are kept in the same way.
#[derive(Clone, Copy)]
pub(crate) struct Curved(pub Aligned);

impl MetricRows {
    /// A curvilinear node's area vector along an axis.
    #[cfg_attr(vectors, inline(always))]
    pub(super) fn area_vector<V: Real, const D: usize>(
        &self,
        nodes: Rows<'_>,
        at: At<V>,
        axis: usize,
    ) -> [V; D] {
        each!(d < D, nodes.load(self.area[axis.min(2)].unwrap_or(0) + d, at))
    }
}

impl<const D: usize> CellMetric<D> for Curved {
    const IS_CURVED: bool = true;

    #[cfg_attr(vectors, inline(always))]
    fn inverse_widths<V: Real>(&self, nodes: Rows<'_>, at: At<V>) -> [V; D] {
        self.0.inverse_widths(nodes, at)
    }

    #[cfg_attr(vectors, inline(always))]
    fn inverse_volumes<V: Real>(&self, nodes: Rows<'_>, at: At<V>) -> [V; D] {
        [nodes.row(self.0.0.inverse_volume[0]).load(at); D]
    }

    #[cfg_attr(vectors, inline(always))]
    fn widening<'a>(&self, nodes: Rows<'a>, axis: usize) -> Option<Row<'a>> {
        CellMetric::<D>::widening(&self.0, nodes, axis)
    }

    #[cfg_attr(vectors, inline(always))]
    fn radius<'a>(&self, nodes: Rows<'a>) -> Option<Row<'a>> {
        CellMetric::<D>::radius(&self.0, nodes)
    }

    /// `|u . S| / J + c / dx`.
    #[cfg_attr(vectors, inline(always))]
    fn crossing_rates<V: Real>(
        &self,
        nodes: Rows<'_>,
        at: At<V>,
        velocity: [V; D],
        sound: V,
    ) -> [V; D] {
        let (widths, volumes): ([V; D], [V; D]) =
            (self.inverse_widths(nodes, at), self.inverse_volumes(nodes, at));
        each!(
            d < D,
            dot(velocity, self.0.0.area_vector(nodes, at, d))
                .abs()
                .fma(volumes[d], sound * widths[d])
        )
    }

    #[cfg_attr(vectors, inline(always))]
    fn facet<V: Real>(&self, nodes: Rows<'_>, at: At<V>, axis: usize) -> impl Facet<V, D> {
        let rows = &self.0.0;
        Oriented::new(
            rows.area_vector(nodes, at, axis),
            rows.area_vector(nodes, at, (axis + 1) % D),
        )
    }
}
