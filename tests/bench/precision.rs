//! Error against CPU time, on a smooth flow and on a shocked one.

use anyhow::{Context, Result, anyhow};
use aweno_core::{Config, Flags, Lcd, Riemann, Stepper, Weights};
use aweno_tests::plot::{Axis, Figure, LinePlot, Panel, Series, Style};
use aweno_tests::problems::{DENSITY_WAVE_1D, SHOCK_DENSITY_WAVE};
use aweno_tests::{Problem, Simulation};

use crate::case::{Case, Run};
use crate::efficiency::PAPER_LCDS;
use crate::race::{Contender, cpu_seconds};
use crate::rounds::Spread;
use crate::table::{self, figure};
use crate::{Bench, ORDERS, capitals};

const ROUNDS: f64 = 3.0;
const STYLES: [Style; 3] = [Style::Joined, Style::Dashed, Style::Line];
/// The errors whose cost the table gives, on each flow.
const GOALS: [f64; 2] = [1e-8, 0.15];

#[derive(Clone, Copy)]
struct Scheme(usize, Lcd, Weights, Riemann, Stepper, Flags);

/// The default, and the combinations of the other choices that are among the cheapest on either
/// flow. Order 11 is not: with ten stages it is noisy behind shocks, and no faster elsewhere.
const COMBINATIONS: [Scheme; 7] = {
    use {Lcd::ChRi, Riemann::*, Stepper::*, Weights::*};
    let (plain, hybrid) = (Flags::empty(), Flags::HYBRID);
    [
        Scheme(5, ChRi, Js, Hll, SspRk33, plain),
        Scheme(5, ChRi, Z, Hll, SspRk104, plain),
        Scheme(7, ChRi, Z, Hll, SspRk104, plain),
        Scheme(9, ChRi, Z, Hllc, SspRk104, plain),
        Scheme(5, ChRi, Js, Hll, SspRk33, hybrid),
        Scheme(7, ChRi, Z, Hll, SspRk104, hybrid),
        Scheme(9, ChRi, Z, Hllc, SspRk104, hybrid),
    ]
};

impl Scheme {
    fn plain(order: usize, lcd: Lcd) -> Self {
        Self(order, lcd, Weights::Js, Riemann::Hll, Stepper::SspRk33, Flags::empty())
    }

    fn case(self, problem: &Problem, cells: usize) -> Case {
        Case::new(problem, &[cells]).with(|it: &mut Config| {
            Self(it.order, it.lcd, it.weights, it.riemann, it.stepper, it.flags) = self;
            // Ten stages pay only with a longer step. This one is linearly stable at every order.
            if it.stepper == Stepper::SspRk104 {
                it.cfl = 2.4;
            }
        })
    }

    fn label(self) -> String {
        let Self(order, _, weights, riemann, stepper, flags) = self;
        let hybrid = if flags.contains(Flags::HYBRID) { ", hybrid" } else { "" };
        format!(
            "Order {order}, {}, {}, {}{hybrid}",
            capitals(weights),
            capitals(riemann),
            capitals(stepper)
        )
    }
}

/// One solution, and its time in each round.
struct Point {
    case: Case,
    times: Vec<f64>,
    error: f64,
    /// Cells times stages, over all steps.
    work: f64,
}

impl Point {
    /// The median time.
    fn milliseconds(&self) -> f64 {
        1e3 * Spread::of(self.times.clone()).median
    }
}

fn solve(bench: &Bench, case: Case, error: impl Fn(&Simulation) -> f64) -> Result<Point> {
    let mut run = Run::new(&bench.library, &case)?;
    let (seconds, steps) = cpu_seconds(|| run.advance(case.problem.t_end));
    let work = steps? as f64 * run.work();
    Ok(Point { case, times: vec![seconds], error: error(run.flow()), work })
}

/// Refines the mesh, and halves the CFL number whenever that takes a third off the error.
fn smooth_curve(bench: &Bench, scheme: Scheme) -> Result<Vec<Point>> {
    let error = |flow: &Simulation| flow.density_error().expect("an exact solution").l1;
    let most_work = if bench.options.smoke { 1e4 } else { 1.5e6 };
    let (mut curve, mut cells) = (Vec::<Point>::new(), 16);
    while curve.last().is_none_or(|last| last.work < most_work && last.error > 1e-10) {
        let mut case = scheme.case(&DENSITY_WAVE_1D, cells);
        case.config.cfl = curve.last().map_or(case.config.cfl, |last| last.case.config.cfl);
        let mut point = solve(bench, case, error)?;
        loop {
            let finer = solve(bench, point.case.with(|config| config.cfl /= 2.0), error)?;
            if finer.error >= point.error / 1.5 {
                break;
            }
            point = finer;
        }
        curve.push(point);
        cells *= 2;
    }
    Ok(curve)
}

fn shocked_curve(bench: &Bench, scheme: Scheme, reference: &[f64]) -> Result<Vec<Point>> {
    let error = |flow: &Simulation| {
        // An even number of fine cells fill each coarse one, so two of them meet at its centre.
        let fine = reference.chunks(reference.len() / flow.config.cells[0]);
        let centres = fine.map(|fine| (fine[fine.len() / 2 - 1] + fine[fine.len() / 2]) / 2.0);
        let errors = flow.states().zip(centres).map(|((_, state), rho)| (state.rho - rho).abs());
        errors.sum::<f64>() * flow.config.spacing[0]
    };
    let case = |ratio| scheme.case(&SHOCK_DENSITY_WAVE, reference.len() / ratio);
    [64, 32, 16, 8].into_iter().map(|ratio| solve(bench, case(ratio), error)).collect()
}

pub fn study(bench: &Bench) -> Result<()> {
    let cells = if bench.options.smoke { 640 } else { 9600 };
    let mut fine = Run::new(&bench.library, &Case::new(&SHOCK_DENSITY_WAVE, &[cells]))?;
    fine.advance(SHOCK_DENSITY_WAVE.t_end)?;
    let reference: Vec<_> = fine.flow().states().map(|(_, state)| state.rho).collect();

    let plain = ORDERS
        .iter()
        .flat_map(|&order| PAPER_LCDS.iter().copied().map(move |it| Scheme::plain(order, it)));
    let mut curves = Vec::new();
    for scheme in plain.chain(COMBINATIONS) {
        let smooth = smooth_curve(bench, scheme).with_context(|| scheme.label())?;
        let shocked = shocked_curve(bench, scheme, &reference).with_context(|| scheme.label())?;
        curves.push([smooth, shocked]);
    }
    let rounds = if bench.options.smoke { 1.0 } else { ROUNDS * bench.options.patience };
    for _ in 1..rounds as usize {
        for point in curves.iter_mut().flatten().flatten() {
            let again = solve(bench, point.case.clone(), |_| point.error)?;
            point.times.extend(again.times);
        }
    }
    let (plain, combined) = curves.split_at(curves.len() - COMBINATIONS.len());
    print_costs(plain, combined);

    let panels = [0, 1].map(|flow| by_order(plain, flow));
    let panels = panels.into_iter().chain([0, 1].map(|flow| by_combination(combined, flow)));
    let picture = Figure { panels: panels.collect(), columns: 2, panel_size: (480, 400) };
    let path = bench.options.out.join("work-precision.png");
    picture.save(&path).map_err(|error| anyhow!("cannot write {}: {error}", path.display()))?;
    println!("\nThe plot is in {}.", path.display());
    Ok(())
}

/// A scheme's curve on each flow.
type Curves = [Vec<Point>; 2];

fn print_costs(plain: &[Curves], combined: &[Curves]) {
    let columns = [format!("Density wave, {:e}", GOALS[0]), format!("Shocked wave, {}", GOALS[1])];
    table::heading(
        "Milliseconds to reach an L1 error in density, with CH-RI:",
        &["Scheme", &columns[0], &columns[1]],
    );
    let schemes = ORDERS.map(|order| Scheme::plain(order, Lcd::ChRi));
    let plain = schemes.into_iter().zip(plain.iter().step_by(PAPER_LCDS.len()));
    for (scheme, curves) in plain.chain(COMBINATIONS.into_iter().zip(combined).skip(1)) {
        let cost =
            |flow: usize| cost(&curves[flow], GOALS[flow]).map_or("not reached".into(), figure);
        table::row(&[scheme.label(), cost(0), cost(1)]);
    }
}

/// Where a curve crosses an error, on logarithmic axes.
fn cost(curve: &[Point], goal: f64) -> Option<f64> {
    let [coarse, fine] = curve.windows(2).find(|pair| pair[1].error <= goal)? else { return None };
    let along = (goal / coarse.error).ln() / (fine.error / coarse.error).ln();
    let [coarse, fine] = [coarse, fine].map(Point::milliseconds);
    Some(coarse * (fine / coarse).powf(along))
}

fn series(label: &str, style: Style, colour: usize, curve: &[Point]) -> Series {
    Series::new(label, style, colour, curve.iter().map(|point| (point.milliseconds(), point.error)))
}

fn by_order(curves: &[Curves], flow: usize) -> Box<dyn Panel> {
    let mut all = Vec::new();
    for (index, curves) in curves.iter().enumerate() {
        let (order, lcd) = (index / STYLES.len(), index % STYLES.len());
        let label = if lcd == 0 { format!("Order {}", ORDERS[order]) } else { String::new() };
        all.push(series(&label, STYLES[lcd], 1 + order, &curves[flow]));
    }
    all.extend(
        PAPER_LCDS
            .iter()
            .copied()
            .zip(STYLES)
            .map(|(lcd, style)| series(&capitals(lcd), style, 0, &[])),
    );
    panel(flow, "JS, HLL, SSPRK33", all)
}

fn by_combination(curves: &[Curves], flow: usize) -> Box<dyn Panel> {
    let labelled = COMBINATIONS.iter().zip(curves).enumerate();
    let all =
        labelled.map(|(n, (it, curves))| series(&it.label(), Style::Joined, n, &curves[flow]));
    panel(flow, "CH-RI", all.collect())
}

fn panel(flow: usize, fixed: &str, series: Vec<Series>) -> Box<dyn Panel> {
    Box::new(LinePlot {
        title: format!("{}: {fixed}", [DENSITY_WAVE_1D, SHOCK_DENSITY_WAVE][flow].title),
        x: Axis::logarithmic("CPU milliseconds"),
        y: Axis::logarithmic("L1 error in density"),
        series,
    })
}
