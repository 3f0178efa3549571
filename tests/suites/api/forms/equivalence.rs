//! An array of any form gives what its conserved variables give.

use aweno_core::{
    Boundary, BoundaryStrip, Choice, Config, Contents, Flags, Layout, Places, RealKind, Shape,
    SourceStrip, Variables, View, ViewMut, convert, face_states, limit_fluxes,
};
use aweno_tests::{Primitive, Simulation};
use fastrand::Rng;

use super::hosted::*;
use crate::support::*;

#[test]
fn primitive_arrays_hold_the_textbooks_variables() {
    for_each(pairwise(), |config, rng| {
        let config = with_gas_constant(&config);
        let (flow, momenta) = (MILD.flow(&config, rng), config.momenta());
        for &contents in &Contents::ALL[1..] {
            let form = Form { contents, ..Form::random(rng) };
            let mut hosted = Hosted::new(&flow, form, 0, rng);
            for at in flow.cells() {
                let (Primitive { rho, velocity, p }, u) = (flow.primitive(at), flow.conserved(at));
                let thermal = match contents {
                    Contents::Pressure => p,
                    Contents::Temperature => (p + config.p_inf) / (rho * GAS_CONSTANT),
                    _ => (p + config.gamma * config.p_inf) / ((config.gamma - 1.0) * rho),
                };
                let fractions = Vec::from_iter(u[momenta + 2..].iter().map(|mass| mass / rho));
                let expected = [&[rho], &velocity[..momenta], &[thermal], &fractions].concat();
                let error = gap(&cell_of(&hosted.view(), at), &expected) / magnitude(&expected);
                assert_at_most("the error", error, 16.0 * form.epsilon());
            }
            let error = distance(&hosted.load(&flow), &flow) / magnitude(&flow.data);
            assert_at_most("the error there and back", error, 16.0 * form.epsilon());
        }
    });
}

#[test]
fn an_array_of_pressures_has_the_bits_of_a_conversion() {
    for_each(pairwise(), |config, rng| {
        let flow = ROUGH.flow(&config, rng);
        let form = Form { contents: Contents::Pressure, ..Form::PLAIN };
        let (mut hosted, mut converted) = (Hosted::new(&flow, form, 0, rng), flow.clone());
        let (from, to) = (Variables::Primitive, Variables::Conserved);
        let unmarked = hosted.view().holding(Contents::Conserved);
        convert(&config, from, to, &unmarked, &mut view_mut(&mut converted)).unwrap();
        assert_same_values("the state", &hosted.load(&flow), &converted);
    });
}

/// The reference is an array of conserved doubles that is put through the form after each stage.
fn check_every_product(config: Config, rng: &mut Rng) {
    let config = changed(&with_gas_constant(&config), |it| it.flags -= Flags::FRACTIONS_SUM_TO_ONE);
    let (start, form) = (MILD.bounded_flow(&config, rng), Form::random(rng));
    let blank = Hosted::blank(&config, form, rng.usize(..2), rng);
    let (mut u, mut through) = (blank.clone(), blank.clone());
    u.store(&start);
    let mut flow = u.load(&start);
    let (config, axis) = (flow.config.clone(), rng.usize(..config.dims));
    let (dt, memory) = (time_step(&flow) / 4.0, &mut Vec::new());
    let mut solver = solver_in(memory, &config);
    assert_eq!(solver.time_step(&u.view(), 0.0).unwrap(), 4.0 * dt);

    let (euler, faces) = (dt / stride(config.stepper), on_faces(&config, axis).config);
    let blanks = [&config, &faces].map(|it| Hosted::blank(it, Form::for_rates(rng), 0, rng));
    let [mut dudt, mut flux] = blanks.clone();
    solver.rhs(&u.view(), 0.0, euler, &mut dudt.view()).unwrap();
    solver.face_fluxes(&u.view(), 0.0, euler, axis, &mut flux.view()).unwrap();
    dudt.assert_holds("du/dt", &flow.rhs(euler).unwrap(), &blanks[0]);
    flux.assert_holds("the flux", &fluxes(&flow, axis, euler).0, &blanks[1]);

    solver.step(&mut u.view(), 0.0, dt).unwrap();
    for stage in 0..config.stepper.stages() {
        solver.stage(&mut view_mut(&mut flow), 0.0, dt, stage).unwrap();
        through.store(&flow);
        flow = through.load(&flow);
    }
    assert!(u.bits() == through.bits(), "the step differs, in {form:?}");
}

#[test]
fn every_form_gives_the_bits_of_its_conserved_variables() {
    for_each(all_schemes(), check_every_product);
}

#[test]
fn so_it_does_on_grids_of_several_tiles() {
    for_each(on_large_grids(), check_every_product);
}

/// Fills the ghost cells that the stencil reads, for periodic sides.
fn wrap_around(config: &Config, u: &mut ViewMut<'_>) {
    let cells = u.shape().cells.map(|count| count as isize);
    for at in cells_with_ghosts(u.shape()) {
        let image = [0, 1, 2].map(|axis| at[axis].rem_euclid(cells[axis]));
        for variable in 0..config.variables() {
            u.set(variable, at, u.get(variable, image).unwrap()).unwrap();
        }
    }
}

#[test]
fn ghost_cells_that_the_host_fills_are_converted_like_the_rest() {
    for_each(pairwise(), |config, rng| {
        let config =
            changed(&with_gas_constant(&config), |it| it.boundary = [[Boundary::Periodic; 2]; 3]);
        let start = MILD.flow(&config, rng);
        let mut own = Hosted::new(&start, Form::random(rng), config.ghosts(), rng);
        let (mut built_in, t_end) = (own.clone(), 1.5 * time_step(&start));
        solver_in(&mut Vec::new(), &config).advance(&mut built_in.view(), &mut 0.0, t_end).unwrap();

        let mut halo = |u: &mut ViewMut<'_>, _| {
            wrap_around(&config, u);
            Ok(())
        };
        let memory = &mut Vec::new();
        let mut solver =
            solver_in(memory, &changed(&config, |it| it.boundary = [[Boundary::Host; 2]; 3]));
        solver.on_halo(&mut halo);
        solver.advance(&mut own.view(), &mut 0.0, t_end).unwrap();
        assert_same_bits("the state", &own.load(&start), &built_in.load(&start));
    });
}

#[test]
fn the_pieces_take_and_give_every_form() {
    for_each(pairwise(), |config, rng| {
        let config =
            changed(&with_gas_constant(&config), |it| it.boundary = [[Boundary::Periodic; 2]; 3]);
        let (start, axis) = (MILD.flow(&config, rng), rng.usize(..config.dims));
        let mut u = Hosted::new(&start, Form::random(rng), config.ghosts(), rng);
        wrap_around(&config, &mut u.view());
        let (flow, faces) =
            (padded(&u.load(&start), config.ghosts()), on_faces(&config, axis).config);

        let blanks = [(); 2].map(|()| Hosted::blank(&faces, Form::random(rng), 0, rng));
        let [mut left, mut right] = blanks.clone();
        face_states(&config, axis, &u.view(), &mut left.view(), &mut right.view()).unwrap();
        let expected = states_at_faces(&flow, axis);
        left.assert_holds("the left state", &expected[0], &blanks[0]);
        right.assert_holds("the right state", &expected[1], &blanks[1]);

        // Fluxes a thousand times too large, which floats hold exactly.
        let (mut flux, dt) = (fluxes(&flow, axis, 0.0).0, euler_step(&flow));
        flux.data.iter_mut().for_each(|value| *value = f64::from(1e3 * *value as f32));
        let blank = Hosted::blank(&faces, Form::for_rates(rng), 0, rng);
        let mut limited = blank.clone();
        limited.store(&flux);
        let count = limit_fluxes(&config, axis, dt, &u.view(), &mut limited.view()).unwrap();
        let plain =
            limit_fluxes(&config, axis, dt, &flow.view().unwrap(), &mut view_mut(&mut flux));
        assert!(count > 0 && count == plain.unwrap());
        limited.assert_holds("the limited flux", &flux, &blank);
    });
}

/// A column of gas under gravity, between sides that each read the host's array in their own way.
fn column(rng: &mut Rng) -> Simulation {
    let mut config = with_gas_constant(&on_grid(&usual(2), &[9, 11]));
    let stream = conserved(&config, Primitive::new(1.0, 0.1, 1.0), |_| 0.0);
    let mut sides =
        [Boundary::Wall, Boundary::Outflow, Boundary::Callback, Boundary::far_field(&stream)];
    rng.shuffle(&mut sides);
    config.boundary[..2].copy_from_slice(sides.as_chunks().0);
    (config.gravity[1], config.scalars) = (-0.3, 1);
    flow_of(&config, |[i, j, _]| wave(&config, 0.03 * i as f64 + 0.05 * j as f64))
}

#[test]
fn sides_gravity_and_a_stiff_source_see_conserved_variables() {
    for_each((0..12).map(|_| usual(2)), |scheme, rng| {
        let start = reconfigured(&column(rng), |config| config.backend = scheme.backend);
        let form = Form::random(rng);
        let run = |u: &mut ViewMut<'_>| {
            let mut copy = |strip: BoundaryStrip<'_>| {
                strip.ghosts.copy_from_slice(strip.inside);
                Ok(())
            };
            let mut drag = |mut strip: SourceStrip<'_>| {
                strip.cells().for_each(|(_, source, u)| source[1] = -300.0 * u[0] * u[1]);
                Ok(())
            };
            let memory = &mut Vec::new();
            let mut solver = solver_in(memory, &start.config);
            solver.on_boundary(&mut copy);
            solver.on_source(&mut drag);
            solver.advance(u, &mut 0.0, 0.02).unwrap();
            solver.report().steps
        };
        let mut u = Hosted::new(&start, form, 0, rng);
        let mut flow = u.load(&start);
        let steps = run(&mut view_mut(&mut flow));
        assert!(steps > 10 && run(&mut u.view()) == steps);
        assert_at_most("the difference", distance(&u.load(&start), &flow), 200.0 * form.epsilon());
    });
}

#[test]
fn an_equilibrium_is_held_in_every_form() {
    for_each((0..12).map(|_| usual(2)), |mut config, rng| {
        (config.gas_constant, config.boundary[1]) = (GAS_CONSTANT, [Boundary::Wall; 2]);
        config.flags |= Flags::GRAVITY_FIELD | Flags::EQUILIBRIUM;
        let height = |j: usize| (j as f64 + 0.5) * config.spacing[1];
        let density = |j| (-height(j).powi(2) / 2.0).exp();
        let rest = Simulation::new(config.clone(), |[_, j, _]| {
            Primitive::new(density(j), 0.0, density(j))
        });
        let (rest, form) = (rest.unwrap(), Form::random(rng));
        let mut u = Hosted::new(&rest, form, 0, rng);
        let rest = u.load(&rest);

        // The field is two arrays of floats.
        let layout = Layout::VariableLast;
        let field = Shape::new(&config, layout, 0).unwrap().repacked(layout, 1).unwrap();
        let across = vec![0.0; field.length()];
        let down = Vec::from_iter(rest.cells().map(|[_, j, _]| -height(j) as f32));
        let (parts, mut places) = ([&across, &down], Places::default());
        let gravity = View::join(&mut places, parts.map(|it| View::of_floats(it, field).unwrap()));
        let memory = &mut Vec::new();
        let mut solver = solver_in(memory, &config);
        solver.set_gravity(&gravity.unwrap()).unwrap();
        let mut dudt = rest.clone();
        solver.rhs(&u.view(), 0.0, 0.0, &mut view_mut(&mut dudt)).unwrap();
        assert_at_most("the imbalance", magnitude(&dudt.data), 0.02);

        solver.set_equilibrium(&u.view(), 0.0).unwrap();
        solver.advance(&mut u.view(), &mut 0.0, 2.0).unwrap();
        assert_at_most("the change", distance(&u.load(&rest), &rest), 1e-14);
    });
}

#[test]
fn a_mixture_in_floats_keeps_its_sum() {
    let mut config =
        changed(&usual(1), |it| (it.scalars, it.flags) = (3, Flags::FRACTIONS_SUM_TO_ONE));
    config.max_steps = None;
    let start = flow_of(&config, |[i, ..]| {
        let mut cell = wave(&config, i as f64 / 43.0);
        (cell[3], cell[4]) = (0.6 * cell[3], 0.4 * cell[4]);
        cell[5] = cell[0] - cell[3] - cell[4];
        cell
    });
    for contents in [Contents::Conserved, Contents::Pressure] {
        let form = Form { kind: RealKind::Float, contents, ..Form::PLAIN };
        let (mut u, memory) =
            (Hosted::new(&start, form, 0, &mut Rng::with_seed(0)), &mut Vec::new());
        let mut solver = solver_in(memory, &config);
        solver.advance(&mut u.view(), &mut 0.0, 100.0).unwrap();
        assert!(solver.report().steps > 2000 && solver.report().retries == 0);
        let end = u.load(&start);
        let defects =
            end.cells().map(|at| end.conserved(at)).map(|u| (u[3] + u[4] + u[5]) / u[0] - 1.0);
        assert_at_most("the sum's error", largest(defects.map(f64::abs)), 2.0 * form.epsilon());
        assert_conserves(&start, &end, 1e-5);
    }
}
