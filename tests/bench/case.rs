//! What to solve, and a flow that is being stepped and timed.

use std::f64::consts::PI;

use anyhow::{Result, ensure};
use aweno_core::{Config, Flags, Layout, Precision};
use aweno_tests::problems::{DENSITY_WAVE_1D, DENSITY_WAVE_2D};
use aweno_tests::{Flow, Primitive, Problem, Side, Simulation};

use crate::library::Library;
use crate::race::{Contender, cpu_seconds};
use crate::solver::Solver;

const DENSITY_WAVE_3D: Problem = Problem {
    domain: &[[0.0, 2.0]; 3],
    cells: &[40; 3],
    sides: &[[Side::Periodic; 2]; 3],
    flow: Flow::Initial(|_, [x, y, z]| Primitive {
        rho: 1.0 + 0.2 * (PI * (x + y + z)).sin(),
        velocity: [1.0; 3],
        p: 1.0,
    }),
    ..DENSITY_WAVE_2D
};

#[derive(Clone)]
pub struct Case {
    pub problem: Problem,
    pub config: Config,
    pub layout: Layout,
    /// Whether the array holds floats.
    pub floats: bool,
    /// Whether `aweno_advance` chooses the steps. Otherwise `aweno_step` takes fixed ones.
    pub adaptive: bool,
    /// If set, every sample starts from the flow at this time.
    pub start: Option<f64>,
}

impl Case {
    pub fn new(problem: &Problem, cells: &[usize]) -> Self {
        let (config, layout) = (problem.config_on(cells), Layout::VariableFirst);
        Self { problem: *problem, config, layout, floats: false, adaptive: false, start: None }
    }

    /// The density wave, in as many dimensions as `cells` has.
    pub fn smooth(cells: &[usize]) -> Self {
        Self::new(&[DENSITY_WAVE_1D, DENSITY_WAVE_2D, DENSITY_WAVE_3D][cells.len() - 1], cells)
    }

    /// The default scheme on the same cells, for a changed problem.
    pub fn of_problem(&self, change: impl FnOnce(&mut Problem)) -> Self {
        let mut problem = self.problem;
        change(&mut problem);
        Self::new(&problem, &self.config.cells)
    }

    pub fn with(&self, change: impl FnOnce(&mut Config)) -> Self {
        let mut case = self.clone();
        change(&mut case.config);
        case
    }

    pub fn in_layout(&self, layout: Layout) -> Self {
        Self { layout, ..self.clone() }
    }

    pub fn hybrid(&self) -> Self {
        self.with(|config| config.flags |= Flags::HYBRID)
    }

    /// In single precision, on an array of floats.
    pub fn single(&self) -> Self {
        Self { floats: true, ..self.with(|config| config.precision = Precision::Single) }
    }

    pub fn cells(&self) -> usize {
        self.config.cells.iter().product()
    }
}

pub struct Run<'a> {
    solver: Solver<'a>,
    /// It holds the solver's array, so its data must stay in place.
    flow: Simulation,
    /// The array in its place, if the case has floats.
    _floats: Vec<f32>,
    start: Option<Simulation>,
    adaptive: bool,
    cells: usize,
    dt: f64,
}

impl<'a> Run<'a> {
    pub fn new(library: &'a Library, case: &Case) -> Result<Self> {
        let mut flow = Simulation::start(&case.problem, case.config.clone())?;
        if case.layout != Layout::VariableFirst {
            flow = flow.with_layout(case.layout, 0)?;
        }
        ensure!(!case.floats || case.start.is_none(), "only doubles are put back to their start");
        let mut floats =
            Vec::from_iter(flow.data.iter().filter(|_| case.floats).map(|&x| x as f32));
        let u = if case.floats {
            library.floats(&case.config, &mut floats, case.layout)?
        } else {
            library.array(&case.config, &mut flow.data, case.layout)?
        };
        // SAFETY: the run owns the data, and never moves it or lends it out during a call.
        let mut solver = unsafe { Solver::new(library, &case.problem, &case.config, u)? };
        if let Some(mut mesh) = flow.mesh.take() {
            solver.set_grid(&case.config, &mut mesh)?;
        }
        if let Some(start) = case.start {
            solver.advance(&mut flow.t, start)?;
        }
        let (dt, start) = (solver.time_step(flow.t)?, case.start.map(|_| flow.clone()));
        Ok(Self {
            solver,
            flow,
            _floats: floats,
            start,
            adaptive: case.adaptive,
            cells: case.cells(),
            dt,
        })
    }

    pub fn flow(&self) -> &Simulation {
        &self.flow
    }

    /// That of the last call's faces which were rough.
    pub fn rough_share(&self) -> Result<f64> {
        self.solver.report().map(|report| report.rough_share)
    }

    /// Returns the steps that it took.
    pub fn advance(&mut self, t_end: f64) -> Result<usize> {
        self.solver.advance(&mut self.flow.t, t_end)
    }

    /// Takes about this many steps, and returns how many.
    pub fn take_steps(&mut self, steps: usize) -> Result<usize> {
        if self.adaptive {
            return self.advance(self.flow.t + (steps as f64 - 0.5) * self.dt);
        }
        for _ in 0..steps {
            self.solver.step(self.flow.t, self.dt)?;
            self.flow.t += self.dt;
        }
        Ok(steps)
    }
}

impl Contender for Run<'_> {
    fn work(&self) -> f64 {
        self.cells as f64 * f64::from(self.solver.stages)
    }

    fn seconds_per_step(&mut self, steps: usize) -> Result<f64> {
        if let Some(start) = &self.start {
            self.flow.data.copy_from_slice(&start.data);
            self.flow.t = start.t;
        }
        let (seconds, steps) = cpu_seconds(|| self.take_steps(steps));
        Ok(seconds / steps? as f64)
    }
}
