//! Prints the nine error tables of Wu and Shu's paper beside aweno's own errors.

use anyhow::{Result, ensure};
use aweno_core::Choice;
use aweno_tests::Norms;
use aweno_tests::reference::{
    KNOWN_RATIO, PublishedError, Verdict, published_errors, rows_with_relative_epsilon,
};
use clap::Parser;

/// Prints the paper's nine error tables beside aweno's errors, and fails if they disagree.
///
/// Entries above 1e-11 agree when they are within 15%, or for the isentropic wave at most 15%
/// above the published ones. One entry is a known difference, and must keep its known ratio.
#[derive(Parser)]
#[command(name = "tables", version)]
struct Options {
    /// Leave out the meshes with more cells than this along an axis
    #[arg(long, value_name = "CELLS", value_parser = clap::value_parser!(u32).range(20..))]
    max_cells: Option<u32>,
    /// Run only CH-CON on the density waves, with the relative epsilon in place of the paper's
    #[arg(long)]
    relative_epsilon: bool,
}

fn main() -> Result<()> {
    let options = Options::parse();
    let mut rows: Vec<_> = if options.relative_epsilon {
        rows_with_relative_epsilon().collect()
    } else {
        published_errors().collect()
    };
    rows.retain(|row| options.max_cells.is_none_or(|most| row.config.cells[0] <= most as usize));
    let table_of = |row: &PublishedError| (row.problem.name, row.config.order);
    let mut verdicts = Vec::new();
    for table in rows.chunk_by(|a, b| table_of(a) == table_of(b)) {
        let (name, order) = table_of(&table[0]);
        println!("{name}, order {order}: density error");
        println!("cells  lcd           l2  published  ratio    largest  published  ratio");
        for row in table {
            let measured = row.measure()?;
            print_row(row, measured);
            verdicts.push(row.judge(measured));
        }
        println!();
    }
    for row in rows.iter().filter(|row| row.has_known_difference()) {
        let ((name, order), cells) = (table_of(row), row.config.cells[0]);
        println!(
            "Known difference: {name}, order {order}, {}, {cells} cells along each axis.\n\
             Its l2 error should be {KNOWN_RATIO} times the paper's; docs/validation.md says why.",
            row.config.lcd.name()
        );
    }
    let count = |wanted| verdicts.iter().filter(|&&verdict| verdict == wanted).count();
    let (agreed, misses) = (count(Verdict::Agrees), count(Verdict::Disagrees));
    ensure!(misses == 0, "{misses} of {} rows disagree", rows.len());
    println!("All {agreed} {}rows agree.", if agreed < rows.len() { "other " } else { "" });
    Ok(())
}

fn print_row(row: &PublishedError, measured: Norms) {
    let pair =
        |ours: f64, theirs: f64| format!("{ours:9.2e}  {theirs:9.2e}  {:5.3}", ours / theirs);
    let (cells, lcd) = (row.config.cells[0], row.config.lcd.name());
    let (l2, largest) = (pair(measured.l2, row.l2), pair(measured.linf, row.linf));
    let verdict = match row.judge(measured) {
        Verdict::Agrees => "",
        Verdict::KnownDifference => "  known difference",
        Verdict::Disagrees => "  disagrees",
    };
    println!("{cells:5}  {lcd:6} {l2}  {largest}{verdict}");
}
