//! Gas dynamics at a point. Nothing here knows where a value is stored.

mod gas;
pub(crate) mod riemann;
mod variables;

pub use gas::Contents;
pub(crate) use gas::{
    Caloric, Fault, Gas, HAS_GASES, Primitive, PrimitiveCell, Reservoir, Roe, gas_pass,
};
pub(crate) use variables::{
    Conserved, Invariants, RANGE, State, cross, dot, fraction_sum_tolerance, state_range, variable,
};
