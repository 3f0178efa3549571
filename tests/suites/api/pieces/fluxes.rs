//! Face fluxes and face states.

use aweno_core::{Config, Flags, Layout, Lcd, Riemann, Shape, View, ViewMut, Weights, face_states};
use aweno_tests::Simulation;

use super::textbook::{euler_flux, riemann_flux};
use crate::support::*;

#[test]
fn the_rate_is_the_divergence_of_the_face_fluxes() {
    for_each(all_schemes().chain(on_large_grids().step_by(2)), |config, rng| {
        let mut flow = ROUGH.bounded_flow(&config, rng);
        let dt = if rng.bool() { euler_step(&flow) } else { 0.0 };
        let all: Vec<_> = (0..config.dims).map(|axis| fluxes(&flow, axis, dt).0).collect();
        let scale = largest(all.iter().map(|fluxes| magnitude(&fluxes.data))) / config.spacing[0];
        let difference = distance(&divergence(&config, &all), &flow.rhs(dt).unwrap());
        assert_at_most("the relative difference", difference / scale, 4e-15);
    });
}

#[test]
fn uniform_flow_has_its_own_state_and_the_euler_flux_on_every_face() {
    for_each(all_schemes(), |config, rng| {
        let config = on_grid(&config, &[3, 2, 1][..config.dims]);
        for _ in 0..10 {
            let (cell, axis) = (ROUGH.cell(&config, rng), rng.usize(..config.dims));
            let flow = flow_of(&config, |_| cell.clone());
            let (found, exact) = (fluxes(&flow, axis, 0.0).0, euler_flux(&config, axis, &cell));
            let scale =
                magnitude(&cell) * (1.0 + config.spacing[0] * config.cfl / time_step(&flow));
            let error = distance(&found, &flow_of(&found.config, |_| exact.clone()));
            assert_at_most("the relative error in the flux", error / scale, 1e-13);
            for states in states_at_faces(&padded(&flow, config.ghosts()), axis) {
                let error = distance(&states, &flow_of(&found.config, |_| cell.clone()));
                assert_at_most("the relative error in a state", error / magnitude(&cell), 1e-13);
            }
        }
    });
}

/// What the solver's flux adds to the Riemann flux between the face states.
fn correction(flow: &Simulation, axis: usize) -> Simulation {
    let [left, right] = states_at_faces(&padded(flow, flow.config.ghosts()), axis);
    let fluxes = fluxes(flow, axis, 0.0).0;
    flow_of(&fluxes.config, |at| {
        let riemann = riemann_flux(&flow.config, axis, [&left.conserved(at), &right.conserved(at)]);
        fluxes.conserved(at).iter().zip(riemann).map(|(flux, riemann)| flux - riemann).collect()
    })
}

/// The correction depends on the nodes and the order alone, so every other choice must leave it.
#[test]
fn the_solvers_flux_is_the_riemann_flux_of_the_face_states_and_one_correction() {
    for_each(all_schemes(), |mut config, rng| {
        config.flags |= Flags::NO_SHOCK_GUARD;
        let flow = Spread { decades: 2.0, mach: 3.0 }.bounded_flow(&config, rng);
        let other = reconfigured(&flow, |config| {
            (config.lcd, config.weights) = (Lcd::CpCon, Weights::Z);
            config.riemann = Riemann::Rusanov;
        });
        let axis = rng.usize(..config.dims);
        let (ours, theirs) = (correction(&flow, axis), correction(&other, axis));
        assert_at_most("the difference", distance(&ours, &theirs) / magnitude(&ours.data), 1e-11);
    });
}

#[test]
fn one_line_has_the_face_states_that_it_has_within_its_grid() {
    let long = pairwise().map(|config| on_grid(&config, &[700, 2, 1][..config.dims]));
    for_each(pairwise().chain(long), |config: Config, rng| {
        let flow = padded(&ROUGH.bounded_flow(&config, rng), config.ghosts());
        for axis in 0..config.dims {
            let (mut first, mut cells) = (config.cells.map(|cells| rng.usize(..cells)), [1; 3]);
            cells[axis] = config.cells[axis] - first[axis];
            let line = View::new(&flow.data, flow.shape.block(first, cells).unwrap()).unwrap();
            let shape =
                Shape::line(&config, axis, cells[axis] + 1, Layout::VariableFirst, 0).unwrap();
            let [mut left, mut right] = [(); 2].map(|()| vec![0.0; shape.length()]);
            let [mut to_left, mut to_right] =
                [&mut left, &mut right].map(|data| ViewMut::new(data, shape).unwrap());
            face_states(&config, axis, &line, &mut to_left, &mut to_right).unwrap();
            let whole = states_at_faces(&flow, axis);
            for (left, right) in left.chunks(shape.variables).zip(right.chunks(shape.variables)) {
                assert_eq!(
                    [left, right].map(bits),
                    whole.each_ref().map(|side| bits(&side.conserved(first)))
                );
                first[axis] += 1;
            }
        }
    });
}
