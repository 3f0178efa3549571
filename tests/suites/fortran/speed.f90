! Tests the hybrid flux with a mask, on an array of floats in single precision.
program speed
  use, intrinsic :: iso_c_binding
  use aweno
  implicit none
  integer, parameter :: dp = c_double, nx = 40, ny = 3
  integer(c_int8_t), allocatable, target :: workspace(:)
  real(c_float), target :: q(4, nx, ny)
  integer(c_int) :: mask(0:nx + 1, 0:ny + 1), found(nx, ny)
  integer(c_size_t) :: bytes
  type(aweno_config) :: config
  type(aweno_array) :: u
  type(aweno_report) :: report
  type(c_ptr) :: solver
  integer :: i

  call require(aweno_config_init(config) == AWENO_OK, "the defaults")
  config%dims = 2
  config%cells(1:2) = [nx, ny]
  config%spacing = 1.0_dp / nx
  config%precision = AWENO_PRECISION_SINGLE
  config%flags = ior(AWENO_HYBRID, AWENO_HOST_MASK)
  call require(aweno_workspace_size(config, bytes) == AWENO_OK, "the workspace's size")
  allocate (workspace(bytes))
  call require(aweno_solver_init(config, workspace, solver) == AWENO_OK, "the solver")

  q = 0
  q(1, :, :) = spread(real([(merge(8, 1, i <= 20), i = 1, nx)], c_float), 2, ny)
  q(4, :, :) = 2 * q(1, :, :)
  call require(aweno_array_init(u, config, q, AWENO_LAYOUT_VARIABLE_FIRST, 0) == AWENO_OK, "the array")

  mask = 0
  mask(16:25, :) = 1
  call require(aweno_set_mask(solver, mask, 0) == AWENO_ERROR_BAD_ARRAY, "a wrong shape is refused")
  call require(aweno_set_mask(solver, mask, 1) == AWENO_OK, "the mask")
  call require(aweno_get_mask(solver, u, 0.0_dp, found, 0) == AWENO_OK, "the mask comes back")
  call require(all(found == mask(1:nx, 1:ny)), "it comes back as it was")

  call require(aweno_step(solver, u, 0.0_dp, 1e-3_dp) == AWENO_OK, "a step")
  call require(aweno_solver_report(solver, report) == AWENO_OK, "the report")
  call require(report%rough_faces == 3 * (11 * ny + 10 * (ny + 1)), "the rough faces")
  call require(q(2, 21, 1) > 0 .and. abs(sum(q(1, :, 1)) - 180) < 1e-3, "the gas moves and is conserved")
  print '(a)', "Fortran speed: passed"
  deallocate (workspace)

contains

  subroutine require(holds, what)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: what
    if (holds) return
    print '(2a)', "FAILED: ", what
    stop 1
  end subroutine
end program
