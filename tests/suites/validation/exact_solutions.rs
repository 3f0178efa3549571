//! The exact solutions themselves, since the other tests lean on them.

use aweno_tests::exact::{RiemannProblem, Sedov};
use aweno_tests::{Flow, Gas, Primitive, problems};

use crate::assert_near;

const AIR: Gas = Gas::ideal(1.4);

/// The mean of `f` between two ends, by the midpoint rule.
fn mean([low, high]: [f64; 2], points: u32, f: impl Fn(f64) -> f64) -> f64 {
    let at = |index| low + (high - low) * (f64::from(index) + 0.5) / f64::from(points);
    (0..points).map(at).map(f).sum::<f64>() / f64::from(points)
}

#[test]
fn sods_tube_has_its_known_middle_states() {
    let sod =
        RiemannProblem::new(AIR, Primitive::new(1.0, 0.0, 1.0), Primitive::new(0.125, 0.0, 0.1));
    for (x, rho) in [(0.5, 0.42632), (1.5, 0.26557)] {
        let state = sod.state(x, 1.0);
        assert_near("density", state.rho, rho, 5e-6);
        assert_near("speed", state.velocity[0], 0.92745, 5e-6);
        assert_near("pressure", state.p, 0.30313, 5e-6);
    }
}

/// What a tube holds changes only by the fluxes at its ends.
#[test]
fn every_riemann_solution_conserves_mass_momentum_and_energy() {
    let vacuum = Flow::Tube(Primitive::new(1.0, -9.0, 1.0), Primitive::new(0.5, 7.0, 0.2));
    let cavity = Flow::Tube(Primitive::new(1e3, -1e3, 1e5), Primitive::new(1e3, 1.4e3, 1e7));
    let (mut torn_air, mut torn_water) = (problems::SOD, problems::WATER);
    (torn_air.flow, torn_air.t_end, torn_water.flow) = (vacuum, 0.4, cavity);
    for problem in problems::ALL.iter().chain([&torn_air, &torn_water]) {
        let Flow::Tube(left, right) = problem.flow else { continue };
        let (ends, t) = (problem.domain[0], problem.t_end);
        let tube = RiemannProblem::new(problem.gas, left, right);
        let conserved = |state| {
            let mut cell = [0.0; 3];
            problem.gas.write_conserved(1, state, &mut cell);
            cell
        };
        for variable in 0..3 {
            let flux = |state @ Primitive { velocity: [u, ..], p, .. }| {
                conserved(state)[variable] * u + [0.0, p, p * u][variable]
            };
            let before = (conserved(left)[variable] + conserved(right)[variable]) / 2.0;
            let expected = before + t * (flux(left) - flux(right)) / (ends[1] - ends[0]);
            let value = |x| conserved(tube.state(x, t))[variable];
            let size = mean(ends, 1000, |x| value(x).abs());
            let what = format!("variable {variable} of {}", problem.name);
            assert_near(&what, mean(ends, 100_000, value), expected, 1e-4 * size);
        }
    }
}

#[test]
fn streams_that_part_fast_enough_leave_a_vacuum() {
    // The sound speed is 1, so the gas can gain a speed of 5 at most.
    let tube =
        RiemannProblem::new(AIR, Primitive::new(1.4, -7.0, 1.0), Primitive::new(1.4, 6.0, 1.0));
    for x in [-1.99, 0.0, 0.99] {
        assert_eq!((tube.state(x, 1.0).rho, tube.state(x, 1.0).p), (0.0, 0.0));
    }
    assert!(tube.state(-2.01, 1.0).rho > 0.0 && tube.state(1.01, 1.0).rho > 0.0);
}

#[test]
fn sedovs_shock_reaches_the_usual_radii() {
    // The usual plane energy is that on one side of the origin.
    assert_near("plane", Sedov::new(1, 1.4, 2.0 * 0.0673185).radius(1.0), 0.5, 5e-4);
    assert_near("cylinder", Sedov::new(2, 1.4, 0.979264).radius(1.0), 1.0, 2e-3);
    assert_near("sphere", Sedov::new(3, 1.4, 0.851072).radius(1.0), 1.0, 1e-5);
}

#[test]
fn sedovs_blast_holds_the_mass_that_it_swept_up() {
    for dims in 1..=3 {
        let sedov = Sedov::new(dims, 1.4, 2.0);
        let radius = sedov.radius(0.5);
        let weight = |r: f64| dims as f64 * (r / radius).powi(dims as i32 - 1);
        let shell = |r| weight(r) * sedov.state([r, 0.0, 0.0], 0.5).unwrap().rho;
        assert_near("mean density", mean([0.0, radius], 2000, shell), 1.0, 1e-4);
    }
}
