//! The efficiency test of Wu and Shu's paper: 2,000 cells, and 400 x 400.

use anyhow::Result;
use aweno_core::Lcd;

use crate::case::Case;
use crate::race::Pace;
use crate::table::{self, figure, percent};
use crate::{Bench, ORDERS, capitals};

/// The decompositions that the paper compares.
pub const PAPER_LCDS: [Lcd; 3] = [Lcd::ChRi, Lcd::ChCon, Lcd::CpCon];

/// The "LCD time saving" in the paper's table, in 1D and 2D, at orders 3 to 9.
const PUBLISHED_SAVINGS: [[f64; 4]; 2] = [[0.62, 0.68, 0.69, 0.78], [0.82, 0.92, 0.88, 0.86]];

/// Each grid and order, with its label.
fn tests(bench: &Bench) -> impl Iterator<Item = (String, Case)> {
    [bench.smooth(&[2000]), bench.standard()].into_iter().flat_map(|case| {
        let label = |order| format!("{}D, order {order}", case.config.dims);
        ORDERS.map(|order| (label(order), case.with(|config| config.order = order)))
    })
}

fn decompositions(case: &Case) -> impl Iterator<Item = Case> {
    PAPER_LCDS.iter().copied().map(|lcd| case.with(|config| config.lcd = lcd))
}

pub fn backends(bench: &Bench) -> Result<()> {
    let backends: Vec<_> = bench.library.backends().collect();
    let mut columns = vec!["Test"];
    columns.extend(backends.iter().map(|&backend| backend.name()));
    columns.push("Scalar / widest");
    table::heading("Nanoseconds per cell and stage, as CH-RI / CH-CON / CP-CON:", &columns);
    for (label, case) in tests(bench) {
        let on_backends = backends.iter().map(|&it| case.with(|config| config.backend = it));
        let cases: Vec<_> =
            on_backends.flat_map(|case| Vec::from_iter(decompositions(&case))).collect();
        let rounds = bench.race_cases(Pace { total: 1.0, sample: 0.005 }, &cases)?;
        let lcds = PAPER_LCDS.len();
        let each_lcd = |value: &dyn Fn(usize) -> f64| {
            Vec::from_iter((0..lcds).map(value).map(figure)).join(" / ")
        };
        let mut row = vec![label];
        let firsts = (0..cases.len()).step_by(lcds);
        row.extend(firsts.map(|first| each_lcd(&|lcd| rounds.time(first + lcd))));
        let widest = cases.len() - lcds;
        row.push(each_lcd(&|lcd| rounds.ratio([lcd, widest + lcd]).median));
        table::row(&row);
    }
    Ok(())
}

pub fn paper(bench: &Bench) -> Result<()> {
    let mut columns = vec!["Test".into()];
    columns.extend(PAPER_LCDS.iter().copied().map(capitals));
    columns.extend(["CH-RI / CH-CON", "LCD time saving", "In the paper"].map(String::from));
    table::heading("Milliseconds per time step:", &columns);
    for (label, case) in tests(bench) {
        let dims = case.config.dims;
        let pace = Pace { total: dims as f64, sample: 0.005 };
        let rounds = bench.race_cases(pace, &Vec::from_iter(decompositions(&case)))?;
        let [ri, con, cp] = [0, 1, 2].map(|lcd| rounds.time(lcd) * 3e-6 * case.cells() as f64);
        let published = PUBLISHED_SAVINGS[dims - 1].get((case.config.order - 3) / 2);
        let published = published.map_or(String::new(), |&saving| percent(saving));
        let ratio = format!("{:.2}", rounds.ratio([0, 1]).median);
        let saving = rounds.spread(|times| (times[1] - times[0]) / (times[1] - times[2]));
        let saving = percent(saving.median);
        table::row(&[label, figure(ri), figure(con), figure(cp), ratio, saving, published]);
    }
    Ok(())
}
