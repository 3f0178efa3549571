//! The hybrid flux: what it chooses, and what each choice gives.

use std::f64::consts::TAU;

use aweno_core::{Boundary, Config, ErrorKind, Flags, Report, Riemann, Stepper};
use aweno_tests::problems::{self, LAX, LEBLANC, SOD, WATER};
use aweno_tests::{Primitive, Simulation};

use crate::support::*;

fn plain(flow: &Simulation) -> Simulation {
    reconfigured(flow, |config| config.flags.remove(Flags::HYBRID | Flags::HOST_MASK))
}

/// The fluxes along an axis under the host's mask, with no limiter.
fn masked_fluxes(
    flow: &Simulation,
    axis: usize,
    is_rough: impl Fn([isize; 3]) -> bool,
) -> (Simulation, Report) {
    let mut flow = reconfigured(flow, |config| config.flags |= Flags::HOST_MASK);
    let mut fluxes = on_faces(&flow.config, axis);
    let report = flow.with_solver(|solver, u, t| {
        solver.set_mask(is_rough)?;
        solver.face_fluxes(u, *t, 0.0, axis, &mut view_mut(&mut fluxes)).map(|()| solver.report())
    });
    (fluxes, report.unwrap())
}

#[test]
fn each_face_takes_the_flux_that_its_two_cells_ask_for() {
    let large = hybrid_schemes().flat_map(|config| {
        let grids = large_grids(config.dims).iter().filter(move |_| config.order % 4 == 1);
        grids.map(move |cells| on_grid(&config, cells))
    });
    for_each(hybrid_schemes().chain(large), |config, rng| {
        let (flow, cells) = (MILD.flow(&config, rng), config.cells);
        let rough = Vec::from_iter(flow.cells().map(|_| rng.usize(..40) == 0));
        let is_rough = |at: [isize; 3]| {
            let [i, j, k] = [0, 1, 2].map(|n| at[n].rem_euclid(cells[n] as isize) as usize);
            rough[i + cells[0] * (j + cells[1] * k)]
        };
        let flow_only = config.momenta() + 2;
        for axis in 0..config.dims {
            let (weno, _) = fluxes(&plain(&flow), axis, 0.0);
            assert_same_bits("all rough", &masked_fluxes(&flow, axis, |_| true).0, &weno);
            let (linear, report) = masked_fluxes(&flow, axis, |_| false);
            assert_eq!((report.rough_faces, report.interpolation_limited), (0, 0));

            let ((mixed, report), mut count) = (masked_fluxes(&flow, axis, is_rough), 0);
            for face in mixed.cells() {
                let (right, mut left) = (face.map(|n| n as isize), face.map(|n| n as isize));
                left[axis] -= 1;
                let is_rough = is_rough(left) || is_rough(right);
                let wanted = if is_rough { &weno } else { &linear }.conserved(face);
                assert_eq!(mixed.conserved(face)[..flow_only], wanted[..flow_only], "at {face:?}");
                count += u64::from(is_rough);
            }
            assert_eq!((report.rough_faces, report.faces), (count, mixed.cells().count() as u64));
        }
    });
}

#[test]
fn a_smooth_face_takes_the_central_flux_less_the_upwind_jump() {
    let config = changed(&usual(1), |config| config.flags |= Flags::HYBRID);
    for_each([config], |config, rng| {
        let flow = flow_of(&config, |_| MILD.cell(&config, rng));
        let (found, _) = masked_fluxes(&flow, 0, |_| false);
        let nodes = [17, 18, 19, 20, 21, 22].map(|i| [i, 0, 0]);
        let speed = |state: Primitive| state.velocity[0].abs() + (1.4 * state.p / state.rho).sqrt();
        let speed = speed(flow.primitive(nodes[2])).max(speed(flow.primitive(nodes[3])));
        for variable in 0..3 {
            let (mut central, mut fifth) = (0.0, 0.0);
            let weights = [1.0, -8.0, 37.0, 37.0, -8.0, 1.0].into_iter();
            for ((at, weight), binomial) in
                nodes.into_iter().zip(weights).zip([-1, 5, -10, 10, -5, 1])
            {
                let (value, Primitive { velocity: [u, ..], p, .. }) =
                    (flow.conserved(at)[variable], flow.primitive(at));
                central += weight / 60.0 * (value * u + [0.0, p, p * u][variable]);
                fifth += f64::from(binomial) * value;
            }
            let wanted = central - 3.0 / 256.0 * speed * fifth;
            assert_at_most("the gap", (found.conserved(nodes[3])[variable] - wanted).abs(), 1e-14);
        }
    });
}

#[test]
fn the_sensor_marks_the_cells_whose_stencils_cross_a_jump_in_any_variable() {
    for_each(hybrid_schemes().filter(|config| config.p_inf == 0.0), |config, _| {
        let calm = Primitive::planar(1.0, 0.3, 0.2, 1.0);
        let jumps = [
            Primitive { rho: 1.01, ..calm },
            Primitive { p: 1.01, ..calm },
            Primitive::planar(1.0, 0.31, 0.2, 1.0),
        ];
        for beyond in jumps {
            let state = |x| if x < 0.5 { calm } else { beyond };
            let tube = Tube::new(&config, 40, [Boundary::Outflow; 2], state, |x, _| x.round());
            let rough = Vec::from_iter(
                tube.flow.rough_cells().unwrap().iter().map(|at| at[config.dims - 1]),
            );
            let reach = config.ghosts() - 1;
            assert_eq!(rough, Vec::from_iter(20 - reach..20 + reach));
        }
    });
}

#[test]
fn smooth_flow_has_no_rough_face_and_converges_at_the_design_order() {
    let with_scalar = |order| {
        changed(&usual(1), |config| {
            (config.order, config.scalars, config.flags) = (order, 1, Flags::HYBRID);
        })
    };
    for_each(ORDERS.map(with_scalar), |config, _| {
        let errors = |cells: usize| {
            let state = |x: f64| Primitive::new(1.0 + 0.2 * (TAU * x).sin(), 1.0, 1.0);
            let fraction = |x: f64, _| 0.5 + 0.2 * (TAU * x).cos();
            let mut tube = Tube::new(&config, cells, [Boundary::Periodic; 2], state, fraction);
            assert_eq!(fluxes(&tube.flow, 0, 0.0).1.rough_share(), 0.0);
            let rate = tube.flow.rhs(0.0).unwrap();
            let error = |variable: usize, exact: fn(f64) -> f64| {
                let gap =
                    |at| rate.conserved(at)[variable] + TAU * exact(TAU * rate.position(at)[0]);
                largest(rate.cells().map(|at| gap(at).abs()))
            };
            let scalar = |x: f64| 0.1 * x.cos() - 0.2 * x.sin() + 0.04 * (2.0 * x).cos();
            [error(0, |x| 0.2 * x.cos()), error(3, scalar)]
        };
        let cells = [128, 32, 24, 20, 16][config.ghosts() - 2];
        for (coarse, fine) in errors(cells).into_iter().zip(errors(2 * cells)) {
            assert_at_most(
                "the order's shortfall",
                config.order as f64 - (coarse / fine).log2(),
                0.3,
            );
        }
    });
}

#[test]
fn a_shock_tubes_error_and_total_variation_are_within_5_percent_of_wenos() {
    let variation = |flow: &Simulation| {
        let density = Vec::from_iter(flow.states().map(|(_, state)| state.rho));
        density.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum::<f64>()
    };
    for problem in [SOD, LAX, LEBLANC, WATER, problems::DOUBLE_RAREFACTION, problems::NOH] {
        for (order, riemann) in
            ORDERS.map(|order| (order, Riemann::Hll)).into_iter().chain([(5, Riemann::Hllc)])
        {
            let [weno, hybrid] = [false, true].map(|is_hybrid| {
                let mut config = problem.config_on(&[200]);
                (config.order, config.riemann, config.max_steps) = (order, riemann, Some(20_000));
                config.flags.set(Flags::HYBRID, is_hybrid);
                let flow = Simulation::solve(&problem, config).unwrap();
                [flow.density_error().unwrap().l1, variation(&flow)]
            });
            for (n, what) in ["error", "total variation"].into_iter().enumerate() {
                let what = format!("{}, order {order}, {riemann:?}: the {what}", problem.name);
                // The one miss, which the manual gives: order 11 rings behind Noh's shock.
                let misses = (problem.name, order, n) == ("noh", 11, 1);
                assert_at_most(&what, hybrid[n] / weno[n], if misses { 1.1 } else { 1.05 });
            }
        }
    }
}

#[test]
fn a_scalar_changes_no_bit_of_the_flow_and_a_jump_in_it_does_not_ring() {
    let with_scalar = |config| changed(&config, |config| config.scalars = 1);
    for_each(hybrid_schemes().map(with_scalar), |config, _| {
        let state = |x: f64| Primitive::new(1.0 + 0.01 * (TAU * x).sin(), 1.0, 1.0);
        // Well inside [0, 1], so that no limiter can hide a ripple.
        let fraction = |x: f64, _| if x < 0.5 { 0.4 } else { 0.6 };
        let run = |config: &Config| {
            marched(&Tube::new(config, 64, [Boundary::Periodic; 2], state, fraction).flow, 8)
        };
        let (with, without) = (run(&config), run(&changed(&config, |config| config.scalars = 0)));
        for at in with.cells() {
            assert_eq!(with.conserved(at)[..without.config.variables()], without.conserved(at));
        }
        let overshoot =
            |flow: &Simulation| largest(fractions(flow, 0).map(|y| (y - 0.5).abs() - 0.1));
        let weno = run(&changed(&config, |config| config.flags.remove(Flags::HYBRID)));
        assert_at_most("the overshoot", overshoot(&with), overshoot(&weno) + config.epsilon.sqrt());
    });
}

#[test]
fn rolling_mirroring_or_swapping_a_partly_rough_flow_does_the_same_to_the_result() {
    let large =
        on_large_grids().map(|config| changed(&config, |config| config.flags |= Flags::HYBRID));
    for_each(hybrid_schemes().chain(large), |config, rng| {
        // Ripples of about the sensor's threshold, and a few shocks.
        let start = flow_of(&config, |_| match rng.usize(..100) {
            0 => ROUGH.cell(&config, rng),
            _ => wave(&config, rng.f64() * 2e-3 / 2_f64.powi(config.order as i32)),
        });
        let mut end = start.clone();
        let share = march(&mut end, 1).rough_share();
        assert!(share < 1.0 || start.cells().count() < 1000, "every face is rough");
        let by = config.cells.map(|cells| rng.usize(..cells));
        assert_same_bits("rolled", &marched(&rolled(&start, by), 1), &rolled(&end, by));
        let axis = rng.usize(..config.dims);
        assert_same_values("mirrored", &marched(&mirrored(&start, axis), 1), &mirrored(&end, axis));
        if config.dims == 2 {
            assert_same_bits("transposed", &marched(&transposed(&start), 1), &transposed(&end));
        }
    });
}

/// The sensor sees nothing here: the density is nearly a parabola.
#[test]
fn a_smooth_wave_down_to_a_near_vacuum_stays_positive() {
    let config = changed(&usual(1), |config| config.flags = Flags::HYBRID);
    let state = |x: f64| Primitive::new(1.0 + (1.0 - 1e-7) * (TAU * x).sin(), 1.0, 1e-6);
    let start = Tube::new(&config, 400, [Boundary::Periodic; 2], state, |_, _| 0.0).flow;
    let end = marched(&start, 300);
    assert_admissible(&end);
    assert_conserves(&start, &end, 1e-13);
}

#[test]
fn a_mask_that_marks_no_shock_still_keeps_the_state_positive() {
    let flags = Flags::HYBRID | Flags::HOST_MASK;
    let config =
        changed(&usual(2), |config| (config.flags, config.stepper) = (flags, Stepper::SspRk33));
    for_each([config], |config, rng| {
        let start = ROUGH.flow(&config, rng);
        let (mut end, t_end) = (start.clone(), 10.0 * time_step(&plain(&start)));
        end.with_solver(|solver, u, t| {
            solver.set_mask(|_| false)?;
            solver.advance(u, t, t_end)
        })
        .unwrap();
        assert_admissible(&end);
        assert_conserves(&start, &end, 1e-13);
    });
}

#[test]
fn a_mask_is_read_beyond_the_hosts_sides_and_comes_back_as_it_was_set() {
    let mut config = on_grid(&usual(2), &[5, 4]);
    config.flags = Flags::HYBRID | Flags::HOST_MASK;
    let mut flow = padded(&MILD.flow(&config, &mut fastrand::Rng::with_seed(0)), 3);
    flow.config.boundary[0] = [Boundary::Host, Boundary::Wall];
    let (mut asked, mut rough) = (Vec::new(), Vec::new());
    flow.with_solver(|solver, u, t| {
        solver.set_mask(|at| {
            asked.push(at);
            at == [2, 3, 0]
        })?;
        solver.get_mask(u, *t, |at, is_rough| rough.extend(is_rough.then_some(at)))
    })
    .unwrap();
    asked.retain(|&[i, j, _]| !(0..5).contains(&i) || !(0..4).contains(&j));
    assert_eq!(asked, [0, 1, 2, 3].map(|j| [-1, j, 0]));
    assert_eq!(rough, [[2, 3, 0]]);
}

#[test]
fn a_mask_needs_its_flags_and_its_flag_needs_a_mask() {
    let mut flow = flow_of(&usual(1), |_| wave(&usual(1), 0.0));
    let mut with = |flags, call: fn(&mut Simulation) -> aweno_core::Result<()>, start| {
        flow.config.flags = flags;
        assert_refused(call(&mut flow), ErrorKind::BadConfig, start);
    };
    let advance = |flow: &mut Simulation| flow.advance(0.1).map(drop);
    with(Flags::HOST_MASK, advance, "config.flags = 1024: HOST_MASK needs HYBRID");
    with(Flags::HYBRID | Flags::HOST_MASK, advance, "config.flags = HOST_MASK: no mask");
    let set = |flow: &mut Simulation| flow.with_solver(|solver, _, _| solver.set_mask(|_| true));
    with(Flags::HYBRID, set, "config.flags = 512: this call needs HOST_MASK");
    let get =
        |flow: &mut Simulation| flow.with_solver(|solver, u, _| solver.get_mask(u, 0.0, |_, _| ()));
    with(Flags::empty(), get, "config.flags = 0: this call needs HYBRID");
}
