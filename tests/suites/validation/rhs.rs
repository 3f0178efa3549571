//! du/dt against a separate, literal implementation of the paper.

use std::f64::consts::TAU;

use aweno_core::{Backend, Boundary, Config, Flags, Layout};
use aweno_tests::reference::{Record, rhs_values};
use aweno_tests::{Primitive, Simulation};

use crate::assert_near;

/// A wave and a step in the periodic unit cube, under the scheme that the record names.
fn flow(record: &Record, backend: Backend) -> Simulation {
    let mut config = match record.number("dims") {
        1 => Config::new([12], [1.0 / 12.0]),
        2 => Config::new([7, 5], [1.0 / 7.0, 1.0 / 5.0]),
        _ => Config::new([6, 5, 4], [1.0 / 6.0, 1.0 / 5.0, 1.0 / 4.0]),
    };
    config.boundary = [[Boundary::Periodic; 2]; 3];
    config.order = record.number("order");
    config.gamma = record.number("gamma");
    config.lcd = record.lcd();
    config.flags.set(Flags::ABSOLUTE_EPSILON, record.text("epsilon") == "absolute");
    config.backend = backend;
    let Config { dims, spacing, .. } = config;
    let state = |cell: [usize; 3]| {
        let at = |axis: usize| (cell[axis] as f64 + 0.5) * spacing[axis];
        let phase = TAU * (0..dims).map(|axis| (axis + 1) as f64 * at(axis)).sum::<f64>();
        let step = if at(0) < 0.45 { 1.0 } else { 0.0 };
        Primitive {
            rho: 1.0 + 0.2 * phase.sin() + 0.3 * step,
            velocity: [1.0, 2.0, 3.0].map(|shift| 0.4 * (phase + shift).sin() - 0.1),
            p: 2.0 + 0.3 * phase.cos() + 0.5 * step,
        }
    };
    Simulation::new(config, state).unwrap()
}

#[test]
fn matches_the_reference_on_every_back_end_and_in_both_layouts() {
    assert_eq!(rhs_values().count(), 390);
    let mut largest = 0.0_f64;
    for record in rhs_values() {
        let dims = record.number("dims");
        let momenta = &["d_mx", "d_my", "d_mz"][..dims];
        let headings = [&["d_rho"], momenta, &["d_energy"]].concat();
        let cell = ["i", "j", "k"].map(|index| record.number(index));
        for backend in Backend::available() {
            for layout in [Layout::VariableFirst, Layout::VariableLast] {
                let dudt = flow(&record, backend).with_layout(layout, 0).unwrap().rhs(0.0).unwrap();
                for (heading, value) in headings.iter().zip(dudt.conserved(cell)) {
                    let what = format!("{heading} of {} on {backend:?}, {layout:?},", record.line);
                    assert_near(&what, value, record.number(heading), 1e-11);
                    largest = largest.max((value - record.number::<f64>(heading)).abs());
                }
            }
        }
    }
    println!("the largest difference is {largest:.1e}");
}
