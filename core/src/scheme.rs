//! What the kernels need of a configuration.

use crate::config::{Config, Flags, Lcd, Riemann, Weights};
use crate::gas::Gas;

/// The most nodes that a stencil has on each side of a face: order 11.
pub(crate) const MAX_REACH: usize = 6;

#[derive(Clone, Copy)]
pub(crate) struct Scheme {
    pub gas: Gas,
    pub dims: usize,
    pub scalars: usize,
    /// The paper's r: the nodes on each side of a face.
    pub reach: usize,
    pub epsilon: f64,
    pub lcd: Lcd,
    pub weights: Weights,
    pub riemann: Riemann,
    pub flags: Flags,
}

impl Scheme {
    pub fn new(config: &Config) -> Self {
        let Config { dims, scalars, epsilon, lcd, weights, riemann, flags, .. } = *config;
        Self {
            gas: config.gas(),
            dims,
            scalars,
            reach: config.ghosts(),
            epsilon,
            lcd,
            weights,
            riemann,
            flags,
        }
    }

    pub fn variables(&self) -> usize {
        self.dims + 2 + self.scalars
    }
}
