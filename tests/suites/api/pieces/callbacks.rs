//! Sources, gravity and the boundary callback.

use aweno_core::{Boundary, BoundaryStrip, SourceStrip};
use aweno_tests::{Primitive, Simulation};

use crate::support::*;

fn rate_with_source(
    flow: &Simulation,
    mut source: impl FnMut([usize; 3], &mut [f64], &[f64]) + Send,
) -> Simulation {
    let mut callback = |mut strip: SourceStrip<'_>| {
        assert!(strip.t == 2.5 && magnitude(strip.source) == 0.0);
        strip.cells().for_each(|(at, terms, state)| source(at, terms, state));
        Ok(())
    };
    let (mut rate, mut memory) = (flow.clone(), Vec::new());
    let mut solver = solver_in(&mut memory, &flow.config);
    solver.on_source(&mut callback);
    solver.rhs(&flow.view().unwrap(), 2.5, 0.0, &mut view_mut(&mut rate)).unwrap();
    rate
}

#[test]
fn a_source_sees_each_cell_once_and_is_added_to_its_rate() {
    for_each(pairwise().chain(on_large_grids()), |config, rng| {
        let (mut flow, terms) = (MILD.flow(&config, rng), MILD.flow(&config, rng));
        let mut seen = Vec::new();
        let found = rate_with_source(&flow, |at, source, state| {
            assert_eq!(state, flow.conserved(at));
            source.copy_from_slice(&terms.conserved(at));
            seen.push(at);
        });
        seen.sort_by_key(|&[i, j, k]| [k, j, i]);
        assert!(seen.into_iter().eq(flow.cells()));
        let mut expected = flow.rhs(0.0).unwrap();
        expected.data.iter_mut().zip(terms.data).for_each(|(rate, term)| *rate += term);
        assert_same_bits("with the source", &found, &expected);
    });
}

#[test]
fn gravity_is_a_source_of_momentum_and_work_beside_the_callbacks() {
    for_each(pairwise(), |config, rng| {
        // The grid is periodic, since gravity also changes the ghost cells of other sides.
        let (flow, gravity) = (MILD.flow(&config, rng), [0.7, -1.1, 0.4]);
        let falling = reconfigured(&flow, |config| config.gravity = gravity);
        let expected = rate_with_source(&flow, |_, source, state| {
            source.fill(1.0);
            for axis in 0..config.momenta() {
                source[1 + axis] += state[0] * gravity[axis];
                source[config.momenta() + 1] += state[1 + axis] * gravity[axis];
            }
        });
        let found = rate_with_source(&falling, |_, source, _| source.fill(1.0));
        assert_at_most(
            "the difference",
            distance(&found, &expected) / magnitude(&found.data),
            1e-15,
        );
    });
}

#[test]
fn uniform_gas_falls_freely_and_keeps_its_pressure() {
    for_each(pairwise(), |mut config, _| {
        config.gravity = [0.7, -1.1, 0.4];
        let moving = |velocity| {
            flow_of(&config, |_| {
                conserved(&config, Primitive { rho: 2.0, velocity, p: 1.0 }, |_| 0.5)
            })
        };
        let mut flow = moving([0.0; 3]);
        flow.advance(0.05).unwrap();
        assert_at_most(
            "the error",
            distance(&flow, &moving(config.gravity.map(|g| 0.05 * g))),
            1e-13,
        );
    });
}

#[test]
fn a_boundary_callback_can_stand_in_for_every_built_in_boundary() {
    for_each(pairwise().chain(on_large_grids()), |config, rng| {
        let mut flow = ROUGH.bounded_flow(&config, rng);
        let (dt, mut found) = (euler_step(&flow), flow.clone());
        let expected = flow.rhs(dt).unwrap();
        let inside = |at: [isize; 3]| flow.conserved(at.map(|index| index as usize));
        let mut callback = |mut strip: BoundaryStrip<'_>| {
            let (axis, side, cells) = (strip.axis, strip.side, config.cells[strip.axis] as isize);
            for (at, values, image) in strip.cells() {
                let mut mirror = at;
                mirror[axis] = ([-1, 2 * cells - 1][side] - at[axis]).clamp(0, cells - 1);
                let mut wall = inside(mirror);
                assert_eq!(image, wall);
                wall[1 + axis] = -wall[1 + axis];
                assert_eq!(values, wall);
                values.copy_from_slice(&ghost(&flow.config, at, &inside));
            }
            Ok(())
        };
        let config = changed(&config, |config| config.boundary = [[Boundary::Callback; 2]; 3]);
        let mut memory = Vec::new();
        let mut solver = solver_in(&mut memory, &config);
        solver.on_boundary(&mut callback);
        solver.rhs(&flow.view().unwrap(), 0.0, dt, &mut view_mut(&mut found)).unwrap();
        assert_same_values("by the callback", &found, &expected);
    });
}
