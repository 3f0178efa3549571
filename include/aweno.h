// aweno: high-order A-WENO schemes for the compressible Euler equations.
//
//     aweno_config config;
//     aweno_config_init(&config, sizeof config);
//     config.cells[0] = n;
//     config.spacing[0] = 1.0 / n;
//
//     size_t bytes;
//     aweno_solver *solver;
//     aweno_workspace_size(&config, &bytes);
//     aweno_solver_init(&config, malloc(bytes), bytes, &solver);
//
//     aweno_array u;
//     aweno_array_init(&u, &config, data, 3 * n, AWENO_LAYOUT_VARIABLE_FIRST, 0);
//
//     double t = 0;
//     if (aweno_advance(solver, &u, &t, 0.2) != AWENO_OK) puts(aweno_solver_message(solver));
//
// What holds for every call:
//
// - A cell holds density, a momentum for each axis, total energy, then any passive scalars.
//   Momenta are Cartesian on every grid. Axes, sides, stages, cells and points count from 0.
// - Unless it says otherwise, a call returns AWENO_OK or an AWENO_ERROR_ status. A call that is
//   refused for bad input leaves your arrays, and the solver's step in hand, as they were.
// - A state is admissible if it is finite, and its density, internal energy and total energy all
//   lie from 1e-100 to 1e100. The energies are per volume, less p_inf. Any other state is refused
//   with AWENO_ERROR_BAD_STATE. With a gas_callback the energies may be negative, and the callback
//   decides. The calls that work on states without a solver refuse such a gas.
// - A solver holds one step of one array at a time: the step in hand. Stage 0 starts a new one, as
//   do aweno_step and aweno_advance. Arrays whose stages take turns need a solver each.
// - A solver keeps the message of its last error. A call that has no solver writes the message
//   into `text`, cut to fit `size` bytes; `text` may be NULL.
// - Any other pointer is refused if it is NULL, unless the call says that it may be. It must
//   otherwise be valid for its stated size.
// - The library allocates nothing, prints nothing and has no global state. Different solvers may
//   run on different threads at once; one solver serves one thread at a time.
// - It computes in the default floating-point mode. Your own mode and exception flags are back in
//   place on return, and during callbacks.
// - A call needs at most 32 KiB of stack, besides what your callbacks use. aweno_face_states and
//   the two limiters need 96 KiB.

#ifndef AWENO_H
#define AWENO_H

// Generated: edit ffi/src, or a choice in core/src, and run `make header`.

#include <stddef.h>
#include <stdint.h>

// The version of this header, as 10000 major + 100 minor + patch.
#define AWENO_HEADER_VERSION 200

// Bytes of `text` that hold any message whole.
#define AWENO_MESSAGE_SIZE 256

// The most variables in a cell: the flow's five, and 27 passive scalars.
#define AWENO_MAX_VARIABLES 32

// The most values that the minimum callback is given at once.
#define AWENO_MAX_MINIMA 16

// The status of a call that succeeded.
#define AWENO_OK 0

// What kind of thing went wrong. Every status keeps its number for ever.
//
// A pointer that a C or Fortran call needs is NULL.
#define AWENO_ERROR_NULL_POINTER 1

// A field of the configuration is out of range, or does not allow this call.
#define AWENO_ERROR_BAD_CONFIG 2

// An argument such as a time, a step or an axis is out of range.
#define AWENO_ERROR_BAD_ARGUMENT 3

// An array does not fit the configuration, lacks ghost cells or overlaps itself.
#define AWENO_ERROR_BAD_ARRAY 4

// A workspace or an array is too short.
#define AWENO_ERROR_SHORT_BUFFER 5

// The grid or an array is beyond the largest size.
#define AWENO_ERROR_TOO_LARGE 6

// An output shares memory with an input, or an array with the workspace.
#define AWENO_ERROR_OVERLAP 7

// A given state is not finite, its density or pressure is not positive, or its density or
// energy is beyond the range from 1e-100 to 1e100.
#define AWENO_ERROR_BAD_STATE 8

// The scheme's own result is not admissible. A smaller time step may succeed.
#define AWENO_ERROR_STEP_FAILED 9

// The time step is too small to move the time, or ever to reach the end time. The message
// says so if a stiff source is the cause.
#define AWENO_ERROR_STEP_TOO_SMALL 10

// `advance` took `max_steps` steps before the end time.
#define AWENO_ERROR_STEP_LIMIT 11

// A callback failed. Its own code is kept as `callback_code`.
#define AWENO_ERROR_CALLBACK 12

// The stages of a step were called out of order.
#define AWENO_ERROR_SEQUENCE 13

// This machine or this build lacks what the configuration asks for.
#define AWENO_ERROR_UNSUPPORTED 14

// The header or the Fortran module is newer than the library.
#define AWENO_ERROR_VERSION 15

// The solver is not from `aweno_solver_init`, or its workspace has moved.
#define AWENO_ERROR_BAD_SOLVER 16

// The solver is already in a call: one of its C or Fortran callbacks entered it again.
#define AWENO_ERROR_BUSY 17

// The points given do not make a grid for the configuration, or none have been given yet.
#define AWENO_ERROR_BAD_GRID 18

// The local characteristic decomposition: the variables in which WENO interpolates.
//
// Characteristic fields of the Riemann invariants, whose eigenmatrices are sparse.
#define AWENO_LCD_CH_RI 0

// Characteristic fields of the conserved variables: the classical choice.
#define AWENO_LCD_CH_CON 1

// The conserved variables themselves. Cheapest, but it rings at contacts and shocks.
#define AWENO_LCD_CP_CON 2

// Characteristic fields of the primitive variables. It works with any gas, and is the one
// to use with your own.
#define AWENO_LCD_CH_PRIM 3

// The nonlinear WENO weights.
//
// Jiang and Shu's.
#define AWENO_WEIGHTS_JS 0

// WENO-Z: less dissipative, and of full order at critical points.
#define AWENO_WEIGHTS_Z 1

// The approximate Riemann solver.
//
// HLL with Einfeldt's wave speeds.
#define AWENO_RIEMANN_HLL 0

// HLL with the contact restored: it holds contacts and shear layers.
#define AWENO_RIEMANN_HLLC 1

// Local Lax-Friedrichs: the most dissipative.
#define AWENO_RIEMANN_RUSANOV 2

// HLLC with far less diffusion at low Mach numbers: it keeps slow vortices.
#define AWENO_RIEMANN_LOW_MACH 3

// The strong-stability-preserving Runge-Kutta method.
//
// Three stages, third order.
#define AWENO_STEPPER_SSPRK33 0

// Two stages, second order. From order 5 up it needs a CFL number below the default,
// from 0.45 down to 0.25 at order 11, or noise grows.
#define AWENO_STEPPER_SSPRK22 1

// Ten stages, fourth order. It accepts six times the CFL number, and is stable up to 2.5
// at every order. Its workspace holds a second copy of the state.
#define AWENO_STEPPER_SSPRK104 2

// The vector instructions that the kernels run on.
//
// The vector back ends give the same bits as each other. The scalar one has no fused
// multiply-add, and differs from them by round-off.
//
// The widest that this machine has.
#define AWENO_BACKEND_AUTO 0

// One lane, on any machine.
#define AWENO_BACKEND_SCALAR 1

// Two doubles or four floats, on 64-bit Arm.
#define AWENO_BACKEND_NEON 2

// Four doubles or eight floats, on x86-64 with AVX2 and FMA.
#define AWENO_BACKEND_AVX2 3

// Eight doubles or sixteen floats, on x86-64 with AVX-512 F and DQ.
#define AWENO_BACKEND_AVX512 4

// The precision of the arithmetic. Arrays of either kind of real work with both.
//
// 64 bits, and about 16 digits.
#define AWENO_PRECISION_DOUBLE 0

// 32 bits, and about 7 digits. A vector holds twice as many cells.
#define AWENO_PRECISION_SINGLE 1

// What lies beyond one side of the grid.
//
// The edge cell, repeated. Under gravity, it is continued as a column at rest.
#define AWENO_BOUNDARY_OUTFLOW 0

// The cells at the other end of the axis, which must be periodic too.
#define AWENO_BOUNDARY_PERIODIC 1

// A reflecting wall on the outer face of the edge cell.
#define AWENO_BOUNDARY_WALL 2

// The side's fixed `state`.
#define AWENO_BOUNDARY_INFLOW 3

// The ghost cells of your own array.
#define AWENO_BOUNDARY_HOST 4

// Whatever `config.boundary_callback` writes.
#define AWENO_BOUNDARY_CALLBACK 5

// The axis or centre of a symmetry, on a side at a radius of 0.
#define AWENO_BOUNDARY_AXIS 6

// An opening with the static pressure `state[0]` beyond it.
#define AWENO_BOUNDARY_OUTLET 7

// An opening fed at the total pressure `state[0]` and the total temperature `state[1]`, as
// `(p + p_inf) / rho`. The next three values are the flow's direction, or zeros for the
// side's normal. The scalars' mass fractions start at `state[5]`.
#define AWENO_BOUNDARY_INLET 8

// A free stream of the side's `state`, into which waves and wakes leave.
#define AWENO_BOUNDARY_FAR_FIELD 9

// The order of a packed array's subscripts.
//
// A cell's variables lie together: `q[k][j][i][nvar]` in C, `q(nvar, i, j, k)` in Fortran.
#define AWENO_LAYOUT_VARIABLE_FIRST 0

// Each variable is a field: `q[nvar][k][j][i]` in C, `q(i, j, k, nvar)` in Fortran.
#define AWENO_LAYOUT_VARIABLE_LAST 1

// The kind of real number that an array holds.
//
// 64 bits: `double`, or `REAL*8`.
#define AWENO_REAL_DOUBLE 0

// 32 bits: `float`, or `REAL*4`.
#define AWENO_REAL_FLOAT 1

// What an array of states holds. In primitive variables a cell has the density, the velocities,
// one of three thermal variables, and then the mass fractions.
//
// Conserved variables, or values that are not states.
#define AWENO_CONTENTS_CONSERVED 0

// Primitive variables, with the pressure.
#define AWENO_CONTENTS_PRESSURE 1

// Primitive variables, with the temperature. The built-in gas needs its gas constant.
#define AWENO_CONTENTS_TEMPERATURE 2

// Primitive variables, with the internal energy per mass.
#define AWENO_CONTENTS_INTERNAL_ENERGY 3

// What an array's values belong to, for `aweno_form`.
//
// The grid's cells, as for `aweno_array_init`.
#define AWENO_SITES_CELLS 0

// The faces normal to an axis, as for `aweno_array_init_faces`.
#define AWENO_SITES_FACES 1

// A line along an axis, as for `aweno_array_init_line`.
#define AWENO_SITES_LINE 2

// A grid's points or a field of gravity, as for `aweno_array_init_points`.
#define AWENO_SITES_POINTS 3

// A set of variables, for `aweno_convert`.
//
// Density, momenta, total energy, then density times each mass fraction.
#define AWENO_VARIABLES_CONSERVED 0

// Density, velocities, pressure, then the mass fractions.
#define AWENO_VARIABLES_PRIMITIVE 1

// Along an axis: u - 2c/(gamma - 1), S^(1/(2 gamma)), the tangential velocities,
// u + 2c/(gamma - 1), then the mass fractions.
#define AWENO_VARIABLES_TRANSFORM 2

// How the cells lie in space.
//
// Equal cells, given by `spacing` and `origin`.
#define AWENO_GRID_UNIFORM 0

// Rectangular cells, given by a list of points for each axis.
#define AWENO_GRID_STRETCHED 1

// Cells of any shape, in 2D or 3D, given by an array of points.
#define AWENO_GRID_CURVILINEAR 2

// What the flow does in the directions that the grid leaves out.
//
// It is the same all along them.
#define AWENO_SYMMETRY_PLANAR 0

// It is the same all round an axis. In 1D or 2D, the coordinate `radial_axis` is the
// distance from that axis. A third momentum goes round it.
#define AWENO_SYMMETRY_CYLINDRICAL 1

// It is the same all round a centre. In 1D, the coordinate is the distance from it.
#define AWENO_SYMMETRY_SPHERICAL 2

// Which points describe a grid.
//
// The cells' corners: one more along each axis than there are cells.
#define AWENO_POINTS_VERTICES 0

// The cells' centres.
#define AWENO_POINTS_CENTRES 1

// A scheme that suits a kind of flow.
//
// The scheme of Wu and Shu's paper: order 5, with its epsilon and wave speeds, and no shock
// guard.
#define AWENO_PRESET_PAPER 0

// Blasts, bow shocks and jets: order 5, WENO-Z, HLL and the hybrid flux.
#define AWENO_PRESET_STRONG_SHOCKS 1

// Turbulence, shear layers and mixing: order 5, WENO-Z and HLLC.
#define AWENO_PRESET_TURBULENCE 2

// Sound and other waves, with no shocks: order 9, WENO-Z, HLLC, the hybrid flux, and
// SSP-RK(10,4) at CFL 2.4.
#define AWENO_PRESET_SMOOTH_WAVES 3

// Flow far slower than sound: order 5, WENO-Z and the low-Mach Riemann solver.
#define AWENO_PRESET_LOW_MACH 4

// Departures from the default scheme, for `config.flags`.
//
// Use the paper's absolute epsilon, which ties the result to the units.
#define AWENO_ABSOLUTE_EPSILON 1

// Use the paper's two-rarefaction wave speeds in the flux limiter.
#define AWENO_TWO_RAREFACTION 2

// Turn off the positivity limiter on interpolated states.
#define AWENO_NO_INTERPOLATION_LIMITER 4

// Turn off the positivity limiter on fluxes, and with it the bounds on mass fractions.
#define AWENO_NO_FLUX_LIMITER 8

// Leave the copy of the state out of the workspace. The solver then cannot step.
#define AWENO_RHS_ONLY 16

// Turn off the shock guard, which lowers the order at strong or slow shocks, and in gas that
// is too cold for its grid.
#define AWENO_NO_SHOCK_GUARD 32

// The passive scalars are all the species of a mixture, so keep the sum of their fractions
// at 1. It must be 1 in every state that you give, to within 1e-6.
#define AWENO_FRACTIONS_SUM_TO_ONE 64

// Keep room in the workspace for gravity that varies in space, which must then be set.
#define AWENO_GRAVITY_FIELD 128

// Keep room in the workspace for an equilibrium to hold.
#define AWENO_EQUILIBRIUM 256

// Use WENO only at faces where the flow is rough, and a much cheaper linear flux at the rest.
#define AWENO_HYBRID 512

// With the hybrid flux, keep room in the workspace for your own mask of rough cells, which must
// then be set.
#define AWENO_HOST_MASK 1024

// A solver. It lives in the workspace that you give to `aweno_solver_init`.
typedef struct aweno_solver aweno_solver;

// What lies beyond one side of the grid.
typedef struct {
    // An `AWENO_BOUNDARY_` value. Default `AWENO_BOUNDARY_OUTFLOW`.
    int32_t kind;
    // Zero.
    int32_t reserved;
    // The conserved variables of an inflow or a far field, scalars included, or the values of an
    // outlet or an inlet. Other kinds ignore it.
    double state[AWENO_MAX_VARIABLES];
} aweno_boundary;

// A run of cells along one side of the grid, with the ghost cells beyond it. Both of its arrays
// hold conserved variables as `[layer][cell][variable]`, and layer 0 touches the side.
typedef struct {
    // The time of the stage.
    double t;
    // The index of the first cell in layer 0 of `inside`.
    int64_t first[3];
    // The axis that the side is normal to.
    int32_t axis;
    // 0 for the low side, 1 for the high one.
    int32_t side;
    // The axis that the strip runs along: y for a side normal to x, and otherwise x.
    int32_t along;
    // The number of layers.
    int32_t layers;
    // The cells in each layer.
    int32_t count;
    // The variables in each cell.
    int32_t variables;
    // The cells inside the side. On a grid with too few, they go on into the ghost cells of an
    // opposite `AWENO_BOUNDARY_HOST` side; otherwise the farthest is repeated.
    const double *inside;
    // The ghost cells to write. They arrive set for a wall.
    double *ghosts;
    // Zeros.
    int64_t reserved[4];
} aweno_boundary_strip;

// Fills ghost cells of an `AWENO_BOUNDARY_CALLBACK` side.
//
// Every callback returns 0, or a code of your own to end the call with `AWENO_ERROR_CALLBACK` and
// the state of the last good step. It must return: no `longjmp`, and no exception.
typedef int (*aweno_boundary_fn)(const aweno_boundary_strip *strip, void *user);

// A run of cells along x, whose source terms are wanted. Both of its arrays are laid out as
// `[cell][variable]`.
typedef struct {
    // The time of the stage.
    double t;
    // The index of the first cell.
    int64_t first[3];
    // The number of cells.
    int32_t count;
    // The variables in each cell.
    int32_t variables;
    // The conserved variables. Read them here: a stage updates your array as it goes.
    const double *state;
    // What to add to du/dt, beside gravity. It arrives as zeros.
    double *source;
    // Zeros.
    int64_t reserved[4];
} aweno_source_strip;

// Computes source terms. To measure their stiffness, `aweno_advance` and `aweno_time_step` also
// call it on states near each cell's own. So it must not count on how often it is called.
typedef int (*aweno_source_fn)(const aweno_source_strip *strip, void *user);

// One of your arrays, as it lies in memory. A value is at
//
// `data[origin + variable * variable_stride + i * stride[0] + j * stride[1] + k * stride[2]]`.
//
// Start from `aweno_array_init` or its kin. For a padded or strided array, set the fields
// afterwards: every call checks them. In an array of floats, all count floats. Where `positions`
// were given, a variable's position stands for `variable`.
typedef struct {
    // The start of the buffer. A call does not write to an array that is only its input.
    double *data;
    // The values in the buffer.
    size_t length;
    // The position of the first variable of cell (0, 0, 0).
    int64_t origin;
    // The cells along each axis, without ghosts; 1 for an axis that is not used.
    int64_t cells[3];
    // The variables in each cell.
    int64_t variables;
    // The ghost cells that may be read beyond each side, as `[axis][low, high]`.
    int64_t ghosts[3][2];
    // The distance between neighbouring cells along each axis. It may be negative.
    int64_t stride[3];
    // The distance between a cell's variables. It may be negative.
    int64_t variable_stride;
    // The array's form, which only the calls that describe it may set. Zeros mean conserved doubles.
    int64_t reserved[4];
} aweno_array;

// Refreshes the ghost cells of `u` for time `t`. `aweno_step` and `aweno_advance` call it before
// each stage.
//
// If it exchanges messages, set a minimum callback too. Each rank would otherwise pick its own
// steps, and wait for exchanges that the others never make.
typedef int (*aweno_halo_fn)(const aweno_array *u, double t, void *user);

// Replaces each of `count` values, at most `AWENO_MAX_MINIMA`, with the least that any block gives
// in that place, as `MPI_Allreduce` does. `aweno_step` and `aweno_advance` then run all the blocks
// together, with the bits of one solver on the whole grid. No other call uses it.
//
// Every block must make the same call, with the same times and stepper. If one fails, all return
// at the same last good step, and the others give its status. A callback that fails must still
// finish its communication, and this one must still give the minima. If it fails the last time
// that a call uses it, the blocks learn of that in their next call.
typedef int (*aweno_minimum_fn)(double *values, int count, void *user);

// Some cells whose pressure and sound speed are wanted.
typedef struct {
    // The number of cells.
    int32_t count;
    // The variables in each cell.
    int32_t variables;
    // The conserved variables, as `[cell][variable]`. They are finite, and the density is positive.
    const double *state;
    // Each cell's pressure, to write.
    double *pressure;
    // Each cell's sound speed, to write. One that is not positive rejects the cell's state.
    double *sound;
    // NULL, unless an array holds temperatures. Then each cell's temperature, to write.
    double *temperature;
    // Zeros.
    int64_t reserved[4];
} aweno_gas_strip;

// Your own equation of state. A cell's results must depend on its own state alone. A state that it
// rejects is inadmissible, so that `aweno_advance` tries a shorter step.
typedef int (*aweno_gas_fn)(const aweno_gas_strip *strip, void *user);

// Some cells whose internal energy is wanted.
typedef struct {
    // The number of cells.
    int32_t count;
    // The variables in each cell.
    int32_t variables;
    // 1 if `primitive` holds the temperature in the place of the pressure, and otherwise 0.
    int32_t from_temperature;
    // Zero.
    int32_t reserved_int;
    // The density, the velocities, the pressure, then the mass fractions, as `[cell][variable]`.
    // They are finite, and the density is positive.
    const double *primitive;
    // Each cell's internal energy per mass, to write. One that is not finite rejects the cell's
    // state.
    double *energy;
    // Zeros.
    int64_t reserved[4];
} aweno_gas_inverse_strip;

// The inverse of your equation of state: the internal energy, from the pressure or the temperature.
typedef int (*aweno_gas_inverse_fn)(const aweno_gas_inverse_strip *strip, void *user);

// The grid, the gas, the boundaries and the scheme. Start from `aweno_config_init` and set the
// fields that differ. Entries for axes beyond `dims` are ignored.
typedef struct {
    // The size of this struct in your build. `aweno_config_init` sets it.
    uint64_t size;
    // The number of axes: 1 (default), 2 or 3.
    int32_t dims;
    // The order in space: 3, 5 (default), 7, 9 or 11.
    int32_t order;
    // The number of cells along each axis. It has no default.
    int64_t cells[3];
    // The width of a uniform grid's cells along each axis, from 1e-100 to 1e100. It has no default.
    // Other grids ignore it.
    double spacing[3];
    // The ratio of specific heats: above 1, and at most 1e6. Default 1.4.
    double gamma;
    // The CFL number: at most 1, or 6 with `AWENO_STEPPER_SSPRK104`. Default 0.5.
    double cfl;
    // The WENO epsilon. Default 1e-6, relative to each field's unit.
    double epsilon;
    // The local characteristic decomposition: an `AWENO_LCD_` value. Default `AWENO_LCD_CH_RI`.
    int32_t lcd;
    // Departures from the default scheme, joined with `|`.
    uint32_t flags;
    // The vector instructions to use: an `AWENO_BACKEND_` value. Default `AWENO_BACKEND_AUTO`.
    int32_t backend;
    // How often `aweno_advance` may halve one step before it gives up: at most 64. Default 16.
    int32_t max_retries;
    // The most steps that one `aweno_advance` may take. Default 0, for no limit.
    int64_t max_steps;
    // A constant acceleration, with a component for each momentum.
    double gravity[3];
    // The boundary of each side, as `[axis][low, high]`.
    aweno_boundary boundary[3][2];
    // Needed if a side is `AWENO_BOUNDARY_CALLBACK`.
    aweno_boundary_fn boundary_callback;
    // Optional.
    aweno_source_fn source_callback;
    // Needed by `aweno_step` and `aweno_advance` if a side is `AWENO_BOUNDARY_HOST`, unless its
    // ghost cells are those of another block of the same array, which steps with this one.
    aweno_halo_fn halo_callback;
    // Handed to every callback.
    void *user;
    // The nonlinear weights: an `AWENO_WEIGHTS_` value. Default `AWENO_WEIGHTS_JS`.
    int32_t weights;
    // The approximate Riemann solver: an `AWENO_RIEMANN_` value. Default `AWENO_RIEMANN_HLL`.
    int32_t riemann;
    // The Runge-Kutta method: an `AWENO_STEPPER_` value. Default `AWENO_STEPPER_SSPRK33`.
    int32_t stepper;
    // The number of passive scalars, stored after the energy as density times mass fraction.
    int32_t scalars;
    // The stiffening pressure in `p = (gamma - 1) e - gamma p_inf`. Default 0, an ideal gas.
    double p_inf;
    // The largest step that `aweno_time_step` gives and `aweno_advance` takes. Default 0, for no
    // limit.
    double max_dt;
    // Makes the blocks of a grid step together. Optional.
    aweno_minimum_fn minimum_callback;
    // NULL.
    void *reserved;
    // How the cells lie in space: an `AWENO_GRID_` value. Default `AWENO_GRID_UNIFORM`. Any other
    // needs `aweno_set_axis` or `aweno_set_grid` before the solver can work.
    int32_t grid;
    // An `AWENO_SYMMETRY_` value. Default `AWENO_SYMMETRY_PLANAR`.
    int32_t symmetry;
    // With a symmetry, the coordinate that is the radius. Default 0.
    int32_t radial_axis;
    // The momenta in a cell: from `dims` to 3. Default 0, which means `dims`. Nothing varies along
    // the directions that the grid lacks. With `AWENO_SYMMETRY_CYLINDRICAL`, the third is the swirl.
    int32_t momenta;
    // The low corner of a uniform grid. Default 0.
    double origin[3];
    // Your own gas, in the place of that of `gamma`. It needs `AWENO_LCD_CH_PRIM`. Optional.
    aweno_gas_fn gas_callback;
    // Needed with your own gas by an inlet, and by arrays that hold pressure or temperature.
    aweno_gas_inverse_fn gas_inverse_callback;
    // The built-in gas's `R` in `p + p_inf = rho R T`. Only an array of temperatures needs it.
    double gas_constant;
    // The precision of the solver's arithmetic: an `AWENO_PRECISION_` value. Default
    // `AWENO_PRECISION_DOUBLE`. Arrays of either kind of real work with both.
    int32_t precision;
    // Zero.
    int32_t reserved_int;
} aweno_config;

// How a packed array holds its values, for `aweno_array_init_form` and `aweno_array_init_separate`.
// Every field's default is zero: conserved doubles in the grid's cells, with no ghosts.
typedef struct {
    // An `AWENO_LAYOUT_` value.
    int32_t layout;
    // The ghost cells beyond every side.
    int32_t ghosts;
    // An `AWENO_REAL_` value.
    int32_t real_kind;
    // An `AWENO_CONTENTS_` value.
    int32_t contents;
    // An `AWENO_SITES_` value.
    int32_t sites;
    // The axis of faces or of a line.
    int32_t axis;
    // The cells or faces in a line.
    int64_t count;
    // The `AWENO_POINTS_` kind of points.
    int32_t points;
    // How many variables it describes, if it is only a part for `aweno_array_join`; 0 for all.
    int32_t variables;
    // If not 0, the array stores this many values for each cell, and `positions` says which to use.
    int32_t stored;
    // Where each variable is among those stored, counting from 0. No call touches the others.
    // Beyond the first 16, each must follow the one before.
    int32_t positions[AWENO_MAX_VARIABLES];
    // Zeros.
    int32_t reserved[9];
} aweno_form;

// Room for where each variable of a joined array lies. The `aweno_array` and its blocks point to it,
// so it must stay where it is, unchanged, for as long as they are used. Each such array needs its own.
typedef struct {
    // The library's own.
    int64_t reserved[160];
} aweno_places;

// What a solver's last call did, whether or not it succeeded. After a stage, it covers all the
// stages of that step so far, whatever was called between them.
//
// A refused call did nothing, so its counts are zero. But one that is refused for a pointer, an
// `aweno_array` that fails `aweno_array_check`, or a busy solver leaves the counts as they were.
typedef struct {
    // Steps completed.
    int64_t steps;
    // Steps that failed and were tried again at half the size.
    int64_t retries;
    // Face states that the interpolation limiter changed, over all stages.
    int64_t interpolation_limited;
    // Face fluxes that the flux limiter changed, over all stages.
    int64_t flux_limited;
    // The size of the last completed step, or 0.
    double dt;
    // The back end in use; never `AWENO_BACKEND_AUTO`.
    int32_t backend;
    // If the solver's last error is `AWENO_ERROR_CALLBACK`, what the callback returned; else 0.
    int32_t callback_code;
    // Under `AWENO_HYBRID`, the faces whose fluxes were computed, over all stages. Otherwise 0.
    int64_t faces;
    // Those of them that were rough.
    int64_t rough_faces;
    // `rough_faces` over `faces`, or 0.
    double rough_share;
    // Zeros.
    int64_t reserved[7];
} aweno_report;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Sets every field to its default: a uniform 1D grid, order 5, CH-RI, gamma 1.4, CFL 0.5, outflow
// sides and both limiters. `size` is `sizeof *config`, which tells the library what fields your
// build has.
int aweno_config_init(aweno_config *config, size_t size);

// Sets the scheme for a kind of flow, an `AWENO_PRESET_` value: the order, decomposition, weights,
// epsilon, Riemann solver, stepper, CFL number, limiters and shock guard. The other fields stay as
// they are. The order decides the ghost width, so call this before you size your arrays.
int aweno_config_preset(aweno_config *config, int preset, char *text, size_t size);

// Checks every field, and that this machine has the chosen back end. It explains a failure of
// `aweno_workspace_size`.
int aweno_config_check(const aweno_config *config, char *text, size_t size);

// Returns the number of values in a cell, or 0 if the configuration cannot be read.
int aweno_variable_count(const aweno_config *config);

// Returns the ghost width that `AWENO_BOUNDARY_HOST` and `aweno_face_states` need, or 0 if the
// configuration cannot be read.
int aweno_ghost_width(const aweno_config *config);

// Returns how many ghost points of an `AWENO_POINTS_` kind a block needs beyond each side, corners
// included, to have the bits of the whole grid. Returns 0 if an argument cannot be read.
int aweno_ghost_points(const aweno_config *config, int points);

// Returns the number of stages in a step, or 0 if the configuration cannot be read.
int aweno_stage_count(const aweno_config *config);

// Describes a packed array over the grid, in a buffer of `length` doubles, with `ghosts` cells
// beyond every side. A width of 0 is enough unless a side is `AWENO_BOUNDARY_HOST`.
int aweno_array_init(aweno_array *array,
                     const aweno_config *config,
                     double *data,
                     size_t length,
                     int layout,
                     int ghosts);

// Explains a failure of `aweno_array_init` with the same arguments.
int aweno_array_init_check(const aweno_config *config,
                           const double *data,
                           size_t length,
                           int layout,
                           int ghosts,
                           char *text,
                           size_t size);

// Describes a packed array over the faces normal to `axis`. Face `i` is the low face of cell `i`,
// so there is one more along that axis than there are cells.
int aweno_array_init_faces(aweno_array *array,
                           const aweno_config *config,
                           double *data,
                           size_t length,
                           int layout,
                           int axis,
                           char *text,
                           size_t size);

// Describes a packed array of a curvilinear grid's points, of an `AWENO_POINTS_` kind, with `ghosts`
// more beyond every side. A point's `dims` coordinates take the place of a cell's variables.
// With `AWENO_POINTS_CENTRES`, it also describes a field of gravity.
int aweno_array_init_points(aweno_array *array,
                            const aweno_config *config,
                            double *data,
                            size_t length,
                            int layout,
                            int points,
                            int ghosts,
                            char *text,
                            size_t size);

// Describes a packed line of `count` cells or faces along `axis`, with `ghosts` more at each end.
int aweno_array_init_line(aweno_array *array,
                          const aweno_config *config,
                          double *data,
                          size_t length,
                          int layout,
                          int axis,
                          int64_t count,
                          int ghosts,
                          char *text,
                          size_t size);

// Describes the part of `whole` that has `cells[3]` cells from cell `first[3]`, where an axis that
// is not used has 1 and 0. The cells around the part become its ghost cells. It has the form of
// `whole`, and shares its `aweno_places` if that is joined.
int aweno_array_init_block(aweno_array *block,
                           const aweno_array *whole,
                           const int64_t *first,
                           const int64_t *cells,
                           char *text,
                           size_t size);

// Checks that every value of an array has a place of its own within the buffer.
int aweno_array_check(const aweno_array *array, char *text, size_t size);

// Describes a packed array of any form, in a buffer of `length` values. Its values may be floats or
// primitive variables, and may lie in another order or among others.
//
// Every call takes such an array, and converts it as it goes. du/dt and fluxes are always those of
// the conserved variables, so their arrays cannot be primitive. Strips are conserved doubles too.
int aweno_array_init_form(aweno_array *array,
                          const aweno_config *config,
                          const aweno_form *form,
                          void *data,
                          size_t length,
                          char *text,
                          size_t size);

// Describes `count` packed arrays as one. `fields` has a pointer for each variable, to a buffer of
// `length` values. The form's `layout` does not matter, and its `stored` must be 0.
//
// The result keeps the address of `places`, but not of `fields`.
int aweno_array_init_separate(aweno_array *array,
                              aweno_places *places,
                              const aweno_config *config,
                              const aweno_form *form,
                              void *const *fields,
                              int count,
                              size_t length,
                              char *text,
                              size_t size);

// Describes `count` arrays as one, whose variables are those of each part in turn. The parts have
// the same cells, kind of real and contents, and share no value. Each has its own strides and ghost
// cells, and the result has the ghost cells that all have.
//
// The result keeps the address of `places`, but not of `parts`. Its `data` is NULL, and its `length`,
// `origin` and strides are 0.
int aweno_array_join(aweno_array *array,
                     aweno_places *places,
                     const aweno_array *parts,
                     int count,
                     char *text,
                     size_t size);

// Finds the bytes of workspace that a solver needs.
int aweno_workspace_size(const aweno_config *config, size_t *bytes);

// Makes a solver in a workspace of any alignment and any contents, or sets `*solver` to NULL.
//
// The solver copies the configuration. Leave the workspace alone and in place while you use the
// solver; afterwards there is nothing to destroy.
int aweno_solver_init(const aweno_config *config,
                      void *workspace,
                      size_t bytes,
                      aweno_solver **solver);

// Explains a failure of `aweno_solver_init` with the same arguments.
int aweno_solver_init_check(const aweno_config *config,
                            const void *workspace,
                            size_t bytes,
                            char *text,
                            size_t size);

// Steps from `*t` to exactly `t_end`, in steps of `aweno_time_step`. A step that fails is halved
// and tried again, up to `max_retries` times. After an error, `u` and `*t` are those of the last
// good step.
//
// It returns `AWENO_ERROR_STEP_TOO_SMALL` if a step, halved or not, is too small to move `*t`. It
// does so too if `t_end` stays more than 2^48 steps away for 100 steps, in which dt does not
// double. Such a far `t_end` is allowed where `max_steps` or a callback can end the run.
//
// Unless `max_steps` is set, it also returns that status for a source that is too stiff: one that
// shortens the step 1,000 times and keeps `t_end` over 1e7 steps away, for 1,000 such steps.
//
// With a minimum callback it steps every block together: see `aweno_minimum_fn`.
int aweno_advance(aweno_solver *solver, const aweno_array *u, double *t, double t_end);

// Takes one step of `dt` from `t`, in place. If it fails, `u` is as it was.
int aweno_step(aweno_solver *solver, const aweno_array *u, double t, double dt);

// Finds the time step that `config.cfl`, `config.max_dt`, gravity and the source callback allow.
// For a grid split into blocks, the smallest of the blocks' steps is the whole grid's, bit for
// bit.
//
// It reads the ghost cells of `AWENO_BOUNDARY_HOST` sides and does not call the halo callback, so
// fill them first.
int aweno_time_step(aweno_solver *solver, const aweno_array *u, double t, double *dt);

// Computes du/dt at time `t`, sources included. A `dt` of 0 leaves the flux limiter out.
//
// Otherwise the limiter keeps the forward Euler step `u + dt dudt`, without its sources,
// admissible as long as `2 dt a (1/dx + 1/dy + 1/dz) <= 1`. Here `a` is the fastest wave speed at
// any face, and the sum is over the axes in use. Where cells differ, a cell's `1/dx` is the mean
// area of its two faces over its volume. A CFL number of 1 exceeds this bound. One of 0.5 meets it
// in 1D, but may not in 2D or 3D, so check the result of your step.
int aweno_rhs(aweno_solver *solver,
              const aweno_array *u,
              double t,
              double dt,
              const aweno_array *dudt);

// Computes the fluxes through the faces normal to `axis`, into an array from
// `aweno_array_init_faces`. They are per unit area on every grid: see `aweno_get_areas`. `t`, `dt`
// and the bound on `dt` are as for `aweno_rhs`.
int aweno_face_fluxes(aweno_solver *solver,
                      const aweno_array *u,
                      double t,
                      double dt,
                      int axis,
                      const aweno_array *fluxes);

// Tells what the solver's last call did. An `aweno_get_` call that succeeds does not count.
int aweno_solver_report(const aweno_solver *solver, aweno_report *report);

// Returns the message of the solver's last error, or "" if it has had none. The text lies in the
// workspace until the next error. For a solver that is NULL, invalid or busy, it says so.
const char *aweno_solver_message(const aweno_solver *solver);

// Sets one axis of a stretched grid from `count` rising coordinates. `points` is an
// `AWENO_POINTS_` value. Any beyond the grid's own are ghost points, half at each end.
//
// The solver keeps no pointer to `x`. After an error it has the axis that it had.
int aweno_set_axis(aweno_solver *solver, int axis, int points, const double *x, size_t count);

// Sets a curvilinear grid, right- or left-handed, from an array of `aweno_array_init_points`.
//
// The solver keeps no pointer to the array. After an error it has the grid that it had.
int aweno_set_grid(aweno_solver *solver, int points, const aweno_array *xyz);

// Does `aweno_array_init_points` and `aweno_set_grid` at once, for a packed array that knows its
// shape. `extents` has the size of each of its `rank` subscripts, the fastest first, as Fortran's
// `shape` gives them. The last subscript may stand for all the slower ones.
int aweno_set_grid_packed(aweno_solver *solver,
                          int points,
                          const double *xyz,
                          const int64_t *extents,
                          int rank,
                          int layout,
                          int ghosts);

// Writes each cell's centre, as `[cells][dims]`, and its volume, as `[cells]`. Either may be NULL.
// `cells` is how many they have room for. Cells count along x first, and no ghosts are written.
//
// The volumes are the weights of the conserved totals. With a symmetry they go all the way round,
// so they hold a factor of 2 pi or 4 pi.
int aweno_get_grid(const aweno_solver *solver, double *centres, double *volumes, size_t cells);

// Checks the shapes of the outputs of `aweno_get_grid`, given as for `aweno_set_grid_packed`. A rank
// of 0 stands for an output that is not wanted.
int aweno_get_grid_check(const aweno_solver *solver,
                         const int64_t *centres_extents,
                         int centres_rank,
                         const int64_t *volumes_extents,
                         int volumes_rank);

// Writes the area vector `A` of each face normal to `axis`, as `[faces][dims]`. It points towards
// higher indices. `faces` is how many there is room for; they count as in `aweno_array_init_faces`.
//
// With the fluxes `F` of `aweno_face_fluxes`, du/dt is the sum over the axes of
// `(|A| F)_low - (|A| F)_high`, over the cell's volume. The momentum also gains the pressure times
// the sum of `A_high - A_low`, over the volume, which is 0 without a symmetry.
int aweno_get_areas(const aweno_solver *solver, int axis, double *areas, size_t faces);

// Checks the shape of the output of `aweno_get_areas`, given as for `aweno_set_grid_packed`.
int aweno_get_areas_check(const aweno_solver *solver, int axis, const int64_t *extents, int rank);

// Sets each cell's acceleration, which is added to `config.gravity`. It needs `AWENO_GRAVITY_FIELD`
// in `config.flags`. The array has `dims` values a cell: describe it with `aweno_array_init_points`
// and `AWENO_POINTS_CENTRES`, on any kind of grid.
//
// The solver keeps no pointer to the array. After an error it has the field that it had.
int aweno_set_gravity(aweno_solver *solver, const aweno_array *gravity);

// Makes `u` a steady state, to round-off: its du/dt at the time `t` is subtracted from every later
// one. It needs `AWENO_EQUILIBRIUM` in `config.flags`.
//
// Any state is held, so `u` must be a true equilibrium of the sides, gravity and source that are
// set. Fill the ghost cells of `AWENO_BOUNDARY_HOST` sides first. The solver keeps no pointer to
// `u`, and a new grid ends the hold.
int aweno_set_equilibrium(aweno_solver *solver, const aweno_array *u, double t);

// Says which cells are rough, in place of the hybrid flux's own sensor. It needs `AWENO_HYBRID` and
// `AWENO_HOST_MASK` in `config.flags`. The mask holds until the next is set.
//
// `mask` has `length` values, packed along x first, with `ghosts` layers of ghost cells on every side.
// One that is not 0 marks a rough cell. Only the first layer beyond an `AWENO_BOUNDARY_HOST` side is
// read, and two blocks must agree on it. The solver keeps no pointer to the mask.
int aweno_set_mask(aweno_solver *solver,
                   const int *mask,
                   size_t length,
                   int ghosts);

// Writes 1 for each cell of `u` that the hybrid flux takes for rough along any axis at the time `t`,
// and 0 for the others. It needs `AWENO_HYBRID`, and reads the ghost cells of `u`.
//
// `mask` is laid out as for `aweno_set_mask`. Its ghost cells are not written.
int aweno_get_mask(aweno_solver *solver,
                   const aweno_array *u,
                   double t,
                   int *mask,
                   size_t length,
                   int ghosts);

// Checks the shape of a mask, given as for `aweno_set_grid_packed`.
int aweno_mask_check(const aweno_solver *solver, int ghosts, const int64_t *extents, int rank);

// Runs one stage of a step of `dt` from `t`, in place. Stages count from 0 up to
// `aweno_stage_count`, and all of a step's take the same `u`, `t` and `dt`. Stage 0 starts a new
// step, and the one before can then be neither finished nor undone. After a finished step, that
// holds even if stage 0 then finds a bad state in `u`.
//
// Between stages you may refresh your ghost cells. If the stage fails on anything but its
// arguments, `u` is back at the start of the step.
int aweno_stage(aweno_solver *solver, const aweno_array *u, double t, double dt, int stage);

// The first half of `aweno_stage`: copies the ghost cells into the workspace.
//
// Threads on blocks of one array call this, meet at a barrier, call `aweno_stage_update` and meet
// again. It never writes `u`, so after a failure every block calls `aweno_undo`.
int aweno_stage_read(aweno_solver *solver, const aweno_array *u, double t, double dt, int stage);

// The second half of `aweno_stage`: updates the block's own cells, and reads no others.
int aweno_stage_update(aweno_solver *solver, const aweno_array *u);

// Puts `u` back to the start of the step that `aweno_step` or stage 0 last began, finished or not.
// A block calls it when the step has failed on another block. It does nothing if the step is
// already undone, or after `aweno_advance`.
int aweno_undo(aweno_solver *solver, const aweno_array *u);

// Finds the time for which you fill your ghost cells before a stage of a step of `dt` from `t`.
int aweno_stage_time(const aweno_config *config,
                     double t,
                     double dt,
                     int stage,
                     double *stage_time,
                     char *text,
                     size_t size);

// Interpolates the conserved states on the left and right of each face normal to `axis`. Along
// that axis, `u` has `aweno_ghost_width` ghost cells, and the outputs have one more cell than `u`.
// It and the two limiters need more stack than other calls: see the top of aweno.h.
//
// This call and those below take the cell counts from their arrays, so they work on one line or on
// a whole block. They need no solver, so they work inside a callback. But they have no metrics:
// this call and `aweno_limit_face_values` refuse a curvilinear grid, as `AWENO_ERROR_UNSUPPORTED`.
int aweno_face_states(const aweno_config *config,
                      int axis,
                      const aweno_array *u,
                      const aweno_array *left,
                      const aweno_array *right,
                      char *text,
                      size_t size);

// Applies the interpolation limiter to your own face values, in place: transform variables under
// CH-RI, and otherwise conserved ones. `u` has one ghost cell along `axis`. `changed`, which may
// be NULL, receives how many states it moved.
int aweno_limit_face_values(const aweno_config *config,
                            int axis,
                            const aweno_array *u,
                            const aweno_array *left,
                            const aweno_array *right,
                            int64_t *changed,
                            char *text,
                            size_t size);

// Applies the flux limiter to your own fluxes, in place, so that a forward Euler step of `dt` on
// `config.spacing` is admissible, if `dt` is within the bound that `aweno_rhs` states. `u` and
// `changed` are as for `aweno_limit_face_values`. It refuses any grid but a uniform, planar one.
int aweno_limit_fluxes(const aweno_config *config,
                       int axis,
                       double dt,
                       const aweno_array *u,
                       const aweno_array *fluxes,
                       int64_t *changed,
                       char *text,
                       size_t size);

// Converts an array's cells between two `AWENO_VARIABLES_` kinds. `axis` matters only to transform
// variables. The output may be the input itself, but may not overlap it otherwise.
int aweno_convert(const aweno_config *config,
                  int from,
                  int to,
                  int axis,
                  const aweno_array *input,
                  const aweno_array *output,
                  char *text,
                  size_t size);

// Converts `length` doubles, one whole cell after another, from primitive to conserved variables.
// Both pointers may be the same.
int aweno_to_conserved(const aweno_config *config,
                       const double *primitive,
                       double *conserved,
                       size_t length,
                       char *text,
                       size_t size);

// The inverse of `aweno_to_conserved`.
int aweno_to_primitive(const aweno_config *config,
                       const double *conserved,
                       double *primitive,
                       size_t length,
                       char *text,
                       size_t size);

// Returns what a status means, in general. The text is static.
const char *aweno_status_text(int status);

// Returns the name of a back end, or "unknown". The text is static.
const char *aweno_backend_name(int backend);

// Returns 1 if this machine can run the back end, and otherwise 0.
int aweno_backend_available(int backend);

// Returns the library's version as "major.minor.patch". The text is static.
const char *aweno_version(void);

// Returns the library's version in the form of `AWENO_HEADER_VERSION`.
int aweno_version_number(void);

// Checks that the library is no older than `header_version`. Pass `AWENO_HEADER_VERSION`.
int aweno_version_check(int header_version, char *text, size_t size);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* AWENO_H */
