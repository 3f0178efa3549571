//! Flows that vary along one axis only.

use aweno_core::{Boundary, Config};
use aweno_tests::{Primitive, Simulation};

use super::{conserved, flow_of};

/// A flow on [0, 1], along the last axis of a grid that is one periodic cell wide along the others.
pub struct Tube {
    pub flow: Simulation,
    axis: usize,
}

impl Tube {
    /// `state` gives the gas at a place, moving along x, and `fraction` a scalar's mass fraction there.
    pub fn new(
        config: &Config,
        cells: usize,
        ends: [Boundary; 2],
        state: impl Fn(f64) -> Primitive,
        fraction: impl Fn(f64, usize) -> f64,
    ) -> Self {
        let (mut config, axis) = (config.clone(), config.dims - 1);
        (config.cells, config.spacing, config.boundary) =
            ([1; 3], [1.0; 3], [[Boundary::Periodic; 2]; 3]);
        (config.cells[axis], config.spacing[axis], config.boundary[axis]) =
            (cells, 1.0 / cells as f64, ends);
        let flow = flow_of(&config, |at| {
            let x = (at[axis] as f64 + 0.5) / cells as f64;
            conserved(&config, Self::turned(&config, state(x)), |scalar| fraction(x, scalar))
        });
        Self { flow, axis }
    }

    /// An inflow of gas that moves along the tube.
    pub fn inflow(config: &Config, state: Primitive) -> Boundary {
        Boundary::inflow(&conserved(config, Self::turned(config, state), |_| 0.0))
    }

    fn turned(config: &Config, mut state: Primitive) -> Primitive {
        state.velocity.swap(0, config.dims - 1);
        state
    }

    /// Each cell's place and state.
    pub fn states(&self) -> impl Iterator<Item = (f64, Primitive)> {
        self.flow
            .states()
            .map(|(at, state)| (at[self.axis], Self::turned(&self.flow.config, state)))
    }
}
