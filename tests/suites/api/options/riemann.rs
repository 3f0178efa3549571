//! HLLC and Rusanov fluxes.

use aweno_core::{Config, Lcd, Riemann, Weights};
use aweno_tests::problems::SOD;
use aweno_tests::{Primitive, Simulation};
use fastrand::Rng;

use crate::support::*;

/// How far two layers at rest along the last axis have moved from their start after some steps.
fn change_of_layers(config: &Config, riemann: Riemann, layers: [Primitive; 2]) -> f64 {
    let mut config = on_grid(config, &[1, 1, 24][3 - config.dims..]);
    config.riemann = riemann;
    let start = flow_of(&config, |at| {
        let layer = at[config.dims - 1] / 12;
        conserved(&config, layers[layer], |_| layer as f64)
    });
    let first = marched(&start, 1);
    // A step that changes nothing would do so for ever.
    if first.data == start.data {
        return 0.0;
    }
    distance(&marched(&first, 30 / stride(config.stepper) as u64 - 1), &start)
}

fn contact() -> [Primitive; 2] {
    [1.0, 100.0].map(|rho| Primitive::new(rho, 0.0, 1.0))
}

fn shear(speed: f64) -> [Primitive; 2] {
    [speed, -speed].map(|u| Primitive::new(1.0, u, 1.0))
}

fn check_contact(config: Config, _: &mut Rng) {
    assert_at_most("the change", change_of_layers(&config, Riemann::Hllc, contact()), 1e-10);
}

/// A stencil across a jump keeps a weight of `(epsilon / beta)^2`, and in conserved variables what
/// that lets through disturbs the pressure. WENO-Z adds `(epsilon / tau)^2`. That doubles it at
/// order 3, where tau is beta, and does most at order 7, where tau's terms nearly cancel.
fn leaks_more(config: &Config) -> bool {
    config.lcd != Lcd::ChRi && config.weights == Weights::Z
}

fn check_shear_layer(config: Config, _: &mut Rng) {
    let change = |config: &Config, speed| change_of_layers(config, Riemann::Hllc, shear(speed));
    if config.lcd == Lcd::ChRi {
        for speed in [0.01, 0.5, 1.0, 5.0] {
            assert_at_most(&format!("the change at speed {speed}"), change(&config, speed), 1e-10);
        }
    } else if leaks_more(&config) {
        let less = change(&changed(&config, |config| config.epsilon /= 10.0), 1.0);
        assert_at_most("the change at a tenth of epsilon", less, 1e-10);
        // The leak goes as epsilon squared, and must account for all but the usual bound.
        assert_at_most("the change beyond the leak", change(&config, 1.0) - 100.0 * less, 1e-10);
    } else {
        assert_at_most("the change", change(&config, 1.0), 1e-10);
    }
}

fn check_sliding_contact(config: Config, _: &mut Rng) {
    for (rho, u) in [(2.0, 0.5), (100.0, 0.1)] {
        let layers = [Primitive::new(1.0, u, 1.0), Primitive::new(rho, -u, 1.0)];
        let change = change_of_layers(&config, Riemann::Hllc, layers);
        assert_at_most(&format!("the change at density {rho}, speed {u}"), change, 1e-10);
    }
}

#[test]
fn hllc_holds_a_contact_of_density_ratio_100_at_rest() {
    for_each(all_schemes(), check_contact);
    assert!(change_of_layers(&usual(1), Riemann::Hll, contact()) > 1.0);
}

#[test]
fn hllc_holds_a_shear_layer() {
    let leakiest = [(Lcd::ChCon, 1.13, 0.0), (Lcd::CpCon, 4.4, 0.5)].map(|choice| {
        let config = changed(&usual(3), |c| (c.order, c.weights) = (7, Weights::Z));
        changed(&config, |c| (c.lcd, c.gamma, c.p_inf) = choice)
    });
    for_each(all_schemes().filter(|config| config.dims > 1).chain(leakiest), check_shear_layer);
    assert!(change_of_layers(&usual(2), Riemann::Hll, shear(1.0)) > 0.1);
}

#[test]
fn under_ch_ri_hllc_holds_a_contact_that_is_also_a_shear_layer() {
    let schemes = all_schemes().filter(|config| config.dims > 1 && config.lcd == Lcd::ChRi);
    for_each(schemes, check_sliding_contact);
}

#[test]
#[ignore = "takes minutes: `make test-long` runs it"]
fn every_scheme_with_hllc_holds_its_layers() {
    let schemes = every_scheme().filter(|config| config.riemann == Riemann::Hllc);
    for_each(schemes.clone(), check_contact);
    let sliding = schemes.filter(|config| config.dims > 1);
    for_each(sliding.clone(), check_shear_layer);
    for_each(sliding.filter(|config| config.lcd == Lcd::ChRi), check_sliding_contact);
}

#[test]
fn every_flux_solves_sods_tube_and_rusanovs_smears_it_most() {
    for order in ORDERS {
        let errors = [Riemann::Hllc, Riemann::Hll, Riemann::Rusanov].map(|riemann| {
            let config = changed(&SOD.config(100), |c| (c.order, c.riemann) = (order, riemann));
            Simulation::solve(&SOD, config).unwrap().density_error().unwrap().l1
        });
        assert!(
            errors[0].max(errors[1]) < errors[2] && errors[2] < 0.1,
            "order {order}: {errors:?}"
        );
    }
}
