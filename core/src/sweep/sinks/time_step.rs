//! The search for the cell that limits the time step.

use super::{Layer, Sink, Wants};
use crate::error::Result;
use crate::scheme::time_step::inverse_dt;
use crate::simd::Real;

#[derive(Default)]
pub(in crate::sweep) struct TimeStep {
    /// The largest of any cell so far, at CFL 1.
    pub inverse_dt: f64,
}

impl Sink for TimeStep {
    fn wants(&self) -> Wants {
        Wants::default()
    }

    fn take_layer<V: Real, const D: usize>(&mut self, layer: &Layer<'_, D>) -> Result<()> {
        let setup = layer.workspace.setup;
        for (_, strip) in layer.state().columns.exact_strips() {
            let cross = layer.workspace.ring.cross(layer.index, strip.column, [-1, 1]);
            self.inverse_dt =
                inverse_dt::<V, D>(setup.scheme, cross, strip, layer.queue, self.inverse_dt);
        }
        Ok(())
    }
}
