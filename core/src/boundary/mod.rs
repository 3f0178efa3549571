//! Ghost cells: the paper's step 1.
//!
//! They are made in the workspace, as a *halo* beyond each side, so the host's array needs none. The
//! stencils are crosses, so the corners are never needed.

mod callback;
mod hydrostatic;
mod images;
mod line;
mod local_gas;
mod open;
mod reservoir;
mod wall;

pub(crate) use callback::Caller;
pub(crate) use images::{are_images, copy_images};

use crate::config::{Boundary, Config};
use crate::error::Result;
use crate::geometry::Geometry;
use crate::host::{HostGas, Region, Strided};
use crate::simd::Real;

/// What the sides of a grid depend on.
#[derive(Clone, Copy)]
pub(crate) struct Sides<'a> {
    pub config: &'a Config,
    pub geometry: &'a Geometry<'a>,
    pub gas: &'a HostGas<'a>,
    /// Each cell's acceleration, if the host gives one.
    pub gravity: Option<Strided<'a, false>>,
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
    let interior = u.part(Region::whole(config.extent()));
    for (end, halo) in halos.into_iter().enumerate() {
        match &config.boundary[axis][end] {
            Boundary::Inflow(state) => {
                Strided::repeat(&state.conserved()[..config.variables()], halo.region())
                    .copy_to::<V>(halo)
            }
            Boundary::Host => u.part(halo.region()).copy_to::<V>(halo),
            Boundary::Callback => callback::fill::<V>(sides, Side { axis, end }, u, halo, caller)?,
            Boundary::Outlet { .. } | Boundary::Inlet(_) | Boundary::FarField(_)
                if cfg!(feature = "open-sides") =>
            {
                images::repeat_edge::<V>(Side { axis, end }, interior, halo);
                open::fill(sides, Side { axis, end }, u, halo)?
            }
            _ => {}
        }
    }
    // These come last, since on a thin grid they copy from the opposite halo.
    images::copy_and::<V>(sides, axis, interior, halos, &|side, ghosts| {
        hydrostatic::extend(sides, side, u, ghosts)
    });
    Ok(())
}
