//! Arrays of floats or of primitive variables, and variables that each have a place of their own.

mod equivalence;
mod failure;
mod hosted;
mod refusals;
mod rounding;
