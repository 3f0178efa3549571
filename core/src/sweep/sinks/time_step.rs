//! The search for the cell that limits the time step.

use super::{Layer, Sink, Wants};
use crate::error::Result;
use crate::scheme::gravity::cells_per_time_squared;
use crate::scheme::swirl;
use crate::scheme::time_step::{allowed_dt, inverse_dt};
use crate::simd::Real;

#[derive(Default)]
pub(in crate::sweep) struct TimeStep {
    /// The largest of any cell so far, at CFL 1.
    inverse_dt: f64,
    /// The largest acceleration of any cell so far, in cells.
    acceleration: f64,
}

impl TimeStep {
    pub fn dt(&self, cfl: f64) -> f64 {
        allowed_dt(cfl, self.inverse_dt, self.acceleration)
    }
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
        let (nodes, columns) = (layer.workspace.ring.layer(layer.index), layer.state().columns);
        if const { cfg!(feature = "grids") && D == 3 }
            && let Some(radii) = setup.scheme.metric.rows.radius
        {
            let largest =
                swirl::cells_per_time_squared::<V>(&setup.scheme.metric, radii, nodes, columns);
            self.acceleration = self.acceleration.max(largest);
        }
        if let Some(gravity) = layer.gravity::<V>() {
            let largest = cells_per_time_squared::<V, D>(setup.scheme, gravity, nodes, columns);
            self.acceleration = self.acceleration.max(largest);
        }
        Ok(())
    }
}
