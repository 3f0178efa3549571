//! Saying why a state is not admissible.

use super::Gas;
use crate::error::{Error, ErrorKind, Quantity};
use crate::physics::{Conserved, fraction_sum_tolerance, state_range};
use crate::simd::{Mask, Precision, Real, Single, each};

/// A message that ends with a bound of the [range](state_range), in a precision.
macro_rules! in_range {
    ($precision:expr, $start:literal, $double:literal, $single:literal) => {
        $precision
            .choose([concat!($start, $double), concat!($start, $single, " in single precision")])
    };
}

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

    /// The first of a cell's values that is not finite, whatever they mean.
    pub fn first_not_finite(cell: &[f64]) -> Option<Self> {
        let (variable, &value) = cell.iter().enumerate().find(|(_, value)| !value.is_finite())?;
        Some(Self::not_finite(Quantity::Variable(variable as u8), value))
    }

    /// The fault of a mixture whose species' `masses` do not make up the `whole`.
    pub fn of_mixture(precision: Precision, masses: &[f64], whole: f64) -> Option<Self> {
        let sum = masses.iter().sum::<f64>() / whole;
        let why = precision.choose(["must be 1, to within 1e-6", "must be 1, to within 1e-5"]);
        let fault = Self { quantity: Quantity::FractionSum, value: sum, why };
        ((sum - 1.0).abs() > fraction_sum_tolerance(precision)).then_some(fault)
    }

    /// The fault of a state for which the host's gas gave this pressure and sound speed, if any.
    pub fn of_answer<V: Real>(density: f64, pressure: f64, sound: f64) -> Option<Self> {
        let (quantity, value, why) = if sound.is_nan() || sound <= 0.0 {
            (Quantity::Sound, sound, "the gas callback rejects the state")
        } else if pressure.is_nan() || pressure.abs() >= state_range(V::PRECISION)[1] {
            (
                Quantity::Pressure,
                pressure,
                in_range!(
                    V::PRECISION,
                    "the gas callback must give one from ",
                    "-1e100 to 1e100",
                    "-1e30 to 1e30"
                ),
            )
        } else {
            (
                Quantity::Sound,
                sound,
                in_range!(
                    V::PRECISION,
                    "the gas callback must give rho c^2 from ",
                    "1e-100 to 1e100",
                    "1e-30 to 1e30"
                ),
            )
        };
        let is_accepted = if V::PRECISION.is_single() {
            let [density, pressure, sound] = [density, pressure, sound].map(Single::from);
            Gas::is_accepted(density, pressure, sound).any()
        } else {
            Gas::is_accepted(density, pressure, sound)
        };
        (!is_accepted).then_some(Self { quantity, value, why })
    }

    pub fn error(self, kind: ErrorKind, field: &'static str) -> Error {
        Error::new(kind, field, self.value, self.why).quantity(self.quantity)
    }
}

impl Gas {
    /// Why the scheme cannot take one cell's conserved variables, if it cannot.
    pub fn fault(&self, momenta: usize, cell: &[f64]) -> Option<Fault> {
        let u = self.conserved_in(momenta, cell);
        let (precision, [least, most]) = (self.precision, state_range(self.precision));
        let is_admissible = if precision.is_single() {
            self.admits::<Single>(momenta, cell)
        } else {
            self.admits::<f64>(momenta, cell)
        };
        if is_admissible && cell.iter().all(|&value| precision.round(value).is_finite()) {
            return None;
        }
        let (quantity, value, why) = if !(least..=most).contains(&u.density) {
            (
                Quantity::Density,
                u.density,
                in_range!(precision, "must be from ", "1e-100 to 1e100", "1e-30 to 1e30"),
            )
        } else if u.energy > most {
            (
                Quantity::Energy,
                cell[momenta + 1],
                in_range!(precision, "must be at most ", "1e100", "1e30"),
            )
        } else if let (true, Some(n)) = (
            precision.is_single(),
            cell[momenta + 2..].iter().position(|&mass| mass.abs() > f32::MAX.into()),
        ) {
            (Quantity::Scalar(n as u8), cell[momenta + 2 + n], "must fit in a float")
        } else if self.is_hosts() {
            (
                Quantity::InternalEnergy,
                u.internal_energy(),
                in_range!(precision, "must be at least ", "-1e100", "-1e30"),
            )
        } else if precision.is_single() && u.internal_energy() > 2.0 * least {
            (
                Quantity::InternalEnergy,
                u.internal_energy(),
                "is lost in the round-off of the total energy, in single precision",
            )
        } else {
            (
                Quantity::InternalEnergy,
                u.internal_energy(),
                in_range!(precision, "must be at least ", "1e-100", "1e-30"),
            )
        };
        self.physical_fault(momenta, cell).or(Some(Fault { quantity, value, why }))
    }

    /// The kernels' own test, in their precision.
    fn admits<V: Real>(&self, momenta: usize, cell: &[f64]) -> bool {
        let Conserved { density, momentum, .. } = self.conserved_in(momenta, cell);
        let energy = V::from(cell[momenta + 1]) - self.p_inf;
        let u = Conserved { density: density.into(), momentum: momentum.map(V::from), energy };
        if self.is_hosts() { Self::can_be_asked(u) } else { u.is_admissible() }.any()
    }

    /// Why they are no state of the gas at all, if they are not.
    pub fn physical_fault(&self, momenta: usize, cell: &[f64]) -> Option<Fault> {
        let quantity = |variable: usize| match variable {
            0 => Quantity::Density,
            _ if variable <= momenta => Quantity::Momentum(variable as u8 - 1),
            _ if variable == momenta + 1 => Quantity::Energy,
            _ => Quantity::Scalar((variable - momenta - 2) as u8),
        };
        if let Some(variable) = cell.iter().position(|value| !value.is_finite()) {
            let fault = Fault::not_finite(quantity(variable), cell[variable]);
            let why =
                "must be finite; in primitive variables, it is not if the gas rejects the state";
            return Some(if self.is_hosts() && variable == momenta + 1 {
                Fault { why, ..fault }
            } else {
                fault
            });
        }
        let u = self.conserved_in(momenta, cell);
        let (density, pressure) = (u.density, u.internal_energy() * self.pressure_per_energy);
        let is_cold = !self.is_hosts() && (u.internal_energy() <= 0.0 || pressure.is_nan());
        (density < f64::MIN_POSITIVE || is_cold)
            .then(|| self.not_positive(density, pressure - self.p_inf))
    }

    /// Whether a cell's internal energy is no more than the round-off of its total energy.
    pub fn has_lost_its_heat(&self, momenta: usize, cell: &[f64]) -> bool {
        self.conserved_in(momenta, cell).internal_energy().abs()
            <= 8.0 * self.precision.epsilon() * cell[momenta + 1]
    }

    /// A cell of the host's, with 0 for the momenta that it lacks.
    pub fn conserved_in(&self, momenta: usize, cell: &[f64]) -> Conserved<f64, 3> {
        let momentum = each!(d < 3, if d < momenta { cell[1 + d] } else { 0.0 });
        Conserved { density: cell[0], momentum, energy: cell[momenta + 1] - self.p_inf }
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
