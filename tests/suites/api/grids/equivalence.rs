//! Two descriptions of one grid give one result.

use std::array;

use aweno_core::{Boundary, Config, Grid, Points, Symmetry};
use aweno_tests::{Mesh, Point, Simulation};
use fastrand::Rng;

use super::kinds::{Kind::*, *};
use crate::support::*;

/// A smooth flow and a violent one, each with the round-off that one step may leave. At a strong
/// jump, the nonlinear weights amplify it.
fn flows(config: &Config, rng: &mut Rng) -> [(Simulation, f64); 2] {
    [(smooth(config), 1e-12), (ROUGH.flow(&for_extremes(config), rng), 1e-9)]
}

/// The same cells, with a map applied to each momentum.
fn with_momenta(flow: &Simulation, map: impl Fn(Point) -> Point) -> Simulation {
    let (mut flow, momenta, variables) =
        (flow.clone(), flow.config.momenta(), flow.config.variables());
    for cell in flow.data.chunks_mut(variables) {
        let momentum =
            map(array::from_fn(|axis| if axis < momenta { cell[1 + axis] } else { 0.0 }));
        cell[1..=momenta].copy_from_slice(&momentum[..momenta]);
    }
    flow
}

/// Asserts that a map of space that keeps lengths does the same to the result as to the start.
fn check_map(kind: Kind, config: &Config, rng: &mut Rng, map: impl Fn(Point) -> Point) {
    let mesh = kind.mesh(config, Points::Vertices, 0).unwrap();
    for (mut flow, share) in flows(config, rng) {
        let mut image = with_momenta(&flow, &map);
        (image.mesh, flow.mesh) = (Some(moved(&mesh, &map)), Some(mesh.clone()));
        let expected = with_momenta(&marched(&flow, 1), &map);
        assert_close("the difference", &expected, &marched(&image, 1), share);
    }
}

#[test]
fn turning_the_grid_turns_the_result() {
    for_each_kind(&[Wavy, Ring], grid_schemes(), |kind, config, rng| {
        let angles = [(); 3].map(|()| between(rng, -3.0, 3.0).sin_cos());
        let planes = if config.dims == 2 { 1 } else { 3 };
        check_map(kind, &config, rng, |mut x| {
            for (a, (sin, cos)) in angles.into_iter().enumerate().take(planes) {
                let b = (a + 1) % 3;
                (x[a], x[b]) = (cos * x[a] - sin * x[b], sin * x[a] + cos * x[b]);
            }
            x
        });
    });
}

#[test]
fn a_left_handed_grid_gives_the_mirror_image() {
    for_each_kind(&[Wavy, Nozzle, Shell], grid_schemes(), |kind, config, rng| {
        check_map(kind, &config, rng, |[x, y, z]| [-x, y, z]);
    });
}

#[test]
fn counting_an_axis_backwards_changes_nothing() {
    for_each_kind(&[Ring, Nozzle, Shell], grid_schemes(), |kind, config, rng| {
        let axis = rng.usize(..config.dims);
        let reversed = |flow: &Simulation| {
            let config = changed(&flow.config, |config| config.boundary[axis].reverse());
            flow_of(&config, |mut at| {
                at[axis] = config.cells[axis] - 1 - at[axis];
                flow.conserved(at)
            })
        };
        let backwards = Mesh::new(&config, Points::Vertices, 0, |mut at| {
            at[axis] = 1.0 - at[axis];
            kind.place(config.dims, at)
        });
        for (flow, share) in flows(&config, rng) {
            let mut image = reversed(&flow);
            image.mesh = backwards.clone().ok();
            let expected = reversed(&marched(&kind.holding(&flow), 1));
            assert_close("the difference", &expected, &marched(&image, 1), share);
        }
    });
}

/// Gives a uniform grid as a stretched one and, if it can be, as a curvilinear one.
fn check_other_forms(config: &Config, rng: &mut Rng) {
    for (flow, share) in flows(config, rng) {
        let uniform = on_mesh(&flow, None);
        let expected = marched(&uniform, 1);
        for &grid in &[Grid::Stretched, Grid::Curvilinear][..config.dims.min(2)] {
            let flow = reconfigured(&flow, |it| (it.grid, it.spacing) = (grid, [f64::NAN; 3]));
            let end = marched(&on_mesh(&flow, Some(equal_cells(config))), 1);
            assert_at_most(&format!("{grid:?}: the step"), (end.t / expected.t - 1.0).abs(), 1e-12);
            assert_close(&format!("{grid:?}: the difference"), &expected, &end, share);
            for cell in flow.cells() {
                assert_at_most(
                    "a centre",
                    gap(&end.position(cell)[..config.dims], &uniform.position(cell)[..config.dims]),
                    1e-13,
                );
                assert_at_most(
                    "a volume",
                    (end.volume(cell) / uniform.volume(cell) - 1.0).abs(),
                    1e-12,
                );
            }
        }
    }
}

#[test]
fn a_uniform_grid_may_be_given_as_a_stretched_or_a_curvilinear_one() {
    for_each(grid_schemes(), |config, rng| {
        check_other_forms(&MILD.bounded_flow(&config, rng).config, rng);
    });
}

#[test]
fn a_radial_grid_may_be_given_in_each_way() {
    for_each_kind(&[Cylinder, Sphere], grid_schemes(), |_, config, rng| {
        check_other_forms(&opened(&config, MILD, rng), rng);
        let hollow = changed(&config, |config| {
            config.radial_axis = 0;
            (config.origin[0], config.boundary) = (1.07, [[Boundary::Wall; 2]; 3]);
        });
        check_other_forms(&hollow, rng);
    });
}

/// The centres that the library finds from the vertices, with as many ghosts as it can use.
fn found_centres(kind: Kind, config: &Config) -> Mesh {
    let ghosts = config.ghost_points(Points::Centres);
    let wide = changed(config, |config| {
        config.cells[..config.dims].iter_mut().for_each(|cells| *cells += 2 * ghosts);
        (config.symmetry, config.boundary) = (Symmetry::Planar, [[Boundary::Outflow; 2]; 3]);
    });
    let vertices = Mesh::new(&wide, Points::Vertices, config.ghosts(), |at| {
        let index = |axis: usize| at[axis] * wide.cells[axis] as f64 - ghosts as f64;
        kind.place(config.dims, array::from_fn(|axis| index(axis) / config.cells[axis] as f64))
    });
    let found = on_mesh(&stream(&wide, [0.0; 3]), Some(vertices.unwrap()));
    let mut centres = found.cells().map(|cell| found.position(cell));
    Mesh::new(config, Points::Centres, ghosts, |_| centres.next().unwrap()).unwrap()
}

#[test]
fn the_centres_of_a_grid_give_the_result_of_its_vertices() {
    let schemes = pairwise().filter(|config| config.dims < 3 || config.order == 3);
    let kinds = [Stretched, Wavy, Ring, StretchedCylinder, Nozzle, StretchedSphere];
    for_each_kind(&kinds, schemes, |kind, config, _| {
        let vertices = kind.mesh(&config, Points::Vertices, config.ghost_points(Points::Vertices));
        let [a, b] = [vertices, Some(found_centres(kind, &config))]
            .map(|mesh| marched(&on_mesh(&smooth(&config), mesh), 1));
        assert_close("the difference", &a, &b, 1e-12);
    });
}
