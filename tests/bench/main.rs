//! Times the shipped library through its C interface, and prints Markdown tables.
//! docs/performance.md gives the method.

mod athena;
mod case;
mod efficiency;
mod library;
#[cfg(target_arch = "x86_64")]
mod operations;
#[cfg(target_arch = "x86_64")]
mod peak;
mod precision;
mod race;
mod solver;
mod table;
mod targets;
mod threads;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use aweno_core::{Backend, Layout};
use aweno_tests::Named;
use clap::{Parser, ValueEnum};

use case::Case;
use library::Library;

const ORDERS: [usize; 5] = [3, 5, 7, 9, 11];
const LAYOUTS: [(Layout, &str); 2] =
    [(Layout::VariableFirst, "variable first"), (Layout::VariableLast, "variable last")];
const TIME_UNIT: &str = "ns per cell and stage";

/// Times aweno's shipped library, and prints Markdown tables.
#[derive(Parser)]
struct Options {
    /// The sections to run; by default, all
    sections: Vec<Section>,
    /// The folder that holds libaweno.so and libaweno.a
    #[arg(long, default_value = "build")]
    libraries: PathBuf,
    /// The folder for the plot and for scratch files
    #[arg(long, default_value = "build/bench")]
    out: PathBuf,
    /// Athena++, built for its linear_wave problem
    #[arg(long)]
    athena: Option<PathBuf>,
    /// Multiplies the time spent on each ratio
    #[arg(long, default_value_t = 1.0)]
    patience: f64,
    /// Run once on tiny grids, to test this program: the times mean nothing
    #[arg(long)]
    smoke: bool,
    /// Take one step at this order, decomposition and number of rows, for valgrind to count
    #[cfg(target_arch = "x86_64")]
    #[arg(long, hide = true, num_args = 3)]
    counted_step: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Section {
    /// Against Athena++
    Athena,
    /// Each order, decomposition and back end
    Backends,
    /// The paper's efficiency table
    Paper,
    /// Ratios between schemes and between flows
    Schemes,
    /// Ratios between grid sizes
    Sizes,
    /// Two threads against one
    Threads,
    /// The workspace and the archive
    Memory,
    /// Operation counts and the share of the peak FMA rate; needs valgrind and objdump
    #[cfg(target_arch = "x86_64")]
    Peak,
    /// The work-precision plot
    Precision,
}

struct Bench {
    options: Options,
    library: Library,
}

fn main() -> Result<()> {
    let options = Options::parse();
    let patience = options.patience;
    ensure!(patience.is_finite() && patience > 0.0, "--patience {patience}: must be above 0");
    let bench = Bench { library: Library::load(&options.library())?, options };
    let Options { sections, out, .. } = &bench.options;
    #[cfg(target_arch = "x86_64")]
    if let Some(arguments) = bench.options.counted_step.first_chunk() {
        return operations::take_counted_step(&bench, arguments);
    }
    fs::create_dir_all(out).with_context(|| format!("cannot make {}", out.display()))?;
    describe_machine();
    if bench.options.smoke {
        println!("This is a smoke test on tiny grids: its times mean nothing.");
    }
    let sections = if sections.is_empty() { Section::value_variants() } else { sections };
    sections.iter().try_for_each(|section| match section {
        Section::Athena => athena::compare(&bench),
        Section::Backends => efficiency::backends(&bench),
        Section::Paper => efficiency::paper(&bench),
        Section::Schemes => targets::schemes(&bench),
        Section::Sizes => targets::sizes(&bench),
        Section::Threads => threads::compare(&bench),
        Section::Memory => targets::memory(&bench),
        #[cfg(target_arch = "x86_64")]
        Section::Peak => peak::share(&bench),
        Section::Precision => precision::study(&bench),
    })
}

impl Options {
    fn library(&self) -> PathBuf {
        self.libraries.join("libaweno.so")
    }
}

impl Bench {
    /// These cells, or far fewer in a smoke test.
    fn grid(&self, cells: &[usize]) -> Vec<usize> {
        cells.iter().map(|&count| if self.options.smoke { 8 + count / 50 } else { count }).collect()
    }

    fn smooth(&self, cells: &[usize]) -> Case {
        Case::smooth(&self.grid(cells))
    }

    /// The case that most ratios are against.
    fn standard(&self) -> Case {
        self.smooth(&[400; 2])
    }
}

/// The processor's name, family and model.
fn processor() -> [String; 3] {
    let about = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    ["model name", "cpu family", "model"].map(|name| {
        let mut fields = about.lines().filter_map(|line| line.split_once(':'));
        let field = fields.find(|(key, _)| key.trim() == name);
        field.map_or("unknown", |(_, value)| value.trim()).to_owned()
    })
}

fn describe_machine() {
    let [name, family, model] = processor();
    let widest = Backend::available().last().unwrap_or(Backend::Scalar).name();
    println!("Processor: {name} (family {family}, model {model}). Widest back end: {widest}.");
}

fn capitals(choice: impl Named) -> String {
    choice.name().to_uppercase()
}

/// What a program prints, if it succeeds.
fn output_of(command: &mut Command) -> Result<String> {
    let name = command.get_program().display().to_string();
    let output = command.output().with_context(|| format!("cannot run {name}"))?;
    let [out, errors] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    ensure!(output.status.success(), "{name} failed ({}):\n{out}{errors}", output.status);
    Ok(out.into_owned())
}
