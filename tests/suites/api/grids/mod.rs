//! The guarantees on stretched, curvilinear, cylindrical and spherical grids.

mod blocks;
mod equivalence;
mod hard_grids;
mod kinds;
mod momenta;
mod physics;
mod refusals;
mod swirl;
mod terms;

pub use kinds::{KINDS, for_each_kind, moved, on_mesh, smooth};
