//! Ghost cells: the paper's step 1.
//!
//! They are made in the workspace, as a *halo* beyond each side, so the host's array needs none. The
//! stencils are crosses, so the corners are never needed.

mod callback;
mod images;
mod wall;

pub(crate) use callback::Caller;
pub(crate) use images::{are_images, copy_images};

use crate::config::{Boundary, Config};
use crate::error::Result;
use crate::geometry::Geometry;
use crate::host::{Region, Strided};
use crate::simd::Real;

/// What the sides of a grid depend on.
#[derive(Clone, Copy)]
pub(crate) struct Sides<'a> {
    pub config: &'a Config,
    pub geometry: &'a Geometry<'a>,
}

/// One side of the grid.
#[derive(Clone, Copy)]
struct Side {
    axis: usize,
    /// 0 for the low end of the axis, and 1 for the high one.
    end: usize,
}

/// Fills the low and high halos of one axis from the host's array.
pub(crate) fn fill<V: Real>(
    sides @ Sides { config, .. }: Sides<'_>,
    axis: usize,
    u: Strided<'_, false>,
    halos: [Strided<'_, true>; 2],
    caller: &mut Caller<'_, '_>,
) -> Result<()> {
    for (end, halo) in halos.into_iter().enumerate() {
        match &config.boundary[axis][end] {
            Boundary::Inflow(state) => {
                Strided::repeat(&state.conserved()[..config.variables()], halo.region())
                    .copy_to::<V>(halo)
            }
            Boundary::Host => u.part(halo.region()).copy_to::<V>(halo),
            Boundary::Callback => callback::fill::<V>(sides, Side { axis, end }, u, halo, caller)?,
            Boundary::Outflow | Boundary::Periodic | Boundary::Wall | Boundary::Axis => {}
        }
    }
    // These come last, since on a thin grid they copy from the opposite halo.
    copy_images::<V>(sides, axis, u.part(Region::whole(config.extent())), halos);
    Ok(())
}
