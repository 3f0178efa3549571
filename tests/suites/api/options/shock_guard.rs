//! The shock guard: what it cures, and what it leaves alone.

use std::f64::consts::TAU;

use aweno_core::{Boundary, Config, Flags, Riemann};
use aweno_tests::problems::{LAX, LEBLANC, SOD};
use aweno_tests::{Primitive, Simulation};

use crate::support::*;

fn each_order(dims: usize) -> impl Iterator<Item = Config> + Clone {
    ORDERS.into_iter().map(move |order| changed(&usual(dims), |config| config.order = order))
}

/// The lowest and highest density while a shock moves slowly from the middle of 100 cells.
fn densities(config: &Config, behind: Primitive, ahead: Primitive, t_end: f64) -> (f64, f64) {
    let ends = [Boundary::Outflow, Tube::inflow(config, ahead)];
    let mut tube =
        Tube::new(config, 100, ends, |x| if x < 0.5 { behind } else { ahead }, |_, _| 0.0);
    let mut range = (f64::INFINITY, 0.0_f64);
    for look in 1..=50 {
        tube.flow.advance(t_end * f64::from(look) / 50.0).unwrap();
        range = tube
            .states()
            .fold(range, |(low, high), (_, state)| (low.min(state.rho), high.max(state.rho)));
    }
    range
}

#[test]
fn a_slow_shock_stays_between_its_two_densities_at_every_order() {
    let (behind, ahead) = (Primitive::new(3.86, -0.81, 10.33), Primitive::new(1.0, -3.44, 1.0));
    for_each(each_order(1).chain(each_order(2).skip(4)), |config, _| {
        let (low, high) = densities(&config, behind, ahead, 1.0);
        assert!(low >= 0.98 && high <= 4.0, "from {low} to {high}");
    });
    let unguarded =
        changed(&usual(1), |config| (config.order, config.flags) = (9, Flags::NO_SHOCK_GUARD));
    assert!(densities(&unguarded, behind, ahead, 1.0).1 > 5.0);
}

#[test]
fn a_slow_shock_of_any_strength_rings_little_more_at_order_11_than_at_order_5() {
    for mach in [1.1_f64, 1.35, 2.0, 10.0] {
        let square = mach * mach;
        let (rho, p, u) =
            (6.0 * square / (square + 5.0), (7.0 * square - 1.0) / 6.0, mach * 1.4_f64.sqrt());
        for speed in [-0.2, 0.03, 0.2].map(|share| share * (u - u / rho)) {
            let (behind, ahead) =
                (Primitive::new(rho, speed - u / rho, p), Primitive::new(1.0, speed - u, 1.0));
            let [fifth, eleventh] = [5, 11].map(|order| {
                let (low, high) = densities(
                    &changed(&usual(1), |config| config.order = order),
                    behind,
                    ahead,
                    1.5 / mach,
                );
                (high / rho - 1.0).max(1.0 - low)
            });
            assert_at_most(
                &format!("ringing at Mach {mach} and speed {speed}"),
                eleventh,
                fifth + 0.01,
            );
        }
    }
}

/// The mean relative error in density, where each parcel should have kept its velocity.
fn cold_error(config: &Config, cells: usize) -> f64 {
    let config = changed(config, |config| config.gamma = 5.0 / 3.0);
    let start = |x: f64| Primitive::new(1.0, (TAU * x).sin() / TAU, 1e-10);
    let mut tube = Tube::new(&config, cells, [Boundary::Periodic; 2], start, |_, _| 0.0);
    tube.flow.advance(0.5).unwrap();
    let error = |(x, state): (f64, Primitive)| {
        let origin = (0..60).fold(x, |origin, _| x - 0.5 * start(origin).velocity[0]);
        (state.rho * (1.0 + 0.5 * (TAU * origin).cos()) - 1.0).abs()
    };
    tube.states().map(error).sum::<f64>() / cells as f64
}

#[test]
fn cold_smooth_flow_converges() {
    for_each(each_order(1).chain([usual(2)]), |config, _| {
        let [coarse, fine] = [128, 1024].map(|cells| cold_error(&config, cells));
        assert_at_most("the error on 1,024 cells", fine, 0.005_f64.min(coarse / 4.0));
    });
}

#[test]
fn the_shock_tubes_errors_rise_by_at_most_2_percent() {
    for problem in [SOD, LAX, LEBLANC] {
        for order in ORDERS {
            let [without, with] = [Flags::NO_SHOCK_GUARD, Flags::empty()].map(|flags| {
                let config = changed(&problem.config(200), |config| {
                    (config.order, config.flags) = (order, flags)
                });
                Simulation::solve(&problem, config).unwrap().density_error().unwrap().l1
            });
            assert_at_most(&format!("{} at order {order}", problem.name), with, 1.02 * without);
        }
    }
}

#[test]
fn it_changes_no_bit_of_smooth_flow_or_of_a_supersonic_shear_layer() {
    for_each(pairwise(), |mut config, _| {
        config.flags.remove(Flags::NO_SHOCK_GUARD);
        config.cells[0] = 48;
        let mut flows = vec![flow_of(&config, |[i, ..]| wave(&config, i as f64 / 48.0))];
        if config.dims > 1 && config.riemann == Riemann::Hllc {
            let layer = |i| Primitive::planar(1.0, 0.0, if i < 24 { 5.0 } else { -5.0 }, 1.0);
            flows.push(flow_of(&config, |[i, ..]| conserved(&config, layer(i), |_| 0.5)));
        }
        for mut flow in flows {
            let mut unguarded = reconfigured(&flow, |config| config.flags |= Flags::NO_SHOCK_GUARD);
            assert_same_bits("du/dt", &flow.rhs(0.0).unwrap(), &unguarded.rhs(0.0).unwrap());
        }
    });
}
