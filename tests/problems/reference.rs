//! The reference values in `data/`, whose README says where each comes from, and what it takes to
//! agree with the published ones.

use std::str::FromStr;

use aweno_core::{Choice, Config, Flags, Lcd, Result};

use crate::{Norms, PAPER_FLAGS, Problem, accuracy, problems};

/// A line of a data file, whose fields are found by their headings.
#[derive(Clone, Copy, Debug)]
pub struct Record {
    headings: &'static str,
    /// The line itself.
    pub line: &'static str,
}

impl Record {
    /// The field under a heading.
    pub fn text(&self, heading: &str) -> &'static str {
        let mut fields = self.headings.split(',').zip(self.line.split(','));
        fields.find(|field| field.0 == heading).unwrap_or_else(|| panic!("no {heading}")).1
    }

    /// The number under a heading.
    pub fn number<T: FromStr>(&self, heading: &str) -> T {
        self.text(heading).parse().unwrap_or_else(|_| panic!("bad {heading} in {}", self.line))
    }

    /// The decomposition that the line is for.
    pub fn lcd(&self) -> Lcd {
        Lcd::named(self.text("lcd")).expect("a known decomposition")
    }

    /// The problem that the line is for, with the paper's scheme on the line's mesh.
    pub fn case(&self) -> (&'static Problem, Config) {
        let problem = problems::named(self.text("problem")).expect("a known problem");
        let mut config = problem.config(self.number("cells"));
        config.order = self.number("order");
        config.lcd = self.lcd();
        config.flags = PAPER_FLAGS;
        (problem, config)
    }
}

fn records(file: &'static str) -> impl Iterator<Item = Record> {
    let (headings, lines) = file.split_once('\n').expect("a line of headings");
    lines.lines().map(move |line| Record { headings, line })
}

/// du/dt at some cells of a periodic flow, from a separate implementation.
pub fn rhs_values() -> impl Iterator<Item = Record> {
    records(include_str!("data/rhs-values.csv"))
}

/// The l1 density errors of that implementation on four shock tubes.
pub fn shock_tube_errors() -> impl Iterator<Item = Record> {
    records(include_str!("data/shock-tube-errors.csv"))
}

/// The rows of the paper's nine error tables.
pub fn published_errors() -> impl Iterator<Item = PublishedError> {
    records(include_str!("data/published-errors.csv")).map(|record| {
        let (problem, config) = record.case();
        PublishedError { problem, config, l2: record.number("l2"), linf: record.number("linf") }
    })
}

/// The CH-CON rows of the density waves, with the relative epsilon. The paper's figures follow that
/// more closely than its own absolute one; `docs/validation.md` says why.
pub fn rows_with_relative_epsilon() -> impl Iterator<Item = PublishedError> {
    let rows =
        published_errors().filter(|row| row.config.lcd == Lcd::ChCon && !row.is_isentropic());
    rows.map(|mut row| {
        row.config.flags.remove(Flags::ABSOLUTE_EPSILON);
        row
    })
}

/// One mesh and decomposition in one of the paper's error tables.
#[derive(Clone, Debug)]
pub struct PublishedError {
    /// The accuracy test.
    pub problem: &'static Problem,
    /// The mesh and the scheme.
    pub config: Config,
    /// The published l2 error in density.
    pub l2: f64,
    /// The published largest error in density.
    pub linf: f64,
}

/// How measured errors compare with a row of the paper's tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// They are within 15% of the row's.
    Agrees,
    /// They differ in the way that `docs/validation.md` explains.
    KnownDifference,
    /// They differ in another way, or the known difference has changed.
    Disagrees,
}

/// Our l2 error over the paper's, in the one row where they differ by more than 15%.
pub const KNOWN_RATIO: f64 = 1.152;
/// Round-off of 4e-13 is 0.0025 of that row's error, and the ratio above is itself rounded.
const KNOWN_RATIO_TOLERANCE: f64 = 0.003;

impl PublishedError {
    /// Solves the same case.
    pub fn measure(&self) -> Result<Norms> {
        accuracy::density_error(self.problem, self.config.clone())
    }

    fn is_isentropic(&self) -> bool {
        self.problem.name == problems::ISENTROPIC_1D.name
    }

    /// Whether this is the row of [`KNOWN_RATIO`]. The paper's absolute epsilon is its cause.
    pub fn has_known_difference(&self) -> bool {
        let Config { order, lcd, cells, flags, .. } = self.config;
        self.problem.name == problems::DENSITY_WAVE_2D.name
            && (order, lcd, cells[0], flags) == (7, Lcd::ChCon, 160, PAPER_FLAGS)
    }

    /// Compares measured errors with these. Entries below 1e-11 are mostly round-off and do not
    /// count, and on the isentropic wave a smaller error is accepted.
    pub fn judge(&self, measured: Norms) -> Verdict {
        let lowest = if self.is_isentropic() { 0.0 } else { 0.85 };
        let close =
            |ours: f64, theirs: f64| theirs < 1e-11 || (lowest..=1.15).contains(&(ours / theirs));
        let (l2_as_expected, verdict) = if self.has_known_difference() {
            let change = measured.l2 / self.l2 - KNOWN_RATIO;
            (change.abs() <= KNOWN_RATIO_TOLERANCE, Verdict::KnownDifference)
        } else {
            (close(measured.l2, self.l2), Verdict::Agrees)
        };
        if l2_as_expected && close(measured.linf, self.linf) { verdict } else { Verdict::Disagrees }
    }
}
