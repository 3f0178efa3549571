//! The guarantees on stretched, curvilinear, cylindrical and spherical grids.

mod blocks;
mod equivalence;
mod hard_grids;
mod kinds;
mod physics;
mod refusals;
mod terms;
