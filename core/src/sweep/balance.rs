//! What a cell makes of the fluxes through its faces: du/dt.

use crate::array::{At, Line, Sheet};
use crate::check::Cells;
use crate::gas::dot;
use crate::simd::{Real, each, pass};

/// The fluxes through the low and high faces of each cell, along each axis.
pub(super) type Around<'a, const D: usize> = [[Sheet<'a>; 2]; D];

/// What du/dt is made of.
#[derive(Clone, Copy)]
pub(super) struct Balance<'a, const D: usize> {
    pub fluxes: Around<'a, D>,
    pub inverse_spacing: [f64; D],
    pub sources: Option<Sheet<'a>>,
}

impl<'a, const D: usize> Balance<'a, D> {
    pub fn write_rates<V: Real>(&self, variables: usize, to: Cells<'_>) {
        pass!(V, {
            for strip in to.area.strips() {
                for variable in 0..variables {
                    let terms = self.terms(variable, strip.column);
                    let to = to.sheet.column(strip.column).line(variable);
                    for at in strip.vectors::<V>() {
                        to.store(at, terms.rate(at));
                    }
                }
            }
        })
    }

    /// One variable's terms, from this column on.
    #[inline(always)]
    pub fn terms(&self, variable: usize, column: usize) -> Terms<'a, D> {
        let mut faces = [[self.fluxes[0][0].line(0); 2]; D];
        for (line, sheet) in faces.as_flattened_mut().iter_mut().zip(self.fluxes.as_flattened()) {
            *line = sheet.column(column).line(variable);
        }
        let source = self.sources.map(|sheet| sheet.column(column).line(variable));
        Terms { faces, inverse_spacing: self.inverse_spacing, source }
    }
}

/// The balance of one variable along a strip.
#[derive(Clone, Copy)]
pub(super) struct Terms<'a, const D: usize> {
    faces: [[Line<'a>; 2]; D],
    inverse_spacing: [f64; D],
    source: Option<Line<'a>>,
}

impl<const D: usize> Terms<'_, D> {
    #[inline(always)]
    pub fn rate<V: Real>(&self, at: At<V>) -> V {
        let faces = &self.faces;
        let gains = each!(d < D, faces[d][0].load(at) - faces[d][1].load(at));
        let rate = dot(gains, each!(d < D, self.inverse_spacing[d].into()));
        match self.source {
            Some(source) => rate + source.load(at),
            None => rate,
        }
    }
}
