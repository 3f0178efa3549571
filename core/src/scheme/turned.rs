//! A strip's stencils, each turned into the frame of its own face.
//!
//! On a curvilinear grid every face has its own normal. In these copies it is the first axis, so that
//! the decompositions and WENO need know nothing of the grid.

use core::ops::Range;

use super::Scheme;
use super::faces::FaceStrip;
use super::nodes::{Stencil, row};
use crate::config::Lcd;
use crate::geometry::metric::{FaceMetric, Facet};
use crate::physics::variable;
use crate::scratch::{Arena, Rows, StencilRows, Strip};
use crate::simd::{Real, each, pass};

#[derive(Clone, Copy)]
pub(super) struct Turned<'a> {
    /// The rows of a table of nodes, with a strip of columns for each node of the stencil.
    table: Rows<'a>,
    pitch: usize,
}

impl<'a> Turned<'a> {
    pub fn new(scheme: &Scheme, arena: &mut Arena<'a>, strip: usize) -> Self {
        // An odd number of cache lines, so that the nodes fall into different cache sets.
        let line = scheme.precision().line();
        let pitch = (strip.div_ceil(line) | 1) * line;
        let rows = if scheme.metric.is_curved { scheme.layout.end } else { 0 };
        Self { table: arena.rows(rows, 2 * scheme.radius * pitch), pitch }
    }

    /// Copies the rows that the scheme's decomposition reads.
    pub fn of<V: Real, const D: usize>(
        self,
        scheme: &Scheme,
        faces: &FaceStrip<'a, D>,
        metric: impl FaceMetric<D>,
    ) -> FaceStrip<'a, D> {
        let radius = scheme.radius;
        let stencil = Stencil::new(self.table, 0, radius, |step| {
            (radius as isize + step) * self.pitch as isize
        });
        let copy = Transfer { from: &faces.stencil.rows, to: &stencil.rows, strip: faces.strip };
        let (all, inner) = (0..2 * radius, radius - 1..radius + 1);
        let (density, momentum) =
            (row::conserved(D) + variable::DENSITY, row::conserved(D) + variable::momentum(0));
        let units = scheme.layout.units;
        if scheme.lcd == Lcd::ChRi {
            copy.vectors::<V, D>(metric, row::VELOCITY, all.clone());
            copy.values::<V>(&[row::ESCAPE, row::ENTROPY], all);
            copy.values::<V>(&[density, row::PRESSURE], inner.clone());
        } else if scheme.lcd == Lcd::ChPrim {
            copy.vectors::<V, D>(metric, row::VELOCITY, all.clone());
            copy.values::<V>(&[density, row::PRESSURE], all.clone());
            copy.values::<V>(&[row::ESCAPE], inner.clone());
            if scheme.gas.is_hosts() {
                copy.values::<V>(&[scheme.layout.internal_energy], all);
                copy.values::<V>(
                    &[row::ENERGY_ZERO, units.density, units.pressure, units.energy],
                    inner.clone(),
                );
            }
        } else {
            copy.vectors::<V, D>(metric, momentum, all.clone());
            copy.vectors::<V, D>(metric, row::VELOCITY, inner.clone());
            copy.values::<V>(&[density, row::ENERGY], all);
            copy.values::<V>(&[row::ESCAPE, row::PRESSURE, units.impedance], inner.clone());
        }
        if scheme.gas.p_inf > 0.0 {
            copy.values::<V>(&[units.speed, units.density, units.pressure], inner);
        }
        FaceStrip { stencil, ..*faces }
    }
}

#[derive(Clone, Copy)]
struct Transfer<'a> {
    from: &'a StencilRows<'a>,
    to: &'a StencilRows<'a>,
    strip: Strip,
}

impl Transfer<'_> {
    /// Turns the vector whose components start at the row `first`.
    fn vectors<V: Real, const D: usize>(
        self,
        metric: impl FaceMetric<D>,
        first: usize,
        nodes: Range<usize>,
    ) {
        pass!(V, {
            // Two nodes at a time share the loads of the frame.
            for node in nodes.step_by(2) {
                let from = [
                    self.from.node(node).skip_rows(first),
                    self.from.node(node + 1).skip_rows(first),
                ];
                let to =
                    [self.to.node(node).skip_rows(first), self.to.node(node + 1).skip_rows(first)];
                for at in self.strip.vectors::<V>() {
                    let facet = metric.interpolated(at);
                    for (from, to) in from.into_iter().zip(to) {
                        for (d, value) in
                            facet.turn(each!(d < D, from.load(d, at))).into_iter().enumerate()
                        {
                            to.store(d, at, value);
                        }
                    }
                }
            }
        })
    }

    fn values<V: Real>(self, rows: &[usize], nodes: Range<usize>) {
        pass!(V, {
            for node in nodes {
                for &row in rows {
                    let (from, to) = (self.from.node(node).row(row), self.to.node(node).row(row));
                    for at in self.strip.vectors::<V>() {
                        to.store(at, from.load(at));
                    }
                }
            }
        })
    }
}
