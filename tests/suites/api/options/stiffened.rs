//! The stiffened gas.

use aweno_core::{Boundary, Config, ErrorKind, Flags, Lcd, Riemann};
use aweno_tests::{Gas, PAPER_FLAGS, Primitive, Simulation};

use crate::support::*;

#[test]
fn a_stiffened_gas_moves_as_an_ideal_one_at_p_plus_p_inf() {
    for_each(all_schemes(), |mut config, rng| {
        // The relative epsilon is smaller in a liquid.
        (config.p_inf, config.flags) = (0.0, config.flags | Flags::ABSOLUTE_EPSILON);
        let (ideal, p_inf) = (MILD.flow(&config, rng), 3.0);
        let stiffened = |ideal: &Simulation| {
            flow_of(&changed(&config, |config| config.p_inf = p_inf), |at| {
                let mut cell = ideal.conserved(at);
                cell[config.momenta() + 1] += p_inf;
                cell
            })
        };
        let (end, expected) = (marched(&stiffened(&ideal), 2), stiffened(&marched(&ideal, 2)));
        assert_at_most("the difference", distance(&end, &expected), 1e-11);
    });
}

#[test]
fn a_weak_jump_in_water_hardly_overshoots() {
    let orders = [3, 5, 7, 9].map(|order| changed(&usual(1), |config| config.order = order));
    let others = [usual(2), changed(&usual(1), |config| config.lcd = Lcd::ChCon)];
    for_each(orders.into_iter().chain(others), |mut config, _| {
        (config.gamma, config.p_inf) = (4.4, 6e8);
        for (high, low) in [(3e6, 2.5e6), (1.1e5, 1e5), (1e3, 0.0)] {
            let jump = |x| Primitive::new(1000.0, 0.0, if x < 0.5 { high } else { low });
            let mut tube = Tube::new(&config, 200, [Boundary::Outflow; 2], jump, |_, _| 0.0);
            tube.flow.advance(1e-4).unwrap();
            let middle = (high + low) / 2.0;
            let beyond = |(x, Primitive { p, .. })| {
                if x < 0.5 { (p - high).max(middle - p) } else { (p - middle).max(low - p) }
            };
            assert_at_most(
                "the overshoot",
                largest(tube.states().map(beyond)) / (high - middle),
                0.005,
            );
        }
    });
}

/// Water at atmospheric pressure, whose halves are pulled apart at this speed.
fn stretched_water(config: &Config, speed: f64) -> Simulation {
    let mut config = on_grid(config, &[100]);
    (config.gamma, config.p_inf, config.boundary[0]) = (4.4, 6e8, [Boundary::Outflow; 2]);
    let mut flow = flow_of(&config, |[i, _, _]| {
        let state = Primitive::new(1000.0, if i < 50 { -speed } else { speed }, 1e5);
        conserved(&config, state, |_| 0.5)
    });
    flow.advance(3.0 / (1625.0 + speed)).unwrap();
    flow
}

/// CP-CON overshoots at the tail of a rarefaction, most of all with an epsilon that these units
/// make negligible, or with the low-Mach solver, which takes its uneven jumps for a vortex.
fn invariant_tolerance(config: &Config) -> f64 {
    match (config.lcd, config.flags.contains(Flags::ABSOLUTE_EPSILON)) {
        (Lcd::CpCon, _) if config.riemann == Riemann::LowMach => 0.06,
        (Lcd::CpCon, true) => 0.03,
        (Lcd::CpCon, false) => 0.01,
        _ => 0.005,
    }
}

#[test]
fn water_bears_tension_and_keeps_its_riemann_invariant() {
    let overshoots = changed(&usual(1), |c| (c.lcd, c.flags) = (Lcd::CpCon, PAPER_FLAGS));
    for_each(pairwise().chain([overshoots]), |config, _| {
        let flow = stretched_water(&config, 100.0);
        let invariant = |state: Primitive| {
            state.velocity[0] + 2.0 * Gas::of(&flow.config).sound_speed(state) / 3.4
        };
        let ahead = invariant(flow.primitive([0; 3]));
        let change = |i| (invariant(flow.primitive([i, 0, 0])) - ahead).abs();
        // The middle cells hold the error of the first steps.
        let error = largest((0..45).map(change)) / 100.0;
        assert_at_most("the change over the speed", error, invariant_tolerance(&config));
        assert_at_most("the pressure between the waves", flow.primitive([40, 0, 0]).p, -1.4e8);
    });
}

#[test]
fn water_that_is_torn_apart_nears_minus_p_inf() {
    for_each(pairwise(), |config, _| {
        let flow = stretched_water(&config, 2000.0);
        assert_admissible(&flow);
        assert_at_most("the pressure in the gap", flow.primitive([50, 0, 0]).p, -0.95 * 6e8);
    });
}

#[test]
fn tension_is_admissible_down_to_minus_p_inf() {
    let config = changed(&usual(1), |config| (config.gamma, config.p_inf) = (3.0, 8.0));
    let at = |p| flow_of(&config, |_| conserved(&config, Primitive::new(1.0, 0.0, p), |_| 0.0));
    at(-8.0 + 1e-13).advance(1.0).unwrap();
    let message = "u: pressure = -8.0 at cell (0): must be above -p_inf";
    assert_refused(at(-8.0).advance(1.0), ErrorKind::BadState, message);
}
