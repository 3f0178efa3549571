//! The guard's rule for face states: at a very strong or a slow shock, orders 7 and up give way to
//! order 5.

use super::Sensor;
use crate::geometry::metric::FaceMetric;
use crate::scheme::Scheme;
use crate::scheme::decomposition::{self, FaceFields};
use crate::scheme::face_states::FaceStates;
use crate::scheme::faces::FaceStrip;
use crate::scheme::nodes::Stencil;
use crate::scratch::{Arena, Columns, Groups, Rows, STRIP, Strip};
use crate::simd::{LINE, Mask, Real, pass};

/// The radius of order 5.
const RADIUS: usize = 3;

/// Shocks are thin, so a strip is done again in parts of this many faces, and only where it has one.
const PART: usize = 2 * LINE;

/// The scratch for one part.
#[derive(Clone, Copy)]
pub(in crate::scheme) struct ShortStencils<'a> {
    node_changes: [Rows<'a>; 2],
    states: FaceStates<'a>,
}

impl<'a> ShortStencils<'a> {
    pub fn new(scheme: &Scheme, arena: &mut Arena<'a>) -> Self {
        let part = if Self::are_needed(scheme) { PART } else { 0 };
        let fields = (decomposition::node_field_count(scheme) - scheme.scalars).max(1);
        Self {
            node_changes: [(); 2].map(|()| arena.rows(fields, part)),
            states: FaceStates::new(scheme, arena, part),
        }
    }

    pub fn are_needed(scheme: &Scheme) -> bool {
        cfg!(feature = "all-schemes") && scheme.is_guarded() && scheme.radius > RADIUS
    }

    /// Replaces the `states` at such shocks. `turned` is the strip that they were interpolated on.
    pub fn replace<V: Real, const D: usize>(
        &self,
        scheme: &Scheme,
        faces: &FaceStrip<'_, D>,
        turned: &FaceStrip<'a, D>,
        metric: impl FaceMetric<D>,
        fields: &FaceFields<'_>,
        states: FaceStates<'_>,
    ) {
        const { assert!(STRIP.div_ceil(PART) <= u32::BITS as usize) };
        let sensor = &Sensor::new(&scheme.gas, &faces.stencil, metric);
        let parts = pass!(V, {
            let mut parts = 0_u32;
            for at in faces.strip.vectors::<V>() {
                if sensor.needs_short_stencil(at).any() {
                    parts |= 1 << (at.offset() / PART);
                }
            }
            parts
        });
        let short = &Scheme { radius: RADIUS, ..*scheme };
        for first in
            (0..u32::BITS as usize).filter(|part| parts >> part & 1 == 1).map(|part| part * PART)
        {
            let strip = Strip::first(PART.min(faces.strip.count() - first));
            let rows = turned.stencil.rows.narrowed(scheme.radius - RADIUS, first);
            let stencil = Stencil { rows, radius: RADIUS, ..turned.stencil };
            let part = &FaceStrip {
                stencil,
                strip,
                groups: Groups::ALL,
                counted: Columns::line(0, 0),
                node_changes: self.node_changes,
                rough: None,
                ..*turned
            };
            decomposition::interpolate_all_fields::<V, D>(short, part, fields);
            decomposition::to_states::<V, D>(short, part, fields, self.states);
            pass!(V, {
                for short in self.states.along::<V, D>(strip) {
                    let own = states.at::<V, D>(short.at().later(first));
                    own.replace(sensor.gas, sensor.needs_short_stencil(own.at()), short);
                }
            });
        }
    }
}
