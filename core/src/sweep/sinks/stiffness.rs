//! The search for the cell whose source is stiffest.
//!
//! A cell's stiffness depends on its own state alone, so that blocks find the whole grid's. It is
//! the lesser of two estimates, from nudges in opposite directions: a source that switches on at a
//! threshold then does not look infinitely stiff. The first is a cheap bound, taken a strip at a
//! time. Only a cell whose bound is the largest so far needs the second.

use super::Sources;
use crate::config::MAX_VARIABLES;
use crate::error::Result;
use crate::host::{Region, Strided};
use crate::scheme::stiffness::{Basis, Matrix, largest_eigenvalue};
use crate::simd::{Dispatch, Real};
use crate::sweep::Setup;

/// The most cells in a strip, whose [`Probe`]s are on the stack.
const CELLS: usize = if cfg!(vectors) { 64 } else { 4 };

/// A bound that the second estimate confirms to this share stands, which rules out the cells that
/// tie with it.
const CONFIRMED: f64 = 0.75;

/// Finds the larger of `largest` and the stiffness of every cell, as a rate.
pub(in crate::sweep) struct Stiffest<'s, 'a> {
    pub setup: Setup<'s>,
    pub u: Strided<'s, false>,
    pub sources: Sources<'s, 'a>,
    pub largest: f64,
}

impl Dispatch for Stiffest<'_, '_> {
    type Output = Result<f64>;

    fn run<V: Real, const D: usize>(mut self) -> Result<f64> {
        let (plan, room) = (self.setup.plan, self.sources.buffers[0].len() / 2);
        for strip in plan.grid.split([CELLS.min(room / plan.variables), 1, 1]) {
            let states = &mut self.sources.buffers[0][..strip.count() * plan.variables];
            self.u.copy_common::<V>(Strided::packed(states, strip, plan.variables, 2));
            self.search::<D>(strip)?;
        }
        Ok(self.largest)
    }
}

/// What is known of one cell.
#[derive(Clone, Copy)]
struct Probe<const D: usize> {
    basis: Basis<D>,
    /// A bit for each direction in which the source responds to the state. The Jacobian's other
    /// rows are zero, so their columns add no eigenvalue, and need no call.
    responding: u32,
    /// The largest sum of magnitudes in a column of the Jacobian.
    bound: f64,
}

fn directions(mut bits: u32) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lowest = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

/// A nudge along one direction alone.
fn only(direction: usize, nudge: f64) -> impl Fn(usize) -> f64 {
    move |other| if other == direction { nudge } else { 0.0 }
}

impl Stiffest<'_, '_> {
    /// Searches a strip, whose states are at the front of the first buffer.
    #[inline(never)]
    fn search<const D: usize>(&mut self, strip: Region) -> Result<()> {
        let (gas, variables) = (&self.setup.scheme.gas, self.setup.plan.variables);
        let length = strip.count() * variables;
        let (mut call, [states, terms]) = self.sources.split();
        let (states, nearby) = states[..2 * length].split_at_mut(length);
        let (terms, nearby_terms) = terms[..2 * length].split_at_mut(length);
        call(strip, states, terms)?;
        let cells = || states.chunks_exact(variables).zip(terms.chunks_exact(variables));
        let mut probes = [Probe { basis: Basis::<D>::BLANK, responding: 0, bound: 0.0 }; CELLS];

        // 1. Nudge everything at once, to see what responds.
        let nudged = nearby.chunks_exact_mut(variables);
        for ((Probe { basis, .. }, (cell, _)), state) in probes.iter_mut().zip(cells()).zip(nudged)
        {
            *basis = Basis::new(gas, cell);
            basis.nudged(cell, state, |direction| basis.joint_nudge(cell, direction));
        }
        call(strip, nearby, nearby_terms)?;
        if nearby_terms == terms {
            return Ok(());
        }
        let mut responding = 0;
        let results = nearby_terms.chunks_exact(variables);
        for ((probe, (cell, old)), new) in probes.iter_mut().zip(cells()).zip(results) {
            probe.basis.responses(cell, old, new, |row, response| {
                probe.responding |= u32::from(response != 0.0) << row;
            });
            responding |= probe.responding;
        }

        // 2. Nudge along each of those directions, for a bound.
        for column in directions(responding) {
            let nudged = nearby.chunks_exact_mut(variables);
            for ((Probe { basis, .. }, (cell, _)), state) in probes.iter().zip(cells()).zip(nudged)
            {
                basis.nudged(cell, state, only(column, basis.first_nudge(cell, column)));
            }
            call(strip, nearby, nearby_terms)?;
            let results = nearby_terms.chunks_exact(variables);
            for ((probe, (cell, old)), new) in probes.iter_mut().zip(cells()).zip(results) {
                if probe.responds(column) {
                    probe.add_column(cell, old, new);
                }
            }
        }

        // 3. Look again, from the other side, at the cells that could be the stiffest.
        for ((probe, (cell, old)), i) in probes.iter().zip(cells()).zip(strip.first[0]..) {
            if probe.bound > self.largest {
                let buffers = [&mut nearby[..variables], &mut nearby_terms[..variables]];
                let mut call = |state: &_, terms: &mut _| call(strip.with(0, i, 1), state, terms);
                self.largest = self.largest.max(probe.stiffness(cell, old, buffers, &mut call)?);
            }
        }
        Ok(())
    }
}

/// The source of one cell, at a state.
type CellSource<'a> = dyn FnMut(&[f64], &mut [f64]) -> Result<()> + 'a;

impl<const D: usize> Probe<D> {
    fn responds(&self, direction: usize) -> bool {
        self.responding >> direction & 1 == 1
    }

    /// Takes into the bound how a first nudge has changed the source, from `old` to `new`.
    #[inline]
    fn add_column(&mut self, cell: &[f64], old: &[f64], new: &[f64]) {
        let mut sum = 0.0;
        self.basis.responses(cell, old, new, |row, response| {
            if self.responds(row) {
                sum += (response / self.basis.first_nudge(cell, row)).abs();
            }
        });
        self.bound = if sum.is_nan() { f64::INFINITY } else { self.bound.max(sum) };
    }

    /// The cell's stiffness, which is at most its bound. An estimate that is not finite counts for
    /// nothing: the source need not be defined on both sides of the state.
    #[inline(never)]
    fn stiffness(
        &self,
        cell: &[f64],
        old: &[f64],
        [state, new]: [&mut [f64]; 2],
        source: &mut CellSource<'_>,
    ) -> Result<f64> {
        let Self { basis, responding, bound } = *self;
        let nudge = |direction| basis.second_nudge(cell, direction, old[direction] / bound);
        let size = responding.count_ones() as usize;
        let mut matrix: Matrix = [0.0; _];
        let transposed = &mut matrix[..size * size];
        for (entries, column) in transposed.chunks_exact_mut(size).zip(directions(responding)) {
            basis.nudged(cell, state, only(column, nudge(column)));
            source(state, new)?;
            let mut responses = [0.0; MAX_VARIABLES];
            basis.responses(cell, old, new, |row, response| responses[row] = response);
            for (entry, row) in entries.iter_mut().zip(directions(responding)) {
                *entry = (responses[row] / nudge(row)).abs();
            }
        }
        if !transposed.iter().all(|entry| entry.is_finite()) {
            return Ok(if bound.is_finite() { bound } else { 0.0 });
        }
        let estimate = largest_eigenvalue(transposed, size);
        Ok(if estimate > CONFIRMED * bound { bound } else { estimate })
    }
}
