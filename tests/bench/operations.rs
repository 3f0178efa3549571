//! Counts the arithmetic that a step executes. Callgrind says how often each instruction runs, and
//! the disassembly says what it is.

use std::collections::HashMap;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use aweno_core::{Backend, Choice, Lcd};

use crate::case::{Case, Run};
use crate::race::Contender;
use crate::{Bench, output_of};

const ROWS: usize = 6;

/// Each kind of operation, with its flops and the starts of its AVX mnemonics.
pub const KINDS: [(&str, f64, &[&str]); 4] = [
    ("FMA", 2.0, &["vfmadd", "vfmsub", "vfnmadd", "vfnmsub"]),
    ("Multiply", 1.0, &["vmul"]),
    ("Add", 1.0, &["vadd", "vsub"]),
    ("Divide, root", 1.0, &["vdiv", "vsqrt"]),
];

/// The operations of each kind, per cell and stage.
pub type Counts = [f64; KINDS.len()];

pub fn flops(counts: Counts) -> f64 {
    counts.iter().zip(KINDS).map(|(count, (_, flops, _))| count * flops).sum()
}

/// Valgrind has no AVX-512. AVX2 does the same operations, on half as many lanes at a time.
fn counted_run(bench: &Bench, order: usize, lcd: Lcd, rows: usize) -> Result<Run<'_>> {
    let case = Case::smooth(&[bench.standard().config.cells[0], rows]);
    let scheme = (order, lcd, Backend::Avx2);
    Run::new(&bench.library, &case.with(|it| (it.order, it.lcd, it.backend) = scheme))
}

/// What this program does when [`profile`] starts it under valgrind.
pub fn take_counted_step(bench: &Bench, [order, lcd, rows]: &[String; 3]) -> Result<()> {
    let lcd = Lcd::named(lcd).context("unknown decomposition")?;
    counted_run(bench, order.parse()?, lcd, rows.parse()?)?.take_steps(1).map(drop)
}

/// The kind and the lanes of each arithmetic instruction in the library, by address.
pub struct Arithmetic(HashMap<u64, (usize, f64)>);

impl Arithmetic {
    pub fn disassemble(library: &Path) -> Result<Self> {
        let listing =
            output_of(Command::new("objdump").args(["-d", "--no-show-raw-insn"]).arg(library))?;
        Ok(Self(listing.lines().filter_map(arithmetic).collect()))
    }

    /// Valgrind is slow, so this takes the difference between two grids of a few rows.
    pub fn count(&self, bench: &Bench, order: usize, lcd: Lcd) -> Result<Counts> {
        let work = counted_run(bench, order, lcd, ROWS)?.work();
        let mut counts = Counts::default();
        for (rows, sign) in [(2 * ROWS, 1.0), (ROWS, -1.0)] {
            for (address, times) in executed(&profile(bench, order, lcd, rows)?) {
                if let Some(&(kind, lanes)) = self.0.get(&address) {
                    counts[kind] += sign * times * lanes / work;
                }
            }
        }
        ensure!(flops(counts) > 0.0, "callgrind's profile holds none of the library's arithmetic");
        Ok(counts)
    }
}

fn profile(bench: &Bench, order: usize, lcd: Lcd, rows: usize) -> Result<String> {
    let path = bench.options.out.join(format!("callgrind.{order}.{}", lcd.name()));
    output_of(
        Command::new("valgrind")
            .args(["--tool=callgrind", "--toggle-collect=aweno_step", "--dump-instr=yes"])
            .args(["--dump-line=no", "--compress-pos=no", "--compress-strings=no"])
            .arg(format!("--callgrind-out-file={}", path.display()))
            .arg(env::current_exe()?)
            .args(["--counted-step", &order.to_string(), lcd.name(), &rows.to_string()])
            .args(bench.options.smoke.then_some("--smoke"))
            .arg("--libraries")
            .arg(&bench.options.libraries),
    )?;
    Ok(fs::read_to_string(path)?)
}

/// The address, kind and lanes of a line such as `4a10: vmulpd %ymm0,%ymm1,%ymm2`.
fn arithmetic(line: &str) -> Option<(u64, (usize, f64))> {
    let (address, instruction) = line.trim_start().split_once(":\t")?;
    let (mnemonic, operands) = instruction.split_once(' ')?;
    let is_kind = |starts: &[&str]| starts.iter().any(|start| mnemonic.starts_with(start));
    let kind = KINDS.iter().position(|&(_, _, starts)| is_kind(starts))?;
    let packed_lanes = if operands.contains("%ymm") { 4.0 } else { 2.0 };
    let lanes = if mnemonic.ends_with("pd") { packed_lanes } else { 1.0 };
    Some((u64::from_str_radix(address, 16).ok()?, (kind, lanes)))
}

/// The address of each of the library's instructions in a profile, and how often it ran.
fn executed(profile: &str) -> Vec<(u64, f64)> {
    let (mut found, mut in_library) = (Vec::new(), false);
    let mut lines = profile.lines();
    while let Some(line) = lines.next() {
        if let Some(object) = line.strip_prefix("ob=") {
            in_library = object.contains("libaweno.so");
        } else if line.starts_with("calls=") {
            // The next line is the callee's cost, which is also listed under the callee.
            lines.next();
        } else if in_library {
            let cost = line.strip_prefix("0x").and_then(|line| line.split_once(' '));
            found.extend(cost.and_then(|(address, times)| {
                Some((u64::from_str_radix(address, 16).ok()?, times.parse().ok()?))
            }));
        }
    }
    found
}
