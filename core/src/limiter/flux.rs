//! The limiter on fluxes, after Hu, Adams and Shu (2013): it blends towards the first-order flux.
//!
//! A cell's update is a convex combination of one trial state for each of its faces, so it is
//! admissible if they all are.

use super::{EulerStep, FLOOR, KEPT, UNLIMITED_MASS_FLUX, energy_floor, energy_lacking, share};
use crate::array::{Area, Sheet, Strip};
use crate::config::{Flags, Riemann};
use crate::gas::{Conserved, Gas};
use crate::nodes::{Node, Stencil};
use crate::riemann::{self, Speeds};
use crate::scheme::Scheme;
use crate::simd::{Mask, Real, pass};

/// A light cell beside a dense one must take in this share of what the first-order flux would give
/// it. Otherwise a hot cavity drains until the time step collapses.
const REFILL: f64 = 0.75;

/// The largest pressure ratio at which a face counts as a contact, which HLLC must keep sharp.
const CONTACT: f64 = 1.1;

/// The edge of a hot cavity, as against a shock or a rarefaction, has pressures within the first
/// ratio and densities beyond the second.
const CAVITY: (f64, f64) = (1.5, 2.5);

/// One of the two cells of a face.
#[derive(Clone, Copy)]
struct Side<V, const D: usize> {
    own: Node<V, D>,
    other_density: V,
    /// Negative on the left, which the flux leaves.
    reach: V,
}

impl<V: Real, const D: usize> Side<V, D> {
    #[inline(always)]
    fn both([left, right]: [Node<V, D>; 2], reach: f64) -> [Self; 2] {
        [
            Self { own: left, other_density: right.conserved.density, reach: (-reach).into() },
            Self { own: right, other_density: left.conserved.density, reach: reach.into() },
        ]
    }

    #[inline(always)]
    fn trial(self, flux: Conserved<V, D>) -> Conserved<V, D> {
        (flux - self.own.flux()).fma(self.reach, self.own.conserved)
    }

    #[inline(always)]
    fn density_floor(self, source: V) -> V {
        let own = self.own.conserved.density;
        (own * FLOOR).max((source - own) * REFILL)
    }

    /// Positive wherever a trial state of positive density is below the floor on internal energy,
    /// and in a few places more. It needs no division.
    #[inline(always)]
    fn chill(self, gas: &Gas, trial: Conserved<V, D>) -> V {
        let mut squares = trial.momentum[0].squared();
        for d in 1..D {
            squares = trial.momentum[d].fma(trial.momentum[d], squares);
        }
        (trial.density + trial.density).fma(energy_lacking(gas, self.own, trial.energy), squares)
    }

    /// Where the first-order flux gives a light cell little, `guarded` lanes must at least lose no
    /// more than that flux would take.
    #[inline(always)]
    fn density_share(self, guarded: V::Mask, safe: Conserved<V, D>, flux: Conserved<V, D>) -> V {
        let (own, safe) = (self.own.conserved.density, self.trial(safe).density);
        let refilled = self.density_floor(safe.min(self.other_density));
        let undrained = safe.min(own).min(self.density_floor(self.other_density));
        share(safe, self.trial(flux).density, refilled.max(V::select(guarded, undrained, 0.0)))
    }

    #[inline(always)]
    fn energy_share(self, gas: &Gas, safe: Conserved<V, D>, flux: Conserved<V, D>) -> V {
        share(
            self.trial(safe).internal_energy(),
            self.trial(flux).internal_energy(),
            energy_floor(gas, self.own),
        )
    }
}

/// Positive in the lanes in which the limiter may change `flux`. It needs no first-order flux.
#[inline(always)]
pub(crate) fn suspicion<V: Real, const D: usize>(
    gas: &Gas,
    step: &EulerStep,
    nodes: [Node<V, D>; 2],
    flux: Conserved<V, D>,
) -> V {
    let [left, right] = Side::both(nodes, step.total_reach());
    let trials = [left.trial(flux), right.trial(flux)];
    // A cell's density and its floor add up to at most `1 + FLOOR` times the larger density.
    let own = [nodes[0].conserved.density, nodes[1].conserved.density];
    let least = (own[0] + trials[0].density).min(own[1] + trials[1].density);
    let thinness = own[0].max(own[1]).fma(1.0 + FLOOR, -least);
    left.chill(gas, trials[0]).max(right.chill(gas, trials[1])).max(thinness)
}

/// The first-order flux. Away from contacts HLLC falls back on HLL, which refills a cavity.
#[inline(always)]
fn safe_flux<V: Real, const D: usize>(scheme: &Scheme, nodes: [Node<V, D>; 2]) -> Conserved<V, D> {
    let gas = &scheme.gas;
    let states @ [left, right] = [nodes[0].state(gas), nodes[1].state(gas)];
    let speeds =
        if scheme.flags.contains(Flags::TWO_RAREFACTION) && scheme.riemann != Riemann::Rusanov {
            Speeds::two_rarefaction(gas, left, right)
        } else {
            Speeds::for_solver(scheme.riemann, gas, left, right)
        };
    let flux = riemann::flux(scheme.riemann, gas, states, speeds);
    if scheme.riemann != Riemann::Hllc {
        return flux;
    }
    let hll = riemann::flux(Riemann::Hll, gas, states, speeds);
    Conserved::select(!differ(CONTACT, left.pressure, right.pressure), flux, hll)
}

#[inline(always)]
fn differ<V: Real>(ratio: f64, a: V, b: V) -> V::Mask {
    a.max(b).above(a.min(b) * ratio)
}

#[inline(always)]
fn is_cavity_edge<V: Real, const D: usize>([left, right]: [Node<V, D>; 2]) -> V::Mask {
    !differ(CAVITY.0, left.pressure, right.pressure)
        & differ(CAVITY.1, left.conserved.density, right.conserved.density)
}

/// The limited flux between two nodes, and the share of `flux` that it keeps.
#[inline(always)]
fn blend<V: Real, const D: usize>(
    scheme: &Scheme,
    step: &EulerStep,
    nodes: [Node<V, D>; 2],
    flux: Conserved<V, D>,
) -> (Conserved<V, D>, V) {
    let (gas, safe) = (&scheme.gas, safe_flux(scheme, nodes));
    let [left, right] = Side::both(nodes, step.total_reach());
    // HLLC adds so little diffusion that it can drain a cell anywhere.
    let guarded = is_cavity_edge(nodes) | V::everywhere(scheme.riemann == Riemann::Hllc);
    let kept =
        left.density_share(guarded, safe, flux).min(right.density_share(guarded, safe, flux));
    let dense = (flux - safe).fma(kept, safe);
    let warm = left.energy_share(gas, safe, dense).min(right.energy_share(gas, safe, dense));
    ((flux - safe).fma(kept * warm, safe), kept * warm)
}

/// Limits the flow's fluxes in place, and returns how many of those in `counted` changed.
pub(crate) fn limit<V: Real, const D: usize>(
    scheme: &Scheme,
    step: &EulerStep,
    stencil: &Stencil<'_, D>,
    (strip, counted): (Strip, Area),
    record: Sheet<'_>,
    fluxes: Sheet<'_>,
) -> u64 {
    pass!(V, {
        let (frame, [left, right]) = (stencil.frame, stencil.neighbours());
        let mut count = 0;
        for at in strip.vectors::<V>() {
            let (nodes, flux) = ([left.load(at), right.load(at)], frame.load(fluxes, at));
            let suspects = suspicion(&scheme.gas, step, nodes, flux).above(0.0);
            record.store(UNLIMITED_MASS_FLUX, at, flux.density);
            record.store(KEPT, at, V::from(1.0));
            if suspects.any() {
                let (limited, kept) = blend(scheme, step, nodes, flux);
                let changed = suspects & kept.below(1.0);
                frame.store(fluxes, at, Conserved::select(changed, limited, flux));
                record.store(KEPT, at, V::select(changed, kept, 1.0));
                count += counted.count(strip, at, changed);
            }
        }
        count
    })
}
