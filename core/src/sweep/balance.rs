//! What a cell makes of the values on its faces: du/dt, or its limit on the time step.

use crate::array::{Area, At, Sheet};
use crate::check::Cells;
use crate::gas::dot;
use crate::simd::{Real, each, pass};

/// The values on the low and high faces of each cell, along each axis.
pub(super) type Around<'a, const D: usize> = [[Sheet<'a>; 2]; D];

/// What du/dt is made of.
#[derive(Clone, Copy)]
pub(super) struct Balance<'a, const D: usize> {
    pub fluxes: Around<'a, D>,
    pub inverse_spacing: [f64; D],
    pub sources: Option<Sheet<'a>>,
}

impl<const D: usize> Balance<'_, D> {
    pub fn write_rates<V: Real>(&self, variables: usize, to: Cells<'_>) {
        pass!(V, {
            for strip in to.area.strips() {
                let (balance, to) = (self.column(strip.column), to.sheet.column(strip.column));
                for variable in 0..variables {
                    for at in strip.vectors::<V>() {
                        to.store(variable, at, balance.rate(variable, at));
                    }
                }
            }
        })
    }

    /// With wave speeds in place of fluxes: the largest sum over the axes of a cell's faster
    /// face's speed, over the spacing.
    pub fn fastest<V: Real>(&self, area: Area) -> f64 {
        pass!(V, {
            let mut largest = V::from(0.0);
            for (_, strip) in area.exact_strips() {
                let speeds = self.column(strip.column).fluxes;
                for at in strip.vectors::<V>() {
                    let faster =
                        each!(d < D, speeds[d][0].load(0, at).max(speeds[d][1].load(0, at)));
                    largest = V::select(strip.live(at), self.per_width(faster), 0.0).max(largest);
                }
            }
            largest.largest_lane()
        })
    }

    #[inline(always)]
    pub fn column(&self, column: usize) -> Self {
        let mut moved = *self;
        for sheet in moved.fluxes.as_flattened_mut().iter_mut().chain(&mut moved.sources) {
            *sheet = sheet.column(column);
        }
        moved
    }

    /// The sum over the axes of a value over the spacing.
    #[inline(always)]
    fn per_width<V: Real>(&self, values: [V; D]) -> V {
        dot(values, each!(d < D, self.inverse_spacing[d].into()))
    }

    #[inline(always)]
    pub fn rate<V: Real>(&self, variable: usize, at: At<V>) -> V {
        let rate = self.per_width(each!(
            d < D,
            self.fluxes[d][0].load(variable, at) - self.fluxes[d][1].load(variable, at)
        ));
        match self.sources {
            Some(sources) => rate + sources.load(variable, at),
            None => rate,
        }
    }
}
