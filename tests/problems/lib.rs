//! The problems, exact solutions and reference values that aweno's tests, gallery and benchmark
//! share.
//!
//! ```
//! use aweno_tests::{Simulation, problems::SOD};
//!
//! let mut config = SOD.config(100);
//! config.order = 7;
//! let mut sod = Simulation::start(&SOD, config)?;
//! sod.advance(SOD.t_end)?;
//! assert!(sod.density_error().unwrap().l1 < 0.06);
//! # Ok::<(), aweno_core::Error>(())
//! ```

pub mod accuracy;
pub mod exact;
mod gas;
mod names;
#[cfg(feature = "plot")]
#[path = "../gallery/plot/mod.rs"]
pub mod plot;
mod problem;
#[path = "catalogue/mod.rs"]
pub mod problems;
pub mod reference;
mod simulation;

pub use gas::{Gas, Primitive};
pub use names::Named;
pub use problem::{Flow, Picture, Point, Problem, Side};
pub use simulation::{Norms, Simulation};

use aweno_core::Flags;

/// The flags that give exactly the scheme of Wu and Shu's paper.
pub const PAPER_FLAGS: Flags = Flags::ABSOLUTE_EPSILON.union(Flags::TWO_RAREFACTION);
