//! Asking the host's gas about cells.

mod strips;

pub use strips::{GasFn, GasInverseFn, GasInverseStrip, GasStrip};

use core::cell::Cell;

use super::Strided;
use crate::error::{Error, Result};
use crate::simd::Real;

/// The most cells in a strip, and the most values. The strips are on the stack.
const CELLS: usize = if cfg!(vectors) { 128 } else { 16 };
const VALUES: usize = 5 * CELLS;

/// The host's callbacks for its gas.
#[derive(Default)]
pub(crate) struct HostGas<'a> {
    pub forward: Option<&'a GasFn<'a>>,
    pub inverse: Option<&'a GasInverseFn<'a>>,
    /// Which has failed during the call in hand, and with what code. Neither is then called again.
    failure: Cell<Option<(&'static str, i32)>>,
}

impl HostGas<'_> {
    pub fn forget_failure(&self) {
        self.failure.set(None);
    }

    /// Fails if a callback has, during the call in hand.
    pub fn check(&self) -> Result<()> {
        self.failure.get().map_or(Ok(()), |(name, code)| Err(Error::callback(name, code)))
    }

    /// Writes the pressure and the sound speed of conserved `states`, as the variables of `answers`.
    /// If that has a third, it gets the temperature. The states are ones that may be asked about.
    pub fn ask<V: Real>(
        &self,
        states: Strided<'_, false>,
        answers: Strided<'_, true>,
    ) -> Result<()> {
        let variables = states.variables();
        by_strips::<V>(states, answers, &|state, answers| {
            self.ask_packed(variables, state, answers)
        })
    }

    /// The pressure and the sound speed of one cell. They are NaN once a callback has failed.
    pub fn ask_cell(&self, cell: &[f64]) -> [f64; 2] {
        let mut answers = [f64::NAN; 2];
        self.ask_packed(cell.len(), cell, &mut answers).map_or([f64::NAN; 2], |()| answers)
    }

    /// The internal energy per mass of one cell of primitive variables, or NaN as for
    /// [`ask_cell`](Self::ask_cell).
    pub fn invert_cell(&self, cell: &[f64], from_temperature: bool) -> f64 {
        let mut energy = [f64::NAN];
        self.invert_packed(cell.len(), from_temperature, cell, &mut energy)
            .map_or(f64::NAN, |()| energy[0])
    }

    fn ask_packed(&self, variables: usize, state: &[f64], answers: &mut [f64]) -> Result<()> {
        let count = state.len() / variables;
        let (pressure, rest) = answers.split_at_mut(count);
        let (sound, temperature) = rest.split_at_mut(count);
        let temperature = Some(temperature).filter(|temperature| !temperature.is_empty());
        let strip = GasStrip { count, variables, state, pressure, sound, temperature };
        self.call("gas callback", self.forward, strip)
    }

    fn invert_packed(
        &self,
        variables: usize,
        from_temperature: bool,
        primitive: &[f64],
        energy: &mut [f64],
    ) -> Result<()> {
        let count = energy.len();
        let strip = GasInverseStrip { count, variables, from_temperature, primitive, energy };
        self.call("inverse gas callback", self.inverse, strip)
    }

    fn call<S>(
        &self,
        name: &'static str,
        callback: Option<impl Fn(S) -> Result<(), i32>>,
        strip: S,
    ) -> Result<()> {
        self.check()?;
        if let Some(Err(code)) = callback.map(|callback| callback(strip)) {
            self.failure.set(Some((name, code)));
        }
        self.check()
    }
}

/// From cells laid out as `[cell][variable]` to results laid out as `[variable][cell]`.
type StripFn<'a> = dyn Fn(&[f64], &mut [f64]) -> Result<()> + 'a;

/// Has `call` fill up to three variables of `results`, a strip at a time. What it leaves unwritten is NaN.
#[inline(never)]
fn by_strips<V: Real>(
    cells: Strided<'_, false>,
    results: Strided<'_, true>,
    call: &StripFn<'_>,
) -> Result<()> {
    let (mut given, mut taken) = ([0.0; VALUES], [0.0; 3 * CELLS]);
    let (region, variables, wanted) = (cells.region(), cells.variables(), results.variables());
    let most = CELLS.min(VALUES / variables.max(1));
    let width = region.cells[0].div_ceil(region.cells[0].div_ceil(most).max(1)).max(1);
    for strip in region.split([width, most / width, 1]) {
        let given = &mut given[..strip.count() * variables];
        let taken = &mut taken[..strip.count() * wanted];
        cells.copy_common::<V>(Strided::packed(given, strip, variables, 2));
        taken.fill(f64::NAN);
        call(given, taken)?;
        Strided::fields(taken, strip, wanted).copy_common::<V>(results);
    }
    Ok(())
}
