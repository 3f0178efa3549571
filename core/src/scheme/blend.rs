//! A Runge-Kutta stage: a forward Euler step, blended with the state at the step's start.

use super::balance::Balance;
use crate::geometry::metric::{CellMetric, with_cell_metric};
use crate::scratch::{At, Columns, Row, Rows};
use crate::simd::{Real, pass};

/// What a stage makes of its forward Euler step `y`, given the state `u0` at the step's start.
///
/// Mixing adds a share of `y - u0` to `u0`. Rounded weights that did not sum to 1 would make the
/// totals drift.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Blend {
    /// `y`. The stage's input is saved as `u0`.
    Start,
    /// `y`.
    Euler,
    /// `u0 + a (y - u0)`.
    Mix(f64),
    /// The same, and `y` is kept.
    KeepAndMix(f64),
    /// `u0 + a (y - u0) + b (kept - u0)`.
    MixWithKept(f64, f64),
}

/// One stage's update of a rectangle of cells.
#[derive(Clone, Copy)]
pub(crate) struct Update<'a, const D: usize> {
    pub balance: Balance<'a, D>,
    pub dt: f64,
    pub variables: usize,
    pub columns: Columns,
    pub old: Rows<'a>,
    pub new: Rows<'a>,
    /// The step's start and the kept state, packed from the rectangle's first cell.
    pub start: Rows<'a>,
    pub kept: Rows<'a>,
}

impl<const D: usize> Update<'_, D> {
    pub fn apply<V: Real>(&self, blend: Blend) {
        // The default stepper's two kinds of stage get loops without a branch.
        with_cell_metric!(self.balance.metric, D, |cells| match blend {
            Blend::Start => pass!(V, self.run::<V>(cells, Blend::Start)),
            Blend::Mix(share) => pass!(V, self.run::<V>(cells, Blend::Mix(share))),
            _ => pass!(V, self.run::<V>(cells, blend)),
        })
    }

    /// Blends the forward Euler step that [`new`](Self::new) already holds. It saves no start.
    pub fn mix<V: Real>(&self, blend: Blend) {
        pass!(V, {
            for (before, strip) in self.columns.exact_strips() {
                let (start, kept) =
                    (self.start.skip_columns(before), self.kept.skip_columns(before));
                for variable in 0..self.variables {
                    let new = self.new.skip_columns(strip.column).row(variable);
                    let (start, kept) = (start.row(variable), kept.row(variable));
                    for at in strip.vectors::<V>() {
                        new.store(at, blend.apply(start.load(at), new.load(at), start, kept, at));
                    }
                }
            }
        })
    }

    #[cfg_attr(vectors, inline(always))]
    fn run<V: Real>(self, cells: impl CellMetric<D>, blend: Blend) {
        for (before, strip) in self.columns.exact_strips() {
            let (old, new) =
                (self.old.skip_columns(strip.column), self.new.skip_columns(strip.column));
            let (start, kept) = (self.start.skip_columns(before), self.kept.skip_columns(before));
            for variable in 0..self.variables {
                let terms = self.balance.terms(cells, variable, strip.column);
                let (old, new) = (old.row(variable), new.row(variable));
                let (start, kept) = (start.row(variable), kept.row(variable));
                for at in strip.vectors::<V>() {
                    let input = old.load(at);
                    let euler = terms.rate(at).fma(self.dt, input);
                    new.store(at, blend.apply(input, euler, start, kept, at));
                }
            }
        }
    }
}

impl Blend {
    /// Whether it writes or reads the kept state.
    pub fn uses_kept(self) -> bool {
        matches!(self, Self::KeepAndMix(_) | Self::MixWithKept(..))
    }

    #[cfg_attr(vectors, inline(always))]
    fn apply<V: Real>(self, input: V, euler: V, start: Row<'_>, kept: Row<'_>, at: At<V>) -> V {
        let share = match self {
            Self::Start => {
                start.store(at, input);
                return euler;
            }
            Self::Euler => return euler,
            Self::Mix(share) | Self::KeepAndMix(share) | Self::MixWithKept(share, _) => share,
        };
        let start = start.load(at);
        let mixed = (euler - start).fma(share, start);
        match self {
            Self::KeepAndMix(_) => kept.store(at, euler),
            Self::MixWithKept(_, kept_share) => {
                return (kept.load(at) - start).fma(kept_share, mixed);
            }
            _ => {}
        }
        mixed
    }
}
