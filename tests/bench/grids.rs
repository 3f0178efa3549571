//! What other kinds of grid cost beside a uniform one, in time and in memory.

use std::f64::consts::{PI, TAU};

use anyhow::Result;
use aweno_core::Symmetry;
use aweno_tests::{Flow, Lines, Primitive, Side};

use crate::case::Case;
use crate::race::Pace;
use crate::table::{self, figure};
use crate::targets::Target::AtMost;
use crate::targets::Verdicts;
use crate::{Bench, costs};

fn stretched(case: &Case) -> Case {
    let lines = Lines::Stretched(|at| at.map(|a| 2.0 * a + 0.1 * (TAU * a).sin()));
    case.of_problem(|problem| problem.lines = lines)
}

/// Every coordinate varies along every axis.
fn curvilinear(case: &Case) -> Case {
    let lines = Lines::Curvilinear(|at @ [a, b, c]| {
        let wave = 0.1 * (TAU * a).sin() * (TAU * b).sin() * (TAU * c).cos();
        at.map(|share| 2.0 * share + wave)
    });
    case.of_problem(|problem| problem.lines = lines)
}

/// A density wave that suits a radial last axis: with the symmetry, and between walls without it.
fn radial(case: &Case, symmetry: Symmetry) -> [Case; 2] {
    let (sides, flow): ([&[_]; 2], _) = if case.config.dims == 1 {
        let at_rest = |_, [r, ..]: [f64; 3]| Primitive::new(1.0 + 0.2 * (PI * r).cos(), 0.0, 1.0);
        ([&[[Side::Axis, Side::Wall]], &[[Side::Wall; 2]]], Flow::Initial(at_rest))
    } else {
        const ALONG: [Side; 2] = [Side::Periodic; 2];
        let axial = |_, [z, r, _]: [f64; 3]| {
            Primitive::new(1.0 + 0.2 * (PI * z).sin() * (PI * r).cos(), 1.0, 1.0)
        };
        ([&[ALONG, [Side::Axis, Side::Wall]], &[ALONG, [Side::Wall; 2]]], Flow::Initial(axial))
    };
    [(symmetry, sides[0]), (Symmetry::Planar, sides[1])].map(|(symmetry, sides)| {
        case.of_problem(|it| (it.symmetry, it.sides, it.flow) = (symmetry, sides, flow))
    })
}

pub fn compare(bench: &Bench, verdicts: &mut Verdicts) -> Result<()> {
    times(bench, verdicts)?;
    workspaces(bench, verdicts)
}

fn times(bench: &Bench, verdicts: &mut Verdicts) -> Result<()> {
    table::ratios("Kinds of grid:");
    let mut row = |what: &str, seconds, sides: [&Case; 2], bound| {
        let ratio = costs::compare(bench, Pace::lasting(seconds), what, sides);
        ratio.map(|ratio| verdicts.judge(what, ratio, AtMost(bound)))
    };
    let [(_, square), (_, cube)] = &bench.headline_cases();
    row("Stretched / uniform, 400²", 3.0, [&stretched(square), square], 1.15)?;
    row("Stretched / uniform, 64³", 5.0, [&stretched(cube), cube], 1.15)?;
    let [sphere, line] = &radial(&bench.smooth(&[2000]), Symmetry::Spherical);
    row("Spherical / uniform, 2,000 cells", 2.0, [sphere, line], 1.15)?;
    let [pipe, channel] = &radial(square, Symmetry::Cylindrical);
    row("Cylindrical / uniform, 400²", 3.0, [pipe, channel], 1.15)?;
    row("Stretched and cylindrical / uniform, 400²", 3.0, [&stretched(pipe), channel], 1.15)?;
    row("Curvilinear / uniform, 400²", 3.0, [&curvilinear(square), square], 1.6)?;
    row("Curvilinear and cylindrical / uniform, 400²", 3.0, [&curvilinear(pipe), channel], 1.6)?;
    row("Curvilinear / uniform, 64³", 5.0, [&curvilinear(cube), cube], 1.6)?;
    let large = &bench.smooth(&[200; 3]);
    row("Curvilinear / uniform, 200³", 20.0, [&curvilinear(large), large], 1.6)?;
    row("Curvilinear, 200³ / 64³", 15.0, [&curvilinear(large), &curvilinear(cube)], 1.15)
}

fn workspaces(bench: &Bench, verdicts: &mut Verdicts) -> Result<()> {
    table::heading("Workspace beyond the uniform grid's:", &["What", "MB", "Ratio"]);
    for (cells, grid) in [(&[1000; 2][..], "1,000²"), (&[128; 3], "128³")] {
        let uniform = &Case::smooth(cells);
        let bytes = |case: &Case| bench.library.workspace_size(&case.config).map(|it| it as f64);
        for (kind, case, unit, count, bound) in [
            ("Stretched", stretched(uniform), "a line of cells", cells[0], 10.0),
            ("Curvilinear", curvilinear(uniform), "state", uniform.cells(), 5.0),
        ] {
            let unit_bytes = count * uniform.config.variables() * size_of::<f64>();
            let sides = [bytes(&case)? - bytes(uniform)?, unit_bytes as f64].map(|it| it / 1e6);
            let (what, ratio) = (format!("{kind}: extra / {unit}, {grid}"), sides[0] / sides[1]);
            table::row(&[&what, &sides.map(figure).join(" / "), &figure(ratio)]);
            verdicts.judge(&what, ratio, AtMost(bound));
        }
    }
    Ok(())
}
