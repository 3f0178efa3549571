//! What is left of the guarantees once each stage is rounded to the host's form. docs/arrays.md quotes
//! the bounds.

use aweno_core::{Backend, Choice, Contents, RealKind};
use aweno_tests::Simulation;
use fastrand::Rng;

use super::hosted::*;
use crate::support::*;

/// Each kind of real with each contents, but for conserved doubles.
fn rounding_forms() -> impl Iterator<Item = Form> {
    let of_kind =
        |&kind| Contents::ALL.iter().map(move |&contents| Form { kind, contents, ..Form::PLAIN });
    RealKind::ALL.iter().flat_map(of_kind).skip(1)
}

/// The flow as the form holds it, before and after so many of `advance`'s steps.
fn ends(start: &Simulation, form: Form, steps: u64, rng: &mut Rng) -> [Simulation; 2] {
    let mut u = Hosted::new(start, form, 0, rng);
    let (before, memory) = (u.load(start), &mut Vec::new());
    let mut solver = solver_in(memory, &changed(&start.config, |it| it.max_steps = Some(steps)));
    let error = solver.advance(&mut u.view(), &mut 0.0, 1e300).unwrap_err();
    assert_eq!(solver.report().steps, steps, "{error}, in {form:?}");
    [before, u.load(start)]
}

#[test]
fn totals_hold_to_the_forms_round_off() {
    for_each([with_gas_constant(&usual(1))], |config, rng| {
        let start = MILD.flow(&config, rng);
        for form in rounding_forms() {
            let [before, after] = ends(&start, form, 10_000, rng);
            let drift = largest((0..3).map(|variable| drift(&before, &after, variable)));
            println!("{drift:.1e} in {form:?}");
            assert_at_most(
                "the drift",
                drift,
                if form.kind == RealKind::Float { 1e-5 } else { 1e-12 },
            );
        }
    });
}

#[test]
fn a_uniform_flow_stays_uniform_and_does_not_creep() {
    for_each([1, 1, 1, 2].map(|dims| with_gas_constant(&usual(dims))), |config, rng| {
        for form in rounding_forms() {
            let cell = MILD.cell(&config, rng);
            let [before, after] = ends(&flow_of(&config, |_| cell.clone()), form, 50, rng);
            assert!(after.cells().all(|at| after.conserved(at) == after.conserved([0; 3])));
            let change = distance(&before, &after) / magnitude(&cell);
            let bound = match (form.kind, config.backend) {
                (RealKind::Float, _) => 0.0,
                // Without a fused product, a rare state gains or loses its last bit at each stage.
                (_, Backend::Scalar) => 150.0 * f64::EPSILON,
                _ => 4.0 * f64::EPSILON,
            };
            assert_at_most("the change", change, bound);
        }
    });
}

#[test]
fn strong_shocks_stay_admissible() {
    for_each(pairwise(), |config, rng| {
        let config = for_extremes(&with_gas_constant(&config));
        let (start, form) = (ROUGH.bounded_flow(&config, rng), Form::random(rng));
        assert_admissible(&ends(&start, form, steps_like(&config, 6), rng)[1]);
    });
}
