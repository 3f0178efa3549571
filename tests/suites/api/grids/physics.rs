//! Steady flows, totals and positivity.

use aweno_core::{Boundary, Config, Points};
use aweno_tests::Simulation;
use fastrand::Rng;

use super::kinds::{Kind::*, *};
use crate::support::*;

#[track_caller]
fn assert_steady(start: &Simulation) {
    let end = marched(start, steps_like(&start.config, 5));
    assert_at_most("the change", distance(start, &end), 1e-12);
}

#[test]
fn gas_at_rest_stays_at_rest() {
    for_each_kind(&KINDS, grid_schemes(), |kind, config, _| {
        assert_steady(&kind.holding(&stream(&config, [0.0; 3])));
    });
}

#[test]
fn a_stream_along_the_axis_stays_uniform() {
    let schemes = all_schemes().filter(|config| config.dims == 2);
    for_each_kind(&RADIAL, schemes, |kind, mut config, rng| {
        let sides = config.boundary.as_flattened_mut().iter_mut();
        sides.filter(|side| **side == Boundary::Wall).for_each(|side| *side = Boundary::Outflow);
        let mut velocity = [0.0; 3];
        velocity[1 - config.radial_axis] = between(rng, -3.0, 3.0);
        for (points, ghosts) in [(Points::Vertices, 0), (Points::Centres, 1)] {
            assert_steady(&on_mesh(&stream(&config, velocity), kind.mesh(&config, points, ghosts)));
        }
    });
}

/// Mass, energy, the scalars, and any angular momentum.
#[track_caller]
pub fn assert_keeps_all_but_momentum(start: &Simulation, end: &Simulation) {
    for variable in (start.config.momenta() + 1..start.config.variables()).chain([0]) {
        assert_at_most(&format!("drift of total {variable}"), drift(start, end, variable), 1e-12);
    }
    if has_swirl(&start.config) {
        let radius = |at| start.position(at)[start.config.radial_axis];
        let moment = |flow: &Simulation, at| flow.conserved(at)[3] * radius(at) * flow.volume(at);
        let change: f64 = start.cells().map(|at| moment(end, at) - moment(start, at)).sum();
        let size: f64 = start.cells().map(|at| moment(start, at).abs()).sum();
        assert_at_most("drift of the angular momentum", change.abs() / size, 1e-12);
    }
}

/// Advances for as long as `steps` first steps would take, in a bounded multiple of that many.
#[track_caller]
pub fn survive(start: &Simulation, steps: u64) -> Simulation {
    let (mut flow, steps) = (start.clone(), steps_like(&start.config, steps));
    flow.config = changed(&for_extremes(&flow.config), |it| it.max_steps = Some(200 * steps));
    let advanced = flow.with_solver(|solver, u, t| {
        let t_end = steps as f64 * solver.time_step(u, *t)?;
        solver.advance(u, t, t_end)
    });
    advanced.unwrap_or_else(|error| panic!("{error}"));
    assert_admissible(&flow);
    assert_at_most("the excess of a fraction", fraction_excess(&flow), 1e-12);
    flow
}

#[test]
fn violent_flows_in_closed_grids_stay_positive_and_keep_their_totals() {
    for_each_kind(
        &KINDS,
        grid_schemes().chain(core_schemes().filter(|it| it.dims == 2)),
        |kind, config, rng| {
            let start = kind.holding(&EXTREME.flow(&config, rng));
            assert_keeps_all_but_momentum(&start, &survive(&start, 10));
        },
    );
}

#[test]
fn a_different_state_in_every_cell_stays_positive_under_any_boundary() {
    for_each_kind(&KINDS, grid_schemes(), |kind, config, rng| {
        let config = opened(&config, EXTREME, rng);
        survive(&kind.holding(&flow_of(&config, |_| EXTREME.cell(&config, rng))), 10);
    });
}

#[test]
fn periodic_sides_keep_momentum_too() {
    for_each_kind(&[Stretched, Wavy], grid_schemes(), |kind, mut config, rng| {
        config.boundary = [[Boundary::Periodic; 2]; 3];
        let start = kind.holding(&ROUGH.flow(&config, rng));
        assert_conserves(&start, &survive(&start, 5), 1e-12);
    });
}

#[test]
fn a_periodic_pipe_keeps_its_axial_momentum() {
    let schemes = pairwise().filter(|config| config.dims == 2);
    for_each_kind(&[Cylinder, StretchedCylinder], schemes, |kind, mut config, rng| {
        let along = 1 - config.radial_axis;
        config.boundary[along] = [Boundary::Periodic; 2];
        let start = kind.holding(&ROUGH.flow(&config, rng));
        assert_at_most("its drift", drift(&start, &survive(&start, 5), 1 + along), 1e-12);
    });
}

#[test]
fn totals_hold_over_1_000_steps() {
    let check = |kind: Kind, config: Config, rng: &mut Rng| {
        let start = kind.holding(&ROUGH.flow(&changed(&config, |it| it.scalars = 1), rng));
        assert_keeps_all_but_momentum(&start, &marched(&start, 1000));
    };
    let [line, plane] = [&[12][..], &[4, 8]].map(|cells| [on_grid(&usual(1), cells)].into_iter());
    let swirling = plane.clone().map(|config| changed(&config, |it| it.momenta = 3));
    for_each_kind(&[Cylinder, Nozzle], swirling, check);
    for_each_kind(&[Stretched, Cylinder, StretchedSphere], line, check);
    for_each_kind(&[Wavy, Ring, Nozzle, Shell], plane, check);
}
