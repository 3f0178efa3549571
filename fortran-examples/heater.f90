! A hot spot circles in a closed box of gas. A source callback supplies the heat, so the gas must
! gain exactly what the callback gives. Usage: heater [output.csv]
module hot_spot
  use, intrinsic :: iso_c_binding
  use aweno
  implicit none
  integer, parameter :: dp = c_double
  real(dp), parameter :: pi = 3.14159265358979324_dp

  type, bind(c) :: spot
    real(c_double) :: dx, power, width
  end type

contains

  integer(c_int) function heat(strip, user) bind(c)
    type(aweno_source_strip), intent(in) :: strip
    type(c_ptr), value :: user
    type(spot), pointer :: s
    real(dp), pointer :: source(:, :)
    real(dp) :: x, y
    integer :: i
    call c_f_pointer(user, s)
    call c_f_pointer(strip%source, source, [strip%variables, strip%count])
    ! strip%first counts from 0, and i from 1.
    y = (strip%first(2) + 0.5_dp) * s%dx - (0.5_dp + 0.2_dp * sin(4 * pi * strip%t))
    do i = 1, strip%count
      x = (strip%first(1) + i - 0.5_dp) * s%dx - (0.5_dp + 0.2_dp * cos(4 * pi * strip%t))
      source(4, i) = s%power / (pi * s%width**2) * exp(-(x**2 + y**2) / s%width**2)
    end do
    heat = 0
  end function
end module

program heater
  use hot_spot
  implicit none
  integer, parameter :: n = 64
  real(dp), target :: q(n, n, 4)
  type(spot), target :: s = spot(dx=1.0_dp / n, power=2.0_dp, width=0.05_dp)
  integer(c_int8_t), allocatable, target :: workspace(:)
  type(aweno_config) :: config
  type(aweno_array) :: u
  type(c_ptr) :: solver
  integer(c_size_t) :: bytes
  character(len=AWENO_MESSAGE_SIZE) :: message
  character(len=4096) :: path = "heater.csv"
  real(dp) :: t, gained
  integer :: i, j, status

  if (aweno_config_init(config, message) /= AWENO_OK) call fail(message)
  config%dims = 2
  config%cells(1:2) = n
  config%spacing(1:2) = s%dx
  config%boundary%kind = AWENO_BOUNDARY_WALL
  call aweno_on_source(config, heat)
  config%user = c_loc(s)
  if (aweno_config_check(config, message) /= AWENO_OK) call fail(message)
  status = aweno_workspace_size(config, bytes)
  allocate (workspace(bytes))
  if (aweno_solver_init(config, workspace, solver, message) /= AWENO_OK) call fail(message)
  status = aweno_array_init(u, config, q, AWENO_LAYOUT_VARIABLE_LAST, 0, message, strict=.true.)
  if (status /= AWENO_OK) call fail(message)

  q(:, :, 1) = 1
  q(:, :, 2:3) = 0
  q(:, :, 4) = 2.5_dp
  t = 0
  if (aweno_advance(solver, u, t, 0.5_dp) /= AWENO_OK) call fail(aweno_solver_message(solver))
  deallocate (workspace)

  gained = sum(q(:, :, 4) - 2.5_dp) * s%dx**2
  if (command_argument_count() > 0) call get_command_argument(1, path)
  open (10, file=path, action="write", status="replace")
  write (10, '(a, /, (2(f9.7, ","), es14.8))') "x,y,density", &
    (((i - 0.5_dp) * s%dx, (j - 0.5_dp) * s%dx, q(i, j, 1), i = 1, n), j = 1, n)
  close (10)
  print '(2(a, i0), a, f3.1)', "A circling hot spot: ", n, " x ", n, " cells to t = ", t
  print '(a, es9.3)', "  error in the energy gained: ", abs(gained - s%power * t)
  print '(2a)', "  wrote ", trim(path)

contains

  subroutine fail(why)
    character(len=*), intent(in) :: why
    print '(a)', trim(why)
    stop 1
  end subroutine
end program
