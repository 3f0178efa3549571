//! Each limiter alone: what it guarantees, and that it is the one that the solver runs and counts.

use aweno_core::{Config, Flags, Lcd, limit_face_values, limit_fluxes};
use aweno_tests::{Gas, Simulation};
use fastrand::Rng;

use super::textbook::transform;
use crate::support::*;

fn limited_fluxes(
    flow: &Simulation,
    axis: usize,
    dt: f64,
    mut fluxes: Simulation,
) -> (Simulation, u64) {
    let u = padded(flow, 1);
    let count =
        limit_fluxes(&flow.config, axis, dt, &u.view().unwrap(), &mut view_mut(&mut fluxes));
    (fluxes, count.unwrap())
}

fn limited_values(
    flow: &Simulation,
    axis: usize,
    mut values: [Simulation; 2],
) -> ([Simulation; 2], u64) {
    let (u, [mut left, mut right]) = (padded(flow, 1), values.each_mut().map(view_mut));
    let count = limit_face_values(&flow.config, axis, &u.view().unwrap(), &mut left, &mut right);
    (values, count.unwrap())
}

/// Face states in the variables that the interpolation limiter works on.
fn in_own_variables(states: &Simulation, axis: usize) -> Simulation {
    let config = &states.config;
    match config.lcd {
        Lcd::ChRi => flow_of(config, |at| transform(config, axis, &states.conserved(at))),
        _ => states.clone(),
    }
}

/// The nodes to the left and to the right of every face.
fn nodes(flow: &Simulation, axis: usize) -> [Simulation; 2] {
    [1, 0].map(|back| {
        flow_of(&on_faces(&flow.config, axis).config, |at| {
            let mut at = at.map(|index| index as isize);
            at[axis] -= back;
            ghost(&flow.config, at, &|at| flow.conserved(at.map(|index| index as usize)))
        })
    })
}

/// Every value, changed by up to a hundred times itself either way.
fn spoiled(values: &Simulation, rng: &mut Rng) -> Simulation {
    flow_of(&values.config, |at| {
        let size = 10_f64.powf(between(rng, -2.0, 2.0));
        values.conserved(at).iter().map(|x| x * (1.0 + size * between(rng, -1.0, 1.0))).collect()
    })
}

fn count_changed(before: &Simulation, after: &Simulation) -> u64 {
    let flow = |array: &Simulation, at| bits(&array.conserved(at)[..array.config.momenta() + 2]);
    before.cells().filter(|&at| flow(before, at) != flow(after, at)).count() as u64
}

#[test]
fn the_flux_limiter_alone_gives_the_solvers_fluxes_and_count() {
    for_each(all_schemes().chain(on_large_grids().step_by(2)), |config, rng| {
        let (flow, axis) = (ROUGH.bounded_flow(&config, rng), rng.usize(..config.dims));
        let dt = euler_step(&flow);
        let ((unlimited, _), (expected, report)) =
            (fluxes(&flow, axis, 0.0), fluxes(&flow, axis, dt));
        let (found, count) = limited_fluxes(&flow, axis, dt, unlimited.clone());
        assert_eq!(count, report.flux_limited);
        assert!(count_changed(&unlimited, &found) <= count);
        if config.p_inf == 0.0 {
            assert_same_bits("limited alone", &found, &expected);
        }
        assert_at_most(
            "the difference",
            distance(&found, &expected) / magnitude(&found.data),
            1e-14,
        );
        let off = reconfigured(&flow, |config| config.flags |= Flags::NO_FLUX_LIMITER);
        assert_same_bits("turned off", &fluxes(&off, axis, dt).0, &unlimited);
    });
}

#[test]
fn any_fluxes_once_limited_keep_an_euler_step_admissible() {
    for_each(all_schemes(), |mut config, rng| {
        config.flags.remove(Flags::TWO_RAREFACTION);
        let flow = EXTREME.bounded_flow(&config, rng);
        // No wave speed estimate is twice the largest speed of a node, its sound included.
        let speeds = fastest_node(&flow);
        let dt =
            0.25 / (speeds * config.spacing[..config.dims].iter().map(|dx| 1.0 / dx).sum::<f64>());
        let limited = (0..config.dims).map(|axis| {
            limited_fluxes(&flow, axis, dt, spoiled(&fluxes(&flow, axis, 0.0).0, rng)).0
        });
        let (rate, mut end) = (divergence(&config, &limited.collect::<Vec<_>>()), flow.clone());
        end.data.iter_mut().zip(rate.data).for_each(|(value, rate)| *value += dt * rate);
        assert_admissible(&end);
    });
}

/// The largest speed plus sound speed of any cell, or ghost cell beside one.
fn fastest_node(flow: &Simulation) -> f64 {
    let all = (0..flow.config.dims).flat_map(|axis| nodes(flow, axis));
    let states = all.flat_map(|nodes| nodes.states().collect::<Vec<_>>());
    largest(states.map(|(_, state)| {
        state.velocity.iter().map(|u| u * u).sum::<f64>().sqrt()
            + Gas::of(&flow.config).sound_speed(state)
    }))
}

#[test]
fn the_interpolation_limiter_alone_gives_the_solvers_face_states() {
    for_each(all_schemes(), |mut config, rng| {
        // The report counts the states before the guard replaces some.
        config.flags |= Flags::NO_SHOCK_GUARD;
        let (flow, axis) = (
            Spread { decades: 1.0, mach: 8.0 }.bounded_flow(&config, rng),
            rng.usize(..config.dims),
        );
        let states = |flow: &Simulation| {
            states_at_faces(&padded(flow, config.ghosts()), axis)
                .map(|side| in_own_variables(&side, axis))
        };
        let off = reconfigured(&flow, |config| config.flags |= Flags::NO_INTERPOLATION_LIMITER);
        let (expected, mut given) = (states(&flow), states(&off));
        // A negative sound speed or entropy has no conserved variables to come back from.
        let mut lost = 0;
        for (given, expected) in given.iter_mut().zip(&expected) {
            *given = flow_of(&given.config, |at| {
                let fine = given.conserved(at).iter().all(|value| value.is_finite());
                lost += u64::from(!fine);
                if fine { given.conserved(at) } else { expected.conserved(at) }
            });
        }
        let (found, count) = limited_values(&flow, axis, given);
        let counted = fluxes(&flow, axis, 0.0).1.interpolation_limited;
        assert!(counted.abs_diff(count) <= lost, "{count} alone, {counted} in the solver");
        for (found, expected) in found.iter().zip(&expected) {
            for at in found.cells() {
                let [found, expected] = [found, expected]
                    .map(|side| side.conserved(at)[..config.momenta() + 2].to_vec());
                assert_at_most(
                    "the difference",
                    gap(&found, &expected) / magnitude(&expected),
                    1e-9,
                );
            }
        }
    });
}

/// The quantities that the limiter keeps above a tenth of the node's.
fn floored(config: &Config, values: &[f64]) -> [f64; 2] {
    match config.lcd {
        Lcd::ChRi => [values[1], values[config.momenta() + 1] - values[0]],
        _ => [values[0], Gas::of(config).primitive(config.momenta(), values).p + config.p_inf],
    }
}

/// The density and `p + p_inf` of transform variables.
fn density_and_pressure(config: &Config, values: &[f64]) -> [f64; 2] {
    let (gamma, [root, spread]) = (config.gamma, floored(config, values));
    let temperature = (spread * (gamma - 1.0) / 4.0).powi(2) / gamma;
    let density = (temperature / root.powf(2.0 * gamma)).powf(1.0 / (gamma - 1.0));
    [density, density * temperature]
}

#[test]
fn any_face_values_once_limited_lie_above_the_floors_and_below_the_ceiling() {
    for_each(all_schemes(), |config, rng| {
        let (flow, axis) = (ROUGH.bounded_flow(&config, rng), rng.usize(..config.dims));
        let nodes = nodes(&flow, axis).map(|nodes| in_own_variables(&nodes, axis));
        assert_eq!(limited_values(&flow, axis, nodes.clone()).1, 0);
        let given = nodes.each_ref().map(|nodes| spoiled(nodes, rng));
        let (found, count) = limited_values(&flow, axis, given.clone());
        assert!(count > 0);
        assert_eq!(
            count,
            count_changed(&given[0], &found[0]) + count_changed(&given[1], &found[1])
        );
        for (at, side) in found[0].cells().flat_map(|at| [(at, 0), (at, 1)]) {
            let [face, own, other] =
                [&found[side], &nodes[side], &nodes[1 - side]].map(|array| array.conserved(at));
            for n in 0..2 {
                let share = floored(&config, &face)[n] / floored(&config, &own)[n];
                assert!(share > 0.1 - 1e-7, "{share} of the node's at face {at:?}");
                if config.lcd == Lcd::ChRi {
                    let [face, own, other] =
                        [&face, &own, &other].map(|v| density_and_pressure(&config, v)[n]);
                    assert_at_most("the rise", face / own.max(other), 1.5 + 1e-7);
                }
            }
        }
    });
}

#[test]
fn the_report_adds_up_over_axes_stages_and_steps() {
    let counts = |report: aweno_core::Report| [report.interpolation_limited, report.flux_limited];
    let add = |a: [u64; 2], b: [u64; 2]| [a[0] + b[0], a[1] + b[1]];
    for_each(pairwise().chain(on_large_grids().step_by(8)), |config, rng| {
        let mut flow = ROUGH.bounded_flow(&config, rng);
        let dt = time_step(&flow) / 2.0;
        let axes =
            (0..config.dims).map(|axis| counts(fluxes(&flow, axis, dt / stride(config.stepper)).1));
        let first = flow
            .clone()
            .with_solver(|solver, u, _| solver.stage(u, 0.0, dt, 0).map(|()| solver.report()));
        assert_eq!(counts(first.unwrap()), axes.fold([0; 2], add));

        let both = march(&mut flow.clone(), 2);
        let [one, two] = [(); 2].map(|()| march(&mut flow, 1));
        assert_eq!(counts(both), add(counts(one), counts(two)));
        assert_eq!((both.steps, both.retries, both.dt), (2, one.retries + two.retries, two.dt));
    });
}
