//! Very large and very small numbers: in the WENO weights, and in the choice of units.

use std::f64::consts::TAU;

use aweno_core::{Boundary, Config, Flags};
use aweno_tests::{Primitive, Simulation};

use crate::support::*;

/// The scheme on a grid that is long along its last axis, and that axis.
fn tube(config: &Config, length: usize) -> (Config, usize) {
    let axis = config.dims - 1;
    (on_grid(config, &[1, 1, length][2 - axis..]), axis)
}

#[test]
fn a_flat_stencil_beside_a_jump_of_1e12_stays_flat() {
    for_each(guaranteed_schemes(), |config, _| {
        let (mut config, axis) = tube(&config, 16);
        config.flags.remove(Flags::ABSOLUTE_EPSILON);
        config.boundary[axis] = [Boundary::Outflow; 2];
        for (rho, p) in [(1e12, 1.0), (1.0, 1e12), (1e12, 1e12), (1e-12, 1.0)] {
            let sides = [Primitive::new(1.0, 0.0, 1.0), Primitive::new(rho, 0.0, p)];
            let mut flow = flow_of(&config, |at| conserved(&config, sides[at[axis] / 8], |_| 0.5));
            assert!(flow.rhs(0.0).unwrap().data.iter().all(|rate| rate.is_finite()));
            let padded = padded(&flow, config.ghosts());
            for (side, faces) in states_at_faces(&padded, axis).iter().enumerate() {
                for face in faces.cells() {
                    let own = sides[usize::from(face[axis] + side > 8)];
                    let state = faces.primitive(face);
                    let ratios = [state.rho / own.rho, state.p / own.p];
                    // The weights take a change below the root of epsilon for smooth.
                    let what = format!("the change at face {face:?} beside ({rho:e}, {p:e})");
                    assert_at_most(&what, gap(&ratios, &[1.0; 2]), config.epsilon.sqrt());
                }
            }
        }
    });
}

#[test]
fn a_ripple_of_1e_minus_4_on_a_mean_of_1e5_has_the_right_rate() {
    for_each(guaranteed_schemes(), |config, _| {
        let (config, axis) = tube(&config, 64);
        let wavenumber = TAU / (64.0 * config.spacing[axis]);
        let phase = |at: [usize; 3]| TAU * at[axis] as f64 / 64.0;
        let mut velocity = [0.0; 3];
        velocity[axis] = 1.0;
        let rate = flow_of(&config, |at| {
            let rho = 1e5 + 1e-4 * phase(at).sin();
            conserved(&config, Primitive { rho, velocity, p: 1e5 }, |_| 0.5)
        })
        .rhs(0.0)
        .unwrap();
        let error = |at| (rate.conserved(at)[0] / (1e-4 * wavenumber) + phase(at).cos()).abs();
        // An ulp of the mean is 1.5e-6 of the change from cell to cell, and CH-RI raises its
        // variables to the power 2 / (gamma - 1).
        let round_off = 1.5e-6 * 10.0 * (2.0 + 2.0 / (config.gamma - 1.0));
        let truncation = (TAU / 64.0).powi(config.order as i32);
        assert_at_most(
            "the relative error",
            largest(rate.cells().map(error)),
            round_off + truncation,
        );
    });
}

/// A shock tube, solved in units of this density, speed and length, and converted back.
fn tube_in_units(config: &Config, [density, speed, length]: [f64; 3]) -> Simulation {
    let (mut config, axis) = tube(config, 16);
    config.flags.remove(Flags::ABSOLUTE_EPSILON);
    config.boundary[axis] = [Boundary::Outflow; 2];
    let sides = [Primitive::planar(1.0, 0.2, 0.1, 1.0), Primitive::planar(0.125, -0.1, 0.0, 0.1)];
    let mut units = vec![density; config.variables()];
    units[1..=config.momenta()].fill(density * speed);
    units[config.momenta() + 1] = density * speed * speed;
    let mut flow = flow_of(&config, |at| {
        let side = at[axis] / 8;
        let cell = conserved(&config, sides[side], |_| side as f64);
        cell.iter().zip(&units).map(|(value, unit)| value * unit).collect()
    });
    flow.config.spacing = config.spacing.map(|spacing| spacing * length);
    flow.config.p_inf *= units[config.momenta() + 1];
    flow.advance(0.3 / config.dims as f64 * length / speed).unwrap();
    flow_of(&config, |at| flow.conserved(at).iter().zip(&units).map(|(x, unit)| x / unit).collect())
}

#[test]
fn a_shock_tube_does_not_depend_on_the_units() {
    for_each(guaranteed_schemes(), |config, _| {
        let plain = tube_in_units(&config, [1.0; 3]);
        // Interstellar gas and a neutron star, in grams, centimetres and seconds. Then two at which
        // the weights' products would underflow and overflow.
        for units in [[1e-24, 1e6, 3e18], [1e14, 1e10, 1e5], [1.0, 1e-45, 1.0], [1.0, 1e45, 1.0]] {
            let change = distance(&tube_in_units(&config, units), &plain);
            assert_at_most(&format!("the change in units of {units:?}"), change, 1e-9);
        }
    });
}

/// The weights of such a cell's whole row are worked out again, with more care.
#[test]
fn an_enormous_cell_changes_no_bit_beyond_its_stencils() {
    for_each(pairwise(), |config, rng| {
        let config = on_grid(&config, &[40, 1, 1][..config.dims]);
        let mut plain = MILD.flow(&config, rng);
        let hot = conserved(&config, Primitive::new(1.0, 0.0, 1e90), |_| 0.5);
        let mut spiked =
            flow_of(&config, |at| if at[0] == 20 { hot.clone() } else { plain.conserved(at) });
        let (plain, spiked) = (plain.rhs(0.0).unwrap(), spiked.rhs(0.0).unwrap());
        for at in plain.cells().filter(|at| at[0].abs_diff(20) > config.ghosts()) {
            assert_eq!(spiked.conserved(at), plain.conserved(at), "at {at:?}");
        }
    });
}
