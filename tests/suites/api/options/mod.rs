//! What each of the choices in docs/choices.md is for.

mod advice;
mod hybrid;
mod low_mach;
mod orders;
mod riemann;
mod scalars;
mod shock_guard;
mod single;
mod species;
mod steppers;
mod stiff_sources;
mod stiffened;
