//! The shock guard. It lowers the order in two places where a high one gives wrong results.
//!
//! Behind a strong or slow shock, long stencils and the linear flux correction ring. And where the velocity
//! changes by a sound speed from one cell to the next, the flux limiter acts in patches, which make
//! noise that never converges. No rule reads beyond a face's stencil.

mod fluxes;
mod sensor;
mod states;

pub(super) use fluxes::guard_fluxes;
pub(super) use sensor::Sensor;
pub(super) use states::ShortStencils;
