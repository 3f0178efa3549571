//! What the library promises, tested through its public Rust interface alone.

mod faults;
mod forms;
mod gases;
mod grids;
mod guarantees;
mod options;
mod pieces;
mod sides;
mod support;
