//! What `aweno-ffi` and the header's generator need of this crate. It is no part of the public
//! interface, and may change in any release.

pub use crate::choice::Declared;
pub use crate::config::{BoundaryKind, FLAG_DOCS, boundary_of_kind};
pub use crate::error::{Quantity, Value};
pub use crate::host::Sites;
pub use crate::pieces::{VariablesKind, variables_of_kind};
pub use crate::status::status_text;

use crate::{Backend, Choice, Error, ErrorKind, Layout, Lcd, Riemann, Solver, Stepper, Weights};
use crate::{Contents, Grid, Points, Precision, Preset, RealKind, Symmetry};

/// Something to do for each set of choices.
pub trait Visitor {
    /// Does it for one set.
    fn visit<C: Choice>(&mut self);
}

/// Visits every set of choices, in the header's order.
pub fn visit_choices(visitor: &mut impl Visitor) {
    visitor.visit::<ErrorKind>();
    visitor.visit::<Lcd>();
    visitor.visit::<Weights>();
    visitor.visit::<Riemann>();
    visitor.visit::<Stepper>();
    visitor.visit::<Backend>();
    visitor.visit::<Precision>();
    visitor.visit::<BoundaryKind>();
    visitor.visit::<Layout>();
    visitor.visit::<RealKind>();
    visitor.visit::<Contents>();
    visitor.visit::<Sites>();
    visitor.visit::<VariablesKind>();
    visitor.visit::<Grid>();
    visitor.visit::<Symmetry>();
    visitor.visit::<Points>();
    visitor.visit::<Preset>();
}

/// Records that the C layer refused a call before it reached the solver, so that the report is
/// that of a call which did nothing. The step in hand stays.
pub fn note_refusal(solver: &mut Solver<'_>) {
    solver.clear_report();
}

/// Tells the other blocks that the C layer refused a call of `step` or `advance`, so that they do
/// not wait for this one. Returns the error to report.
pub fn refuse_together(solver: &mut Solver<'_>, error: Error) -> Error {
    solver.refuse_together(error)
}
