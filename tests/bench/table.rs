//! Markdown tables, printed a row at a time.

use std::fmt::Display;

use crate::rounds::Rounds;

/// Starts a table whose first column is text and whose others are figures.
pub fn heading(title: &str, columns: &[impl Display]) {
    println!("\n{title}\n");
    row(columns);
    println!("|---|{}", "--:|".repeat(columns.len() - 1));
}

pub fn row(cells: &[impl Display]) {
    println!("|{}", cells.iter().map(|cell| format!(" {cell} |")).collect::<String>());
}

/// A value to three significant digits.
pub fn figure(value: f64) -> String {
    let decimals = (2.0 - value.abs().log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{value:.decimals$}")
}

pub fn percent(share: f64) -> String {
    format!("{:.0}%", 100.0 * share)
}

/// Starts a table of [`ratio`] rows.
pub fn ratios(title: &str) {
    heading(title, &["What", "ns per cell and stage", "Ratio", "Middle half", "Rounds"]);
}

/// Prints the ratio of two sides of a race, and returns it.
pub fn ratio(what: &str, rounds: &Rounds, sides: [usize; 2]) -> f64 {
    let ratio = rounds.ratio(sides);
    let times = sides.map(|side| figure(rounds.time(side))).join(" / ");
    let spread = [ratio.low, ratio.high].map(figure).join(" to ");
    row(&[what, &times, &figure(ratio.median), &spread, &rounds.len().to_string()]);
    ratio.median
}
