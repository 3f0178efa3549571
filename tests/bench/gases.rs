//! What CH-PRIM and a gas callback cost beside the default scheme.

use anyhow::Result;
use aweno_core::Lcd;

use crate::Bench;
use crate::case::Case;
use crate::costs;
use crate::race::Pace;
use crate::table;
use crate::targets::Target::AtMost;
use crate::targets::Verdicts;

pub fn compare(bench: &Bench, verdicts: &mut Verdicts) -> Result<()> {
    table::ratios("The ideal gas under `aweno_advance`, against CH-RI with the built-in one:");
    for (grid, cells) in [("20,000", &[20_000][..]), ("400²", &[400; 2]), ("64³", &[64; 3])] {
        let built_in = &Case { adaptive: true, ..bench.smooth(cells) };
        let primitive = built_in.with(|config| config.lcd = Lcd::ChPrim);
        let called = primitive.with(|config| config.gas_callback = true);
        // A call of `aweno_advance` should span several steps, as it does in use.
        let pace = Pace { total: 4.0, sample: 0.25 };
        costs::compare(bench, pace, &format!("CH-PRIM, {grid}"), [&primitive, built_in])?;
        let what = format!("Gas callback, {grid}");
        verdicts.judge(
            &what,
            costs::compare(bench, pace, &what, [&called, built_in])?,
            AtMost(1.5),
        );
    }
    Ok(())
}
