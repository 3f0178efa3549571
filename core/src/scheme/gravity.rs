//! Gravity's source terms, `rho g` for the momentum and `rho u . g` for the energy, and its limit on
//! the time step.

use super::Scheme;
use super::nodes::Frame;
use crate::geometry::metric::{CellMetric, Facet, with_cell_metric};
use crate::physics::{Conserved, dot, variable};
use crate::scratch::{At, Columns, Rows};
use crate::simd::{Real, each, pass};

/// The acceleration of each cell of a layer.
#[derive(Clone, Copy)]
pub(crate) struct Gravity<'a> {
    pub constant: [f64; 3],
    /// What to add to that, with a row for each momentum.
    pub field: Option<Rows<'a>>,
}

impl Gravity<'_> {
    #[cfg_attr(vectors, inline(always))]
    pub(super) fn skip_columns(self, column: usize) -> Self {
        match self.field {
            Some(field) => Self { field: Some(field.skip_columns(column)), ..self },
            None => self,
        }
    }

    #[cfg_attr(vectors, inline(always))]
    pub(super) fn load<V: Real, const D: usize>(&self, at: At<V>) -> [V; D] {
        match self.field {
            Some(field) => each!(d < D, field.load(d, at) + self.constant[d]),
            None => each!(d < D, V::from(self.constant[d])),
        }
    }
}

#[cfg_attr(vectors, inline(always))]
pub(super) fn terms<V: Real, const D: usize>(
    u: Conserved<V, D>,
    gravity: [V; D],
) -> Conserved<V, D> {
    let momentum = each!(d < D, u.density * gravity[d]);
    Conserved { density: V::from(0.0), momentum, energy: dot(u.momentum, gravity) }
}

/// Writes the terms for the cells in some columns of `state`, or adds them to `sources` if `add`.
pub(crate) fn sources<V: Real, const D: usize>(
    scheme: &Scheme,
    gravity: Gravity<'_>,
    state: Rows<'_>,
    columns: Columns,
    sources: Rows<'_>,
    add: bool,
) {
    pass!(V, {
        let frame = Frame::<D>::along(0);
        for (_, strip) in columns.exact_strips() {
            let (state, sources) =
                (state.skip_columns(strip.column), sources.skip_columns(strip.column));
            let gravity = gravity.skip_columns(strip.column);
            for at in strip.vectors::<V>() {
                let terms = terms(frame.load(state, at), gravity.load(at));
                frame.store(sources, at, if add { terms + frame.load(sources, at) } else { terms });
            }
            for scalar in (0..scheme.scalars).filter(|_| !add) {
                for at in strip.vectors::<V>() {
                    sources.store(variable::scalar(D, scalar), at, V::from(0.0));
                }
            }
        }
    })
}

/// Takes an equilibrium's `imbalance` from the `sources` in some columns, which are 0 unless `add`.
pub(crate) fn balance<V: Real>(
    scheme: &Scheme,
    imbalance: Rows<'_>,
    columns: Columns,
    sources: Rows<'_>,
    add: bool,
) {
    pass!(V, {
        for (_, strip) in columns.exact_strips() {
            for variable in 0..scheme.variables() {
                let imbalance = imbalance.skip_columns(strip.column).row(variable);
                let sources = sources.skip_columns(strip.column).row(variable);
                for at in strip.vectors::<V>() {
                    let source = if add { sources.load(at) } else { V::from(0.0) };
                    sources.store(at, source - imbalance.load(at));
                }
            }
        }
    })
}

/// The largest `sum over the axes of |g| / dx` in some columns of `nodes`. In a step of `dt`, gravity
/// raises the CFL number by `dt^2` times that.
pub(crate) fn cells_per_time_squared<V: Real, const D: usize>(
    scheme: &Scheme,
    gravity: Gravity<'_>,
    nodes: Rows<'_>,
    columns: Columns,
) -> f64 {
    with_cell_metric!(&scheme.metric, D, |cells| pass!(V, {
        let mut largest = V::from(0.0);
        for (_, strip) in columns.exact_strips() {
            let (nodes, gravity) =
                (nodes.skip_columns(strip.column), gravity.skip_columns(strip.column));
            for at in strip.vectors::<V>() {
                let rate = in_cells::<V, _, D>(&cells, nodes, at, gravity.load(at));
                largest = V::select(strip.live(at), rate, 0.0).max(largest);
            }
        }
        largest.largest_lane()
    }))
}

#[cfg_attr(vectors, inline(always))]
fn in_cells<V: Real, M: CellMetric<D>, const D: usize>(
    cells: &M,
    nodes: Rows<'_>,
    at: At<V>,
    gravity: [V; D],
) -> V {
    let across = each!(
        d < D,
        if M::IS_CURVED { cells.facet(nodes, at, d).turn(gravity)[0] } else { gravity[d] }.abs()
    );
    dot(across, cells.inverse_widths(nodes, at))
}
