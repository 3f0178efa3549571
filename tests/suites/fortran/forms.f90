! Tests arrays of floats or of primitive variables, and variables that each have a place of their own.
program forms
  use, intrinsic :: iso_c_binding
  use aweno
  implicit none
  integer, parameter :: dp = c_double, sp = c_float, n = 9, m = 6
  integer(c_int), parameter :: FIRST = AWENO_LAYOUT_VARIABLE_FIRST, LAST = AWENO_LAYOUT_VARIABLE_LAST
  integer(c_int8_t), allocatable, target :: workspace(:)
  ! The reference: conserved doubles, their du/dt and their fluxes along y.
  real(dp), target :: q(n, m, 5), rate(n, m, 5), flux(n, m + 1, 5)
  real(dp), target :: rho(-2:n + 3, -2:m + 3), velocity(2, n, m), e(m, 2 * n), y(0:n + 1, 0:m + 1)
  real(dp), target :: p(2 * n, m)
  character(len=AWENO_MESSAGE_SIZE) :: message
  integer(c_size_t) :: bytes
  type(aweno_config) :: config
  type(aweno_array) :: u, out
  type(aweno_places), target :: places, more_places
  type(c_ptr) :: solver
  integer :: i, j

  call ok(aweno_config_init(config))
  config%dims = 2
  config%cells(1:2) = [n, m]
  config%spacing(1:2) = 0.1_dp
  config%scalars = 1
  call ok(aweno_workspace_size(config, bytes))
  allocate (workspace(bytes))
  call ok(aweno_solver_init(config, workspace, solver))

  ! Every value is one that a float holds too.
  do j = 1, m
    do i = 1, n
      rho(i, j) = 1 + modulo(i * j, 4) / 4.0_dp
      velocity(:, i, j) = [modulo(i + j, 3) / 4.0_dp, -0.5_dp]
      p(2 * (n + 1 - i), j) = 1 + modulo(i, 2) / 2.0_dp
      y(i, j) = modulo(j, 3) / 2.0_dp
      q(i, j, :) = [rho(i, j), velocity(:, i, j), p(2 * (n + 1 - i), j), y(i, j)]
    end do
  end do
  call floats_of_each_rank(real(q, sp))

  call ok(aweno_array_init(u, config, q, LAST, 0))
  call ok(aweno_convert(config, AWENO_VARIABLES_PRIMITIVE, AWENO_VARIABLES_CONSERVED, 0, u, u))
  call ok(aweno_array_init(out, config, rate, LAST, 0))
  call ok(aweno_rhs(solver, u, 0.0_dp, 0.0_dp, out))
  call ok(aweno_array_init_faces(out, config, flux, LAST, 1))
  call ok(aweno_face_fluxes(solver, u, 0.0_dp, 0.0_dp, 1, out))

  call separate_parts()
  call floats_in_another_order()
  call refusals()
  print '(a)', "Fortran forms: passed"
  deallocate (workspace)

contains

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: what
    if (holds) return
    print '(4a)', "FAILED: ", what, "; ", trim(message)
    stop 1
  end subroutine

  subroutine ok(status)
    integer(c_int), intent(in) :: status
    call check(status == AWENO_OK, aweno_status_text(status))
  end subroutine

  subroutine refused(status, expected, words)
    integer(c_int), intent(in) :: status, expected
    character(len=*), intent(in) :: words
    call check(status == expected .and. index(message, words) > 0, words)
  end subroutine

  ! A line of floats, and the same cells as separate arrays of rank 1, give the same face states.
  subroutine floats_of_each_rank(primitive)
    real(sp), intent(in) :: primitive(:, :, :)
    real(sp), target :: line(n, 5), left(4, 5), right(4, 5), again(5, 4)
    type(aweno_array) :: l, r
    integer :: v
    line = primitive(:, 2, :)
    call ok(aweno_array_init_line(u, config, line, LAST, 0, 3, 3, contents=AWENO_CONTENTS_PRESSURE))
    call ok(aweno_array_init_line(l, config, left, LAST, 0, 4, 0, contents=AWENO_CONTENTS_PRESSURE))
    call ok(aweno_array_init_line(r, config, right, LAST, 0, 4, 0))
    call ok(aweno_face_states(config, 0, u, l, r, message))
    call check(all(abs(left(:, 3) + 0.5) < 1e-6), "the faces have the cells' velocity across")
    call ok(aweno_array_init_separate(u, places, config, [(aweno_part(line(:, v)), v = 1, 5)], 3, &
                                      message, AWENO_CONTENTS_PRESSURE, axis=0, count=3))
    call ok(aweno_array_init_line(l, config, again, FIRST, 0, 4, 0, contents=AWENO_CONTENTS_PRESSURE))
    call ok(aweno_face_states(config, 0, u, l, r, message))
    call check(all(abs(transpose(again) - left) <= 0), "separate lines give the same states")
  end subroutine

  ! Each has other bounds and strides, and one is reversed.
  subroutine separate_parts()
    real(dp), target :: mass(n, m + 1), rest(n, m + 1, 4), before(2, n, m)
    call ok(aweno_array_init_separate(u, places, config, [aweno_part(rho, ghosts=3), &
        aweno_part(velocity, layout=FIRST), aweno_part(p(2 * n:2:-2, :)), aweno_part(y, 1)], 0, &
        message, contents=AWENO_CONTENTS_PRESSURE))
    call ok(aweno_array_init_separate(out, more_places, config, &
        [aweno_part(mass), aweno_part(rest, layout=LAST)], 0, message, axis=1))
    call ok(aweno_face_fluxes(solver, u, 0.0_dp, 0.0_dp, 1, out))
    call check(all(abs(mass - flux(:, :, 1)) <= 0), "separate arrays give the mass flux")
    call check(all(abs(rest - flux(:, :, 2:)) <= 0), "separate arrays give the other fluxes")

    before = velocity
    call ok(aweno_step(solver, u, 0.0_dp, 0.01_dp))
    call check(maxval(abs(velocity - before)) > 0.01_dp, "a step changes the parts")
    call ok(aweno_undo(solver, u))
    call check(all(abs(velocity - before) <= 0), "undoing it restores them")
  end subroutine

  subroutine floats_in_another_order()
    real(sp), target :: w(7, n, m), dwdt(n, m, 5)
    w = -1
    w(7, :, :) = real(rho(1:n, 1:m), sp)
    w(3:4, :, :) = real(velocity, sp)
    w(1, :, :) = real(p(2 * n:2:-2, :), sp)
    w(2, :, :) = real(y(1:n, 1:m), sp)
    call ok(aweno_array_init(u, config, w, FIRST, 0, message, .true., AWENO_CONTENTS_PRESSURE, &
                             positions=[6, 2, 3, 0, 1]))
    call ok(aweno_array_init(out, config, dwdt, LAST, 0, message, strict=.true.))
    call ok(aweno_rhs(solver, u, 0.0_dp, 0.0_dp, out))
    call check(all(abs(dwdt - real(rate, sp)) <= 0), "floats give du/dt, rounded once")
    call ok(aweno_step(solver, u, 0.0_dp, 0.01_dp))
    call check(all(abs(w(5:6, :, :) + 1) <= 0), "a step leaves the other values")

    call ok(aweno_array_init_form(out, config, aweno_form(layout=LAST, real_kind=AWENO_REAL_FLOAT), &
                                  c_loc(dwdt), size(dwdt), message))
    call ok(aweno_undo(solver, u))
    dwdt = 0
    call ok(aweno_rhs(solver, u, 0.0_dp, 0.0_dp, out))
    call check(all(abs(dwdt - real(rate, sp)) <= 0), "so does a flat buffer of them")
  end subroutine

  integer(c_int) function joined(last_part)
    type(aweno_part), intent(in) :: last_part
    joined = aweno_array_init_separate(u, places, config, &
                                       [aweno_part(q(:, :, 1:4), layout=LAST), last_part], 0, message)
  end function

  subroutine refusals()
    real(sp), target :: float(n, m)
    real(dp), target :: deep(n, m, 1, 1)
    integer(c_int), parameter :: BAD = AWENO_ERROR_BAD_ARRAY
    u%length = 77
    call refused(joined(aweno_part(e)), AWENO_ERROR_SHORT_BUFFER, "parts(2): size(q, 1) = 6: must be at least 9")
    call refused(joined(aweno_part(y)), BAD, "parts(2): size(q, 1) = 11: must be 9")
    call refused(joined(aweno_part(y(1:n, 1))), BAD, "parts(2): q has too few subscripts")
    call refused(joined(aweno_part(rate)), BAD, "parts(2): size(q, 3) = 5: must be 1")
    call refused(joined(aweno_part(deep)), BAD, "parts(2): q has too many subscripts")
    call refused(joined(aweno_part(rate, layout=LAST)), BAD, "the parts' variables = 9: must be 5")
    call refused(joined(aweno_part(float)), BAD, "parts[1] = float: its kind of real")
    call refused(joined(aweno_part(q(:, :, 2))), AWENO_ERROR_OVERLAP, "variable[4] = overlapping")
    call refused(aweno_array_init(u, config, q, LAST, 0, message, positions=[0, 1, 2]), BAD, &
                 "size(positions) = 3: must be 5")
    call refused(aweno_array_init(u, config, q, LAST, 0, message, positions=[1, 2, 3, 4, 5]), BAD, &
                 "positions[4] = 5: counts from 0")
    call refused(aweno_array_init(u, config, q, LAST, 0, message, contents=9), &
                 AWENO_ERROR_BAD_ARGUMENT, "contents = 9")
    call check(u%length == 77, "a refused call leaves the description")
  end subroutine
end program
