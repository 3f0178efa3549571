//! Saying why a state is not admissible.

use super::{Conserved, Gas};
use crate::error::{Error, ErrorKind, Quantity};
use crate::simd::each;

/// What makes a cell inadmissible.
#[derive(Clone, Copy)]
pub(crate) struct Fault {
    pub quantity: Quantity,
    pub value: f64,
    pub why: &'static str,
}

impl Fault {
    pub fn not_finite(quantity: Quantity, value: f64) -> Self {
        Self { quantity, value, why: "must be finite" }
    }

    pub fn error(self, kind: ErrorKind, field: &'static str) -> Error {
        Error::new(kind, field, self.value, self.why).quantity(self.quantity)
    }
}

impl Gas {
    /// What is wrong with one cell's conserved variables, if anything.
    pub fn fault(&self, dims: usize, cell: &[f64]) -> Option<Fault> {
        let quantity = |variable: usize| match variable {
            0 => Quantity::Density,
            _ if variable <= dims => Quantity::Momentum(variable as u8 - 1),
            _ if variable == dims + 1 => Quantity::Energy,
            _ => Quantity::Scalar((variable - dims - 2) as u8),
        };
        if let Some(variable) = cell.iter().position(|value| !value.is_finite()) {
            return Some(Fault::not_finite(quantity(variable), cell[variable]));
        }
        let momentum = each!(d < 3, if d < dims { cell[1 + d] } else { 0.0 });
        let u = Conserved { density: cell[0], momentum, energy: cell[dims + 1] - self.p_inf };
        let pressure = u.internal_energy() * self.pressure_per_energy;
        (!u.is_admissible()).then(|| self.not_positive(u.density, pressure - self.p_inf))
    }

    /// The fault of a state whose density or pressure is too low.
    pub fn not_positive(&self, density: f64, pressure: f64) -> Fault {
        if density < f64::MIN_POSITIVE {
            return Fault { quantity: Quantity::Density, value: density, why: "must be positive" };
        }
        let why = if self.p_inf > 0.0 { "must be above -p_inf" } else { "must be positive" };
        Fault { quantity: Quantity::Pressure, value: pressure, why }
    }
}
