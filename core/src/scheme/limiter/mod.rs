//! The positivity limiters. Each moves a value along the line towards one known to be safe, just
//! far enough, so nothing is clipped and totals are kept.
//!
//! The loop that makes a strip's values also tests them, and a limiter runs only if one fails. The
//! other values keep their bits. A NaN fails no test, so padding costs nothing.

mod budget;
pub(crate) mod flux;
pub(crate) mod fraction;
pub(crate) mod interpolation;

pub(crate) use budget::Budgets;

use super::faces::FaceStrip;
use crate::error::{Error, ErrorKind, Result, require};
use crate::geometry::metric::FaceMetric;
use crate::physics::Gas;
use crate::scheme::Scheme;
use crate::scheme::nodes::Node;
use crate::scratch::{Arena, Row, Rows};
use crate::simd::Real;

/// The least share of a node's own value that a limiter accepts. An absolute floor will not do: in
/// the transform variables, a barely admissible state has an enormous pressure.
const FLOOR: f64 = 0.1;

/// The share of the total energy below which the internal energy is mostly round-off.
const ENERGY_RESOLUTION: f64 = 1e-13;

/// `min(e, max(FLOOR e, ENERGY_RESOLUTION E))`, of the node's internal and total energy.
#[cfg_attr(vectors, inline(always))]
fn energy_floor<V: Real, const D: usize>(gas: &Gas, node: Node<V, D>) -> V {
    let internal = node.pressure * gas.energy_per_pressure();
    (internal * FLOOR).max(node.conserved.energy * ENERGY_RESOLUTION).min(internal)
}

/// At least `energy_floor - energy`, in fewer operations.
#[cfg_attr(vectors, inline(always))]
fn energy_lacking<V: Real, const D: usize>(gas: &Gas, node: Node<V, D>, energy: V) -> V {
    let unresolved = node.conserved.energy.fma(ENERGY_RESOLUTION, -energy);
    node.pressure.fma(gas.energy_per_pressure() * FLOOR, unresolved)
}

/// How far a quantity can go from `safe` towards `trial` and stay above `floor`:
/// `(safe - floor) / (safe - trial)`, from 0 to 1.
#[cfg_attr(vectors, inline(always))]
fn share<V: Real>(safe: V, trial: V, floor: V) -> V {
    V::select(
        trial.below(floor),
        V::select(safe.above(floor), (safe - floor) / (safe - trial), 0.0),
        1.0,
    )
}

/// What the flow's flux limiter tells the scalars' about a strip.
#[derive(Clone, Copy)]
pub(crate) struct FluxRecord<'a> {
    unlimited_mass_flux: Row<'a>,
    /// The share of the high-order flux that it kept.
    kept: Row<'a>,
}

impl<'a> FluxRecord<'a> {
    pub fn new(arena: &mut Arena<'a>, strip: usize) -> Self {
        Self { unlimited_mass_flux: arena.rows(1, strip).row(0), kept: arena.rows(1, strip).row(0) }
    }
}

/// Limits a strip's fluxes in place, the scalars' too, and returns how many of the flow's changed.
pub(crate) fn limit_fluxes<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &FaceStrip<'_, D>,
    metric: impl FaceMetric<D>,
    budgets: &Budgets<'_>,
    record: FluxRecord<'_>,
    fluxes: Rows<'_>,
) -> u64 {
    let count = flux::limit::<V, D>(scheme, faces, metric, budgets, record, fluxes);
    if scheme.scalars > 0 {
        fraction::limit::<V, D>(scheme, faces, metric, budgets, record, fluxes);
    }
    count
}

pub(crate) fn check_dt(dt: f64) -> Result<()> {
    let error = Error::new(ErrorKind::BadArgument, "dt", dt, "must be finite and not negative");
    require(dt.is_finite() && dt >= 0.0, error)
}
