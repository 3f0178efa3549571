//! What the solver asks of its host during a call.
//!
//! A callback fails by returning a code of its own choosing. The call then ends with
//! [`ErrorKind::Callback`](crate::ErrorKind::Callback) and the state of the last good step.

use super::ViewMut;
use crate::error::Error;

/// Fills ghost cells; see [`Solver::on_boundary`](crate::Solver::on_boundary).
pub type BoundaryFn<'a> = dyn FnMut(BoundaryStrip<'_>) -> Result<(), i32> + Send + 'a;

/// Computes source terms; see [`Solver::on_source`](crate::Solver::on_source).
pub type SourceFn<'a> = dyn FnMut(SourceStrip<'_>) -> Result<(), i32> + Send + 'a;

/// Refreshes the host's ghost cells for a time; see [`Solver::on_halo`](crate::Solver::on_halo).
pub type HaloFn<'a> = dyn FnMut(&mut ViewMut<'_>, f64) -> Result<(), i32> + Send + 'a;

/// Replaces each value with its minimum over all blocks; see
/// [`Solver::on_minimum`](crate::Solver::on_minimum).
pub type MinimumFn<'a> = dyn FnMut(&mut [f64]) -> Result<(), i32> + Send + 'a;

/// The most values that the minimum callback is given at once.
pub const MAX_MINIMA: usize = 16;

/// A run of cells along one side of the grid, with the ghost cells beyond it.
///
/// Both slices hold conserved variables as `[layer][cell][variable]`. Layer 0 touches the side.
#[derive(Debug)]
#[non_exhaustive]
pub struct BoundaryStrip<'a> {
    /// The time of the stage.
    pub t: f64,
    /// The axis that the side is normal to.
    pub axis: usize,
    /// 0 for the low side, 1 for the high one.
    pub side: usize,
    /// The axis that the strip runs along: y for a side normal to x, and otherwise x.
    pub along: usize,
    /// The first cell of layer 0 of `inside`.
    pub first: [usize; 3],
    /// The cells in each layer.
    pub count: usize,
    /// The number of layers.
    pub layers: usize,
    /// The variables in each cell.
    pub variables: usize,
    /// The cells inside the side. On a grid with too few, they go on into the ghost cells of an
    /// opposite [`Host`](crate::Boundary::Host) side; otherwise the farthest is repeated.
    pub inside: &'a [f64],
    /// The ghost cells to write. They arrive set for a wall, so a side that is part wall needs
    /// only the other part written.
    pub ghosts: &'a mut [f64],
}

impl BoundaryStrip<'_> {
    /// Each ghost cell with its index in the grid, and its mirror image inside.
    pub fn cells(&mut self) -> impl Iterator<Item = ([isize; 3], &mut [f64], &[f64])> {
        let Self { axis, along, count, variables, .. } = *self;
        let first = self.first.map(|index| index as isize);
        let outward = if self.side == 0 { -1 } else { 1 };
        let pairs =
            self.ghosts.chunks_exact_mut(variables).zip(self.inside.chunks_exact(variables));
        pairs.enumerate().map(move |(position, (ghost, inside))| {
            let mut cell = first;
            cell[along] += (position % count) as isize;
            cell[axis] += outward * (1 + position / count) as isize;
            (cell, ghost, inside)
        })
    }
}

/// A run of cells along x, whose source terms are wanted.
///
/// Both slices are laid out as `[cell][variable]`.
#[derive(Debug)]
#[non_exhaustive]
pub struct SourceStrip<'a> {
    /// The time of the stage.
    pub t: f64,
    /// The first cell.
    pub first: [usize; 3],
    /// The number of cells.
    pub count: usize,
    /// The variables in each cell.
    pub variables: usize,
    /// The conserved variables at this stage, or nearby ones that measure the stiffness.
    pub state: &'a [f64],
    /// What to add to du/dt, beside gravity. It arrives as zeros.
    pub source: &'a mut [f64],
}

impl SourceStrip<'_> {
    /// Each cell's index in the grid, its source terms to write, and its state.
    pub fn cells(&mut self) -> impl Iterator<Item = ([usize; 3], &mut [f64], &[f64])> {
        let [i, j, k] = self.first;
        let sources = self.source.chunks_exact_mut(self.variables);
        let pairs = sources.zip(self.state.chunks_exact(self.variables));
        pairs.enumerate().map(move |(n, (source, state))| ([i + n, j, k], source, state))
    }
}

#[derive(Default)]
pub(crate) struct Callbacks<'a> {
    pub boundary: Option<&'a mut BoundaryFn<'a>>,
    pub source: Option<&'a mut SourceFn<'a>>,
    pub halo: Option<&'a mut HaloFn<'a>>,
    pub minimum: Option<&'a mut MinimumFn<'a>>,
    /// A failure of the minimum callback, of which the other blocks have yet to hear.
    pub minimum_failure: Option<Error>,
}
