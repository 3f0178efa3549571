//! What each of the choices in docs/choices.md is for.

mod advice;
mod orders;
mod riemann;
mod scalars;
mod steppers;
mod stiff_sources;
mod stiffened;
