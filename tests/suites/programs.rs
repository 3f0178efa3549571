//! The gallery and the tables, run as a user runs them, and the benchmark's statistics.

#[path = "../bench/rounds.rs"]
mod rounds;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use aweno_core::{Lcd, Riemann, Stepper, Weights};
use aweno_tests::{PAPER_FLAGS, Primitive, Problem, Simulation, problems};
use rounds::{Rounds, Spread};
use vtkio::model::{Attribute, DataSet, Extent, Vtk};

/// Runs the gallery, with a folder of its own for the results.
fn gallery(folder: &str, arguments: &str) -> (Output, PathBuf) {
    let out = Path::new(env!("CARGO_TARGET_TMPDIR")).join("gallery").join(folder);
    if out.exists() {
        fs::remove_dir_all(&out).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_gallery"));
    (command.args(arguments.split(' ')).arg("--out").arg(&out).output().unwrap(), out)
}

fn results(folder: &str, arguments: &str) -> PathBuf {
    let (output, out) = gallery(folder, arguments);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    out
}

#[track_caller]
fn assert_is_a_picture(path: &Path) {
    let file = fs::read(path).unwrap();
    let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    let inked = pixels.iter().filter(|&&index| index != pixels[0]).count();
    assert!(inked > pixels.len() / 50, "{} is all but blank", path.display());
}

#[test]
fn every_problem_runs_by_name_and_is_drawn() {
    let help = String::from_utf8(gallery("help", "--help").0.stdout).unwrap();
    for problem in problems::ALL {
        assert!(help.contains(problem.name));
        let out = results("each", &format!("{} --cells 12 --reference 24", problem.name));
        assert_is_a_picture(&out.join(format!("{}.png", problem.name)));
    }
}

#[test]
fn the_hybrid_fluxs_rough_cells_are_drawn_in_either_precision() {
    for (name, precision) in [("sod", "double"), ("double-mach", "single")] {
        let out = results("hybrid", &format!("{name} --cells 24 --hybrid --precision {precision}"));
        assert_is_a_picture(&out.join(format!("{name}.png")));
    }
}

#[test]
fn the_options_reach_the_solver_and_the_csv_loses_no_bit() {
    let scheme = "--order 3,11 --lcd ch-ri,ch-con --weights z --riemann hllc --stepper ssprk104";
    let rest = "--cfl 2 --paper --p-inf 0.5 --cells 50 --t-end 1";
    let csv = results("options", &format!("sod {scheme} {rest}")).join("sod-11-ch-con.csv");

    let mut config = problems::SOD.config(50);
    (config.order, config.lcd, config.weights) = (11, Lcd::ChCon, Weights::Z);
    (config.riemann, config.stepper) = (Riemann::Hllc, Stepper::SspRk104);
    (config.cfl, config.flags, config.p_inf) = (2.0, PAPER_FLAGS, 0.5);
    let mut run = Simulation::start(&problems::SOD, config).unwrap();
    run.advance(1.0).unwrap();

    let numbers = |line: &str| line.split(',').take(4).map(|x| x.parse().unwrap()).collect();
    let written: Vec<Vec<f64>> =
        fs::read_to_string(csv).unwrap().lines().skip(1).map(numbers).collect();
    let expected = run.states().map(|([x, ..], state)| [x, state.rho, state.velocity[0], state.p]);
    assert_eq!(written, expected.collect::<Vec<_>>());
}

#[test]
fn the_vtk_file_holds_every_bit_of_the_grid_and_the_flow() {
    check_vtk(&problems::BLAST_3D, [6, 5, 4]);
    check_vtk(&problems::BOW_SHOCK, [6, 9, 1]);
}

fn check_vtk(problem: &Problem, cells: [usize; 3]) {
    let (name, sizes) = (problem.name, cells.map(|it| it.to_string())[..problem.dims()].join("x"));
    let out = results("vtk", &format!("{name} --cells {sizes} --t-end 0.1"));
    let mut run = Simulation::start(problem, problem.config_on(&cells)).unwrap();
    run.advance(0.1).unwrap();
    let (points, states): (Vec<_>, Vec<_>) = run.states().unzip();

    let file = Vtk::import(out.join(format!("{name}-5-ch-ri.vtk"))).unwrap();
    let DataSet::StructuredGrid { pieces, .. } = file.data else { panic!("not a structured grid") };
    let grid = pieces[0].load_piece_data(None).unwrap();
    assert_eq!(grid.extent, Extent::Dims(cells.map(|count| count as u32)));
    assert_eq!(grid.points, points.into_flattened().into());
    let column = |value: fn(&Primitive) -> f64| Vec::from_iter(states.iter().map(value));
    let velocities = Vec::from_iter(states.iter().flat_map(|state| state.velocity));
    let expected = [
        Attribute::scalars("density", 1).with_data(column(|state| state.rho)),
        Attribute::vectors("velocity").with_data(velocities),
        Attribute::scalars("pressure", 1).with_data(column(|state| state.p)),
    ];
    assert_eq!(grid.data.point, expected);
}

#[test]
fn a_convergence_study_is_drawn() {
    let out = results("convergence", "isentropic-1d --convergence --cells 60 --order 5,7");
    assert_is_a_picture(&out.join("isentropic-1d-convergence.png"));
}

#[test]
fn bad_options_are_named_and_nothing_is_written() {
    for (arguments, complaint) in [
        ("sodd", "invalid value 'sodd'"),
        ("sod --lcd roe", "ch-ri, ch-con, cp-con"),
        ("sod --order 5,6", "config.order = 6"),
        ("sod --cells 0", "config.cells[0] = 0"),
        ("jet --cells 9999999999", "must be at most"),
        ("jet --cells 2800000 --order 5,7", "not enough memory"),
        ("jet sod --cells 8x8", "gives 2 axes"),
        ("sod --t-end -1", "--t-end -1"),
        ("sod --p-inf -1", "config.p_inf = -1"),
        ("blast-waves --reference 0", "--reference 0"),
        ("blast-waves --convergence", "needs an exact solution"),
        ("sod --convergence --cells 30", "at least 40"),
    ] {
        let (output, out) = gallery("bad", arguments);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(!output.status.success() && message.contains(complaint), "{arguments}: {message}");
        assert!(!out.exists());
    }
}

#[test]
fn the_nine_tables_are_printed() {
    let output = Command::new(env!("CARGO_BIN_EXE_tables")).arg("--max-cells=20").output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{text}");
    assert_eq!(text.matches("density error").count(), 9);
    assert!(text.contains("8.02e-4") && text.contains("All 18 rows agree"), "{text}");
}

/// The first side takes twice the second's time, under a load that changes from round to round. In
/// one round it is lucky, so the ratio of the best times would be 1.
#[test]
fn the_benchmarks_ratio_is_the_median_of_paired_times() {
    let (mut rounds, mut later) = (Rounds::default(), Rounds::default());
    assert!(rounds.is_empty());
    [[8.0, 4.0], [1.0, 8.0], [2.0, 1.0]].into_iter().for_each(|times| rounds.push(times.into()));
    later.push(vec![12.0, 6.0]);
    rounds.join(later);
    assert_eq!((rounds.len(), rounds.time(0), rounds.time(1)), (4, 5.0, 5.0));
    assert_eq!(rounds.ratio([0, 1]), Spread { low: 1.53125, median: 2.0, high: 2.0 });
}
