//! Mass fractions that sum to 1.

use super::Scheme;
use super::faces::FaceStrip;
use super::limiter::fraction::upwind;
use crate::config::Flags;
use crate::physics::variable;
use crate::scratch::{Columns, Rows};
use crate::simd::{Real, pass};

/// Makes the scalars' fluxes add up to the mass flux, if the scheme asks for that.
///
/// A species' first-order flux is the mass flux times its upwind fraction, so those add up already.
/// Its high-order flux is more than that for some species and less for others. The larger of those two
/// groups of differences is scaled down to match the smaller.
/// That keeps every bound that the limiter has set, and changes smooth flow only by its own error.
pub(crate) fn balance<V: Real, const D: usize>(
    scheme: &Scheme,
    faces: &FaceStrip<'_, D>,
    fluxes: Rows<'_>,
) {
    if !scheme.flags.contains(Flags::FRACTIONS_SUM_TO_ONE) {
        return;
    }
    let [left, right] = faces.stencil.neighbours().map(|nodes| nodes.rows);
    pass!(V, {
        for at in faces.strip.vectors::<V>() {
            let mass_flux: V = fluxes.load(variable::DENSITY, at);
            let (mut gain, mut loss) = (V::from(0.0), V::from(0.0));
            for scalar in 0..scheme.scalars {
                let (row, fraction) = (variable::scalar(D, scalar), scheme.layout.fraction(scalar));
                let extra = fluxes.load(row, at)
                    - mass_flux
                        * upwind(mass_flux, left.load(fraction, at), right.load(fraction, at));
                (gain, loss) = (gain + extra.max(0.0), loss + (-extra).max(0.0));
            }
            let kept = V::select(gain.max(loss).above(0.0), gain.min(loss) / gain.max(loss), 1.0);
            for scalar in 0..scheme.scalars {
                let (row, fraction) = (variable::scalar(D, scalar), scheme.layout.fraction(scalar));
                let first_order = mass_flux
                    * upwind(mass_flux, left.load(fraction, at), right.load(fraction, at));
                let extra = fluxes.load(row, at) - first_order;
                let is_larger =
                    (extra.above(0.0) & gain.above(loss)) | (extra.below(0.0) & loss.above(gain));
                fluxes.store(row, at, V::select(is_larger, extra * kept, extra) + first_order);
            }
        }
    })
}

/// Scales the species' masses to make up the density, if the scheme asks for that. The fluxes carry no
/// error of the sum away, so those of rounding to floats would gather in a cell.
pub(crate) fn restore_sum<V: Real, const D: usize>(
    scheme: &Scheme,
    rows: Rows<'_>,
    columns: Columns,
) {
    if !scheme.flags.contains(Flags::FRACTIONS_SUM_TO_ONE) {
        return;
    }
    pass!(V, {
        for (_, strip) in columns.exact_strips() {
            let (rows, masses) =
                (rows.skip_columns(strip.column), variable::flow_count(D)..scheme.variables());
            for at in strip.vectors::<V>() {
                let (density, mut sum) = (rows.load(variable::DENSITY, at), V::from(0.0));
                for mass in masses.clone() {
                    sum = sum + rows.load(mass, at);
                }
                for mass in masses.clone() {
                    let old = rows.load(mass, at);
                    rows.store(mass, at, V::select(strip.live(at), old / sum * density, old));
                }
            }
        }
    })
}
