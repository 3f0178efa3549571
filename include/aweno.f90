! aweno: high-order A-WENO schemes for the compressible Euler equations, in Fortran 2003.
!
! Compile this file with your own sources, and link libaweno. The names are those of aweno.h, which
! documents each one. What differs from C:
!
! - Only Fortran's own subscripts start at 1: config%cells(1) is along x, and C's
!   boundary[axis][side] is config%boundary(side + 1, axis + 1). Every value is as in C, so axes,
!   sides, stages and cell indices count from 0, in arguments, in strips and in messages.
! - Arrays know their sizes, so there are no lengths to pass.
! - An optional string, `message`, takes the place of `text` and `size`.
! - An integer that you pass in may be of any kind. Reals are real(c_double).
! - A solver is a type(c_ptr).
!
! The library keeps the addresses of your arrays and of the workspace. Give them the TARGET
! attribute, and describe an array again if you reallocate it.
module aweno
  use, intrinsic :: iso_c_binding
  implicit none
  private

  public :: aweno_config_init, aweno_config_check
  public :: aweno_variable_count, aweno_ghost_width, aweno_stage_count
  public :: aweno_boundary_fn, aweno_source_fn, aweno_halo_fn
  public :: aweno_on_boundary, aweno_on_source, aweno_on_halo
  public :: aweno_array_init, aweno_array_init_check, aweno_array_check
  public :: aweno_array_init_faces, aweno_array_init_line, aweno_array_init_block
  public :: aweno_workspace_size, aweno_solver_init, aweno_solver_init_check
  public :: aweno_advance, aweno_step, aweno_time_step, aweno_rhs, aweno_face_fluxes
  public :: aweno_solver_report, aweno_solver_message
  public :: aweno_stage, aweno_stage_read, aweno_stage_update, aweno_undo, aweno_stage_time
  public :: aweno_face_states, aweno_limit_face_values, aweno_limit_fluxes
  public :: aweno_convert, aweno_to_conserved, aweno_to_primitive
  public :: aweno_status_text, aweno_backend_name, aweno_backend_available
  public :: aweno_version, aweno_version_number, aweno_version_check

  integer(c_int), parameter, public :: AWENO_HEADER_VERSION = 100
  integer(c_int), parameter, public :: AWENO_MESSAGE_SIZE = 256
  integer(c_int), parameter, public :: AWENO_MAX_VARIABLES = 32

  integer(c_int), parameter, public :: AWENO_OK = 0
  integer(c_int), parameter, public :: AWENO_ERROR_NULL_POINTER = 1
  integer(c_int), parameter, public :: AWENO_ERROR_BAD_CONFIG = 2
  integer(c_int), parameter, public :: AWENO_ERROR_BAD_ARGUMENT = 3
  integer(c_int), parameter, public :: AWENO_ERROR_BAD_ARRAY = 4
  integer(c_int), parameter, public :: AWENO_ERROR_SHORT_BUFFER = 5
  integer(c_int), parameter, public :: AWENO_ERROR_TOO_LARGE = 6
  integer(c_int), parameter, public :: AWENO_ERROR_OVERLAP = 7
  integer(c_int), parameter, public :: AWENO_ERROR_BAD_STATE = 8
  integer(c_int), parameter, public :: AWENO_ERROR_STEP_FAILED = 9
  integer(c_int), parameter, public :: AWENO_ERROR_STEP_TOO_SMALL = 10
  integer(c_int), parameter, public :: AWENO_ERROR_STEP_LIMIT = 11
  integer(c_int), parameter, public :: AWENO_ERROR_CALLBACK = 12
  integer(c_int), parameter, public :: AWENO_ERROR_SEQUENCE = 13
  integer(c_int), parameter, public :: AWENO_ERROR_UNSUPPORTED = 14
  integer(c_int), parameter, public :: AWENO_ERROR_VERSION = 15
  integer(c_int), parameter, public :: AWENO_ERROR_BAD_SOLVER = 16
  integer(c_int), parameter, public :: AWENO_ERROR_BUSY = 17

  integer(c_int), parameter, public :: AWENO_LCD_CH_RI = 0
  integer(c_int), parameter, public :: AWENO_LCD_CH_CON = 1
  integer(c_int), parameter, public :: AWENO_LCD_CP_CON = 2

  integer(c_int), parameter, public :: AWENO_ABSOLUTE_EPSILON = 1
  integer(c_int), parameter, public :: AWENO_TWO_RAREFACTION = 2
  integer(c_int), parameter, public :: AWENO_NO_INTERPOLATION_LIMITER = 4
  integer(c_int), parameter, public :: AWENO_NO_FLUX_LIMITER = 8
  integer(c_int), parameter, public :: AWENO_RHS_ONLY = 16

  integer(c_int), parameter, public :: AWENO_BACKEND_AUTO = 0
  integer(c_int), parameter, public :: AWENO_BACKEND_SCALAR = 1
  integer(c_int), parameter, public :: AWENO_BACKEND_NEON = 2
  integer(c_int), parameter, public :: AWENO_BACKEND_AVX2 = 3
  integer(c_int), parameter, public :: AWENO_BACKEND_AVX512 = 4

  integer(c_int), parameter, public :: AWENO_BOUNDARY_OUTFLOW = 0
  integer(c_int), parameter, public :: AWENO_BOUNDARY_PERIODIC = 1
  integer(c_int), parameter, public :: AWENO_BOUNDARY_WALL = 2
  integer(c_int), parameter, public :: AWENO_BOUNDARY_INFLOW = 3
  integer(c_int), parameter, public :: AWENO_BOUNDARY_HOST = 4
  integer(c_int), parameter, public :: AWENO_BOUNDARY_CALLBACK = 5

  integer(c_int), parameter, public :: AWENO_WEIGHTS_JS = 0
  integer(c_int), parameter, public :: AWENO_WEIGHTS_Z = 1

  integer(c_int), parameter, public :: AWENO_RIEMANN_HLL = 0
  integer(c_int), parameter, public :: AWENO_RIEMANN_HLLC = 1
  integer(c_int), parameter, public :: AWENO_RIEMANN_RUSANOV = 2

  integer(c_int), parameter, public :: AWENO_STEPPER_SSPRK33 = 0
  integer(c_int), parameter, public :: AWENO_STEPPER_SSPRK22 = 1
  integer(c_int), parameter, public :: AWENO_STEPPER_SSPRK104 = 2

  integer(c_int), parameter, public :: AWENO_LAYOUT_VARIABLE_FIRST = 0
  integer(c_int), parameter, public :: AWENO_LAYOUT_VARIABLE_LAST = 1

  integer(c_int), parameter, public :: AWENO_VARIABLES_CONSERVED = 0
  integer(c_int), parameter, public :: AWENO_VARIABLES_PRIMITIVE = 1
  integer(c_int), parameter, public :: AWENO_VARIABLES_TRANSFORM = 2

  type, bind(c), public :: aweno_boundary
    integer(c_int32_t) :: kind
    integer(c_int32_t) :: reserved
    real(c_double) :: state(AWENO_MAX_VARIABLES)
  end type

  ! call c_f_pointer(strip%ghosts, ghosts, [strip%variables, strip%count, strip%layers])
  type, bind(c), public :: aweno_boundary_strip
    real(c_double) :: t
    integer(c_int64_t) :: first(3)
    integer(c_int32_t) :: axis, side, along
    integer(c_int32_t) :: layers, count, variables
    type(c_ptr) :: inside, ghosts
    integer(c_int64_t) :: reserved(4)
  end type

  ! call c_f_pointer(strip%source, source, [strip%variables, strip%count])
  type, bind(c), public :: aweno_source_strip
    real(c_double) :: t
    integer(c_int64_t) :: first(3)
    integer(c_int32_t) :: count, variables
    type(c_ptr) :: state, source
    integer(c_int64_t) :: reserved(4)
  end type

  type, bind(c), public :: aweno_array
    type(c_ptr) :: data
    integer(c_size_t) :: length
    integer(c_int64_t) :: origin
    integer(c_int64_t) :: cells(3), variables
    integer(c_int64_t) :: ghosts(2, 3)
    integer(c_int64_t) :: stride(3), variable_stride
    integer(c_int64_t) :: reserved(4)
  end type

  type, bind(c), public :: aweno_config
    integer(c_int64_t) :: size
    integer(c_int32_t) :: dims, order
    integer(c_int64_t) :: cells(3)
    real(c_double) :: spacing(3)
    real(c_double) :: gamma, cfl, epsilon
    integer(c_int32_t) :: lcd, flags, backend, max_retries
    integer(c_int64_t) :: max_steps
    real(c_double) :: gravity(3)
    type(aweno_boundary) :: boundary(2, 3)
    type(c_funptr) :: boundary_callback, source_callback, halo_callback
    type(c_ptr) :: user
    integer(c_int32_t) :: weights, riemann, stepper, scalars
    real(c_double) :: p_inf
  end type

  type, bind(c), public :: aweno_report
    integer(c_int64_t) :: steps, retries
    integer(c_int64_t) :: interpolation_limited, flux_limited
    real(c_double) :: dt
    integer(c_int32_t) :: backend, callback_code
    integer(c_int64_t) :: reserved(10)
  end type

  ! Where a Fortran array lies: the address of its first element and, for each subscript, the extent
  ! and the bytes between neighbours.
  type :: storage
    integer :: rank = 0
    integer(c_intptr_t) :: address = 0
    integer(c_int64_t) :: extent(4) = 1, step(4) = 0
  end type

  integer(c_size_t), parameter :: TEXT_SIZE = AWENO_MESSAGE_SIZE, ANY_LENGTH = huge(0_c_size_t)
  integer(c_int64_t), parameter :: DOUBLE_SIZE = 8

  abstract interface
    integer(c_int) function aweno_boundary_fn(strip, user) bind(c)
      import
      type(aweno_boundary_strip), intent(in) :: strip
      type(c_ptr), value :: user
    end function

    integer(c_int) function aweno_source_fn(strip, user) bind(c)
      import
      type(aweno_source_strip), intent(in) :: strip
      type(c_ptr), value :: user
    end function

    integer(c_int) function aweno_halo_fn(u, t, user) bind(c)
      import
      type(aweno_array), intent(in) :: u
      real(c_double), value :: t
      type(c_ptr), value :: user
    end function
  end interface

  ! The C functions. A struct that holds pointers is a TARGET here: without that, gfortran assumes
  ! that INTENT(IN) also protects what it points to.
  interface
    integer(c_int) function c_config_init(config, size) bind(c, name="aweno_config_init")
      import
      type(aweno_config), intent(inout) :: config
      integer(c_size_t), value :: size
    end function

    integer(c_int) function c_config_check(config, text, size) bind(c, name="aweno_config_check")
      import
      type(aweno_config), intent(in) :: config
      character(kind=c_char), intent(out) :: text(*)
      integer(c_size_t), value :: size
    end function

    integer(c_int) function aweno_variable_count(config) bind(c)
      import
      type(aweno_config), intent(in) :: config
    end function

    integer(c_int) function aweno_ghost_width(config) bind(c)
      import
      type(aweno_config), intent(in) :: config
    end function

    integer(c_int) function aweno_stage_count(config) bind(c)
      import
      type(aweno_config), intent(in) :: config
    end function

    integer(c_int) function c_array_init(array, config, data, length, layout, ghosts) &
        bind(c, name="aweno_array_init")
      import
      type(aweno_array), intent(inout) :: array
      type(aweno_config), intent(in) :: config
      type(c_ptr), value :: data
      integer(c_size_t), value :: length
      integer(c_int), value :: layout, ghosts
    end function

    integer(c_int) function aweno_array_init_check(config, data, length, layout, ghosts, &
        text, size) bind(c)
      import
      type(aweno_config), intent(in) :: config
      type(c_ptr), value :: data
      integer(c_size_t), value :: length, size
      integer(c_int), value :: layout, ghosts
      character(kind=c_char), intent(out) :: text(*)
    end function

    integer(c_int) function c_array_init_faces(array, config, data, length, layout, axis, &
        text, size) bind(c, name="aweno_array_init_faces")
      import
      type(aweno_array), intent(inout) :: array
      type(aweno_config), intent(in) :: config
      type(c_ptr), value :: data
      integer(c_size_t), value :: length, size
      integer(c_int), value :: layout, axis
      character(kind=c_char), intent(out) :: text(*)
    end function

    integer(c_int) function c_array_init_line(array, config, data, length, layout, axis, count, &
        ghosts, text, size) bind(c, name="aweno_array_init_line")
      import
      type(aweno_array), intent(inout) :: array
      type(aweno_config), intent(in) :: config
      type(c_ptr), value :: data
      integer(c_size_t), value :: length, size
      integer(c_int), value :: layout, axis, ghosts
      integer(c_int64_t), value :: count
      character(kind=c_char), intent(out) :: text(*)
    end function

    integer(c_int) function c_array_init_block(block, whole, first, cells, text, size) &
        bind(c, name="aweno_array_init_block")
      import
      type(aweno_array), intent(inout) :: block
      type(aweno_array), intent(in), target :: whole
      integer(c_int64_t), intent(in) :: first(3), cells(3)
      character(kind=c_char), intent(out) :: text(*)
      integer(c_size_t), value :: size
    end function

    integer(c_int) function c_array_check(array, text, size) bind(c, name="aweno_array_check")
      import
      type(aweno_array), intent(in), target :: array
      character(kind=c_char), intent(out) :: text(*)
      integer(c_size_t), value :: size
    end function

    integer(c_int) function aweno_workspace_size(config, bytes) bind(c)
      import
      type(aweno_config), intent(in) :: config
      integer(c_size_t), intent(out) :: bytes
    end function

    integer(c_int) function c_solver_init(config, workspace, bytes, solver) &
        bind(c, name="aweno_solver_init")
      import
      type(aweno_config), intent(in), target :: config
      type(c_ptr), value :: workspace
      integer(c_size_t), value :: bytes
      type(c_ptr), intent(out) :: solver
    end function

    integer(c_int) function aweno_solver_init_check(config, workspace, bytes, text, size) bind(c)
      import
      type(aweno_config), intent(in) :: config
      type(c_ptr), value :: workspace
      integer(c_size_t), value :: bytes, size
      character(kind=c_char), intent(out) :: text(*)
    end function

    integer(c_int) function aweno_advance(solver, u, t, t_end) bind(c)
      import
      type(c_ptr), value :: solver
      type(aweno_array), intent(in), target :: u
      real(c_double), intent(inout) :: t
      real(c_double), value :: t_end
    end function

    integer(c_int) function aweno_step(solver, u, t, dt) bind(c)
      import
      type(c_ptr), value :: solver
      type(aweno_array), intent(in), target :: u
      real(c_double), value :: t, dt
    end function

    integer(c_int) function aweno_time_step(solver, u, t, dt) bind(c)
      import
      type(c_ptr), value :: solver
      type(aweno_array), intent(in), target :: u
      real(c_double), value :: t
      real(c_double), intent(out) :: dt
    end function

    integer(c_int) function aweno_rhs(solver, u, t, dt, dudt) bind(c)
      import
      type(c_ptr), value :: solver
      type(aweno_array), intent(in), target :: u, dudt
      real(c_double), value :: t, dt
    end function

    integer(c_int) function c_face_fluxes(solver, u, t, dt, axis, fluxes) &
        bind(c, name="aweno_face_fluxes")
      import
      type(c_ptr), value :: solver
      type(aweno_array), intent(in), target :: u, fluxes
      real(c_double), value :: t, dt
      integer(c_int), value :: axis
    end function

    integer(c_int) function aweno_solver_report(solver, report) bind(c)
      import
      type(c_ptr), value :: solver
      type(aweno_report), intent(out) :: report
    end function

    type(c_ptr) function c_solver_message(solver) bind(c, name="aweno_solver_message")
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int) function c_stage(solver, u, t, dt, stage) bind(c, name="aweno_stage")
      import
      type(c_ptr), value :: solver
      type(aweno_array), intent(in), target :: u
      real(c_double), value :: t, dt
      integer(c_int), value :: stage
    end function

    integer(c_int) function c_stage_read(solver, u, t, dt, stage) bind(c, name="aweno_stage_read")
      import
      type(c_ptr), value :: solver
      type(aweno_array), intent(in), target :: u
      real(c_double), value :: t, dt
      integer(c_int), value :: stage
    end function

    integer(c_int) function aweno_stage_update(solver, u) bind(c)
      import
      type(c_ptr), value :: solver
      type(aweno_array), intent(in), target :: u
    end function

    integer(c_int) function aweno_undo(solver, u) bind(c)
      import
      type(c_ptr), value :: solver
      type(aweno_array), intent(in), target :: u
    end function

    integer(c_int) function c_stage_time(config, t, dt, stage, stage_time, text, size) &
        bind(c, name="aweno_stage_time")
      import
      type(aweno_config), intent(in) :: config
      real(c_double), value :: t, dt
      integer(c_int), value :: stage
      real(c_double), intent(out) :: stage_time
      character(kind=c_char), intent(out) :: text(*)
      integer(c_size_t), value :: size
    end function

    integer(c_int) function c_face_states(config, axis, u, left, right, text, size) &
        bind(c, name="aweno_face_states")
      import
      type(aweno_config), intent(in) :: config
      integer(c_int), value :: axis
      type(aweno_array), intent(in), target :: u, left, right
      character(kind=c_char), intent(out) :: text(*)
      integer(c_size_t), value :: size
    end function

    integer(c_int) function c_limit_face_values(config, axis, u, left, right, changed, text, size) &
        bind(c, name="aweno_limit_face_values")
      import
      type(aweno_config), intent(in) :: config
      integer(c_int), value :: axis
      type(aweno_array), intent(in), target :: u, left, right
      integer(c_int64_t), intent(inout) :: changed
      character(kind=c_char), intent(out) :: text(*)
      integer(c_size_t), value :: size
    end function

    integer(c_int) function c_limit_fluxes(config, axis, dt, u, fluxes, changed, text, size) &
        bind(c, name="aweno_limit_fluxes")
      import
      type(aweno_config), intent(in) :: config
      integer(c_int), value :: axis
      real(c_double), value :: dt
      type(aweno_array), intent(in), target :: u, fluxes
      integer(c_int64_t), intent(inout) :: changed
      character(kind=c_char), intent(out) :: text(*)
      integer(c_size_t), value :: size
    end function

    integer(c_int) function c_convert(config, from, to, axis, input, output, text, size) &
        bind(c, name="aweno_convert")
      import
      type(aweno_config), intent(in) :: config
      integer(c_int), value :: from, to, axis
      type(aweno_array), intent(in), target :: input, output
      character(kind=c_char), intent(out) :: text(*)
      integer(c_size_t), value :: size
    end function

    integer(c_int) function c_to_conserved(config, primitive, conserved, length, text, size) &
        bind(c, name="aweno_to_conserved")
      import
      type(aweno_config), intent(in) :: config
      type(c_ptr), value :: primitive, conserved
      integer(c_size_t), value :: length, size
      character(kind=c_char), intent(out) :: text(*)
    end function

    integer(c_int) function c_to_primitive(config, conserved, primitive, length, text, size) &
        bind(c, name="aweno_to_primitive")
      import
      type(aweno_config), intent(in) :: config
      type(c_ptr), value :: conserved, primitive
      integer(c_size_t), value :: length, size
      character(kind=c_char), intent(out) :: text(*)
    end function

    type(c_ptr) function c_status_text(status) bind(c, name="aweno_status_text")
      import
      integer(c_int), value :: status
    end function

    type(c_ptr) function c_backend_name(backend) bind(c, name="aweno_backend_name")
      import
      integer(c_int), value :: backend
    end function

    integer(c_int) function c_backend_available(backend) bind(c, name="aweno_backend_available")
      import
      integer(c_int), value :: backend
    end function

    type(c_ptr) function c_version() bind(c, name="aweno_version")
      import
    end function

    integer(c_int) function aweno_version_number() bind(c)
      import
    end function

    integer(c_int) function c_version_check(header_version, text, size) &
        bind(c, name="aweno_version_check")
      import
      integer(c_int), value :: header_version
      character(kind=c_char), intent(out) :: text(*)
      integer(c_size_t), value :: size
    end function

    integer(c_size_t) function c_strlen(text) bind(c, name="strlen")
      import
      type(c_ptr), value :: text
    end function
  end interface

  ! aweno_config_init(config[, message]) also checks that the library is as new as this module.
  interface aweno_config_init
    module procedure config_init
    procedure c_config_init
  end interface

  ! aweno_array_init(array, config, q, layout, ghosts[, message]) describes q where it lies, and
  ! never copies it. q has rank 2 to 4 and any bounds, and may be a section. Along each axis it
  ! starts with `ghosts` ghost cells, and it may run on beyond the last one. C's form, with a
  ! c_ptr and a length, serves for a flat buffer. Use it also for a component of an array of
  ! derived type, a(:, :)%x, which gfortran would copy before this module could see it.
  interface aweno_array_init
    module procedure array_init_2, array_init_3, array_init_4
    procedure c_array_init
  end interface

  ! aweno_array_init_faces(array, config, q, layout, axis[, message]), where q starts at face 0.
  interface aweno_array_init_faces
    module procedure faces_init_2, faces_init_3, faces_init_4
  end interface

  ! aweno_solver_init(config, workspace, solver[, message]), where the workspace is a contiguous
  ! array of integer(c_int8_t) or of real(c_double). C's form takes a c_ptr and its bytes.
  interface aweno_solver_init
    module procedure solver_init_in_bytes, solver_init_in_doubles
    procedure c_solver_init
  end interface

contains

  ! ---- The configuration ----

  integer(c_int) function config_init(config, message) result(status)
    type(aweno_config), intent(inout) :: config
    character(len=*), intent(out), optional :: message
    integer(c_int) :: older
    older = aweno_version_check(AWENO_HEADER_VERSION, message)
    status = c_config_init(config, size(transfer(config, [0_c_int8_t]), kind=c_size_t))
    if (status /= AWENO_OK) status = aweno_config_check(config, message)
    if (status == AWENO_OK) status = older
  end function

  integer(c_int) function aweno_config_check(config, message) result(status)
    type(aweno_config), intent(in) :: config
    character(len=*), intent(out), optional :: message
    character(kind=c_char) :: text(TEXT_SIZE)
    status = c_config_check(config, text, TEXT_SIZE)
    call tell(text, message)
  end function

  ! These three set a callback as c_funloc would, and have the compiler check its interface.
  subroutine aweno_on_boundary(config, callback)
    type(aweno_config), intent(inout) :: config
    procedure(aweno_boundary_fn) :: callback
    config%boundary_callback = c_funloc(callback)
  end subroutine

  subroutine aweno_on_source(config, callback)
    type(aweno_config), intent(inout) :: config
    procedure(aweno_source_fn) :: callback
    config%source_callback = c_funloc(callback)
  end subroutine

  subroutine aweno_on_halo(config, callback)
    type(aweno_config), intent(inout) :: config
    procedure(aweno_halo_fn) :: callback
    config%halo_callback = c_funloc(callback)
  end subroutine

  ! ---- Arrays ----
  ! INTENT(INOUT) makes the compiler refuse what it would copy: an expression, a vector subscript.

  integer(c_int) function array_init_2(array, config, q, layout, ghosts, message) result(status)
    type(aweno_array), intent(inout) :: array
    type(aweno_config), intent(in) :: config
    real(c_double), intent(inout), target :: q(:, :)
    class(*), intent(in) :: layout, ghosts
    character(len=*), intent(out), optional :: message
    status = grid_in(storage_2(q), array, config, to_int(layout), to_int(ghosts), message)
  end function

  integer(c_int) function array_init_3(array, config, q, layout, ghosts, message) result(status)
    type(aweno_array), intent(inout) :: array
    type(aweno_config), intent(in) :: config
    real(c_double), intent(inout), target :: q(:, :, :)
    class(*), intent(in) :: layout, ghosts
    character(len=*), intent(out), optional :: message
    status = grid_in(storage_3(q), array, config, to_int(layout), to_int(ghosts), message)
  end function

  integer(c_int) function array_init_4(array, config, q, layout, ghosts, message) result(status)
    type(aweno_array), intent(inout) :: array
    type(aweno_config), intent(in) :: config
    real(c_double), intent(inout), target :: q(:, :, :, :)
    class(*), intent(in) :: layout, ghosts
    character(len=*), intent(out), optional :: message
    status = grid_in(storage_4(q), array, config, to_int(layout), to_int(ghosts), message)
  end function

  integer(c_int) function faces_init_2(array, config, q, layout, axis, message) result(status)
    type(aweno_array), intent(inout) :: array
    type(aweno_config), intent(in) :: config
    real(c_double), intent(inout), target :: q(:, :)
    class(*), intent(in) :: layout, axis
    character(len=*), intent(out), optional :: message
    status = faces_in(storage_2(q), array, config, to_int(layout), to_int(axis), message)
  end function

  integer(c_int) function faces_init_3(array, config, q, layout, axis, message) result(status)
    type(aweno_array), intent(inout) :: array
    type(aweno_config), intent(in) :: config
    real(c_double), intent(inout), target :: q(:, :, :)
    class(*), intent(in) :: layout, axis
    character(len=*), intent(out), optional :: message
    status = faces_in(storage_3(q), array, config, to_int(layout), to_int(axis), message)
  end function

  integer(c_int) function faces_init_4(array, config, q, layout, axis, message) result(status)
    type(aweno_array), intent(inout) :: array
    type(aweno_config), intent(in) :: config
    real(c_double), intent(inout), target :: q(:, :, :, :)
    class(*), intent(in) :: layout, axis
    character(len=*), intent(out), optional :: message
    status = faces_in(storage_4(q), array, config, to_int(layout), to_int(axis), message)
  end function

  ! The line is q(nvar, :) or q(:, nvar), whichever axis it runs along.
  integer(c_int) function aweno_array_init_line(array, config, q, layout, axis, count, ghosts, &
      message) result(status)
    type(aweno_array), intent(inout) :: array
    type(aweno_config), intent(in) :: config
    real(c_double), intent(inout), target :: q(:, :)
    class(*), intent(in) :: layout, axis, count, ghosts
    character(len=*), intent(out), optional :: message
    character(kind=c_char) :: text(TEXT_SIZE)
    real(c_double), target :: anywhere
    type(aweno_array) :: packed
    status = c_array_init_line(packed, config, c_loc(anywhere), ANY_LENGTH, to_int(layout), &
                               to_int(axis), to_int64(count), to_int(ghosts), text, TEXT_SIZE)
    call tell(text, message)
    if (status /= AWENO_OK) return
    status = lay_out(packed, storage_2(q), to_int(layout), to_int(axis), array, message)
  end function

  ! `first` counts from 0. It and `cells` need entries only for the axes in use.
  integer(c_int) function aweno_array_init_block(block, whole, first, cells, message) result(status)
    type(aweno_array), intent(inout) :: block
    type(aweno_array), intent(in), target :: whole
    class(*), intent(in) :: first(:), cells(:)
    character(len=*), intent(out), optional :: message
    character(kind=c_char) :: text(TEXT_SIZE)
    integer(c_int64_t) :: start(3), extent(3)
    integer :: axis
    start = 0
    extent = whole%cells
    do axis = 1, 3
      if (axis <= size(first)) start(axis) = to_int64(first(axis))
      if (axis <= size(cells)) extent(axis) = to_int64(cells(axis))
    end do
    status = c_array_init_block(block, whole, start, extent, text, TEXT_SIZE)
    call tell(text, message)
  end function

  integer(c_int) function aweno_array_check(array, message) result(status)
    type(aweno_array), intent(in), target :: array
    character(len=*), intent(out), optional :: message
    character(kind=c_char) :: text(TEXT_SIZE)
    status = c_array_check(array, text, TEXT_SIZE)
    call tell(text, message)
  end function

  integer(c_int) function grid_in(q, array, config, layout, ghosts, message) result(status)
    type(storage), intent(in) :: q
    type(aweno_array), intent(inout) :: array
    type(aweno_config), intent(in) :: config
    integer(c_int), intent(in) :: layout, ghosts
    character(len=*), intent(out), optional :: message
    character(kind=c_char) :: text(TEXT_SIZE)
    real(c_double), target :: anywhere
    type(aweno_array) :: packed
    status = aweno_array_init_check(config, c_loc(anywhere), ANY_LENGTH, layout, ghosts, &
                                    text, TEXT_SIZE)
    call tell(text, message)
    if (status /= AWENO_OK) return
    status = c_array_init(packed, config, c_loc(anywhere), ANY_LENGTH, layout, ghosts)
    if (status == AWENO_OK) status = lay_out(packed, q, layout, 0_c_int, array, message)
  end function

  integer(c_int) function faces_in(q, array, config, layout, axis, message) result(status)
    type(storage), intent(in) :: q
    type(aweno_array), intent(inout) :: array
    type(aweno_config), intent(in) :: config
    integer(c_int), intent(in) :: layout, axis
    character(len=*), intent(out), optional :: message
    character(kind=c_char) :: text(TEXT_SIZE)
    real(c_double), target :: anywhere
    type(aweno_array) :: packed
    status = c_array_init_faces(packed, config, c_loc(anywhere), ANY_LENGTH, layout, axis, &
                                text, TEXT_SIZE)
    call tell(text, message)
    if (status == AWENO_OK) status = lay_out(packed, q, layout, 0_c_int, array, message)
  end function

  ! Describes the cells and ghosts of `packed` as they lie in q, whose subscripts in space run along
  ! the axes from `first_axis` on.
  integer(c_int) function lay_out(packed, q, layout, first_axis, array, message) result(status)
    type(aweno_array), intent(in) :: packed
    type(storage), intent(in) :: q
    integer(c_int), intent(in) :: layout, first_axis
    type(aweno_array), intent(inout) :: array
    character(len=*), intent(out), optional :: message
    ! For the three axes and then the variables: q's subscript or 0, its extent in use, its stride.
    integer :: subscript(4), n
    integer(c_int64_t) :: needed(4), stride(4), lowest

    subscript = 0
    do n = 1, q%rank - 1
      subscript(first_axis + n) = merge(n + 1, n, layout == AWENO_LAYOUT_VARIABLE_FIRST)
    end do
    subscript(4) = merge(1, q%rank, layout == AWENO_LAYOUT_VARIABLE_FIRST)
    needed(1:3) = packed%cells + packed%ghosts(1, :) + packed%ghosts(2, :)
    needed(4) = packed%variables

    status = AWENO_OK
    stride = 0
    do n = 1, 4
      if (subscript(n) > 0) then
        status = check_subscript(q, subscript(n), needed(n), message)
        stride(n) = q%step(subscript(n)) / DOUBLE_SIZE
      else if (needed(n) > 1) then
        status = AWENO_ERROR_BAD_ARRAY
        if (present(message)) message = "q has too few subscripts: it needs config%dims + 1"
      end if
      if (status /= AWENO_OK) return
    end do

    ! A reversed section has its lowest address elsewhere than at its first element.
    lowest = sum(min(0_c_int64_t, (needed - 1) * stride))
    array = packed
    array%data = transfer(q%address + int(DOUBLE_SIZE * lowest, c_intptr_t), array%data)
    array%length = int(sum((needed - 1) * abs(stride)) + 1, c_size_t)
    array%origin = sum(packed%ghosts(1, :) * stride(1:3)) - lowest
    array%stride = stride(1:3)
    array%variable_stride = stride(4)
  end function

  integer(c_int) function check_subscript(q, n, needed, message) result(status)
    type(storage), intent(in) :: q
    integer, intent(in) :: n
    integer(c_int64_t), intent(in) :: needed
    character(len=*), intent(inout), optional :: message
    character(len=TEXT_SIZE) :: why
    if (q%extent(n) < needed) then
      status = AWENO_ERROR_SHORT_BUFFER
      write (why, '(3(a, i0))') "size(q, ", n, ") = ", q%extent(n), ": must be at least ", needed
    else if (modulo(q%step(n), DOUBLE_SIZE) /= 0) then
      status = AWENO_ERROR_BAD_ARRAY
      write (why, '(a, i0, a)') "q's stride = ", q%step(n), " bytes: must be a multiple of 8"
    else
      status = AWENO_OK
      return
    end if
    if (present(message)) message = why
  end function

  type(storage) function storage_2(q) result(s)
    real(c_double), intent(inout), target :: q(:, :)
    s%rank = 2
    s%extent(1:2) = shape(q, c_int64_t)
    if (any(s%extent == 0)) return
    s%address = address(c_loc(q(1, 1)))
    if (s%extent(1) > 1) s%step(1) = address(c_loc(q(2, 1))) - s%address
    if (s%extent(2) > 1) s%step(2) = address(c_loc(q(1, 2))) - s%address
  end function

  type(storage) function storage_3(q) result(s)
    real(c_double), intent(inout), target :: q(:, :, :)
    if (all(shape(q) > 0)) s = storage_2(q(:, :, 1))
    s%rank = 3
    s%extent(1:3) = shape(q, c_int64_t)
    if (s%address /= 0 .and. s%extent(3) > 1) s%step(3) = address(c_loc(q(1, 1, 2))) - s%address
  end function

  type(storage) function storage_4(q) result(s)
    real(c_double), intent(inout), target :: q(:, :, :, :)
    if (all(shape(q) > 0)) s = storage_3(q(:, :, :, 1))
    s%rank = 4
    s%extent = shape(q, c_int64_t)
    if (s%address /= 0 .and. s%extent(4) > 1) s%step(4) = address(c_loc(q(1, 1, 1, 2))) - s%address
  end function

  ! ---- The solver ----

  integer(c_int) function solver_init_in_bytes(config, workspace, solver, message) result(status)
    type(aweno_config), intent(in), target :: config
    integer(c_int8_t), intent(inout), target :: workspace(:)
    type(c_ptr), intent(out) :: solver
    character(len=*), intent(out), optional :: message
    type(c_ptr) :: ends(2)
    integer(c_size_t) :: n
    n = size(workspace, kind=c_size_t)
    ends = c_null_ptr
    if (n > 0) ends = [c_loc(workspace(1)), c_loc(workspace(n))]
    status = solver_in(ends, n, 1_c_size_t, config, solver, message)
  end function

  integer(c_int) function solver_init_in_doubles(config, workspace, solver, message) result(status)
    type(aweno_config), intent(in), target :: config
    real(c_double), intent(inout), target :: workspace(:)
    type(c_ptr), intent(out) :: solver
    character(len=*), intent(out), optional :: message
    type(c_ptr) :: ends(2)
    integer(c_size_t) :: n
    n = size(workspace, kind=c_size_t)
    ends = c_null_ptr
    if (n > 0) ends = [c_loc(workspace(1)), c_loc(workspace(n))]
    status = solver_in(ends, n, int(DOUBLE_SIZE, c_size_t), config, solver, message)
  end function

  ! Makes a solver in n elements of `width` bytes, given the first and the last.
  integer(c_int) function solver_in(ends, n, width, config, solver, message) result(status)
    type(c_ptr), intent(in) :: ends(2)
    integer(c_size_t), intent(in) :: n, width
    type(aweno_config), intent(in), target :: config
    type(c_ptr), intent(out) :: solver
    character(len=*), intent(out), optional :: message
    character(kind=c_char) :: text(TEXT_SIZE)
    solver = c_null_ptr
    if (n > 0 .and. address(ends(2)) - address(ends(1)) /= (n - 1) * width) then
      status = AWENO_ERROR_BAD_ARGUMENT
      if (present(message)) message = "workspace = a strided section: must be contiguous"
      return
    end if
    status = aweno_solver_init_check(config, ends(1), n * width, text, TEXT_SIZE)
    call tell(text, message)
    if (status == AWENO_OK) status = c_solver_init(config, ends(1), n * width, solver)
  end function

  ! These three run callbacks, which may call them again.
  recursive integer(c_int) function aweno_face_fluxes(solver, u, t, dt, axis, fluxes) result(status)
    type(c_ptr), value :: solver
    type(aweno_array), intent(in), target :: u, fluxes
    real(c_double), intent(in) :: t, dt
    class(*), intent(in) :: axis
    status = c_face_fluxes(solver, u, t, dt, to_int(axis), fluxes)
  end function

  recursive integer(c_int) function aweno_stage(solver, u, t, dt, stage) result(status)
    type(c_ptr), value :: solver
    type(aweno_array), intent(in), target :: u
    real(c_double), intent(in) :: t, dt
    class(*), intent(in) :: stage
    status = c_stage(solver, u, t, dt, to_int(stage))
  end function

  recursive integer(c_int) function aweno_stage_read(solver, u, t, dt, stage) result(status)
    type(c_ptr), value :: solver
    type(aweno_array), intent(in), target :: u
    real(c_double), intent(in) :: t, dt
    class(*), intent(in) :: stage
    status = c_stage_read(solver, u, t, dt, to_int(stage))
  end function

  ! ---- Pieces that need no solver ----

  integer(c_int) function aweno_stage_time(config, t, dt, stage, stage_time, message) result(status)
    type(aweno_config), intent(in) :: config
    real(c_double), intent(in) :: t, dt
    class(*), intent(in) :: stage
    real(c_double), intent(out) :: stage_time
    character(len=*), intent(out), optional :: message
    character(kind=c_char) :: text(TEXT_SIZE)
    status = c_stage_time(config, t, dt, to_int(stage), stage_time, text, TEXT_SIZE)
    call tell(text, message)
  end function

  integer(c_int) function aweno_face_states(config, axis, u, left, right, message) result(status)
    type(aweno_config), intent(in) :: config
    class(*), intent(in) :: axis
    type(aweno_array), intent(in), target :: u, left, right
    character(len=*), intent(out), optional :: message
    character(kind=c_char) :: text(TEXT_SIZE)
    status = c_face_states(config, to_int(axis), u, left, right, text, TEXT_SIZE)
    call tell(text, message)
  end function

  integer(c_int) function aweno_limit_face_values(config, axis, u, left, right, changed, message) &
      result(status)
    type(aweno_config), intent(in) :: config
    class(*), intent(in) :: axis
    type(aweno_array), intent(in), target :: u, left, right
    integer(c_int64_t), intent(out), optional :: changed
    character(len=*), intent(out), optional :: message
    character(kind=c_char) :: text(TEXT_SIZE)
    integer(c_int64_t) :: moved
    moved = 0
    status = c_limit_face_values(config, to_int(axis), u, left, right, moved, text, TEXT_SIZE)
    if (present(changed)) changed = moved
    call tell(text, message)
  end function

  integer(c_int) function aweno_limit_fluxes(config, axis, dt, u, fluxes, changed, message) &
      result(status)
    type(aweno_config), intent(in) :: config
    class(*), intent(in) :: axis
    real(c_double), intent(in) :: dt
    type(aweno_array), intent(in), target :: u, fluxes
    integer(c_int64_t), intent(out), optional :: changed
    character(len=*), intent(out), optional :: message
    character(kind=c_char) :: text(TEXT_SIZE)
    integer(c_int64_t) :: moved
    moved = 0
    status = c_limit_fluxes(config, to_int(axis), dt, u, fluxes, moved, text, TEXT_SIZE)
    if (present(changed)) changed = moved
    call tell(text, message)
  end function

  integer(c_int) function aweno_convert(config, from, to, axis, input, output, message) &
      result(status)
    type(aweno_config), intent(in) :: config
    class(*), intent(in) :: from, to, axis
    type(aweno_array), intent(in), target :: input, output
    character(len=*), intent(out), optional :: message
    character(kind=c_char) :: text(TEXT_SIZE)
    status = c_convert(config, to_int(from), to_int(to), to_int(axis), input, output, &
                       text, TEXT_SIZE)
    call tell(text, message)
  end function

  ! This and its inverse convert one cell, such as q(i, j, :). For a whole array, use aweno_convert.
  integer(c_int) function aweno_to_conserved(config, primitive, conserved, message) result(status)
    type(aweno_config), intent(in) :: config
    real(c_double), intent(in) :: primitive(:)
    real(c_double), intent(inout) :: conserved(:)
    character(len=*), intent(out), optional :: message
    status = convert_cell(c_to_conserved, config, primitive, conserved, message)
  end function

  integer(c_int) function aweno_to_primitive(config, conserved, primitive, message) result(status)
    type(aweno_config), intent(in) :: config
    real(c_double), intent(in) :: conserved(:)
    real(c_double), intent(inout) :: primitive(:)
    character(len=*), intent(out), optional :: message
    status = convert_cell(c_to_primitive, config, conserved, primitive, message)
  end function

  integer(c_int) function convert_cell(convert, config, input, output, message) result(status)
    procedure(c_to_conserved) :: convert
    type(aweno_config), intent(in) :: config
    real(c_double), intent(in) :: input(:)
    real(c_double), intent(inout) :: output(:)
    character(len=*), intent(out), optional :: message
    character(kind=c_char) :: text(TEXT_SIZE)
    real(c_double), target :: cell(AWENO_MAX_VARIABLES)
    integer(c_size_t) :: n
    n = min(size(input), size(output), size(cell), int(aweno_variable_count(config)))
    cell(:n) = input(:n)
    status = convert(config, c_loc(cell), c_loc(cell), n, text, TEXT_SIZE)
    call tell(text, message)
    if (status == AWENO_OK) output(:n) = cell(:n)
  end function

  ! ---- Texts and versions ----

  function aweno_solver_message(solver) result(text)
    type(c_ptr), intent(in) :: solver
    character(len=:), allocatable :: text
    call copy_text(c_solver_message(solver), text)
  end function

  function aweno_status_text(status) result(text)
    class(*), intent(in) :: status
    character(len=:), allocatable :: text
    call copy_text(c_status_text(to_int(status)), text)
  end function

  function aweno_backend_name(backend) result(text)
    class(*), intent(in) :: backend
    character(len=:), allocatable :: text
    call copy_text(c_backend_name(to_int(backend)), text)
  end function

  logical function aweno_backend_available(backend)
    class(*), intent(in) :: backend
    aweno_backend_available = c_backend_available(to_int(backend)) /= 0
  end function

  function aweno_version() result(text)
    character(len=:), allocatable :: text
    call copy_text(c_version(), text)
  end function

  integer(c_int) function aweno_version_check(header_version, message) result(status)
    class(*), intent(in) :: header_version
    character(len=*), intent(out), optional :: message
    character(kind=c_char) :: text(TEXT_SIZE)
    status = c_version_check(to_int(header_version), text, TEXT_SIZE)
    call tell(text, message)
  end function

  ! ---- Between Fortran's values and C's ----

  subroutine tell(text, message)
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

  subroutine copy_text(c_text, text)
    type(c_ptr), intent(in) :: c_text
    character(len=:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: characters(:)
    call c_f_pointer(c_text, characters, [c_strlen(c_text)])
    allocate (character(len=size(characters)) :: text)
    call tell(characters, text)
  end subroutine

  pure integer(c_intptr_t) function address(pointer)
    type(c_ptr), intent(in) :: pointer
    address = transfer(pointer, 0_c_intptr_t)
  end function

  ! What is not an integer becomes a negative number, which every call refuses.
  integer(c_int64_t) function to_int64(value)
    class(*), intent(in) :: value
    select type (value)
    type is (integer(c_int8_t)); to_int64 = value
    type is (integer(c_int16_t)); to_int64 = value
    type is (integer(c_int32_t)); to_int64 = value
    type is (integer(c_int64_t)); to_int64 = value
    class default; to_int64 = -huge(to_int64)
    end select
  end function

  ! It saturates, so that a value out of range cannot wrap into range.
  integer(c_int) function to_int(value)
    class(*), intent(in) :: value
    integer(c_int64_t), parameter :: MOST = huge(0_c_int)
    to_int = int(max(-MOST, min(MOST, to_int64(value))), c_int)
  end function
end module
