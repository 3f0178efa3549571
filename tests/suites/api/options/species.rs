//! Mass fractions that sum to 1.

use aweno_core::{Boundary, Config, ErrorKind, Flags};
use aweno_tests::{Primitive, Simulation};

use crate::support::*;

fn mixture(config: &Config, species: usize) -> Config {
    changed(config, |config| {
        (config.scalars, config.flags) = (species, config.flags | Flags::FRACTIONS_SUM_TO_ONE)
    })
}

fn assert_is_a_mixture(flow: &Simulation) {
    for at in flow.cells() {
        let cell = flow.conserved(at);
        let fractions = || cell[flow.config.dims + 2..].iter().map(|mass| mass / cell[0]);
        assert_at_most("the error in the sum", (fractions().sum::<f64>() - 1.0).abs(), 1e-12);
        assert!(fractions().all(|fraction| (-1e-12..=1.0 + 1e-12).contains(&fraction)), "{cell:?}");
    }
}

#[test]
fn three_species_in_sods_tube_keep_their_sum_their_bounds_and_their_totals() {
    for_each([1, 2].map(|dims| mixture(&usual(dims), 3)), |config, _| {
        let sod = |x| {
            if x < 0.5 { Primitive::new(1.0, 0.0, 1.0) } else { Primitive::new(0.125, 0.0, 0.1) }
        };
        let fraction =
            |x, species| f64::from(usize::from(x > 0.48) + usize::from(x > 0.5) == species);
        let mut flow = Tube::new(&config, 200, [Boundary::Outflow; 2], sod, fraction).flow;
        let totals =
            |flow: &Simulation| [2, 3, 4].map(|variable| flow.total(config.dims + variable));
        let before = totals(&flow);
        flow.advance(0.2).unwrap();
        assert_is_a_mixture(&flow);
        assert_at_most("the change in the totals", gap(&totals(&flow), &before), 1e-14);
        let peak = largest(
            flow.cells().map(|at| flow.conserved(at)[config.dims + 3] / flow.conserved(at)[0]),
        );
        assert!(peak > 0.95, "the thin layer is smeared to {peak}");
    });
}

#[test]
fn random_species_in_violent_flow_keep_their_sum_and_change_no_bit_of_the_flow() {
    for_each(pairwise(), |config, rng| {
        let (mut alone, config) =
            (ROUGH.flow(&changed(&config, |config| config.scalars = 0), rng), mixture(&config, 4));
        let mut flow = flow_of(&config, |at| {
            let shares =
                [0.01, 0.0, 0.0, 0.0].map(|least| least + between(rng, -1.0, 1.0).max(0.0));
            let cell = alone.conserved(at);
            let masses = shares.map(|share| cell[0] * share / shares.iter().sum::<f64>());
            cell.into_iter().chain(masses).collect()
        });
        let dt = march(&mut flow, 1).dt;
        alone.step(dt, 1).unwrap();
        assert!(flow.cells().all(|at| flow.conserved(at).starts_with(&alone.conserved(at))));
        march(&mut flow, steps_like(&config, 4));
        assert_is_a_mixture(&flow);
    });
}

#[test]
fn smooth_species_keep_the_schemes_order() {
    let error = |cells| {
        let fraction = |x: f64, species| {
            (1.0 + 0.8 * (std::f64::consts::TAU * (x + species as f64 / 3.0)).sin()) / 3.0
        };
        let config = changed(&mixture(&usual(1), 3), |config| config.cfl = 0.1);
        let mut tube = Tube::new(
            &config,
            cells,
            [Boundary::Periodic; 2],
            |_| Primitive::new(1.0, 1.0, 1.0),
            fraction,
        );
        let start = tube.flow.clone();
        tube.flow.advance(1.0).unwrap();
        distance(&tube.flow, &start)
    };
    let rate = (error(40) / error(80)).log2();
    assert!(rate > 4.5, "they converge at {rate}");
}

#[test]
fn fractions_that_do_not_sum_to_1_are_refused() {
    let mut config = mixture(&usual(1), 2);
    let mut flow =
        flow_of(&config, |[i, ..]| vec![2.0, 0.0, 1.0, 1.0, if i == 7 { 0.5 } else { 1.0 }]);
    assert_refused(
        flow.advance(1.0),
        ErrorKind::BadState,
        "u: sum of the mass fractions = 0.75 at cell (7)",
    );
    config.boundary[0] = [Boundary::inflow(&[1.0, 0.0, 1.0]), Boundary::Outflow];
    assert_refused(
        config.check(),
        ErrorKind::BadConfig,
        "config.boundary[0][0]: sum of the mass fractions",
    );
    assert_refused(mixture(&usual(1), 0).check(), ErrorKind::BadConfig, "config.scalars = 0");
}
