//! Flows on curvilinear and radial grids, against exact solutions and against the figures of a
//! separate, literal implementation of the same method: "the reference".

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use aweno_core::{Boundary, BoundaryStrip, Config, Grid, Points, Solver, Symmetry, ViewMut};
use aweno_tests::{Gas, Mesh, Point, Primitive, Simulation};
use fastrand::Rng;

/// How far above the reference's an error may be.
const MARGIN: f64 = 1.5;

fn curvilinear<const D: usize>(cells: [usize; D]) -> Config {
    let mut config = Config::new(cells, [0.0; D]);
    (config.grid, config.max_steps) = (Grid::Curvilinear, Some(20_000));
    config
}

fn start(
    config: Config,
    map: impl FnMut(Point) -> Point,
    state: impl FnMut(Point) -> Primitive,
) -> Simulation {
    let mesh = Mesh::new(&config, Points::Vertices, 0, map).unwrap();
    Simulation::mapped(config, Some(mesh), state).unwrap()
}

fn inflow(state: Primitive) -> Boundary {
    let mut cell = [0.0; 4];
    Gas::ideal(1.4).write_conserved(2, state, &mut cell);
    Boundary::inflow(&cell)
}

/// The error in density, as a mean weighted by volume.
fn mean_error(flow: &Simulation, exact: impl Fn(Point) -> f64) -> f64 {
    let error =
        |cell| (flow.primitive(cell).rho - exact(flow.position(cell))).abs() * flow.volume(cell);
    flow.cells().map(error).sum::<f64>() / flow.cells().map(|cell| flow.volume(cell)).sum::<f64>()
}

/// Asserts that a figure is within 2% of the reference's, or closer than it to the exact value.
#[track_caller]
fn assert_like(found: f64, reference: f64, exact: f64) {
    let closer = (found - exact).abs() <= (reference - exact).abs();
    assert!((found / reference - 1.0).abs() <= 0.02 || closer, "{found} against {reference}");
}

#[test]
fn a_uniform_stream_stays_uniform_on_a_randomly_moved_grid() {
    let (mut rng, stream) =
        (Rng::with_seed(1), Primitive { rho: 1.0, velocity: [0.5, -0.3, 0.2], p: 1.0 });
    for mut config in [curvilinear([20, 20]), curvilinear([10, 9, 8])] {
        for order in [3, 5, 7, 9, 11] {
            config.order = order;
            let cells = config.cells.map(|cells| cells as f64);
            let moved =
                |at: Point| [0, 1, 2].map(|axis| at[axis] + 0.4 * (rng.f64() - 0.5) / cells[axis]);
            let mut flow = start(config.clone(), moved, |_| stream);
            let rate = flow.rhs(0.0).unwrap().data.into_iter().map(f64::abs).fold(0.0, f64::max);
            let before = flow.data.clone();
            flow.advance(0.3).unwrap();
            let change =
                flow.data.iter().zip(before).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
            assert!(rate < 1e-12 && change < 1e-12, "order {order}: {rate:e}, {change:e}");
        }
    }
}

fn wave_phase([x, y, _]: Point, t: f64) -> f64 {
    PI * (x + y - 2.0 * t)
}

fn wavy(order: usize, cells: usize) -> Simulation {
    let mut config = curvilinear([cells; 2]);
    (config.order, config.cfl, config.boundary) = (order, 0.1, [[Boundary::Periodic; 2]; 3]);
    let wavy =
        |[a, b, _]: Point| [a, b, 0.0].map(|x| 2.0 * x + 0.1 * (TAU * a).sin() * (TAU * b).sin());
    start(config, wavy, |at| {
        Primitive::planar(1.0 + 0.2 * wave_phase(at, 0.0).sin(), 1.0, 1.0, 1.0)
    })
}

#[test]
fn a_wave_on_a_wavy_grid_has_the_references_errors() {
    for (order, cells, reference) in
        [(5, 20, 3.5e-4), (5, 40, 1.6e-5), (9, 20, 1.1e-5), (9, 40, 3.1e-8)]
    {
        let mut flow = wavy(order, cells);
        flow.advance(0.2).unwrap();
        let error = mean_error(&flow, |at| 1.0 + 0.2 * wave_phase(at, 0.2).sin());
        assert!(error <= MARGIN * reference, "order {order} on {cells}: {error:e}");
    }
}

#[test]
fn du_dt_on_a_wavy_grid_converges_at_the_design_order() {
    for order in [5, 7, 9, 11] {
        let error = |cells| {
            mean_error(&wavy(order, cells).rhs(0.0).unwrap(), |at| {
                -0.4 * PI * wave_phase(at, 0.0).cos()
            })
        };
        let rate = (error(64) / error(96)).ln() / 1.5_f64.ln();
        assert!(rate > order as f64 - 0.5, "order {order} converges at {rate}");
    }
}

#[test]
fn a_supersonic_vortex_between_curved_walls_has_the_references_errors() {
    let ring = |[a, b, _]: Point| {
        [(FRAC_PI_2 * b).cos(), (FRAC_PI_2 * b).sin(), 0.0].map(|x| x * (1.0 + 0.384 * a))
    };
    let exact = |[x, y, _]: Point| {
        let square = x * x + y * y;
        let rho = (1.0 + 0.2 * 2.25 * 2.25 * (1.0 - 1.0 / square)).powf(2.5);
        Primitive::planar(rho, -2.25 * y / square, 2.25 * x / square, rho.powf(1.4) / 1.4)
    };
    for (cells, reference) in [(6, 1.5e-3), (12, 1.9e-4), (24, 3.6e-5)] {
        let mut config = curvilinear([cells, 2 * cells]);
        (config.boundary[0], config.boundary[1]) = ([Boundary::Wall; 2], [Boundary::Callback; 2]);
        let mut flow = start(config.clone(), ring, exact);
        let mut ends = |mut strip: BoundaryStrip<'_>| {
            for ([i, j, _], ghost, _) in strip.cells() {
                let at =
                    [(i as f64 + 0.5) / cells as f64, (j as f64 + 0.5) / (2 * cells) as f64, 0.0];
                Gas::of(&config).write_conserved(2, exact(ring(at)), ghost);
            }
            Ok(())
        };
        let mut workspace = vec![0; config.workspace_size().unwrap()];
        let mut solver = Solver::new(&config, &mut workspace).unwrap();
        solver.on_boundary(&mut ends);
        flow.mesh.as_ref().unwrap().give_to(&mut solver).unwrap();
        solver
            .advance(&mut ViewMut::new(&mut flow.data, flow.shape).unwrap(), &mut 0.0, 3.0)
            .unwrap();
        let error = mean_error(&flow, |at| exact(at).rho);
        assert!(error <= MARGIN * reference, "on {cells}: {error:e}");
    }
}

/// The mean pressure on a floor that turns up by some degrees at x = 1, in a stream at Mach 2.
fn pressure_past_a_corner(degrees: f64) -> f64 {
    let (mut config, stream) = (curvilinear([60, 30]), Primitive::planar(1.4, 2.0, 0.0, 1.0));
    (config.boundary[0][0], config.boundary[1][0]) = (inflow(stream), Boundary::Wall);
    let ramp = |[a, b, _]: Point| {
        let floor = (3.0 * a - 1.0).max(0.0) * degrees.to_radians().tan();
        [3.0 * a, floor + b * (2.0 - floor), 0.0]
    };
    let mut flow = start(config, ramp, |_| stream);
    assert_eq!(flow.advance(3.0).unwrap().retries, 0);
    (35..55).map(|i| flow.primitive([i, 0, 0]).p).sum::<f64>() / 20.0
}

#[test]
fn a_ramp_has_the_oblique_shocks_pressure() {
    assert_like(pressure_past_a_corner(15.0) / 2.1947, 0.99, 1.0);
}

#[test]
fn a_convex_corner_has_the_pressure_of_prandtl_and_meyers_fan() {
    for (degrees, exact) in [(-15.0, 0.3931), (-30.0, 0.1239)] {
        let pressure = pressure_past_a_corner(degrees);
        assert!((pressure / exact - 1.0).abs() < 0.05, "{degrees} degrees: {pressure}");
    }
}

#[test]
fn a_bow_shock_has_the_pitot_pressure_and_its_stand_off() {
    let (mut config, stream) = (curvilinear([30, 41]), Primitive::planar(1.4, 3.0, 0.0, 1.0));
    config.boundary[0] = [Boundary::Wall, inflow(stream)];
    let fitted = |[a, b, _]: Point| {
        let angle = (2.0 * b - 1.0) * 75_f64.to_radians();
        [-(1.0 + 2.0 * a) * angle.cos(), (1.0 + 5.0 * a) * angle.sin(), 0.0]
    };
    let mut flow = start(config, fitted, |_| stream);
    flow.advance(10.0).unwrap();
    let pressure = |i| flow.primitive([i, 20, 0]).p;
    // The shock is where the pressure has made half of its jump, from 1 to 31/3.
    let (half, behind) = (17.0 / 3.0, (0..29).rfind(|&i| pressure(i) > 17.0 / 3.0).unwrap());
    let cells =
        behind as f64 + 0.5 + (pressure(behind) - half) / (pressure(behind) - pressure(behind + 1));
    assert_like(pressure(0) / 12.061, 0.997, 1.0);
    // Lyubimov and Rusanov's (1970) tables give 0.70.
    assert_like(cells / 15.0, 0.68, 0.70);
}

#[test]
fn sedovs_blast_peaks_where_it_should_in_a_cylinder_and_in_a_sphere() {
    for (symmetry, energy, reference) in
        [(Symmetry::Cylindrical, 0.979264, 4.95), (Symmetry::Spherical, 0.851072, 4.47)]
    {
        let mut config = Config::new([120], [0.01]);
        (config.symmetry, config.boundary[0][0], config.max_steps) =
            (symmetry, Boundary::Axis, Some(100_000));
        let mut flow =
            Simulation::mapped(config, None, |_| Primitive::new(1.0, 0.0, 1e-12)).unwrap();
        flow.data[2] = energy / flow.volume([0; 3]);
        let before = [0, 2].map(|variable| flow.total(variable));
        let report = flow.advance(1.0).unwrap();
        let (at, peak) = flow.states().max_by(|a, b| a.1.rho.total_cmp(&b.1.rho)).unwrap();
        assert_like(peak.rho, reference, 6.0);
        assert_like(at[0], 0.995, 1.0);
        assert_eq!(report.retries, 0);
        for (variable, before) in [0, 2].into_iter().zip(before) {
            assert!((flow.total(variable) / before - 1.0).abs() < 1e-12);
        }
    }
}
