//! Errors with both paper flags, against the paper's tables and the separate implementation.

use aweno_tests::reference::{
    PublishedError, Verdict, published_errors, rows_with_relative_epsilon, shock_tube_errors,
};
use aweno_tests::{Norms, Problem, Simulation, problems};

use crate::assert_near;

/// The `tables` program runs the finer meshes too.
fn check_coarse_rows(problem: &Problem, most_cells: usize) {
    let rows = published_errors().filter(|row| row.problem.name == problem.name);
    let coarse: Vec<_> = rows.filter(|row| row.config.cells[0] <= most_cells).collect();
    assert_eq!(coarse.len(), 6 * most_cells / 20);
    for row in coarse {
        let measured = row.measure().unwrap();
        let (cells, order, lcd) = (row.config.cells[0], row.config.order, row.config.lcd);
        let case = format!("{cells} cells, order {order}, {lcd:?}");
        assert_eq!(
            row.judge(measured),
            Verdict::Agrees,
            "{case}: {measured:?} against {}, {}",
            row.l2,
            row.linf
        );
    }
}

#[test]
fn density_wave_tables() {
    check_coarse_rows(&problems::DENSITY_WAVE_1D, 80);
}

#[test]
fn isentropic_wave_tables() {
    check_coarse_rows(&problems::ISENTROPIC_1D, 100);
}

#[test]
fn diagonal_density_wave_tables() {
    check_coarse_rows(&problems::DENSITY_WAVE_2D, 40);
}

/// The verdict on errors that are these multiples of a row's.
fn judge_ratios(row: &PublishedError, l2: f64, linf: f64) -> Verdict {
    row.judge(Norms { l1: 0.0, l2: l2 * row.l2, linf: linf * row.linf })
}

#[test]
fn the_known_difference_passes_only_while_it_stays_put() {
    let known: Vec<_> = published_errors().filter(PublishedError::has_known_difference).collect();
    let [row] = &known[..] else { panic!("{} rows have a known difference", known.len()) };
    assert_eq!(row.l2, 1.64e-10);
    assert_eq!(judge_ratios(row, 1.152, 1.1), Verdict::KnownDifference);
    for (l2, linf) in [(1.156, 1.1), (1.148, 1.1), (1.0, 1.0), (f64::NAN, 1.0), (1.152, 1.152)] {
        assert_eq!(judge_ratios(row, l2, linf), Verdict::Disagrees, "{l2}, {linf}");
    }
}

#[test]
fn no_other_row_is_allowed_the_known_difference() {
    let usual = published_errors().filter(|row| !row.has_known_difference());
    for row in usual.chain(rows_with_relative_epsilon()).filter(|row| row.l2 >= 1e-11) {
        assert_eq!(judge_ratios(&row, 1.149, 1.0), Verdict::Agrees, "{row:?}");
        assert_eq!(judge_ratios(&row, 1.152, 1.0), Verdict::Disagrees, "{row:?}");
    }
}

/// With the absolute epsilon this column drifts to 1.13 of the paper's.
#[test]
fn ch_con_at_order_7_follows_the_paper_to_the_finest_mesh_with_the_relative_epsilon() {
    let column =
        rows_with_relative_epsilon().filter(|row| (row.config.dims, row.config.order) == (1, 7));
    let rows: Vec<_> = column.collect();
    assert_eq!(rows.len(), 8);
    for row in rows {
        let measured = row.measure().unwrap();
        assert_near("the l2 ratio", measured.l2 / row.l2, 1.0, 0.03);
        assert_near("the largest error's ratio", measured.linf / row.linf, 1.0, 0.03);
    }
}

#[test]
fn shock_tubes_are_within_a_tenth_of_the_reference() {
    assert_eq!(shock_tube_errors().count(), 24);
    for record in shock_tube_errors() {
        let (problem, config) = record.case();
        let error = Simulation::solve(problem, config).unwrap().density_error().unwrap().l1;
        let ratio = error / record.number::<f64>("l1_density_error");
        println!("{}: ours is {ratio:.4} of it", record.line);
        assert_near("the ratio", ratio, 1.0, 0.1);
    }
}
