//! The host's own equation of state, as its callbacks see it.

/// Gives the pressure and sound speed of some cells; see [`Solver::on_gas`](crate::Solver::on_gas).
pub type GasFn<'a> = dyn Fn(GasStrip<'_>) -> Result<(), i32> + Sync + 'a;

/// Gives the internal energy of some cells; see
/// [`Solver::on_gas_inverse`](crate::Solver::on_gas_inverse).
pub type GasInverseFn<'a> = dyn Fn(GasInverseStrip<'_>) -> Result<(), i32> + Sync + 'a;

/// Some cells whose pressure and sound speed are wanted.
#[derive(Debug)]
#[non_exhaustive]
pub struct GasStrip<'a> {
    /// The number of cells.
    pub count: usize,
    /// The variables in each cell.
    pub variables: usize,
    /// The conserved variables, as `[cell][variable]`. They are finite, and the density is positive.
    pub state: &'a [f64],
    /// Each cell's pressure, to write.
    pub pressure: &'a mut [f64],
    /// Each cell's sound speed, to write. One that is not positive rejects the cell's state.
    pub sound: &'a mut [f64],
    /// Each cell's temperature, to write. Only an array that holds temperatures asks for it.
    pub temperature: Option<&'a mut [f64]>,
}

impl GasStrip<'_> {
    /// Each cell's state, and its pressure and sound speed to write.
    pub fn cells(&mut self) -> impl Iterator<Item = (&[f64], &mut f64, &mut f64)> {
        let results = self.pressure.iter_mut().zip(self.sound.iter_mut());
        let cells = self.state.chunks_exact(self.variables).zip(results);
        cells.map(|(state, (pressure, sound))| (state, pressure, sound))
    }
}

/// Some cells whose internal energy is wanted.
#[derive(Debug)]
#[non_exhaustive]
pub struct GasInverseStrip<'a> {
    /// The number of cells.
    pub count: usize,
    /// The variables in each cell.
    pub variables: usize,
    /// Whether `primitive` holds the temperature in the place of the pressure.
    pub from_temperature: bool,
    /// The density, the velocities, the pressure, then the mass fractions, as `[cell][variable]`.
    /// They are finite, and the density is positive.
    pub primitive: &'a [f64],
    /// Each cell's internal energy per mass, to write. One that is not finite rejects the cell's
    /// state.
    pub energy: &'a mut [f64],
}

impl GasInverseStrip<'_> {
    /// Each cell's primitive variables, and its internal energy per mass to write.
    pub fn cells(&mut self) -> impl Iterator<Item = (&[f64], &mut f64)> {
        self.primitive.chunks_exact(self.variables).zip(self.energy.iter_mut())
    }
}
