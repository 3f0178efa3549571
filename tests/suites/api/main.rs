//! What the library promises, tested through its public Rust interface alone.

mod guarantees;
mod options;
mod pieces;
mod support;
