//! Source terms: the host's callback, and gravity.

use super::Sweep;
use crate::array::{Block, Sheet};
use crate::callbacks::SourceStrip;
use crate::check::Cells;
use crate::error::{Error, ErrorKind, Result};
use crate::gas::{Conserved, dot};
use crate::nodes::Frame;
use crate::simd::{Real, each, pass};

impl<'s> Sweep<'s, '_> {
    /// The sum of the callback's sources and gravity, if there is either.
    pub(super) fn sources<V: Real, const D: usize>(
        &mut self,
        state: Cells<'s>,
    ) -> Result<Option<Sheet<'s>>> {
        let sources = Cells { sheet: self.memory.sources, ..state };
        let (variables, gravity) = (self.scheme.variables(), self.config.gravity);
        let called = self.callbacks.source.is_some();
        if let Some(callback) = &mut self.callbacks.source {
            let [states, terms] = &mut self.buffers;
            for strip in state.region.split([states.len() / variables, 1, 1]) {
                let (first, count) = (strip.first.map(|index| index as usize), strip.count());
                let (states, terms) =
                    (&mut states[..count * variables], &mut terms[..count * variables]);
                state.block(variables).copy_common::<V>(Block::packed(states, strip, variables, 2));
                terms.fill(0.0);
                callback(SourceStrip {
                    t: self.t,
                    first,
                    count,
                    variables,
                    state: states,
                    source: terms,
                })
                .map_err(|code| Error::callback("source callback", code))?;
                Block::packed(terms, strip, variables, 2)
                    .copy_common::<V>(sources.block(variables));
            }
            sources.check_finite::<V>(self.scheme, ErrorKind::BadState, "source callback")?;
        }
        let falls = gravity[..D].iter().any(|&component| component != 0.0);
        if falls {
            add_gravity::<V, D>(gravity, variables, state, sources.sheet, called);
        }
        Ok((called || falls).then_some(sources.sheet))
    }
}

/// Writes gravity's source terms, or adds them to the callback's if `add`.
fn add_gravity<V: Real, const D: usize>(
    gravity: [f64; 3],
    variables: usize,
    state: Cells<'_>,
    sources: Sheet<'_>,
    add: bool,
) {
    pass!(V, {
        let (frame, gravity) = (Frame::<D>::along(0), each!(d < D, V::from(gravity[d])));
        for (_, strip) in state.area.exact_strips() {
            let (state, sources) = (state.sheet.column(strip.column), sources.column(strip.column));
            for at in strip.vectors::<V>() {
                let u = frame.load(state, at);
                let momentum = each!(d < D, u.density * gravity[d]);
                let terms =
                    Conserved { density: V::from(0.0), momentum, energy: dot(u.momentum, gravity) };
                frame.store(sources, at, if add { terms + frame.load(sources, at) } else { terms });
            }
            for variable in (D + 2..variables).filter(|_| !add) {
                for at in strip.vectors::<V>() {
                    sources.store(variable, at, V::from(0.0));
                }
            }
        }
    })
}
