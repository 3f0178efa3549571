//! Asking the host's gas about cells.

mod strips;

pub use strips::{GasFn, GasInverseFn, GasInverseStrip, GasStrip};

use core::cell::Cell;

use super::Strided;
use crate::config::MAX_VARIABLES;
use crate::error::{Error, ErrorKind, Result};
use crate::physics::{Gas, variable};
use crate::simd::Real;

/// The most values in a strip, which is on the stack: for a layer, and for a few ghost cells.
const VALUES: usize = if cfg!(vectors) { 512 } else { FEW };
const FEW: usize = 2 * MAX_VARIABLES;

/// The host's callbacks for its gas.
#[derive(Default)]
pub(crate) struct HostGas<'a> {
    pub forward: Option<&'a GasFn<'a>>,
    pub inverse: Option<&'a GasInverseFn<'a>>,
    /// What has gone wrong during the call in hand. Neither is then called again.
    failure: Cell<Option<Failure>>,
    /// Whether it has accepted every cell of the array, as that now is, during the call in hand.
    has_answered: Cell<bool>,
}

#[derive(Clone, Copy)]
enum Failure {
    Forward(i32),
    Inverse(i32),
    NoTemperature,
}

impl HostGas<'_> {
    /// Begins a new call, before which the host may have changed the array, or the gas.
    pub fn forget(&self) {
        self.failure.set(None);
        self.has_answered.set(false);
    }

    pub fn has_answered(&self) -> bool {
        self.has_answered.get()
    }

    pub fn set_answered(&self, has_answered: bool) {
        self.has_answered.set(has_answered);
    }

    /// Fails if a callback has, during the call in hand.
    pub fn check(&self) -> Result<()> {
        Err(match self.failure.get() {
            None => return Ok(()),
            Some(Failure::Forward(code)) => Error::callback("gas callback", code),
            Some(Failure::Inverse(code)) => Error::callback("inverse gas callback", code),
            Some(Failure::NoTemperature) => {
                let why = "for an array of temperatures, it must write each cell's";
                Error::new(ErrorKind::Callback, "gas callback: temperature", f64::NAN, why)
            }
        })
    }

    /// Writes the pressure and the sound speed of conserved `states`, as the two variables of `answers`.
    /// The states are ones that may be asked about.
    pub fn ask<V: Real>(
        &self,
        states: Strided<'_, false>,
        answers: Strided<'_, true>,
    ) -> Result<()> {
        let variables = states.variables();
        by_strips::<V>(states, answers, &|state, answers| {
            self.ask_packed(variables, state, &mut answers[..2 * state.len() / variables])
        });
        self.check()
    }

    /// Writes the pressure or the temperature of such states, or NaN where the gas rejects one.
    pub(super) fn thermal<V: Real>(
        &self,
        states: Strided<'_, false>,
        is_temperature: bool,
        to: Strided<'_, true>,
    ) {
        let variables = states.variables();
        by_strips::<V>(states, to, &|state, answers| {
            let (count, row) = (state.len() / variables, 2 * usize::from(is_temperature));
            self.ask_packed(
                variables,
                state,
                &mut answers[..(2 + usize::from(is_temperature)) * count],
            );
            for (n, cell) in state.chunks_exact(variables).enumerate() {
                let is_accepted =
                    Gas::is_accepted(cell[variable::DENSITY], answers[n], answers[count + n]);
                answers[n] = if is_accepted { answers[row * count + n] } else { f64::NAN };
                if is_accepted && answers[n].is_nan() {
                    self.failure.set(Some(Failure::NoTemperature));
                }
            }
        });
    }

    /// Writes the internal energy per mass of `primitive` cells, or NaN where the gas rejects one. A cell
    /// that it may not be asked about gets 0, so that its own fault shows.
    pub(super) fn energy<V: Real>(
        &self,
        primitive: Strided<'_, false>,
        momenta: usize,
        from_temperature: bool,
        to: Strided<'_, true>,
    ) {
        let variables = primitive.variables();
        let are_sound = |cells: &[f64]| {
            cells.iter().fold(true, |all, value| all & value.is_finite())
                && cells.iter().step_by(variables).all(|&density| density > 0.0)
        };
        by_strips::<V>(primitive, to, &|cells, energies| {
            if are_sound(cells) {
                let energies = &mut energies[..cells.len() / variables];
                return self.invert_packed(variables, from_temperature, cells, energies);
            }
            for (cell, energy) in cells.chunks_exact(variables).zip(energies) {
                *energy = if are_sound(cell) {
                    self.invert_cell(cell, from_temperature)
                } else {
                    0.0 * cell[variable::energy(momenta)]
                };
            }
        });
    }

    /// The pressure and the sound speed of one cell.
    pub fn ask_cell(&self, cell: &[f64]) -> [f64; 2] {
        let mut answers = [0.0; 2];
        self.ask_packed(cell.len(), cell, &mut answers);
        answers
    }

    /// The internal energy per mass of one cell of primitive variables.
    pub fn invert_cell(&self, cell: &[f64], from_temperature: bool) -> f64 {
        let mut energy = [0.0];
        self.invert_packed(cell.len(), from_temperature, cell, &mut energy);
        energy[0]
    }

    fn ask_packed(&self, variables: usize, state: &[f64], answers: &mut [f64]) {
        self.call(answers, |answers| {
            let count = state.len() / variables;
            let (pressure, rest) = answers.split_at_mut(count);
            let (sound, temperature) = rest.split_at_mut(count);
            let temperature = Some(temperature).filter(|temperature| !temperature.is_empty());
            let strip = GasStrip { count, variables, state, pressure, sound, temperature };
            self.forward?(strip).err().map(Failure::Forward)
        })
    }

    fn invert_packed(
        &self,
        variables: usize,
        from_temperature: bool,
        primitive: &[f64],
        energy: &mut [f64],
    ) {
        self.call(energy, |energy| {
            let count = energy.len();
            let strip = GasInverseStrip { count, variables, from_temperature, primitive, energy };
            self.inverse?(strip).err().map(Failure::Inverse)
        })
    }

    /// The results that a callback leaves unwritten are NaN. So are all, once one has failed.
    fn call(&self, results: &mut [f64], callback: impl FnOnce(&mut [f64]) -> Option<Failure>) {
        results.fill(f64::NAN);
        if self.failure.get().is_none()
            && let Some(failure) = callback(results)
        {
            self.failure.set(Some(failure));
            results.fill(f64::NAN);
        }
    }
}

/// From cells laid out as `[cell][variable]` to results laid out as `[variable][cell]`. It has room for
/// three for each cell.
type StripFn<'a> = dyn Fn(&[f64], &mut [f64]) + 'a;

/// Has `call` fill `results`, a strip at a time.
fn by_strips<V: Real>(cells: Strided<'_, false>, results: Strided<'_, true>, call: &StripFn<'_>) {
    // Clearing the larger buffers would take longer than asking about a few cells.
    if cells.region().count() * cells.variables() <= FEW {
        in_buffers::<V, FEW>(cells, results, call)
    } else {
        in_buffers::<V, VALUES>(cells, results, call)
    }
}

#[inline(never)]
fn in_buffers<V: Real, const N: usize>(
    cells: Strided<'_, false>,
    results: Strided<'_, true>,
    call: &StripFn<'_>,
) {
    // A cell has at least three variables, so its results fit in as much room.
    let [given, taken] = &mut [[0.0; N]; 2];
    let (region, variables) = (cells.region(), cells.variables());
    let most = N / variables.max(3);
    let width = region.cells[0].div_ceil(region.cells[0].div_ceil(most).max(1)).max(1);
    for strip in region.split([width, most / width, 1]) {
        let given = &mut given[..strip.count() * variables];
        cells.copy_common::<V>(Strided::packed(given, strip, variables, 2));
        call(given, taken);
        Strided::fields(taken, strip, results.variables()).copy_common::<V>(results);
    }
}
