//! The guarantees of docs/guarantees.md.

mod blocks;
mod conservation;
mod equilibria;
mod failure;
mod memory;
mod position;
mod positivity;
mod scales;
mod symmetry;
mod thin_grids;
mod time;
mod together;
