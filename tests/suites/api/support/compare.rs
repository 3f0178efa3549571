//! Measures of a flow, and comparisons of two.

use aweno_core::Config;
use aweno_tests::{Gas, Simulation};

/// The largest of some numbers, or NaN if one is.
pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values
        .into_iter()
        .fold(0.0, |most, value| if value > most || value.is_nan() { value } else { most })
}

pub fn bits(values: &[f64]) -> Vec<u64> {
    values.iter().map(|value| value.to_bits()).collect()
}

/// Asserts that every cell has the same bits, whatever the layouts.
#[track_caller]
pub fn assert_same_bits(what: &str, a: &Simulation, b: &Simulation) {
    assert_cells(what, a, b, |a, b| bits(a) == bits(b));
}

/// The same, but a zero may have either sign: a mirror turns 0 into -0.
#[track_caller]
pub fn assert_same_values(what: &str, a: &Simulation, b: &Simulation) {
    assert_cells(what, a, b, |a, b| a == b);
}

#[track_caller]
fn assert_cells(what: &str, a: &Simulation, b: &Simulation, same: fn(&[f64], &[f64]) -> bool) {
    assert_eq!(a.shape.cells, b.shape.cells);
    for cell in a.cells() {
        let (a, b) = (a.conserved(cell), b.conserved(cell));
        assert!(same(&a, &b), "{what}: cell {cell:?} has {a:?} against {b:?}");
    }
}

/// The largest difference in any value.
pub fn distance(a: &Simulation, b: &Simulation) -> f64 {
    largest(a.cells().map(|cell| gap(&a.conserved(cell), &b.conserved(cell))))
}

/// The largest difference between two lists of values.
pub fn gap(a: &[f64], b: &[f64]) -> f64 {
    assert_eq!(a.len(), b.len());
    largest(a.iter().zip(b).map(|(a, b)| (a - b).abs()))
}

/// How much a total has changed, as a share of the mass, of the energy, or of the momentum that
/// they could make together.
pub fn drift(start: &Simulation, end: &Simulation, variable: usize) -> f64 {
    let momenta = start.config.momenta();
    let (mass, energy) = (start.total(0), start.total(momenta + 1));
    let scale = match variable {
        _ if variable == momenta + 1 => energy,
        _ if (1..=momenta).contains(&variable) => (mass * energy).sqrt(),
        _ => mass,
    };
    (end.total(variable) - start.total(variable)).abs() / scale
}

/// Asserts that every total has held to this share.
#[track_caller]
pub fn assert_conserves(start: &Simulation, end: &Simulation, bound: f64) {
    for variable in 0..start.config.variables() {
        super::assert_at_most(
            &format!("drift of total {variable}"),
            drift(start, end, variable),
            bound,
        );
    }
}

/// Asserts that density and `p + p_inf` are positive and finite, by the tests' own arithmetic.
#[track_caller]
pub fn assert_admissible(flow: &Simulation) {
    let (Config { gamma, p_inf, .. }, momenta) = (&flow.config, flow.config.momenta());
    for at in flow.cells() {
        // This gives `p + p_inf` itself. Adding `p_inf` to a pressure near `-p_inf` could give 0.
        let mut cell = flow.conserved(at);
        cell[momenta + 1] -= p_inf;
        let state = Gas::ideal(*gamma).primitive(momenta, &cell);
        let positive = [state.rho, state.p].map(|x| x > 0.0 && x.is_finite());
        assert_eq!(positive, [true; 2], "{state:?} at {at:?}");
    }
}

/// One scalar's mass fraction in every cell.
pub fn fractions(flow: &Simulation, scalar: usize) -> impl Iterator<Item = f64> {
    let cells = flow.cells().map(|cell| flow.conserved(cell));
    cells.map(move |cell| cell[flow.config.momenta() + 2 + scalar] / cell[0])
}

/// How far any mass fraction lies outside [0, 1].
pub fn fraction_excess(flow: &Simulation) -> f64 {
    let all = (0..flow.config.scalars).flat_map(|scalar| fractions(flow, scalar));
    largest(all.map(|fraction| (fraction - 0.5).abs() - 0.5))
}

/// The largest size of any value.
pub fn magnitude(values: &[f64]) -> f64 {
    largest(values.iter().map(|value| value.abs()))
}
