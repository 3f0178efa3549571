//! The picture of a problem. Its runs come in a group for each order.

use aweno_tests::plot::{Axis, ContourPlot, FRAME, Figure, LinePlot, Panel, Series, Style, span};
use aweno_tests::{Flow, Primitive, Problem, Simulation};

use crate::run::{decomposition, mesh, scheme};

type Quantity = fn(Primitive) -> f64;

const DENSITY: Quantity = |state| state.rho;

/// In 1D: the whole flow at the first order, then a closer look at the density at each order.
pub fn profiles(
    problem: &Problem,
    by_order: &[&[Simulation]],
    fine: Option<&Simulation>,
) -> Figure {
    let logarithmic = problem.picture.logarithmic;
    let plot = |name: &str, quantity, runs: &[Simulation], range, logarithmic| {
        let truth = exact(&runs[0], quantity, range).or_else(|| {
            fine.map(|fine| {
                along_x(fine, quantity, &(mesh(&fine.config) + " cells"), Style::Line, 0)
            })
        });
        let config = &runs[0].config;
        LinePlot {
            title: format!("{name}, order {}, {} cells", config.order, mesh(config)),
            x: Axis { range: Some(range), ..Axis::linear("x") },
            y: Axis { logarithmic, ..Axis::linear("") },
            series: each_along_x(runs, quantity)
                .chain(truth)
                .chain(rough_along_x(&runs[0], quantity))
                .collect(),
        }
    };
    let whole = problem.domain[0];
    let mut plots = vec![
        plot("Density", DENSITY, by_order[0], whole, logarithmic),
        plot("Velocity", |state| state.velocity[0], by_order[0], whole, false),
        plot("Pressure", |state| state.p, by_order[0], whole, logarithmic),
    ];
    let (range, shown) = problem.picture.detail.map_or((whole, 1), |detail| (detail, 0));
    plots.extend(by_order[shown..].iter().map(|runs| plot("Density", DENSITY, runs, range, false)));
    // One legend serves them all.
    plots[1..].iter_mut().flat_map(|plot| &mut plot.series).for_each(|series| series.label.clear());
    let columns = if plots.len() == 4 { 2 } else { 3 };
    let panels = plots.into_iter().map(|plot| Box::new(plot) as _).collect();
    Figure { panels, columns, panel_size: (380, 290) }
}

/// In 2D, and on the first layer in 3D: the density's contours, in a row for each order. Under the hybrid
/// flux, each has its rough cells beside it.
pub fn contours(problem: &Problem, by_order: &[&[Simulation]]) -> Figure {
    let domain = [problem.domain[0], problem.domain[1]];
    let shown = problem.picture.detail.unwrap_or(domain[0]);
    let levels = levels(problem, &by_order[0][0]);
    let mut panels: Vec<Box<dyn Panel>> = Vec::new();
    for runs in by_order {
        for run in *runs {
            let (title, levels) = (scheme(&run.config), levels.clone());
            let (row, nodes) =
                (run.shape.cells[0] + 2, at_nodes(problem, run, |cell| run.primitive(cell).rho));
            panels.push(Box::new(ContourPlot {
                title,
                shown: [shown, domain[1]],
                row,
                nodes,
                levels,
            }));
            if let Ok(rough) = run.rough_cells() {
                let nodes = at_nodes(problem, run, |cell| u8::from(rough.contains(&cell)).into());
                let (title, levels) = ("rough cells".into(), vec![0.5]);
                panels.push(Box::new(ContourPlot {
                    title,
                    shown: [shown, domain[1]],
                    row,
                    nodes,
                    levels,
                }));
            }
        }
        if matches!(problem.flow, Flow::Explosion(_)) {
            panels.push(Box::new(radial_profile(runs, domain[0])));
        }
    }
    let aspect = (shown[1] - shown[0]) / (domain[1][1] - domain[1][0]);
    // Tall panels all fit in one row. The size keeps x and y to one scale.
    let columns = if aspect < 0.5 { panels.len() } else { panels.len() / by_order.len() };
    let longer_side = 320.0 * aspect.max(1.0 / aspect).powf(0.7);
    let (width, height) = (longer_side * aspect.min(1.0), longer_side / aspect.max(1.0));
    Figure { panels, columns, panel_size: (width as u32 + FRAME.0, height as u32 + FRAME.1) }
}

/// The x, y and value of the first layer's centres. A rim of nodes on the sides repeats the nearest
/// cells, so that the picture reaches the walls.
fn at_nodes(
    problem: &Problem,
    run: &Simulation,
    value: impl Fn([usize; 3]) -> f64,
) -> Vec<[f64; 3]> {
    let [columns, rows] = [0, 1].map(|axis| {
        let cells = run.shape.cells[axis];
        let centres = (0..cells).map(|cell| (cell, (cell as f64 + 0.5) / cells as f64));
        Vec::from_iter([(0, 0.0)].into_iter().chain(centres).chain([(cells - 1, 1.0)]))
    });
    let node = |(i, a), (j, b)| {
        let [x, y, _] = problem.place([a, b, 0.0]);
        [x, y, value([i, j, 0])]
    };
    rows.iter().flat_map(|&row| columns.iter().map(move |&column| node(column, row))).collect()
}

fn levels(problem: &Problem, run: &Simulation) -> Vec<f64> {
    let (low, high, count) = problem.picture.contours.unwrap_or_else(|| {
        let [low, high] = span(run.states().map(|(_, state)| state.rho));
        let inset = (high - low) / 20.0;
        (low + inset, high - inset, 10)
    });
    let level = |share: f64| {
        if problem.picture.logarithmic {
            low * (high / low).powf(share)
        } else {
            low + (high - low) * share
        }
    };
    (0..count).map(|index| level(index as f64 / (count - 1) as f64)).collect()
}

fn radial_profile(runs: &[Simulation], range: [f64; 2]) -> LinePlot {
    LinePlot {
        title: "Density along the x axis".into(),
        x: Axis { range: Some(range), ..Axis::linear("x") },
        y: Axis::linear(""),
        series: each_along_x(runs, DENSITY).chain(exact(&runs[0], DENSITY, range)).collect(),
    }
}

fn each_along_x(runs: &[Simulation], quantity: Quantity) -> impl Iterator<Item = Series> {
    runs.iter().enumerate().map(move |(index, run)| {
        let style = [Style::Circles, Style::Crosses][index % 2];
        along_x(run, quantity, &decomposition(&run.config), style, 1 + index)
    })
}

fn along_x(
    run: &Simulation,
    quantity: Quantity,
    label: &str,
    style: Style,
    colour: usize,
) -> Series {
    let row = run.states().take(run.shape.cells[0]);
    Series::new(label, style, colour, row.map(|([x, ..], state)| (x, quantity(state))))
}

/// The cells that the hybrid flux takes for rough, if the run has it.
fn rough_along_x(run: &Simulation, quantity: Quantity) -> Option<Series> {
    let point = |cell| (run.position(cell)[0], quantity(run.primitive(cell)));
    Some(Series::new("rough", Style::Crosses, 4, run.rough_cells().ok()?.into_iter().map(point)))
}

fn exact(run: &Simulation, quantity: Quantity, [low, high]: [f64; 2]) -> Option<Series> {
    let points: Vec<_> =
        (0..=1000).map(|i| [low + (high - low) * f64::from(i) / 1000.0, 0.0, 0.0]).collect();
    let curve =
        points.iter().zip(run.exact(&points)?).map(|([x, ..], state)| (*x, quantity(state)));
    Some(Series::new("exact", Style::Line, 0, curve))
}
