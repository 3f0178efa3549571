//! A configuration and a state, with the memory to advance it.

use std::collections::BTreeSet;

use aweno_core::{
    BoundaryStrip, Config, GasInverseStrip, GasStrip, Layout, Report, Result, Shape, Solver,
    Symmetry, View, ViewMut,
};

use crate::gas::{Gas, Primitive};
use crate::mesh::{Measures, Mesh};
use crate::problem::{Point, Problem};
use crate::real_gas::RealGas;

/// A flow on a grid. Each call makes a fresh solver, so the scheme may change between calls.
#[derive(Clone, Debug)]
pub struct Simulation {
    /// The grid and the scheme.
    pub config: Config,
    /// The time of the state.
    pub t: f64,
    /// The conserved variables, laid out as `shape` says.
    pub data: Vec<f64>,
    /// Where each value is in `data`. At first it is `q(nvar,i,j,k)`, with no ghost cells.
    pub shape: Shape,
    /// The points of a grid that is not uniform.
    pub mesh: Option<Mesh>,
    /// The gas, if the configuration asks for a callback. Without one, that gives the ideal gas.
    pub real_gas: Option<RealGas>,
    /// Its cells, unless they are all equal.
    measures: Option<Measures>,
    problem: Option<Problem>,
}

/// The size of an error. The sums are weighted by the cell volume.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Norms {
    /// The integral of the absolute value.
    pub l1: f64,
    /// The root of the integral of the square.
    pub l2: f64,
    /// The largest absolute value.
    pub linf: f64,
}

impl Simulation {
    /// Starts at time 0 from the conserved variables that `fill` writes for each cell.
    pub fn from_conserved(
        config: Config,
        fill: impl FnMut([usize; 3], &mut [f64]),
    ) -> Result<Self> {
        let shape = Shape::new(&config, Layout::VariableFirst, 0)?;
        let mut data = vec![0.0; shape.length()];
        ViewMut::new(&mut data, shape)?.fill(fill);
        Ok(Self {
            config,
            t: 0.0,
            data,
            shape,
            mesh: None,
            real_gas: None,
            measures: None,
            problem: None,
        })
    }

    /// Starts at time 0 from the state that `state` gives for each cell.
    pub fn new(config: Config, mut state: impl FnMut([usize; 3]) -> Primitive) -> Result<Self> {
        let (gas, momenta) = (Gas::of(&config), config.momenta());
        Self::from_conserved(config, |index, cell| gas.write_conserved(momenta, state(index), cell))
    }

    /// Starts at time 0 on any grid, from the state that `state` gives for each cell's centre.
    pub fn mapped(
        config: Config,
        mesh: Option<Mesh>,
        mut state: impl FnMut(Point) -> Primitive,
    ) -> Result<Self> {
        let measures = Measures::of(&config, mesh.as_ref())?;
        let mut centres = measures.centres.iter();
        let flow = Self::new(config, |_| state(*centres.next().expect("each cell has a centre")))?;
        Ok(Self { mesh, measures: Some(measures), ..flow })
    }

    /// Starts a problem, with a configuration that [`Problem::config`] made.
    pub fn start(problem: &Problem, config: Config) -> Result<Self> {
        let mesh = problem.mesh(&config)?;
        let has_equal_cells = mesh.is_none() && config.symmetry == Symmetry::Planar;
        let measures =
            (!has_equal_cells).then(|| Measures::of(&config, mesh.as_ref())).transpose()?;
        let volume = measures.as_ref().map_or(f64::NAN, |measures| measures.volumes[0]);
        let simulation = Self::new(config.clone(), |cell| problem.initial(&config, cell, volume))?;
        Ok(Self { problem: Some(*problem), mesh, measures, ..simulation })
    }

    /// Starts a problem and advances it to its end time.
    pub fn solve(problem: &Problem, config: Config) -> Result<Self> {
        let mut simulation = Self::start(problem, config)?;
        simulation.advance(problem.t_end)?;
        Ok(simulation)
    }

    /// The same flow in another layout, with ghost cells of zeros.
    pub fn with_layout(&self, layout: Layout, ghosts: usize) -> Result<Self> {
        let shape = Shape::new(&self.config, layout, ghosts)?;
        let mut data = vec![0.0; shape.length()];
        ViewMut::new(&mut data, shape)?.fill(|at, cell| cell.copy_from_slice(&self.conserved(at)));
        Ok(Self { data, shape, ..self.clone() })
    }

    /// Lends `act` a solver that has the problem's boundary callback, the state and the time.
    pub fn with_solver<T>(
        &mut self,
        act: impl FnOnce(&mut Solver<'_>, &mut ViewMut<'_>, &mut f64) -> Result<T>,
    ) -> Result<T> {
        let mut fill_ghosts = |strip: BoundaryStrip<'_>| {
            if let Some(problem) = &self.problem {
                problem.fill_ghosts(&self.config, strip);
            }
            Ok(())
        };
        let gas = self.real_gas.unwrap_or(RealGas::ideal(self.config.gamma));
        let momenta = self.config.momenta();
        let forward = |strip: GasStrip<'_>| {
            gas.answer(momenta, strip);
            Ok(())
        };
        let inverse = |strip: GasInverseStrip<'_>| {
            gas.invert(momenta, strip);
            Ok(())
        };
        let mut workspace = vec![0; self.config.workspace_size()?];
        let mut solver = Solver::new(&self.config, &mut workspace)?;
        solver.on_boundary(&mut fill_ghosts);
        if self.config.gas_callback {
            solver.on_gas(&forward);
            solver.on_gas_inverse(&inverse);
        }
        self.mesh.as_ref().map_or(Ok(()), |mesh| mesh.give_to(&mut solver))?;
        act(&mut solver, &mut ViewMut::new(&mut self.data, self.shape)?, &mut self.t)
    }

    /// Steps to `t_end` at the CFL time step.
    pub fn advance(&mut self, t_end: f64) -> Result<Report> {
        self.with_solver(|solver, u, t| solver.advance(u, t, t_end).map(|()| solver.report()))
    }

    /// Takes `steps` steps of `dt`, and returns the report of the last.
    pub fn step(&mut self, dt: f64, steps: usize) -> Result<Report> {
        self.with_solver(|solver, u, t| {
            for _ in 0..steps {
                solver.step(u, *t, dt)?;
                *t += dt;
            }
            Ok(solver.report())
        })
    }

    /// du/dt in place of the state. `dt` is for the flux limiter; 0 leaves it out.
    pub fn rhs(&mut self, dt: f64) -> Result<Self> {
        let mut dudt = self.clone();
        let mut output = ViewMut::new(&mut dudt.data, dudt.shape)?;
        self.with_solver(|solver, u, t| solver.rhs(u, *t, dt, &mut output))?;
        Ok(dudt)
    }

    /// The cells that the hybrid flux takes for rough.
    pub fn rough_cells(&self) -> Result<BTreeSet<[usize; 3]>> {
        let mut rough = BTreeSet::new();
        let note = |cell, is_rough: bool| rough.extend(is_rough.then_some(cell));
        self.clone().with_solver(|solver, u, t| solver.get_mask(u, *t, note))?;
        Ok(rough)
    }

    /// The state, to pass to the solver's pieces.
    pub fn view(&self) -> Result<View<'_>> {
        View::new(&self.data, self.shape)
    }

    /// The index of every cell, with x varying fastest.
    pub fn cells(&self) -> impl Iterator<Item = [usize; 3]> + use<> {
        let [nx, ny, nz] = self.shape.cells;
        (0..nx * ny * nz).map(move |n| [n % nx, n / nx % ny, n / (nx * ny)])
    }

    /// The centre of a cell. Without a problem, the grid starts at the origin.
    pub fn position(&self, cell: [usize; 3]) -> Point {
        match (&self.measures, &self.problem) {
            (Some(measures), _) => measures.centres[self.number(cell)],
            (_, Some(problem)) => problem.position(&self.config, cell.map(|index| index as isize)),
            _ => [0, 1, 2].map(|axis| (cell[axis] as f64 + 0.5) * self.config.spacing[axis]),
        }
    }

    /// The conserved variables of a cell.
    pub fn conserved(&self, cell: [usize; 3]) -> Vec<f64> {
        let index = |variable| self.shape.index(variable, cell.map(|index| index as isize));
        let value = |variable| self.data[index(variable).expect("the cell is in the grid")];
        (0..self.shape.variables).map(value).collect()
    }

    /// The state of a cell.
    pub fn primitive(&self, cell: [usize; 3]) -> Primitive {
        let (momenta, cell) = (self.config.momenta(), &self.conserved(cell));
        match self.real_gas {
            Some(gas) => gas.primitive(momenta, cell).0,
            None => Gas::of(&self.config).primitive(momenta, cell),
        }
    }

    /// The centre and the state of every cell, with x varying fastest.
    pub fn states(&self) -> impl Iterator<Item = (Point, Primitive)> {
        self.cells().map(|cell| (self.position(cell), self.primitive(cell)))
    }

    /// The integral of one conserved variable over the grid.
    pub fn total(&self, variable: usize) -> f64 {
        self.cells().map(|cell| self.conserved(cell)[variable] * self.volume(cell)).sum()
    }

    /// The exact state at each point, if the problem has an exact solution.
    pub fn exact(&self, points: &[Point]) -> Option<Vec<Primitive>> {
        self.problem?.exact(Gas::of(&self.config), points, self.t)
    }

    /// The error in any quantity, if the problem has an exact solution.
    pub fn error(&self, quantity: impl Fn(Primitive) -> f64) -> Option<Norms> {
        let (points, states): (Vec<_>, Vec<_>) = self.states().unzip();
        let mut norms = Norms { l1: 0.0, l2: 0.0, linf: 0.0 };
        for ((exact, state), cell) in self.exact(&points)?.into_iter().zip(states).zip(self.cells())
        {
            let error = (quantity(state) - quantity(exact)).abs();
            norms.l1 += error * self.volume(cell);
            norms.l2 += error * error * self.volume(cell);
            norms.linf = norms.linf.max(error);
        }
        Some(Norms { l2: norms.l2.sqrt(), ..norms })
    }

    /// The error in density, if the problem has an exact solution.
    pub fn density_error(&self) -> Option<Norms> {
        self.error(|state| state.rho)
    }

    /// The weight of a cell in the totals.
    pub fn volume(&self, cell: [usize; 3]) -> f64 {
        match &self.measures {
            Some(measures) => measures.volumes[self.number(cell)],
            None => self.config.spacing[..self.config.dims].iter().product(),
        }
    }

    fn number(&self, [i, j, k]: [usize; 3]) -> usize {
        i + self.shape.cells[0] * (j + self.shape.cells[1] * k)
    }
}
