//! More momenta than axes.

use aweno_core::ErrorKind::{BadArgument, BadConfig, BadState};
use aweno_core::{Boundary, Config, Flags, Layout, Points, Shape, View};
use aweno_tests::{Gas, Mesh, Primitive, Simulation};
use fastrand::Rng;

use super::kinds::{Kind::*, *};
use crate::support::*;

/// Each wall may become a side of any other kind that the library fills.
fn with_any_sides(config: &Config, rng: &mut Rng) -> Config {
    let mut open = config.clone();
    for (axis, side) in (0..2 * config.dims).map(|n| (n / 2, n % 2)) {
        let cell = MILD.cell(config, rng);
        let Primitive { rho, p, .. } = Gas::of(config).primitive(config.momenta(), &cell);
        let mut direction = [0.2, -0.1, 0.4];
        direction[axis] = [1.0, -1.0][side];
        let sides = [
            Boundary::Wall,
            Boundary::Outflow,
            Boundary::inflow(&cell),
            Boundary::far_field(&cell),
            Boundary::Outlet { pressure: p },
            Boundary::inlet(p, (p + config.p_inf) / rho, &direction, &[0.3, 0.6]),
        ];
        if config.boundary[axis][side] == Boundary::Wall {
            open.boundary[axis][side] = sides[rng.usize(..sides.len())];
        }
    }
    open
}

/// The same flow on one periodic layer along each axis that its momenta have and its grid lacks.
fn extruded(kind: Option<Kind>, flow: &Simulation) -> Simulation {
    let (mut config, dims) = (flow.config.clone(), flow.config.dims);
    (config.dims, config.momenta) = (config.momenta, 0);
    config.boundary[dims..].fill([Boundary::Periodic; 2]);
    let mesh = kind.map(|kind| {
        let place = |at: [f64; 3]| {
            let mut point = kind.place(dims, at);
            point[dims..].copy_from_slice(&at[dims..]);
            point
        };
        Mesh::new(&config, Points::Vertices, 0, place).unwrap()
    });
    on_mesh(&flow_of(&config, |at| flow.conserved(at)), mesh)
}

/// The flux limiter shares a cell among its faces, of which a layer has more, so it is left out.
fn stepped_with_its_layer(kind: Option<Kind>, config: &Config, rng: &mut Rng) -> [Simulation; 2] {
    let mut config = with_any_sides(config, rng);
    config.flags |= Flags::NO_FLUX_LIMITER;
    config.gravity = [[0.0; 3], [0.0, 0.0, 0.4], [0.3, -0.2, 0.1]][rng.usize(..3)];
    let flow = MILD.flow(&config, rng);
    let flow = kind.map_or(flow.clone(), |kind| kind.holding(&flow));
    let dt = 0.2 * euler_step(&flow);
    [extruded(kind, &flow), flow].map(|mut flow| {
        flow.step(dt, 2).unwrap();
        flow
    })
}

fn with_more_momenta() -> impl Schemes {
    let more = |config: Config| {
        (config.dims + 1..=3).map(move |momenta| changed(&config, |it| it.momenta = momenta))
    };
    pairwise().flat_map(more)
}

#[test]
fn a_uniform_grid_gives_the_bits_of_one_periodic_layer() {
    let wide = [&[1571][..], &[1043, 7]].map(|cells| on_grid(&usual(1), cells));
    let wide = wide.map(|config| changed(&config, |it| it.momenta = 3));
    for_each(with_more_momenta().chain(wide), |mut config, rng| {
        config.boundary = [[Boundary::Wall; 2]; 3];
        let [layer, flow] = stepped_with_its_layer(None, &config, rng);
        assert_same_values("against the layer", &flow, &layer);
    });
}

#[test]
fn other_grids_give_the_result_of_one_periodic_layer() {
    // Setting a grid in 3D is slow at high orders.
    let schemes = with_more_momenta().filter(|config| config.order <= 5);
    for_each_kind(&[Stretched, Wavy], schemes, |kind, config, rng| {
        let [layer, flow] = stepped_with_its_layer(Some(kind), &config, rng);
        assert_close("the difference", &layer, &flow, 1e-11);
    });
}

/// So the time step and the limiters count the grid's own axes alone.
#[test]
fn momenta_of_zero_leave_the_run_as_it_is_without_them() {
    let schemes = pairwise().filter(|config| config.dims < 3);
    for_each_kind(&[Stretched, Cylinder, Nozzle], schemes, |kind, config, rng| {
        let plain = kind.holding(&ROUGH.flow(&for_extremes(&config), rng));
        let widened = |flow: &Simulation| {
            let (dims, wide) = (config.dims, changed(&flow.config, |it| it.momenta = 3));
            kind.holding(&flow_of(&wide, |at| {
                let mut cell = flow.conserved(at);
                cell.splice(1 + dims..1 + dims, vec![0.0; 3 - dims]);
                cell
            }))
        };
        let (expected, end) = (marched(&plain, 1), marched(&widened(&plain), 1));
        assert_at_most("the step", (end.t / expected.t - 1.0).abs(), 1e-14);
        assert_close("the difference", &widened(&expected), &end, 1e-9);
    });
}

#[test]
fn a_field_of_gravity_has_a_component_for_each_axis() {
    for_each(with_three_momenta(), |mut config, rng| {
        config.gravity = [0.3, -0.2, 0.1];
        let mut flow = MILD.flow(&config, rng);
        let expected = flow.rhs(0.0).unwrap();
        let field = config.gravity[..config.dims].repeat(flow.cells().count());
        config.gravity[..config.dims].fill(0.0);
        config.flags |= Flags::GRAVITY_FIELD;
        let (mut memory, mut rate) = (vec![0xff; 1 << 22], flow.clone());
        let mut solver = solver_in(&mut memory, &config);
        let shape = Shape::points(&config, Layout::VariableFirst, Points::Centres, 0).unwrap();
        solver.set_gravity(&View::new(&field, shape).unwrap()).unwrap();
        solver.rhs(&flow.view().unwrap(), 0.0, 0.0, &mut view_mut(&mut rate)).unwrap();
        assert_same_values("with the field", &rate, &expected);
    });
}

#[test]
fn what_has_no_meaning_is_refused() {
    let with = |dims, momenta| changed(&usual(dims), |it| it.momenta = momenta);
    for (dims, momenta) in [(1, 4), (2, 1), (3, 2)] {
        let message = format!("config.momenta = {momenta}: must be 0, or from config.dims to 3");
        assert_refused(with(dims, momenta).check(), BadConfig, &message);
    }
    assert_refused(Sphere.closed(&with(1, 3)).check(), BadConfig, "config.momenta = 3: a flow");
    let falling = changed(&with(1, 3), |it| it.gravity[2] = f64::NAN);
    assert_refused(falling.check(), BadConfig, "config.gravity[2]");

    let mut flow = smooth(&with(2, 3));
    let fluxes = Shape::faces(&flow.config, 2, Layout::VariableFirst);
    assert_refused(fluxes, BadArgument, "axis = 2");
    flow.data[5 + 3] = f64::NAN;
    let error = flow.advance(1.0).unwrap_err();
    assert_eq!(error.kind(), BadState);
    assert!(error.to_string().contains("momentum[2] = NaN at cell (1, 0):"), "{error}");
}
