//! The positivity limiters. Each moves a value along the line towards one known to be safe, just
//! far enough, so nothing is clipped and totals are kept.
//!
//! The loop that makes a strip's values also tests them, and a limiter runs only if one fails. The
//! other values keep their bits. A NaN fails no test, so padding costs nothing.

pub(crate) mod barrier;
mod budget;
pub(crate) mod flux;
pub(crate) mod fraction;
pub(crate) mod interpolation;

pub(crate) use budget::Budgets;

use super::faces::FaceStrip;
use crate::error::{Error, ErrorKind, Result, require};
use crate::geometry::metric::FaceMetric;
use crate::physics::{Conserved, Gas};
use crate::scheme::Scheme;
use crate::scheme::nodes::Node;
use crate::scratch::{Arena, Row, Rows};
use crate::simd::Real;

/// The least share of a node's own value that a limiter accepts. An absolute floor will not do: in
/// the transform variables, a barely admissible state has an enormous pressure.
const FLOOR: f64 = 0.1;

/// The share of the total energy below which the internal energy is mostly round-off, in doubles and in floats.
const ENERGY_RESOLUTION: [f64; 2] = [1e-13, 1e-5];

/// What is left of the energy `energy` of a density of gas, once the [zero](Node::energy_zero) that
/// suits `node` is taken from it.
#[cfg_attr(vectors, inline(always))]
fn above_zero<V: Real, const D: usize>(gas: &Gas, node: Node<V, D>, density: V, energy: V) -> V {
    if gas.is_hosts() { density.fma(-node.energy_zero, energy) } else { energy }
}

/// `min(e, max(FLOOR e, ENERGY_RESOLUTION E))`, of the node's internal and total energy. The first
/// is counted [above zero](above_zero). The second is the host's own, whose `p_inf` adds to its round-off.
#[cfg_attr(vectors, inline(always))]
fn energy_floor<V: Real, const D: usize>(gas: &Gas, node: Node<V, D>) -> V {
    let Conserved { density, energy, .. } = node.conserved;
    let (internal, total) = if gas.is_hosts() {
        (above_zero(gas, node, density, node.internal_energy()), energy.abs())
    } else {
        (node.pressure * gas.energy_per_pressure(), energy + gas.p_inf)
    };
    (internal * FLOOR).max(total * V::PRECISION.choose(ENERGY_RESOLUTION)).min(internal)
}

/// At least the `energy_floor` less the total energy of `trial`, in fewer operations.
#[cfg_attr(vectors, inline(always))]
fn energy_lacking<V: Real, const D: usize>(
    gas: &Gas,
    node: Node<V, D>,
    trial: Conserved<V, D>,
) -> V {
    if gas.is_hosts() {
        return energy_floor(gas, node) - above_zero(gas, node, trial.density, trial.energy);
    }
    let resolution = V::PRECISION.choose(ENERGY_RESOLUTION);
    let unresolved = (node.conserved.energy + gas.p_inf).fma(resolution, -trial.energy);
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
pub(crate) fn limit_fluxes<V: Real, M: FaceMetric<D>, const D: usize>(
    scheme: &Scheme,
    faces: &FaceStrip<'_, D>,
    metric: M,
    budgets: &Budgets<'_>,
    record: FluxRecord<'_>,
    fluxes: Rows<'_>,
) -> u64 {
    let mut count = flux::limit::<V, D>(scheme, faces, metric, budgets, record, fluxes);
    if scheme.scalars > 0 {
        fraction::limit::<V, D>(scheme, faces, metric, budgets, record, fluxes);
    }
    if const { D == 3 && M::HAS_AREAS }
        && let Some(radii) = scheme.metric.rows.radius
    {
        count += barrier::hold_back::<V, D>(scheme, faces, metric, budgets, record, radii, fluxes);
    }
    count
}

pub(crate) fn check_dt(dt: f64) -> Result<()> {
    let error = Error::new(ErrorKind::BadArgument, "dt", dt, "must be finite and not negative");
    require(dt.is_finite() && dt >= 0.0, error)
}
