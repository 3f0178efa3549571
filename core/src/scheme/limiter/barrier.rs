//! The centrifugal barrier, which keeps swirling gas warm.
//!
//! Gas that keeps its angular momentum spins faster as it moves in, and its radial motion should pay
//! for that. On a grid the two differ by the truncation error, which in cold gas can be more than all
//! its heat. So no face may take from a cell more than its *spare* energy, which is its heat and its
//! radial kinetic energy. A cell that is then short of heat takes it from the second. Radial momentum
//! is not a conserved total, so all totals hold.

use super::{Budgets, ENERGY_RESOLUTION, FLOOR, FluxRecord, above_zero, energy_floor, share};
use crate::geometry::metric::{Area, FaceMetric};
use crate::physics::variable::{self, SWIRL_AXIS};
use crate::physics::{Conserved, Gas};
use crate::scheme::faces::FaceStrip;
use crate::scheme::nodes::{Frame, Node, Nodes};
use crate::scheme::{Scheme, swirl};
use crate::scratch::{At, Columns, Rows};
use crate::simd::{Mask, Real, each, pass};

/// The internal energy that a state would have without its momentum along `radial`, counted from the
/// zero that suits `node`.
#[cfg_attr(vectors, inline(always))]
fn spare<V: Real, const D: usize>(
    gas: &Gas,
    node: Node<V, D>,
    u: Conserved<V, D>,
    radial: usize,
) -> V {
    let momentum = each!(d < D, if d == radial { V::from(0.0) } else { u.momentum[d] });
    above_zero(gas, node, u.density, Conserved { momentum, ..u }.internal_energy())
}

/// The least heat that a stage may leave of a node's. It is well below the flux limiter's floor, so
/// that the barrier acts only where the swirl is to blame, but it is never lost in round-off.
#[cfg_attr(vectors, inline(always))]
fn least<V: Real, const D: usize>(gas: &Gas, node: Node<V, D>, total_energy: V) -> V {
    (energy_floor(gas, node) * FLOOR)
        .max(total_energy.abs() * V::PRECISION.choose(ENERGY_RESOLUTION))
}

/// One of the two cells of a face.
#[derive(Clone, Copy)]
struct Cell<V, const D: usize> {
    own: Node<V, D>,
    own_flux: Conserved<V, D>,
    /// As the [flux limiter's](super::flux).
    lambda: V,
    /// The face's arm over the cell's radius.
    leverage: V,
}

impl<V: Real, const D: usize> Cell<V, D> {
    /// The flux limiter's trial state, in which the flux of swirl counts `leverage` times.
    #[cfg_attr(vectors, inline(always))]
    fn trial(self, mut flux: Conserved<V, D>, leverage: V) -> Conserved<V, D> {
        flux.momentum[D - 1] = flux.momentum[D - 1] * leverage;
        (flux - self.own_flux).fma(self.lambda, self.own.conserved)
    }

    /// How far the flux can go from `shut` towards `flux`. Only what the leverage costs holds it back.
    #[cfg_attr(vectors, inline(always))]
    fn share(self, gas: &Gas, radial: usize, shut: Conserved<V, D>, flux: Conserved<V, D>) -> V {
        let plain = spare(gas, self.own, self.trial(flux, V::from(1.0)), radial);
        let open = spare(gas, self.own, self.trial(flux, self.leverage), radial);
        let safe = spare(gas, self.own, self.trial(shut, self.leverage), radial);
        let floor = least(gas, self.own, self.own.conserved.energy).min(plain);
        V::select(plain.above(0.0) & safe.above(open), share(safe, open, floor), 1.0)
    }
}

/// Partly shuts the faces whose flux a cell cannot afford, once the flux limiter is done with them.
/// Returns how many it changed that the limiter had not. `radii` is the nodes' row of `r`.
pub(crate) fn hold_back<V: Real, const D: usize>(
    scheme: &Scheme,
    &FaceStrip { ref stencil, strip, counted, .. }: &FaceStrip<'_, D>,
    metric: impl FaceMetric<D>,
    budgets: &Budgets<'_>,
    record: FluxRecord<'_>,
    radii: usize,
    fluxes: Rows<'_>,
) -> u64 {
    let (frame, [left, right]) = (stencil.frame, stencil.neighbours());
    let radial = usize::from(frame.0[0] != scheme.metric.radial_axis);
    pass!(V, {
        let (gas, mut count) = (&scheme.gas, 0);
        for at in strip.vectors::<V>() {
            let (arm, flux) =
                (swirl::arm([left.rows, right.rows], radii, at), frame.load(fluxes, at));
            let low = cell(left, &metric, -budgets.lambda[0].load(at), arm, radii, at);
            let high = cell(right, &metric, budgets.lambda[1].load(at), arm, radii, at);
            let momentum = metric.area(at).times(low.own.pressure.min(high.own.pressure));
            let shut = Conserved { density: V::from(0.0), momentum, energy: V::from(0.0) };
            let kept = low.share(gas, radial, shut, flux).min(high.share(gas, radial, shut, flux));
            let mut changed = kept.below(1.0);
            if let Some(kind) = metric.kind(at) {
                changed = changed & !kind.is_closed();
            }
            if changed.any() {
                let held = (flux - shut).fma(kept, shut);
                frame.store(fluxes, at, Conserved::select(changed, held, flux));
                for row in variable::flow_count(D)..scheme.variables() {
                    fluxes.store(row, at, fluxes.load(row, at) * V::select(changed, kept, 1.0));
                }
                count += counted.count(strip, at, changed & !record.kept.load(at).below(1.0));
            }
        }
        count
    })
}

#[cfg_attr(vectors, inline(always))]
fn cell<V: Real, const D: usize>(
    nodes: Nodes<'_, D>,
    metric: &impl FaceMetric<D>,
    lambda: V,
    arm: V,
    radii: usize,
    at: At<V>,
) -> Cell<V, D> {
    let (own, leverage) = (nodes.load(at), arm / nodes.rows.load(radii, at));
    Cell { own, own_flux: own.flux(metric.area(at)), lambda: metric.per_area(lambda, at), leverage }
}

/// Slows the radial motion of the cells in `new` that are short of heat, by no more than the work of
/// the centrifugal force across the cell. `nodes` are the stage's input.
pub(crate) fn repay<V: Real, const D: usize>(
    scheme: &Scheme,
    radii: usize,
    nodes: Rows<'_>,
    columns: Columns,
    new: Rows<'_>,
) {
    let (metric, frame) = (&scheme.metric, Frame::<D>::along(0));
    let (radial, [first, second]) = (metric.radial_axis, metric.inverse_radial_width());
    pass!(V, {
        let gas = &scheme.gas;
        for (_, strip) in columns.exact_strips() {
            let (nodes, new) = (nodes.skip_columns(strip.column), new.skip_columns(strip.column));
            for at in strip.vectors::<V>() {
                let (old, u) =
                    (Nodes { rows: nodes, frame }.load(at), frame.load_host(gas, new, at));
                let heat = above_zero(gas, old, u.density, u.internal_energy());
                let floor = least(gas, old, u.energy);
                if !heat.below(floor).any() {
                    continue;
                }
                let spare = spare(gas, old, u, radial);
                let wanted = floor.min(spare * 0.5);
                let inverse_width = nodes.load(first, at).min(nodes.load(second, at));
                let swirl = u.momentum[SWIRL_AXIS.min(D - 1)];
                let work = swirl * (swirl / u.density) / (nodes.load(radii, at) * inverse_width);
                let pays = wanted.above(heat.max(0.0)) & (wanted - heat).below(work);
                let slowing = V::select(pays, ((spare - wanted) / (spare - heat)).sqrt(), 1.0);
                let row = variable::momentum(radial);
                new.store(row, at, new.load(row, at) * slowing);
            }
        }
    })
}
