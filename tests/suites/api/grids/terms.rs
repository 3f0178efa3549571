//! The parts of du/dt: fluxes, the geometric source, gravity and the callbacks.

use aweno_core::{Boundary, BoundaryStrip, SourceStrip};
use aweno_tests::{Primitive, Simulation};

use super::kinds::*;
use crate::support::*;

/// du/dt from the face fluxes, the areas and the volumes, as `get_areas` says.
fn rebuilt_rate(flow: &Simulation, dt: f64) -> Simulation {
    let (config, dims) = (&flow.config, flow.config.dims);
    let mut faces = Vec::new();
    let read = flow.clone().with_solver(|solver, u, _| {
        (0..dims).try_for_each(|axis| {
            let mut fluxes = on_faces(config, axis);
            solver.face_fluxes(u, 0.0, dt, axis, &mut view_mut(&mut fluxes))?;
            let mut areas = vec![f64::NAN; dims * fluxes.cells().count()];
            solver.get_areas(axis, &mut areas).map(|()| faces.push((fluxes, areas)))
        })
    });
    read.unwrap();
    flow_of(config, |at| {
        let mut rate = vec![0.0; config.variables()];
        for (axis, (fluxes, areas)) in faces.iter().enumerate() {
            for (face @ [i, j, k], inwards) in [(at, 1.0), (next(at, axis), -1.0)] {
                let [nx, ny, _] = fluxes.shape.cells;
                let area = &areas[dims * (i + nx * (j + ny * k))..][..dims];
                let size = area.iter().map(|x| x * x).sum::<f64>().sqrt();
                let mut gain =
                    Vec::from_iter(fluxes.conserved(face).iter().map(|flux| flux * size));
                let Primitive { rho, velocity: [.., w], p: mut stress } = flow.primitive(at);
                if has_swirl(config) {
                    gain[3] /= flow.position(at)[config.radial_axis];
                    stress += rho * w * w;
                }
                (0..dims).for_each(|d| gain[1 + d] -= stress * area[d]);
                rate.iter_mut()
                    .zip(gain)
                    .for_each(|(rate, gain)| *rate += inwards * gain / flow.volume(at));
            }
        }
        rate
    })
}

/// The schemes include a stiffened gas.
#[test]
fn a_host_can_rebuild_du_dt_from_the_face_fluxes() {
    for_each_kind(&KINDS, grid_schemes(), |kind, config, rng| {
        let config = opened(&config, ROUGH, rng);
        let spread = if rng.bool() { MILD } else { ROUGH };
        let mut flow = kind.holding(&spread.flow(&config, rng));
        let dt = euler_step(&flow);
        assert_close("the difference", &flow.rhs(dt).unwrap(), &rebuilt_rate(&flow, dt), 1e-12);
    });
}

#[test]
fn gravity_and_a_source_add_their_terms_whatever_the_cells_shape() {
    for_each_kind(&KINDS, grid_schemes(), |kind, mut config, rng| {
        // A wall's ghost cells would change with gravity.
        let inflow = Boundary::inflow(&MILD.cell(&config, rng));
        let sides = config.boundary.as_flattened_mut().iter_mut();
        sides.filter(|side| **side == Boundary::Wall).for_each(|side| *side = inflow);
        let (mut flow, momenta) = (kind.holding(&MILD.flow(&config, rng)), config.momenta());
        let plain = flow.rhs(0.0).unwrap();
        config.gravity = [0.3, -2.0, 0.7];
        let term = |[i, j, k]: [usize; 3], value: f64| (1 + i + 2 * j + 3 * k) as f64 * value;
        let expected = flow_of(&config, |at| {
            let (mut rate, cell) = (plain.conserved(at), flow.conserved(at));
            rate.iter_mut().zip(&cell).for_each(|(rate, &value)| *rate += term(at, value));
            for d in 0..momenta {
                rate[1 + d] += cell[0] * config.gravity[d];
                rate[1 + momenta] += cell[1 + d] * config.gravity[d];
            }
            rate
        });
        let mut source = |mut strip: SourceStrip<'_>| {
            for (at, source, state) in strip.cells() {
                source.iter_mut().zip(state).for_each(|(source, &value)| *source = term(at, value));
            }
            Ok(())
        };
        let (mut memory, mut rate) = (Vec::new(), plain.clone());
        let mut solver = solver_in(&mut memory, &config);
        solver.on_source(&mut source);
        flow.mesh.iter().for_each(|mesh| mesh.give_to(&mut solver).unwrap());
        solver.rhs(&flow.view().unwrap(), 0.0, 0.0, &mut view_mut(&mut rate)).unwrap();
        assert_close("the difference", &expected, &rate, 1e-13);
    });
}

/// A curved wall also seals its faces, which a callback cannot, so the cells beside one differ.
#[test]
fn a_boundary_callback_can_stand_for_an_inflow_or_a_wall() {
    for_each_kind(&KINDS, grid_schemes(), |kind, config, rng| {
        let config = opened(&config, MILD, rng);
        let mut flow = kind.holding(&MILD.flow(&config, rng));
        let mut driven = config.clone();
        for side in driven.boundary.as_flattened_mut() {
            if matches!(side, Boundary::Wall | Boundary::Inflow(_)) {
                *side = Boundary::Callback;
            }
        }
        let mut fill = |mut strip: BoundaryStrip<'_>| {
            if let Boundary::Inflow(state) = config.boundary[strip.axis][strip.side] {
                let state = &state.conserved()[..strip.variables];
                strip.cells().for_each(|(_, ghost, _)| ghost.copy_from_slice(state));
            }
            Ok(())
        };
        let (mut memory, mut rate, expected) = (Vec::new(), flow.clone(), flow.rhs(0.0).unwrap());
        let mut solver = solver_in(&mut memory, &driven);
        solver.on_boundary(&mut fill);
        flow.mesh.iter().for_each(|mesh| mesh.give_to(&mut solver).unwrap());
        solver.rhs(&flow.view().unwrap(), 0.0, 0.0, &mut view_mut(&mut rate)).unwrap();

        let is_at_wall = |at: [usize; 3]| {
            (0..2 * config.dims).map(|n| (n / 2, n % 2)).any(|(axis, side)| {
                // Under a swirl, a wall's ghost cells are more than images.
                let reach = if has_swirl(&config) { config.ghosts() } else { 1 };
                config.boundary[axis][side] == Boundary::Wall
                    && at[axis].abs_diff(side * (config.cells[axis] - 1)) < reach
            })
        };

        for at in flow.cells().filter(|&at| kind == Kind::Stretched || !is_at_wall(at)) {
            assert_eq!(rate.conserved(at), expected.conserved(at), "at {at:?}");
        }
    });
}
