//! The limiter on fluxes, after Hu, Adams and Shu (2013): it blends towards the first-order flux.
//!
//! A cell's update is a convex combination of one trial state for each of its faces, so it is
//! admissible if they all are. A face with the flux `F` gives the cell on its left the trial state
//! `U - lambda (F - f(U))`, and the one on its right `U + lambda (F - f(U))`, with
//! both fluxes per unit area.

use super::{Budgets, FLOOR, FluxRecord, above_zero, energy_floor, energy_lacking, share};
use crate::config::Flags;
use crate::geometry::metric::{FaceMetric, Facet};
use crate::physics::riemann::{Estimate, Flux, Riemann, Speeds};
use crate::physics::{Conserved, Gas, State};
use crate::scheme::Scheme;
use crate::scheme::faces::FaceStrip;
use crate::scheme::nodes::Node;
use crate::scratch::{At, Rows};
use crate::simd::{Mask, Real, Rescaling, pass};

/// A light cell beside a dense one must take in this share of what the first-order flux would give
/// it. Otherwise a hot cavity drains until the time step collapses.
const REFILL: f64 = 0.75;

/// The largest pressure ratio at which a face counts as a contact, which must stay sharp.
const CONTACT: f64 = 1.1;

/// The edge of a hot cavity, as against a shock or a rarefaction, has pressures within the first
/// ratio and densities beyond the second.
const CAVITY: (f64, f64) = (1.5, 2.5);

/// One of the two cells of a face.
#[derive(Clone, Copy)]
pub(crate) struct Cell<V, const D: usize> {
    own: Node<V, D>,
    /// The node's own flux through the face.
    own_flux: Conserved<V, D>,
    other_density: V,
    /// Over the face's area. It is negative on the left, which the flux leaves.
    lambda: V,
}

impl<V: Real, const D: usize> Cell<V, D> {
    #[cfg_attr(vectors, inline(always))]
    pub fn both(
        [left, right]: [Node<V, D>; 2],
        metric: &impl FaceMetric<D>,
        budgets: &Budgets<'_>,
        at: At<V>,
    ) -> [Self; 2] {
        let area = metric.area(at);
        [
            Self {
                own: left,
                own_flux: left.flux(area),
                other_density: right.conserved.density,
                lambda: -metric.per_area(budgets.lambda[0].load(at), at),
            },
            Self {
                own: right,
                own_flux: right.flux(area),
                other_density: left.conserved.density,
                lambda: metric.per_area(budgets.lambda[1].load(at), at),
            },
        ]
    }

    #[cfg_attr(vectors, inline(always))]
    fn trial(self, flux: Conserved<V, D>) -> Conserved<V, D> {
        (flux - self.own_flux).fma(self.lambda, self.own.conserved)
    }

    /// `max(FLOOR rho, REFILL (source - rho))`.
    #[cfg_attr(vectors, inline(always))]
    fn density_floor(self, source: V) -> V {
        let own = self.own.conserved.density;
        (own * FLOOR).max((source - own) * REFILL)
    }

    /// `|m|^2 + 2 rho (floor - E)`, or a little more. It is positive wherever a trial state of
    /// positive density is below the floor on internal energy, and needs no division.
    #[cfg_attr(vectors, inline(always))]
    fn energy_deficit(self, gas: &Gas, trial: Conserved<V, D>) -> V {
        let rescaling = Rescaling::of(self.own.conserved.density);
        let mut squares = rescaling.apply(trial.momentum[0]) * trial.momentum[0];
        for d in 1..D {
            squares = rescaling.apply(trial.momentum[d]).fma(trial.momentum[d], squares);
        }
        rescaling
            .apply(trial.density + trial.density)
            .fma(energy_lacking(gas, self.own, trial), squares)
    }

    /// Where the first-order flux gives a light cell little, `guarded` lanes must at least lose no
    /// more than that flux would take.
    #[cfg_attr(vectors, inline(always))]
    fn density_share(self, guarded: V::Mask, safe: Conserved<V, D>, flux: Conserved<V, D>) -> V {
        let (own, safe) = (self.own.conserved.density, self.trial(safe).density);
        let refilled = self.density_floor(safe.min(self.other_density));
        let undrained = safe.min(own).min(self.density_floor(self.other_density));
        share(safe, self.trial(flux).density, refilled.max(V::select(guarded, undrained, 0.0)))
    }

    #[cfg_attr(vectors, inline(always))]
    fn energy_share(self, gas: &Gas, safe: Conserved<V, D>, flux: Conserved<V, D>) -> V {
        let (safe, trial) = (self.trial(safe), self.trial(flux));
        share(
            above_zero(gas, self.own, safe.density, safe.internal_energy()),
            above_zero(gas, self.own, trial.density, trial.internal_energy()),
            energy_floor(gas, self.own),
        )
    }
}

/// Positive in the lanes in which the limiter may change `flux`. It needs no first-order flux.
#[cfg_attr(vectors, inline(always))]
pub(crate) fn may_violate<V: Real, const D: usize>(
    gas: &Gas,
    [left, right]: [Cell<V, D>; 2],
    flux: Conserved<V, D>,
) -> V {
    let trials = [left.trial(flux), right.trial(flux)];
    // A cell's density and its floor add up to at most `1 + FLOOR` times the larger density.
    let own = [left.own.conserved.density, right.own.conserved.density];
    let least = (own[0] + trials[0].density).min(own[1] + trials[1].density);
    let thinness = own[0].max(own[1]).fma(1.0 + FLOOR, -least);
    left.energy_deficit(gas, trials[0]).max(right.energy_deficit(gas, trials[1])).max(thinness)
}

/// The first-order flux. Away from contacts, a solver that keeps them falls back on HLL, which
/// refills a cavity.
#[cfg_attr(vectors, inline(always))]
fn first_order<V: Real, const D: usize>(
    scheme: &Scheme,
    states @ [left, right]: [State<V, D>; 2],
    energies: [V; 2],
) -> Conserved<V, D> {
    let (gas, solver) = (&scheme.gas, scheme.riemann.properties());
    let speeds = match solver.speeds {
        Estimate::Einfeldt if scheme.flags.contains(Flags::TWO_RAREFACTION) => {
            Speeds::two_rarefaction(gas, left, right)
        }
        estimate => estimate.between(gas, states),
    };
    let flux = scheme.riemann.between(gas, states, energies, speeds);
    if !solver.keeps_contacts {
        return flux;
    }
    let hll = Riemann::Hll.between(gas, states, energies, speeds);
    Conserved::select(!differ(CONTACT, left.pressure, right.pressure), flux, hll)
}

/// The first-order flux through the faces' areas.
#[cfg_attr(vectors, inline(always))]
pub(crate) fn safe_flux<V: Real, const D: usize>(
    scheme: &Scheme,
    metric: &impl FaceMetric<D>,
    [left, right]: [Node<V, D>; 2],
    at: At<V>,
) -> Conserved<V, D> {
    let (gas, facet) = (&scheme.gas, metric.facet(at));
    let states = [left.state_in(gas, facet), right.state_in(gas, facet)];
    let energies = [left.internal_energy(), right.internal_energy()];
    let flux = facet.carry(first_order(scheme, states, energies));
    match metric.kind(at) {
        Some(kind) => metric.close(kind, flux, at),
        None => flux,
    }
}

#[cfg_attr(vectors, inline(always))]
fn differ<V: Real>(ratio: f64, a: V, b: V) -> V::Mask {
    a.max(b).above(a.min(b) * ratio)
}

#[cfg_attr(vectors, inline(always))]
fn is_cavity_edge<V: Real, const D: usize>([left, right]: [Node<V, D>; 2]) -> V::Mask {
    !differ(CAVITY.0, left.pressure, right.pressure)
        & differ(CAVITY.1, left.conserved.density, right.conserved.density)
}

/// The limited flux between two nodes, and the share of `flux` that it keeps.
#[cfg_attr(vectors, inline(always))]
fn blend<V: Real, const D: usize>(
    scheme: &Scheme,
    [left, right]: [Cell<V, D>; 2],
    safe: Conserved<V, D>,
    flux: Conserved<V, D>,
) -> (Conserved<V, D>, V) {
    let (gas, nodes) = (&scheme.gas, [left.own, right.own]);
    // A solver that keeps contacts adds so little diffusion that it can drain a cell anywhere.
    let guarded = is_cavity_edge(nodes) | V::everywhere(scheme.riemann.properties().keeps_contacts);
    let kept =
        left.density_share(guarded, safe, flux).min(right.density_share(guarded, safe, flux));
    let dense = (flux - safe).fma(kept, safe);
    let warm = left.energy_share(gas, safe, dense).min(right.energy_share(gas, safe, dense));
    ((flux - safe).fma(kept * warm, safe), kept * warm)
}

/// Limits the flow's fluxes in place, and returns how many changed.
pub(crate) fn limit<V: Real, const D: usize>(
    scheme: &Scheme,
    &FaceStrip { ref stencil, strip, counted, .. }: &FaceStrip<'_, D>,
    metric: impl FaceMetric<D>,
    budgets: &Budgets<'_>,
    record: FluxRecord<'_>,
    fluxes: Rows<'_>,
) -> u64 {
    pass!(V, {
        let (frame, [left, right]) = (stencil.frame, stencil.neighbours());
        let mut count = 0;
        for at in strip.vectors::<V>() {
            let (nodes, flux) = ([left.load(at), right.load(at)], frame.load(fluxes, at));
            let cells = Cell::both(nodes, &metric, budgets, at);
            let suspects = may_violate(&scheme.gas, cells, flux).above(0.0);
            record.unlimited_mass_flux.store(at, flux.density);
            record.kept.store(at, V::from(1.0));
            if suspects.any() {
                let (limited, kept) =
                    blend(scheme, cells, safe_flux(scheme, &metric, nodes, at), flux);
                let changed = suspects & kept.below(1.0);
                frame.store(fluxes, at, Conserved::select(changed, limited, flux));
                record.kept.store(at, V::select(changed, kept, 1.0));
                count += counted.count(strip, at, changed);
            }
        }
        count
    })
}
