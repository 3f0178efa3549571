//! The host's side: its arrays, the copies between them and the workspace, and its callbacks.

mod callbacks;
mod cells;
mod gas;
mod real;
mod region;
mod shape;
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
pub(crate) use real::RealKind;
pub(crate) use region::Region;
pub(crate) use shape::check_axis;
pub use shape::{Layout, Shape};
pub(crate) use strided::Strided;
pub use view::{View, ViewMut};
