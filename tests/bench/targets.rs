//! The ratios that the library is held to, each beside its target.

use std::fs;

use anyhow::{Context, Result};
use aweno_core::{Backend, Flags, Lcd, Riemann, Weights};
use aweno_tests::problems::DOUBLE_MACH;

use crate::case::Case;
use crate::race::Pace;
use crate::table;
use crate::table::Target::{self, AtLeast, AtMost, Below, Elsewhere};
use crate::{Bench, LAYOUTS, TIME_UNIT, processor};

fn compare(bench: &Bench, pace: Pace, what: &str, sides: [&Case; 2], target: Target) -> Result<()> {
    let times = bench.race_cases(pace, &sides.map(Case::clone)).context(what.to_owned())?;
    table::ratio(what, [times[0], times[1]], target);
    Ok(())
}

pub fn schemes(bench: &Bench) -> Result<()> {
    table::ratios("Schemes and flows, on 400² unless the row says otherwise:", TIME_UNIT);
    let row = |what: &str, sides: [&Case; 2], target| {
        compare(bench, Pace::lasting(2.0), what, sides, target)
    };
    let standard = &bench.standard();
    let at_order = |order| standard.with(|config| config.order = order);
    let on = |backend| standard.with(|config| config.backend = backend);

    row("Scalar / widest back end", [&on(Backend::Scalar), standard], AtLeast(3.0))?;
    if Backend::Avx512.is_available() {
        // Zen 4 is the part of AMD's family 25 that has AVX-512.
        let [_, family, _] = processor();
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

    // A call of `aweno_advance` should span several steps, as it does in use.
    let (adaptive, pace) =
        (Case { adaptive: true, ..standard.clone() }, Pace { total: 3.0, sample: 0.1 });
    compare(bench, pace, "`aweno_advance` / fixed steps", [&adaptive, standard], AtMost(1.1))?;

    let cells = bench.grid(&[480, 120]);
    let shocked = Case { start: Some(DOUBLE_MACH.t_end), ..Case::new(&DOUBLE_MACH, &cells) };
    let what = "Double Mach reflection at t = 0.2 / smooth flow, 480 × 120";
    row(what, [&shocked, &Case::smooth(&cells)], AtMost(1.2))
}

pub fn sizes(bench: &Bench) -> Result<()> {
    table::ratios("Grid sizes:", TIME_UNIT);
    let row = |what: &str, seconds, sides: [&Case; 2], target| {
        compare(bench, Pace::lasting(seconds), what, sides, AtMost(target))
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
    row("128³ / 400²", 10.0, [&cube(128), standard], 2.1)?;
    row("16³ / 64³", 2.0, [&cube(16), &cube(64)], 2.0)?;
    row("256³ / 64³", 12.0, [&cube(256), &cube(64)], 1.15)?;
    let [_, (layout, name)] = LAYOUTS;
    let sides = [&cube(128).in_layout(layout), &cube(64).in_layout(layout)];
    row(&format!("128³ / 64³, {name}"), 3.0, sides, 1.15)
}

pub fn memory(bench: &Bench) -> Result<()> {
    table::ratios("Memory:", "MB");
    let uses = [("Workspace", Flags::empty(), 1.25), ("`AWENO_RHS_ONLY`", Flags::RHS_ONLY, 0.25)];
    for (what, flags, target) in uses {
        for (cells, grid) in [(&[1000; 2][..], "1,000²"), (&[128; 3], "128³")] {
            let case = Case::smooth(cells).with(|config| config.flags = flags);
            let workspace = bench.library.workspace_size(&case.config)?;
            let state = case.cells() * case.config.variables() * size_of::<f64>();
            let sides = [workspace, state].map(|bytes| bytes as f64 / 1e6);
            table::ratio(&format!("{what} / state, {grid}"), sides, AtMost(target));
        }
    }
    let archive = bench.options.libraries.join("libaweno.a");
    let bytes = fs::metadata(&archive).with_context(|| archive.display().to_string())?.len();
    table::ratio("`libaweno.a` / 1 MB", [bytes as f64 / 1e6, 1.0], Below(3.0));
    Ok(())
}
