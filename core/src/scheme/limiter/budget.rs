//! How a cell divides itself among its faces, for the flux limiters.
//!
//! A forward Euler step is a weighted mean of a trial state for each face. An axis whose two faces
//! have the weight `alpha` has `lambda = 2 dt / (alpha dx)`. Any weights that sum to 1 will do, so
//! long as a cell gives the same ones to all its faces. They depend on the cell alone, so two blocks
//! agree on the face between them.

use crate::geometry::metric::{CellMetric, with_cell_metric};
use crate::physics::State;
use crate::scheme::Scheme;
use crate::scheme::faces::FaceStrip;
use crate::scheme::nodes::{Frame, Nodes};
use crate::scratch::{Arena, At, Row, Rows, Strip};
use crate::simd::{Real, each, pass};

/// A fast stream may raise the weight of a cell's long axis, up to this times `1 / dims`. In 2D, a cell
/// up to twice as long as it is wide has that much anyway.
const LONG_AXIS: f64 = 2.0 / 3.0;

/// What the cells on the left and right of a strip of faces can spend on them, per unit area.
#[derive(Clone, Copy)]
pub(crate) struct Budgets<'a> {
    pub lambda: [Row<'a>; 2],
    /// The mass flux with which the cell may take part in a scalar's flux.
    pub allowance: [Row<'a>; 2],
    /// Whether the cells are equal, and so near square that all have the same `lambda`.
    has_one_lambda: bool,
}

impl<'a> Budgets<'a> {
    pub fn new(scheme: &Scheme, arena: &mut Arena<'a>, strip: usize) -> Self {
        let has_one_lambda = scheme.metric.equal.is_some_and(|cells| {
            let least = LONG_AXIS / scheme.axes as f64 * cells.in_widths(1.0).sum::<f64>();
            cells.in_widths(1.0).all(|inverse_width| inverse_width >= least)
        });
        let mut row = |needed: bool| arena.rows(needed.into(), strip).row(0);
        let left = row(true);
        let lambda = [left, if has_one_lambda { left } else { row(true) }];
        Self { lambda, allowance: [(); 2].map(|()| row(scheme.scalars > 0)), has_one_lambda }
    }

    /// Works them out for a forward Euler step of `dt`, unless that is 0.
    pub fn allot<V: Real, const D: usize>(
        &self,
        scheme: &Scheme,
        faces: &FaceStrip<'_, D>,
        dt: f64,
    ) {
        if dt == 0.0 {
            return;
        }
        if let Some(cells) = scheme.metric.equal.filter(|_| self.has_one_lambda) {
            fill::<V>(self.lambda[0], faces.strip, cells.in_widths(2.0 * dt).sum());
        }
        for (side, nodes) in faces.stencil.neighbours().into_iter().enumerate() {
            with_cell_metric!(&scheme.metric, D, |metric| {
                let (axis, most) = (faces.axis, LONG_AXIS / scheme.axes as f64);
                let cells = Cells::<_, D> { scheme, metric, nodes: nodes.rows, axis, most, dt };
                if !self.has_one_lambda {
                    pass!(
                        V,
                        for at in faces.strip.vectors::<V>() {
                            self.lambda[side].store(at, cells.lambda(at));
                        }
                    );
                }
                if scheme.scalars > 0 {
                    pass!(
                        V,
                        for at in faces.strip.vectors::<V>() {
                            self.allowance[side].store(at, cells.allowance(at));
                        }
                    );
                }
            });
        }
    }
}

fn fill<V: Real>(row: Row<'_>, strip: Strip, value: f64) {
    pass!(
        V,
        for at in strip.vectors::<V>() {
            row.store(at, V::from(value));
        }
    )
}

/// The cells on one side of a strip of faces.
#[derive(Clone, Copy)]
struct Cells<'a, M, const D: usize> {
    scheme: &'a Scheme,
    metric: M,
    nodes: Rows<'a>,
    axis: usize,
    /// The largest weight that an axis may claim.
    most: f64,
    dt: f64,
}

impl<M: CellMetric<D>, const D: usize> Cells<'_, M, D> {
    /// The weights go by `1 / dx`, which gives every axis `lambda = 2 dt sum(1 / dx)`. But in a long,
    /// thin cell that is far too large for a fast stream along it, and the limiter would act on smooth
    /// flow. So an axis may also claim the weight at which `lambda (|u| + c)` is 1, up to a limit.
    #[cfg_attr(vectors, inline(always))]
    fn lambda<V: Real>(&self, at: At<V>) -> V {
        let (inverse_widths, rates) = (self.metric.inverse_widths(self.nodes, at), self.rates(at));
        let (whole, most) = (sum(inverse_widths), self.most);
        let weights =
            each!(d < D, inverse_widths[d].max(whole * (rates[d] * (2.0 * self.dt)).min(most)));
        sum(weights) * (2.0 * self.dt) * (self.along(inverse_widths) / self.along(weights))
    }

    /// The cell divides its mass among the axes by their wave speeds, so that a hypersonic stream has
    /// enough: `rho a / (2 dt sum(a / dx))`, with `a = |u| + c` along each axis. About an axis of
    /// symmetry, it first sets aside what its own velocity would take from it.
    #[cfg_attr(vectors, inline(always))]
    fn allowance<V: Real>(&self, at: At<V>) -> V {
        let (State { mut density, velocity, .. }, rates) = (self.state(at), self.rates(at));
        for (d, velocity) in velocity.into_iter().enumerate() {
            if let Some(widening) = self.metric.widening(self.nodes, d) {
                density = density - self.state(at).density * velocity * widening.load(at) * self.dt;
            }
        }
        let inverse_width = self.along(self.metric.inverse_widths(self.nodes, at));
        density * (self.along(rates) / sum(rates)) / (inverse_width * (2.0 * self.dt))
    }

    #[cfg_attr(vectors, inline(always))]
    fn state<V: Real>(&self, at: At<V>) -> State<V, D> {
        Nodes { rows: self.nodes, frame: Frame::along(0) }.load(at).state(&self.scheme.gas)
    }

    #[cfg_attr(vectors, inline(always))]
    fn rates<V: Real>(&self, at: At<V>) -> [V; D] {
        let State { velocity, sound, .. } = self.state(at);
        self.metric.crossing_rates(self.nodes, at, velocity, sound)
    }

    /// The one of `values` that is for the faces' axis. An index would keep them out of registers.
    #[cfg_attr(vectors, inline(always))]
    fn along<V: Real>(&self, values: [V; D]) -> V {
        let mut value = values[0];
        for (d, other) in values.into_iter().enumerate().skip(1) {
            value = V::select(V::everywhere(d == self.axis), other, value);
        }
        value
    }
}

#[cfg_attr(vectors, inline(always))]
fn sum<V: Real, const D: usize>(values: [V; D]) -> V {
    let mut sum = values[0];
    for &value in &values[1..] {
        sum = sum + value;
    }
    sum
}
