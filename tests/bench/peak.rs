//! The solver's share of the rate at which this core can do fused multiply-adds.

use std::arch::asm;

use anyhow::Result;
use aweno_core::{Backend, Lcd};

use crate::case::Run;
use crate::operations::{Arithmetic, KINDS, flops};
use crate::race::{Contender, Pace, cpu_seconds};
use crate::table::{self, figure, percent};
use crate::{Bench, capitals};

/// Independent sums, enough to hide the latency of two FMA units.
const CHAINS: usize = 12;
const REPEATS: usize = 10_000;

/// Nothing but FMAs on the widest registers. Its unit of work is a flop.
struct FmaLoop {
    lanes: usize,
}

pub fn share(bench: &Bench) -> Result<()> {
    if !bench.library.has(Backend::Avx2) {
        println!("\nThe share of the peak is not measured: it needs AVX2.");
        return Ok(());
    }
    let mut peak = FmaLoop { lanes: if bench.library.has(Backend::Avx512) { 8 } else { 4 } };
    let arithmetic = Arithmetic::disassemble(&bench.options.library())?;
    let mut columns = vec!["Scheme"];
    columns.extend(KINDS.map(|(name, ..)| name));
    columns.extend(["Flops", "ns", "GFLOP/s", "Peak", "Share"]);
    table::heading("Operations and time per cell and stage, on 400²:", &columns);
    for (order, lcd) in [(5, Lcd::ChRi), (5, Lcd::ChCon), (9, Lcd::ChRi), (9, Lcd::ChCon)] {
        let counts = arithmetic.count(bench, order, lcd)?;
        let case = bench.standard().with(|config| (config.order, config.lcd) = (order, lcd));
        let mut run = Run::new(&bench.library, &case)?;
        let rounds = bench.race(Pace::lasting(1.5), &mut [&mut run, &mut peak])?;
        let (time, peak_rate) = (rounds.time(0), 1.0 / rounds.time(1));
        let rate = flops(counts) / time;
        let mut row = vec![format!("Order {order}, {}", capitals(lcd))];
        row.extend(counts.into_iter().chain([flops(counts), time, rate, peak_rate]).map(figure));
        row.push(percent(flops(counts) * rounds.ratio([1, 0]).median));
        table::row(&row);
    }
    Ok(())
}

macro_rules! fma_loop {
    ($register:literal, $repeats:expr) => {
        asm!(
            "vzeroall",
            "2:",
            ".irp chain, 0,1,2,3,4,5,6,7,8,9,10,11",
            concat!("vfmadd231pd ", $register, "\\chain, ", $register, "14, ", $register, "15"),
            ".endr",
            "dec rcx",
            "jnz 2b",
            "vzeroupper",
            inout("rcx") $repeats => _,
            clobber_abi("C"),
            options(nomem, nostack),
        )
    };
}

impl Contender for FmaLoop {
    fn work(&self) -> f64 {
        (2 * self.lanes * CHAINS * REPEATS) as f64
    }

    fn seconds_per_step(&mut self, steps: usize) -> Result<f64> {
        // SAFETY: the machine has registers of this width, and the loop declares those it changes.
        let (seconds, ()) = cpu_seconds(|| unsafe {
            match self.lanes {
                8 => fma_loop!("zmm", steps * REPEATS),
                _ => fma_loop!("ymm", steps * REPEATS),
            }
        });
        Ok(seconds / steps as f64)
    }
}
