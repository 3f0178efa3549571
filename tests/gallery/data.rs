//! A run's data: CSV in 1D, and VTK's legacy format in 2D and 3D.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use aweno_tests::{Named, Primitive, Problem, Simulation};

/// Writes the run into `folder`, and returns the file's path.
pub fn write(folder: &Path, problem: &Problem, run: &Simulation) -> Result<PathBuf> {
    let (order, lcd, is_line) = (run.config.order, run.config.lcd.name(), problem.dims() == 1);
    let extension = if is_line { "csv" } else { "vtk" };
    let path = folder.join(format!("{}-{order}-{lcd}.{extension}", problem.name));
    let write = |file| {
        let mut file = BufWriter::new(file);
        if is_line { csv(&mut file, run) } else { vtk(&mut file, problem, run) }?;
        file.flush()
    };
    File::create(&path)
        .and_then(write)
        .with_context(|| format!("cannot write {}", path.display()))?;
    Ok(path)
}

fn csv(file: &mut impl Write, run: &Simulation) -> io::Result<()> {
    let (points, states): (Vec<_>, Vec<_>) = run.states().unzip();
    let exact = run.exact(&points);
    let more = exact.as_ref().map_or("", |_| ",exact_density,exact_velocity,exact_pressure");
    writeln!(file, "x,density,velocity,pressure{more}")?;
    for (cell, [x, ..]) in points.into_iter().enumerate() {
        write!(file, "{x:?}")?;
        for &Primitive { rho, velocity: [u, ..], p } in
            [&states].into_iter().chain(&exact).map(|column| &column[cell])
        {
            write!(file, ",{rho:?},{u:?},{p:?}")?;
        }
        writeln!(file)?;
    }
    Ok(())
}

/// The values are at the nodes of the scheme, which are the centres of the cells.
fn vtk(file: &mut impl Write, problem: &Problem, run: &Simulation) -> io::Result<()> {
    let ([nx, ny, nz], [dx, dy, dz]) = (run.shape.cells, run.config.spacing);
    let [x, y, z] = run.position([0; 3]);
    writeln!(file, "# vtk DataFile Version 3.0\n{} at t = {}\nBINARY", problem.title, run.t)?;
    writeln!(file, "DATASET STRUCTURED_POINTS\nDIMENSIONS {nx} {ny} {nz}")?;
    writeln!(file, "ORIGIN {x} {y} {z}\nSPACING {dx} {dy} {dz}\nPOINT_DATA {}", nx * ny * nz)?;
    let states = || run.states().map(|(_, state)| state);
    array(file, "SCALARS density double\nLOOKUP_TABLE default", states().map(|state| state.rho))?;
    array(file, "VECTORS velocity double", states().flat_map(|state| state.velocity))?;
    array(file, "SCALARS pressure double\nLOOKUP_TABLE default", states().map(|state| state.p))
}

fn array(
    file: &mut impl Write,
    heading: &str,
    mut values: impl Iterator<Item = f64>,
) -> io::Result<()> {
    writeln!(file, "{heading}")?;
    values.try_for_each(|value| file.write_all(&value.to_be_bytes()))?;
    writeln!(file)
}
