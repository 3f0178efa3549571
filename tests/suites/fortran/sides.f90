! Tests an outlet under a field of gravity, and an equilibrium: a column that the outlet holds up.
program sides
  use, intrinsic :: iso_c_binding
  use aweno
  implicit none
  integer, parameter :: dp = c_double, n = 32
  integer(c_int), parameter :: FIRST = AWENO_LAYOUT_VARIABLE_FIRST
  integer(c_int8_t), allocatable, target :: workspace(:)
  real(dp), target :: q(3, n), g(1, n)
  real(dp) :: rest(3, n), x(n), t
  integer(c_size_t) :: bytes
  type(aweno_config) :: config
  type(aweno_array) :: u, gravity
  type(c_ptr) :: solver
  integer :: i

  call ok(aweno_config_init(config))
  config%dims = 1
  config%cells(1) = n
  config%spacing(1) = 1.0_dp / n
  config%flags = ior(AWENO_GRAVITY_FIELD, AWENO_EQUILIBRIUM)
  config%boundary(1, 1)%kind = AWENO_BOUNDARY_WALL
  config%boundary(2, 1)%kind = AWENO_BOUNDARY_OUTLET
  config%boundary(2, 1)%state(1) = exp(-0.5_dp)
  call ok(aweno_workspace_size(config, bytes))
  allocate (workspace(bytes))
  call ok(aweno_solver_init(config, workspace, solver))

  x = [((i - 0.5_dp) / n, i = 1, n)]
  g(1, :) = -x
  rest(1, :) = exp(-x**2 / 2)
  rest(2, :) = 0
  rest(3, :) = 2.5_dp * rest(1, :)
  call ok(aweno_array_init(u, config, q, FIRST, 0))
  call ok(aweno_array_init_points(gravity, config, g, FIRST, AWENO_POINTS_CENTRES, 0))
  call ok(aweno_set_gravity(solver, gravity))

  call check(change() < 1e-4_dp, "the column stays to the truncation error")
  q = rest
  call ok(aweno_set_equilibrium(solver, u, 0.0_dp))
  call check(change() < 1e-14_dp, "the equilibrium stays to round-off")
  print '(a)', "Fortran sides: passed"
  deallocate (workspace)

contains

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: what
    if (holds) return
    print '(2a)', "FAILED: ", what
    stop 1
  end subroutine

  subroutine ok(status)
    integer(c_int), intent(in) :: status
    call check(status == AWENO_OK, aweno_status_text(status))
  end subroutine

  ! How far the column moves from rest by t = 2.
  real(dp) function change()
    q = rest
    t = 0
    call ok(aweno_advance(solver, u, t, 2.0_dp))
    change = maxval(abs(q - rest))
  end function
end program
