//! Which cells the hybrid flux takes for rough.

use super::{Layer, Sink, Wants};
use crate::config::MAX_VARIABLES;
use crate::error::Result;
use crate::host::Cells;
use crate::scheme::hybrid;
use crate::simd::Real;
use crate::sweep::workspace::Workspace;

/// It tells a function of each cell, and whether that is rough along any axis.
pub(in crate::sweep) struct Roughness<'s>(pub &'s mut dyn FnMut([usize; 3], bool));

impl Sink for Roughness<'_> {
    fn wants(&self) -> Wants {
        Wants::default()
    }

    fn take_layer<V: Real, const D: usize>(&mut self, layer: &Layer<'_, D>) -> Result<()> {
        let Workspace { setup, ring, .. } = layer.workspace;
        let along_axes = Cells { variables: setup.scheme.axes, ..layer.result() };
        for axis in 0..setup.scheme.axes {
            let (stencil, to) = (ring.stencil(layer.index, axis), along_axes.rows.skip_rows(axis));
            hybrid::sense::<V, D>(setup.scheme, &stencil, along_axes.columns, to);
        }
        let values = &mut [0.0; MAX_VARIABLES];
        for cell in layer.region.indices() {
            let is_rough = along_axes.strided().cell(cell, values).iter().any(|&value| value > 0.0);
            self.0(cell.map(|index| index as usize), is_rough);
        }
        Ok(())
    }
}
