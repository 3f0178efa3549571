//! A stage's update of a layer, and undoing it.

use super::Sweep;
use super::balance::Balance;
use crate::array::{At, Block, Line, Sheet};
use crate::check::Cells;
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

impl<'s> Sweep<'s, '_> {
    /// Writes the stage's result for a layer into `new`.
    pub(super) fn step<V: Real, const D: usize>(
        &mut self,
        balance: Balance<'_, D>,
        dt: f64,
        blend: Blend,
        old: Cells<'_>,
        new: Cells<'_>,
    ) {
        let [start, kept] = self.memory.copies;
        let keeps = matches!(blend, Blend::KeepAndMix(_) | Blend::MixWithKept(..));
        let copies = [start, if keeps { kept } else { start }].map(|copy| copy.column(self.done));
        let update = &Update {
            balance,
            dt,
            variables: self.scheme.variables(),
            old,
            new: new.sheet,
            copies,
        };
        // The default stepper's two kinds of stage get loops without a branch.
        match blend {
            Blend::Start => pass!(V, update.run::<V>(Blend::Start)),
            Blend::Mix(share) => pass!(V, update.run::<V>(Blend::Mix(share))),
            _ => pass!(V, update.run::<V>(blend)),
        }
        self.done += old.region.count();
        self.record.saved = self.record.saved.max(self.done);
    }

    pub(super) fn restore<V: Real>(&self, to: Block<'_, true>) {
        let mut done = 0;
        for layer in self.plan.layers() {
            if done == self.record.saved {
                return;
            }
            Cells::packed(self.memory.copies[0].column(done), layer)
                .block(self.scheme.variables())
                .copy_common::<V>(to);
            done += layer.count();
        }
    }
}

#[derive(Clone, Copy)]
struct Update<'a, const D: usize> {
    balance: Balance<'a, D>,
    dt: f64,
    variables: usize,
    old: Cells<'a>,
    new: Sheet<'a>,
    /// The step's start and the kept state, packed from this layer's first cell.
    copies: [Sheet<'a>; 2],
}

impl<const D: usize> Update<'_, D> {
    #[inline(always)]
    fn run<V: Real>(self, blend: Blend) {
        for (before, strip) in self.old.area.exact_strips() {
            let (old, new) = (self.old.sheet.column(strip.column), self.new.column(strip.column));
            let (start, kept) = (self.copies[0].column(before), self.copies[1].column(before));
            for variable in 0..self.variables {
                let terms = self.balance.terms(variable, strip.column);
                let (old, new) = (old.line(variable), new.line(variable));
                let (start, kept) = (start.line(variable), kept.line(variable));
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
    #[inline(always)]
    fn apply<V: Real>(self, input: V, euler: V, start: Line<'_>, kept: Line<'_>, at: At<V>) -> V {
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
