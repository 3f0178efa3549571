//! A run's data: CSV in 1D, and VTK's legacy format in 2D and 3D. Neither loses a bit.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use aweno_core::Choice;
use aweno_tests::{Primitive, Problem, Simulation};
use vtkio::model::{
    Attribute, Attributes, ByteOrder, DataSet, Extent, StructuredGridPiece, Version, Vtk,
};

/// Writes the run into `folder`, and returns the file's path.
pub fn write(folder: &Path, problem: &Problem, run: &Simulation) -> Result<PathBuf> {
    let (order, lcd, is_line) = (run.config.order, run.config.lcd.name(), problem.dims() == 1);
    let extension = if is_line { "csv" } else { "vtk" };
    let path = folder.join(format!("{}-{order}-{lcd}.{extension}", problem.name));
    let written = if is_line { csv(&path, run) } else { vtk(&path, problem, run) };
    written.with_context(|| format!("cannot write {}", path.display()))?;
    Ok(path)
}

fn csv(path: &Path, run: &Simulation) -> Result<()> {
    let (points, states): (Vec<_>, Vec<_>) = run.states().unzip();
    let exact = run.exact(&points);
    let mut headings = vec!["x", "density", "velocity", "pressure"];
    if exact.is_some() {
        headings.extend(["exact_density", "exact_velocity", "exact_pressure"]);
    }
    let mut file = csv::Writer::from_path(path)?;
    file.write_record(headings)?;
    let columns = |state: Primitive| [state.rho, state.velocity[0], state.p];
    for (cell, [x, ..]) in points.into_iter().enumerate() {
        let exact = exact.as_ref().map(|exact| exact[cell]);
        let values = [states[cell]].into_iter().chain(exact).flat_map(columns);
        file.serialize((x, Vec::from_iter(values)))?;
    }
    Ok(file.flush()?)
}

/// A structured grid whose points are the nodes of the scheme, the centres of the cells.
fn vtk(path: &Path, problem: &Problem, run: &Simulation) -> Result<()> {
    let (points, states): (Vec<_>, Vec<_>) = run.states().unzip();
    let scalars = |name, value: fn(&Primitive) -> f64| {
        Attribute::scalars(name, 1).with_data(Vec::from_iter(states.iter().map(value)))
    };
    let velocities = Vec::from_iter(states.iter().flat_map(|state| state.velocity));
    let point = vec![
        scalars("density", |state| state.rho),
        Attribute::vectors("velocity").with_data(velocities),
        scalars("pressure", |state| state.p),
    ];
    let [nx, ny, nz] = run.shape.cells.map(u32::try_from);
    let grid = StructuredGridPiece {
        extent: Extent::Dims([nx?, ny?, nz?]),
        points: points.into_flattened().into(),
        data: Attributes { point, cell: Vec::new() },
    };
    let vtk = Vtk {
        version: Version::new_legacy(3, 0),
        title: format!("{} at t = {}", problem.title, run.t),
        byte_order: ByteOrder::BigEndian,
        data: DataSet::inline(grid),
        file_path: None,
    };
    // `Vtk::export` would not report a failure to write the last of its buffer.
    let mut file = BufWriter::new(File::create(path)?);
    vtk.write_legacy(&mut file)?;
    Ok(file.flush()?)
}
