//! The ends of the range of states, and gamma near 1.

use aweno_core::{Boundary, Config, ErrorKind, Flags, Lcd, to_primitive};
use aweno_tests::{Primitive, Simulation};

use crate::support::*;

/// A shock tube in these units of density, energy per volume and length.
fn tube(config: &Config, [density, energy, length]: [f64; 3]) -> Simulation {
    let mut config = on_grid(config, &[12, 1, 1][..config.dims]);
    config.flags.remove(Flags::ABSOLUTE_EPSILON);
    (config.boundary[0], config.p_inf) = ([Boundary::Outflow; 2], 0.0);
    config.spacing = [length; 3];
    flow_of(&config, |[i, ..]| {
        let (rho, e) = if i < 6 { (1.0, 1.0) } else { (0.125, 0.1) };
        let state = Primitive::new(rho * density, 0.0, e * energy * (config.gamma - 1.0));
        conserved(&config, state, |_| 0.5)
    })
}

#[test]
fn every_corner_of_the_range_gives_the_result_in_plain_units() {
    for_each(pairwise(), |config, _| {
        let plain = marched(&tube(&config, [1.0; 3]), 4);
        for corner in 0..8 {
            let units @ [density, energy, length] =
                [1, 2, 4].map(|bit| if corner & bit == 0 { 1e-98 } else { 1e99 });
            let flow = marched(&tube(&config, units), 4);
            let time = flow.t * (energy / density).sqrt() / length;
            assert_at_most(&format!("the time in {units:?}"), (time / plain.t - 1.0).abs(), 1e-9);
            let change = |at| {
                let (ours, theirs) = (flow.primitive(at), plain.primitive(at));
                gap(&[ours.rho / density, ours.p / energy], &[theirs.rho, theirs.p])
            };
            assert_at_most(
                &format!("the change in {units:?}"),
                largest(flow.cells().map(change)),
                1e-9,
            );
        }
    });
}

#[test]
fn what_lies_beyond_the_range_is_refused() {
    for_each(pairwise(), |config, _| {
        for (units, kind, message) in [
            ([1e-200, 1e-200, 1.0], ErrorKind::BadState, "u: density = 1e-200 at cell (0"),
            ([1e160, 1e160, 1.0], ErrorKind::BadState, "u: density = 1e160"),
            ([1.0, 1e160, 1.0], ErrorKind::BadState, "u: energy = "),
            ([1.0, 1e-160, 1.0], ErrorKind::BadState, "u: internal energy = "),
            ([1.0, 1.0, 1e200], ErrorKind::BadConfig, "config.spacing[0] = 1e200"),
        ] {
            let mut flow = tube(&config, units);
            assert_refused(flow.advance(1.0), kind, message);
            assert_refused(flow.rhs(0.0), kind, message);
        }
    });
    let mut primitive = [0.0; 3];
    to_primitive(&usual(1), &[1e-200, 0.0, 1e-200], &mut primitive).unwrap();
    assert_eq!(primitive[0], 1e-200);
}

#[test]
fn violent_flows_stay_positive_with_gamma_near_1() {
    let schemes = pairwise().flat_map(|config| {
        [1.01, 1.0001, 1.000_000_1].map(|gamma| {
            let config = changed(&config, |c| (c.gamma, c.lcd) = (gamma, Lcd::ChRi));
            for_extremes(&on_grid(&config, &[23, 3, 2][..config.dims]))
        })
    });
    for_each(schemes, |config, rng| {
        for spread in [ROUGH, EXTREME, EXTREME] {
            let start = spread.flow(&config, rng);
            let end = marched(&start, 30 / stride(config.stepper) as u64);
            assert_admissible(&end);
            assert_conserves(&start, &end, 1e-13);
        }
    });
}
