! Tests a gas callback and its inverse: Noble and Abel's gas, drawn through a duct.
module noble_abel
  use, intrinsic :: iso_c_binding
  use aweno
  implicit none
  integer, parameter :: dp = c_double
  real(dp), parameter :: gamma = 1.3_dp, b = 0.8_dp, r = 2

contains

  integer(c_int) function gas(s, user) bind(c)
    type(aweno_gas_strip), intent(in) :: s
    type(c_ptr), value :: user
    real(dp), pointer :: u(:, :), p(:), c(:)
    call c_f_pointer(s%state, u, [s%variables, s%count])
    call c_f_pointer(s%pressure, p, [s%count])
    call c_f_pointer(s%sound, c, [s%count])
    p = (gamma - 1) * (u(3, :) - u(2, :)**2 / (2 * u(1, :))) / (1 - b * u(1, :))
    c = 0
    where (p > 0 .and. b * u(1, :) < 1) c = sqrt(gamma * p / (u(1, :) * (1 - b * u(1, :))))
    gas = 0
    if (c_associated(user)) gas = 1
  end function

  integer(c_int) function inverse(s, user) bind(c)
    type(aweno_gas_inverse_strip), intent(in) :: s
    type(c_ptr), value :: user
    real(dp), pointer :: w(:, :), e(:)
    call c_f_pointer(s%primitive, w, [s%variables, s%count])
    call c_f_pointer(s%energy, e, [s%count])
    e = r * w(3, :) / (gamma - 1)
    inverse = 0
    if (c_associated(user) .or. s%from_temperature /= 1) inverse = 1
  end function
end module

program gases
  use noble_abel
  implicit none
  integer, parameter :: n = 12
  integer(c_int8_t), allocatable, target :: workspace(:)
  real(dp), target :: q(3, n)
  real(dp) :: t, gap
  integer(c_size_t) :: bytes
  type(aweno_config) :: config
  type(aweno_array) :: u
  type(c_ptr) :: solver

  call ok(aweno_config_init(config))
  config%cells(1) = n
  config%spacing(1) = 1.0_dp / n
  config%lcd = AWENO_LCD_CH_PRIM
  call aweno_on_gas(config, gas)
  call aweno_on_gas_inverse(config, inverse)
  config%boundary(1, 1)%kind = AWENO_BOUNDARY_INLET
  config%boundary(1, 1)%state(1:2) = [3, 2]
  config%boundary(2, 1)%kind = AWENO_BOUNDARY_OUTLET
  config%boundary(2, 1)%state(1) = 2.5_dp
  call ok(aweno_workspace_size(config, bytes))
  allocate (workspace(bytes))
  call ok(aweno_solver_init(config, workspace, solver))

  q = spread([0.4_dp, 0.0_dp, 6.0_dp], 2, n)
  call ok(aweno_array_init(u, config, q, AWENO_LAYOUT_VARIABLE_FIRST, 0))
  t = 0
  call ok(aweno_advance(solver, u, t, 40.0_dp))
  gap = r * 2 / 3 * (3 / 2.5_dp)**(1 / gamma)
  call check(maxval(abs(1 / q(1, :) - b - gap)) < 1e-5_dp, "the duct's gas has the inlet's entropy")
  print '(a)', "Fortran gases: passed"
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
end program
