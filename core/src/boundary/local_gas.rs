//! The gas near a side, as one with a gamma.
//!
//! The formulas for ghost cells are those of a stiffened gas. For the host's gas they take the one that
//! has the pressure and the sound speed of a cell nearby. The host's own gas then gives each ghost the
//! energy for the density and the pressure that they find.

use super::Sides;
use crate::config::MAX_VARIABLES;
use crate::host::HostGas;
use crate::physics::{Conserved, Gas, HAS_GASES, State, dot, variable};

/// The most steps of the secant method. A gas with a gamma needs none.
const MOST_STEPS: usize = 16;

/// The errors in pressure, over `rho c^2`, at which it stops, and which it may leave. A table or a gas in
/// single precision never reaches the first.
const SETTLED: f64 = 1e-14;
const NEAR: f64 = 1e-5;

#[derive(Clone, Copy)]
pub(super) struct LocalGas<'a> {
    pub gas: Gas,
    momenta: usize,
    host: Option<&'a HostGas<'a>>,
}

impl<'a> LocalGas<'a> {
    /// The gas near a cell, unless the host's gas rejects that.
    pub fn near(Sides { config, gas: host, .. }: Sides<'a>, cell: &[f64]) -> Option<Self> {
        let host = config.has_hosts_gas().then_some(host);
        let mut local = Self { gas: config.gas(), momenta: config.momenta(), host };
        if local.host().is_some() {
            let (gamma, p_inf) = Gas::stiffened_like(local.ask(cell)?);
            local.gas = Gas::new(gamma, p_inf);
        }
        Some(local)
    }

    pub fn host(&self) -> Option<&'a HostGas<'a>> {
        self.host.filter(|_| HAS_GASES)
    }

    /// A cell's state as the formulas take it, with `p_inf` in its pressure. That is NaN if the host's
    /// gas rejects the cell.
    pub fn state(&self, cell: &[f64]) -> State<f64, 3> {
        let state = self.gas.state(self.gas.conserved_in(self.momenta, cell));
        if self.host().is_none() {
            return state;
        }
        let pressure = self.ask(cell).map_or(f64::NAN, |own| own.pressure + self.gas.p_inf);
        State { pressure, sound: self.gas.sound(pressure, 1.0 / state.density), ..state }
    }

    /// A cell's state as the host's gas gives it, if that accepts the cell.
    pub fn ask(&self, cell: &[f64]) -> Option<State<f64, 3>> {
        let u = self.conserved(cell);
        if !(Gas::can_be_asked(u) && cell.iter().all(|value| value.is_finite())) {
            return None;
        }
        let [pressure, sound] = self.host()?.ask_cell(cell);
        Gas::is_accepted(u.density, pressure, sound).then(|| State {
            pressure,
            sound,
            ..self.gas.state(u)
        })
    }

    fn conserved(&self, cell: &[f64]) -> Conserved<f64, 3> {
        let energy = cell[variable::energy(self.momenta)];
        Conserved { energy, ..self.gas.conserved_in(self.momenta, cell) }
    }

    /// Gives a ghost cell another state, with the mass fractions that it had. If round-off or the range
    /// of a double would make that inadmissible, or the host's gas has no such state, the cell stays as
    /// it is.
    pub fn rewrite(&self, cell: &mut [f64], state: State<f64, 3>) {
        let (u, p_inf) = (self.gas.conserved(state), self.gas.p_inf);
        let energy = if self.host().is_some() {
            self.hosts_energy(cell, u, state.pressure - p_inf)
        } else {
            let energy = u.energy + p_inf;
            Conserved { energy: energy - p_inf, ..u }.is_admissible().then_some(energy)
        };
        energy.into_iter().for_each(|energy| self.write(cell, Conserved { energy, ..u }));
    }

    /// Writes the flow's variables, and keeps the cell's mass fractions.
    pub fn write(
        &self,
        cell: &mut [f64],
        Conserved { density, momentum, energy }: Conserved<f64, 3>,
    ) {
        let (momenta, thickening) = (self.momenta, density / cell[variable::DENSITY]);
        cell[variable::flow_count(momenta)..].iter_mut().for_each(|scalar| *scalar *= thickening);
        (cell[variable::DENSITY], cell[variable::energy(momenta)]) = (density, energy);
        cell[variable::momentum(0)..][..momenta].copy_from_slice(&momentum[..momenta]);
    }

    /// What the host's gas makes of a cell's mixture with other flow variables.
    pub fn ask_changed(&self, cell: &[f64], u: Conserved<f64, 3>) -> Option<State<f64, 3>> {
        let changed = &mut [0.0; MAX_VARIABLES][..cell.len()];
        changed.copy_from_slice(cell);
        self.write(changed, u);
        self.ask(changed)
    }

    /// The total energy at which a cell's mixture has a pressure, given its density and momentum.
    fn hosts_energy(&self, cell: &[f64], u: Conserved<f64, 3>, pressure: f64) -> Option<f64> {
        // The first guess is that of the cell's own stiffened gas, counted from the cell's own energy.
        let own = self.ask(cell)?;
        let ((gamma, p_inf), thickening) = (Gas::stiffened_like(own), u.density / own.density);
        let stiffened = |pressure: f64| (pressure + gamma * p_inf) / (gamma - 1.0);
        let offset = self.conserved(cell).internal_energy() - stiffened(own.pressure);
        let kinetic = 0.5 * dot(u.momentum, u.momentum.map(|m| m / u.density));
        let guess = stiffened(pressure) + offset * thickening + kinetic;
        reach_pressure(pressure, guess, gamma - 1.0, &|energy| {
            self.ask_changed(cell, Conserved { energy, ..u })
        })
    }
}

/// The `x` at which `state` has a pressure, by the secant method from a `guess` and a first `slope`.
pub(super) fn reach_pressure(
    pressure: f64,
    guess: f64,
    mut slope: f64,
    state: &dyn Fn(f64) -> Option<State<f64, 3>>,
) -> Option<f64> {
    let (mut x, mut last, mut best) = (guess, None, None);
    for _ in 0..MOST_STEPS {
        let Some(found) = state(x) else { break };
        let miss = found.pressure - pressure;
        let error = miss.abs() / found.bulk_modulus();
        match best {
            Some((_, least)) if error >= least => break,
            _ if error <= SETTLED => return Some(x),
            _ if error <= NEAR => best = Some((x, error)),
            _ => {}
        }
        if let Some((last_x, last_miss)) = last.replace((x, miss)) {
            slope = (miss - last_miss) / (x - last_x);
        }
        x -= miss / slope;
    }
    best.map(|(x, _)| x)
}
