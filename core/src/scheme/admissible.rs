//! Testing many cells at once: whether they are admissible, and whether a stage kept their mass
//! fractions in [0, 1].

use core::ops::Range;

use super::Scheme;
use super::limiter::fraction::{TRACER_MARGIN, excess};
use super::nodes::{Cross, Frame};
use crate::config::Flags;
use crate::physics::{Gas, fraction_sum_tolerance, variable};
use crate::scratch::{Columns, Marks, Rows, Strip};
use crate::simd::{Mask, Real, pass};

/// How much further outside [0, 1] round-off may take a mass fraction in one stage, in doubles and in floats.
const ROUND_OFF: [f64; 2] = [1e-13, 1e-5];

/// Whether the conserved variables in these columns are all admissible states. Of the host's gas, it
/// tells only whether the host may be asked.
pub(crate) fn are_admissible<V: Real, const D: usize>(
    scheme: &Scheme,
    rows: Rows<'_>,
    columns: Columns,
) -> bool {
    let failed = if scheme.gas.is_hosts() {
        pass!(V, any_fails::<V, D, true>(scheme, rows, columns))
    } else {
        pass!(V, any_fails::<V, D, false>(scheme, rows, columns))
    };
    !failed
        && are_finite::<V>(rows, variable::flow_count(D)..scheme.variables(), columns)
        && (!scheme.flags.contains(Flags::FRACTIONS_SUM_TO_ONE)
            || sum_to_one::<V, D>(scheme, rows, columns))
}

#[cfg_attr(vectors, inline(always))]
fn any_fails<V: Real, const D: usize, const HOSTS: bool>(
    scheme: &Scheme,
    rows: Rows<'_>,
    columns: Columns,
) -> bool {
    let (gas, mut failed) = (scheme.gas, false);
    for (_, strip) in columns.exact_strips() {
        let (rows, mut faults) = (rows.skip_columns(strip.column), Marks::default());
        for at in strip.vectors::<V>() {
            let u = Frame::<D>::along(0).load_host::<V>(&gas, rows, at);
            faults.push(!if HOSTS { Gas::can_be_asked(u) } else { u.is_admissible() });
        }
        failed |= faults.any_within::<V>(strip);
    }
    failed
}

/// Whether the host's gas has accepted the states in these columns. `answers` has a row of pressures
/// and one of sound speeds.
pub(crate) fn are_accepted<V: Real>(rows: Rows<'_>, answers: Rows<'_>, columns: Columns) -> bool {
    pass!(V, {
        let mut failed = false;
        for (_, strip) in columns.exact_strips() {
            let density = rows.skip_columns(strip.column).row(variable::DENSITY);
            let (answers, mut faults) = (answers.skip_columns(strip.column), Marks::default());
            for at in strip.vectors::<V>() {
                let (pressure, sound) = (answers.load(0, at), answers.load(1, at));
                faults.push(!Gas::is_accepted(density.load(at), pressure, sound));
            }
            failed |= faults.any_within::<V>(strip);
        }
        !failed
    })
}

/// Whether every cell's mass fractions sum to 1, with room for rounding to spare.
fn sum_to_one<V: Real, const D: usize>(scheme: &Scheme, rows: Rows<'_>, columns: Columns) -> bool {
    pass!(V, {
        let mut failed = false;
        for (_, strip) in columns.exact_strips() {
            let (rows, mut faults) = (rows.skip_columns(strip.column), Marks::default());
            for at in strip.vectors::<V>() {
                let density: V = rows.load(variable::DENSITY, at);
                let mut rest = density;
                for scalar in 0..scheme.scalars {
                    rest = rest - rows.load(variable::scalar(D, scalar), at);
                }
                faults.push(
                    rest.abs().above(density * (0.99 * fraction_sum_tolerance(V::PRECISION))),
                );
            }
            failed |= faults.any_within::<V>(strip);
        }
        !failed
    })
}

/// Whether the values of some `variables` in these columns are all finite.
pub(crate) fn are_finite<V: Real>(
    rows: Rows<'_>,
    variables: Range<usize>,
    columns: Columns,
) -> bool {
    variables.is_empty()
        || pass!(V, {
            let mut failed = false;
            for variable in variables {
                for (_, strip) in columns.exact_strips() {
                    let row = rows.skip_columns(strip.column).row(variable);
                    let mut faults = Marks::default();
                    for at in strip.vectors::<V>() {
                        faults.push(!row.load(at).finite());
                    }
                    failed |= faults.any_within::<V>(strip);
                }
            }
            !failed
        })
}

/// How far a stage took a scalar's fraction outside [0, 1] in a strip of cells, or 0 if it did not.
/// Like positivity, those bounds are certain only for a small enough step.
///
/// `old` is the stage's input, out to two cells each way, and `start` the step's. Each cell is judged
/// by those alone, so that blocks fail the steps that the whole grid fails.
pub(crate) fn fraction_excess<V: Real, const D: usize>(
    scheme: &Scheme,
    scalar: usize,
    strip: Strip,
    start: Rows<'_>,
    old: &Cross<'_, D, 4>,
    new: Rows<'_>,
) -> f64 {
    let (density, mass) = (variable::DENSITY, variable::scalar(D, scalar));
    let row = scheme.layout.fraction(scalar);
    pass!(V, {
        let mut worst = V::from(0.0);
        for at in strip.vectors::<V>() {
            let after = excess(new.load(mass, at) / new.load(density, at));
            if !after.above(V::PRECISION.choose(ROUND_OFF)).any() {
                continue;
            }
            let mut before = excess(start.load(mass, at) / start.load(density, at));
            before = before.max(excess(old.own.load(row, at))).max(0.0);
            for node in old.neighbours.as_flattened() {
                before = before.max(excess(node.load(row, at)));
            }
            let left = before.below(V::PRECISION.choose(TRACER_MARGIN) / 2.0)
                & after.above(before + V::PRECISION.choose(ROUND_OFF));
            worst = V::select(left & strip.live(at), after, 0.0).max(worst);
        }
        worst.largest_lane()
    })
}
