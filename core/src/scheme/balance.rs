//! What a cell makes of the fluxes through its faces:
//! `du/dt = sum over the axes of (F_low - F_high) / volume + Q`.
//!
//! About an axis of symmetry a cell's areas do not sum to 0. Its momentum then also gains the
//! *geometric source*, `p sum(outward areas) / volume`, so that gas at rest stays so. A
//! [swirl](super::swirl) `w` adds `rho w^2` to that `p`, which is the centrifugal force.

use super::nodes::row;
use crate::geometry::Metric;
use crate::geometry::metric::{CellMetric, with_cell_metric};
use crate::physics::{dot, variable};
use crate::scratch::{At, Columns, Row, Rows};
use crate::simd::{Real, each, pass};

/// The fluxes through the low and high faces of each cell, along each axis.
pub(crate) type Around<'a, const D: usize> = [[Rows<'a>; 2]; D];

/// What du/dt is made of.
#[derive(Clone, Copy)]
pub(crate) struct Balance<'a, const D: usize> {
    pub metric: &'a Metric,
    pub nodes: Rows<'a>,
    pub fluxes: Around<'a, D>,
    pub sources: Option<Rows<'a>>,
}

impl<'a, const D: usize> Balance<'a, D> {
    pub fn write_rates<V: Real>(&self, variables: usize, columns: Columns, to: Rows<'_>) {
        with_cell_metric!(self.metric, D, |cells| pass!(V, {
            for strip in columns.strips() {
                for variable in 0..variables {
                    let terms = self.terms(cells, variable, strip.column);
                    let to = to.skip_columns(strip.column).row(variable);
                    for at in strip.vectors::<V>() {
                        to.store(at, terms.rate(at));
                    }
                }
            }
        }))
    }

    /// One variable's terms, from this column on.
    #[cfg_attr(vectors, inline(always))]
    pub fn terms<M: CellMetric<D>>(
        &self,
        cells: M,
        variable: usize,
        column: usize,
    ) -> Terms<'a, M, D> {
        let mut faces = [[self.fluxes[0][0].row(0); 2]; D];
        for (row, rows) in faces.as_flattened_mut().iter_mut().zip(self.fluxes.as_flattened()) {
            *row = rows.skip_columns(column).row(variable);
        }
        let nodes = self.nodes.skip_columns(column);
        let widening = cells.widening(nodes, variable.wrapping_sub(variable::momentum(0)));
        let source = self.sources.map(|rows| rows.skip_columns(column).row(variable));
        let radius = cells.radius(nodes);
        let (swirls, arm) =
            (radius.is_some(), if variable == variable::SWIRL { radius } else { None });
        Terms { cells, nodes, faces, widening, swirls, arm, source }
    }
}

/// The balance of one variable along a strip.
#[derive(Clone, Copy)]
pub(crate) struct Terms<'a, M, const D: usize> {
    cells: M,
    nodes: Rows<'a>,
    faces: [[Row<'a>; 2]; D],
    widening: Option<Row<'a>>,
    swirls: bool,
    /// The cells' radius, if the fluxes are of angular momentum.
    arm: Option<Row<'a>>,
    source: Option<Row<'a>>,
}

impl<M: CellMetric<D>, const D: usize> Terms<'_, M, D> {
    #[cfg_attr(vectors, inline(always))]
    pub fn rate<V: Real>(&self, at: At<V>) -> V {
        let gains = each!(d < D, self.faces[d][0].load(at) - self.faces[d][1].load(at));
        let mut rate = dot(gains, self.cells.inverse_volumes(self.nodes, at));
        if let Some(widening) = self.widening {
            let mut stress = self.nodes.row(row::PRESSURE).load(at);
            if self.swirls {
                let momentum: V = self.nodes.row(row::conserved(D) + variable::SWIRL).load(at);
                let velocity = self.nodes.row(row::VELOCITY + variable::SWIRL_AXIS).load(at);
                stress = stress + momentum * velocity;
            }
            rate = rate + stress * widening.load(at);
        } else if let Some(arm) = self.arm {
            rate = rate / arm.load(at);
        }
        match self.source {
            Some(source) => rate + source.load(at),
            None => rate,
        }
    }
}
