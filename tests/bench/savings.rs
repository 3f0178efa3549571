//! What the hybrid flux and single precision save, on each vector back end.

use anyhow::Result;
use aweno_core::{Backend, Config};
use aweno_tests::problems::DOUBLE_MACH;
use aweno_tests::{Flow, Primitive};

use crate::Bench;
use crate::case::{Case, Run};
use crate::costs;
use crate::race::Pace;
use crate::table::{self, percent};
use crate::targets::Target::{self, AtLeast, AtMost};
use crate::targets::Verdicts;

/// A density that changes at random from cell to cell.
const NOISE: Flow = Flow::Initial(|_, [x, y, _]| {
    let noise = (1e5 * (x * y + x).sin()).fract();
    Primitive { rho: 1.0 + 0.2 * noise, velocity: [1.0; 3], p: 1.0 }
});

pub fn compare(bench: &Bench, verdicts: &mut Verdicts) -> Result<()> {
    bench.library.vector_backends().try_for_each(|backend| compare_on(bench, backend, verdicts))
}

fn compare_on(bench: &Bench, backend: Backend, verdicts: &mut Verdicts) -> Result<()> {
    table::ratios(&format!("The hybrid flux and single precision, on `{}`:", backend.name()));
    let on =
        |case: Case| Case { adaptive: true, ..case.with(|it: &mut Config| it.backend = backend) };
    let mut row = |what: &str, sample, sides: [&Case; 2], target: Option<Target>| {
        let ratio = costs::compare(bench, Pace { total: 20.0 * sample, sample }, what, sides)?;
        if let Some(target) = target {
            verdicts.judge(&format!("{what}, {}", backend.name()), ratio, target);
        }
        anyhow::Ok(())
    };

    // A call of `aweno_advance` should span several steps, as it does in use.
    for ((grid, case), sample) in bench.headline_cases().into_iter().zip([0.1, 0.25]) {
        let plain = &on(case);
        let on_doubles = Case { floats: false, ..plain.single() };
        row(
            &format!("Default / hybrid, {grid}"),
            sample,
            [plain, &plain.hybrid()],
            Some(AtLeast(2.5)),
        )?;
        row(
            &format!("Double / single, {grid}"),
            sample,
            [plain, &plain.single()],
            Some(AtLeast(1.6)),
        )?;
        row(
            &format!("The same on an array of doubles, {grid}"),
            sample,
            [plain, &on_doubles],
            None,
        )?;
        row(&format!("Default / both, {grid}"), sample, [plain, &plain.hybrid().single()], None)?;
    }
    let high = &on(bench.standard().with(|config| config.order = 9));
    row("Default / hybrid, 400², order 9", 0.15, [high, &high.hybrid()], None)?;

    let developed = Case::new(&DOUBLE_MACH, &bench.grid(&[480, 120]));
    let shocked = &on(Case { start: Some(DOUBLE_MACH.t_end), ..developed });
    let what =
        format!("Default / hybrid, double Mach reflection, {} rough", share(bench, shocked)?);
    row(&what, 0.05, [shocked, &shocked.hybrid()], Some(AtLeast(1.5)))?;
    // Noise is soon smoothed away, so the samples are short.
    let noisy = &on(Case { start: Some(0.0), ..bench.standard().of_problem(|it| it.flow = NOISE) });
    let what = format!("Hybrid / default, noise, {} rough", share(bench, noisy)?);
    row(&what, 0.05, [&noisy.hybrid(), noisy], Some(AtMost(1.15)))
}

/// The share of rough faces in a case's first steps.
fn share(bench: &Bench, case: &Case) -> Result<String> {
    let mut run = Run::new(&bench.library, &case.hybrid())?;
    run.take_steps(4)?;
    run.rough_share().map(percent)
}
