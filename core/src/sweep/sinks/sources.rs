//! Gathering a layer's source terms: the host's callback, gravity, and what holds an equilibrium.

use super::Layer;
use crate::error::{Error, ErrorKind, Result};
use crate::host::{Cells, Region, SourceFn, SourceStrip, Strided};
use crate::scheme::gravity::{self, Gravity};
use crate::scratch::Rows;
use crate::simd::Real;
use crate::sweep::workspace::Buffers;
use crate::sweep::{Setup, check};

pub(in crate::sweep) struct Sources<'s, 'a> {
    pub callback: Option<&'s mut SourceFn<'a>>,
    pub buffers: Buffers<'s>,
    pub t: f64,
}

/// A function from the states of a strip of cells to their source terms.
pub(super) trait StripSource: FnMut(Region, &[f64], &mut [f64]) -> Result<()> {}

impl<F: FnMut(Region, &[f64], &mut [f64]) -> Result<()>> StripSource for F {}

impl Sources<'_, '_> {
    /// The sum of the layer's sources, if it has any.
    pub(super) fn of<'l, V: Real, const D: usize>(
        &mut self,
        layer: &Layer<'l, D>,
        gravity: Option<Gravity<'_>>,
    ) -> Result<Option<Rows<'l>>> {
        let Setup { scheme, .. } = layer.workspace.setup;
        let (state, sources) = (layer.state(), layer.workspace.sources);
        let called = self.callback.is_some();
        if called {
            self.call::<V>(state, state.held_in(sources), layer.workspace.setup.unit())?;
            check::finite::<V>(
                scheme.axes,
                state.held_in(sources),
                ErrorKind::BadState,
                "source callback",
            )?;
        }
        let mut any = called;
        if let Some(gravity) = gravity {
            gravity::sources::<V, D>(scheme, gravity, state.rows, state.columns, sources, any);
            any = true;
        }
        if let Some(imbalance) = layer.workspace.imbalance.filter(|_| cfg!(feature = "atmospheres"))
        {
            gravity::balance::<V>(
                scheme,
                imbalance.load::<V>(state, 1.0),
                state.columns,
                sources,
                any,
            );
            any = true;
        }
        Ok(any.then_some(sources))
    }

    /// Has the callback fill `sources`, a strip at a time, per the kernels' `unit` of time.
    fn call<V: Real>(&mut self, state: Cells<'_>, sources: Cells<'_>, unit: f64) -> Result<()> {
        let (variables, (mut call, [states, terms])) = (state.variables, self.split());
        for strip in state.region.split([states.len() / variables, 1, 1]) {
            let length = strip.count() * variables;
            let (states, terms) = (&mut states[..length], &mut terms[..length]);
            state.strided().copy_common::<V>(Strided::packed(states, strip, variables, 2));
            call(strip, states, terms)?;
            Strided::packed(terms, strip, variables, 2).scale_common::<V>(sources.strided(), unit);
        }
        Ok(())
    }

    /// The callback, and the buffers for its states and terms.
    pub(super) fn split(&mut self) -> (impl StripSource, Buffers<'_>) {
        let Self { callback, buffers: [states, terms], t } = self;
        let call = |strip: Region, state: &[f64], source: &mut [f64]| {
            source.fill(0.0);
            let Some(callback) = callback else { return Ok(()) };
            let (first, count) = (strip.first.map(|index| index as usize), strip.count());
            let variables = state.len() / count;
            callback(SourceStrip { t: *t, first, count, variables, state, source })
                .map_err(|code| Error::callback("source callback", code))
        };
        (call, [states, terms])
    }
}
