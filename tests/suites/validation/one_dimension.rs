//! Each 1D problem on a coarse grid, with default settings.

use aweno_core::Lcd;
use aweno_tests::exact::Sedov;
use aweno_tests::problems::*;
use aweno_tests::{Problem, Simulation};

use crate::{assert_keeps_mass_and_energy, assert_mirrored, assert_near, each_scheme, front};

/// At the default CFL number the third-order stepper sets the pace.
pub fn assert_converges(problem: &Problem, nx: usize) {
    for (coarse, fine) in each_scheme(problem, nx).zip(each_scheme(problem, 2 * nx)) {
        let [coarse, fine] = [coarse, fine].map(|run| run.density_error().unwrap().l2);
        assert!((coarse / fine).log2() > 2.9, "the error falls from {coarse:e} to {fine:e}");
    }
}

/// Asserts that the l1 error in density is at most a share of the mass.
#[track_caller]
fn assert_misplaces_at_most(run: &Simulation, share: f64) {
    assert_near("the misplaced share", run.density_error().unwrap().l1 / run.total(0), 0.0, share);
}

#[test]
fn density_wave_converges() {
    assert_converges(&DENSITY_WAVE_1D, 40);
}

#[test]
fn isentropic_wave_converges() {
    assert_converges(&ISENTROPIC_1D, 40);
}

#[test]
fn sod_matches_its_exact_solution() {
    for run in each_scheme(&SOD, 200) {
        assert_misplaces_at_most(&run, 0.01);
        assert_near("the shock", front(&run, 0, 0.195), 3.504, run.config.spacing[0]);
    }
}

#[test]
fn lax_matches_its_exact_solution() {
    for run in each_scheme(&LAX, 200) {
        assert_misplaces_at_most(&run, 0.025);
        assert_near("the shock", front(&run, 0, 0.9), 3.223, run.config.spacing[0]);
    }
}

#[test]
fn leblanc_matches_its_exact_solution() {
    for run in each_scheme(&LEBLANC, 500) {
        assert_misplaces_at_most(&run, 0.005);
        assert_near("the shock", front(&run, 0, 0.0035), 4.14, 0.4);
    }
}

#[test]
fn double_rarefaction_nears_a_vacuum_and_stays_symmetric() {
    for run in each_scheme(&DOUBLE_RAREFACTION, 200) {
        assert_misplaces_at_most(&run, 0.025);
        assert_near("the central density", run.primitive([100, 0, 0]).rho, 0.0, 0.07);
        assert_mirrored(&run, 0);
    }
}

#[test]
fn noh_compresses_fourfold_behind_shocks_of_the_right_speed() {
    for run in each_scheme(&NOH, 200) {
        assert_near("the shock", front(&run, 0, 2.5), 0.2, run.config.spacing[0]);
        assert_mirrored(&run, 0);
        let plateau = run.states().filter(|([x, ..], _)| (0.05..0.17).contains(x));
        let ringing = plateau.map(|(_, state)| (state.rho / 4.0 - 1.0).abs()).fold(0.0, f64::max);
        println!("ringing {ringing:.4}");
        let allowed = if run.config.lcd == Lcd::ChRi { 0.03 } else { 0.01 };
        assert_near("the ringing", ringing, 0.0, allowed);
    }
}

#[test]
fn water_matches_its_exact_solution() {
    for run in each_scheme(&WATER, 200) {
        assert_misplaces_at_most(&run, 0.003);
        assert_near("the pressure's l1 error", run.error(|state| state.p).unwrap().l1, 0.0, 1e7);
        let (point, state) = (run.position([120, 0, 0]), run.primitive([120, 0, 0]));
        let exact = run.exact(&[point]).unwrap()[0];
        assert_near("the middle pressure", state.p / exact.p, 1.0, 1e-3);
        assert_near("the middle speed", state.velocity[0] / exact.velocity[0], 1.0, 1e-3);
    }
}

#[test]
fn blast_waves_keep_their_totals_and_end_in_the_right_place() {
    for run in each_scheme(&BLAST_WAVES, 300) {
        assert_keeps_mass_and_energy(&BLAST_WAVES, &run);
        // Where a run on 10,000 cells has the last shock.
        assert_near("the shock", front(&run, 0, 0.57), 0.8655, 2.0 * run.config.spacing[0]);
    }
}

#[test]
fn sedov_has_the_exact_radius() {
    let radius = Sedov::new(1, 1.4, 3.2e6).radius(SEDOV.t_end);
    for run in each_scheme(&SEDOV, 201) {
        assert_near("the shock", front(&run, 0, 2.5), radius, 1.5 * run.config.spacing[0]);
        assert_keeps_mass_and_energy(&SEDOV, &run);
        assert_mirrored(&run, 0);
    }
}

#[test]
fn shock_crosses_the_density_wave_at_mach_3() {
    let expected = -4.0 + 3.0 * 1.4_f64.sqrt() * SHOCK_DENSITY_WAVE.t_end;
    for run in each_scheme(&SHOCK_DENSITY_WAVE, 200) {
        assert_near("the shock", front(&run, 0, 2.2), expected, run.config.spacing[0]);
    }
}
