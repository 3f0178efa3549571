//! The structs, and the callbacks that receive them.

use core::ffi::{c_int, c_void};

use super::AWENO_MAX_VARIABLES;

/// A solver. It lives in the workspace that you give to `aweno_solver_init`.
pub struct aweno_solver {
    _private: [u8; 0],
}

/// One of your arrays, as it lies in memory. A value is at
///
/// `data[origin + variable * variable_stride + i * stride[0] + j * stride[1] + k * stride[2]]`.
///
/// Start from `aweno_array_init` or its kin. For a padded or strided array, set the fields
/// afterwards: every call checks them. In an array of floats, all count floats. Where `positions`
/// were given, a variable's position stands for `variable`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct aweno_array {
    /// The start of the buffer. A call does not write to an array that is only its input.
    pub data: *mut f64,
    /// The values in the buffer.
    pub length: usize,
    /// The position of the first variable of cell (0, 0, 0).
    pub origin: i64,
    /// The cells along each axis, without ghosts; 1 for an axis that is not used.
    pub cells: [i64; 3],
    /// The variables in each cell.
    pub variables: i64,
    /// The ghost cells that may be read beyond each side, as `[axis][low, high]`.
    pub ghosts: [[i64; 2]; 3],
    /// The distance between neighbouring cells along each axis. It may be negative.
    pub stride: [i64; 3],
    /// The distance between a cell's variables. It may be negative.
    pub variable_stride: i64,
    /// The array's form, which only the calls that describe it may set. Zeros mean conserved doubles.
    pub reserved: [i64; 4],
}

/// What lies beyond one side of the grid.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct aweno_boundary {
    /// An `AWENO_BOUNDARY_` value. Default `AWENO_BOUNDARY_OUTFLOW`.
    pub kind: i32,
    /// Zero.
    pub reserved: i32,
    /// The conserved variables of an inflow or a far field, scalars included, or the values of an
    /// outlet or an inlet. Other kinds ignore it.
    pub state: [f64; AWENO_MAX_VARIABLES],
}

/// A run of cells along one side of the grid, with the ghost cells beyond it. Both of its arrays
/// hold conserved variables as `[layer][cell][variable]`, and layer 0 touches the side.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct aweno_boundary_strip {
    /// The time of the stage.
    pub t: f64,
    /// The index of the first cell in layer 0 of `inside`.
    pub first: [i64; 3],
    /// The axis that the side is normal to.
    pub axis: i32,
    /// 0 for the low side, 1 for the high one.
    pub side: i32,
    /// The axis that the strip runs along: y for a side normal to x, and otherwise x.
    pub along: i32,
    /// The number of layers.
    pub layers: i32,
    /// The cells in each layer.
    pub count: i32,
    /// The variables in each cell.
    pub variables: i32,
    /// The cells inside the side. On a grid with too few, they go on into the ghost cells of an
    /// opposite `AWENO_BOUNDARY_HOST` side; otherwise the farthest is repeated.
    pub inside: *const f64,
    /// The ghost cells to write. They arrive set for a wall.
    pub ghosts: *mut f64,
    /// Zeros.
    pub reserved: [i64; 4],
}

/// A run of cells along x, whose source terms are wanted. Both of its arrays are laid out as
/// `[cell][variable]`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct aweno_source_strip {
    /// The time of the stage.
    pub t: f64,
    /// The index of the first cell.
    pub first: [i64; 3],
    /// The number of cells.
    pub count: i32,
    /// The variables in each cell.
    pub variables: i32,
    /// The conserved variables. Read them here: a stage updates your array as it goes.
    pub state: *const f64,
    /// What to add to du/dt, beside gravity. It arrives as zeros.
    pub source: *mut f64,
    /// Zeros.
    pub reserved: [i64; 4],
}

/// Some cells whose pressure and sound speed are wanted.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct aweno_gas_strip {
    /// The number of cells.
    pub count: i32,
    /// The variables in each cell.
    pub variables: i32,
    /// The conserved variables, as `[cell][variable]`. They are finite, and the density is positive.
    pub state: *const f64,
    /// Each cell's pressure, to write.
    pub pressure: *mut f64,
    /// Each cell's sound speed, to write. One that is not positive rejects the cell's state.
    pub sound: *mut f64,
    /// NULL, unless an array holds temperatures. Then each cell's temperature, to write.
    pub temperature: *mut f64,
    /// Zeros.
    pub reserved: [i64; 4],
}

/// Some cells whose internal energy is wanted.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct aweno_gas_inverse_strip {
    /// The number of cells.
    pub count: i32,
    /// The variables in each cell.
    pub variables: i32,
    /// 1 if `primitive` holds the temperature in the place of the pressure, and otherwise 0.
    pub from_temperature: i32,
    /// Zero.
    pub reserved_int: i32,
    /// The density, the velocities, the pressure, then the mass fractions, as `[cell][variable]`.
    /// They are finite, and the density is positive.
    pub primitive: *const f64,
    /// Each cell's internal energy per mass, to write. One that is not finite rejects the cell's
    /// state.
    pub energy: *mut f64,
    /// Zeros.
    pub reserved: [i64; 4],
}

/// Fills ghost cells of an `AWENO_BOUNDARY_CALLBACK` side.
///
/// Every callback returns 0, or a code of your own to end the call with `AWENO_ERROR_CALLBACK` and
/// the state of the last good step. It must return: no `longjmp`, and no exception.
pub type aweno_boundary_fn =
    Option<unsafe extern "C" fn(strip: *const aweno_boundary_strip, user: *mut c_void) -> c_int>;

/// Computes source terms. To measure their stiffness, `aweno_advance` and `aweno_time_step` also
/// call it on states near each cell's own. So it must not count on how often it is called.
pub type aweno_source_fn =
    Option<unsafe extern "C" fn(strip: *const aweno_source_strip, user: *mut c_void) -> c_int>;

/// Refreshes the ghost cells of `u` for time `t`. `aweno_step` and `aweno_advance` call it before
/// each stage.
///
/// If it exchanges messages, set a minimum callback too. Each rank would otherwise pick its own
/// steps, and wait for exchanges that the others never make.
pub type aweno_halo_fn =
    Option<unsafe extern "C" fn(u: *const aweno_array, t: f64, user: *mut c_void) -> c_int>;

/// Replaces each of `count` values, at most `AWENO_MAX_MINIMA`, with the least that any block gives
/// in that place, as `MPI_Allreduce` does. `aweno_step` and `aweno_advance` then run all the blocks
/// together, with the bits of one solver on the whole grid. No other call uses it.
///
/// Every block must make the same call, with the same times and stepper. If one fails, all return
/// at the same last good step, and the others give its status. A callback that fails must still
/// finish its communication, and this one must still give the minima. If it fails the last time
/// that a call uses it, the blocks learn of that in their next call.
pub type aweno_minimum_fn =
    Option<unsafe extern "C" fn(values: *mut f64, count: c_int, user: *mut c_void) -> c_int>;

/// Your own equation of state. A cell's results must depend on its own state alone. A state that it
/// rejects is inadmissible, so that `aweno_advance` tries a shorter step.
pub type aweno_gas_fn =
    Option<unsafe extern "C" fn(strip: *const aweno_gas_strip, user: *mut c_void) -> c_int>;

/// The inverse of your equation of state: the internal energy, from the pressure or the temperature.
pub type aweno_gas_inverse_fn =
    Option<unsafe extern "C" fn(strip: *const aweno_gas_inverse_strip, user: *mut c_void) -> c_int>;

/// The grid, the gas, the boundaries and the scheme. Start from `aweno_config_init` and set the
/// fields that differ. Entries for axes beyond `dims` are ignored.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct aweno_config {
    /// The size of this struct in your build. `aweno_config_init` sets it.
    pub size: u64,
    /// The number of axes: 1 (default), 2 or 3.
    pub dims: i32,
    /// The order in space: 3, 5 (default), 7, 9 or 11.
    pub order: i32,
    /// The number of cells along each axis. It has no default.
    pub cells: [i64; 3],
    /// The width of a uniform grid's cells along each axis, from 1e-100 to 1e100. It has no default.
    /// Other grids ignore it.
    pub spacing: [f64; 3],
    /// The ratio of specific heats: above 1, and at most 1e6. Default 1.4.
    pub gamma: f64,
    /// The CFL number: at most 1, or 6 with `AWENO_STEPPER_SSPRK104`. Default 0.5.
    pub cfl: f64,
    /// The WENO epsilon. Default 1e-6, relative to each field's unit.
    pub epsilon: f64,
    /// The local characteristic decomposition: an `AWENO_LCD_` value. Default `AWENO_LCD_CH_RI`.
    pub lcd: i32,
    /// Departures from the default scheme, joined with `|`.
    pub flags: u32,
    /// The vector instructions to use: an `AWENO_BACKEND_` value. Default `AWENO_BACKEND_AUTO`.
    pub backend: i32,
    /// How often `aweno_advance` may halve one step before it gives up: at most 64. Default 16.
    pub max_retries: i32,
    /// The most steps that one `aweno_advance` may take. Default 0, for no limit.
    pub max_steps: i64,
    /// A constant acceleration, with a component for each momentum.
    pub gravity: [f64; 3],
    /// The boundary of each side, as `[axis][low, high]`.
    pub boundary: [[aweno_boundary; 2]; 3],
    /// Needed if a side is `AWENO_BOUNDARY_CALLBACK`.
    pub boundary_callback: aweno_boundary_fn,
    /// Optional.
    pub source_callback: aweno_source_fn,
    /// Needed by `aweno_step` and `aweno_advance` if a side is `AWENO_BOUNDARY_HOST`, unless its
    /// ghost cells are those of another block of the same array, which steps with this one.
    pub halo_callback: aweno_halo_fn,
    /// Handed to every callback.
    pub user: *mut c_void,
    /// The nonlinear weights: an `AWENO_WEIGHTS_` value. Default `AWENO_WEIGHTS_JS`.
    pub weights: i32,
    /// The approximate Riemann solver: an `AWENO_RIEMANN_` value. Default `AWENO_RIEMANN_HLL`.
    pub riemann: i32,
    /// The Runge-Kutta method: an `AWENO_STEPPER_` value. Default `AWENO_STEPPER_SSPRK33`.
    pub stepper: i32,
    /// The number of passive scalars, stored after the energy as density times mass fraction.
    pub scalars: i32,
    /// The stiffening pressure in `p = (gamma - 1) e - gamma p_inf`. Default 0, an ideal gas.
    pub p_inf: f64,
    /// The largest step that `aweno_time_step` gives and `aweno_advance` takes. Default 0, for no
    /// limit.
    pub max_dt: f64,
    /// Makes the blocks of a grid step together. Optional.
    pub minimum_callback: aweno_minimum_fn,
    /// NULL.
    pub reserved: *mut c_void,
    /// How the cells lie in space: an `AWENO_GRID_` value. Default `AWENO_GRID_UNIFORM`. Any other
    /// needs `aweno_set_axis` or `aweno_set_grid` before the solver can work.
    pub grid: i32,
    /// An `AWENO_SYMMETRY_` value. Default `AWENO_SYMMETRY_PLANAR`.
    pub symmetry: i32,
    /// With a symmetry, the coordinate that is the radius. Default 0.
    pub radial_axis: i32,
    /// The momenta in a cell: from `dims` to 3. Default 0, which means `dims`. Nothing varies along
    /// the directions that the grid lacks. With `AWENO_SYMMETRY_CYLINDRICAL`, the third is the swirl.
    pub momenta: i32,
    /// The low corner of a uniform grid. Default 0.
    pub origin: [f64; 3],
    /// Your own gas, in the place of that of `gamma`. It needs `AWENO_LCD_CH_PRIM`. Optional.
    pub gas_callback: aweno_gas_fn,
    /// Needed with your own gas by an inlet, and by arrays that hold pressure or temperature.
    pub gas_inverse_callback: aweno_gas_inverse_fn,
    /// The built-in gas's `R` in `p + p_inf = rho R T`. Only an array of temperatures needs it.
    pub gas_constant: f64,
    /// The precision of the solver's arithmetic: an `AWENO_PRECISION_` value. Default
    /// `AWENO_PRECISION_DOUBLE`. Arrays of either kind of real work with both.
    pub precision: i32,
    /// Zero.
    pub reserved_int: i32,
}

/// What a solver's last call did, whether or not it succeeded. After a stage, it covers all the
/// stages of that step so far, whatever was called between them.
///
/// A refused call did nothing, so its counts are zero. But one that is refused for a pointer, an
/// `aweno_array` that fails `aweno_array_check`, or a busy solver leaves the counts as they were.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct aweno_report {
    /// Steps completed.
    pub steps: i64,
    /// Steps that failed and were tried again at half the size.
    pub retries: i64,
    /// Face states that the interpolation limiter changed, over all stages.
    pub interpolation_limited: i64,
    /// Face fluxes that the flux limiter changed, over all stages.
    pub flux_limited: i64,
    /// The size of the last completed step, or 0.
    pub dt: f64,
    /// The back end in use; never `AWENO_BACKEND_AUTO`.
    pub backend: i32,
    /// If the solver's last error is `AWENO_ERROR_CALLBACK`, what the callback returned; else 0.
    pub callback_code: i32,
    /// Under `AWENO_HYBRID`, the faces whose fluxes were computed, over all stages. Otherwise 0.
    pub faces: i64,
    /// Those of them that were rough.
    pub rough_faces: i64,
    /// `rough_faces` over `faces`, or 0.
    pub rough_share: f64,
    /// Zeros.
    pub reserved: [i64; 7],
}
