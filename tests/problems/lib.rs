//! The problems, exact solutions and reference values that aweno's tests, gallery and benchmark
//! share.
//!
//! A [`Problem`] describes a flow, and [`problems`] is the catalogue of them. A [`Simulation`] puts
//! one on a grid, advances it, and measures its error against the solutions in [`exact`].
//! [`reference`](mod@reference) holds the values from outside aweno that results are checked against.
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
mod mesh;
// The benchmark draws with the gallery's plots, so they are in the library that both use.
#[cfg(feature = "plot")]
#[path = "../gallery/plot/mod.rs"]
pub mod plot;
mod problem;
#[path = "catalogue/mod.rs"]
pub mod problems;
mod real_gas;
pub mod reference;
mod simulation;

pub use gas::{Gas, Primitive};
pub use mesh::Mesh;
pub use problem::{Flow, Lines, Picture, Point, Problem, Side};
pub use real_gas::RealGas;
pub use simulation::{Norms, Simulation};

use aweno_core::Flags;

/// The flags that give exactly the scheme of Wu and Shu's paper.
pub const PAPER_FLAGS: Flags =
    Flags::ABSOLUTE_EPSILON.union(Flags::TWO_RAREFACTION).union(Flags::NO_SHOCK_GUARD);
