! A stream at Mach 3 meets a cylinder of radius 1, on a grid that is fitted to the body.
! Usage: bow_shock [output.csv]
program bow_shock
  use, intrinsic :: iso_c_binding
  use aweno
  implicit none
  ! i runs out from the body, and j round it. The middle row of cells lies on the stagnation line.
  integer, parameter :: dp = c_double, ni = 30, nj = 41, middle = (nj + 1) / 2
  real(dp), parameter :: degree = 3.14159265358979324_dp / 180, gamma = 1.4_dp, mach = 3
  ! In units of the stream's pressure: that behind a normal shock, and Rayleigh's pitot pressure.
  real(dp), parameter :: shocked = (2 * gamma * mach**2 - (gamma - 1)) / (gamma + 1)
  real(dp), parameter :: pitot = &
    shocked * ((gamma + 1) * mach**2 / (2 * shocked))**(gamma / (gamma - 1))
  real(dp), target :: q(4, ni, nj)
  real(dp) :: vertices(2, 0:ni, 0:nj), centres(2, ni, nj), stream(4), x(ni), p(ni)
  real(dp) :: out, angle, t, shock
  integer(c_int8_t), allocatable, target :: workspace(:)
  type(aweno_config) :: config
  type(aweno_array) :: u
  type(c_ptr) :: solver
  integer(c_size_t) :: bytes
  character(len=AWENO_MESSAGE_SIZE) :: message
  character(len=4096) :: path = "bow_shock.csv"
  integer :: i, j, status

  do j = 0, nj
    do i = 0, ni
      out = real(i, dp) / ni
      angle = (2 * real(j, dp) / nj - 1) * 75 * degree
      vertices(:, i, j) = [-(1 + 2 * out) * cos(angle), (1 + 5 * out) * sin(angle)]
    end do
  end do

  if (aweno_config_init(config, message) /= AWENO_OK) call fail(message)
  config%dims = 2
  config%cells(1:2) = [ni, nj]
  config%grid = AWENO_GRID_CURVILINEAR
  config%boundary(:, 1)%kind = [AWENO_BOUNDARY_WALL, AWENO_BOUNDARY_INFLOW]
  config%gamma = gamma
  ! With a density of gamma and a pressure of 1, the speed of sound is 1.
  status = aweno_to_conserved(config, [gamma, mach, 0.0_dp, 1.0_dp], stream, message)
  if (status /= AWENO_OK) call fail(message)
  config%boundary(2, 1)%state(1:4) = stream
  if (aweno_config_check(config, message) /= AWENO_OK) call fail(message)
  status = aweno_workspace_size(config, bytes)
  allocate (workspace(bytes))
  if (aweno_solver_init(config, workspace, solver, message) /= AWENO_OK) call fail(message)

  status = aweno_set_grid(solver, AWENO_POINTS_VERTICES, vertices, AWENO_LAYOUT_VARIABLE_FIRST, 0)
  if (status /= AWENO_OK) call fail(aweno_solver_message(solver))
  if (aweno_get_grid(solver, centres) /= AWENO_OK) call fail(aweno_solver_message(solver))

  status = aweno_array_init(u, config, q, AWENO_LAYOUT_VARIABLE_FIRST, 0, message, strict=.true.)
  if (status /= AWENO_OK) call fail(message)
  q = spread(spread(stream, 2, ni), 3, nj)
  t = 0
  if (aweno_advance(solver, u, t, 10.0_dp) /= AWENO_OK) call fail(aweno_solver_message(solver))
  deallocate (workspace)
  status = aweno_convert(config, AWENO_VARIABLES_CONSERVED, AWENO_VARIABLES_PRIMITIVE, 0, u, u, message)
  if (status /= AWENO_OK) call fail(message)

  ! The shock is where the pressure has made half of its jump.
  x = centres(1, :, middle)
  p = q(4, :, middle)
  i = count(p > (1 + shocked) / 2)
  if (i < 1 .or. i >= ni) call fail("the shock is not on the grid")
  shock = x(i) + (x(i + 1) - x(i)) * (p(i) - (1 + shocked) / 2) / (p(i) - p(i + 1))

  if (command_argument_count() > 0) call get_command_argument(1, path)
  open (10, file=path, action="write", status="replace")
  write (10, '(a, /, (5(es15.8, ","), es15.8))') "x,y,density,u,v,pressure", &
    ((centres(:, i, j), q(:, i, j), i = 1, ni), j = 1, nj)
  close (10)
  print '(2(a, i0), a, f4.1)', "A bow shock at Mach 3: ", ni, " x ", nj, " cells to t = ", t
  print '(2(a, f6.3))', "  stagnation pressure: ", p(1), ", against the pitot pressure ", pitot
  print '(a, es9.3)', "  its relative error: ", abs(p(1) / pitot - 1)
  print '(a, f5.3)', "  stand-off, in radii: ", -shock - 1
  print '(2a)', "  wrote ", trim(path)

contains

  subroutine fail(why)
    character(len=*), intent(in) :: why
    print '(a)', trim(why)
    stop 1
  end subroutine
end program
