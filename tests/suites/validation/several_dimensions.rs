//! Each 2D and 3D problem on a coarse grid, with default settings.

use aweno_tests::problems::*;
use aweno_tests::{Problem, Simulation};

use crate::one_dimension::assert_converges;
use crate::{assert_keeps_mass_and_energy, assert_mirrored, assert_near, each_scheme, front};

#[test]
fn diagonal_density_wave_converges() {
    assert_converges(&DENSITY_WAVE_2D, 12);
}

/// The mean radius of the gas that is denser than at the start, weighted by the excess.
fn shell_radius(points: impl Iterator<Item = ([f64; 3], f64)>) -> f64 {
    let (mut moment, mut mass) = (0.0, 0.0);
    for ([x, y, z], rho) in points {
        let excess = (rho - 1.0).max(0.0);
        moment += excess * x.hypot(y).hypot(z);
        mass += excess;
    }
    moment / mass
}

fn check_explosion(problem: &Problem, nx: usize) {
    for run in each_scheme(problem, nx) {
        assert_keeps_mass_and_energy(problem, &run);
        let (points, states): (Vec<_>, Vec<_>) = run.states().unzip();
        let [ours, exact] = [states, run.exact(&points).unwrap()].map(|states| {
            shell_radius(points.iter().copied().zip(states.iter().map(|state| state.rho)))
        });
        assert_near("the shell's radius", ours, exact, run.config.spacing[0]);
    }
}

#[test]
fn cylindrical_blast_has_the_exact_radius() {
    check_explosion(&SEDOV_2D, 20);
}

#[test]
fn spherical_blast_has_the_exact_radius() {
    check_explosion(&BLAST_3D, 10);
}

#[test]
fn double_mach_reflection_has_its_shocks_in_place() {
    for run in each_scheme(&DOUBLE_MACH, 96) {
        let (top, dx) = (run.shape.cells[1] - 2, run.config.spacing[0]);
        let y = run.position([0, top, 0])[1];
        let incident = 1.0 / 6.0 + (y + 20.0 * run.t) / 3.0_f64.sqrt();
        assert_near("the incident shock", front(&run, top, 4.7), incident, dx);
        // Where a run on 960 x 240 cells has it.
        assert_near("the foot of the Mach stem", front(&run, 0, 4.7), 2.79, 2.0 * dx);
    }
}

#[test]
fn rayleigh_taylor_grows_a_symmetric_spike() {
    for run in each_scheme(&RAYLEIGH_TAYLOR, 12) {
        assert_mirrored(&run, 0);
        let heavy_up_to = |i| {
            let column = (0..run.shape.cells[1]).map(|j| run.primitive([i, j, 0]).rho);
            column.filter(|&rho| rho > 1.5).count() as f64 * run.config.spacing[1]
        };
        let (spike, bubble) = (heavy_up_to(6), heavy_up_to(0));
        assert!(spike > 0.6 && bubble < 0.45, "the spike is at {spike} and the bubble at {bubble}");
    }
}

#[test]
fn kelvin_helmholtz_keeps_its_totals_while_the_ripple_grows() {
    let cross_flow = |run: &Simulation| -> f64 {
        run.states().map(|(_, state)| state.rho * state.velocity[1].powi(2)).sum()
    };
    let start = Simulation::start(&KELVIN_HELMHOLTZ, KELVIN_HELMHOLTZ.config(32)).unwrap();
    for run in each_scheme(&KELVIN_HELMHOLTZ, 32) {
        assert_keeps_mass_and_energy(&KELVIN_HELMHOLTZ, &run);
        assert_near("x momentum", run.total(1), start.total(1), 1e-12);
        assert_near("y momentum", run.total(2), 0.0, 1e-12);
        let growth = cross_flow(&run) / cross_flow(&start);
        assert!(growth > 2.0, "the energy across the stream grows {growth} times");
    }
}

#[test]
fn jet_stays_symmetric_and_advances_as_its_ram_pressure_allows() {
    // In 1D the ram pressures of the jet and of the still gas balance at this speed.
    let head_speed = 800.0 / (1.0 + 0.1_f64.sqrt());
    for run in each_scheme(&JET, 60) {
        assert_mirrored(&run, 1);
        let head = front(&run, run.shape.cells[1] / 2, 1.0);
        let possible = head_speed * run.t..800.0 * run.t;
        assert!(possible.contains(&head), "the head is at {head}");
    }
}
