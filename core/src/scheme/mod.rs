//! The paper's scheme, on rows of the workspace. Nothing here knows of the host's arrays.
//!
//! A *node* is a cell's centre. Order `2r - 1` reads `r` nodes on each side of a face.
//!
//! | The paper's | Is in |
//! |---|---|
//! | Step 2, the values at each node | [`nodes`] |
//! | Step 3, the flux through each face | [`face_flux`], which calls the modules for its parts |
//! | du/dt, and a Runge-Kutta stage | [`balance`], [`gravity`] and [`blend`] |
//! | The time step | [`time_step`], and [`stiffness`] for a source |

pub(crate) mod admissible;
pub(crate) mod balance;
pub(crate) mod blend;
mod correction;
pub(crate) mod decomposition;
pub(crate) mod face_flux;
mod face_states;
pub(crate) mod faces;
pub(crate) mod gravity;
pub(crate) mod limiter;
pub(crate) mod nodes;
pub(crate) mod stiffness;
pub(crate) mod time_step;
mod weno;

use crate::config::{Config, Flags, Lcd, Weights};
use crate::physics::riemann::Riemann;
use crate::physics::{Gas, variable};
use nodes::NodeLayout;

/// The most nodes that a stencil has on each side of a face: order 11.
pub(crate) const MAX_RADIUS: usize = 6;

/// What the kernels need of a configuration.
#[derive(Clone, Copy)]
pub(crate) struct Scheme {
    pub gas: Gas,
    pub dims: usize,
    pub scalars: usize,
    /// The paper's r: the nodes on each side of a face.
    pub radius: usize,
    pub epsilon: f64,
    pub lcd: Lcd,
    pub weights: Weights,
    pub riemann: Riemann,
    pub flags: Flags,
    pub layout: NodeLayout,
}

impl Scheme {
    pub fn new(config: &Config) -> Self {
        let Config { dims, scalars, epsilon, lcd, weights, riemann, flags, .. } = *config;
        let (gas, radius, layout) = (config.gas(), config.ghosts(), NodeLayout::new(config));
        Self { gas, dims, scalars, radius, epsilon, lcd, weights, riemann, flags, layout }
    }

    pub fn variables(&self) -> usize {
        variable::flow_count(self.dims) + self.scalars
    }
}
