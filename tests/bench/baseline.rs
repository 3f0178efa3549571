//! The default scheme, against another build of the library.

use anyhow::{Context, Result};

use crate::Bench;
use crate::case::{Case, Run};
use crate::race::Pace;
use crate::rounds::Rounds;
use crate::table;
use crate::targets::{Target, Verdicts};

/// Where its arrays lie in memory can favour a side for a whole race. So each ratio pools several
/// races, and each of them places the arrays afresh.
const RACES: usize = 4;

pub fn compare(bench: &Bench, verdicts: &mut Verdicts) -> Result<()> {
    let Some(baseline) = &bench.baseline else {
        println!("\nNo other build is timed: give `make bench BASELINE=/path/to/its/build`.");
        return Ok(());
    };
    table::ratios("The default scheme's time, in this build / in the baseline:");
    for ((grid, case), seconds) in bench.headline_cases().into_iter().zip([2.0, 5.0]) {
        // A call of `aweno_advance` should span several steps, as it does in use.
        let ways = [("fixed steps", false, 0.02), ("`aweno_advance`", true, seconds / 10.0)];
        for (way, adaptive, sample) in ways {
            let (what, case) = (format!("{grid}, {way}"), Case { adaptive, ..case.clone() });
            let ours = || Run::new(&bench.library, &case);
            let theirs = || Run::new(baseline, &case).context("in the baseline");
            let mut rounds = Rounds::default();
            for race in 0..RACES {
                let (mut ours, mut theirs) = if race % 2 == 0 {
                    (ours()?, theirs()?)
                } else {
                    let theirs = theirs()?;
                    (ours()?, theirs)
                };
                let pace = Pace { total: seconds, sample };
                rounds.join(bench.race(pace, &mut [&mut ours, &mut theirs])?);
            }
            let ratio = table::ratio(&what, &rounds, [0, 1]);
            verdicts.judge(
                &format!("This build / the baseline, {what}"),
                ratio,
                Target::AtMost(1.07),
            );
        }
    }
    Ok(())
}
