//! The command line.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use aweno_core::{Backend, Choice, Config, Flags, Lcd, Precision, Riemann, Stepper, Weights};
use aweno_tests::{PAPER_FLAGS, Problem, problems};
use clap::Parser;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// Solves test problems with aweno, and draws them.
///
/// Each problem runs once for every order and decomposition given. Each run writes a CSV file in
/// 1D, or a VTK file in 2D and 3D, and one PNG picture shows the runs side by side.
#[derive(Parser)]
#[command(name = "gallery", version, allow_negative_numbers = true)]
#[command(after_help = "Example: gallery sod lax --order 5,9 --lcd ch-ri,ch-con --cells 100")]
pub struct Options {
    /// The problems to solve
    #[arg(required = true, value_name = "PROBLEM", value_parser = problem())]
    pub problems: Vec<&'static Problem>,

    /// The cells along x, with the other axes in proportion, or along each axis, as in 480x120
    /// [default: the problem's own]
    #[arg(short, long, value_delimiter = 'x')]
    cells: Vec<usize>,

    /// The end time [default: the problem's own]
    #[arg(short, long)]
    t_end: Option<f64>,

    /// The stiffening pressure [default: the problem's own]
    #[arg(long)]
    p_inf: Option<f64>,

    /// The orders in space, from 3, 5, 7, 9 and 11
    #[arg(short, long, value_delimiter = ',', default_value = "5", help_heading = "Scheme")]
    pub order: Vec<usize>,

    /// The decompositions
    #[arg(short, long, value_delimiter = ',', value_parser = choice::<Lcd>())]
    #[arg(default_value = Lcd::default().name(), help_heading = "Scheme")]
    pub lcd: Vec<Lcd>,

    /// The nonlinear weights
    #[arg(long, value_parser = choice::<Weights>())]
    #[arg(default_value = Weights::default().name(), help_heading = "Scheme")]
    weights: Weights,

    /// The approximate Riemann solver
    #[arg(long, value_parser = choice::<Riemann>())]
    #[arg(default_value = Riemann::default().name(), help_heading = "Scheme")]
    riemann: Riemann,

    /// The Runge-Kutta method
    #[arg(long, value_parser = choice::<Stepper>())]
    #[arg(default_value = Stepper::default().name(), help_heading = "Scheme")]
    stepper: Stepper,

    /// The CFL number [default: the solver's own]
    #[arg(long, help_heading = "Scheme")]
    cfl: Option<f64>,

    /// Use the paper's absolute epsilon and two-rarefaction wave speeds, and no shock guard
    #[arg(long, help_heading = "Scheme")]
    paper: bool,

    /// Turn off only the shock guard
    #[arg(long, help_heading = "Scheme")]
    no_shock_guard: bool,

    /// Use the hybrid flux, and draw the cells that it takes for rough
    #[arg(long, help_heading = "Scheme")]
    hybrid: bool,

    /// The precision of the arithmetic
    #[arg(long, value_parser = choice::<Precision>())]
    #[arg(default_value = Precision::default().name(), help_heading = "Scheme")]
    precision: Precision,

    /// The vector instructions
    #[arg(long, value_parser = choice::<Backend>())]
    #[arg(default_value = Backend::default().name(), help_heading = "Scheme")]
    backend: Backend,

    /// The folder for the results; files of an earlier run of the same problem are replaced
    #[arg(long, value_name = "DIR", default_value = "build/gallery", help_heading = "Output")]
    pub out: PathBuf,

    /// Another folder for the pictures
    #[arg(long, value_name = "DIR", help_heading = "Output")]
    pub pictures: Option<PathBuf>,

    /// In 1D, draw a run on this many cells where there is no exact solution
    #[arg(long, value_name = "CELLS", help_heading = "Output")]
    pub reference: Option<usize>,

    /// Only plot the error on 20, 40, ... cells up to --cells, with the paper's shrinking time step
    #[arg(long, conflicts_with = "reference", help_heading = "Output")]
    pub convergence: bool,
}

impl Options {
    /// The problem with the gas and the end time that were asked for.
    pub fn adjust(&self, mut problem: Problem) -> Problem {
        problem.gas.p_inf = self.p_inf.unwrap_or(problem.gas.p_inf);
        problem.t_end = self.t_end.unwrap_or(problem.t_end);
        problem
    }

    /// A checked configuration for each order and, within it, each decomposition.
    pub fn configs(&self, problem: &Problem) -> Result<Vec<Config>> {
        let mut base = match self.cells[..] {
            [] => problem.config_on(problem.cells),
            [nx] => problem.config(nx),
            ref cells => {
                let (given, dims) = (cells.len(), problem.dims());
                ensure!(given == dims, "--cells gives {given} axes, but the problem has {dims}");
                problem.config_on(cells)
            }
        };
        base.weights = self.weights;
        base.riemann = self.riemann;
        base.stepper = self.stepper;
        base.backend = self.backend;
        base.precision = self.precision;
        base.flags.set(Flags::HYBRID, self.hybrid);
        base.cfl = self.cfl.unwrap_or(base.cfl);
        base.flags.set(PAPER_FLAGS, self.paper);
        base.flags.set(Flags::NO_SHOCK_GUARD, self.paper || self.no_shock_guard);
        let mut configs = Vec::new();
        for &order in &self.order {
            for &lcd in &self.lcd {
                (base.order, base.lcd) = (order, lcd);
                base.check()?;
                configs.push(base.clone());
            }
        }
        Ok(configs)
    }
}

fn choice<T: Choice + Send + Sync>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::ALL.iter().copied().map(T::name))
        .try_map(|name| T::named(&name).ok_or("unknown"))
}

fn problem() -> impl TypedValueParser<Value = &'static Problem> {
    let names =
        problems::ALL.iter().map(|problem| PossibleValue::new(problem.name).help(problem.title));
    PossibleValuesParser::new(names).try_map(|name| problems::named(&name).ok_or("unknown"))
}
