//! The edges at which a solver is most likely to be wrong in silence.

mod blocks;
mod clock;
mod range;
mod refusals;
