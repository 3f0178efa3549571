//! Markdown tables, printed a row at a time.

use std::fmt::Display;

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

#[derive(Clone, Copy)]
pub enum Target {
    AtMost(f64),
    AtLeast(f64),
    Below(f64),
    /// A target for another processor.
    Elsewhere(&'static str),
}

/// Starts a table of [`ratio`] rows, whose two sides are in `unit`.
pub fn ratios(title: &str, unit: &str) {
    heading(title, &["What", unit, "Ratio", "Target", "Result"]);
}

pub fn ratio(what: &str, [over, under]: [f64; 2], target: Target) {
    let ratio = over / under;
    let verdict = |met| if met { "met" } else { "**missed**" };
    let (wanted, result) = match target {
        Target::AtMost(bound) => (format!("≤ {bound}"), verdict(ratio <= bound)),
        Target::AtLeast(bound) => (format!("≥ {bound}"), verdict(ratio >= bound)),
        Target::Below(bound) => (format!("< {bound}"), verdict(ratio < bound)),
        Target::Elsewhere(wanted) => (wanted.to_owned(), "not judged"),
    };
    let sides = format!("{} / {}", figure(over), figure(under));
    row(&[what, &sides, &figure(ratio), &wanted, result]);
}
