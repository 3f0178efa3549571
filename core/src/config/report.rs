//! What the last call did.

use crate::simd::Backend;

/// What a solver's last call did, whether or not it succeeded. The stages of one step count as
/// one call.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// Steps completed.
    pub steps: u64,
    /// Steps that failed and were tried again at half the size.
    pub retries: u64,
    /// Face states that the interpolation limiter changed, over all stages.
    pub interpolation_limited: u64,
    /// Face fluxes that the flux limiter changed, over all stages.
    pub flux_limited: u64,
    /// Under the hybrid flux, the faces whose fluxes were computed, over all stages. Otherwise 0.
    pub faces: u64,
    /// Those of them that were rough.
    pub rough_faces: u64,
    /// The size of the last completed step, or 0.
    pub dt: f64,
    /// The back end in use; never [`Backend::Auto`].
    pub backend: Backend,
}

impl Report {
    pub(crate) fn new(backend: Backend) -> Self {
        Self {
            steps: 0,
            retries: 0,
            interpolation_limited: 0,
            flux_limited: 0,
            faces: 0,
            rough_faces: 0,
            dt: 0.0,
            backend,
        }
    }

    /// The share of the faces that the hybrid flux took for rough, from 0 to 1. Without it, 0.
    pub fn rough_share(&self) -> f64 {
        self.rough_faces as f64 / self.faces.max(1) as f64
    }
}
