//! A bad grid gets an error that names its cell or point, and the solver keeps the grid that it had.

use aweno_core::ErrorKind::{BadArgument, BadArray, BadConfig, BadGrid, ShortBuffer, Unsupported};
use aweno_core::{Boundary, Config, Grid, Points, Solver, Symmetry, View};
use aweno_core::{face_states, limit_face_values, limit_fluxes};
use aweno_tests::{Mesh, Simulation};

use super::kinds::{Kind::*, *};
use crate::support::*;

/// The bits of du/dt, the centres and the volumes.
fn fingerprint(solver: &mut Solver<'_>, flow: &Simulation) -> Vec<u64> {
    let (mut rate, cells) = (flow.clone(), flow.cells().count());
    solver.rhs(&flow.view().unwrap(), 0.0, 1e-3, &mut view_mut(&mut rate)).unwrap();
    let (mut centres, mut volumes) = (vec![0.0; cells * flow.config.dims], vec![0.0; cells]);
    solver.get_grid(Some(&mut centres), Some(&mut volumes)).unwrap();
    bits(&[rate.data, centres, volumes].concat())
}

/// Spoils a good grid's points. Asserts how the error starts, and what it goes on to say.
#[track_caller]
fn check(kind: Kind, dims: usize, points: Points, spoil: impl Fn(&mut Mesh), says: [&str; 2]) {
    let (config, mut memory) = (kind.closed(&usual(dims)), Vec::new());
    let (flow, mut solver) = (smooth(&config), solver_in(&mut memory, &config));
    let mut mesh = kind.mesh(&config, points, 1).unwrap();
    mesh.give_to(&mut solver).unwrap();
    let before = fingerprint(&mut solver, &flow);
    spoil(&mut mesh);
    let result = mesh.give_to(&mut solver);
    assert_refused(result, BadGrid, says[0]);
    assert!(result.unwrap_err().to_string().contains(says[1]), "{result:?}");
    assert!(fingerprint(&mut solver, &flow) == before, "the grid has changed");
}

fn set(at: [isize; 3], axis: usize, value: f64) -> impl Fn(&mut Mesh) {
    move |mesh| mesh.data[mesh.shape.index(axis, at).unwrap()] = value
}

fn copy(from: [isize; 3], to: [isize; 3]) -> impl Fn(&mut Mesh) {
    move |mesh| mesh.set(to, mesh.get(from))
}

#[test]
fn a_coordinate_that_is_not_a_number_or_is_huge_is_named() {
    for points in [Points::Vertices, Points::Centres] {
        for value in [f64::NAN, f64::NEG_INFINITY, 1e41] {
            let [list, array] =
                ["axis[1]", "grid"].map(|it| format!("{it}: coordinate[1] = {value:?}"));
            check(Stretched, 2, points, set([0, 4, 0], 1, value), [&list, "at point (4)"]);
            check(Wavy, 2, points, set([3, 4, 0], 1, value), [&array, "at point (3, 4)"]);
            check(Ring, 3, points, set([3, -1, 2], 1, value), [&array, "at point (3, -1, 2)"]);
        }
    }
}

#[test]
fn points_out_of_order_are_named() {
    for points in [Points::Vertices, Points::Centres] {
        let says = ["axis[2]: coordinate[2] = ", "at point (3): must be above the one before it"];
        check(Stretched, 3, points, copy([0, 0, 2], [0, 0, 3]), says);
        check(Stretched, 3, points, copy([0, 0, 1], [0, 0, 3]), says);
    }
}

#[test]
fn a_folded_or_flat_cell_is_named() {
    let volume = |rest| ["grid: volume = ", rest];
    let swap_rows = |mesh: &mut Mesh| {
        for [i, _, k] in mesh.indices().into_iter().filter(|at| at[1] == 3) {
            let (low, high) = (mesh.get([i, 3, k]), mesh.get([i, 4, k]));
            mesh.set([i, 3, k], high);
            mesh.set([i, 4, k], low);
        }
    };
    check(Wavy, 2, Points::Vertices, swap_rows, volume("at cell (0, 3): the grid is folded"));
    check(Wavy, 3, Points::Vertices, swap_rows, volume("at cell (0, 3, 0): the grid is folded"));
    check(Wavy, 2, Points::Centres, swap_rows, volume("at point (0, 3): the grid is folded"));
    let crossed = copy([7, 4, 0], [5, 4, 0]);
    check(Wavy, 2, Points::Vertices, crossed, volume("at cell (5, 3): the grid is f"));
    let flatten = |mesh: &mut Mesh| (5..7).for_each(|i| copy([i, 4, 0], [i, 5, 0])(mesh));
    check(Wavy, 2, Points::Vertices, flatten, volume("at cell (5, 4): the grid is flat"));
}

#[test]
fn a_negative_radius_is_named() {
    let lower = |mesh: &mut Mesh| *mesh = moved(mesh, |[x, y, z]| [x - 2.0, y - 2.0, z]);
    for (kind, dims, start) in [
        (StretchedSphere, 1, "axis[0]: radius = -2.0 at point (0)"),
        (Nozzle, 2, "grid: radius = -2.0 at point (0, 0)"),
    ] {
        let mut config = kind.closed(&usual(dims));
        let mut mesh = kind.mesh(&config, Points::Vertices, 0).unwrap();
        lower(&mut mesh);
        for side in [Boundary::Wall, Boundary::Axis] {
            config.boundary[dims - 1][0] = side;
            assert_refused(mesh.give_to(&mut solver_in(&mut Vec::new(), &config)), BadGrid, start);
        }
    }
}

#[test]
fn a_side_is_an_axis_if_and_only_if_it_lies_on_it() {
    let raise = |mesh: &mut Mesh| *mesh = moved(mesh, |[x, y, z]| [x, y + 0.5, z]);
    for points in [Points::Vertices, Points::Centres] {
        check(
            Nozzle,
            2,
            points,
            raise,
            ["config.boundary[1][0] = axis at point (0, 0)", "a radius of 0"],
        );
        let config = changed(&Nozzle.closed(&usual(2)), |it| it.boundary[1][0] = Boundary::Wall);
        let result = Nozzle
            .mesh(&config, points, 1)
            .unwrap()
            .give_to(&mut solver_in(&mut Vec::new(), &config));
        assert_refused(result, BadGrid, "config.boundary[1][0] = not an axis");
    }
}

#[test]
fn a_periodic_axis_must_repeat_and_tell_its_length() {
    let nudge = |mesh: &mut Mesh| mesh.data[mesh.shape.index(1, [13, 4, 0]).unwrap()] += 1e-3;
    check(Wavy, 2, Points::Vertices, nudge, ["grid: ", "at point (13, 4): on a periodic axis"]);
    for (kind, start) in [(Stretched, "axis[0] = centres"), (Wavy, "grid = centres")] {
        let config =
            changed(&kind.closed(&usual(2)), |it| it.boundary[0] = [Boundary::Periodic; 2]);
        let centres = kind.mesh(&config, Points::Centres, 0).unwrap();
        assert_refused(centres.give_to(&mut solver_in(&mut Vec::new(), &config)), BadGrid, start);
    }
}

#[test]
fn a_wrong_count_or_the_wrong_call_is_refused() {
    let (config, mut memory) = (Stretched.closed(&usual(2)), Vec::new());
    let (mut solver, list) =
        (solver_in(&mut memory, &config), Vec::from_iter((0..20).map(f64::from)));
    for count in [0, 12, 13, 15] {
        assert_refused(
            solver.set_axis(0, Points::Vertices, &list[..count]),
            BadGrid,
            &format!("count = {count}"),
        );
    }
    assert_refused(solver.set_axis(2, Points::Centres, &list), BadArgument, "axis = 2");
    let curved = Wavy.closed(&usual(2));
    let mesh = Wavy.mesh(&curved, Points::Vertices, 0).unwrap();
    let array = View::new(&mesh.data, mesh.shape).unwrap();
    assert_refused(solver.set_grid(Points::Vertices, &array), BadConfig, "config.grid = stretched");

    let mut solver = solver_in(&mut memory, &curved);
    assert_refused(
        solver.set_axis(0, Points::Vertices, &list[..14]),
        BadConfig,
        "config.grid = curvilinear",
    );
    assert_refused(solver.set_grid(Points::Centres, &array), BadArray, "points.cells[0] = 14");
    solver.set_grid(Points::Vertices, &array).unwrap();
    assert_refused(
        solver.get_grid(None, Some(&mut [0.0; 129])),
        ShortBuffer,
        "volumes.length = 129",
    );
    assert_refused(solver.get_areas(1, &mut [0.0; 260]), ShortBuffer, "areas.length = 260");
}

#[test]
fn a_configuration_that_no_grid_can_meet_is_refused() {
    type Case = (usize, fn(&mut Config), &'static str);
    let cases: [Case; 8] = [
        (1, |c| c.grid = Grid::Curvilinear, "config.grid = curvilinear"),
        (3, |_| (), "config.symmetry = cylindrical"),
        (2, |c| c.symmetry = Symmetry::Spherical, "config.symmetry = spherical"),
        (2, |c| c.radial_axis = 2, "config.radial_axis = 2"),
        (1, |c| c.origin[0] = -0.1, "config.origin[0] = -0.1"),
        (1, |c| c.origin[0] = 0.1, "config.boundary[0][0] = axis"),
        (1, |c| c.symmetry = Symmetry::Planar, "config.boundary[0][0] = axis"),
        (1, |c| c.boundary[0] = [Boundary::Periodic; 2], "config.boundary[0][0] = periodic"),
    ];
    for (dims, spoil, start) in cases {
        assert_refused(changed(&Cylinder.closed(&usual(dims)), spoil).check(), BadConfig, start);
    }
}

#[test]
fn every_call_is_refused_until_the_grid_is_set() {
    for kind in [Stretched, Wavy] {
        let (config, mut memory) = (kind.closed(&usual(2)), Vec::new());
        let (start, mut solver) = (smooth(&config), solver_in(&mut memory, &config));
        if kind == Stretched {
            solver.set_axis(0, Points::Centres, &Vec::from_iter((0..13).map(f64::from))).unwrap();
        }
        let (mut flow, mut rate, mut fluxes) = (start.clone(), start.clone(), on_faces(&config, 0));
        let u = &mut view_mut(&mut flow);
        let results = [
            solver.time_step(u, 0.0).map(drop),
            solver.rhs(u, 0.0, 0.0, &mut view_mut(&mut rate)),
            solver.face_fluxes(u, 0.0, 0.0, 0, &mut view_mut(&mut fluxes)),
            solver.step(u, 0.0, 1e-3),
            solver.stage(u, 0.0, 1e-3, 0),
            solver.advance(u, &mut 0.0, 1.0),
            solver.get_grid(None, Some(&mut [0.0; 130])),
            solver.get_areas(0, &mut [0.0; 280]),
        ];
        results.into_iter().for_each(|result| assert_refused(result, BadGrid, "config.grid = "));
        assert_same_bits("refused", &flow, &start);
    }
}

#[test]
fn setting_the_grid_again_leaves_nothing_of_the_old_one() {
    let schemes = ORDERS
        .into_iter()
        .zip([3, 2, 1, 2, 1])
        .map(|(order, dims)| changed(&usual(dims), |it| it.order = order));
    for_each_kind(&KINDS, schemes, |kind, config, _| {
        let Some(new) = kind.mesh(&config, Points::Centres, 1) else { return };
        // The old grid has a jump in spacing, more ghost points, and another kind of point.
        let old = Mesh::new(&config, Points::Vertices, 3, |[a, b, c]| {
            let squeezed = a - 0.99 * (a - 0.4).clamp(0.0, 0.3);
            let is_periodic = config.boundary[0][0] == Boundary::Periodic;
            kind.place(config.dims, [if is_periodic { a } else { squeezed }, b, c]).map(|x| 2.0 * x)
        });
        let (flow, mut memory, mut fresh_memory) =
            (smooth(&config), vec![0xff; config.workspace_size().unwrap()], Vec::new());
        let (mut used, mut fresh) =
            (solver_in(&mut memory, &config), solver_in(&mut fresh_memory, &config));
        old.unwrap().give_to(&mut used).unwrap();
        used.step(&mut view_mut(&mut flow.clone()), 0.0, 1e-6).unwrap();
        [&mut used, &mut fresh].into_iter().for_each(|solver| new.give_to(solver).unwrap());
        assert!(fingerprint(&mut used, &flow) == fingerprint(&mut fresh, &flow));
    });
}

#[test]
fn a_piece_refuses_a_grid_whose_metrics_it_needs() {
    let plain = padded(&smooth(&usual(2)), 3);
    let (u, expected) = (plain.view().unwrap(), states_at_faces(&plain, 0));
    for kind in [Stretched, Cylinder, Wavy, Nozzle] {
        let config = kind.closed(&plain.config);
        let [mut left, mut right] = [(); 2].map(|()| on_faces(&config, 0));
        let (low, high) = (&mut view_mut(&mut left), &mut view_mut(&mut right));
        assert_refused(limit_fluxes(&config, 0, 0.1, &u, low), Unsupported, "config.grid = ");
        let states = face_states(&config, 0, &u, low, high);
        if config.grid == Grid::Curvilinear {
            assert_refused(states, Unsupported, "config.grid = curvilinear");
            assert_refused(
                limit_face_values(&config, 0, &u, low, high),
                Unsupported,
                "config.grid = ",
            );
        } else {
            states.unwrap();
            assert_same_bits("the left states", &left, &expected[0]);
        }
    }
}
