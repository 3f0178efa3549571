//! Sod's shock tube. It prints the density of each cell, as CSV.

use aweno_core::{Config, Error, Layout, Shape, Solver, ViewMut};

const CELLS: usize = 400;

fn main() -> Result<(), Error> {
    let config = Config::new([CELLS], [1.0 / CELLS as f64]);
    let mut workspace = vec![0; config.workspace_size()?];
    let mut solver = Solver::new(&config, &mut workspace)?;

    // Density, momentum and total energy.
    let mut q = vec![[1.0, 0.0, 2.5]; CELLS];
    q[CELLS / 2..].fill([0.125, 0.0, 0.25]);
    let shape = Shape::new(&config, Layout::VariableFirst, 0)?;
    let mut t = 0.0;
    solver.advance(&mut ViewMut::new(q.as_flattened_mut(), shape)?, &mut t, 0.2)?;

    println!("x,density");
    for (i, [density, ..]) in q.iter().enumerate() {
        println!("{},{density}", (i as f64 + 0.5) / CELLS as f64);
    }
    Ok(())
}
