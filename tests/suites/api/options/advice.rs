//! The measurements behind the advice in docs/choices.md. `--nocapture` prints them.

use aweno_core::Preset::{self, LowMach, Paper, SmoothWaves, StrongShocks, Turbulence};
use aweno_core::Riemann::{Hll, Rusanov};
use aweno_core::{Boundary, Choice, Config, Flags, Stepper};
use aweno_tests::problems::{DENSITY_WAVE_1D, KELVIN_HELMHOLTZ, NOH, SEDOV};
use aweno_tests::{PAPER_FLAGS, Primitive, Problem, Simulation};
use fastrand::Rng;

use crate::support::*;

/// Less is better in each.
struct Scores {
    smooth: f64,
    ringing: f64,
    blast: f64,
    smeared: f64,
    decoupling: f64,
}

/// Quirk's (1994) test: the largest difference in density between rows behind a Mach 6 shock, which
/// has run 108 cells into gas whose rows differ by 1e-6.
fn decoupling(mut config: Config) -> f64 {
    let behind = conserved(&config, Primitive::new(7.376, 4.861, 41.83), |_| 0.0);
    (config.cells, config.spacing) = ([120, 2, 1], [1.0; 3]);
    config.boundary[0] = [Boundary::inflow(&behind), Boundary::Outflow];
    let mut flow = flow_of(&config, |[i, j, _]| {
        let ahead = Primitive::new(1.4 * (1.0 + 1e-6 * j as f64), 0.0, 1.0);
        if i < 5 { behind.clone() } else { conserved(&config, ahead, |_| 0.0) }
    });
    flow.advance(18.0).unwrap();
    largest((0..113).map(|i| (flow.conserved([i, 1, 0])[0] - flow.conserved([i, 0, 0])[0]).abs()))
}

fn scores(name: &str, choose: impl Fn(&mut Config)) -> Scores {
    let chosen = |config| changed(&config, &choose);
    let solve = |problem: &Problem, cells| {
        Simulation::solve(problem, chosen(problem.config(cells))).unwrap()
    };
    let wave = changed(&chosen(DENSITY_WAVE_1D.config(40)), |c| {
        (c.stepper, c.cfl) = (Stepper::SspRk104, 0.5)
    });
    let (noh, layers) = (solve(&NOH, 200), solve(&KELVIN_HELMHOLTZ, 40));
    let plateau = noh.states().filter(|([x, ..], _)| (0.05..0.17).contains(&x.abs()));
    let mixed = layers.states().filter(|(_, state)| (1.1..1.9).contains(&state.rho));
    let scores @ Scores { smooth, ringing, blast, smeared, decoupling } = Scores {
        smooth: Simulation::solve(&DENSITY_WAVE_1D, wave).unwrap().density_error().unwrap().l2,
        ringing: largest(plateau.map(|(_, state)| (state.rho / 4.0 - 1.0).abs())),
        blast: solve(&SEDOV, 201).density_error().unwrap().l1,
        smeared: mixed.count() as f64 / 1600.0,
        decoupling: decoupling(chosen(usual(2))),
    };
    println!(
        "# {name}: {smooth:.1e} | {ringing:.3} | {blast:.2} | {smeared:.2} | {decoupling:.0e}"
    );
    scores
}

#[test]
fn each_preset_wins_at_its_own_kind_of_flow() {
    let [default, rusanov] =
        [Hll, Rusanov].map(|riemann| scores(riemann.name(), |config| config.riemann = riemann));
    let [shocks, layers, smooth, _] = [StrongShocks, Turbulence, SmoothWaves, LowMach]
        .map(|preset| scores(preset.name(), |config| config.apply_preset(preset)));
    assert!(smooth.smooth < 1e-3 * default.smooth && default.smooth < rusanov.smooth);
    assert!(shocks.ringing < layers.ringing.min(smooth.ringing));
    assert!(shocks.blast < default.blast && default.blast < layers.blast.min(smooth.blast));
    assert!(layers.smeared < 0.3 * shocks.smeared);
    assert_at_most("HLL's decoupling", default.decoupling.max(shocks.decoupling), 1e-9);
    assert!(layers.decoupling > 1e-4);
}

#[test]
fn a_preset_sets_the_whole_scheme_and_nothing_else() {
    let flow = |config: &Config| {
        (config.cells, config.gamma, config.p_inf, config.scalars, config.boundary)
    };
    for_each(pairwise(), |mut config, _| {
        config.flags |= Flags::RHS_ONLY | Flags::NO_FLUX_LIMITER;
        for &preset in Preset::ALL {
            let [found, fresh] = [&config, &usual(1)]
                .map(|start| changed(start, |config| config.apply_preset(preset)));
            let scheme =
                |c: &Config| (c.order, c.lcd, c.weights, c.riemann, c.stepper, c.cfl, c.epsilon);
            assert_eq!((flow(&found), scheme(&found)), (flow(&config), scheme(&fresh)));
            assert_eq!(
                found.flags - Flags::RHS_ONLY,
                match preset {
                    Paper => PAPER_FLAGS,
                    StrongShocks | SmoothWaves => Flags::HYBRID,
                    _ => Flags::empty(),
                }
            );
            assert!(found.flags.contains(Flags::RHS_ONLY) && found.check().is_ok());
        }
    });
}

/// Whether noise of 1e-9 on a uniform flow has grown after 3,000 stages or so.
fn noise_grows(stepper: Stepper, order: usize, cfl: f64) -> bool {
    let mut config = on_grid(&usual(1), &[64]);
    (config.stepper, config.order, config.cfl) = (stepper, order, cfl);
    let mut rng = Rng::with_seed(1);
    let mut noisy = || Primitive::new(1.0, 0.0, 1.0 + 1e-9 * (rng.f64() - 0.5));
    let mut flow = flow_of(&config, |_| conserved(&config, noisy(), |_| 0.0));
    march(&mut flow, if stepper == Stepper::SspRk104 { 300 } else { 1000 });
    largest(flow.states().map(|(_, state)| (state.p - 1.0).abs())) > 1e-9
}

#[test]
fn each_stepper_is_stable_up_to_its_listed_cfl_number() {
    for (stepper, limits) in [
        (Stepper::SspRk33, [1.0; 5]),
        (Stepper::SspRk22, [0.8, 0.45, 0.35, 0.3, 0.25]),
        (Stepper::SspRk104, [3.5, 3.1, 2.8, 2.7, 2.5]),
    ] {
        for (order, cfl) in ORDERS.into_iter().zip(limits) {
            assert!(!noise_grows(stepper, order, cfl), "{stepper:?} at order {order}");
            assert!(stepper == Stepper::SspRk33 || noise_grows(stepper, order, cfl + 0.1));
        }
    }
}
