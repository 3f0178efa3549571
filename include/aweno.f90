! aweno: high-order A-WENO schemes for the compressible Euler equations.
!
! Compile this Fortran 2003 module with your own sources, and link
! libaweno. It has the names of aweno.h, whose opening comment holds here
! too. The constants, the types and the C functions come first, with the
! header's comments. After CONTAINS come the procedures that give those
! functions a Fortran form. What differs from C:
!
! - Only Fortran's own subscripts start at 1: config%cells(1) is along x,
!   and C's boundary[axis][side] is config%boundary(side + 1, axis + 1).
!   Every value is as in C, so axes, sides, stages and cell indices count
!   from 0, in arguments, in strips and in messages.
! - Arrays know their sizes, so there are no lengths to pass. An array
!   that is larger than the call needs leaves a warning in `message`.
!   With `strict=.true.` it is refused, as it always is by the calls on
!   a grid's points, centres, volumes and areas.
! - An optional string, `message`, takes the place of `text` and `size`.
! - An integer that you pass in may be of any kind. Reals are
!   real(c_double), but an array that you describe may be real(c_float).
!   A solver is a type(c_ptr).
!
! An aweno_array keeps your array's address, and a solver its workspace's.
! One of separate parts keeps that of its aweno_places too. Give them the
! TARGET attribute, and describe an array again if you reallocate it.
!
! This file is valid as free form, and as fixed form of 72 columns. It is
! generated: edit ffi/header/aweno.f90.in or ffi/src, and run `make header`.

      module aweno
      use, intrinsic :: iso_c_binding
      implicit none
      private

      public :: aweno_config_init, aweno_config_preset,                 &
     &    aweno_config_check, aweno_variable_count, aweno_ghost_width,  &
     &    aweno_ghost_points, aweno_stage_count, aweno_array_init,      &
     &    aweno_array_init_check, aweno_array_init_faces,               &
     &    aweno_array_init_points, aweno_array_init_line,               &
     &    aweno_array_init_block, aweno_array_check,                    &
     &    aweno_array_init_form, aweno_array_init_separate,             &
     &    aweno_array_join, aweno_workspace_size, aweno_solver_init,    &
     &    aweno_solver_init_check, aweno_advance, aweno_step,           &
     &    aweno_time_step, aweno_rhs, aweno_face_fluxes,                &
     &    aweno_solver_report, aweno_solver_message, aweno_set_axis,    &
     &    aweno_set_grid, aweno_set_grid_packed, aweno_get_grid,        &
     &    aweno_get_grid_check, aweno_get_areas, aweno_get_areas_check, &
     &    aweno_set_gravity, aweno_set_equilibrium, aweno_set_mask,     &
     &    aweno_get_mask, aweno_mask_check, aweno_stage,                &
     &    aweno_stage_read, aweno_stage_update, aweno_undo,             &
     &    aweno_stage_time, aweno_face_states, aweno_limit_face_values, &
     &    aweno_limit_fluxes, aweno_convert, aweno_to_conserved,        &
     &    aweno_to_primitive, aweno_status_text, aweno_backend_name,    &
     &    aweno_backend_available, aweno_version, aweno_version_number, &
     &    aweno_version_check, aweno_boundary_fn, aweno_source_fn,      &
     &    aweno_halo_fn, aweno_minimum_fn, aweno_gas_fn,                &
     &    aweno_gas_inverse_fn
      public :: aweno_part
      public :: aweno_on_boundary, aweno_on_source, aweno_on_halo,      &
     &    aweno_on_minimum
      public :: aweno_on_gas, aweno_on_gas_inverse

      ! ---- Constants ----

      ! The version of this header, as 10000 major + 100 minor + patch.
      integer(c_int), parameter, public :: AWENO_HEADER_VERSION = 200

      ! Bytes of `text` that hold any message whole.
      integer(c_int), parameter, public :: AWENO_MESSAGE_SIZE = 256

      ! The most variables in a cell: the flow's five, and 27 passive scalars.
      integer(c_int), parameter, public :: AWENO_MAX_VARIABLES = 32

      ! The most values that the minimum callback is given at once.
      integer(c_int), parameter, public :: AWENO_MAX_MINIMA = 16

      ! The status of a call that succeeded.
      integer(c_int), parameter, public :: AWENO_OK = 0

      ! What kind of thing went wrong. Every status keeps its number for ever.
      !
      ! A pointer that a C or Fortran call needs is NULL.
      integer(c_int), parameter, public :: AWENO_ERROR_NULL_POINTER = 1

      ! A field of the configuration is out of range, or does not allow this
      ! call.
      integer(c_int), parameter, public :: AWENO_ERROR_BAD_CONFIG = 2

      ! An argument such as a time, a step or an axis is out of range.
      integer(c_int), parameter, public :: AWENO_ERROR_BAD_ARGUMENT = 3

      ! An array does not fit the configuration, lacks ghost cells or overlaps
      ! itself.
      integer(c_int), parameter, public :: AWENO_ERROR_BAD_ARRAY = 4

      ! A workspace or an array is too short.
      integer(c_int), parameter, public :: AWENO_ERROR_SHORT_BUFFER = 5

      ! The grid or an array is beyond the largest size.
      integer(c_int), parameter, public :: AWENO_ERROR_TOO_LARGE = 6

      ! An output shares memory with an input, or an array with the workspace.
      integer(c_int), parameter, public :: AWENO_ERROR_OVERLAP = 7

      ! A given state is not finite, its density or pressure is not positive,
      ! or its density or energy is beyond the range from 1e-100 to 1e100.
      integer(c_int), parameter, public :: AWENO_ERROR_BAD_STATE = 8

      ! The scheme's own result is not admissible. A smaller time step may
      ! succeed.
      integer(c_int), parameter, public :: AWENO_ERROR_STEP_FAILED = 9

      ! The time step is too small to move the time, or ever to reach the end
      ! time. The message says so if a stiff source is the cause.
      integer(c_int), parameter, public :: AWENO_ERROR_STEP_TOO_SMALL = &
     &    10

      ! `advance` took `max_steps` steps before the end time.
      integer(c_int), parameter, public :: AWENO_ERROR_STEP_LIMIT = 11

      ! A callback failed. Its own code is kept as `callback_code`.
      integer(c_int), parameter, public :: AWENO_ERROR_CALLBACK = 12

      ! The stages of a step were called out of order.
      integer(c_int), parameter, public :: AWENO_ERROR_SEQUENCE = 13

      ! This machine or this build lacks what the configuration asks for.
      integer(c_int), parameter, public :: AWENO_ERROR_UNSUPPORTED = 14

      ! The header or the Fortran module is newer than the library.
      integer(c_int), parameter, public :: AWENO_ERROR_VERSION = 15

      ! The solver is not from `aweno_solver_init`, or its workspace has
      ! moved.
      integer(c_int), parameter, public :: AWENO_ERROR_BAD_SOLVER = 16

      ! The solver is already in a call: one of its C or Fortran callbacks
      ! entered it again.
      integer(c_int), parameter, public :: AWENO_ERROR_BUSY = 17

      ! The points given do not make a grid for the configuration, or none
      ! have been given yet.
      integer(c_int), parameter, public :: AWENO_ERROR_BAD_GRID = 18

      ! The local characteristic decomposition: the variables in which WENO
      ! interpolates.
      !
      ! Characteristic fields of the Riemann invariants, whose eigenmatrices
      ! are sparse.
      integer(c_int), parameter, public :: AWENO_LCD_CH_RI = 0

      ! Characteristic fields of the conserved variables: the classical
      ! choice.
      integer(c_int), parameter, public :: AWENO_LCD_CH_CON = 1

      ! The conserved variables themselves. Cheapest, but it rings at contacts
      ! and shocks.
      integer(c_int), parameter, public :: AWENO_LCD_CP_CON = 2

      ! Characteristic fields of the primitive variables. It works with any
      ! gas, and is the one to use with your own.
      integer(c_int), parameter, public :: AWENO_LCD_CH_PRIM = 3

      ! The nonlinear WENO weights.
      !
      ! Jiang and Shu's.
      integer(c_int), parameter, public :: AWENO_WEIGHTS_JS = 0

      ! WENO-Z: less dissipative, and of full order at critical points.
      integer(c_int), parameter, public :: AWENO_WEIGHTS_Z = 1

      ! The approximate Riemann solver.
      !
      ! HLL with Einfeldt's wave speeds.
      integer(c_int), parameter, public :: AWENO_RIEMANN_HLL = 0

      ! HLL with the contact restored: it holds contacts and shear layers.
      integer(c_int), parameter, public :: AWENO_RIEMANN_HLLC = 1

      ! Local Lax-Friedrichs: the most dissipative.
      integer(c_int), parameter, public :: AWENO_RIEMANN_RUSANOV = 2

      ! HLLC with far less diffusion at low Mach numbers: it keeps slow
      ! vortices.
      integer(c_int), parameter, public :: AWENO_RIEMANN_LOW_MACH = 3

      ! The strong-stability-preserving Runge-Kutta method.
      !
      ! Three stages, third order.
      integer(c_int), parameter, public :: AWENO_STEPPER_SSPRK33 = 0

      ! Two stages, second order. From order 5 up it needs a CFL number below
      ! the default, from 0.45 down to 0.25 at order 11, or noise grows.
      integer(c_int), parameter, public :: AWENO_STEPPER_SSPRK22 = 1

      ! Ten stages, fourth order. It accepts six times the CFL number, and is
      ! stable up to 2.5 at every order. Its workspace holds a second copy of
      ! the state.
      integer(c_int), parameter, public :: AWENO_STEPPER_SSPRK104 = 2

      ! The vector instructions that the kernels run on.
      !
      ! The vector back ends give the same bits as each other. The scalar one
      ! has no fused multiply-add, and differs from them by round-off.
      !
      ! The widest that this machine has.
      integer(c_int), parameter, public :: AWENO_BACKEND_AUTO = 0

      ! One lane, on any machine.
      integer(c_int), parameter, public :: AWENO_BACKEND_SCALAR = 1

      ! Two doubles or four floats, on 64-bit Arm.
      integer(c_int), parameter, public :: AWENO_BACKEND_NEON = 2

      ! Four doubles or eight floats, on x86-64 with AVX2 and FMA.
      integer(c_int), parameter, public :: AWENO_BACKEND_AVX2 = 3

      ! Eight doubles or sixteen floats, on x86-64 with AVX-512 F and DQ.
      integer(c_int), parameter, public :: AWENO_BACKEND_AVX512 = 4

      ! The precision of the arithmetic. Arrays of either kind of real work
      ! with both.
      !
      ! 64 bits, and about 16 digits.
      integer(c_int), parameter, public :: AWENO_PRECISION_DOUBLE = 0

      ! 32 bits, and about 7 digits. A vector holds twice as many cells.
      integer(c_int), parameter, public :: AWENO_PRECISION_SINGLE = 1

      ! What lies beyond one side of the grid.
      !
      ! The edge cell, repeated. Under gravity, it is continued as a column at
      ! rest.
      integer(c_int), parameter, public :: AWENO_BOUNDARY_OUTFLOW = 0

      ! The cells at the other end of the axis, which must be periodic too.
      integer(c_int), parameter, public :: AWENO_BOUNDARY_PERIODIC = 1

      ! A reflecting wall on the outer face of the edge cell.
      integer(c_int), parameter, public :: AWENO_BOUNDARY_WALL = 2

      ! The side's fixed `state`.
      integer(c_int), parameter, public :: AWENO_BOUNDARY_INFLOW = 3

      ! The ghost cells of your own array.
      integer(c_int), parameter, public :: AWENO_BOUNDARY_HOST = 4

      ! Whatever `config.boundary_callback` writes.
      integer(c_int), parameter, public :: AWENO_BOUNDARY_CALLBACK = 5

      ! The axis or centre of a symmetry, on a side at a radius of 0.
      integer(c_int), parameter, public :: AWENO_BOUNDARY_AXIS = 6

      ! An opening with the static pressure `state[0]` beyond it.
      integer(c_int), parameter, public :: AWENO_BOUNDARY_OUTLET = 7

      ! An opening fed at the total pressure `state[0]` and the total
      ! temperature `state[1]`, as `(p + p_inf) / rho`. The next three values
      ! are the flow's direction, or zeros for the side's normal. The scalars'
      ! mass fractions start at `state[5]`.
      integer(c_int), parameter, public :: AWENO_BOUNDARY_INLET = 8

      ! A free stream of the side's `state`, into which waves and wakes leave.
      integer(c_int), parameter, public :: AWENO_BOUNDARY_FAR_FIELD = 9

      ! The order of a packed array's subscripts.
      !
      ! A cell's variables lie together: `q[k][j][i][nvar]` in C, `q(nvar, i,
      ! j, k)` in Fortran.
      integer(c_int), parameter, public :: AWENO_LAYOUT_VARIABLE_FIRST =&
     &    0

      ! Each variable is a field: `q[nvar][k][j][i]` in C, `q(i, j, k, nvar)`
      ! in Fortran.
      integer(c_int), parameter, public :: AWENO_LAYOUT_VARIABLE_LAST = &
     &    1

      ! The kind of real number that an array holds.
      !
      ! 64 bits: `double`, or `REAL*8`.
      integer(c_int), parameter, public :: AWENO_REAL_DOUBLE = 0

      ! 32 bits: `float`, or `REAL*4`.
      integer(c_int), parameter, public :: AWENO_REAL_FLOAT = 1

      ! What an array of states holds. In primitive variables a cell has the
      ! density, the velocities, one of three thermal variables, and then the
      ! mass fractions.
      !
      ! Conserved variables, or values that are not states.
      integer(c_int), parameter, public :: AWENO_CONTENTS_CONSERVED = 0

      ! Primitive variables, with the pressure.
      integer(c_int), parameter, public :: AWENO_CONTENTS_PRESSURE = 1

      ! Primitive variables, with the temperature. The built-in gas needs its
      ! gas constant.
      integer(c_int), parameter, public :: AWENO_CONTENTS_TEMPERATURE = &
     &    2

      ! Primitive variables, with the internal energy per mass.
      integer(c_int), parameter, public ::                              &
     &    AWENO_CONTENTS_INTERNAL_ENERGY = 3

      ! What an array's values belong to, for `aweno_form`.
      !
      ! The grid's cells, as for `aweno_array_init`.
      integer(c_int), parameter, public :: AWENO_SITES_CELLS = 0

      ! The faces normal to an axis, as for `aweno_array_init_faces`.
      integer(c_int), parameter, public :: AWENO_SITES_FACES = 1

      ! A line along an axis, as for `aweno_array_init_line`.
      integer(c_int), parameter, public :: AWENO_SITES_LINE = 2

      ! A grid's points or a field of gravity, as for
      ! `aweno_array_init_points`.
      integer(c_int), parameter, public :: AWENO_SITES_POINTS = 3

      ! A set of variables, for `aweno_convert`.
      !
      ! Density, momenta, total energy, then density times each mass fraction.
      integer(c_int), parameter, public :: AWENO_VARIABLES_CONSERVED = 0

      ! Density, velocities, pressure, then the mass fractions.
      integer(c_int), parameter, public :: AWENO_VARIABLES_PRIMITIVE = 1

      ! Along an axis: u - 2c/(gamma - 1), S^(1/(2 gamma)), the tangential
      ! velocities, u + 2c/(gamma - 1), then the mass fractions.
      integer(c_int), parameter, public :: AWENO_VARIABLES_TRANSFORM = 2

      ! How the cells lie in space.
      !
      ! Equal cells, given by `spacing` and `origin`.
      integer(c_int), parameter, public :: AWENO_GRID_UNIFORM = 0

      ! Rectangular cells, given by a list of points for each axis.
      integer(c_int), parameter, public :: AWENO_GRID_STRETCHED = 1

      ! Cells of any shape, in 2D or 3D, given by an array of points.
      integer(c_int), parameter, public :: AWENO_GRID_CURVILINEAR = 2

      ! What the flow does in the directions that the grid leaves out.
      !
      ! It is the same all along them.
      integer(c_int), parameter, public :: AWENO_SYMMETRY_PLANAR = 0

      ! It is the same all round an axis. In 1D or 2D, the coordinate
      ! `radial_axis` is the distance from that axis. A third momentum goes
      ! round it.
      integer(c_int), parameter, public :: AWENO_SYMMETRY_CYLINDRICAL = &
     &    1

      ! It is the same all round a centre. In 1D, the coordinate is the
      ! distance from it.
      integer(c_int), parameter, public :: AWENO_SYMMETRY_SPHERICAL = 2

      ! Which points describe a grid.
      !
      ! The cells' corners: one more along each axis than there are cells.
      integer(c_int), parameter, public :: AWENO_POINTS_VERTICES = 0

      ! The cells' centres.
      integer(c_int), parameter, public :: AWENO_POINTS_CENTRES = 1

      ! A scheme that suits a kind of flow.
      !
      ! The scheme of Wu and Shu's paper: order 5, with its epsilon and wave
      ! speeds, and no shock guard.
      integer(c_int), parameter, public :: AWENO_PRESET_PAPER = 0

      ! Blasts, bow shocks and jets: order 5, WENO-Z, HLL and the hybrid flux.
      integer(c_int), parameter, public :: AWENO_PRESET_STRONG_SHOCKS = &
     &    1

      ! Turbulence, shear layers and mixing: order 5, WENO-Z and HLLC.
      integer(c_int), parameter, public :: AWENO_PRESET_TURBULENCE = 2

      ! Sound and other waves, with no shocks: order 9, WENO-Z, HLLC, the
      ! hybrid flux, and SSP-RK(10,4) at CFL 2.4.
      integer(c_int), parameter, public :: AWENO_PRESET_SMOOTH_WAVES = 3

      ! Flow far slower than sound: order 5, WENO-Z and the low-Mach Riemann
      ! solver.
      integer(c_int), parameter, public :: AWENO_PRESET_LOW_MACH = 4

      ! Departures from the default scheme, for `config.flags`.
      !
      ! Use the paper's absolute epsilon, which ties the result to the units.
      integer(c_int), parameter, public :: AWENO_ABSOLUTE_EPSILON = 1

      ! Use the paper's two-rarefaction wave speeds in the flux limiter.
      integer(c_int), parameter, public :: AWENO_TWO_RAREFACTION = 2

      ! Turn off the positivity limiter on interpolated states.
      integer(c_int), parameter, public ::                              &
     &    AWENO_NO_INTERPOLATION_LIMITER = 4

      ! Turn off the positivity limiter on fluxes, and with it the bounds on
      ! mass fractions.
      integer(c_int), parameter, public :: AWENO_NO_FLUX_LIMITER = 8

      ! Leave the copy of the state out of the workspace. The solver then
      ! cannot step.
      integer(c_int), parameter, public :: AWENO_RHS_ONLY = 16

      ! Turn off the shock guard, which lowers the order at strong or slow
      ! shocks, and in gas that is too cold for its grid.
      integer(c_int), parameter, public :: AWENO_NO_SHOCK_GUARD = 32

      ! The passive scalars are all the species of a mixture, so keep the sum
      ! of their fractions at 1. It must be 1 in every state that you give, to
      ! within 1e-6.
      integer(c_int), parameter, public :: AWENO_FRACTIONS_SUM_TO_ONE = &
     &    64

      ! Keep room in the workspace for gravity that varies in space, which
      ! must then be set.
      integer(c_int), parameter, public :: AWENO_GRAVITY_FIELD = 128

      ! Keep room in the workspace for an equilibrium to hold.
      integer(c_int), parameter, public :: AWENO_EQUILIBRIUM = 256

      ! Use WENO only at faces where the flow is rough, and a much cheaper
      ! linear flux at the rest.
      integer(c_int), parameter, public :: AWENO_HYBRID = 512

      ! With the hybrid flux, keep room in the workspace for your own mask of
      ! rough cells, which must then be set.
      integer(c_int), parameter, public :: AWENO_HOST_MASK = 1024

      ! ---- Types ----
      ! C's subscripts are reversed here. To reach the arrays of a strip:
      !   call c_f_pointer(s%ghosts, ghosts, [s%variables, s%count, s%layers])
      !   call c_f_pointer(s%source, source, [s%variables, s%count])

      ! What lies beyond one side of the grid.
      type, bind(c), public :: aweno_boundary
        ! An `AWENO_BOUNDARY_` value. Default `AWENO_BOUNDARY_OUTFLOW`.
        integer(c_int32_t) :: kind
        ! Zero.
        integer(c_int32_t) :: reserved
        ! The conserved variables of an inflow or a far field, scalars included,
        ! or the values of an outlet or an inlet. Other kinds ignore it.
        real(c_double) :: state(AWENO_MAX_VARIABLES)
      end type

      ! A run of cells along one side of the grid, with the ghost cells beyond
      ! it. Both of its arrays hold conserved variables as
      ! `[layer][cell][variable]`, and layer 0 touches the side.
      type, bind(c), public :: aweno_boundary_strip
        ! The time of the stage.
        real(c_double) :: t
        ! The index of the first cell in layer 0 of `inside`.
        integer(c_int64_t) :: first(3)
        ! The axis that the side is normal to.
        integer(c_int32_t) :: axis
        ! 0 for the low side, 1 for the high one.
        integer(c_int32_t) :: side
        ! The axis that the strip runs along: y for a side normal to x, and
        ! otherwise x.
        integer(c_int32_t) :: along
        ! The number of layers.
        integer(c_int32_t) :: layers
        ! The cells in each layer.
        integer(c_int32_t) :: count
        ! The variables in each cell.
        integer(c_int32_t) :: variables
        ! The cells inside the side. On a grid with too few, they go on into the
        ! ghost cells of an opposite `AWENO_BOUNDARY_HOST` side; otherwise the
        ! farthest is repeated.
        type(c_ptr) :: inside
        ! The ghost cells to write. They arrive set for a wall.
        type(c_ptr) :: ghosts
        ! Zeros.
        integer(c_int64_t) :: reserved(4)
      end type

      ! A run of cells along x, whose source terms are wanted. Both of its
      ! arrays are laid out as `[cell][variable]`.
      type, bind(c), public :: aweno_source_strip
        ! The time of the stage.
        real(c_double) :: t
        ! The index of the first cell.
        integer(c_int64_t) :: first(3)
        ! The number of cells.
        integer(c_int32_t) :: count
        ! The variables in each cell.
        integer(c_int32_t) :: variables
        ! The conserved variables. Read them here: a stage updates your array as
        ! it goes.
        type(c_ptr) :: state
        ! What to add to du/dt, beside gravity. It arrives as zeros.
        type(c_ptr) :: source
        ! Zeros.
        integer(c_int64_t) :: reserved(4)
      end type

      ! One of your arrays, as it lies in memory. A value is at
      !
      ! `data[origin + variable * variable_stride + i * stride[0] + j *
      ! stride[1] + k * stride[2]]`.
      !
      ! Start from `aweno_array_init` or its kin. For a padded or strided
      ! array, set the fields afterwards: every call checks them. In an array
      ! of floats, all count floats. Where `positions` were given, a
      ! variable's position stands for `variable`.
      type, bind(c), public :: aweno_array
        ! The start of the buffer. A call does not write to an array that is
        ! only its input.
        type(c_ptr) :: data
        ! The values in the buffer.
        integer(c_size_t) :: length
        ! The position of the first variable of cell (0, 0, 0).
        integer(c_int64_t) :: origin
        ! The cells along each axis, without ghosts; 1 for an axis that is not
        ! used.
        integer(c_int64_t) :: cells(3)
        ! The variables in each cell.
        integer(c_int64_t) :: variables
        ! The ghost cells that may be read beyond each side, as `[axis][low,
        ! high]`.
        integer(c_int64_t) :: ghosts(2, 3)
        ! The distance between neighbouring cells along each axis. It may be
        ! negative.
        integer(c_int64_t) :: stride(3)
        ! The distance between a cell's variables. It may be negative.
        integer(c_int64_t) :: variable_stride
        ! The array's form, which only the calls that describe it may set. Zeros
        ! mean conserved doubles.
        integer(c_int64_t) :: reserved(4)
      end type

      ! Some cells whose pressure and sound speed are wanted.
      type, bind(c), public :: aweno_gas_strip
        ! The number of cells.
        integer(c_int32_t) :: count
        ! The variables in each cell.
        integer(c_int32_t) :: variables
        ! The conserved variables, as `[cell][variable]`. They are finite, and
        ! the density is positive.
        type(c_ptr) :: state
        ! Each cell's pressure, to write.
        type(c_ptr) :: pressure
        ! Each cell's sound speed, to write. One that is not positive rejects
        ! the cell's state.
        type(c_ptr) :: sound
        ! NULL, unless an array holds temperatures. Then each cell's
        ! temperature, to write.
        type(c_ptr) :: temperature
        ! Zeros.
        integer(c_int64_t) :: reserved(4)
      end type

      ! Some cells whose internal energy is wanted.
      type, bind(c), public :: aweno_gas_inverse_strip
        ! The number of cells.
        integer(c_int32_t) :: count
        ! The variables in each cell.
        integer(c_int32_t) :: variables
        ! 1 if `primitive` holds the temperature in the place of the pressure,
        ! and otherwise 0.
        integer(c_int32_t) :: from_temperature
        ! Zero.
        integer(c_int32_t) :: reserved_int
        ! The density, the velocities, the pressure, then the mass fractions, as
        ! `[cell][variable]`. They are finite, and the density is positive.
        type(c_ptr) :: primitive
        ! Each cell's internal energy per mass, to write. One that is not finite
        ! rejects the cell's state.
        type(c_ptr) :: energy
        ! Zeros.
        integer(c_int64_t) :: reserved(4)
      end type

      ! The grid, the gas, the boundaries and the scheme. Start from
      ! `aweno_config_init` and set the fields that differ. Entries for axes
      ! beyond `dims` are ignored.
      type, bind(c), public :: aweno_config
        ! The size of this struct in your build. `aweno_config_init` sets it.
        integer(c_int64_t) :: size
        ! The number of axes: 1 (default), 2 or 3.
        integer(c_int32_t) :: dims
        ! The order in space: 3, 5 (default), 7, 9 or 11.
        integer(c_int32_t) :: order
        ! The number of cells along each axis. It has no default.
        integer(c_int64_t) :: cells(3)
        ! The width of a uniform grid's cells along each axis, from 1e-100 to
        ! 1e100. It has no default. Other grids ignore it.
        real(c_double) :: spacing(3)
        ! The ratio of specific heats: above 1, and at most 1e6. Default 1.4.
        real(c_double) :: gamma
        ! The CFL number: at most 1, or 6 with `AWENO_STEPPER_SSPRK104`. Default
        ! 0.5.
        real(c_double) :: cfl
        ! The WENO epsilon. Default 1e-6, relative to each field's unit.
        real(c_double) :: epsilon
        ! The local characteristic decomposition: an `AWENO_LCD_` value. Default
        ! `AWENO_LCD_CH_RI`.
        integer(c_int32_t) :: lcd
        ! Departures from the default scheme, joined with `|`.
        integer(c_int32_t) :: flags
        ! The vector instructions to use: an `AWENO_BACKEND_` value. Default
        ! `AWENO_BACKEND_AUTO`.
        integer(c_int32_t) :: backend
        ! How often `aweno_advance` may halve one step before it gives up: at
        ! most 64. Default 16.
        integer(c_int32_t) :: max_retries
        ! The most steps that one `aweno_advance` may take. Default 0, for no
        ! limit.
        integer(c_int64_t) :: max_steps
        ! A constant acceleration, with a component for each momentum.
        real(c_double) :: gravity(3)
        ! The boundary of each side, as `[axis][low, high]`.
        type(aweno_boundary) :: boundary(2, 3)
        ! Needed if a side is `AWENO_BOUNDARY_CALLBACK`.
        type(c_funptr) :: boundary_callback
        ! Optional.
        type(c_funptr) :: source_callback
        ! Needed by `aweno_step` and `aweno_advance` if a side is
        ! `AWENO_BOUNDARY_HOST`, unless its ghost cells are those of another
        ! block of the same array, which steps with this one.
        type(c_funptr) :: halo_callback
        ! Handed to every callback.
        type(c_ptr) :: user
        ! The nonlinear weights: an `AWENO_WEIGHTS_` value. Default
        ! `AWENO_WEIGHTS_JS`.
        integer(c_int32_t) :: weights
        ! The approximate Riemann solver: an `AWENO_RIEMANN_` value. Default
        ! `AWENO_RIEMANN_HLL`.
        integer(c_int32_t) :: riemann
        ! The Runge-Kutta method: an `AWENO_STEPPER_` value. Default
        ! `AWENO_STEPPER_SSPRK33`.
        integer(c_int32_t) :: stepper
        ! The number of passive scalars, stored after the energy as density
        ! times mass fraction.
        integer(c_int32_t) :: scalars
        ! The stiffening pressure in `p = (gamma - 1) e - gamma p_inf`. Default
        ! 0, an ideal gas.
        real(c_double) :: p_inf
        ! The largest step that `aweno_time_step` gives and `aweno_advance`
        ! takes. Default 0, for no limit.
        real(c_double) :: max_dt
        ! Makes the blocks of a grid step together. Optional.
        type(c_funptr) :: minimum_callback
        ! NULL.
        type(c_ptr) :: reserved
        ! How the cells lie in space: an `AWENO_GRID_` value. Default
        ! `AWENO_GRID_UNIFORM`. Any other needs `aweno_set_axis` or
        ! `aweno_set_grid` before the solver can work.
        integer(c_int32_t) :: grid
        ! An `AWENO_SYMMETRY_` value. Default `AWENO_SYMMETRY_PLANAR`.
        integer(c_int32_t) :: symmetry
        ! With a symmetry, the coordinate that is the radius. Default 0.
        integer(c_int32_t) :: radial_axis
        ! The momenta in a cell: from `dims` to 3. Default 0, which means
        ! `dims`. Nothing varies along the directions that the grid lacks. With
        ! `AWENO_SYMMETRY_CYLINDRICAL`, the third is the swirl.
        integer(c_int32_t) :: momenta
        ! The low corner of a uniform grid. Default 0.
        real(c_double) :: origin(3)
        ! Your own gas, in the place of that of `gamma`. It needs
        ! `AWENO_LCD_CH_PRIM`. Optional.
        type(c_funptr) :: gas_callback
        ! Needed with your own gas by an inlet, and by arrays that hold pressure
        ! or temperature.
        type(c_funptr) :: gas_inverse_callback
        ! The built-in gas's `R` in `p + p_inf = rho R T`. Only an array of
        ! temperatures needs it.
        real(c_double) :: gas_constant
        ! The precision of the solver's arithmetic: an `AWENO_PRECISION_` value.
        ! Default `AWENO_PRECISION_DOUBLE`. Arrays of either kind of real work
        ! with both.
        integer(c_int32_t) :: precision
        ! Zero.
        integer(c_int32_t) :: reserved_int
      end type

      ! How a packed array holds its values, for `aweno_array_init_form` and
      ! `aweno_array_init_separate`. Every field's default is zero: conserved
      ! doubles in the grid's cells, with no ghosts.
      type, bind(c), public :: aweno_form
        ! An `AWENO_LAYOUT_` value.
        integer(c_int32_t) :: layout = 0
        ! The ghost cells beyond every side.
        integer(c_int32_t) :: ghosts = 0
        ! An `AWENO_REAL_` value.
        integer(c_int32_t) :: real_kind = 0
        ! An `AWENO_CONTENTS_` value.
        integer(c_int32_t) :: contents = 0
        ! An `AWENO_SITES_` value.
        integer(c_int32_t) :: sites = 0
        ! The axis of faces or of a line.
        integer(c_int32_t) :: axis = 0
        ! The cells or faces in a line.
        integer(c_int64_t) :: count = 0
        ! The `AWENO_POINTS_` kind of points.
        integer(c_int32_t) :: points = 0
        ! How many variables it describes, if it is only a part for
        ! `aweno_array_join`; 0 for all.
        integer(c_int32_t) :: variables = 0
        ! If not 0, the array stores this many values for each cell, and
        ! `positions` says which to use.
        integer(c_int32_t) :: stored = 0
        ! Where each variable is among those stored, counting from 0. No call
        ! touches the others. Beyond the first 16, each must follow the one
        ! before.
        integer(c_int32_t) :: positions(AWENO_MAX_VARIABLES) = 0
        ! Zeros.
        integer(c_int32_t) :: reserved(9) = 0
      end type

      ! Room for where each variable of a joined array lies. The `aweno_array`
      ! and its blocks point to it, so it must stay where it is, unchanged,
      ! for as long as they are used. Each such array needs its own.
      type, bind(c), public :: aweno_places
        ! The library's own.
        integer(c_int64_t) :: reserved(160)
      end type

      ! What a solver's last call did, whether or not it succeeded. After a
      ! stage, it covers all the stages of that step so far, whatever was
      ! called between them.
      !
      ! A refused call did nothing, so its counts are zero. But one that is
      ! refused for a pointer, an `aweno_array` that fails
      ! `aweno_array_check`, or a busy solver leaves the counts as they were.
      type, bind(c), public :: aweno_report
        ! Steps completed.
        integer(c_int64_t) :: steps
        ! Steps that failed and were tried again at half the size.
        integer(c_int64_t) :: retries
        ! Face states that the interpolation limiter changed, over all stages.
        integer(c_int64_t) :: interpolation_limited
        ! Face fluxes that the flux limiter changed, over all stages.
        integer(c_int64_t) :: flux_limited
        ! The size of the last completed step, or 0.
        real(c_double) :: dt
        ! The back end in use; never `AWENO_BACKEND_AUTO`.
        integer(c_int32_t) :: backend
        ! If the solver's last error is `AWENO_ERROR_CALLBACK`, what the
        ! callback returned; else 0.
        integer(c_int32_t) :: callback_code
        ! Under `AWENO_HYBRID`, the faces whose fluxes were computed, over all
        ! stages. Otherwise 0.
        integer(c_int64_t) :: faces
        ! Those of them that were rough.
        integer(c_int64_t) :: rough_faces
        ! `rough_faces` over `faces`, or 0.
        real(c_double) :: rough_share
        ! Zeros.
        integer(c_int64_t) :: reserved(7)
      end type

      ! Where a Fortran array lies: the address of its first element and, for
      ! each subscript, the extent and the bytes between neighbours.
      type :: aweno_part
        private
        integer :: rank
        integer(c_intptr_t) :: address
        integer(c_int64_t) :: extent(4), step(4)
        integer(c_int) :: real_kind, ghosts, layout
        logical :: has_ghosts, has_layout
      end type

      ! ---- Callbacks ----

      abstract interface
        ! Fills ghost cells of an `AWENO_BOUNDARY_CALLBACK` side.
        !
        ! Every callback returns 0, or a code of your own to end the call with
        ! `AWENO_ERROR_CALLBACK` and the state of the last good step. It must
        ! return: no `longjmp`, and no exception.
        function aweno_boundary_fn(strip, user) bind(c)
          import
          integer(c_int) :: aweno_boundary_fn
          type(aweno_boundary_strip), intent(in) :: strip
          type(c_ptr), value :: user
        end function

        ! Computes source terms. To measure their stiffness, `aweno_advance` and
        ! `aweno_time_step` also call it on states near each cell's own. So it
        ! must not count on how often it is called.
        function aweno_source_fn(strip, user) bind(c)
          import
          integer(c_int) :: aweno_source_fn
          type(aweno_source_strip), intent(in) :: strip
          type(c_ptr), value :: user
        end function

        ! Refreshes the ghost cells of `u` for time `t`. `aweno_step` and
        ! `aweno_advance` call it before each stage.
        !
        ! If it exchanges messages, set a minimum callback too. Each rank would
        ! otherwise pick its own steps, and wait for exchanges that the others
        ! never make.
        function aweno_halo_fn(u, t, user) bind(c)
          import
          integer(c_int) :: aweno_halo_fn
          type(aweno_array), intent(in) :: u
          real(c_double), value :: t
          type(c_ptr), value :: user
        end function

        ! Replaces each of `count` values, at most `AWENO_MAX_MINIMA`, with the
        ! least that any block gives in that place, as `MPI_Allreduce` does.
        ! `aweno_step` and `aweno_advance` then run all the blocks together,
        ! with the bits of one solver on the whole grid. No other call uses it.
        !
        ! Every block must make the same call, with the same times and stepper.
        ! If one fails, all return at the same last good step, and the others
        ! give its status. A callback that fails must still finish its
        ! communication, and this one must still give the minima. If it fails
        ! the last time that a call uses it, the blocks learn of that in their
        ! next call.
        function aweno_minimum_fn(values, count, user) bind(c)
          import
          integer(c_int) :: aweno_minimum_fn
          real(c_double), intent(inout) :: values(*)
          integer(c_int), value :: count
          type(c_ptr), value :: user
        end function

        ! Your own equation of state. A cell's results must depend on its own
        ! state alone. A state that it rejects is inadmissible, so that
        ! `aweno_advance` tries a shorter step.
        function aweno_gas_fn(strip, user) bind(c)
          import
          integer(c_int) :: aweno_gas_fn
          type(aweno_gas_strip), intent(in) :: strip
          type(c_ptr), value :: user
        end function

        ! The inverse of your equation of state: the internal energy, from the
        ! pressure or the temperature.
        function aweno_gas_inverse_fn(strip, user) bind(c)
          import
          integer(c_int) :: aweno_gas_inverse_fn
          type(aweno_gas_inverse_strip), intent(in) :: strip
          type(c_ptr), value :: user
        end function
      end interface

      ! ---- The C functions ----
      ! Where one is named c_NAME here, call aweno_NAME, its Fortran form.
      ! A struct is a TARGET: without that, gfortran assumes that INTENT(IN)
      ! also protects what the struct points to.

      interface
        ! Sets every field to its default: a uniform 1D grid, order 5, CH-RI,
        ! gamma 1.4, CFL 0.5, outflow sides and both limiters. `size` is `sizeof
        ! *config`, which tells the library what fields your build has.
        function c_config_init(config, size)                            &
     &      bind(c, name="aweno_config_init")
          import
          integer(c_int) :: c_config_init
          type(aweno_config), intent(inout) :: config
          integer(c_size_t), value :: size
        end function

        ! Sets the scheme for a kind of flow, an `AWENO_PRESET_` value: the
        ! order, decomposition, weights, epsilon, Riemann solver, stepper, CFL
        ! number, limiters and shock guard. The other fields stay as they are.
        ! The order decides the ghost width, so call this before you size your
        ! arrays.
        function c_config_preset(config, preset, text, size)            &
     &      bind(c, name="aweno_config_preset")
          import
          integer(c_int) :: c_config_preset
          type(aweno_config), intent(inout) :: config
          integer(c_int), value :: preset
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Checks every field, and that this machine has the chosen back end. It
        ! explains a failure of `aweno_workspace_size`.
        function c_config_check(config, text, size)                     &
     &      bind(c, name="aweno_config_check")
          import
          integer(c_int) :: c_config_check
          type(aweno_config), intent(in), target :: config
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Returns the number of values in a cell, or 0 if the configuration
        ! cannot be read.
        function aweno_variable_count(config) bind(c)
          import
          integer(c_int) :: aweno_variable_count
          type(aweno_config), intent(in), target :: config
        end function

        ! Returns the ghost width that `AWENO_BOUNDARY_HOST` and
        ! `aweno_face_states` need, or 0 if the configuration cannot be read.
        function aweno_ghost_width(config) bind(c)
          import
          integer(c_int) :: aweno_ghost_width
          type(aweno_config), intent(in), target :: config
        end function

        ! Returns how many ghost points of an `AWENO_POINTS_` kind a block needs
        ! beyond each side, corners included, to have the bits of the whole
        ! grid. Returns 0 if an argument cannot be read.
        function c_ghost_points(config, points)                         &
     &      bind(c, name="aweno_ghost_points")
          import
          integer(c_int) :: c_ghost_points
          type(aweno_config), intent(in), target :: config
          integer(c_int), value :: points
        end function

        ! Returns the number of stages in a step, or 0 if the configuration
        ! cannot be read.
        function aweno_stage_count(config) bind(c)
          import
          integer(c_int) :: aweno_stage_count
          type(aweno_config), intent(in), target :: config
        end function

        ! Describes a packed array over the grid, in a buffer of `length`
        ! doubles, with `ghosts` cells beyond every side. A width of 0 is enough
        ! unless a side is `AWENO_BOUNDARY_HOST`.
        function c_array_init(array, config, data, length, layout,      &
     &      ghosts) bind(c, name="aweno_array_init")
          import
          integer(c_int) :: c_array_init
          type(aweno_array), intent(inout) :: array
          type(aweno_config), intent(in), target :: config
          type(c_ptr), value :: data
          integer(c_size_t), value :: length
          integer(c_int), value :: layout, ghosts
        end function

        ! Explains a failure of `aweno_array_init` with the same arguments.
        function aweno_array_init_check(config, data, length, layout,   &
     &      ghosts, text, size) bind(c)
          import
          integer(c_int) :: aweno_array_init_check
          type(aweno_config), intent(in), target :: config
          type(c_ptr), value :: data
          integer(c_size_t), value :: length
          integer(c_int), value :: layout, ghosts
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Describes a packed array over the faces normal to `axis`. Face `i` is
        ! the low face of cell `i`, so there is one more along that axis than
        ! there are cells.
        function c_array_init_faces(array, config, data, length, layout,&
     &      axis, text, size) bind(c, name="aweno_array_init_faces")
          import
          integer(c_int) :: c_array_init_faces
          type(aweno_array), intent(inout) :: array
          type(aweno_config), intent(in), target :: config
          type(c_ptr), value :: data
          integer(c_size_t), value :: length
          integer(c_int), value :: layout, axis
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Describes a packed array of a curvilinear grid's points, of an
        ! `AWENO_POINTS_` kind, with `ghosts` more beyond every side. A point's
        ! `dims` coordinates take the place of a cell's variables. With
        ! `AWENO_POINTS_CENTRES`, it also describes a field of gravity.
        function c_array_init_points(array, config, data, length,       &
     &      layout, points, ghosts, text, size)                         &
     &      bind(c, name="aweno_array_init_points")
          import
          integer(c_int) :: c_array_init_points
          type(aweno_array), intent(inout) :: array
          type(aweno_config), intent(in), target :: config
          type(c_ptr), value :: data
          integer(c_size_t), value :: length
          integer(c_int), value :: layout, points, ghosts
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Describes a packed line of `count` cells or faces along `axis`, with
        ! `ghosts` more at each end.
        function c_array_init_line(array, config, data, length, layout, &
     &      axis, count, ghosts, text, size)                            &
     &      bind(c, name="aweno_array_init_line")
          import
          integer(c_int) :: c_array_init_line
          type(aweno_array), intent(inout) :: array
          type(aweno_config), intent(in), target :: config
          type(c_ptr), value :: data
          integer(c_size_t), value :: length
          integer(c_int), value :: layout, axis
          integer(c_int64_t), value :: count
          integer(c_int), value :: ghosts
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Describes the part of `whole` that has `cells[3]` cells from cell
        ! `first[3]`, where an axis that is not used has 1 and 0. The cells
        ! around the part become its ghost cells. It has the form of `whole`,
        ! and shares its `aweno_places` if that is joined.
        function c_array_init_block(block, whole, first, cells, text,   &
     &      size) bind(c, name="aweno_array_init_block")
          import
          integer(c_int) :: c_array_init_block
          type(aweno_array), intent(inout) :: block
          type(aweno_array), intent(in), target :: whole
          integer(c_int64_t), intent(in) :: first(*), cells(*)
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Checks that every value of an array has a place of its own within the
        ! buffer.
        function c_array_check(array, text, size)                       &
     &      bind(c, name="aweno_array_check")
          import
          integer(c_int) :: c_array_check
          type(aweno_array), intent(in), target :: array
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Describes a packed array of any form, in a buffer of `length` values.
        ! Its values may be floats or primitive variables, and may lie in
        ! another order or among others.
        !
        ! Every call takes such an array, and converts it as it goes. du/dt and
        ! fluxes are always those of the conserved variables, so their arrays
        ! cannot be primitive. Strips are conserved doubles too.
        function c_array_init_form(array, config, form, data, length,   &
     &      text, size) bind(c, name="aweno_array_init_form")
          import
          integer(c_int) :: c_array_init_form
          type(aweno_array), intent(inout) :: array
          type(aweno_config), intent(in), target :: config
          type(aweno_form), intent(in), target :: form
          type(c_ptr), value :: data
          integer(c_size_t), value :: length
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Describes `count` packed arrays as one. `fields` has a pointer for
        ! each variable, to a buffer of `length` values. The form's `layout`
        ! does not matter, and its `stored` must be 0.
        !
        ! The result keeps the address of `places`, but not of `fields`.
        function c_array_init_separate(array, places, config, form,     &
     &      fields, count, length, text, size)                          &
     &      bind(c, name="aweno_array_init_separate")
          import
          integer(c_int) :: c_array_init_separate
          type(aweno_array), intent(inout) :: array
          type(aweno_places), intent(inout), target :: places
          type(aweno_config), intent(in), target :: config
          type(aweno_form), intent(in), target :: form
          type(c_ptr), intent(in), target :: fields(*)
          integer(c_int), value :: count
          integer(c_size_t), value :: length
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Describes `count` arrays as one, whose variables are those of each
        ! part in turn. The parts have the same cells, kind of real and
        ! contents, and share no value. Each has its own strides and ghost
        ! cells, and the result has the ghost cells that all have.
        !
        ! The result keeps the address of `places`, but not of `parts`. Its
        ! `data` is NULL, and its `length`, `origin` and strides are 0.
        function c_array_join(array, places, parts, count, text, size)  &
     &      bind(c, name="aweno_array_join")
          import
          integer(c_int) :: c_array_join
          type(aweno_array), intent(inout) :: array
          type(aweno_places), intent(inout), target :: places
          type(aweno_array), intent(in), target :: parts(*)
          integer(c_int), value :: count
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Finds the bytes of workspace that a solver needs.
        function aweno_workspace_size(config, bytes) bind(c)
          import
          integer(c_int) :: aweno_workspace_size
          type(aweno_config), intent(in), target :: config
          integer(c_size_t), intent(inout) :: bytes
        end function

        ! Makes a solver in a workspace of any alignment and any contents, or
        ! sets `*solver` to NULL.
        !
        ! The solver copies the configuration. Leave the workspace alone and in
        ! place while you use the solver; afterwards there is nothing to
        ! destroy.
        function c_solver_init(config, workspace, bytes, solver)        &
     &      bind(c, name="aweno_solver_init")
          import
          integer(c_int) :: c_solver_init
          type(aweno_config), intent(in), target :: config
          type(c_ptr), value :: workspace
          integer(c_size_t), value :: bytes
          type(c_ptr), intent(inout) :: solver
        end function

        ! Explains a failure of `aweno_solver_init` with the same arguments.
        function aweno_solver_init_check(config, workspace, bytes, text,&
     &      size) bind(c)
          import
          integer(c_int) :: aweno_solver_init_check
          type(aweno_config), intent(in), target :: config
          type(c_ptr), value :: workspace
          integer(c_size_t), value :: bytes
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Steps from `*t` to exactly `t_end`, in steps of `aweno_time_step`. A
        ! step that fails is halved and tried again, up to `max_retries` times.
        ! After an error, `u` and `*t` are those of the last good step.
        !
        ! It returns `AWENO_ERROR_STEP_TOO_SMALL` if a step, halved or not, is
        ! too small to move `*t`. It does so too if `t_end` stays more than 2^48
        ! steps away for 100 steps, in which dt does not double. Such a far
        ! `t_end` is allowed where `max_steps` or a callback can end the run.
        !
        ! Unless `max_steps` is set, it also returns that status for a source
        ! that is too stiff: one that shortens the step 1,000 times and keeps
        ! `t_end` over 1e7 steps away, for 1,000 such steps.
        !
        ! With a minimum callback it steps every block together: see
        ! `aweno_minimum_fn`.
        function aweno_advance(solver, u, t, t_end) bind(c)
          import
          integer(c_int) :: aweno_advance
          type(c_ptr), value :: solver
          type(aweno_array), intent(in), target :: u
          real(c_double), intent(inout) :: t
          real(c_double), value :: t_end
        end function

        ! Takes one step of `dt` from `t`, in place. If it fails, `u` is as it
        ! was.
        function aweno_step(solver, u, t, dt) bind(c)
          import
          integer(c_int) :: aweno_step
          type(c_ptr), value :: solver
          type(aweno_array), intent(in), target :: u
          real(c_double), value :: t, dt
        end function

        ! Finds the time step that `config.cfl`, `config.max_dt`, gravity and
        ! the source callback allow. For a grid split into blocks, the smallest
        ! of the blocks' steps is the whole grid's, bit for bit.
        !
        ! It reads the ghost cells of `AWENO_BOUNDARY_HOST` sides and does not
        ! call the halo callback, so fill them first.
        function aweno_time_step(solver, u, t, dt) bind(c)
          import
          integer(c_int) :: aweno_time_step
          type(c_ptr), value :: solver
          type(aweno_array), intent(in), target :: u
          real(c_double), value :: t
          real(c_double), intent(inout) :: dt
        end function

        ! Computes du/dt at time `t`, sources included. A `dt` of 0 leaves the
        ! flux limiter out.
        !
        ! Otherwise the limiter keeps the forward Euler step `u + dt dudt`,
        ! without its sources, admissible as long as `2 dt a (1/dx + 1/dy +
        ! 1/dz) <= 1`. Here `a` is the fastest wave speed at any face, and the
        ! sum is over the axes in use. Where cells differ, a cell's `1/dx` is
        ! the mean area of its two faces over its volume. A CFL number of 1
        ! exceeds this bound. One of 0.5 meets it in 1D, but may not in 2D or
        ! 3D, so check the result of your step.
        function aweno_rhs(solver, u, t, dt, dudt) bind(c)
          import
          integer(c_int) :: aweno_rhs
          type(c_ptr), value :: solver
          type(aweno_array), intent(in), target :: u
          real(c_double), value :: t, dt
          type(aweno_array), intent(in), target :: dudt
        end function

        ! Computes the fluxes through the faces normal to `axis`, into an array
        ! from `aweno_array_init_faces`. They are per unit area on every grid:
        ! see `aweno_get_areas`. `t`, `dt` and the bound on `dt` are as for
        ! `aweno_rhs`.
        function c_face_fluxes(solver, u, t, dt, axis, fluxes)          &
     &      bind(c, name="aweno_face_fluxes")
          import
          integer(c_int) :: c_face_fluxes
          type(c_ptr), value :: solver
          type(aweno_array), intent(in), target :: u
          real(c_double), value :: t, dt
          integer(c_int), value :: axis
          type(aweno_array), intent(in), target :: fluxes
        end function

        ! Tells what the solver's last call did. An `aweno_get_` call that
        ! succeeds does not count.
        function aweno_solver_report(solver, report) bind(c)
          import
          integer(c_int) :: aweno_solver_report
          type(c_ptr), value :: solver
          type(aweno_report), intent(inout) :: report
        end function

        ! Returns the message of the solver's last error, or "" if it has had
        ! none. The text lies in the workspace until the next error. For a
        ! solver that is NULL, invalid or busy, it says so.
        pure function c_solver_message(solver)                          &
     &      bind(c, name="aweno_solver_message")
          import
          type(c_ptr) :: c_solver_message
          type(c_ptr), value, intent(in) :: solver
        end function

        ! Sets one axis of a stretched grid from `count` rising coordinates.
        ! `points` is an `AWENO_POINTS_` value. Any beyond the grid's own are
        ! ghost points, half at each end.
        !
        ! The solver keeps no pointer to `x`. After an error it has the axis
        ! that it had.
        function c_set_axis(solver, axis, points, x, count)             &
     &      bind(c, name="aweno_set_axis")
          import
          integer(c_int) :: c_set_axis
          type(c_ptr), value :: solver
          integer(c_int), value :: axis, points
          real(c_double), intent(in) :: x(*)
          integer(c_size_t), value :: count
        end function

        ! Sets a curvilinear grid, right- or left-handed, from an array of
        ! `aweno_array_init_points`.
        !
        ! The solver keeps no pointer to the array. After an error it has the
        ! grid that it had.
        function c_set_grid(solver, points, xyz)                        &
     &      bind(c, name="aweno_set_grid")
          import
          integer(c_int) :: c_set_grid
          type(c_ptr), value :: solver
          integer(c_int), value :: points
          type(aweno_array), intent(in), target :: xyz
        end function

        ! Does `aweno_array_init_points` and `aweno_set_grid` at once, for a
        ! packed array that knows its shape. `extents` has the size of each of
        ! its `rank` subscripts, the fastest first, as Fortran's `shape` gives
        ! them. The last subscript may stand for all the slower ones.
        function aweno_set_grid_packed(solver, points, xyz, extents,    &
     &      rank, layout, ghosts) bind(c)
          import
          integer(c_int) :: aweno_set_grid_packed
          type(c_ptr), value :: solver
          integer(c_int), value :: points
          real(c_double), intent(in) :: xyz(*)
          integer(c_int64_t), intent(in) :: extents(*)
          integer(c_int), value :: rank, layout, ghosts
        end function

        ! Writes each cell's centre, as `[cells][dims]`, and its volume, as
        ! `[cells]`. Either may be NULL. `cells` is how many they have room for.
        ! Cells count along x first, and no ghosts are written.
        !
        ! The volumes are the weights of the conserved totals. With a symmetry
        ! they go all the way round, so they hold a factor of 2 pi or 4 pi.
        function c_get_grid(solver, centres, volumes, cells)            &
     &      bind(c, name="aweno_get_grid")
          import
          integer(c_int) :: c_get_grid
          type(c_ptr), value :: solver, centres, volumes
          integer(c_size_t), value :: cells
        end function

        ! Checks the shapes of the outputs of `aweno_get_grid`, given as for
        ! `aweno_set_grid_packed`. A rank of 0 stands for an output that is not
        ! wanted.
        function aweno_get_grid_check(solver, centres_extents,          &
     &      centres_rank, volumes_extents, volumes_rank) bind(c)
          import
          integer(c_int) :: aweno_get_grid_check
          type(c_ptr), value :: solver
          integer(c_int64_t), intent(in) :: centres_extents(*)
          integer(c_int), value :: centres_rank
          integer(c_int64_t), intent(in) :: volumes_extents(*)
          integer(c_int), value :: volumes_rank
        end function

        ! Writes the area vector `A` of each face normal to `axis`, as
        ! `[faces][dims]`. It points towards higher indices. `faces` is how many
        ! there is room for; they count as in `aweno_array_init_faces`.
        !
        ! With the fluxes `F` of `aweno_face_fluxes`, du/dt is the sum over the
        ! axes of `(|A| F)_low - (|A| F)_high`, over the cell's volume. The
        ! momentum also gains the pressure times the sum of `A_high - A_low`,
        ! over the volume, which is 0 without a symmetry.
        function c_get_areas(solver, axis, areas, faces)                &
     &      bind(c, name="aweno_get_areas")
          import
          integer(c_int) :: c_get_areas
          type(c_ptr), value :: solver
          integer(c_int), value :: axis
          type(c_ptr), value :: areas
          integer(c_size_t), value :: faces
        end function

        ! Checks the shape of the output of `aweno_get_areas`, given as for
        ! `aweno_set_grid_packed`.
        function aweno_get_areas_check(solver, axis, extents, rank)     &
     &      bind(c)
          import
          integer(c_int) :: aweno_get_areas_check
          type(c_ptr), value :: solver
          integer(c_int), value :: axis
          integer(c_int64_t), intent(in) :: extents(*)
          integer(c_int), value :: rank
        end function

        ! Sets each cell's acceleration, which is added to `config.gravity`. It
        ! needs `AWENO_GRAVITY_FIELD` in `config.flags`. The array has `dims`
        ! values a cell: describe it with `aweno_array_init_points` and
        ! `AWENO_POINTS_CENTRES`, on any kind of grid.
        !
        ! The solver keeps no pointer to the array. After an error it has the
        ! field that it had.
        function aweno_set_gravity(solver, gravity) bind(c)
          import
          integer(c_int) :: aweno_set_gravity
          type(c_ptr), value :: solver
          type(aweno_array), intent(in), target :: gravity
        end function

        ! Makes `u` a steady state, to round-off: its du/dt at the time `t` is
        ! subtracted from every later one. It needs `AWENO_EQUILIBRIUM` in
        ! `config.flags`.
        !
        ! Any state is held, so `u` must be a true equilibrium of the sides,
        ! gravity and source that are set. Fill the ghost cells of
        ! `AWENO_BOUNDARY_HOST` sides first. The solver keeps no pointer to `u`,
        ! and a new grid ends the hold.
        function aweno_set_equilibrium(solver, u, t) bind(c)
          import
          integer(c_int) :: aweno_set_equilibrium
          type(c_ptr), value :: solver
          type(aweno_array), intent(in), target :: u
          real(c_double), value :: t
        end function

        ! Says which cells are rough, in place of the hybrid flux's own sensor.
        ! It needs `AWENO_HYBRID` and `AWENO_HOST_MASK` in `config.flags`. The
        ! mask holds until the next is set.
        !
        ! `mask` has `length` values, packed along x first, with `ghosts` layers
        ! of ghost cells on every side. One that is not 0 marks a rough cell.
        ! Only the first layer beyond an `AWENO_BOUNDARY_HOST` side is read, and
        ! two blocks must agree on it. The solver keeps no pointer to the mask.
        function c_set_mask(solver, mask, length, ghosts)               &
     &      bind(c, name="aweno_set_mask")
          import
          integer(c_int) :: c_set_mask
          type(c_ptr), value :: solver
          integer(c_int), intent(in) :: mask(*)
          integer(c_size_t), value :: length
          integer(c_int), value :: ghosts
        end function

        ! Writes 1 for each cell of `u` that the hybrid flux takes for rough
        ! along any axis at the time `t`, and 0 for the others. It needs
        ! `AWENO_HYBRID`, and reads the ghost cells of `u`.
        !
        ! `mask` is laid out as for `aweno_set_mask`. Its ghost cells are not
        ! written.
        function c_get_mask(solver, u, t, mask, length, ghosts)         &
     &      bind(c, name="aweno_get_mask")
          import
          integer(c_int) :: c_get_mask
          type(c_ptr), value :: solver
          type(aweno_array), intent(in), target :: u
          real(c_double), value :: t
          integer(c_int), intent(inout) :: mask(*)
          integer(c_size_t), value :: length
          integer(c_int), value :: ghosts
        end function

        ! Checks the shape of a mask, given as for `aweno_set_grid_packed`.
        function aweno_mask_check(solver, ghosts, extents, rank) bind(c)
          import
          integer(c_int) :: aweno_mask_check
          type(c_ptr), value :: solver
          integer(c_int), value :: ghosts
          integer(c_int64_t), intent(in) :: extents(*)
          integer(c_int), value :: rank
        end function

        ! Runs one stage of a step of `dt` from `t`, in place. Stages count from
        ! 0 up to `aweno_stage_count`, and all of a step's take the same `u`,
        ! `t` and `dt`. Stage 0 starts a new step, and the one before can then
        ! be neither finished nor undone. After a finished step, that holds even
        ! if stage 0 then finds a bad state in `u`.
        !
        ! Between stages you may refresh your ghost cells. If the stage fails on
        ! anything but its arguments, `u` is back at the start of the step.
        function c_stage(solver, u, t, dt, stage)                       &
     &      bind(c, name="aweno_stage")
          import
          integer(c_int) :: c_stage
          type(c_ptr), value :: solver
          type(aweno_array), intent(in), target :: u
          real(c_double), value :: t, dt
          integer(c_int), value :: stage
        end function

        ! The first half of `aweno_stage`: copies the ghost cells into the
        ! workspace.
        !
        ! Threads on blocks of one array call this, meet at a barrier, call
        ! `aweno_stage_update` and meet again. It never writes `u`, so after a
        ! failure every block calls `aweno_undo`.
        function c_stage_read(solver, u, t, dt, stage)                  &
     &      bind(c, name="aweno_stage_read")
          import
          integer(c_int) :: c_stage_read
          type(c_ptr), value :: solver
          type(aweno_array), intent(in), target :: u
          real(c_double), value :: t, dt
          integer(c_int), value :: stage
        end function

        ! The second half of `aweno_stage`: updates the block's own cells, and
        ! reads no others.
        function aweno_stage_update(solver, u) bind(c)
          import
          integer(c_int) :: aweno_stage_update
          type(c_ptr), value :: solver
          type(aweno_array), intent(in), target :: u
        end function

        ! Puts `u` back to the start of the step that `aweno_step` or stage 0
        ! last began, finished or not. A block calls it when the step has failed
        ! on another block. It does nothing if the step is already undone, or
        ! after `aweno_advance`.
        function aweno_undo(solver, u) bind(c)
          import
          integer(c_int) :: aweno_undo
          type(c_ptr), value :: solver
          type(aweno_array), intent(in), target :: u
        end function

        ! Finds the time for which you fill your ghost cells before a stage of a
        ! step of `dt` from `t`.
        function c_stage_time(config, t, dt, stage, stage_time, text,   &
     &      size) bind(c, name="aweno_stage_time")
          import
          integer(c_int) :: c_stage_time
          type(aweno_config), intent(in), target :: config
          real(c_double), value :: t, dt
          integer(c_int), value :: stage
          real(c_double), intent(inout) :: stage_time
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Interpolates the conserved states on the left and right of each face
        ! normal to `axis`. Along that axis, `u` has `aweno_ghost_width` ghost
        ! cells, and the outputs have one more cell than `u`. It and the two
        ! limiters need more stack than other calls: see the top of aweno.h.
        !
        ! This call and those below take the cell counts from their arrays, so
        ! they work on one line or on a whole block. They need no solver, so
        ! they work inside a callback. But they have no metrics: this call and
        ! `aweno_limit_face_values` refuse a curvilinear grid, as
        ! `AWENO_ERROR_UNSUPPORTED`.
        function c_face_states(config, axis, u, left, right, text, size)&
     &      bind(c, name="aweno_face_states")
          import
          integer(c_int) :: c_face_states
          type(aweno_config), intent(in), target :: config
          integer(c_int), value :: axis
          type(aweno_array), intent(in), target :: u, left, right
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Applies the interpolation limiter to your own face values, in place:
        ! transform variables under CH-RI, and otherwise conserved ones. `u` has
        ! one ghost cell along `axis`. `changed`, which may be NULL, receives
        ! how many states it moved.
        function c_limit_face_values(config, axis, u, left, right,      &
     &      changed, text, size) bind(c, name="aweno_limit_face_values")
          import
          integer(c_int) :: c_limit_face_values
          type(aweno_config), intent(in), target :: config
          integer(c_int), value :: axis
          type(aweno_array), intent(in), target :: u, left, right
          integer(c_int64_t), intent(inout) :: changed
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Applies the flux limiter to your own fluxes, in place, so that a
        ! forward Euler step of `dt` on `config.spacing` is admissible, if `dt`
        ! is within the bound that `aweno_rhs` states. `u` and `changed` are as
        ! for `aweno_limit_face_values`. It refuses any grid but a uniform,
        ! planar one.
        function c_limit_fluxes(config, axis, dt, u, fluxes, changed,   &
     &      text, size) bind(c, name="aweno_limit_fluxes")
          import
          integer(c_int) :: c_limit_fluxes
          type(aweno_config), intent(in), target :: config
          integer(c_int), value :: axis
          real(c_double), value :: dt
          type(aweno_array), intent(in), target :: u, fluxes
          integer(c_int64_t), intent(inout) :: changed
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Converts an array's cells between two `AWENO_VARIABLES_` kinds. `axis`
        ! matters only to transform variables. The output may be the input
        ! itself, but may not overlap it otherwise.
        function c_convert(config, from, to, axis, input, output, text, &
     &      size) bind(c, name="aweno_convert")
          import
          integer(c_int) :: c_convert
          type(aweno_config), intent(in), target :: config
          integer(c_int), value :: from, to, axis
          type(aweno_array), intent(in), target :: input, output
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Converts `length` doubles, one whole cell after another, from
        ! primitive to conserved variables. Both pointers may be the same.
        function c_to_conserved(config, primitive, conserved, length,   &
     &      text, size) bind(c, name="aweno_to_conserved")
          import
          integer(c_int) :: c_to_conserved
          type(aweno_config), intent(in), target :: config
          type(c_ptr), value :: primitive, conserved
          integer(c_size_t), value :: length
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! The inverse of `aweno_to_conserved`.
        function c_to_primitive(config, conserved, primitive, length,   &
     &      text, size) bind(c, name="aweno_to_primitive")
          import
          integer(c_int) :: c_to_primitive
          type(aweno_config), intent(in), target :: config
          type(c_ptr), value :: conserved, primitive
          integer(c_size_t), value :: length
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        ! Returns what a status means, in general. The text is static.
        pure function c_status_text(status)                             &
     &      bind(c, name="aweno_status_text")
          import
          type(c_ptr) :: c_status_text
          integer(c_int), value, intent(in) :: status
        end function

        ! Returns the name of a back end, or "unknown". The text is static.
        pure function c_backend_name(backend)                           &
     &      bind(c, name="aweno_backend_name")
          import
          type(c_ptr) :: c_backend_name
          integer(c_int), value, intent(in) :: backend
        end function

        ! Returns 1 if this machine can run the back end, and otherwise 0.
        function c_backend_available(backend)                           &
     &      bind(c, name="aweno_backend_available")
          import
          integer(c_int) :: c_backend_available
          integer(c_int), value :: backend
        end function

        ! Returns the library's version as "major.minor.patch". The text is
        ! static.
        pure function c_version() bind(c, name="aweno_version")
          import
          type(c_ptr) :: c_version
        end function

        ! Returns the library's version in the form of `AWENO_HEADER_VERSION`.
        function aweno_version_number() bind(c)
          import
          integer(c_int) :: aweno_version_number
        end function

        ! Checks that the library is no older than `header_version`. Pass
        ! `AWENO_HEADER_VERSION`.
        function c_version_check(header_version, text, size)            &
     &      bind(c, name="aweno_version_check")
          import
          integer(c_int) :: c_version_check
          integer(c_int), value :: header_version
          character(kind=c_char), intent(inout) :: text(*)
          integer(c_size_t), value :: size
        end function

        pure function c_strlen(text) bind(c, name="strlen")
          import
          integer(c_size_t) :: c_strlen
          type(c_ptr), value, intent(in) :: text
        end function
      end interface

      ! ---- Calls with several forms ----

      ! aweno_config_init(config[, message]) also checks that the library is as
      ! new as this module.
      interface aweno_config_init
        module procedure config_init
        procedure c_config_init
      end interface

      ! aweno_array_init(array, config, q, layout, ghosts[, message, strict,
      ! contents, positions]) describes q where it lies, and never copies it. q has
      ! rank 2 to 4, any bounds and either kind of real, and may be a section. Along
      ! each axis it starts with `ghosts` ghost cells.
      !
      ! `contents` is an AWENO_CONTENTS_ value, for primitive variables. `positions`
      ! says where each variable is along q's subscript for them, counting from 0.
      !
      ! C's form, with a c_ptr and a length, serves for a flat buffer. Use it also
      ! for a component of an array of derived type, a(:, :)%x, which gfortran would
      ! copy before this module could see it.
      interface aweno_array_init
        module procedure array_init_2_double
        module procedure array_init_3_double
        module procedure array_init_4_double
        module procedure array_init_2_float
        module procedure array_init_3_float
        module procedure array_init_4_float
        procedure c_array_init
      end interface

      ! aweno_array_init_faces(array, config, q, layout, axis[, message, strict,
      ! contents, positions]), where q starts at face 0.
      interface aweno_array_init_faces
        module procedure faces_init_2_double
        module procedure faces_init_3_double
        module procedure faces_init_4_double
        module procedure faces_init_2_float
        module procedure faces_init_3_float
        module procedure faces_init_4_float
        procedure c_array_init_faces
      end interface

      ! aweno_array_init_line(array, config, q, layout, axis, count, ghosts[, message,
      ! strict, contents, positions]). The line is q(nvar, :) or q(:, nvar),
      ! whichever axis it runs along.
      interface aweno_array_init_line
        module procedure line_init_2_double
        module procedure line_init_2_float
        procedure c_array_init_line
      end interface

      ! aweno_array_init_points(array, config, q, layout, points, ghosts[, message]),
      ! where q is xyz(dims, i[, j, k]) or xyz(i[, j, k], dims). C's form serves
      ! for a flat buffer.
      interface aweno_array_init_points
        module procedure points_init_2_double
        module procedure points_init_3_double
        module procedure points_init_4_double
        module procedure points_init_2_float
        module procedure points_init_3_float
        module procedure points_init_4_float
        procedure c_array_init_points
      end interface

      ! aweno_array_init_separate(array, places, config, parts, ghosts[, message,
      ! contents, axis, count, points]) describes several arrays as one, where parts
      ! is a list like [aweno_part(rho), aweno_part(vx), aweno_part(p)]. Each must
      ! have exactly the cells and its ghosts. With `axis` they hold faces, with
      ! `axis` and `count` a line, and with `points` a grid's points.
      interface aweno_array_init_separate
        module procedure separate_init
        procedure c_array_init_separate
      end interface

      ! aweno_part(q[, ghosts, layout]) is one of those arrays, of any bounds and
      ! either kind of real. `ghosts` gives it a width of its own. With a `layout`,
      ! it holds several variables, as does velocity(i, j, k, 3).
      interface aweno_part
        module procedure part_1_double
        module procedure part_2_double
        module procedure part_3_double
        module procedure part_4_double
        module procedure part_1_float
        module procedure part_2_float
        module procedure part_3_float
        module procedure part_4_float
      end interface

      ! aweno_set_axis(solver, axis, points, x). C's form takes a count too.
      interface aweno_set_axis
        module procedure set_axis
        procedure c_set_axis
      end interface

      ! aweno_set_grid(solver, points, xyz, layout, ghosts) takes the points
      ! themselves, shaped as for aweno_array_init_points. They may be an
      ! expression: reshape([x, y], [ni, nj, 2]) joins separate arrays, in
      ! AWENO_LAYOUT_VARIABLE_LAST. aweno_set_grid(solver, points, xyz) takes an
      ! aweno_array.
      interface aweno_set_grid
        module procedure set_grid, set_grid_3, set_grid_4
      end interface

      ! aweno_get_grid(solver, centres, volumes) fills centres(dims, i[, j, k])
      ! and volumes(i[, j, k]). Either may be left out. Here and in
      ! aweno_get_areas, the last subscript may stand for all the slower ones, as
      ! in centres(dims, cells), or in centres(i) in 1D. C's form takes c_ptrs.
      interface aweno_get_grid
        module procedure get_grid_flat, get_grid_1, get_grid_2,         &
     &      get_grid_3
        module procedure get_centres_1, get_centres_2, get_centres_3,   &
     &      get_centres_4
        procedure c_get_grid
      end interface

      ! aweno_get_areas(solver, axis, areas) fills areas(dims, i[, j, k]), which
      ! has one more face than cells along the axis. C's form takes a c_ptr.
      interface aweno_get_areas
        module procedure get_areas_1, get_areas_2, get_areas_3,         &
     &      get_areas_4
        procedure c_get_areas
      end interface

      ! aweno_set_mask(solver, mask, ghosts) takes mask(i[, j, k]), of integers
      ! with that many ghost cells on every side. For an array of logicals, pass
      ! merge(1, 0, rough). C's form takes a length too.
      interface aweno_set_mask
        module procedure set_mask_1, set_mask_2, set_mask_3
        procedure c_set_mask
      end interface

      ! aweno_get_mask(solver, u, t, mask, ghosts) fills such an array.
      interface aweno_get_mask
        module procedure get_mask_1, get_mask_2, get_mask_3
        procedure c_get_mask
      end interface

      ! aweno_solver_init(config, workspace, solver[, message]), where the
      ! workspace is a contiguous array of integer(c_int8_t) or of
      ! real(c_double). C's form takes a c_ptr and its bytes.
      interface aweno_solver_init
        module procedure solver_init_in_bytes, solver_init_in_doubles
        procedure c_solver_init
      end interface

      ! ---- Private to the procedures below ----

      integer(c_size_t), parameter :: TEXT_SIZE = AWENO_MESSAGE_SIZE
      integer(c_size_t), parameter :: ANY_LENGTH = huge(0_c_size_t)
      integer(c_int64_t), parameter :: DOUBLE_SIZE = 8

      contains

      ! Every procedure is RECURSIVE. That keeps its local variables on the stack
      ! whatever the compiler's flags, so threads and callbacks may share it.

      ! ---- The configuration ----

      recursive function config_init(config, message) result(status)
        type(aweno_config), intent(inout) :: config
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status, older
        integer(c_size_t) :: bytes
        older = aweno_version_check(AWENO_HEADER_VERSION, message)
        bytes = size(transfer(config, [0_c_int8_t]), kind=c_size_t)
        status = c_config_init(config, bytes)
        if (status /= AWENO_OK) status =                                &
     &      aweno_config_check(config, message)
        if (status == AWENO_OK) status = older
      end function

      recursive function aweno_config_check(config, message)            &
     &    result(status)
        type(aweno_config), intent(in) :: config
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        character(kind=c_char) :: text(TEXT_SIZE)
        status = c_config_check(config, text, TEXT_SIZE)
        call tell(text, message)
      end function

      recursive function aweno_config_preset(config, preset, message)   &
     &    result(status)
        type(aweno_config), intent(inout) :: config
        class(*), intent(in) :: preset
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        character(kind=c_char) :: text(TEXT_SIZE)
        status = c_config_preset(config, to_int(preset), text,          &
     &      TEXT_SIZE)
        call tell(text, message)
      end function

      recursive function aweno_ghost_points(config, points)             &
     &    result(width)
        type(aweno_config), intent(in) :: config
        class(*), intent(in) :: points
        integer(c_int) :: width
        width = c_ghost_points(config, to_int(points))
      end function

      ! These set a callback as c_funloc would, and have the compiler
      ! check its interface.
      recursive subroutine aweno_on_boundary(config, callback)
        type(aweno_config), intent(inout) :: config
        procedure(aweno_boundary_fn) :: callback
        config%boundary_callback = c_funloc(callback)
      end subroutine

      recursive subroutine aweno_on_source(config, callback)
        type(aweno_config), intent(inout) :: config
        procedure(aweno_source_fn) :: callback
        config%source_callback = c_funloc(callback)
      end subroutine

      recursive subroutine aweno_on_halo(config, callback)
        type(aweno_config), intent(inout) :: config
        procedure(aweno_halo_fn) :: callback
        config%halo_callback = c_funloc(callback)
      end subroutine

      recursive subroutine aweno_on_minimum(config, callback)
        type(aweno_config), intent(inout) :: config
        procedure(aweno_minimum_fn) :: callback
        config%minimum_callback = c_funloc(callback)
      end subroutine

      recursive subroutine aweno_on_gas(config, callback)
        type(aweno_config), intent(inout) :: config
        procedure(aweno_gas_fn) :: callback
        config%gas_callback = c_funloc(callback)
      end subroutine

      recursive subroutine aweno_on_gas_inverse(config, callback)
        type(aweno_config), intent(inout) :: config
        procedure(aweno_gas_inverse_fn) :: callback
        config%gas_inverse_callback = c_funloc(callback)
      end subroutine

      ! ---- Arrays ----
      ! INTENT(INOUT) makes the compiler refuse what it would have to copy: an
      ! expression, or a vector subscript.

      recursive function array_init_2_double(array, config, q, layout,  &
     &    ghosts, message, strict, contents, positions) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_double), intent(inout), target :: q(:, :)
        class(*), intent(in) :: layout, ghosts
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        class(*), intent(in), optional :: contents, positions(:)
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, ghosts, layout), &
     &      form_of(contents), message, strict, positions)
      end function

      recursive function faces_init_2_double(array, config, q, layout,  &
     &    axis, message, strict, contents, positions) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_double), intent(inout), target :: q(:, :)
        class(*), intent(in) :: layout, axis
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        class(*), intent(in), optional :: contents, positions(:)
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, layout=layout),  &
     &      form_of(contents, axis), message, strict, positions)
      end function

      ! It is strict: too many points would make a different grid, with no sign.
      recursive function points_init_2_double(array, config, q, layout, &
     &    points, ghosts, message) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_double), intent(inout), target :: q(:, :)
        class(*), intent(in) :: layout, points, ghosts
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, ghosts, layout), &
     &      form_of(points=points), message, strict=.true.)
      end function

      recursive function array_init_3_double(array, config, q, layout,  &
     &    ghosts, message, strict, contents, positions) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_double), intent(inout), target :: q(:, :, :)
        class(*), intent(in) :: layout, ghosts
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        class(*), intent(in), optional :: contents, positions(:)
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, ghosts, layout), &
     &      form_of(contents), message, strict, positions)
      end function

      recursive function faces_init_3_double(array, config, q, layout,  &
     &    axis, message, strict, contents, positions) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_double), intent(inout), target :: q(:, :, :)
        class(*), intent(in) :: layout, axis
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        class(*), intent(in), optional :: contents, positions(:)
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, layout=layout),  &
     &      form_of(contents, axis), message, strict, positions)
      end function

      ! It is strict: too many points would make a different grid, with no sign.
      recursive function points_init_3_double(array, config, q, layout, &
     &    points, ghosts, message) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_double), intent(inout), target :: q(:, :, :)
        class(*), intent(in) :: layout, points, ghosts
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, ghosts, layout), &
     &      form_of(points=points), message, strict=.true.)
      end function

      recursive function array_init_4_double(array, config, q, layout,  &
     &    ghosts, message, strict, contents, positions) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_double), intent(inout), target :: q(:, :, :, :)
        class(*), intent(in) :: layout, ghosts
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        class(*), intent(in), optional :: contents, positions(:)
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, ghosts, layout), &
     &      form_of(contents), message, strict, positions)
      end function

      recursive function faces_init_4_double(array, config, q, layout,  &
     &    axis, message, strict, contents, positions) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_double), intent(inout), target :: q(:, :, :, :)
        class(*), intent(in) :: layout, axis
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        class(*), intent(in), optional :: contents, positions(:)
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, layout=layout),  &
     &      form_of(contents, axis), message, strict, positions)
      end function

      ! It is strict: too many points would make a different grid, with no sign.
      recursive function points_init_4_double(array, config, q, layout, &
     &    points, ghosts, message) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_double), intent(inout), target :: q(:, :, :, :)
        class(*), intent(in) :: layout, points, ghosts
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, ghosts, layout), &
     &      form_of(points=points), message, strict=.true.)
      end function

      recursive function array_init_2_float(array, config, q, layout,   &
     &    ghosts, message, strict, contents, positions) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_float), intent(inout), target :: q(:, :)
        class(*), intent(in) :: layout, ghosts
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        class(*), intent(in), optional :: contents, positions(:)
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, ghosts, layout), &
     &      form_of(contents), message, strict, positions)
      end function

      recursive function faces_init_2_float(array, config, q, layout,   &
     &    axis, message, strict, contents, positions) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_float), intent(inout), target :: q(:, :)
        class(*), intent(in) :: layout, axis
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        class(*), intent(in), optional :: contents, positions(:)
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, layout=layout),  &
     &      form_of(contents, axis), message, strict, positions)
      end function

      ! It is strict: too many points would make a different grid, with no sign.
      recursive function points_init_2_float(array, config, q, layout,  &
     &    points, ghosts, message) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_float), intent(inout), target :: q(:, :)
        class(*), intent(in) :: layout, points, ghosts
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, ghosts, layout), &
     &      form_of(points=points), message, strict=.true.)
      end function

      recursive function array_init_3_float(array, config, q, layout,   &
     &    ghosts, message, strict, contents, positions) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_float), intent(inout), target :: q(:, :, :)
        class(*), intent(in) :: layout, ghosts
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        class(*), intent(in), optional :: contents, positions(:)
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, ghosts, layout), &
     &      form_of(contents), message, strict, positions)
      end function

      recursive function faces_init_3_float(array, config, q, layout,   &
     &    axis, message, strict, contents, positions) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_float), intent(inout), target :: q(:, :, :)
        class(*), intent(in) :: layout, axis
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        class(*), intent(in), optional :: contents, positions(:)
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, layout=layout),  &
     &      form_of(contents, axis), message, strict, positions)
      end function

      ! It is strict: too many points would make a different grid, with no sign.
      recursive function points_init_3_float(array, config, q, layout,  &
     &    points, ghosts, message) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_float), intent(inout), target :: q(:, :, :)
        class(*), intent(in) :: layout, points, ghosts
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, ghosts, layout), &
     &      form_of(points=points), message, strict=.true.)
      end function

      recursive function array_init_4_float(array, config, q, layout,   &
     &    ghosts, message, strict, contents, positions) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_float), intent(inout), target :: q(:, :, :, :)
        class(*), intent(in) :: layout, ghosts
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        class(*), intent(in), optional :: contents, positions(:)
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, ghosts, layout), &
     &      form_of(contents), message, strict, positions)
      end function

      recursive function faces_init_4_float(array, config, q, layout,   &
     &    axis, message, strict, contents, positions) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_float), intent(inout), target :: q(:, :, :, :)
        class(*), intent(in) :: layout, axis
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        class(*), intent(in), optional :: contents, positions(:)
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, layout=layout),  &
     &      form_of(contents, axis), message, strict, positions)
      end function

      ! It is strict: too many points would make a different grid, with no sign.
      recursive function points_init_4_float(array, config, q, layout,  &
     &    points, ghosts, message) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_float), intent(inout), target :: q(:, :, :, :)
        class(*), intent(in) :: layout, points, ghosts
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, ghosts, layout), &
     &      form_of(points=points), message, strict=.true.)
      end function

      recursive function line_init_2_double(array, config, q, layout,   &
     &    axis, count, ghosts, message, strict, contents, positions)    &
     &    result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_double), intent(inout), target :: q(:, :)
        class(*), intent(in) :: layout, axis, count, ghosts
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        class(*), intent(in), optional :: contents, positions(:)
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, ghosts, layout), &
     &      form_of(contents, axis, count), message, strict, positions)
      end function

      recursive function line_init_2_float(array, config, q, layout,    &
     &    axis, count, ghosts, message, strict, contents, positions)    &
     &    result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        real(c_float), intent(inout), target :: q(:, :)
        class(*), intent(in) :: layout, axis, count, ghosts
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        class(*), intent(in), optional :: contents, positions(:)
        integer(c_int) :: status
        status = describe(array, config, aweno_part(q, ghosts, layout), &
     &      form_of(contents, axis, count), message, strict, positions)
      end function

      recursive function part_1_double(q, ghosts, layout) result(part)
        real(c_double), intent(inout), target :: q(:)
        class(*), intent(in), optional :: ghosts, layout
        type(aweno_part) :: part
        integer :: at(1), n
        part = unplaced(shape(q, c_int64_t), AWENO_REAL_DOUBLE, ghosts, &
     &      layout)
        if (any(part%extent == 0)) return
        at = 1
        part%address = address(c_loc(q(at(1))))
        do n = 1, 1
          at = 1
          if (part%extent(n) > 1) at(n) = 2
          part%step(n) = address(c_loc(q(at(1)))) - part%address
        end do
      end function

      recursive function part_2_double(q, ghosts, layout) result(part)
        real(c_double), intent(inout), target :: q(:, :)
        class(*), intent(in), optional :: ghosts, layout
        type(aweno_part) :: part
        integer :: at(2), n
        part = unplaced(shape(q, c_int64_t), AWENO_REAL_DOUBLE, ghosts, &
     &      layout)
        if (any(part%extent == 0)) return
        at = 1
        part%address = address(c_loc(q(at(1), at(2))))
        do n = 1, 2
          at = 1
          if (part%extent(n) > 1) at(n) = 2
          part%step(n) = address(c_loc(q(at(1), at(2)))) - part%address
        end do
      end function

      recursive function part_3_double(q, ghosts, layout) result(part)
        real(c_double), intent(inout), target :: q(:, :, :)
        class(*), intent(in), optional :: ghosts, layout
        type(aweno_part) :: part
        integer :: at(3), n
        part = unplaced(shape(q, c_int64_t), AWENO_REAL_DOUBLE, ghosts, &
     &      layout)
        if (any(part%extent == 0)) return
        at = 1
        part%address = address(c_loc(q(at(1), at(2), at(3))))
        do n = 1, 3
          at = 1
          if (part%extent(n) > 1) at(n) = 2
          part%step(n) = address(c_loc(q(at(1), at(2), at(3))))         &
     &        - part%address
        end do
      end function

      recursive function part_4_double(q, ghosts, layout) result(part)
        real(c_double), intent(inout), target :: q(:, :, :, :)
        class(*), intent(in), optional :: ghosts, layout
        type(aweno_part) :: part
        integer :: at(4), n
        part = unplaced(shape(q, c_int64_t), AWENO_REAL_DOUBLE, ghosts, &
     &      layout)
        if (any(part%extent == 0)) return
        at = 1
        part%address = address(c_loc(q(at(1), at(2), at(3), at(4))))
        do n = 1, 4
          at = 1
          if (part%extent(n) > 1) at(n) = 2
          part%step(n) = address(c_loc(q(at(1), at(2), at(3), at(4))))  &
     &        - part%address
        end do
      end function

      recursive function part_1_float(q, ghosts, layout) result(part)
        real(c_float), intent(inout), target :: q(:)
        class(*), intent(in), optional :: ghosts, layout
        type(aweno_part) :: part
        integer :: at(1), n
        part = unplaced(shape(q, c_int64_t), AWENO_REAL_FLOAT, ghosts,  &
     &      layout)
        if (any(part%extent == 0)) return
        at = 1
        part%address = address(c_loc(q(at(1))))
        do n = 1, 1
          at = 1
          if (part%extent(n) > 1) at(n) = 2
          part%step(n) = address(c_loc(q(at(1)))) - part%address
        end do
      end function

      recursive function part_2_float(q, ghosts, layout) result(part)
        real(c_float), intent(inout), target :: q(:, :)
        class(*), intent(in), optional :: ghosts, layout
        type(aweno_part) :: part
        integer :: at(2), n
        part = unplaced(shape(q, c_int64_t), AWENO_REAL_FLOAT, ghosts,  &
     &      layout)
        if (any(part%extent == 0)) return
        at = 1
        part%address = address(c_loc(q(at(1), at(2))))
        do n = 1, 2
          at = 1
          if (part%extent(n) > 1) at(n) = 2
          part%step(n) = address(c_loc(q(at(1), at(2)))) - part%address
        end do
      end function

      recursive function part_3_float(q, ghosts, layout) result(part)
        real(c_float), intent(inout), target :: q(:, :, :)
        class(*), intent(in), optional :: ghosts, layout
        type(aweno_part) :: part
        integer :: at(3), n
        part = unplaced(shape(q, c_int64_t), AWENO_REAL_FLOAT, ghosts,  &
     &      layout)
        if (any(part%extent == 0)) return
        at = 1
        part%address = address(c_loc(q(at(1), at(2), at(3))))
        do n = 1, 3
          at = 1
          if (part%extent(n) > 1) at(n) = 2
          part%step(n) = address(c_loc(q(at(1), at(2), at(3))))         &
     &        - part%address
        end do
      end function

      recursive function part_4_float(q, ghosts, layout) result(part)
        real(c_float), intent(inout), target :: q(:, :, :, :)
        class(*), intent(in), optional :: ghosts, layout
        type(aweno_part) :: part
        integer :: at(4), n
        part = unplaced(shape(q, c_int64_t), AWENO_REAL_FLOAT, ghosts,  &
     &      layout)
        if (any(part%extent == 0)) return
        at = 1
        part%address = address(c_loc(q(at(1), at(2), at(3), at(4))))
        do n = 1, 4
          at = 1
          if (part%extent(n) > 1) at(n) = 2
          part%step(n) = address(c_loc(q(at(1), at(2), at(3), at(4))))  &
     &        - part%address
        end do
      end function

      recursive function unplaced(extents, real_kind, ghosts, layout)   &
     &    result(part)
        integer(c_int64_t), intent(in) :: extents(:)
        integer(c_int), intent(in) :: real_kind
        class(*), intent(in), optional :: ghosts, layout
        type(aweno_part) :: part
        part%rank = size(extents)
        part%address = 0
        part%extent = 1
        part%extent(:size(extents)) = extents
        part%step = 0
        part%real_kind = real_kind
        part%has_ghosts = present(ghosts)
        part%has_layout = present(layout)
        part%ghosts = 0
        part%layout = AWENO_LAYOUT_VARIABLE_LAST
        if (present(ghosts)) part%ghosts = to_int(ghosts)
        if (present(layout)) part%layout = to_int(layout)
      end function

      recursive function separate_init(array, places, config, parts,    &
     &    ghosts, message, contents, axis, count, points) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_places), intent(inout), target :: places
        type(aweno_config), intent(in) :: config
        type(aweno_part), intent(in) :: parts(:)
        class(*), intent(in) :: ghosts
        character(len=*), intent(out), optional :: message
        class(*), intent(in), optional :: contents, axis, count, points
        integer(c_int) :: status
        character(len=TEXT_SIZE) :: why
        type(aweno_array) :: described(AWENO_MAX_VARIABLES)
        type(aweno_form) :: form
        integer(c_int64_t) :: given
        integer :: n
        form = form_of(contents, axis, count, points)
        form%ghosts = to_int(ghosts)
        status = pattern(described(1), config, form, message)
        if (status /= AWENO_OK) return
        given = 0
        do n = 1, size(parts)
          given = given + max(1_c_int64_t, variables_in(parts(n)))
        end do
        if (given /= described(1)%variables) then
          write (why, '(2(a, i0))') "the parts' variables = ", given,   &
     &        ": must be ", described(1)%variables
          if (present(message)) message = why
          status = AWENO_ERROR_BAD_ARRAY
          return
        end if
        do n = 1, size(parts)
          form%variables = int(max(1_c_int64_t, variables_in(parts(n))),&
     &        c_int)
          status = describe(described(n), config, parts(n), form, why,  &
     &        strict=.true.)
          if (status == AWENO_OK) cycle
          if (present(message)) message = "parts(" // trim(decimal(n))  &
     &        // "): " // why
          return
        end do
        status = aweno_array_join(array, places,                        &
     &      described(:size(parts)), message)
      end function

      recursive function aweno_array_join(array, places, parts, message)&
     &    result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_places), intent(inout), target :: places
        type(aweno_array), intent(in) :: parts(:)
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        character(kind=c_char) :: text(TEXT_SIZE)
        status = c_array_join(array, places, parts,                     &
     &      size(parts, kind=c_int), text, TEXT_SIZE)
        call tell(text, message)
      end function

      ! For a flat buffer, of which `data` is the c_loc.
      recursive function aweno_array_init_form(array, config, form,     &
     &    data, length, message) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        type(aweno_form), intent(in) :: form
        type(c_ptr), intent(in) :: data
        class(*), intent(in) :: length
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        character(kind=c_char) :: text(TEXT_SIZE)
        status = c_array_init_form(array, config, form, data,           &
     &      int(max(0_c_int64_t, to_int64(length)), c_size_t), text,    &
     &      TEXT_SIZE)
        call tell(text, message)
      end function

      ! `first` counts from 0. It and `cells` have an entry for each axis in use.
      ! Along an axis that they leave out, the block takes all of `whole`.
      recursive function aweno_array_init_block(block, whole, first,    &
     &    cells, message, strict) result(status)
        type(aweno_array), intent(inout) :: block
        type(aweno_array), intent(in), target :: whole
        class(*), intent(in) :: first(:), cells(:)
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        integer(c_int) :: status
        character(kind=c_char) :: text(TEXT_SIZE)
        integer(c_int64_t) :: start(3), extent(3), axes
        integer :: axis
        start = 0
        extent = whole%cells
        axes = min(3, max(size(first), size(cells)))
        do axis = 1, 3
          if (axis <= size(first)) start(axis) = to_int64(first(axis))
          if (axis <= size(cells)) extent(axis) = to_int64(cells(axis))
          if (axis > axes .and. whole%cells(axis) > 1) axes = axis
        end do
        status = check_sizes("first", size(first, kind=c_int64_t),      &
     &      "cells", size(cells, kind=c_int64_t), axes, "axes", message,&
     &      strict)
        if (status /= AWENO_OK) return
        status = c_array_init_block(block, whole, start, extent, text,  &
     &      TEXT_SIZE)
        if (status /= AWENO_OK) call tell(text, message)
      end function

      recursive function aweno_array_check(array, message)              &
     &    result(status)
        type(aweno_array), intent(in), target :: array
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        character(kind=c_char) :: text(TEXT_SIZE)
        status = c_array_check(array, text, TEXT_SIZE)
        call tell(text, message)
      end function

      recursive function form_of(contents, axis, count, points)         &
     &    result(form)
        class(*), intent(in), optional :: contents, axis, count, points
        type(aweno_form) :: form
        if (present(contents)) form%contents = to_int(contents)
        if (present(axis)) form%sites = AWENO_SITES_FACES
        if (present(axis)) form%axis = to_int(axis)
        if (present(count)) form%sites = AWENO_SITES_LINE
        if (present(count)) form%count = to_int64(count)
        if (present(points)) form%sites = AWENO_SITES_POINTS
        if (present(points)) form%points = to_int(points)
      end function

      ! Has the library describe a packed array of a form, which lies nowhere.
      recursive function pattern(packed, config, form, message)         &
     &    result(status)
        type(aweno_array), intent(inout) :: packed
        type(aweno_config), intent(in) :: config
        type(aweno_form), intent(in) :: form
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        real(c_double), target :: anywhere
        status = aweno_array_init_form(packed, config, form,            &
     &      c_loc(anywhere), ANY_LENGTH, message)
      end function

      ! The extent of its subscript for the variables, or 1 if it has none.
      pure recursive integer(c_int64_t) function variables_in(q)
        type(aweno_part), intent(in) :: q
        variables_in = 1
        if (variable_subscript(q) > 0) variables_in =                   &
     &      q%extent(variable_subscript(q))
      end function

      pure recursive integer function variable_subscript(q)
        type(aweno_part), intent(in) :: q
        variable_subscript = merge(1, q%rank, q%layout ==               &
     &      AWENO_LAYOUT_VARIABLE_FIRST)
        if (.not. q%has_layout) variable_subscript = 0
      end function

      ! Describes q in a form, which it completes with what q says of itself.
      recursive function describe(array, config, q, given, message,     &
     &    strict, positions) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_config), intent(in) :: config
        type(aweno_part), intent(in) :: q
        type(aweno_form), intent(in) :: given
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        class(*), intent(in), optional :: positions(:)
        integer(c_int) :: status
        type(aweno_form) :: form
        type(aweno_array) :: packed
        integer(c_int64_t) :: stored
        integer :: n
        form = given
        form%layout = q%layout
        form%real_kind = q%real_kind
        if (q%has_ghosts) form%ghosts = q%ghosts
        status = pattern(packed, config, form, message)
        if (status /= AWENO_OK) return
        stored = packed%variables
        if (present(positions)) then
          if (size(positions) /= packed%variables) then
            status = wrong_size("positions",                            &
     &          size(positions, kind=c_int64_t), packed%variables,      &
     &          "variables", message, strict=.true.)
            return
          end if
          stored = max(1_c_int64_t, variables_in(q))
          form%stored = to_int(stored)
          do n = 1, size(positions)
            form%positions(n) = to_int(positions(n))
          end do
          status = pattern(packed, config, form, message)
          if (status /= AWENO_OK) return
        end if
        status = lay_out(array, packed, q, stored,                      &
     &      merge(form%axis, 0_c_int, form%sites == AWENO_SITES_LINE),  &
     &      message, strict)
      end function

      ! Describes the cells and ghosts of `packed` as they lie in q, which has
      ! `stored` values a cell. Its subscripts in space run along the axes from
      ! `first_axis` on.
      recursive function lay_out(array, packed, q, stored, first_axis,  &
     &    message, strict) result(status)
        type(aweno_array), intent(inout) :: array
        type(aweno_array), intent(in) :: packed
        type(aweno_part), intent(in) :: q
        integer(c_int64_t), intent(in) :: stored
        integer(c_int), intent(in) :: first_axis
        character(len=*), intent(inout), optional :: message
        logical, intent(in), optional :: strict
        integer(c_int) :: status
        ! For the variables (0) and then each axis: q's subscript, or 0 if it has
        ! none; the extent that is needed; and the stride in values.
        integer :: subscript(0:3), n, s
        integer(c_int64_t) :: needed(0:3), stride(0:3), lowest

        subscript = 0
        subscript(0) = variable_subscript(q)
        n = int(first_axis)
        do s = 1, q%rank
          if (s == subscript(0)) cycle
          n = n + 1
          if (n > 3) then
            status = AWENO_ERROR_BAD_ARRAY
            if (present(message)) message =                             &
     &          "q has too many subscripts: it needs a layout"
            return
          end if
          subscript(n) = s
        end do
        needed(0) = stored
        needed(1:) = packed%cells + sum(packed%ghosts, dim=1)
        status = check_room(q, subscript, needed, message)
        if (status /= AWENO_OK) return
        status = check_shape(q, subscript, needed, message, strict)
        if (status /= AWENO_OK) return

        stride = 0
        do n = 0, 3
          if (subscript(n) == 0) cycle
          stride(n) = q%step(subscript(n)) / value_size(q)
        end do
        ! A reversed section's lowest address is not that of its first element.
        lowest = sum(min(0_c_int64_t, (needed - 1) * stride))
        array = packed
        array%data = transfer(q%address + int(value_size(q) * lowest,   &
     &      c_intptr_t), array%data)
        array%length = int(sum((needed - 1) * abs(stride)) + 1,         &
     &      c_size_t)
        array%origin = sum(packed%ghosts(1, :) * stride(1:)) - lowest
        array%stride = stride(1:)
        array%variable_stride = stride(0)
      end function

      pure recursive integer(c_int64_t) function value_size(q)
        type(aweno_part), intent(in) :: q
        value_size = merge(DOUBLE_SIZE / 2, DOUBLE_SIZE, q%real_kind == &
     &      AWENO_REAL_FLOAT)
      end function

      ! ---- Checks of shapes ----

      ! Refuses a q that cannot hold what is needed. It takes lay_out's tables.
      recursive function check_room(q, subscript, needed, message)      &
     &    result(status)
        type(aweno_part), intent(in) :: q
        integer, intent(in) :: subscript(0:3)
        integer(c_int64_t), intent(in) :: needed(0:3)
        character(len=*), intent(inout), optional :: message
        integer(c_int) :: status
        character(len=TEXT_SIZE) :: why
        integer :: turn, n, s
        do turn = 1, 4
          ! The axes come first, and then the variables.
          n = modulo(turn, 4)
          s = subscript(n)
          status = AWENO_ERROR_BAD_ARRAY
          if (s == 0) then
            if (needed(n) <= 1) cycle
            why = "q has too few subscripts: it needs config%dims"
            if (q%has_layout) why = trim(why) // " + 1"
          else if (q%extent(s) < needed(n)) then
            status = AWENO_ERROR_SHORT_BUFFER
            write (why, '(3(a, i0))') "size(q, ", s, ") = ",            &
     &          q%extent(s), ": must be at least ", needed(n)
          else if (modulo(q%step(s), value_size(q)) /= 0) then
            write (why, '(2(a, i0))') "q's stride = ", q%step(s),       &
     &          " bytes: must be a multiple of ", value_size(q)
          else
            cycle
          end if
          if (present(message)) message = why
          return
        end do
        status = AWENO_OK
      end function

      ! Objects to the first extent of q that is larger than is needed.
      recursive function check_shape(q, subscript, needed, message,     &
     &    strict) result(status)
        type(aweno_part), intent(in) :: q
        integer, intent(in) :: subscript(0:3)
        integer(c_int64_t), intent(in) :: needed(0:3)
        character(len=*), intent(inout), optional :: message
        logical, intent(in), optional :: strict
        integer(c_int) :: status
        character(len=TEXT_SIZE) :: what
        integer :: n, s
        status = AWENO_OK
        do n = 0, 3
          s = subscript(n)
          if (s == 0) cycle
          if (q%extent(s) == needed(n)) cycle
          what = "points along that axis, ghosts included"
          if (needed(n) == 1) what = trim(what)                         &
     &        // "; is config%dims right?"
          if (n == 0) what = "variables"
          status = wrong_size("q, " // achar(iachar("0") + s),          &
     &        q%extent(s), needed(n), what, message, strict)
          return
        end do
      end function

      ! Objects unless two arrays of rank 1 both have the size that is needed.
      recursive function check_sizes(name_a, size_a, name_b, size_b,    &
     &    needed, what, message, strict) result(status)
        character(len=*), intent(in) :: name_a, name_b, what
        integer(c_int64_t), intent(in) :: size_a, size_b, needed
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        integer(c_int) :: status
        status = AWENO_OK
        if (present(message)) message = ""
        if (size_a /= needed) then
          status = wrong_size(name_a, size_a, needed, what, message,    &
     &        strict)
        else if (size_b /= needed) then
          status = wrong_size(name_b, size_b, needed, what, message,    &
     &        strict)
        end if
      end function

      ! A size that can be worked with, but is likely to be a mistake. It is an
      ! error in the strict form, and otherwise a warning.
      recursive function wrong_size(name, given, needed, what, message, &
     &    strict) result(status)
        character(len=*), intent(in) :: name, what
        integer(c_int64_t), intent(in) :: given, needed
        character(len=*), intent(inout), optional :: message
        logical, intent(in), optional :: strict
        integer(c_int) :: status
        character(len=TEXT_SIZE) :: why
        status = AWENO_OK
        if (present(strict)) then
          if (strict) status = AWENO_ERROR_BAD_ARRAY
        end if
        if (.not. present(message)) return
        write (why, '(3a, i0, 3a, i0, 2a)') "size(", name, ") = ",      &
     &      given, ": ", trim(merge("should", "must  ", status ==       &
     &      AWENO_OK)), " be ", needed, ", the number of ", trim(what)
        if (status == AWENO_OK) why = "warning: " // trim(why)
        message = why
      end function

      ! ---- The solver ----

      recursive function solver_init_in_bytes(config, workspace, solver,&
     &    message) result(status)
        type(aweno_config), intent(in), target :: config
        integer(c_int8_t), intent(inout), target :: workspace(:)
        type(c_ptr), intent(out) :: solver
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        type(c_ptr) :: ends(2)
        integer(c_size_t) :: n
        n = size(workspace, kind=c_size_t)
        ends = c_null_ptr
        if (n > 0) ends = [c_loc(workspace(1)), c_loc(workspace(n))]
        status = solver_in(ends, n, 1_c_size_t, config, solver, message)
      end function

      recursive function solver_init_in_doubles(config, workspace,      &
     &    solver, message) result(status)
        type(aweno_config), intent(in), target :: config
        real(c_double), intent(inout), target :: workspace(:)
        type(c_ptr), intent(out) :: solver
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        type(c_ptr) :: ends(2)
        integer(c_size_t) :: n
        n = size(workspace, kind=c_size_t)
        ends = c_null_ptr
        if (n > 0) ends = [c_loc(workspace(1)), c_loc(workspace(n))]
        status = solver_in(ends, n, int(DOUBLE_SIZE, c_size_t), config, &
     &      solver, message)
      end function

      ! Makes a solver in n elements of `width` bytes, given the first and last.
      recursive function solver_in(ends, n, width, config, solver,      &
     &    message) result(status)
        type(c_ptr), intent(in) :: ends(2)
        integer(c_size_t), intent(in) :: n, width
        type(aweno_config), intent(in), target :: config
        type(c_ptr), intent(out) :: solver
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        character(kind=c_char) :: text(TEXT_SIZE)
        solver = c_null_ptr
        if (n > 0 .and. address(ends(2)) - address(ends(1)) /= (n - 1)  &
     &      * width) then
          status = AWENO_ERROR_BAD_ARGUMENT
          if (present(message)) message =                               &
     &        "workspace = a strided section: must be contiguous"
          return
        end if
        status = aweno_solver_init_check(config, ends(1), n * width,    &
     &      text, TEXT_SIZE)
        call tell(text, message)
        if (status /= AWENO_OK) return
        status = c_solver_init(config, ends(1), n * width, solver)
      end function

      recursive function aweno_face_fluxes(solver, u, t, dt, axis,      &
     &    fluxes) result(status)
        type(c_ptr), value :: solver
        type(aweno_array), intent(in), target :: u, fluxes
        real(c_double), intent(in) :: t, dt
        class(*), intent(in) :: axis
        integer(c_int) :: status
        status = c_face_fluxes(solver, u, t, dt, to_int(axis), fluxes)
      end function

      recursive function aweno_stage(solver, u, t, dt, stage)           &
     &    result(status)
        type(c_ptr), value :: solver
        type(aweno_array), intent(in), target :: u
        real(c_double), intent(in) :: t, dt
        class(*), intent(in) :: stage
        integer(c_int) :: status
        status = c_stage(solver, u, t, dt, to_int(stage))
      end function

      recursive function aweno_stage_read(solver, u, t, dt, stage)      &
     &    result(status)
        type(c_ptr), value :: solver
        type(aweno_array), intent(in), target :: u
        real(c_double), intent(in) :: t, dt
        class(*), intent(in) :: stage
        integer(c_int) :: status
        status = c_stage_read(solver, u, t, dt, to_int(stage))
      end function

      ! ---- Grids ----
      ! The library keeps none of these arrays, so the compiler may pack a section.
      ! The library checks each shape, so that the solver has the message.

      recursive function set_axis(solver, axis, points, x)              &
     &    result(status)
        type(c_ptr), value :: solver
        class(*), intent(in) :: axis, points
        real(c_double), intent(in) :: x(:)
        integer(c_int) :: status
        status = c_set_axis(solver, to_int(axis), to_int(points), x,    &
     &      size(x, kind=c_size_t))
      end function

      recursive function set_grid(solver, points, xyz) result(status)
        type(c_ptr), value :: solver
        class(*), intent(in) :: points
        type(aweno_array), intent(in), target :: xyz
        integer(c_int) :: status
        status = c_set_grid(solver, to_int(points), xyz)
      end function

      recursive function set_grid_3(solver, points, xyz, layout, ghosts)&
     &    result(status)
        type(c_ptr), value :: solver
        class(*), intent(in) :: points, layout, ghosts
        real(c_double), intent(in) :: xyz(:, :, :)
        integer(c_int) :: status
        status = aweno_set_grid_packed(solver, to_int(points), xyz,     &
     &      shape(xyz, c_int64_t), 3_c_int, to_int(layout),             &
     &      to_int(ghosts))
      end function

      recursive function set_grid_4(solver, points, xyz, layout, ghosts)&
     &    result(status)
        type(c_ptr), value :: solver
        class(*), intent(in) :: points, layout, ghosts
        real(c_double), intent(in) :: xyz(:, :, :, :)
        integer(c_int) :: status
        status = aweno_set_grid_packed(solver, to_int(points), xyz,     &
     &      shape(xyz, c_int64_t), 4_c_int, to_int(layout),             &
     &      to_int(ghosts))
      end function

      recursive function get_grid_flat(solver, centres, volumes)        &
     &    result(status)
        type(c_ptr), value :: solver
        real(c_double), intent(inout) :: centres(:), volumes(:)
        integer(c_int) :: status
        status = grid_into(solver, centres, shape(centres, c_int64_t),  &
     &      volumes, shape(volumes, c_int64_t))
      end function

      recursive function get_grid_1(solver, centres, volumes)           &
     &    result(status)
        type(c_ptr), value :: solver
        real(c_double), intent(inout), optional :: centres(:, :)
        real(c_double), intent(inout) :: volumes(:)
        integer(c_int) :: status
        if (present(centres)) then
          status = grid_into(solver, centres, shape(centres, c_int64_t),&
     &        volumes, shape(volumes, c_int64_t))
        else
          status = grid_into(solver, volumes=volumes,                   &
     &        volumes_shape=shape(volumes, c_int64_t))
        end if
      end function

      recursive function get_grid_2(solver, centres, volumes)           &
     &    result(status)
        type(c_ptr), value :: solver
        real(c_double), intent(inout), optional :: centres(:, :, :)
        real(c_double), intent(inout) :: volumes(:, :)
        integer(c_int) :: status
        if (present(centres)) then
          status = grid_into(solver, centres, shape(centres, c_int64_t),&
     &        volumes, shape(volumes, c_int64_t))
        else
          status = grid_into(solver, volumes=volumes,                   &
     &        volumes_shape=shape(volumes, c_int64_t))
        end if
      end function

      recursive function get_grid_3(solver, centres, volumes)           &
     &    result(status)
        type(c_ptr), value :: solver
        real(c_double), intent(inout), optional :: centres(:, :, :, :)
        real(c_double), intent(inout) :: volumes(:, :, :)
        integer(c_int) :: status
        if (present(centres)) then
          status = grid_into(solver, centres, shape(centres, c_int64_t),&
     &        volumes, shape(volumes, c_int64_t))
        else
          status = grid_into(solver, volumes=volumes,                   &
     &        volumes_shape=shape(volumes, c_int64_t))
        end if
      end function

      recursive function get_centres_1(solver, centres) result(status)
        type(c_ptr), value :: solver
        real(c_double), intent(inout) :: centres(:)
        integer(c_int) :: status
        status = grid_into(solver, centres, shape(centres, c_int64_t))
      end function

      recursive function get_centres_2(solver, centres) result(status)
        type(c_ptr), value :: solver
        real(c_double), intent(inout) :: centres(:, :)
        integer(c_int) :: status
        status = grid_into(solver, centres, shape(centres, c_int64_t))
      end function

      recursive function get_centres_3(solver, centres) result(status)
        type(c_ptr), value :: solver
        real(c_double), intent(inout) :: centres(:, :, :)
        integer(c_int) :: status
        status = grid_into(solver, centres, shape(centres, c_int64_t))
      end function

      recursive function get_centres_4(solver, centres) result(status)
        type(c_ptr), value :: solver
        real(c_double), intent(inout) :: centres(:, :, :, :)
        integer(c_int) :: status
        status = grid_into(solver, centres, shape(centres, c_int64_t))
      end function

      ! Each output comes with its shape, or both are absent.
      recursive function grid_into(solver, centres, centres_shape,      &
     &    volumes, volumes_shape) result(status)
        type(c_ptr), value :: solver
        real(c_double), intent(inout), optional, target :: centres(*),  &
     &      volumes(*)
        integer(c_int64_t), intent(in), optional :: centres_shape(:),   &
     &      volumes_shape(:)
        integer(c_int) :: status
        type(c_ptr) :: places(2)
        integer(c_int64_t) :: none(1)
        places = c_null_ptr
        none = 0
        if (present(centres)) then
          status = aweno_get_grid_check(solver, centres_shape,          &
     &        size(centres_shape, kind=c_int), none, 0_c_int)
          if (status /= AWENO_OK) return
          places(1) = c_loc(centres)
        end if
        if (present(volumes)) then
          status = aweno_get_grid_check(solver, none, 0_c_int,          &
     &        volumes_shape, size(volumes_shape, kind=c_int))
          if (status /= AWENO_OK) return
          places(2) = c_loc(volumes)
        end if
        status = c_get_grid(solver, places(1), places(2), ANY_LENGTH)
      end function

      recursive function get_areas_1(solver, axis, areas) result(status)
        type(c_ptr), value :: solver
        class(*), intent(in) :: axis
        real(c_double), intent(inout) :: areas(:)
        integer(c_int) :: status
        status = areas_into(solver, to_int(axis), areas,                &
     &      shape(areas, c_int64_t))
      end function

      recursive function get_areas_2(solver, axis, areas) result(status)
        type(c_ptr), value :: solver
        class(*), intent(in) :: axis
        real(c_double), intent(inout) :: areas(:, :)
        integer(c_int) :: status
        status = areas_into(solver, to_int(axis), areas,                &
     &      shape(areas, c_int64_t))
      end function

      recursive function get_areas_3(solver, axis, areas) result(status)
        type(c_ptr), value :: solver
        class(*), intent(in) :: axis
        real(c_double), intent(inout) :: areas(:, :, :)
        integer(c_int) :: status
        status = areas_into(solver, to_int(axis), areas,                &
     &      shape(areas, c_int64_t))
      end function

      recursive function get_areas_4(solver, axis, areas) result(status)
        type(c_ptr), value :: solver
        class(*), intent(in) :: axis
        real(c_double), intent(inout) :: areas(:, :, :, :)
        integer(c_int) :: status
        status = areas_into(solver, to_int(axis), areas,                &
     &      shape(areas, c_int64_t))
      end function

      recursive function areas_into(solver, axis, areas, extents)       &
     &    result(status)
        type(c_ptr), value :: solver
        integer(c_int), intent(in) :: axis
        real(c_double), intent(inout), target :: areas(*)
        integer(c_int64_t), intent(in) :: extents(:)
        integer(c_int) :: status
        status = aweno_get_areas_check(solver, axis, extents,           &
     &      size(extents, kind=c_int))
        if (status == AWENO_OK) status =                                &
     &      c_get_areas(solver, axis, c_loc(areas), ANY_LENGTH)
      end function

      ! ---- The hybrid flux's mask ----

      recursive function set_mask_1(solver, mask, ghosts) result(status)
        type(c_ptr), value :: solver
        integer(c_int), intent(in) :: mask(:)
        class(*), intent(in) :: ghosts
        integer(c_int) :: status
        status = aweno_mask_check(solver, to_int(ghosts),               &
     &      shape(mask, c_int64_t), 1_c_int)
        if (status == AWENO_OK) status =                                &
     &      c_set_mask(solver, mask, ANY_LENGTH, to_int(ghosts))
      end function

      recursive function set_mask_2(solver, mask, ghosts) result(status)
        type(c_ptr), value :: solver
        integer(c_int), intent(in) :: mask(:, :)
        class(*), intent(in) :: ghosts
        integer(c_int) :: status
        status = aweno_mask_check(solver, to_int(ghosts),               &
     &      shape(mask, c_int64_t), 2_c_int)
        if (status == AWENO_OK) status =                                &
     &      c_set_mask(solver, mask, ANY_LENGTH, to_int(ghosts))
      end function

      recursive function set_mask_3(solver, mask, ghosts) result(status)
        type(c_ptr), value :: solver
        integer(c_int), intent(in) :: mask(:, :, :)
        class(*), intent(in) :: ghosts
        integer(c_int) :: status
        status = aweno_mask_check(solver, to_int(ghosts),               &
     &      shape(mask, c_int64_t), 3_c_int)
        if (status == AWENO_OK) status =                                &
     &      c_set_mask(solver, mask, ANY_LENGTH, to_int(ghosts))
      end function

      recursive function get_mask_1(solver, u, t, mask, ghosts)         &
     &    result(status)
        type(c_ptr), value :: solver
        type(aweno_array), intent(in), target :: u
        real(c_double), intent(in) :: t
        integer(c_int), intent(inout) :: mask(:)
        class(*), intent(in) :: ghosts
        integer(c_int) :: status
        status = aweno_mask_check(solver, to_int(ghosts),               &
     &      shape(mask, c_int64_t), 1_c_int)
        if (status == AWENO_OK) status =                                &
     &      c_get_mask(solver, u, t, mask, ANY_LENGTH, to_int(ghosts))
      end function

      recursive function get_mask_2(solver, u, t, mask, ghosts)         &
     &    result(status)
        type(c_ptr), value :: solver
        type(aweno_array), intent(in), target :: u
        real(c_double), intent(in) :: t
        integer(c_int), intent(inout) :: mask(:, :)
        class(*), intent(in) :: ghosts
        integer(c_int) :: status
        status = aweno_mask_check(solver, to_int(ghosts),               &
     &      shape(mask, c_int64_t), 2_c_int)
        if (status == AWENO_OK) status =                                &
     &      c_get_mask(solver, u, t, mask, ANY_LENGTH, to_int(ghosts))
      end function

      recursive function get_mask_3(solver, u, t, mask, ghosts)         &
     &    result(status)
        type(c_ptr), value :: solver
        type(aweno_array), intent(in), target :: u
        real(c_double), intent(in) :: t
        integer(c_int), intent(inout) :: mask(:, :, :)
        class(*), intent(in) :: ghosts
        integer(c_int) :: status
        status = aweno_mask_check(solver, to_int(ghosts),               &
     &      shape(mask, c_int64_t), 3_c_int)
        if (status == AWENO_OK) status =                                &
     &      c_get_mask(solver, u, t, mask, ANY_LENGTH, to_int(ghosts))
      end function

      ! ---- Pieces that need no solver ----

      recursive function aweno_stage_time(config, t, dt, stage,         &
     &    stage_time, message) result(status)
        type(aweno_config), intent(in) :: config
        real(c_double), intent(in) :: t, dt
        class(*), intent(in) :: stage
        real(c_double), intent(out) :: stage_time
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        character(kind=c_char) :: text(TEXT_SIZE)
        status = c_stage_time(config, t, dt, to_int(stage), stage_time, &
     &      text, TEXT_SIZE)
        call tell(text, message)
      end function

      recursive function aweno_face_states(config, axis, u, left, right,&
     &    message) result(status)
        type(aweno_config), intent(in) :: config
        class(*), intent(in) :: axis
        type(aweno_array), intent(in), target :: u, left, right
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        character(kind=c_char) :: text(TEXT_SIZE)
        status = c_face_states(config, to_int(axis), u, left, right,    &
     &      text, TEXT_SIZE)
        call tell(text, message)
      end function

      recursive function aweno_limit_face_values(config, axis, u, left, &
     &    right, changed, message) result(status)
        type(aweno_config), intent(in) :: config
        class(*), intent(in) :: axis
        type(aweno_array), intent(in), target :: u, left, right
        integer(c_int64_t), intent(out), optional :: changed
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        character(kind=c_char) :: text(TEXT_SIZE)
        integer(c_int64_t) :: moved
        moved = 0
        status = c_limit_face_values(config, to_int(axis), u, left,     &
     &      right, moved, text, TEXT_SIZE)
        if (present(changed)) changed = moved
        call tell(text, message)
      end function

      recursive function aweno_limit_fluxes(config, axis, dt, u, fluxes,&
     &    changed, message) result(status)
        type(aweno_config), intent(in) :: config
        class(*), intent(in) :: axis
        real(c_double), intent(in) :: dt
        type(aweno_array), intent(in), target :: u, fluxes
        integer(c_int64_t), intent(out), optional :: changed
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        character(kind=c_char) :: text(TEXT_SIZE)
        integer(c_int64_t) :: moved
        moved = 0
        status = c_limit_fluxes(config, to_int(axis), dt, u, fluxes,    &
     &      moved, text, TEXT_SIZE)
        if (present(changed)) changed = moved
        call tell(text, message)
      end function

      recursive function aweno_convert(config, from, to, axis, input,   &
     &    output, message) result(status)
        type(aweno_config), intent(in) :: config
        class(*), intent(in) :: from, to, axis
        type(aweno_array), intent(in), target :: input, output
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        character(kind=c_char) :: text(TEXT_SIZE)
        status = c_convert(config, to_int(from), to_int(to),            &
     &      to_int(axis), input, output, text, TEXT_SIZE)
        call tell(text, message)
      end function

      ! This and its inverse convert one cell, such as q(i, j, :). For a whole
      ! array, use aweno_convert.
      recursive function aweno_to_conserved(config, primitive,          &
     &    conserved, message, strict) result(status)
        type(aweno_config), intent(in) :: config
        real(c_double), intent(in) :: primitive(:)
        real(c_double), intent(inout) :: conserved(:)
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        integer(c_int) :: status
        status = convert_cell(c_to_conserved, config, "primitive",      &
     &      primitive, "conserved", conserved, message, strict)
      end function

      recursive function aweno_to_primitive(config, conserved,          &
     &    primitive, message, strict) result(status)
        type(aweno_config), intent(in) :: config
        real(c_double), intent(in) :: conserved(:)
        real(c_double), intent(inout) :: primitive(:)
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        integer(c_int) :: status
        status = convert_cell(c_to_primitive, config, "conserved",      &
     &      conserved, "primitive", primitive, message, strict)
      end function

      recursive function convert_cell(convert, config, from, input, to, &
     &    output, message, strict) result(status)
        procedure(c_to_conserved) :: convert
        type(aweno_config), intent(in) :: config
        character(len=*), intent(in) :: from, to
        real(c_double), intent(in) :: input(:)
        real(c_double), intent(inout) :: output(:)
        character(len=*), intent(out), optional :: message
        logical, intent(in), optional :: strict
        integer(c_int) :: status
        character(kind=c_char) :: text(TEXT_SIZE)
        real(c_double), target :: cell(AWENO_MAX_VARIABLES)
        integer(c_int64_t) :: variables
        integer(c_size_t) :: n
        variables = aweno_variable_count(config)
        n = min(size(input), size(output), size(cell), int(variables))
        ! The library explains a short cell, or a configuration it cannot read.
        if (n == variables .and. n > 0) then
          status = check_sizes(from, size(input, kind=c_int64_t), to,   &
     &        size(output, kind=c_int64_t), variables,                  &
     &        "variables in one cell", message, strict)
          if (status /= AWENO_OK) return
        end if
        cell(:n) = input(:n)
        status = convert(config, c_loc(cell), c_loc(cell), n, text,     &
     &      TEXT_SIZE)
        if (status /= AWENO_OK) call tell(text, message)
        if (status == AWENO_OK) output(:n) = cell(:n)
      end function

      ! ---- Between Fortran's values and C's ----

      ! Copies a text that ends with a NUL.
      recursive subroutine tell(text, message)
        character(kind=c_char), intent(in) :: text(*)
        character(len=*), intent(out), optional :: message
        integer :: n
        if (.not. present(message)) return
        message = ""
        do n = 1, len(message)
          if (text(n) == c_null_char) exit
          message(n:n) = text(n)
        end do
      end subroutine

      recursive subroutine copy_text(from, text)
        type(c_ptr), intent(in) :: from
        character(len=*), intent(out) :: text
        character(kind=c_char), pointer :: characters(:)
        call c_f_pointer(from, characters, [len(text) + 1])
        call tell(characters, text)
      end subroutine

      recursive function decimal(number) result(text)
        integer, intent(in) :: number
        character(len=12) :: text
        write (text, '(i0)') number
      end function

      pure recursive integer(c_intptr_t) function address(pointer)
        type(c_ptr), intent(in) :: pointer
        address = transfer(pointer, 0_c_intptr_t)
      end function

      ! What is not an integer becomes a negative number, which every call refuses.
      pure recursive integer(c_int64_t) function to_int64(value)
        class(*), intent(in) :: value
        select type (value)
        type is (integer(c_int8_t)); to_int64 = value
        type is (integer(c_int16_t)); to_int64 = value
        type is (integer(c_int32_t)); to_int64 = value
        type is (integer(c_int64_t)); to_int64 = value
        class default; to_int64 = -huge(0_c_int64_t)
        end select
      end function

      ! It saturates, so that a value out of range cannot wrap into range.
      pure recursive integer(c_int) function to_int(value)
        class(*), intent(in) :: value
        integer(c_int64_t), parameter :: MOST = huge(0_c_int)
        to_int = int(max(-MOST, min(MOST, to_int64(value))), c_int)
      end function

      ! ---- Texts and versions ----
      ! Each text declares its length. gfortran would keep a deferred length in a
      ! static variable of the caller's, which threads would share.

      recursive function aweno_solver_message(solver) result(text)
        type(c_ptr), intent(in) :: solver
        character(len=c_strlen(c_solver_message(solver))) :: text
        call copy_text(c_solver_message(solver), text)
      end function

      recursive function aweno_status_text(status) result(text)
        class(*), intent(in) :: status
        character(len=c_strlen(c_status_text(to_int(status)))) :: text
        call copy_text(c_status_text(to_int(status)), text)
      end function

      recursive function aweno_backend_name(backend) result(text)
        class(*), intent(in) :: backend
        character(len=c_strlen(c_backend_name(to_int(backend)))) :: text
        call copy_text(c_backend_name(to_int(backend)), text)
      end function

      recursive function aweno_version() result(text)
        character(len=c_strlen(c_version())) :: text
        call copy_text(c_version(), text)
      end function

      recursive function aweno_backend_available(backend) result(yes)
        class(*), intent(in) :: backend
        logical :: yes
        yes = c_backend_available(to_int(backend)) /= 0
      end function

      recursive function aweno_version_check(header_version, message)   &
     &    result(status)
        class(*), intent(in) :: header_version
        character(len=*), intent(out), optional :: message
        integer(c_int) :: status
        character(kind=c_char) :: text(TEXT_SIZE)
        status = c_version_check(to_int(header_version), text,          &
     &      TEXT_SIZE)
        call tell(text, message)
      end function
      end module
