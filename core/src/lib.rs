//! High-order finite-difference A-WENO schemes for the compressible Euler equations, in 1D, 2D and
//! 3D, after Yue Wu and Chi-Wang Shu, "Finite difference alternative WENO schemes with Riemann
//! invariant-based local characteristic decompositions for compressible Euler equations".
//!
//! The crate needs neither `std` nor a heap. It works in place on the host's own arrays, and picks
//! its vector instructions at run time.
//!
//! # Sod's shock tube
//!
//! ```
//! use aweno_core::{Config, Layout, Shape, Solver, ViewMut};
//!
//! let config = Config::new([200], [1.0 / 200.0]);
//! let mut workspace = vec![0; config.workspace_size()?];
//! let mut solver = Solver::new(&config, &mut workspace)?;
//!
//! let shape = Shape::new(&config, Layout::VariableFirst, 0)?;
//! let mut data = vec![0.0; shape.length()];
//! let mut u = ViewMut::new(&mut data, shape)?;
//! // Density, momentum and total energy.
//! u.fill(|[i, _, _], cell| {
//!     cell.copy_from_slice(if i < 100 { &[1.0, 0.0, 2.5] } else { &[0.125, 0.0, 0.25] })
//! });
//!
//! let mut t = 0.0;
//! solver.advance(&mut u, &mut t, 0.2)?;
//! let behind_the_shock = u.get(0, [155, 0, 0]).unwrap();
//! assert!((behind_the_shock - 0.2656).abs() < 1e-3);
//! # Ok::<(), aweno_core::Error>(())
//! ```
//!
//! # One piece at a time
//!
//! | To get | Call |
//! |---|---|
//! | du/dt, for an integrator of your own | [`Solver::rhs`] |
//! | The fluxes along an axis | [`Solver::face_fluxes`] |
//! | One stage, with halo exchanges between | [`Solver::stage`], [`Solver::undo`] |
//! | The states on both sides of each face | [`face_states`] |
//! | A limiter alone | [`limit_face_values`], [`limit_fluxes`] |
//! | Other variables | [`to_conserved`], [`to_primitive`], [`convert`] |

#![no_std]
#![deny(unsafe_code)]

#[cfg(test)]
extern crate std;

// Each module imports only from those below it.

#[doc(hidden)]
pub mod internal;

mod solver;

mod pieces;
mod sweep;

mod boundary;
mod scheme;

mod geometry;

#[expect(unsafe_code, reason = "it reads and writes the host's memory")]
mod host;

mod config;

mod physics;
#[expect(unsafe_code, reason = "it reads and writes the workspace without bounds checks")]
mod scratch;

#[expect(unsafe_code, reason = "it calls vector instructions")]
mod simd;

mod central;
mod error;

mod status;

mod choice;

pub use choice::Choice;
pub use config::{Boundary, Config, Flags, Inflow, Lcd, MAX_VARIABLES, Report, Stepper, Weights};
pub use config::{Grid, Inlet, Points, Preset, Symmetry};
pub use error::{Error, ErrorKind, Result};
pub use host::{BoundaryFn, BoundaryStrip, HaloFn, MAX_MINIMA, MinimumFn, SourceFn, SourceStrip};
pub use host::{GasFn, GasInverseFn, GasInverseStrip, GasStrip};
pub use host::{Layout, Places, RealKind, Shape, View, ViewMut};
pub use physics::Contents;
pub use physics::riemann::Riemann;
pub use pieces::{
    Variables, convert, face_states, limit_face_values, limit_fluxes, to_conserved, to_primitive,
};
pub use simd::{Backend, Precision};
pub use solver::Solver;
