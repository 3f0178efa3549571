//! The bounds that the library is held to. They follow all the sections in a table of their own, so
//! that the other tables can go into the manual as they are.

use crate::table;

#[derive(Clone, Copy)]
pub enum Target {
    AtMost(f64),
    AtLeast(f64),
    Below(f64),
    /// A target for another processor.
    Elsewhere(&'static str),
}

/// The figures that have a target, as rows of their table.
#[derive(Default)]
pub struct Verdicts(Vec<[String; 4]>);

impl Verdicts {
    pub fn judge(&mut self, what: &str, value: f64, target: Target) {
        let verdict = |met| if met { "met" } else { "**missed**" };
        let (wanted, result) = match target {
            Target::AtMost(bound) => (format!("≤ {bound}"), verdict(value <= bound)),
            Target::AtLeast(bound) => (format!("≥ {bound}"), verdict(value >= bound)),
            Target::Below(bound) => (format!("< {bound}"), verdict(value < bound)),
            Target::Elsewhere(wanted) => (wanted.to_owned(), "not judged"),
        };
        self.0.push([what.into(), format!("{value:.3}"), wanted, result.into()]);
    }

    pub fn print(&self) {
        if !self.0.is_empty() {
            table::heading("Targets:", &["What", "Measured", "Target", "Result"]);
            self.0.iter().for_each(|row| table::row(row));
        }
    }
}
