! A Mach 3 shock runs down a channel and over a bubble of light gas.
program bubble
  use, intrinsic :: iso_c_binding, only: dp => c_double, c_int8_t, c_ptr, c_size_t
  use aweno
  implicit none
  integer, parameter :: ny = 80, nx = 3 * ny
  real(dp), parameter :: dx = 0.5_dp / ny, t_end = 0.4_dp
  real(dp), allocatable, target :: q(:, :, :)
  integer(c_int8_t), allocatable, target :: workspace(:)
  type(aweno_config) :: config
  type(aweno_array) :: u
  type(c_ptr) :: solver
  integer(c_size_t) :: bytes
  character(len=AWENO_MESSAGE_SIZE) :: message = ""
  real(dp) :: shocked(4), still(4), light(4), x, y, t, mass
  integer :: i, j

  call check(aweno_config_init(config, message))
  config%dims = 2
  config%cells(1:2) = [nx, ny]
  config%spacing(1:2) = dx
  config%gamma = 1.4_dp
  config%weights = AWENO_WEIGHTS_Z

  shocked = conserved([5.4_dp, 20 / 9.0_dp, 0.0_dp, 31 / 3.0_dp])
  still = conserved([1.4_dp, 0.0_dp, 0.0_dp, 1.0_dp])
  light = conserved([0.35_dp, 0.0_dp, 0.0_dp, 1.0_dp])
  allocate (q(4, nx, ny))
  do j = 1, ny
    do i = 1, nx
      x = (i - 0.5_dp) * dx
      y = (j - 0.5_dp) * dx
      q(:, i, j) = still
      if (x < 0.1_dp) q(:, i, j) = shocked
      if (hypot(x - 0.4_dp, y) < 0.2_dp) q(:, i, j) = light
    end do
  end do

  config%boundary(1, 1)%kind = AWENO_BOUNDARY_INFLOW
  config%boundary(1, 1)%state(1:4) = shocked
  config%boundary(2, 1)%kind = AWENO_BOUNDARY_OUTFLOW
  config%boundary(:, 2)%kind = AWENO_BOUNDARY_WALL
  call check(aweno_config_check(config, message))

  call check(aweno_workspace_size(config, bytes))
  allocate (workspace(bytes))
  call check(aweno_solver_init(config, workspace, solver, message))
  call check(aweno_array_init(u, config, q, AWENO_LAYOUT_VARIABLE_FIRST, 0, message, strict=.true.))

  mass = sum(q(1, :, :)) * dx**2
  t = 0
  if (aweno_advance(solver, u, t, t_end) /= AWENO_OK) call fail(aweno_solver_message(solver))
  print '(a, f4.2, a, f6.4)', "At t = ", t, " the mass has grown by ", sum(q(1, :, :)) * dx**2 - mass
  call write_picture()
  deallocate (q, workspace)

contains

  subroutine write_picture()
    real(dp) :: rho, slope
    integer :: file, row, i, j
    open (newunit=file, file="bubble.pgm", action="write", status="replace")
    write (file, '(a, 3(1x, i0))') "P2", nx - 1, 2 * (ny - 1), 255
    do row = 1 - ny, ny - 1
      if (row == 0) cycle
      j = abs(row)
      do i = 1, nx - 1
        rho = q(1, i, j)
        slope = hypot(q(1, i + 1, j) - rho, q(1, i, j + 1) - rho) / dx
        write (file, '(i0)') int(255 * exp(-slope / (20 * rho)))
      end do
    end do
    close (file)
  end subroutine

  function conserved(primitive) result(state)
    real(dp), intent(in) :: primitive(4)
    real(dp) :: state(4)
    call check(aweno_to_conserved(config, primitive, state, message, strict=.true.))
  end function

  subroutine check(status)
    integer, intent(in) :: status
    if (status /= AWENO_OK) call fail(message)
  end subroutine

  subroutine fail(why)
    character(len=*), intent(in) :: why
    print '(a)', trim(why)
    stop 1
  end subroutine
end program
