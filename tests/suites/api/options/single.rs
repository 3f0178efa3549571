//! Single precision: the guarantees that hold only to round-off, and the range of a float.
//!
//! Those that hold bit for bit are tested beside the doubles', on [`bitwise_schemes`].

use aweno_core::{Boundary, Config, ErrorKind, Flags, Lcd, Precision, SourceStrip, ViewMut};
use aweno_tests::problems::{DOUBLE_RAREFACTION, LAX, LEBLANC, NOH, SEDOV, SOD, WATER};
use aweno_tests::{Primitive, Simulation};

use crate::grids::{KINDS, for_each_kind, moved, on_mesh, smooth};
use crate::support::*;

const EPSILON: f64 = f32::EPSILON as f64;

/// The range over which positivity is promised in floats.
const VIOLENT: Spread = Spread { decades: 8.0, mach: 30.0 };

fn in_precision(flow: &Simulation, precision: Precision) -> Simulation {
    reconfigured(flow, |config| config.precision = precision)
}

#[test]
fn a_smooth_flow_follows_doubles_to_round_off_on_every_grid() {
    for_each_kind(
        &KINDS,
        single_schemes().filter(|config| config.dims < 3).chain(single_schemes().skip(2).take(1)),
        |kind, mut config, _| {
            // Round-off could tip the sensor either way.
            config.flags.remove(Flags::HYBRID);
            let start = kind.holding(&smooth(&config));
            let [single, double] = [Precision::Single, Precision::Double].map(|precision| {
                let mut flow = in_precision(&start, precision);
                flow.step(time_step(&start), 2).unwrap();
                flow
            });
            assert!(distance(&single, &double) > 0.0, "the arithmetic is in doubles");
            assert_at_most(
                "the distance",
                distance(&single, &double),
                100.0 * EPSILON * magnitude(&double.data),
            );
        },
    );
}

#[test]
fn arrays_of_floats_and_of_doubles_give_the_same_values() {
    for_each(
        single_schemes().chain(
            gas_schemes()
                .map(|config| changed(&config, |config| config.precision = Precision::Single)),
        ),
        |config, rng| {
            let mut doubles = ROUGH.flow(&config, rng);
            let mut floats = Vec::from_iter(doubles.data.iter().map(|&value| value as f32));
            let t_end = 2.5 * time_step(&doubles);
            doubles
                .clone()
                .with_solver(|solver, u, t| {
                    solver.advance(&mut ViewMut::of_floats(&mut floats, *u.shape())?, t, t_end)
                })
                .unwrap();
            doubles.advance(t_end).unwrap();
            assert_eq!(Vec::from_iter(floats.into_iter().map(f64::from)), doubles.data);
        },
    );
}

#[test]
fn violent_flows_stay_positive_and_keep_their_totals_and_their_fractions() {
    for_each(single_schemes(), |config, rng| {
        for _ in 0..[8, 2, 1][config.dims - 1] {
            let start = VIOLENT.flow(&for_extremes(&config), rng);
            let mut end = reconfigured(&start, |config| config.max_steps = Some(1000));
            end.advance(20.0 * time_step(&start)).unwrap();
            assert_admissible(&end);
            assert_conserves(&start, &end, 50.0 * EPSILON);
            assert_at_most("the excess of a fraction", fraction_excess(&end), 1e-4);
        }
    });
}

#[test]
fn a_mixtures_totals_and_the_sum_of_its_fractions_hold_over_10_000_steps() {
    let mut config = on_grid(&usual(1), &[23]);
    (config.precision, config.scalars, config.flags) =
        (Precision::Single, 2, Flags::FRACTIONS_SUM_TO_ONE);
    for_each([config], |config, rng| {
        let start = flow_of(&config, |_| {
            let mut cell = MILD.cell(&config, rng);
            cell[4] = cell[0] - cell[3];
            cell
        });
        let end = marched(&start, 10_000);
        // Roundings that fall either way add up as the root of their number.
        assert_conserves(&start, &end, 300.0 * EPSILON);
        let sums = fractions(&end, 0).zip(fractions(&end, 1)).map(|(a, b)| (a + b - 1.0).abs());
        assert_at_most("the sum's error", largest(sums), 4.0 * EPSILON);
    });
}

#[test]
fn a_uniform_stream_keeps_its_bits() {
    for_each(single_schemes(), |config, rng| {
        let cell =
            Vec::from_iter(ROUGH.cell(&config, rng).into_iter().map(|x| f64::from(x as f32)));
        let start = flow_of(&config, |_| cell.clone());
        assert_same_values("the stream", &marched(&start, 3), &start);
    });
}

#[test]
fn shock_tubes_and_blasts_have_the_errors_of_doubles() {
    for problem in [SOD, LAX, LEBLANC, DOUBLE_RAREFACTION, NOH, WATER, SEDOV] {
        for order in [5, 9] {
            let [single, double] = [Precision::Single, Precision::Double].map(|precision| {
                let mut config = problem.config_on(problem.cells);
                (config.order, config.precision, config.max_steps) =
                    (order, precision, Some(50_000));
                Simulation::solve(&problem, config).unwrap().density_error().unwrap().l1
            });
            assert_at_most(&format!("{}, order {order}", problem.name), single / double, 1.02);
        }
    }
}

/// du/dt and two steps under gravity and a drag, in units of this density, speed and length, and
/// converted back.
fn in_units(start: &Simulation, [density, speed, length]: [f64; 3]) -> [Simulation; 2] {
    let (mut config, time) = (start.config.clone(), length / speed);
    let mut units = vec![density; config.variables()];
    units[1..=config.momenta()].fill(density * speed);
    units[config.momenta() + 1] = density * speed * speed;
    let scaled = |config: &Config, flow: &Simulation, scale: &dyn Fn(f64, f64) -> f64| {
        flow_of(config, |at| {
            flow.conserved(at).iter().zip(&units).map(|(&x, &unit)| scale(x, unit)).collect()
        })
    };
    [config.spacing, config.origin] =
        [config.spacing, config.origin].map(|x| x.map(|x| x * length));
    config.p_inf *= units[config.momenta() + 1];
    config.gravity[0] = 0.3 * speed / time;
    let mesh = start.mesh.as_ref().map(|mesh| moved(mesh, |at| at.map(|x| x * length)));
    let mut flow = on_mesh(&scaled(&config, start, &|x, unit| x * unit), mesh);
    let (mut rate, dt) = (flow.clone(), time_step(start) * time);
    let mut drag = |strip: SourceStrip<'_>| {
        for (source, state) in
            strip.source.chunks_mut(strip.variables).zip(strip.state.chunks(strip.variables))
        {
            source[1] = -state[1] / time;
        }
        Ok(())
    };
    let mut memory = Vec::new();
    let mut solver = solver_in(&mut memory, &config);
    flow.mesh.iter().for_each(|mesh| mesh.give_to(&mut solver).unwrap());
    solver.on_source(&mut drag);
    solver.rhs(&flow.view().unwrap(), 0.0, dt, &mut view_mut(&mut rate)).unwrap();
    solver.advance(&mut view_mut(&mut flow), &mut 0.0, 1.5 * dt).unwrap();
    [scaled(&config, &rate, &|x, unit| x / unit * dt), scaled(&config, &flow, &|x, unit| x / unit)]
}

#[test]
fn the_result_does_not_depend_on_the_units() {
    let lcds = [Lcd::ChCon, Lcd::CpCon, Lcd::ChPrim]
        .map(|lcd| changed(&usual(2), |config| config.lcd = lcd));
    let schemes =
        (1..=3).map(usual).chain(lcds).chain([changed(&usual(2), |config| config.momenta = 3)]);
    let schemes =
        schemes.map(|config| changed(&config, |config| config.precision = Precision::Single));
    for_each_kind(&KINDS, schemes, |kind, config, _| {
        let start = kind.holding(&smooth(&config));
        let plain = in_units(&start, [1.0; 3]);
        // Air and a micro-nozzle in SI. Then in CGS: a star, interstellar gas, and a cluster of galaxies.
        let units = [
            [1.2, 340.0, 1.0],
            [1e-3, 1e3, 1e-7],
            [1e2, 1e8, 1e10],
            [1e-24, 1e6, 3e18],
            [1e-28, 1e8, 1e24],
        ];
        for units in units {
            for (found, plain) in in_units(&start, units).iter().zip(&plain) {
                let what = format!("the change in units of {units:?}");
                assert_at_most(
                    &what,
                    distance(found, plain),
                    100.0 * EPSILON * magnitude(&start.data),
                );
            }
        }
    });
}

#[test]
fn a_flat_stencil_beside_a_jump_of_1e12_stays_flat() {
    for_each(single_schemes(), |mut config, _| {
        config.flags.remove(Flags::ABSOLUTE_EPSILON | Flags::TWO_RAREFACTION);
        config.p_inf = 0.0;
        for (rho, p) in [(1e12, 1.0), (1.0, 1e12), (1e12, 1e12), (1e-12, 1.0)] {
            let state = |x| {
                if x < 0.5 { Primitive::new(1.0, 0.0, 1.0) } else { Primitive::new(rho, 0.0, p) }
            };
            let tube = Tube::new(&config, 24, [Boundary::Outflow; 2], state, |_, _| 0.5);
            let axis = config.dims - 1;
            let (fluxes, _) = fluxes(&tube.flow, axis, 0.0);
            assert!(fluxes.data.iter().all(|flux| flux.is_finite()));
            // Only the correction reaches across the jump, and at rest it carries no mass.
            for face in fluxes.cells().filter(|face| face[axis] < 12) {
                let what = format!("the mass flux at {face:?} beside ({rho:e}, {p:e})");
                assert_at_most(&what, fluxes.conserved(face)[0].abs(), 1e-2);
            }
        }
    });
}

#[test]
fn what_floats_cannot_hold_is_refused_and_nothing_is_lost() {
    let config = changed(&usual(1), |config| config.precision = Precision::Single);
    let cases = [
        ([1e-50, 0.0, 1.0], "u: density = 1e-50 at cell (7): must be from 1e-30 to 1e30 in single"),
        ([1.0, 0.0, 1e50], "u: energy = 1e50 at cell (7): must be at most 1e30 in single"),
        (
            [1.0, 0.0, 1e-35],
            "u: internal energy = 1e-35 at cell (7): must be at least 1e-30 in single",
        ),
        (
            [1.0, 65536.0, 2147483649.0],
            "u: internal energy = 1.0 at cell (7): is lost in the round-off",
        ),
    ];
    for (cell, message) in cases {
        let start =
            flow_of(&config, |[i, ..]| if i == 7 { cell.to_vec() } else { wave(&config, 0.1) });
        let mut flow = start.clone();
        assert_refused(flow.advance(0.1), ErrorKind::BadState, message);
        assert_same_bits("refused", &flow, &start);
        assert_refused(
            flow.with_solver(|solver, u, _| solver.stage(u, 0.0, 1e-3, 0)),
            ErrorKind::BadState,
            message,
        );
        assert_same_bits("a stage refused", &flow, &start);
    }

    let soft = changed(&config, |config| config.gamma = 1.001);
    assert_refused(soft.check(), ErrorKind::BadConfig, "config.gamma = 1.001: in single precision");
    assert!(changed(&soft, |config| config.lcd = Lcd::ChPrim).check().is_ok());
    let mut thin = changed(&on_grid(&config, &[4, 4]), |config| config.spacing[1] = 1e-14);
    thin.boundary = [[Boundary::Periodic; 2]; 3];
    let result = flow_of(&thin, |_| wave(&thin, 0.0)).advance(1e-14);
    assert_refused(
        result,
        ErrorKind::BadGrid,
        "config.precision = single: the widths of the cells",
    );
}
