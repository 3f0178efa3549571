//! From nodes to the states on both sides of each face: the paper's steps 3(a) to 3(d).
//!
//! A decomposition has two kinds of field. A *face field* depends on the face's Roe average, so it
//! is formed and interpolated anew for each face. A *node field* is a row of the nodes themselves,
//! so a node's two faces share most of the work. CH-RI has two face fields in any dimension; CH-CON
//! has only face fields, and CP-CON only node fields.

mod ch_con;
mod ch_ri;
mod cp_con;
mod restore;
mod scratch;
#[cfg(test)]
mod tests;

pub(crate) use scratch::{Scratch, Side, WAVES};

use crate::array::{Ahead, Area, At, Line, Lookahead, Sheet, Strip};
use crate::config::Lcd;
use crate::nodes::Stencil;
use crate::scheme::Scheme;
use crate::simd::Real;
use crate::weno::{self, Unit};
use restore::Restore;

/// A strip of faces to work on.
pub(crate) struct Faces<'a, const D: usize> {
    pub stencil: Stencil<'a, D>,
    pub strip: Strip,
    /// The faces whose limiting counts in the report.
    pub counted: Area,
    /// Each node field's change from the left and right nodes to the face.
    pub node_changes: [Sheet<'a>; 2],
    pub lookahead: &'a Lookahead,
}

/// The number of node fields. The mass fractions come last.
pub(crate) fn node_fields(scheme: &Scheme) -> usize {
    scheme.scalars
        + match scheme.lcd {
            Lcd::ChRi => scheme.dims,
            Lcd::ChCon => 0,
            Lcd::CpCon => scheme.dims + 2,
        }
}

/// Interpolates the node fields of the nodes right of the faces, into their changes to each node's
/// low and high face.
pub(crate) fn interpolate_node_fields<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &Faces<'_, D>,
    changes: [Sheet<'_>; 2],
) {
    let flow_fields = node_fields(scheme) - scheme.scalars;
    for field in 0..node_fields(scheme) {
        let source = match scheme.lcd {
            _ if field >= flow_fields => {
                (scheme.fraction_row(field - flow_fields), Unit::Dimensionless)
            }
            Lcd::ChRi => ch_ri::node_field(&scheme.gas, faces.stencil.frame, field),
            _ => cp_con::node_field::<D>(&scheme.gas, field),
        };
        let changes = changes.map(|sheet| sheet.column(faces.strip.column).line(field));
        weno::at_nodes::<V>(
            scheme,
            &faces.stencil.points,
            faces.strip_and_ahead(),
            source,
            changes,
        );
    }
}

/// Leaves each face's two states in `scratch`, and returns how many the interpolation limiter
/// changed.
pub(crate) fn face_states<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &Faces<'_, D>,
    scratch: &Scratch<'_>,
) -> u64 {
    match scheme.lcd {
        Lcd::ChRi => {
            ch_ri::interpolate::<V, D>(scheme, faces, scratch).restore::<V>(scheme, faces, scratch)
        }
        Lcd::ChCon => {
            ch_con::interpolate::<V, D>(scheme, faces, scratch).restore::<V>(scheme, faces, scratch)
        }
        Lcd::CpCon => cp_con::Changes::new(faces).restore::<V>(scheme, faces, scratch),
    }
}

/// One scalar's mass fraction on one side of a strip of faces.
#[derive(Clone, Copy)]
pub(crate) struct Fractions<'a> {
    node: Line<'a>,
    change: Line<'a>,
}

impl<'a, const D: usize> Faces<'a, D> {
    /// No faces yet; see [`move_to`](Self::move_to).
    pub fn new(stencil: Stencil<'a, D>, counted: Area, lookahead: &'a Lookahead) -> Self {
        Self {
            stencil,
            strip: Strip::first(0),
            counted,
            node_changes: [stencil.points.sheet; 2],
            lookahead,
        }
    }

    pub fn move_to(&mut self, strip: Strip) {
        (self.stencil.points.column, self.strip) = (strip.column, strip);
    }

    /// The strip, with `N` shares of memory for a loop over it to fetch meanwhile.
    pub fn strip_and_ahead<const N: usize>(&self) -> (Strip, [Ahead; N]) {
        (self.strip, core::array::from_fn(|_| self.lookahead.take(self.strip)))
    }

    #[inline(always)]
    pub fn fractions(&self, scheme: &Scheme, scalar: usize) -> [Fractions<'a>; 2] {
        let (nodes, field) =
            (self.stencil.neighbours(), node_fields(scheme) - scheme.scalars + scalar);
        [0, 1].map(|side| Fractions {
            node: nodes[side].sheet.line(scheme.fraction_row(scalar)),
            change: self.node_changes[side].line(field),
        })
    }
}

impl Fractions<'_> {
    #[inline(always)]
    pub fn load<V: Real>(self, at: At<V>) -> V {
        self.node.load(at) + self.change.load(at)
    }
}
