//! HLLC and Rusanov fluxes.

use aweno_core::{Config, Lcd, Riemann};
use aweno_tests::problems::SOD;
use aweno_tests::{Primitive, Simulation};

use crate::support::*;

/// How far two layers at rest along the last axis have moved from their start after some steps.
fn change_of_layers(config: &Config, riemann: Riemann, layers: [Primitive; 2]) -> f64 {
    let mut config = on_grid(config, &[1, 1, 24][3 - config.dims..]);
    config.riemann = riemann;
    let start = flow_of(&config, |at| {
        let layer = at[config.dims - 1] / 12;
        conserved(&config, layers[layer], |_| layer as f64)
    });
    distance(&marched(&start, 30 / stride(config.stepper) as u64), &start)
}

#[test]
fn hllc_holds_a_contact_of_density_ratio_100_at_rest() {
    let layers = [1.0, 100.0].map(|rho| Primitive::new(rho, 0.0, 1.0));
    for_each(all_schemes(), |config, _| {
        assert_at_most("the change", change_of_layers(&config, Riemann::Hllc, layers), 1e-10);
    });
    assert!(change_of_layers(&usual(1), Riemann::Hll, layers) > 1.0);
}

#[test]
fn hllc_holds_a_shear_layer() {
    let shear = |u| [Primitive::new(1.0, u, 1.0), Primitive::new(1.0, -u, 1.0)];
    for_each(all_schemes().filter(|config| config.dims > 1), |config, _| {
        assert_at_most("the change", change_of_layers(&config, Riemann::Hllc, shear(1.0)), 1e-10);
        // In conserved variables, what epsilon lets through of a weaker jump disturbs the pressure.
        for speed in [0.01, 0.5, 5.0].into_iter().filter(|_| config.lcd == Lcd::ChRi) {
            let change = change_of_layers(&config, Riemann::Hllc, shear(speed));
            assert_at_most(&format!("the change at speed {speed}"), change, 1e-10);
        }
    });
    assert!(change_of_layers(&usual(2), Riemann::Hll, shear(1.0)) > 0.1);
}

#[test]
fn under_ch_ri_hllc_holds_a_contact_that_is_also_a_shear_layer() {
    let schemes = all_schemes().filter(|config| config.dims > 1 && config.lcd == Lcd::ChRi);
    for_each(schemes, |config, _| {
        for (rho, u) in [(2.0, 0.5), (100.0, 0.1)] {
            let layers = [Primitive::new(1.0, u, 1.0), Primitive::new(rho, -u, 1.0)];
            let change = change_of_layers(&config, Riemann::Hllc, layers);
            assert_at_most(&format!("the change at density {rho}, speed {u}"), change, 1e-10);
        }
    });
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
