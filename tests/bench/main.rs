//! Times the shipped library through its C interface, and prints Markdown tables.
//! docs/performance.md gives the method.

mod arrays;
mod athena;
mod baseline;
mod case;
mod costs;
mod efficiency;
mod gases;
mod grids;
mod library;
#[cfg(target_arch = "x86_64")]
mod operations;
#[cfg(target_arch = "x86_64")]
mod peak;
mod precision;
mod processor;
mod race;
mod rounds;
mod savings;
mod solver;
mod table;
mod targets;
mod threads;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use aweno_core::Choice;
use clap::{Parser, ValueEnum};

use case::Case;
use library::Library;
use processor::Processor;
use targets::Verdicts;

const ORDERS: [usize; 5] = [3, 5, 7, 9, 11];
const SHARED_LIBRARY: &str = "libaweno.so";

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
    /// Athena++, built for its linear_wave problem; repeat it to race the fastest of several builds
    #[arg(long, value_name = "PROGRAM")]
    athena: Vec<PathBuf>,
    /// The folder that holds another build's libaweno.so, to compare with this one
    #[arg(long, value_name = "FOLDER")]
    baseline: Option<PathBuf>,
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
    /// Step half of the threads' grid alone, by as many steps as each line of input says
    #[arg(long, hide = true)]
    lone_half: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Section {
    /// Against Athena++
    Athena,
    /// Against another build of aweno
    Baseline,
    /// The hybrid flux and single precision against the default
    Savings,
    /// Each order, decomposition and back end
    Backends,
    /// The paper's efficiency table
    Paper,
    /// Ratios between schemes and between flows
    Schemes,
    /// Ratios between grid sizes
    Sizes,
    /// Stretched, curvilinear and radial grids against uniform ones
    Grids,
    /// Each form of array against packed conserved doubles
    Arrays,
    /// CH-PRIM and a gas callback against the default scheme
    Gases,
    /// Two threads against one, and against two processes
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
    baseline: Option<Library>,
}

fn main() -> Result<()> {
    let options = Options::parse();
    let patience = options.patience;
    ensure!(patience.is_finite() && patience > 0.0, "--patience {patience}: must be above 0");
    for program in &options.athena {
        ensure!(program.is_file(), "--athena {}: no such program", program.display());
    }
    let library = Library::load(&options.library())?;
    let baseline = options.baseline.as_ref().map(|it| Library::load(&it.join(SHARED_LIBRARY)));
    let bench = Bench { library, baseline: baseline.transpose()?, options };
    let Options { sections, out, .. } = &bench.options;
    #[cfg(target_arch = "x86_64")]
    if let Some(arguments) = bench.options.counted_step.first_chunk() {
        return operations::take_counted_step(&bench, arguments);
    }
    if bench.options.lone_half {
        return threads::serve(&bench);
    }
    fs::create_dir_all(out).with_context(|| format!("cannot make {}", out.display()))?;
    let widest = bench.library.widest_backend().name();
    println!("Processor: {}. Widest back end: {widest}.", Processor::find());
    if bench.options.smoke {
        println!("This is a smoke test on tiny grids: its times mean nothing.");
    }
    let sections = if sections.is_empty() { Section::value_variants() } else { sections };
    let verdicts = &mut Verdicts::default();
    let result = sections.iter().try_for_each(|section| match section {
        Section::Athena => athena::compare(&bench, verdicts),
        Section::Baseline => baseline::compare(&bench, verdicts),
        Section::Savings => savings::compare(&bench, verdicts),
        Section::Backends => efficiency::backends(&bench),
        Section::Paper => efficiency::paper(&bench),
        Section::Schemes => costs::schemes(&bench, verdicts),
        Section::Sizes => costs::sizes(&bench, verdicts),
        Section::Grids => grids::compare(&bench, verdicts),
        Section::Arrays => arrays::compare(&bench, verdicts),
        Section::Gases => gases::compare(&bench, verdicts),
        Section::Threads => threads::compare(&bench, verdicts),
        Section::Memory => costs::memory(&bench, verdicts),
        #[cfg(target_arch = "x86_64")]
        Section::Peak => peak::share(&bench),
        Section::Precision => precision::study(&bench),
    });
    verdicts.print();
    result
}

impl Options {
    fn library(&self) -> PathBuf {
        self.libraries.join(SHARED_LIBRARY)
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

    /// The 2D and the 3D case on which aweno is compared with other programs, with their names.
    fn headline_cases(&self) -> [(&'static str, Case); 2] {
        [("400²", self.standard()), ("64³", self.smooth(&[64; 3]))]
    }
}

fn capitals(choice: impl Choice) -> String {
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
