//! Gravity's source terms: `rho g` for the momentum, and `rho u . g` for the energy.

use super::Scheme;
use super::nodes::Frame;
use crate::physics::{Conserved, dot, variable};
use crate::scratch::{Columns, Rows};
use crate::simd::{Real, each, pass};

/// Writes the terms for the cells in some columns of `state`, or adds them to `sources` if `add`.
pub(crate) fn sources<V: Real, const D: usize>(
    scheme: &Scheme,
    gravity: [f64; 3],
    state: Rows<'_>,
    columns: Columns,
    sources: Rows<'_>,
    add: bool,
) {
    pass!(V, {
        let (frame, gravity) = (Frame::<D>::along(0), each!(d < D, V::from(gravity[d])));
        for (_, strip) in columns.exact_strips() {
            let (state, sources) =
                (state.skip_columns(strip.column), sources.skip_columns(strip.column));
            for at in strip.vectors::<V>() {
                let u = frame.load(state, at);
                let momentum = each!(d < D, u.density * gravity[d]);
                let terms =
                    Conserved { density: V::from(0.0), momentum, energy: dot(u.momentum, gravity) };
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
