//! Parts of the scheme on their own, for a host that keeps the rest of its solver.
//!
//! They run the solver's own kernels, on the same back end, with a little scratch on the stack. So
//! they need no workspace and work inside a callback. They ignore the configuration's cells and
//! boundaries: the arrays' own shapes count, whether one line or a whole grid. Each checks all its
//! input before it writes anything.

mod convert;
mod faces;
mod kernels;
mod lines;

pub use convert::{
    Variables, VariablesKind, convert, to_conserved, to_primitive, variables_of_kind,
};
pub use faces::{face_states, limit_face_values, limit_fluxes};
