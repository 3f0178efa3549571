//! The parts that a host may call alone: that they are the solver's own, and what they refuse.

mod bad_input;
mod callbacks;
mod conversions;
mod fluxes;
mod limiters;
mod textbook;
mod time_step;
