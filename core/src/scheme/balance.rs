//! What a cell makes of the fluxes through its faces:
//! `du/dt = sum over the axes of (F_low - F_high) / dx + Q`.

use crate::geometry::Metric;
use crate::physics::dot;
use crate::scratch::{At, Columns, Row, Rows};
use crate::simd::{Real, each, pass};

/// The fluxes through the low and high faces of each cell, along each axis.
pub(crate) type Around<'a, const D: usize> = [[Rows<'a>; 2]; D];

/// What du/dt is made of.
#[derive(Clone, Copy)]
pub(crate) struct Balance<'a, const D: usize> {
    pub fluxes: Around<'a, D>,
    pub metric: Metric,
    pub sources: Option<Rows<'a>>,
}

impl<'a, const D: usize> Balance<'a, D> {
    pub fn write_rates<V: Real>(&self, variables: usize, columns: Columns, to: Rows<'_>) {
        pass!(V, {
            let inverse_widths = self.metric.inverse_widths::<V, D>();
            for strip in columns.strips() {
                for variable in 0..variables {
                    let terms = self.terms(inverse_widths, variable, strip.column);
                    let to = to.skip_columns(strip.column).row(variable);
                    for at in strip.vectors::<V>() {
                        to.store(at, terms.rate(at));
                    }
                }
            }
        })
    }

    /// One variable's terms, from this column on.
    #[inline(always)]
    pub fn terms<V: Real>(
        &self,
        inverse_widths: [V; D],
        variable: usize,
        column: usize,
    ) -> Terms<'a, V, D> {
        let mut faces = [[self.fluxes[0][0].row(0); 2]; D];
        for (row, rows) in faces.as_flattened_mut().iter_mut().zip(self.fluxes.as_flattened()) {
            *row = rows.skip_columns(column).row(variable);
        }
        let source = self.sources.map(|rows| rows.skip_columns(column).row(variable));
        Terms { faces, inverse_widths, source }
    }
}

/// The balance of one variable along a strip.
#[derive(Clone, Copy)]
pub(crate) struct Terms<'a, V, const D: usize> {
    faces: [[Row<'a>; 2]; D],
    inverse_widths: [V; D],
    source: Option<Row<'a>>,
}

impl<V: Real, const D: usize> Terms<'_, V, D> {
    #[inline(always)]
    pub fn rate(&self, at: At<V>) -> V {
        let faces = &self.faces;
        let gains = each!(d < D, faces[d][0].load(at) - faces[d][1].load(at));
        let rate = dot(gains, self.inverse_widths);
        match self.source {
            Some(source) => rate + source.load(at),
            None => rate,
        }
    }
}
