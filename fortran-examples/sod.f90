! Sod's shock tube, against its exact solution. Usage: sod [output.csv]
program sod
  use, intrinsic :: iso_c_binding, only: dp => c_double, c_int8_t, c_ptr, c_size_t
  use aweno
  implicit none
  integer, parameter :: n = 400
  real(dp), target :: q(3, n)  ! density, momentum, total energy
  integer(c_int8_t), allocatable, target :: workspace(:)
  type(aweno_config) :: config
  type(aweno_array) :: u
  type(aweno_report) :: report
  type(c_ptr) :: solver
  integer(c_size_t) :: bytes
  character(len=AWENO_MESSAGE_SIZE) :: message
  character(len=4096) :: path = "sod.csv"
  real(dp) :: t, x(n), exact(n)
  integer :: i, status

  x = [((i - 0.5_dp) / n, i = 1, n)]
  q(1, :) = merge(1.0_dp, 0.125_dp, x < 0.5_dp)
  q(2, :) = 0
  q(3, :) = merge(1.0_dp, 0.1_dp, x < 0.5_dp) / 0.4_dp

  if (aweno_config_init(config, message) /= AWENO_OK) call fail(message)
  config%cells(1) = n
  config%spacing(1) = 1.0_dp / n
  if (aweno_config_check(config, message) /= AWENO_OK) call fail(message)
  status = aweno_workspace_size(config, bytes)
  allocate (workspace(bytes))
  if (aweno_solver_init(config, workspace, solver, message) /= AWENO_OK) call fail(message)
  status = aweno_array_init(u, config, q, AWENO_LAYOUT_VARIABLE_FIRST, 0, message, strict=.true.)
  if (status /= AWENO_OK) call fail(message)

  t = 0
  if (aweno_advance(solver, u, t, 0.2_dp) /= AWENO_OK) call fail(aweno_solver_message(solver))
  status = aweno_solver_report(solver, report)
  deallocate (workspace)

  exact = exact_density((x - 0.5_dp) / t)
  if (command_argument_count() > 0) call get_command_argument(1, path)
  open (10, file=path, action="write", status="replace")
  write (10, '(a, /, (f7.5, ",", es22.16, ",", es14.8))') "x,density,exact", &
    (x(i), q(1, i), exact(i), i = 1, n)
  close (10)
  print '(3(a, i0))', "Sod's shock tube: ", n, " cells, ", report%steps, " steps"
  print '(a, es9.3)', "  L1 error in density: ", sum(abs(q(1, :) - exact)) / n
  print '(2a)', "  back end: ", aweno_backend_name(report%backend), "  wrote ", trim(path)

contains

  ! The exact density at x / t = s: left state, fan, each side of the contact, right state.
  elemental real(dp) function exact_density(s)
    real(dp), intent(in) :: s
    real(dp), parameter :: p = 0.3031301781_dp, v = 0.9274526200_dp  ! at the contact
    real(dp), parameter :: c = sqrt(1.4_dp), shocked = 0.125_dp * (6 * p + 0.1_dp) / (p + 0.6_dp)
    exact_density = merge(shocked, 0.125_dp, s < v * shocked / (shocked - 0.125_dp))
    if (s < v) exact_density = min(1.0_dp, (5 - min(s, 1.2_dp * v - c) / c) / 6)**5
  end function

  subroutine fail(why)
    character(len=*), intent(in) :: why
    print '(a)', trim(why)
    stop 1
  end subroutine
end program
