//! The functions of `aweno.h`.
//!
//! # Safety
//!
//! One contract covers them all, and the header opens with it: each pointer is null or valid for
//! its stated size, as is the memory that an `aweno_array` describes. Each `unsafe` block here
//! hands that promise on.

#![expect(clippy::missing_safety_doc, reason = "it would repeat the contract in every C comment")]

// The header follows this order.
mod config;

mod array;

mod forms;

mod solver;

mod grid;

mod atmosphere;

mod mask;

mod stages;

mod pieces;

mod about;

pub use about::*;
pub use array::*;
pub use atmosphere::*;
pub use config::*;
pub use forms::*;
pub use grid::*;
pub use mask::*;
pub use pieces::*;
pub use solver::*;
pub use stages::*;
