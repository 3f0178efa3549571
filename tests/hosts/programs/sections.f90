! A section that is not contiguous is advanced where it lies. If a compiler passed a copy,
! the host's own array would stay as it was.
program sections
  use, intrinsic :: iso_c_binding, only: dp => c_double, c_int, c_loc, c_ptr, c_size_t
  use aweno
  implicit none
  integer, parameter :: n = 24
  type :: zone
    real(dp) :: marker, value
  end type
  real(dp), target :: packed(3, n), wide(7, 2 * n), work(50000)
  type(zone), target :: zones(3, n)
  real(dp), pointer :: view(:, :)
  real(dp) :: start(3, n)
  type(aweno_config) :: config
  type(aweno_array) :: u
  type(c_ptr) :: solver
  integer :: status

  start(:, :n / 2) = spread([1.0_dp, 0.0_dp, 2.5_dp], 2, n / 2)
  start(:, n / 2 + 1:) = spread([0.125_dp, 0.0_dp, 0.25_dp], 2, n / 2)
  call require(aweno_config_init(config) == AWENO_OK, "config")
  config%cells(1) = n
  config%spacing(1) = 1.0_dp / n
  call require(aweno_solver_init(config, work(::2), solver) /= AWENO_OK, "a strided workspace is refused")
  call require(aweno_solver_init(config, work, solver) == AWENO_OK, "solver")

  packed = start
  status = aweno_array_init(u, config, packed, AWENO_LAYOUT_VARIABLE_FIRST, 0, strict=.true.)
  call advance()
  call require(maxval(abs(packed - start)) > 0.1_dp, "the flow moves")

  wide = -7
  wide(2:6:2, ::2) = start
  status = aweno_array_init(u, config, wide(2:6:2, ::2), AWENO_LAYOUT_VARIABLE_FIRST, 0, strict=.true.)
  call advance()
  call require(solved(wide(2:6:2, ::2)) .and. count(wide < -6) == size(wide) - 3 * n, "strided")

  wide = -7
  wide(5:3:-1, n:1:-1) = start
  status = aweno_array_init(u, config, wide(5:3:-1, n:1:-1), AWENO_LAYOUT_VARIABLE_FIRST, 0, strict=.true.)
  call advance()
  call require(solved(wide(5:3:-1, n:1:-1)) .and. count(wide < -6) == size(wide) - 3 * n, "reversed")

  view => wide(::3, 2::2)
  view = start
  status = aweno_array_init(u, config, view, AWENO_LAYOUT_VARIABLE_FIRST, 0, strict=.true.)
  call advance()
  call require(solved(view), "through a pointer")

  ! gfortran copies zones%value before any procedure sees it, so it is described by its strides.
  zones%marker = -7
  zones%value = start
  status = aweno_array_init(u, config, c_loc(zones(1, 1)%value), int(2 * size(zones) - 1, c_size_t), &
                            AWENO_LAYOUT_VARIABLE_FIRST, 0_c_int)
  u%stride = 2 * u%stride
  u%variable_stride = 2 * u%variable_stride
  call advance()
  start = zones%value
  call require(solved(start) .and. all(zones%marker < -6), "a component of an array of records")

contains

  subroutine advance()
    real(dp) :: t
    t = 0
    call require(status == AWENO_OK, "array")
    call require(aweno_advance(solver, u, t, 0.1_dp) == AWENO_OK, "advance")
  end subroutine

  logical function solved(q)
    real(dp), intent(in) :: q(:, :)
    solved = all(abs(q - packed) <= 0)
  end function

  subroutine require(holds, what)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: what
    if (holds) return
    print '(2a)', "failed: ", what
    stop 1
  end subroutine
end program
