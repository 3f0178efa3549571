//! The host's side: its arrays, the copies between them and the workspace, and its callbacks.

mod callbacks;
mod cells;
mod gas;
mod optional;
mod overlap;
mod places;
mod primitives;
mod real;
mod region;
mod shape;
mod sites;
mod strided;
#[cfg(test)]
mod tests;
mod view;

pub(crate) use callbacks::Callbacks;
pub use callbacks::{
    BoundaryFn, BoundaryStrip, HaloFn, MAX_MINIMA, MinimumFn, SourceFn, SourceStrip,
};
pub(crate) use cells::Cells;
pub(crate) use gas::HostGas;
pub use gas::{GasFn, GasInverseFn, GasInverseStrip, GasStrip};
pub(crate) use optional::HAS_FORMS;
pub use places::Places;
pub use real::RealKind;
pub(crate) use region::Region;
pub(crate) use shape::check_axis;
pub use shape::{Layout, Shape};
pub use sites::Sites;
pub(crate) use strided::Strided;
pub use view::{View, ViewMut};
