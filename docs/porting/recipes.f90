! The Fortran recipes of docs/porting.md. Each holds an isentropic vortex as some code would, and
! carries it across a periodic square or takes its du/dt.
program recipes
  use, intrinsic :: iso_c_binding
  use aweno
  implicit none
  integer, parameter :: dp = c_double, n = 40
  real(dp), parameter :: pi = 4 * atan(1.0_dp), side = 10, gamma = 1.4_dp
  integer(c_int), parameter :: LAST = AWENO_LAYOUT_VARIABLE_LAST
  character(len=AWENO_MESSAGE_SIZE) :: message = ""
  integer(c_int8_t), allocatable, target :: workspace(:)
  type(aweno_config) :: config
  type(c_ptr) :: solver
  ! The density, the velocities and the pressure at the start, which is also the exact result.
  real(dp) :: exact(n, n, 4), t, usual

  call conserved(usual)
  call primitive_floats()
  call separate_arrays()
  call another_order()
  call three_momenta()
  call stretched()
  call curvilinear()
  call less_damping()
  deallocate (workspace)

contains

  subroutine conserved(error)
    real(dp), intent(out) :: error
    real(dp), target :: q(4, n, n)
    type(aweno_array) :: u
    call configure()
    call make_solver()
    call start()
    q = reshape(exact, shape(q), order=[2, 3, 1])

    call ok(aweno_array_init(u, config, q, AWENO_LAYOUT_VARIABLE_FIRST, 0, message, strict=.true.))
    call ok(aweno_convert(config, AWENO_VARIABLES_PRIMITIVE, AWENO_VARIABLES_CONSERVED, 0, u, u))
    call ok(aweno_advance(solver, u, t, side))

    error = error_of(q(1, :, :))
    call report("conserved doubles", error, 0.0_dp, 1e-2_dp)
  end subroutine

  subroutine primitive_floats()
    real(c_float), target :: w(n, n, 4)
    type(aweno_array) :: u
    call start()
    w = real(exact, c_float)

    call ok(aweno_array_init(u, config, w, LAST, 0, message, strict=.true., &
                             contents=AWENO_CONTENTS_PRESSURE))
    call ok(aweno_advance(solver, u, t, side))

    call report("primitive floats", error_of(real(w(:, :, 1), dp)), 0.999_dp * usual, 1.001_dp * usual)
  end subroutine

  ! The host has its own ghost cells and time integrator.
  subroutine separate_arrays()
    real(dp), target, dimension(-2:n + 3, -2:n + 3) :: rho, vx, vy, temp
    real(dp), target :: du(n, n, 4), w(n, n, 4), expected(n, n, 4)
    type(aweno_array) :: u, dudt
    type(aweno_places), target, save :: places
    real(dp), parameter :: dt = 0.01_dp
    integer :: around(-2:n + 3), i
    call start()
    w = exact
    call ok(aweno_array_init(u, config, w, LAST, 0, contents=AWENO_CONTENTS_PRESSURE))
    call ok(aweno_array_init(dudt, config, expected, LAST, 0))
    call ok(aweno_rhs(solver, u, t, dt, dudt))
    around = [(modulo(i - 1, n) + 1, i = -2, n + 3)]
    rho = exact(around, around, 1)
    vx = exact(around, around, 2)
    vy = exact(around, around, 3)
    temp = exact(around, around, 4) / (287 * rho)

    config%gas_constant = 287
    config%boundary%kind = AWENO_BOUNDARY_HOST
    config%flags = AWENO_RHS_ONLY
    call make_solver()
    call ok(aweno_array_init_separate(u, places, config, &
        [aweno_part(rho), aweno_part(vx), aweno_part(vy), aweno_part(temp)], 3, message, &
        contents=AWENO_CONTENTS_TEMPERATURE))
    call ok(aweno_array_init(dudt, config, du, LAST, 0, message, strict=.true.))
    ! At each stage:
    call ok(aweno_rhs(solver, u, t, dt, dudt))

    call report("separate arrays, against packed du/dt", maxval(abs(du - expected)), 0.0_dp, 1e-12_dp)
  end subroutine

  ! Each cell has the pressure, a viscosity, the two velocities and the density.
  subroutine another_order()
    real(dp), target :: w(n, n, 5)
    type(aweno_array) :: u
    call configure()
    call make_solver()
    call start()
    w(:, :, [5, 3, 4, 1]) = exact

    call ok(aweno_array_init(u, config, w, LAST, 0, message, strict=.true., &
                             contents=AWENO_CONTENTS_PRESSURE, positions=[4, 2, 3, 0]))

    call ok(aweno_advance(solver, u, t, side))
    call report("another order", error_of(w(:, :, 5)), 0.999_dp * usual, 1.001_dp * usual)
  end subroutine

  subroutine three_momenta()
    real(dp), target :: w(n, n, 5)
    type(aweno_array) :: u
    call configure()

    config%dims = 2
    config%momenta = 3

    call make_solver()
    call start()
    w(:, :, [1, 2, 3, 5]) = exact
    w(:, :, 4) = 0
    call ok(aweno_array_init(u, config, w, LAST, 0, message, .true., AWENO_CONTENTS_PRESSURE))
    call ok(aweno_advance(solver, u, t, side))
    call report("three momenta", error_of(w(:, :, 1)), 0.999_dp * usual, 1.001_dp * usual)
  end subroutine

  subroutine stretched()
    real(dp) :: x(0:n), y(0:n)
    integer :: i
    x = [(side * i / n + 0.5_dp * sin(2 * pi * i / n), i = 0, n)]
    y = x
    call configure()

    config%grid = AWENO_GRID_STRETCHED
    call make_solver()
    call ok(aweno_set_axis(solver, 0, AWENO_POINTS_VERTICES, x))
    call ok(aweno_set_axis(solver, 1, AWENO_POINTS_VERTICES, y))

    call report("a stretched grid", error_of_a_run(), 0.0_dp, 2 * usual)
  end subroutine

  subroutine curvilinear()
    real(dp) :: x(0:n, 0:n), y(0:n, 0:n)
    integer :: i, j
    do j = 0, n
      do i = 0, n
        x(i, j) = side * i / n + 0.3_dp * sin(2 * pi * j / n)
        y(i, j) = side * j / n + 0.3_dp * sin(2 * pi * i / n)
      end do
    end do
    call configure()

    config%grid = AWENO_GRID_CURVILINEAR
    call make_solver()
    call ok(aweno_set_grid(solver, AWENO_POINTS_VERTICES, reshape([x, y], [n + 1, n + 1, 2]), LAST, 0))

    call report("a curvilinear grid", error_of_a_run(), 0.0_dp, 2 * usual)
  end subroutine

  subroutine less_damping()
    call configure()
    config%weights = AWENO_WEIGHTS_Z
    call make_solver()
    call report("WENO-Z", error_of_a_run(), 0.0_dp, usual)
    call configure()

    call ok(aweno_config_preset(config, AWENO_PRESET_TURBULENCE, message))

    call make_solver()
    call report("WENO-Z and HLLC", error_of_a_run(), 0.0_dp, usual / 2)
  end subroutine

  subroutine configure()
    call ok(aweno_config_init(config, message))
    config%dims = 2
    config%cells(1:2) = n
    config%spacing(1:2) = side / n
    config%gamma = gamma
    config%boundary%kind = AWENO_BOUNDARY_PERIODIC
  end subroutine

  subroutine make_solver()
    integer(c_size_t) :: bytes
    if (allocated(workspace)) deallocate (workspace)
    call ok(aweno_workspace_size(config, bytes))
    allocate (workspace(bytes))
    call ok(aweno_solver_init(config, workspace, solver, message))
  end subroutine

  ! Sets the time to 0, and `exact` to the vortex on the solver's grid.
  subroutine start()
    real(dp) :: centres(2, n, n), x(n, n), y(n, n), bump(n, n)
    call ok(aweno_get_grid(solver, centres))
    x = centres(1, :, :) - side / 2
    y = centres(2, :, :) - side / 2
    bump = 5 / (2 * pi) * exp((1 - x**2 - y**2) / 2)
    exact(:, :, 1) = (1 - (gamma - 1) / (2 * gamma) * bump**2)**(1 / (gamma - 1))
    exact(:, :, 2) = 1 - y * bump
    exact(:, :, 3) = x * bump
    exact(:, :, 4) = exact(:, :, 1)**gamma
    t = 0
  end subroutine

  real(dp) function error_of_a_run()
    real(dp), target :: w(n, n, 4)
    type(aweno_array) :: u
    call start()
    w = exact
    call ok(aweno_array_init(u, config, w, LAST, 0, contents=AWENO_CONTENTS_PRESSURE))
    call ok(aweno_advance(solver, u, t, side))
    error_of_a_run = error_of(w(:, :, 1))
  end function

  ! The root mean square error in density.
  real(dp) function error_of(density)
    real(dp), intent(in) :: density(:, :)
    error_of = sqrt(sum((density - exact(:, :, 1))**2)) / n
  end function

  subroutine report(what, error, least, most)
    character(len=*), intent(in) :: what
    real(dp), intent(in) :: error, least, most
    print '(es9.2, 2a)', error, "  ", what
    if (.not. (error >= least .and. error <= most)) stop 1
  end subroutine

  subroutine ok(status)
    integer(c_int), intent(in) :: status
    if (status == AWENO_OK) return
    print '(4a)', aweno_status_text(status), ": ", trim(message), aweno_solver_message(solver)
    stop 1
  end subroutine
end program
