//! What feeds an inlet, if the gas is the host's.

use super::local_gas::{LocalGas, reach_pressure};
use crate::config::{Inlet, MAX_VARIABLES};
use crate::physics::{Conserved, Gas, State, variable};

/// The steps along the isentrope. Up to Mach 1, they leave an error near 1e-6.
const STEPS: usize = 4;

/// The share of `p + p_inf` that a gas has lost at Mach 1, roughly.
const SONIC_FALL: f64 = 0.45;

/// Writes the gas at rest that has an inlet's total pressure and temperature into `cell`, unless the host's
/// gas has none. The search starts from the gas `inside`.
pub(super) fn at_rest(
    local: &LocalGas<'_>,
    inlet: &Inlet,
    momenta: usize,
    inside: State<f64, 3>,
    cell: &mut [f64],
) -> Option<()> {
    let (host, variables, first) = (local.host()?, cell.len(), variable::flow_count(momenta));
    let conserved = |density: f64| {
        let mut values = [0.0; MAX_VARIABLES];
        values[variable::DENSITY] = Some(density).filter(|&it| it > 0.0 && it.is_finite())?;
        values[variable::energy(momenta)] = inlet.total_temperature;
        values[first..variables].copy_from_slice(&inlet.fractions[..variables - first]);
        values[variable::energy(momenta)] = host.invert_cell(&values[..variables], true);
        values[variable::energy(momenta)..].iter_mut().for_each(|value| *value *= density);
        Some(values)
    };
    let state = |density| local.ask(&conserved(density)?[..variables]);
    // At a constant temperature the slope is less than `c^2`, so the first step never overshoots.
    let sound = state(inside.density)?.sound;
    let density = reach_pressure(inlet.total_pressure, inside.density, sound * sound, &state)?;
    cell.copy_from_slice(&conserved(density)?[..variables]);
    Some(())
}

/// The reservoir of the local gas that stands for the host's, which is the `cell` at rest. At the
/// pressure `inside`, both give the same density and speed. So a steady inflow has the host's own total
/// enthalpy and entropy.
pub(super) fn equivalent(
    local: &LocalGas<'_>,
    momenta: usize,
    cell: &[f64],
    inside: f64,
) -> Option<State<f64, 1>> {
    let (gas, rest) = (&local.gas, local.ask(cell)?);
    let enthalpy = (cell[variable::energy(momenta)] + rest.pressure) / rest.density;
    let most = SONIC_FALL * (rest.pressure + Gas::stiffened_like(rest).1);
    let step = (inside - gas.p_inf - rest.pressure).min(0.0).max(-most) / STEPS as f64;
    // Along the isentrope `d rho = dp / c^2`, and the kinetic energy per mass gains `-dp / rho`.
    let slopes = |pressure: f64, [density, kinetic]: [f64; 2]| {
        let energy = density * (enthalpy - kinetic) - pressure;
        let state = local.ask_changed(cell, Conserved { density, momentum: [0.0; 3], energy })?;
        Some([1.0 / (state.sound * state.sound), -1.0 / density])
    };
    let (mut pressure, mut y) = (rest.pressure, [rest.density, 0.0]);
    for _ in 0..STEPS {
        // The classical Runge-Kutta method.
        let (start, mut slope) = (y, [0.0; 2]);
        for (share, weight) in [(0.0, 1.0), (0.5, 2.0), (0.5, 2.0), (1.0, 1.0)] {
            let ahead = [0, 1].map(|n| start[n] + share * step * slope[n]);
            slope = slopes(pressure + share * step, ahead)?;
            y = [0, 1].map(|n| y[n] + weight / 6.0 * step * slope[n]);
        }
        pressure += step;
    }
    let ([density, kinetic], pressure) = (y, pressure + gas.p_inf);
    let sound = gas.sound(pressure, 1.0 / density);
    Some(gas.isentropic(
        State { density, velocity: [0.0], pressure, sound },
        kinetic,
        1.0..=f64::MAX,
    ))
}
