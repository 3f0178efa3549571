//! Gathering a layer's source terms: the host's callback, and gravity.

use super::Layer;
use crate::error::{Error, ErrorKind, Result};
use crate::host::{Cells, SourceFn, SourceStrip, Strided};
use crate::scheme::gravity;
use crate::scratch::Rows;
use crate::simd::Real;
use crate::sweep::workspace::Buffers;
use crate::sweep::{Setup, check};

pub(in crate::sweep) struct Sources<'s, 'a> {
    pub callback: Option<&'s mut SourceFn<'a>>,
    pub buffers: Buffers<'s>,
    pub t: f64,
}

impl Sources<'_, '_> {
    /// The sum of the layer's sources, if it has any.
    pub(super) fn of<'l, V: Real, const D: usize>(
        &mut self,
        layer: &Layer<'l, D>,
    ) -> Result<Option<Rows<'l>>> {
        let Setup { config, scheme, .. } = layer.workspace.setup;
        let (state, sources) = (layer.state(), layer.workspace.sources);
        let called = self.callback.is_some();
        if called {
            self.call::<V>(state, state.held_in(sources))?;
            check::finite::<V, D>(state.held_in(sources), ErrorKind::BadState, "source callback")?;
        }
        let falls = config.gravity[..D].iter().any(|&component| component != 0.0);
        if falls {
            gravity::sources::<V, D>(
                scheme,
                config.gravity,
                state.rows,
                state.columns,
                sources,
                called,
            );
        }
        Ok((called || falls).then_some(sources))
    }

    /// Has the callback fill `sources`, a strip at a time.
    fn call<V: Real>(&mut self, state: Cells<'_>, sources: Cells<'_>) -> Result<()> {
        let Self { callback: Some(callback), buffers: [states, terms], t } = self else {
            return Ok(());
        };
        let variables = state.variables;
        for strip in state.region.split([states.len() / variables, 1, 1]) {
            let (first, count) = (strip.first.map(|index| index as usize), strip.count());
            let (states, terms) =
                (&mut states[..count * variables], &mut terms[..count * variables]);
            state.strided().copy_common::<V>(Strided::packed(states, strip, variables, 2));
            terms.fill(0.0);
            callback(SourceStrip { t: *t, first, count, variables, state: states, source: terms })
                .map_err(|code| Error::callback("source callback", code))?;
            Strided::packed(terms, strip, variables, 2).copy_common::<V>(sources.strided());
        }
        Ok(())
    }
}
