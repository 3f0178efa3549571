//! What other schemes, flows and grids cost beside the default, in time and in memory.

use std::fs;

use anyhow::{Context, Result};
use aweno_core::{Backend, Flags, Layout, Lcd, Riemann, Weights};
use aweno_tests::problems::DOUBLE_MACH;

use crate::case::Case;
use crate::race::Pace;
use crate::table::{self, figure};
use crate::targets::Target::{self, AtLeast, AtMost, Below, Elsewhere};
use crate::targets::Verdicts;
use crate::{Bench, Processor};

const LAYOUTS: [(Layout, &str); 2] =
    [(Layout::VariableFirst, "variable first"), (Layout::VariableLast, "variable last")];

/// Prints the ratio of two cases' times, and returns it.
pub fn compare(bench: &Bench, pace: Pace, what: &str, sides: [&Case; 2]) -> Result<f64> {
    let rounds = bench.race_cases(pace, &sides.map(Case::clone)).context(what.to_owned())?;
    Ok(table::ratio(what, &rounds, [0, 1]))
}

pub fn schemes(bench: &Bench, verdicts: &mut Verdicts) -> Result<()> {
    table::ratios("Schemes and flows, on 400² unless the row says otherwise:");
    let mut row = |what: &str, sides: [&Case; 2], target: Target| {
        // A call of `aweno_advance` should span several steps, as it does in use.
        let pace =
            if sides[0].adaptive { Pace { total: 4.0, sample: 0.25 } } else { Pace::lasting(2.0) };
        compare(bench, pace, what, sides).map(|ratio| verdicts.judge(what, ratio, target))
    };
    let standard = &bench.standard();
    let at_order = |order| standard.with(|config| config.order = order);
    let on = |backend| standard.with(|config| config.backend = backend);

    row("Scalar / widest back end", [&on(Backend::Scalar), standard], AtLeast(3.0))?;
    if bench.library.has(Backend::Avx512) {
        // Zen 4 is the part of AMD's family 25 that has AVX-512.
        let family = Processor::find().family;
        let target = if family == "25" { AtMost(1.5) } else { Elsewhere("≤ 1.5 on Zen 4") };
        row("AVX2 / AVX-512", [&on(Backend::Avx2), &on(Backend::Avx512)], target)?;
    }
    row("Order 9 / order 5", [&at_order(9), standard], AtMost(2.3))?;
    for (order, target) in [(5, Below(1.0)), (7, Below(1.0)), (9, AtMost(0.85))] {
        let classical = at_order(order).with(|config| config.lcd = Lcd::ChCon);
        row(&format!("CH-RI / CH-CON, order {order}"), [&at_order(order), &classical], target)?;
    }
    let general = standard.with(|config| config.gamma = 1.27);
    row("Gamma 1.27 / 1.4", [&general, standard], AtMost(1.3))?;
    let sharp = standard.with(|it| (it.weights, it.riemann) = (Weights::Z, Riemann::Hllc));
    row("WENO-Z with HLLC / default", [&sharp, standard], AtMost(1.25))?;

    let adaptive = Case { adaptive: true, ..standard.clone() };
    row("`aweno_advance` / fixed steps", [&adaptive, standard], AtMost(1.1))?;

    let cells = bench.grid(&[480, 120]);
    let shocked = Case { start: Some(DOUBLE_MACH.t_end), ..Case::new(&DOUBLE_MACH, &cells) };
    let what = "Double Mach reflection at t = 0.2 / smooth flow, 480 × 120";
    row(what, [&shocked, &Case::smooth(&cells)], AtMost(1.2))?;
    let unguarded = shocked.with(|config| config.flags |= Flags::NO_SHOCK_GUARD);
    row("Shock guard on / off, on that double Mach reflection", [&shocked, &unguarded], AtMost(1.1))
}

pub fn sizes(bench: &Bench, verdicts: &mut Verdicts) -> Result<()> {
    table::ratios("Grid sizes:");
    let mut row = |what: &str, seconds, sides: [&Case; 2], bound| {
        let ratio = compare(bench, Pace::lasting(seconds), what, sides);
        ratio.map(|ratio| verdicts.judge(what, ratio, AtMost(bound)))
    };
    let (square, cube) = (|n| bench.smooth(&[n; 2]), |n| bench.smooth(&[n; 3]));
    let standard = &bench.standard();
    row("32² / 400²", 2.0, [&square(32), standard], 1.5)?;
    row("1,300² / 400²", 3.0, [&square(1300), standard], 1.15)?;
    row("4,000² / 400²", 8.0, [&square(4000), standard], 1.15)?;
    for (layout, name) in LAYOUTS {
        for (side, label) in [(1024, "1,024²"), (2048, "2,048²")] {
            let sides = [&square(side).in_layout(layout), &standard.in_layout(layout)];
            row(&format!("{label} / 400², {name}"), 2.5, sides, 1.15)?;
        }
    }
    row("128³ / 400²", 6.0, [&cube(128), standard], 2.1)?;
    row("8³ / 64³", 2.0, [&cube(8), &cube(64)], 1.5)?;
    row("16³ / 64³", 2.0, [&cube(16), &cube(64)], 2.0)?;
    row("256³ / 64³", 12.0, [&cube(256), &cube(64)], 1.15)?;
    let [_, (layout, name)] = LAYOUTS;
    let sides = [&cube(128).in_layout(layout), &cube(64).in_layout(layout)];
    row(&format!("128³ / 64³, {name}"), 3.0, sides, 1.15)
}

pub fn memory(bench: &Bench, verdicts: &mut Verdicts) -> Result<()> {
    table::heading("Memory:", &["What", "MB", "Ratio"]);
    let uses = [("Workspace", Flags::empty(), 1.25), ("`AWENO_RHS_ONLY`", Flags::RHS_ONLY, 0.25)];
    for (what, flags, target) in uses {
        for (cells, grid) in [(&[1000; 2][..], "1,000²"), (&[128; 3], "128³")] {
            let case = Case::smooth(cells).with(|config| config.flags = flags);
            let workspace = bench.library.workspace_size(&case.config)?;
            let state = case.cells() * case.config.variables() * size_of::<f64>();
            let sides = [workspace, state].map(|bytes| bytes as f64 / 1e6);
            let (what, ratio) = (format!("{what} / state, {grid}"), sides[0] / sides[1]);
            table::row(&[&what, &sides.map(figure).join(" / "), &figure(ratio)]);
            verdicts.judge(&what, ratio, AtMost(target));
        }
    }
    let archive = bench.options.libraries.join("libaweno.a");
    let bytes = fs::metadata(&archive).with_context(|| archive.display().to_string())?.len();
    let megabytes = bytes as f64 / 1e6;
    table::row(&["`libaweno.a`", &figure(megabytes), ""]);
    verdicts.judge("`libaweno.a`, in MB", megabytes, AtMost(10.0));
    Ok(())
}
