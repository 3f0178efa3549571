//! Asking the host's gas about cells.

mod strips;

pub use strips::{GasFn, GasInverseFn, GasInverseStrip, GasStrip};

/// The host's callbacks for its gas.
#[derive(Default)]
pub(crate) struct HostGas<'a> {
    pub forward: Option<&'a GasFn<'a>>,
    pub inverse: Option<&'a GasInverseFn<'a>>,
}
