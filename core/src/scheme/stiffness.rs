//! How stiff a source is at one cell: the largest eigenvalue of its Jacobian `dQ/du`.
//!
//! The Jacobian comes from differences of the source between the cell's state and nearby ones. It
//! is taken in a basis that changes one of density, velocity, specific internal energy and the mass
//! fractions at a time, each in units of the cell's own. That leaves the eigenvalues as they are,
//! frees them of the host's units, and keeps the nearby states admissible at any Mach number.

use core::f64::consts::FRAC_1_PI;

use crate::config::MAX_VARIABLES;
use crate::physics::{Conserved, Gas, variable};

/// How far a nearby state is, in the cell's units. A source in single precision still resolves it.
const NUDGE: f64 = 1.0 / 8192.0;

/// The least unit of a mass fraction, so that a nudge of a trace survives in `1 - Y`.
const LEAST_FRACTION: f64 = 1e-8;

/// Steps of the power method, once to settle and once to measure. Cycles of 2, 3, 4 and 6 variables
/// all divide it.
const POWERS: usize = 12;

/// A square matrix of up to this many rows, one after another.
pub(crate) type Matrix = [f64; MAX_VARIABLES * MAX_VARIABLES];

/// The directions in which a cell's state is nudged. There is one for each variable.
#[derive(Clone, Copy)]
pub(crate) struct Basis<const D: usize> {
    u: Conserved<f64, D>,
    volume: f64,
    internal_energy: f64,
    /// `sqrt(density * internal energy)`, which is near `rho c`.
    unit_momentum: f64,
}

impl<const D: usize> Basis<D> {
    pub const BLANK: Self = Self {
        u: Conserved { density: 0.0, momentum: [0.0; D], energy: 0.0 },
        volume: 0.0,
        internal_energy: 0.0,
        unit_momentum: 0.0,
    };

    const ENERGY: usize = variable::energy(D);

    #[inline]
    pub fn new(gas: &Gas, cell: &[f64]) -> Self {
        let u = Conserved {
            density: cell[variable::DENSITY],
            momentum: core::array::from_fn(|axis| cell[variable::momentum(axis)]),
            energy: cell[Self::ENERGY] - gas.p_inf,
        };
        let volume = u.density.recip();
        let kinetic: f64 = u.momentum.iter().map(|m| 0.5 * m * (m * volume)).sum();
        // The host's gas may count its energy from any zero.
        let internal_energy = (u.energy - kinetic).abs().max(f64::EPSILON * u.energy);
        Self { u, volume, internal_energy, unit_momentum: libm::sqrt(u.density * internal_energy) }
    }

    /// The first nudge along a direction: upwards, and for a scalar as if its fraction were near 1.
    #[inline]
    pub fn first_nudge(&self, cell: &[f64], direction: usize) -> f64 {
        match direction {
            variable::DENSITY => NUDGE * self.u.density,
            _ if direction < Self::ENERGY => NUDGE * self.unit_momentum,
            _ if direction == Self::ENERGY => NUDGE * self.internal_energy,
            _ => {
                let size = NUDGE * cell[direction].abs().max(self.u.density);
                self.within_bounds(cell[direction], size)
            }
        }
    }

    /// The second nudge: downwards, and for a scalar in proportion to its own amount, or to the
    /// `change` that the source is about to make in it.
    pub fn second_nudge(&self, cell: &[f64], direction: usize, change: f64) -> f64 {
        if direction <= Self::ENERGY {
            return -self.first_nudge(cell, direction);
        }
        let change = change.abs().clamp(LEAST_FRACTION * self.u.density, self.u.density);
        self.within_bounds(cell[direction], -NUDGE * cell[direction].abs().max(change))
    }

    /// Turns a scalar's nudge round if it would take the fraction out of [0, 1].
    #[inline]
    fn within_bounds(&self, scalar: f64, nudge: f64) -> f64 {
        let leaves = if nudge > 0.0 {
            (scalar - self.u.density).abs() < nudge
        } else {
            scalar + nudge < 0.0
        };
        if leaves { -nudge } else { nudge }
    }

    /// Writes the state that lies `nudge(direction)` from the cell's along each direction.
    #[inline]
    pub fn nudged(&self, cell: &[f64], state: &mut [f64], nudge: impl Fn(usize) -> f64) {
        let share = nudge(variable::DENSITY) * self.volume;
        let moved = |direction: usize| cell[direction] + share * cell[direction] + nudge(direction);
        let mut heat_and_work = share * self.u.energy + nudge(Self::ENERGY);
        state[variable::DENSITY] = self.u.density + share * self.u.density;
        for axis in 0..D {
            let direction = variable::momentum(axis);
            state[direction] = moved(direction);
            heat_and_work += nudge(direction) * self.velocity(axis);
        }
        state[Self::ENERGY] = cell[Self::ENERGY] + heat_and_work;
        for (direction, value) in state.iter_mut().enumerate().skip(variable::flow_count(D)) {
            *value = moved(direction);
        }
    }

    /// A nudge for moving along every direction at once, by shares that no source cancels exactly.
    #[inline]
    pub fn joint_nudge(&self, cell: &[f64], direction: usize) -> f64 {
        self.first_nudge(cell, direction) / (1.0 + direction as f64 * FRAC_1_PI)
    }

    /// Gives `visit` each direction, and its part of the change in the source from `old` to `new`.
    #[inline]
    pub fn responses(
        &self,
        cell: &[f64],
        old: &[f64],
        new: &[f64],
        mut visit: impl FnMut(usize, f64),
    ) {
        let change = |variable: usize| new[variable] - old[variable];
        let share = change(variable::DENSITY) * self.volume;
        let mut heat = change(Self::ENERGY) - share * self.u.energy;
        visit(variable::DENSITY, change(variable::DENSITY));
        for axis in 0..D {
            let force = change(variable::momentum(axis)) - share * self.u.momentum[axis];
            visit(variable::momentum(axis), force);
            heat -= force * self.velocity(axis);
        }
        visit(Self::ENERGY, heat);
        for (direction, scalar) in cell.iter().enumerate().skip(variable::flow_count(D)) {
            visit(direction, change(direction) - share * scalar);
        }
    }

    #[inline]
    fn velocity(&self, axis: usize) -> f64 {
        self.u.momentum[axis] * self.volume
    }
}

/// The largest eigenvalue of a finite matrix with no negative entry, by the power method. No matrix
/// whose entries have these magnitudes has a larger one (Perron and Frobenius).
pub(crate) fn largest_eigenvalue(matrix: &[f64], size: usize) -> f64 {
    let diagonal = matrix.iter().step_by(size + 1).fold(0.0, |a: f64, &b| a.max(b));
    let (mut vector, mut growth) = ([1.0; MAX_VARIABLES], 1.0);
    let mut unit = 0.0;
    // A chain of variables that only feed one another dies out within `size` steps.
    let settling = POWERS.max(size);
    for power in 0..settling + POWERS {
        let mut image = [0.0; MAX_VARIABLES];
        for (value, row) in image.iter_mut().zip(matrix.chunks_exact(size)) {
            *value = row.iter().zip(&vector).map(|(entry, value)| entry * value).sum();
        }
        let norm = image[..size].iter().fold(0.0, |a: f64, &b| a.max(b));
        if norm == 0.0 {
            return diagonal;
        }
        vector.iter_mut().zip(&image[..size]).for_each(|(value, image)| *value = image / norm);
        // Counting in a unit keeps the product within the range of a double.
        if power < settling {
            unit = norm;
        } else {
            growth *= norm / unit;
        }
    }
    diagonal.max(unit * libm::pow(growth, 1.0 / POWERS as f64))
}
