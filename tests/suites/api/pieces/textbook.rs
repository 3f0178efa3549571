//! Formulas as the books give them, written apart from the solver's to check it.

use aweno_core::{Config, Riemann};
use aweno_tests::{Gas, Primitive};

use crate::support::conserved;

/// The Euler flux of one cell along an axis.
pub fn euler_flux(config: &Config, axis: usize, cell: &[f64]) -> Vec<f64> {
    let state = Gas::of(config).primitive(config.momenta(), cell);
    let mut flux: Vec<f64> = cell.iter().map(|value| value * state.velocity[axis]).collect();
    flux[1 + axis] += state.p;
    flux[config.momenta() + 1] += state.p * state.velocity[axis];
    flux
}

/// The paper's transform variables of one cell, then its mass fractions.
pub fn transform(config: &Config, axis: usize, cell: &[f64]) -> Vec<f64> {
    let gas @ Gas { gamma, p_inf } = Gas::of(config);
    let state = gas.primitive(config.momenta(), cell);
    let (u, spread) = (state.velocity[axis], 2.0 * gas.sound_speed(state) / (gamma - 1.0));
    let mut values =
        vec![u - spread, ((state.p + p_inf) / state.rho.powf(gamma)).powf(0.5 / gamma)];
    values.extend(
        (0..config.momenta()).filter(|&other| other != axis).map(|other| state.velocity[other]),
    );
    values.push(u + spread);
    values.extend(cell[config.momenta() + 2..].iter().map(|value| value / state.rho));
    values
}

/// Einfeldt's slowest and fastest speeds, from the Roe averages of velocity and enthalpy.
pub fn einfeldt(config: &Config, axis: usize, cells: [&[f64]; 2]) -> [f64; 2] {
    let gas = Gas::of(config);
    let [left, right] = cells.map(|cell| gas.primitive(config.momenta(), cell));
    let weight = left.rho.sqrt() / (left.rho.sqrt() + right.rho.sqrt());
    let mean = |left: f64, right: f64| weight * left + (1.0 - weight) * right;
    let energy = |side: usize| cells[side][config.momenta() + 1];
    let enthalpy = mean((energy(0) + left.p) / left.rho, (energy(1) + right.p) / right.rho);
    let velocity = [0, 1, 2].map(|axis| mean(left.velocity[axis], right.velocity[axis]));
    let kinetic = 0.5 * velocity.iter().map(|u| u * u).sum::<f64>();
    let sound = ((gas.gamma - 1.0) * (enthalpy - kinetic)).sqrt();
    [
        (left.velocity[axis] - gas.sound_speed(left)).min(velocity[axis] - sound),
        (right.velocity[axis] + gas.sound_speed(right)).max(velocity[axis] + sound),
    ]
}

/// The configuration's approximate Riemann flux. Scalars ride on the mass flux.
pub fn riemann_flux(config: &Config, axis: usize, cells: [&[f64]; 2]) -> Vec<f64> {
    let gas = Gas::of(config);
    let states = cells.map(|cell| gas.primitive(config.momenta(), cell));
    let fastest = states.map(|state| state.velocity[axis].abs() + gas.sound_speed(state));
    let mut flux = match config.riemann {
        Riemann::Hllc => hllc(config, axis, cells, einfeldt(config, axis, cells)),
        Riemann::LowMach => {
            let [left, right] = with_less_jump(config, axis, states);
            hllc(config, axis, [&left, &right], einfeldt(config, axis, cells))
        }
        Riemann::Rusanov => {
            hll(config, axis, cells, [-1.0, 1.0].map(|sign| sign * fastest[0].max(fastest[1])))
        }
        _ => hll(config, axis, cells, einfeldt(config, axis, cells)),
    };
    let upwind = cells[usize::from(flux[0] < 0.0)];
    for scalar in config.momenta() + 2..config.variables() {
        flux[scalar] = flux[0] * upwind[scalar] / upwind[0];
    }
    flux
}

fn hll(config: &Config, axis: usize, cells: [&[f64]; 2], speeds: [f64; 2]) -> Vec<f64> {
    let (slow, fast) = (speeds[0].min(0.0), speeds[1].max(0.0));
    let [left, right] = cells.map(|cell| euler_flux(config, axis, cell));
    let jump = |v: usize| cells[1][v] - cells[0][v];
    let flux =
        |v: usize| (fast * left[v] - slow * right[v] + slow * fast * jump(v)) / (fast - slow);
    (0..left.len()).map(flux).collect()
}

/// The two cells, with no more of the jump in normal velocity than `M |du| + |dp| / (rho c)`.
fn with_less_jump(
    config: &Config,
    axis: usize,
    states @ [left, right]: [Primitive; 2],
) -> [Vec<f64>; 2] {
    let [speed_left, speed_right] =
        states.map(|state| state.velocity.iter().map(|u| u * u).sum::<f64>().sqrt());
    let sound = Gas::of(config).sound_speed(Primitive::new(
        left.rho.max(right.rho),
        0.0,
        left.p.min(right.p),
    ));
    let jump = right.velocity[axis] - left.velocity[axis];
    let most = (speed_left.max(speed_right) * jump.abs()
        + (right.p - left.p).abs() / left.rho.min(right.rho))
        / sound;
    [(left, 0.5), (right, -0.5)].map(|(mut state, sign)| {
        state.velocity[axis] += sign * (jump - jump.clamp(-most, most));
        conserved(config, state, |_| 0.0)
    })
}

/// Toro's form: the upwind flux, plus the jump across the outer wave.
fn hllc(config: &Config, axis: usize, cells: [&[f64]; 2], speeds: [f64; 2]) -> Vec<f64> {
    let states = cells.map(|cell| Gas::of(config).primitive(config.momenta(), cell));
    let u = states.map(|state| state.velocity[axis]);
    let swept = [0, 1].map(|side| states[side].rho * (speeds[side] - u[side]));
    let contact =
        (states[1].p - states[0].p + swept[0] * u[0] - swept[1] * u[1]) / (swept[0] - swept[1]);
    let side = usize::from(contact < 0.0);
    let (cell, density) = (cells[side], swept[side] / (speeds[side] - contact));
    let mut star: Vec<f64> = cell.iter().map(|value| value * density / cell[0]).collect();
    star[1 + axis] = density * contact;
    star[config.momenta() + 1] +=
        density * (contact - u[side]) * (contact + states[side].p / swept[side]);
    let speed = [speeds[0].min(0.0), speeds[1].max(0.0)][side];
    let flux = euler_flux(config, axis, cell);
    (0..cell.len()).map(|v| flux[v] + speed * (star[v] - cell[v])).collect()
}
