//! Faces whose areas are worked out, a strip at a time, from those of their stencil's nodes.

use super::surface::{Area, Facet, Oriented, Scaled, Tilted, is_nothing};
use super::{FaceKind, FaceMetric, Metric, MetricRows};
use crate::central::{self, radius_pass};
use crate::physics::dot;
use crate::scratch::{Arena, At, FaceRecord, FaceRecords, Row, Rows, StencilRows, Strip};
use crate::simd::{Real, each, pass};

/// The slots of a face's record.
mod slot {
    pub const INVERSE_SIZE: usize = 0;
    /// The components of `A`.
    pub const AREA: usize = 1;
    /// Those of the interpolated area.
    pub const INTERPOLATED: usize = 4;
    /// Its size, and then each axis of its frame.
    pub const FRAME: usize = 7;
}

/// Where the areas of a strip of faces are worked out.
#[derive(Clone, Copy)]
pub(crate) struct FaceAreas<'a>(FaceRecords<'a>);

/// Whether a strip's faces need their frames, beside their areas.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Frames {
    Needed,
    Unused,
}

/// The areas of a strip, once they are worked out.
#[derive(Clone, Copy)]
struct Measured<'a> {
    records: FaceRecords<'a>,
    /// The first row of the nodes' area vectors.
    area_row: usize,
    kinds: Row<'a>,
}

impl<'a> FaceAreas<'a> {
    pub fn new(metric: &Metric, momenta: usize, arena: &mut Arena<'a>, strip: usize) -> Self {
        let has_frames = metric.is_curved || metric.rows.radius.is_some();
        let slots =
            if has_frames { slot::FRAME + 1 + momenta * momenta } else { slot::INTERPOLATED + 1 };
        Self(arena.records(
            if (0..momenta).any(|axis| metric.has_areas(axis)) { slots } else { 0 },
            strip,
        ))
    }

    /// The faces along the radius of a rectangular grid.
    pub fn radial<V: Real>(
        self,
        rows: &MetricRows,
        axis: usize,
        stencil: &StencilRows<'a>,
        radius: usize,
        strip: Strip,
    ) -> Radial<'a> {
        let measured = self.measure::<V>(rows, axis, 1, stencil, radius, strip);
        pass!(V, {
            for record in self.0.along::<V>(strip) {
                record.store(slot::INVERSE_SIZE, inverse_or_0(record.load(slot::AREA).abs()));
            }
        });
        Radial(measured)
    }

    /// The same faces with three momenta, as those of a curvilinear grid, whose kernels then serve.
    pub fn framed<V: Real>(self, radial: Radial<'a>, strip: Strip) -> CurvedFaces<'a> {
        pass!(V, {
            for record in self.0.along::<V>(strip) {
                for d in 1..3 {
                    record.store(slot::AREA + d, V::from(0.0));
                    record.store(slot::INTERPOLATED + d, V::from(0.0));
                }
                record.store(slot::FRAME, record.load(slot::INTERPOLATED));
                for n in 0..9 {
                    record.store(slot::FRAME + 1 + n, V::from(if n % 4 == 0 { 1.0 } else { 0.0 }));
                }
            }
        });
        CurvedFaces(radial.0)
    }

    /// The faces along an axis of a curvilinear grid, whose `next` axis sets their first tangent.
    pub fn curved<V: Real, const D: usize>(
        self,
        rows: &MetricRows,
        [axis, next]: [usize; 2],
        stencil: &StencilRows<'a>,
        radius: usize,
        strip: Strip,
        frames: Frames,
    ) -> CurvedFaces<'a> {
        let measured = self.measure::<V>(rows, axis, D, stencil, radius, strip);
        let (left, right) = (stencil.node(radius - 1), stencil.node(radius));
        pass!(V, {
            let rows = *rows;
            for record @ FaceRecord { at, .. } in self.0.along::<V>(strip) {
                let area: [V; D] = vector(record, slot::AREA);
                record.store(slot::INVERSE_SIZE, inverse_or_0(dot(area, area).sqrt()));
                if frames == Frames::Unused {
                    continue;
                }
                let across: [[V; D]; 2] =
                    [rows.area_vector(left, at, next), rows.area_vector(right, at, next)];
                let towards = each!(d < D, across[0][d] + across[1][d]);
                let Oriented { size, axes } =
                    Oriented::new(vector(record, slot::INTERPOLATED), towards);
                record.store(slot::FRAME, size);
                for (n, &component) in axes.as_flattened().iter().enumerate() {
                    record.store(slot::FRAME + 1 + n, component);
                }
            }
        });
        CurvedFaces(measured)
    }

    /// Works out both area vectors, a component at a time.
    fn measure<V: Real>(
        self,
        rows: &MetricRows,
        axis: usize,
        components: usize,
        stencil: &StencilRows<'a>,
        radius: usize,
        strip: Strip,
    ) -> Measured<'a> {
        let kinds = stencil.node(radius).row(rows.kind[axis].unwrap_or(0));
        let measured = Measured { records: self.0, area_row: rows.area[axis].unwrap_or(0), kinds };
        for component in 0..components {
            radius_pass!(V, radius, true, {
                let (stencil, row) = (*stencil, measured.area_row + component);
                for record @ FaceRecord { at, .. } in self.0.along::<V>(strip) {
                    let mut pairs = [V::from(0.0); central::MAX_RADIUS];
                    for (k, pair) in pairs.iter_mut().enumerate().take(radius) {
                        *pair = stencil.node(radius - 1 - k).row(row).load(at)
                            + stencil.node(radius + k).row(row).load(at);
                    }
                    let mean = pairs[0] * 0.5;
                    let mut interpolated =
                        mean + central::apply(central::interpolation(radius), &pairs);
                    let mut area =
                        interpolated + central::apply(central::correction(radius), &pairs);
                    if let Some(kind) = measured.kind(at) {
                        interpolated = V::select(
                            kind.on_axis,
                            0.0,
                            V::select(kind.lowered, mean, interpolated),
                        );
                        area = V::select(kind.on_axis | kind.lowered, interpolated, area);
                    }
                    record.store(slot::INTERPOLATED + component, interpolated);
                    record.store(slot::AREA + component, area);
                }
            });
        }
        measured
    }
}

#[cfg_attr(vectors, inline(always))]
fn inverse_or_0<V: Real>(size: V) -> V {
    V::select(is_nothing(size), 0.0, size.recip())
}

#[cfg_attr(vectors, inline(always))]
fn vector<V: Real, const D: usize>(record: FaceRecord<'_, V>, first: usize) -> [V; D] {
    each!(d < D, record.load(first + d))
}

impl Measured<'_> {
    #[cfg_attr(vectors, inline(always))]
    fn per_area<V: Real>(&self, value: V, at: At<V>) -> V {
        value * self.records.at(at).load(slot::INVERSE_SIZE)
    }

    #[cfg_attr(vectors, inline(always))]
    fn kind<V: Real>(&self, at: At<V>) -> Option<FaceKind<V::Mask>> {
        FaceKind::unless_plain(self.kinds.load(at))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Radial<'a>(Measured<'a>);

impl<const D: usize> FaceMetric<D> for Radial<'_> {
    #[cfg_attr(vectors, inline(always))]
    fn at_node<V: Real>(&self, nodes: Rows<'_>, at: At<V>) -> impl Area<V, D> {
        Scaled(nodes.load(self.0.area_row, at))
    }

    #[cfg_attr(vectors, inline(always))]
    fn interpolated<V: Real>(&self, at: At<V>) -> impl Facet<V, D> {
        Scaled(self.0.records.at(at).load(slot::INTERPOLATED))
    }

    #[cfg_attr(vectors, inline(always))]
    fn interpolated_area<V: Real>(&self, at: At<V>) -> impl Area<V, D> {
        Scaled(self.0.records.at(at).load(slot::INTERPOLATED))
    }

    #[cfg_attr(vectors, inline(always))]
    fn area<V: Real>(&self, at: At<V>) -> impl Area<V, D> {
        Scaled(self.0.records.at(at).load(slot::AREA))
    }

    #[cfg_attr(vectors, inline(always))]
    fn facet<V: Real>(&self, at: At<V>) -> impl Facet<V, D> {
        Scaled(self.0.records.at(at).load(slot::AREA))
    }

    #[cfg_attr(vectors, inline(always))]
    fn per_area<V: Real>(&self, value: V, at: At<V>) -> V {
        self.0.per_area(value, at)
    }

    #[cfg_attr(vectors, inline(always))]
    fn kind<V: Real>(&self, at: At<V>) -> Option<FaceKind<V::Mask>> {
        self.0.kind(at)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct CurvedFaces<'a>(Measured<'a>);

impl CurvedFaces<'_> {
    #[cfg_attr(vectors, inline(always))]
    fn frame<V: Real, const D: usize>(&self, at: At<V>) -> Oriented<V, D> {
        let record = self.0.records.at(at);
        let mut axes = [[V::from(0.0); D]; D];
        for (n, axis) in axes.iter_mut().enumerate() {
            *axis = vector(record, slot::FRAME + 1 + n * D);
        }
        Oriented { size: record.load(slot::FRAME), axes }
    }
}

impl<const D: usize> FaceMetric<D> for CurvedFaces<'_> {
    const IS_CURVED: bool = true;

    #[cfg_attr(vectors, inline(always))]
    fn at_node<V: Real>(&self, nodes: Rows<'_>, at: At<V>) -> impl Area<V, D> {
        Tilted(each!(d < D, nodes.load(self.0.area_row + d, at)))
    }

    #[cfg_attr(vectors, inline(always))]
    fn interpolated<V: Real>(&self, at: At<V>) -> impl Facet<V, D> {
        self.frame::<V, D>(at)
    }

    #[cfg_attr(vectors, inline(always))]
    fn interpolated_area<V: Real>(&self, at: At<V>) -> impl Area<V, D> {
        Tilted(vector(self.0.records.at(at), slot::INTERPOLATED))
    }

    #[cfg_attr(vectors, inline(always))]
    fn area<V: Real>(&self, at: At<V>) -> impl Area<V, D> {
        Tilted(vector(self.0.records.at(at), slot::AREA))
    }

    #[cfg_attr(vectors, inline(always))]
    fn facet<V: Real>(&self, at: At<V>) -> impl Facet<V, D> {
        Oriented::new(
            vector(self.0.records.at(at), slot::AREA),
            self.frame::<V, D>(at).axes[1.min(D - 1)],
        )
    }

    #[cfg_attr(vectors, inline(always))]
    fn per_area<V: Real>(&self, value: V, at: At<V>) -> V {
        self.0.per_area(value, at)
    }

    #[cfg_attr(vectors, inline(always))]
    fn kind<V: Real>(&self, at: At<V>) -> Option<FaceKind<V::Mask>> {
        self.0.kind(at)
    }
}
