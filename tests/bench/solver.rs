//! A solver of the C interface, with its workspace and the array that it steps.

use std::ffi::{CStr, c_int, c_void};
use std::{mem, ptr, slice};

use anyhow::{Context, Result, bail, ensure};
use aweno_core::internal::BoundaryKind;
use aweno_core::{Backend, Boundary, Choice, Config, Grid, Layout, RealKind};
use aweno_tests::{Gas, Mesh, Problem, Side};

use crate::library::*;

pub struct Solver<'a> {
    library: &'a Library,
    handle: *mut aweno_solver,
    u: aweno_array,
    pub stages: c_int,
    _workspace: Vec<u8>,
    _setting: Box<Setting>,
}

// SAFETY: the library ties a solver to no thread.
unsafe impl Send for Solver<'_> {}

/// What the boundary callback needs.
type Setting = (Problem, Config);

/// Calls a function whose first arguments are the solver and its array.
macro_rules! call {
    ($solver:ident.$function:ident($($argument:expr),*)) => {{
        // SAFETY: the solver is live, and `Solver::new`'s caller answers for the array.
        let status = unsafe { ($solver.library.$function)($solver.handle, &$solver.u, $($argument),*) };
        $solver.explain(status)
    }};
}

impl<'a> Solver<'a> {
    /// # Safety
    /// The data of `u` outlives the solver, and nothing else writes the cells that a call uses.
    pub unsafe fn new(
        library: &'a Library,
        problem: &Problem,
        config: &Config,
        u: aweno_array,
    ) -> Result<Self> {
        let mut setting = Box::new((*problem, config.clone()));
        let mut translated = library.config(config)?;
        translated.boundary_callback = Some(fill_ghosts);
        translated.user = (&raw mut *setting).cast();
        // Zeros would leave the pages to be mapped during the first step.
        let mut workspace = vec![1_u8; library.workspace_size(config)?];
        let (memory, bytes) = (workspace.as_mut_ptr().cast(), workspace.len());
        let mut handle = ptr::null_mut();
        // SAFETY: the workspace and the setting stay in place on the heap for the solver's life.
        let stages = unsafe {
            check((library.aweno_solver_init)(&translated, memory, bytes, &mut handle))?;
            (library.aweno_stage_count)(&translated)
        };
        Ok(Self { library, handle, u, stages, _workspace: workspace, _setting: setting })
    }

    /// Gives it the points of [`Mesh::new`], without ghosts.
    pub fn set_grid(&mut self, config: &Config, mesh: &mut Mesh) -> Result<()> {
        let (library, points) = (self.library, mesh.points.code());
        let (Some(set_axis), Some(set_grid), Some(describe)) =
            (library.aweno_set_axis, library.aweno_set_grid, library.aweno_array_init_points)
        else {
            bail!("this build of the library has only uniform grids");
        };
        if config.grid == Grid::Stretched {
            return (0..config.dims).try_for_each(|axis| {
                let x = mesh.list(axis);
                // SAFETY: the solver is live, and the list has this length.
                self.explain(unsafe {
                    set_axis(self.handle, axis as c_int, points, x.as_ptr(), x.len())
                })
            });
        }
        let (config, layout) = (library.config(config)?, Layout::VariableLast.code());
        let (length, data, no_text) = (mesh.data.len(), mesh.data.as_mut_ptr(), ptr::null_mut());
        // SAFETY: zeros are a valid array, the solver is live, and it keeps no pointer to the data.
        unsafe {
            let mut xyz = mem::zeroed();
            check(describe(&mut xyz, &config, data, length, layout, points, 0, no_text, 0))?;
            self.explain(set_grid(self.handle, points, &xyz))
        }
    }

    pub fn time_step(&mut self, t: f64) -> Result<f64> {
        let mut dt = 0.0;
        call!(self.aweno_time_step(t, &mut dt)).map(|()| dt)
    }

    pub fn step(&mut self, t: f64, dt: f64) -> Result<()> {
        call!(self.aweno_step(t, dt))
    }

    /// # Safety
    /// The data of `dudt` is writable.
    pub unsafe fn rhs(&mut self, t: f64, dt: f64, dudt: &aweno_array) -> Result<()> {
        call!(self.aweno_rhs(t, dt, dudt))
    }

    /// Returns the steps that it took.
    pub fn advance(&mut self, t: &mut f64, t_end: f64) -> Result<usize> {
        call!(self.aweno_advance(t, t_end))?;
        self.report().map(|report| report.steps as usize)
    }

    pub fn report(&self) -> Result<aweno_report> {
        let mut report = aweno_report::default();
        // SAFETY: the solver is live.
        check(unsafe { (self.library.aweno_solver_report)(self.handle, &mut report) })?;
        Ok(report)
    }

    pub fn stage_read(&mut self, t: f64, dt: f64, stage: c_int) -> Result<()> {
        call!(self.aweno_stage_read(t, dt, stage))
    }

    pub fn stage_update(&mut self) -> Result<()> {
        call!(self.aweno_stage_update())
    }

    fn explain(&self, status: c_int) -> Result<()> {
        // SAFETY: the solver is live, and its message is a C string.
        let message =
            || unsafe { CStr::from_ptr((self.library.aweno_solver_message)(self.handle)) };
        ensure!(status == AWENO_OK, "{}", message().to_string_lossy());
        Ok(())
    }
}

impl Library {
    /// Whether this build of the library can run the back end on this machine.
    pub fn has(&self, backend: Backend) -> bool {
        // SAFETY: the function takes any number.
        unsafe { (self.aweno_backend_available)(backend.code()) != 0 }
    }

    /// The back ends that it has, narrowest first.
    pub fn backends(&self) -> impl Iterator<Item = Backend> {
        Backend::ALL
            .iter()
            .copied()
            .filter(|&backend| backend != Backend::Auto && self.has(backend))
    }

    pub fn vector_backends(&self) -> impl Iterator<Item = Backend> {
        self.backends().filter(|&backend| backend != Backend::Scalar)
    }

    pub fn widest_backend(&self) -> Backend {
        self.backends().last().unwrap_or(Backend::Scalar)
    }

    pub fn workspace_size(&self, config: &Config) -> Result<usize> {
        let (config, mut bytes) = (self.config(config)?, 0);
        // SAFETY: both pointers are references.
        check(unsafe { (self.aweno_workspace_size)(&config, &mut bytes) }).map(|()| bytes)
    }

    /// Describes `data` as a packed array without ghost cells.
    pub fn array(&self, config: &Config, data: &mut [f64], layout: Layout) -> Result<aweno_array> {
        let (config, layout) = (self.config(config)?, layout.code());
        let (length, data) = (data.len(), data.as_mut_ptr());
        // SAFETY: zeros are a valid array, and the call only describes the data.
        unsafe {
            let mut u = mem::zeroed();
            check((self.aweno_array_init)(&mut u, &config, data, length, layout, 0)).map(|()| u)
        }
    }

    /// The same, for floats.
    pub fn floats(&self, config: &Config, data: &mut [f32], layout: Layout) -> Result<aweno_array> {
        let describe = self.aweno_array_init_form.context("this build has no arrays of floats")?;
        let (config, length, data) = (self.config(config)?, data.len(), data.as_mut_ptr().cast());
        // SAFETY: zeros are a valid array and a valid form, and the call only describes the data.
        unsafe {
            let (mut u, mut form): (_, aweno_form) = (mem::zeroed(), mem::zeroed());
            (form.layout, form.real_kind) = (layout.code(), RealKind::Float.code());
            check(describe(&mut u, &config, &form, data, length, ptr::null_mut(), 0)).map(|()| u)
        }
    }

    /// Describes `count` rows of a 2D array, from row `first`.
    pub fn rows(&self, whole: &aweno_array, first: usize, count: usize) -> Result<aweno_array> {
        let (first, cells) = ([0, first as i64, 0], [whole.cells[0], count as i64, 1]);
        let (mut block, describe) = (*whole, self.aweno_array_init_block);
        let (first, cells, no_text) = (first.as_ptr(), cells.as_ptr(), ptr::null_mut());
        // SAFETY: `first` and `cells` point to three values each.
        check(unsafe { describe(&mut block, whole, first, cells, no_text, 0) }).map(|()| block)
    }

    /// An older build refuses a configuration longer than its own, so this finds the longest that
    /// it knows.
    fn defaults(&self) -> Result<aweno_config> {
        let init = |size| {
            // SAFETY: zeros are a valid configuration, and the size is at most its own.
            unsafe {
                let mut config = mem::zeroed();
                check((self.aweno_config_init)(&mut config, size)).ok().map(|()| config)
            }
        };
        let mut sizes = (0..=size_of::<aweno_config>()).rev();
        sizes.find_map(init).context("the library accepts no configuration")
    }

    /// The library's defaults, with the fields that the benchmark varies.
    pub fn config(&self, from: &Config) -> Result<aweno_config> {
        let mut to = self.defaults()?;
        (to.dims, to.order) = (from.dims as i32, from.order as i32);
        (to.cells, to.spacing) = (from.cells.map(|count| count as i64), from.spacing);
        (to.gamma, to.cfl, to.flags) = (from.gamma, from.cfl, from.flags.bits());
        (to.lcd, to.backend, to.stepper) =
            (from.lcd.code(), from.backend.code(), from.stepper.code());
        (to.weights, to.riemann) = (from.weights.code(), from.riemann.code());
        (to.grid, to.symmetry) = (from.grid.code(), from.symmetry.code());
        (to.gas_constant, to.precision) = (from.gas_constant, from.precision.code());
        if from.gas_callback {
            to.gas_callback = Some(ideal_gas);
        }
        (to.radial_axis, to.origin) = (from.radial_axis as i32, from.origin);
        for (to, from) in
            to.boundary.as_flattened_mut().iter_mut().zip(from.boundary.as_flattened())
        {
            let kind = match from {
                Boundary::Outflow => BoundaryKind::Outflow,
                Boundary::Periodic => BoundaryKind::Periodic,
                Boundary::Wall => BoundaryKind::Wall,
                Boundary::Axis => BoundaryKind::Axis,
                Boundary::Host => BoundaryKind::Host,
                Boundary::Callback => BoundaryKind::Callback,
                other => bail!("the benchmark has no translation for the boundary {other:?}"),
            };
            to.kind = kind.code();
        }
        Ok(to)
    }
}

pub fn check(status: c_int) -> Result<()> {
    ensure!(status == AWENO_OK, "the library returned status {status}");
    Ok(())
}

unsafe extern "C" fn fill_ghosts(strip: *const aweno_boundary_strip, user: *mut c_void) -> c_int {
    // SAFETY: the library passes a valid strip, and the pointer that `Solver::new` gave it.
    let (strip, (problem, config)) = unsafe { (&*strip, &*user.cast::<Setting>()) };
    let [axis, side, along, layers, count, variables] =
        [strip.axis, strip.side, strip.along, strip.layers, strip.count, strip.variables]
            .map(|value| value as usize);
    let Side::Driven(state) = problem.sides[axis][side] else { return 1 };
    // SAFETY: the header gives the ghost cells this size.
    let ghosts = unsafe { slice::from_raw_parts_mut(strip.ghosts, layers * count * variables) };
    let mut cell = strip.first.map(|index| index as isize);
    for layer in ghosts.chunks_exact_mut(count * variables) {
        cell[axis] += if side == 0 { -1 } else { 1 };
        for (index, ghost) in (strip.first[along] as isize..).zip(layer.chunks_exact_mut(variables))
        {
            cell[along] = index;
            if let Some(state) = state(problem.position(config, cell), strip.t) {
                Gas::of(config).write_conserved(config.dims, state, ghost);
            }
        }
    }
    0
}

/// The gas of gamma 1.4 with no scalars, as a C programmer would write it: one cell at a time.
unsafe extern "C" fn ideal_gas(strip: *const aweno_gas_strip, _: *mut c_void) -> c_int {
    // SAFETY: the library passes a valid strip, whose arrays have the sizes that the header gives.
    let (variables, state, pressure, sound) = unsafe {
        let aweno_gas_strip { count, variables, state, pressure, sound, .. } = *strip;
        let (count, variables) = (count as usize, variables as usize);
        let results = |first| slice::from_raw_parts_mut(first, count);
        (
            variables,
            slice::from_raw_parts(state, count * variables),
            results(pressure),
            results(sound),
        )
    };
    for ((cell, pressure), sound) in state.chunks_exact(variables).zip(pressure).zip(sound) {
        let [density, momenta @ .., energy] = cell else { return 1 };
        let (volume, squares) = (1.0 / density, momenta.iter().map(|m| m * m).sum::<f64>());
        *pressure = 0.4 * (energy - 0.5 * squares * volume);
        *sound = (1.4 * *pressure * volume).sqrt();
    }
    0
}
