//! The paper's scheme, on rows of the workspace. Nothing here knows of the host's arrays.
//!
//! A *node* is a cell's centre. Order `2r - 1` reads `r` nodes on each side of a face.
//!
//! | The paper's | Is in |
//! |---|---|
//! | Step 2, the values at each node | [`nodes`] |
//! | Step 3, the flux through each face | [`face_flux`], which calls the modules for its parts |
//! | A cheaper flux for smooth faces, which is not the paper's | [`hybrid`] |
//! | du/dt, and a Runge-Kutta stage | [`balance`], [`gravity`], [`blend`] and [`free_fall`] |
//! | The time step | [`time_step`], and [`stiffness`] for a source |
//!
//! [`swirl`] adds to those what a flow round an axis needs.

pub(crate) mod admissible;
pub(crate) mod balance;
pub(crate) mod blend;
mod correction;
pub(crate) mod decomposition;
pub(crate) mod face_flux;
mod face_states;
pub(crate) mod faces;
mod fluxes;
pub(crate) mod free_fall;
pub(crate) mod gravity;
mod guard;
pub(crate) mod hybrid;
pub(crate) mod limiter;
pub(crate) mod nodes;
pub(crate) mod species;
pub(crate) mod stiffness;
pub(crate) mod swirl;
pub(crate) mod time_step;
mod turned;
mod weno;

use crate::config::{Config, Flags, Lcd, Weights};
use crate::geometry::Metric;
use crate::physics::riemann::Riemann;
use crate::physics::{Fault, Gas, variable};
use crate::simd::Precision;
use nodes::NodeLayout;

/// In floats, an epsilon is at least this, which is near the square of their round-off.
const LEAST_EPSILON: f64 = 1e-12;

/// What the kernels need of a configuration.
#[derive(Clone, Copy)]
pub(crate) struct Scheme {
    pub gas: Gas,
    /// The axes of the grid: the configuration's `dims`.
    pub axes: usize,
    /// The components of a momentum, which a kernel knows as `D`. There are at least `axes`.
    pub momenta: usize,
    pub scalars: usize,
    /// The paper's r: the nodes on each side of a face.
    pub radius: usize,
    pub epsilon: f64,
    pub lcd: Lcd,
    pub weights: Weights,
    pub riemann: Riemann,
    pub flags: Flags,
    pub layout: NodeLayout,
    pub metric: Metric,
}

impl Scheme {
    pub fn new(config: &Config) -> Self {
        Self::with_metric(config, |first| Metric::new(config, first))
    }

    fn with_metric(config: &Config, metric: impl FnOnce(usize) -> Metric) -> Self {
        let Config { dims: axes, scalars, epsilon, lcd, weights, riemann, flags, .. } = *config;
        let (gas, radius, layout) = (config.gas(), config.ghosts(), NodeLayout::new(config));
        let epsilon =
            if config.precision.is_single() { epsilon.max(LEAST_EPSILON) } else { epsilon };
        let (metric, momenta) = (metric(layout.end), config.momenta());
        Self {
            gas,
            axes,
            momenta,
            scalars,
            radius,
            epsilon,
            lcd,
            weights,
            riemann,
            flags,
            layout,
            metric,
        }
    }

    /// The same for the pieces, which take the paper's steps at every face, in doubles. They need no more of the
    /// grid than a uniform one's spacing.
    pub fn for_pieces(config: &Config) -> Self {
        let flags = config.flags - Flags::HYBRID - Flags::HOST_MASK;
        let config = &Config { flags, precision: Precision::Double, ..config.clone() };
        Self::with_metric(config, |first| Metric::of_spacing(config, first))
    }

    /// The rows of a table of nodes.
    pub fn node_rows(&self) -> usize {
        self.metric.rows.end
    }

    /// Why it cannot take one cell's conserved variables, if it cannot.
    pub fn fault(&self, cell: &[f64]) -> Option<Fault> {
        let is_mixture = self.flags.contains(Flags::FRACTIONS_SUM_TO_ONE);
        self.gas.fault(self.momenta, cell).or_else(|| {
            Fault::of_mixture(
                self.precision(),
                &cell[variable::flow_count(self.momenta)..],
                cell[variable::DENSITY],
            )
            .filter(|_| is_mixture)
        })
    }

    pub fn precision(&self) -> Precision {
        self.gas.precision
    }

    pub fn is_hybrid(&self) -> bool {
        cfg!(feature = "hybrid") && self.flags.contains(Flags::HYBRID)
    }

    pub fn is_guarded(&self) -> bool {
        cfg!(feature = "shock-guard") && !self.flags.contains(Flags::NO_SHOCK_GUARD)
    }

    pub fn variables(&self) -> usize {
        variable::flow_count(self.momenta) + self.scalars
    }
}
