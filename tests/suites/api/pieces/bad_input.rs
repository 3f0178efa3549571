//! Bad input gets the right kind of error, a message that says where, and changes no data.

use aweno_core::ErrorKind::{BadArgument, BadArray, BadConfig, BadState, Sequence, ShortBuffer};
use aweno_core::{
    Backend, Boundary, BoundaryStrip, Config, ErrorKind, Flags, Result, Solver, SourceStrip,
    Variables, View, convert, face_states, limit_face_values, limit_fluxes, to_conserved,
};
use aweno_tests::Simulation;

use crate::support::*;

const NAN: f64 = f64::NAN;

fn smooth_flow(config: &Config) -> Simulation {
    flow_of(config, |[i, _, _]| wave(config, i as f64 / 20.0))
}

#[test]
fn a_bad_field_is_named_with_its_value() {
    type Case = (fn(&mut Config), &'static str);
    let cases: [Case; 18] = [
        (|c| c.dims = 4, "config.dims = 4"),
        (|c| c.cells[1] = 0, "config.cells[1] = 0"),
        (|c| c.spacing[0] = -0.5, "config.spacing[0] = -0.5"),
        (|c| c.spacing[1] = NAN, "config.spacing[1] = NaN"),
        (|c| c.order = 4, "config.order = 4"),
        (|c| c.order = 13, "config.order = 13"),
        (|c| c.gamma = 1.0, "config.gamma = 1.0"),
        (|c| c.gamma = f64::INFINITY, "config.gamma = inf"),
        (|c| c.cfl = 0.0, "config.cfl = 0.0"),
        (|c| c.cfl = NAN, "config.cfl = NaN"),
        (|c| c.epsilon = 0.0, "config.epsilon = 0.0"),
        (|c| c.flags = Flags::from_bits_retain(1 << 20), "config.flags = 1048576"),
        (|c| c.max_retries = 65, "config.max_retries = 65"),
        (|c| c.gravity[1] = NAN, "config.gravity[1] = NaN"),
        (|c| c.p_inf = -1.0, "config.p_inf = -1.0"),
        (|c| c.scalars = 28, "config.scalars = 28"),
        (|c| c.boundary[1][0] = Boundary::Wall, "config.boundary[1][1] = periodic"),
        (
            |c| c.boundary[0] = [Boundary::inflow(&[-1.0]); 2],
            "config.boundary[0][0]: density = -1.0",
        ),
    ];
    for (spoil, message) in cases {
        let config = changed(&usual(2), spoil);
        assert_refused(config.workspace_size(), BadConfig, message);
        assert_refused(Solver::new(&config, &mut []), BadConfig, message);
    }
    let absent = [Backend::Neon, Backend::Avx2].into_iter().find(|backend| !backend.is_available());
    let config = changed(&usual(1), |config| config.backend = absent.unwrap());
    assert_refused(config.check(), ErrorKind::Unsupported, "config.backend = ");
}

/// Every call that reads a state. Each is given the state, and two arrays on the faces along x.
type Call = fn(&mut Simulation, &mut [Simulation; 2]) -> Result<()>;
const CALLS: [Call; 10] = [
    |u, _| u.rhs(0.0).map(drop),
    |u, _| u.with_solver(|solver, u, _| solver.time_step(u, 0.0)).map(drop),
    |u, _| u.step(1e-9, 1).map(drop),
    |u, _| u.advance(1.0).map(drop),
    |u, _| u.with_solver(|solver, u, _| solver.stage(u, 0.0, 1e-9, 0)),
    |u, [f, _]| u.with_solver(|solver, u, _| solver.face_fluxes(u, 0.0, 0.0, 0, &mut view_mut(f))),
    |u, [a, b]| face_states(&u.config, 0, &u.view()?, &mut view_mut(a), &mut view_mut(b)),
    |u, [a, b]| {
        limit_face_values(&u.config, 0, &u.view()?, &mut view_mut(a), &mut view_mut(b)).map(drop)
    },
    |u, [f, _]| limit_fluxes(&u.config, 0, 0.1, &u.view()?, &mut view_mut(f)).map(drop),
    |u, _| {
        convert(
            &u.config,
            Variables::Conserved,
            Variables::Primitive,
            &u.view()?,
            &mut view_mut(&mut u.clone()),
        )
    },
];

#[test]
fn a_bad_cell_is_named_by_every_call_and_nothing_is_written() {
    for_each(pairwise().chain(on_large_grids().step_by(4)), |config, rng| {
        let (good, energy) = (padded(&smooth_flow(&config), config.ghosts()), config.momenta() + 1);
        let faults = [
            (0, 0.0, "density = 0.0"),
            (0, -2.5, "density = -2.5"),
            (0, NAN, "density = NaN"),
            (1, f64::NEG_INFINITY, "momentum[0] = -inf"),
            (energy, f64::INFINITY, "energy = inf"),
            (energy, -1.0, "pressure = -"),
            (energy + 2, NAN, "scalar[1] = NaN"),
        ];
        let faults = &faults[..faults.len() - usize::from(config.scalars == 0)];
        for call in CALLS {
            let (variable, value, text) = faults[rng.usize(..faults.len())];
            let (mut u, at) = (good.clone(), config.cells.map(|cells| rng.usize(..cells) as isize));
            *view_mut(&mut u).get_mut(variable, at).unwrap() = value;
            let (before, mut outputs) = (bits(&u.data), [(); 2].map(|()| on_faces(&config, 0)));
            let error = call(&mut u, &mut outputs).unwrap_err();
            assert_eq!(
                (error.kind(), error.cell()),
                (BadState, Some(at.map(|i| i as i64))),
                "{error}"
            );
            let place: Vec<_> = at[..config.dims].iter().map(isize::to_string).collect();
            let message = error.to_string();
            assert!(
                message.contains(text) && message.contains(&format!("({})", place.join(", "))),
                "{message}"
            );
            assert!(bits(&u.data) == before && u.t == 0.0);
            assert!(outputs.iter().all(|output| magnitude(&output.data) == 0.0));
        }
    });
}

#[test]
fn an_array_of_another_grid_is_refused_by_every_call() {
    let mut u = padded(&smooth_flow(&usual(2)), 3);
    let mut outputs = [(); 2].map(|()| on_faces(&u.config, 0));
    u.config.scalars = 1;
    for call in CALLS {
        assert_eq!(call(&mut u, &mut outputs).unwrap_err().kind(), BadArray);
    }
    u.config.scalars = 0;
    let mut outputs = [(); 2].map(|()| on_faces(&u.config, 1));
    for call in &CALLS[5..9] {
        assert_eq!(call(&mut u, &mut outputs).unwrap_err().kind(), BadArray);
    }
}

#[test]
fn short_or_tangled_memory_is_refused() {
    let flow = smooth_flow(&usual(1));
    let (config, size) = (&flow.config, flow.config.workspace_size().unwrap());
    assert_refused(Solver::new(config, &mut vec![0; size - 1]), ShortBuffer, "workspace size = ");
    let message = "array.length = 128: must be at least 129";
    assert_refused(View::new(&flow.data[1..], flow.shape), ShortBuffer, message);
    let mut shape = flow.shape;
    shape.stride[0] = 2;
    assert_refused(View::new(&flow.data, shape), BadArray, "array.stride = 2");
    shape.stride[0] = -3;
    assert_refused(View::new(&flow.data, shape), BadArray, "array.origin = 0");
    assert_refused(flow.shape.block([40, 0, 0], [4, 1, 1]), BadArgument, "first[0] = 40");
    assert_refused(to_conserved(config, &[1.0; 4], &mut [0.0; 4]), BadArray, "input length = 4");
    assert_refused(
        to_conserved(config, &[1.0; 6], &mut [0.0; 3]),
        ShortBuffer,
        "output length = 3",
    );
}

#[test]
fn bad_times_axes_and_sequences_are_refused() {
    let start = smooth_flow(&usual(2));
    let (mut flow, mut faces, mut memory) = (start.clone(), on_faces(&start.config, 0), Vec::new());
    let (mut solver, u) = (solver_in(&mut memory, &start.config), &mut view_mut(&mut flow));
    assert_refused(solver.step(u, NAN, 0.1), BadArgument, "t = NaN");
    for dt in [0.0, -1.0, NAN, f64::INFINITY] {
        assert_refused(solver.step(u, 0.0, dt), BadArgument, &format!("dt = {dt:?}"));
    }
    for t_end in [-1.0, NAN, f64::INFINITY] {
        assert_refused(
            solver.advance(u, &mut 0.0, t_end),
            BadArgument,
            &format!("t_end = {t_end:?}"),
        );
    }
    let faces = &mut view_mut(&mut faces);
    assert_refused(solver.face_fluxes(u, 0.0, -1.0, 0, faces), BadArgument, "dt = -1.0");
    assert_refused(solver.face_fluxes(u, 0.0, 0.0, 2, faces), BadArgument, "axis = 2");
    assert_refused(limit_fluxes(&start.config, 0, 0.1, u, faces), BadArray, "u.ghosts[0][0] = 0");
    assert_refused(solver.stage_update(u), Sequence, "call = stage_update");
    assert_refused(solver.stage(u, 0.0, 1e-3, 1), Sequence, "stage = 1");
    solver.stage(u, 0.0, 1e-3, 0).unwrap();
    assert_refused(solver.stage(u, 0.0, 1e-3, 2), Sequence, "stage = 2");
    assert_refused(solver.stage(u, 0.0, 2e-3, 1), Sequence, "stage = 1");
    assert_refused(solver.stage(u, 0.0, 1e-3, 3), BadArgument, "stage = 3");
    solver.undo(u).unwrap();
    assert_same_bits("after them all", &flow, &start);
}

#[test]
fn sides_that_the_host_must_serve_say_what_they_lack() {
    let start =
        smooth_flow(&changed(&usual(2), |config| config.boundary[1] = [Boundary::Outflow; 2]));
    let host =
        |ghosts| reconfigured(&padded(&start, ghosts), |c| c.boundary[1][1] = Boundary::Host);
    assert_refused(host(2).rhs(0.0), BadArray, "u.ghosts[1][1] = 2");
    assert_refused(host(3).advance(1.0), BadConfig, "config.boundary[1][1] = host");
    let mut stale = host(3);
    *view_mut(&mut stale).get_mut(0, [4, 12, 0]).unwrap() = -1.0;
    assert_eq!(stale.rhs(0.0).unwrap_err().cell(), Some([4, 12, 0]));

    let (mut memory, config) =
        (Vec::new(), changed(&start.config, |c| c.boundary[1][0] = Boundary::Callback));
    let result = solver_in(&mut memory, &config).time_step(&start.view().unwrap(), 0.0);
    assert_refused(result, BadConfig, "config.boundary[1][0] = callback");
}

#[test]
fn bad_values_from_a_callback_are_blamed_on_it() {
    let start =
        smooth_flow(&changed(&usual(2), |c| c.boundary[1] = [Boundary::Callback, Boundary::Wall]));
    let mut boundary = |mut strip: BoundaryStrip<'_>| {
        let late = strip.t > 1.0;
        strip
            .cells()
            .filter(|(at, ..)| late && *at == [5, -2, 0])
            .for_each(|(_, ghost, _)| ghost[0] = -1.0);
        Ok(())
    };
    let mut source = |mut strip: SourceStrip<'_>| {
        let late = strip.t > 0.0;
        strip
            .cells()
            .filter(|(at, ..)| late && *at == [3, 8, 0])
            .for_each(|(_, terms, _)| terms[1] = NAN);
        Ok(())
    };
    let (mut flow, mut memory) = (start.clone(), Vec::new());
    let mut solver = solver_in(&mut memory, &start.config);
    solver.on_boundary(&mut boundary);
    solver.on_source(&mut source);
    let mut step = |t| solver.step(&mut view_mut(&mut flow), t, 1e-3);
    assert_refused(step(0.0), BadState, "source callback: variable[1] = NaN at cell (3, 8)");
    assert_refused(step(2.0), BadState, "boundary callback: density = -1.0 at cell (5, -2)");
    assert_same_bits("after both", &flow, &start);
}

#[test]
fn values_that_are_no_state_are_refused_by_the_pieces() {
    let (u, config) = (padded(&smooth_flow(&usual(1)), 1), usual(1));
    let (mut fluxes, mut output) = (on_faces(&config, 0), [7.0; 6]);
    fluxes.data[3 * 40 + 2] = NAN;
    let result = limit_fluxes(&config, 0, 0.1, &u.view().unwrap(), &mut view_mut(&mut fluxes));
    assert_refused(result, BadState, "fluxes: variable[2] = NaN at cell (40)");
    let result = to_conserved(&config, &[1.0, 0.0, 1.0, 1.0, 0.0, -3.0], &mut output);
    assert_refused(result, BadState, "input: pressure = -3.0 at cell (1)");
    assert_eq!(output, [7.0; 6]);
    let crossed = flow_of(&config, |_| vec![2.0, 1.0, -2.0]);
    let (from, to) = (Variables::Transform { axis: 0 }, Variables::Conserved);
    let result =
        convert(&config, from, to, &crossed.view().unwrap(), &mut view_mut(&mut u.clone()));
    assert_refused(result, BadState, "input: variable[2] = -2.0 at cell (0)");
}
