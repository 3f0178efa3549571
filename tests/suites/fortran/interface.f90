! Tests what the module adds to the C interface: arrays as they lie, strings, and integer kinds.
module support
  use, intrinsic :: iso_c_binding
  use aweno
  implicit none
  integer, parameter :: dp = c_double, nx = 7, ny = 5, nz = 4
  integer(c_int), parameter :: FIRST = AWENO_LAYOUT_VARIABLE_FIRST, LAST = AWENO_LAYOUT_VARIABLE_LAST
  real(dp), parameter :: dt = 1.0_dp / 256, UNUSED = -99
  character(len=AWENO_MESSAGE_SIZE) :: message
  integer(c_int8_t), allocatable, target :: workspace(:)
  real(dp), target :: haloed(3, -2:nx + 3)
  integer :: checks = 0, evaluations = 0

contains

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: what
    checks = checks + 1
    if (holds) return
    print '(4a)', "FAILED: ", what, "; the last message is: ", trim(message)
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

  ! Takes the status of a call that is strict or not, on an array of the wrong shape.
  subroutine objected(status, strict, sizes)
    integer(c_int), intent(in) :: status
    logical, intent(in) :: strict
    character(len=*), intent(in) :: sizes
    if (strict) then
      call check(status == AWENO_ERROR_BAD_ARRAY .and. index(message, sizes // ": must be") == 1, sizes)
    else
      call check(status == AWENO_OK .and. index(message, "warning: " // sizes // ": should be") == 1, sizes)
    end if
  end subroutine

  subroutine accepted_silently(status)
    integer(c_int), intent(in) :: status
    call check(status == AWENO_OK .and. message == "", "a right shape")
  end subroutine

  integer(c_int) function counted(status)
    integer(c_int), intent(in) :: status
    evaluations = evaluations + 1
    counted = status
  end function

  elemental logical function same(a, b)
    real(dp), intent(in) :: a, b
    same = transfer(a, 0_c_int64_t) == transfer(b, 0_c_int64_t)
  end function

  type(aweno_config) function grid(dims) result(config)
    integer, intent(in) :: dims
    call ok(aweno_config_init(config, message))
    config%dims = int(dims, c_int32_t)
    config%cells = [nx, ny, nz]
    config%spacing = 0.125_dp
    config%boundary%kind = AWENO_BOUNDARY_PERIODIC
  end function

  type(c_ptr) function solver_for(config) result(solver)
    type(aweno_config), intent(in) :: config
    integer(c_size_t) :: bytes
    call ok(aweno_workspace_size(config, bytes))
    if (allocated(workspace)) deallocate (workspace)
    allocate (workspace(bytes))
    call ok(aweno_solver_init(config, workspace, solver, message))
  end function

  ! An admissible state in which hardly two values are alike, as q(nvar, i, j, k).
  function ripples(dims) result(q)
    integer, intent(in) :: dims
    real(dp) :: q(dims + 2, nx, merge(ny, 1, dims > 1), merge(nz, 1, dims > 2))
    integer :: n
    q = reshape([(modulo(n * n, 101) / 512.0_dp, n = 1, size(q))], shape(q))
    q(1, :, :, :) = q(1, :, :, :) + 1
    q(dims + 2, :, :, :) = q(dims + 2, :, :, :) + 3
  end function

  ! That state after a step, by way of C's own forms of the calls.
  function stepped(dims) result(q)
    integer, intent(in) :: dims
    real(dp), target :: q(dims + 2, nx, merge(ny, 1, dims > 1), merge(nz, 1, dims > 2))
    type(aweno_array) :: u
    q = ripples(dims)
    call ok(aweno_array_init(u, grid(dims), c_loc(q(1, 1, 1, 1)), size(q, kind=c_size_t), FIRST, 0_c_int))
    call ok(aweno_step(solver_for(grid(dims)), u, 0.0_dp, dt))
    call check(.not. any(same(q, ripples(dims))), "a step changes every value")
  end function

  integer(c_int) function wrap_halo(u, t, user) bind(c)
    type(aweno_array), intent(in) :: u
    real(c_double), value :: t
    type(c_ptr), value :: user
    call check(c_associated(u%data, user) .and. t >= 0 .and. t <= dt, "the halo callback's arguments")
    haloed(:, -2:0) = haloed(:, nx - 2:nx)
    haloed(:, nx + 1:) = haloed(:, 1:3)
    wrap_halo = 0
  end function

  integer(c_int) function fail_on_high_side(strip, user) bind(c)
    type(aweno_boundary_strip), intent(in) :: strip
    type(c_ptr), value :: user
    real(dp), pointer :: inside(:, :, :)
    call c_f_pointer(strip%inside, inside, [strip%variables, strip%count, strip%layers])
    fail_on_high_side = 0
    if (strip%side == 0 .or. c_associated(user)) return
    call check(all(same(inside(:, 1, :), haloed(:, nx:nx - 2:-1))), "a strip's layers")
    fail_on_high_side = int(strip%first(1), c_int)
  end function

  integer(c_int) function enter_again(strip, user) bind(c)
    type(aweno_source_strip), intent(in) :: strip
    type(c_ptr), value :: user
    type(c_ptr), pointer :: solver
    type(aweno_array) :: u
    call c_f_pointer(user, solver)
    call ok(aweno_array_init(u, grid(1), haloed, FIRST, 3))
    enter_again = aweno_stage(solver, u, strip%t, dt, 0)
  end function

  ! Stands for another block, which allows the second of two steps where this one allows the first.
  integer(c_int) function beside_a_slower_block(values, count, user) bind(c)
    real(c_double), intent(inout) :: values(*)
    integer(c_int), value :: count
    type(c_ptr), value :: user
    real(dp), pointer :: steps(:)
    call c_f_pointer(user, steps, [2])
    where (same(values(:count), steps(1))) values(:count) = steps(2)
    beside_a_slower_block = 0
  end function

  integer(c_int) function relax(strip, user) bind(c)
    type(aweno_source_strip), intent(in) :: strip
    type(c_ptr), value :: user
    real(dp), pointer :: state(:, :), source(:, :), tau
    call c_f_pointer(strip%state, state, [strip%variables, strip%count])
    call c_f_pointer(strip%source, source, [strip%variables, strip%count])
    call c_f_pointer(user, tau)
    source(3, :) = (1.25_dp - state(3, :)) / tau
    relax = 0
  end function
end module

program interface_tests
  use support
  implicit none
  call oversized_array_with_bounds()
  call strided_and_reversed_section()
  call spare_and_missing_subscripts()
  call description_pointed_at_another_array()
  call refusals()
  call wrong_shapes()
  call right_shapes()
  call wrong_sizes_of_cells_and_blocks()
  call workspaces()
  call stages_with_any_integer_kind()
  call callbacks()
  call limits_on_the_step()
  call faces_and_blocks()
  call pieces_on_a_line()
  call texts()
  print '(a, i0, a)', "Fortran interface: ", checks, " checks passed"

contains

  subroutine oversized_array_with_bounds()
    real(dp), target :: q(-2:20, -2:12, 6)
    real(dp) :: before(4, nx, ny, 1), after(4, nx, ny, 1)
    type(aweno_array) :: u
    integer :: v
    before = ripples(2)
    after = stepped(2)
    q = UNUSED
    forall (v = 1:4) q(1:nx, 1:ny, v) = before(v, :, :, 1)
    call ok(aweno_array_init(u, grid(2), q, LAST, 3, message))
    call ok(aweno_step(solver_for(grid(2)), u, 0.0_dp, dt))
    call check(all([(same(q(1:nx, 1:ny, v), after(v, :, :, 1)), v = 1, 4)]), "an oversized array")
    call check(count(.not. same(q, UNUSED)) == size(after), "the rest of an oversized array")
  end subroutine

  subroutine strided_and_reversed_section()
    real(dp), allocatable, target :: q(:, :, :, :)
    type(aweno_array) :: u
    allocate (q(10, nx + 2, 3 * (ny + 2), 0:nz + 1))
    q = UNUSED
    q(10:1:-2, 2:nx + 1, 4:3 * ny + 1:3, nz:1:-1) = ripples(3)
    call ok(aweno_array_init(u, grid(3), q(10:1:-2, :, ::3, nz + 1:0:-1), FIRST, 1, message))
    call ok(aweno_step(solver_for(grid(3)), u, 0.0_dp, dt))
    call check(all(same(q(10:1:-2, 2:nx + 1, 4:3 * ny + 1:3, nz:1:-1), stepped(3))), "a section")
    call check(count(.not. same(q, UNUSED)) == 5 * nx * ny * nz, "the gaps of a section")
  end subroutine

  subroutine spare_and_missing_subscripts()
    real(dp), target :: q(3, nx, 1, 1), flat(4, nx)
    type(aweno_array) :: u
    q = ripples(1)
    call ok(aweno_array_init(u, grid(1), q, FIRST, 0))
    call ok(aweno_step(solver_for(grid(1)), u, 0.0_dp, dt))
    call check(all(same(q, stepped(1))), "a 3D array for a 1D grid")
    call refused(aweno_array_init(u, grid(2), flat, FIRST, 0, message), AWENO_ERROR_BAD_ARRAY, "too few subscripts")
  end subroutine

  ! The compiler must not take q to be unchanged, though no call is given q itself.
  subroutine description_pointed_at_another_array()
    real(dp), target :: model(3, nx), q(3, nx)
    type(aweno_array) :: u, other
    integer(c_int) :: status
    type(c_ptr) :: solver
    solver = solver_for(grid(1))
    call ok(aweno_array_init(u, grid(1), model, FIRST, 0))
    other = u
    other%data = c_loc(q)
    q = 1
    q(1, 1) = 2
    status = aweno_step(solver, other, 0.0_dp, dt)
    call check(status == AWENO_OK .and. q(1, 1) < 2, "an array that only a description points to")
  end subroutine

  subroutine refusals()
    real(dp), target :: q(4, nx, ny)
    type(aweno_config) :: config
    type(aweno_array) :: u
    character(len=6) :: short
    config = grid(2)
    call refused(aweno_array_init(u, config, q, FIRST, 1, message), AWENO_ERROR_SHORT_BUFFER, &
                 "size(q, 2) = 7: must be at least 9")
    call refused(aweno_array_init(u, config, q, LAST, 0, message), AWENO_ERROR_SHORT_BUFFER, "size(q, 1) = 4")
    call refused(aweno_array_init(u, config, q(:, :, 2:1), FIRST, 0, message), AWENO_ERROR_SHORT_BUFFER, &
                 "size(q, 3) = 0")
    call refused(aweno_array_init(u, config, q, 2, 0, message), AWENO_ERROR_BAD_ARGUMENT, "layout = 2")
    call refused(aweno_array_init(u, config, q, FIRST, 0.0, message), AWENO_ERROR_BAD_ARGUMENT, "ghosts = -")
    call refused(aweno_array_init(u, config, q, FIRST, 2_c_int64_t**32, message), AWENO_ERROR_TOO_LARGE, "ghosts")
    call refused(aweno_config_preset(config, 99, message), AWENO_ERROR_BAD_ARGUMENT, "preset = 99")
    call ok(aweno_config_preset(config, AWENO_PRESET_LOW_MACH))
    call check(config%riemann == AWENO_RIEMANN_LOW_MACH, "a preset")
    config%boundary(1, 2)%kind = 99
    call refused(aweno_config_check(config, message), AWENO_ERROR_BAD_CONFIG, "config.boundary[1][0].kind = 99")
    call check(aweno_config_check(config, short) /= AWENO_OK .and. short == "config", "a short message")
    call ok(aweno_array_init(u, grid(2), q, FIRST, 0, message))
    call check(message == "", "success leaves the message blank")
    u%length = 3
    call refused(aweno_array_check(u, message), AWENO_ERROR_SHORT_BUFFER, "length = 3")
  end subroutine

  subroutine wrong_shapes()
    real(dp), target :: q(6, nx + 2, ny + 1, nz + 1)
    type(aweno_array) :: u
    logical :: strict
    integer :: pass
    do pass = 1, 2
      strict = pass == 1
      u%length = 0
      call objected(aweno_array_init(u, grid(2), q(:5, :nx, :ny, 1), FIRST, 0, message, strict), strict, "size(q, 1) = 5")
      call check(index(message, "be 4, the number of variables") > 0, "what the extent is")
      call check((u%length == 0) .eqv. strict, "only a refusal leaves the description alone")
      call objected(aweno_array_init(u, grid(1), q(:3, :nx, :ny, 1), FIRST, 0, message, strict), strict, "size(q, 3) = 5")
      call check(index(message, "config%dims") > 0, "a hint for a spare subscript")
      call objected(aweno_array_init(u, grid(1), q(:3, :, 1, 1), FIRST, 0, message, strict), strict, "size(q, 2) = 9")
      call objected(aweno_array_init(u, grid(3), q(:5, :nx, :ny, :), FIRST, 0, message, strict), strict, "size(q, 4) = 5")
      call objected(aweno_array_init(u, grid(1), q(1, :nx, :, 1), LAST, 0, message, strict), strict, "size(q, 2) = 6")
      call objected(aweno_array_init_faces(u, grid(1), q(:3, :, 1, 1), FIRST, 0, message, strict), strict, "size(q, 2) = 9")
      call objected(aweno_array_init_faces(u, grid(2), q(:4, :nx + 1, :, 1), FIRST, 0, message, strict), &
                    strict, "size(q, 3) = 6")
      call objected(aweno_array_init_faces(u, grid(3), q(:, :nx, :ny, :), FIRST, 2, message, strict), strict, "size(q, 1) = 6")
      call objected(aweno_array_init_line(u, grid(2), q(:4, 1, :, 1), FIRST, 1, 3, 1, message, strict), &
                    strict, "size(q, 2) = 6")
    end do
    call objected(aweno_array_init(u, grid(1), q(:, :nx, 1, 1), FIRST, 0, message), .false., "size(q, 1) = 6")
    call check(aweno_array_init(u, grid(1), q, FIRST, 0, strict=.true.) == AWENO_ERROR_BAD_ARRAY, "strict, with no message")
    call refused(aweno_array_init(u, grid(1), q(:, :2, 1, 1), FIRST, 0, message), AWENO_ERROR_SHORT_BUFFER, "size(q, 2) = 2")
  end subroutine

  subroutine right_shapes()
    real(dp), target :: q(6, nx + 2, ny + 2, nz + 1)
    real(dp) :: cell(3)
    type(aweno_array) :: u, block
    call accepted_silently(aweno_array_init(u, grid(1), q(:3, :nx, :1, :1), FIRST, 0, message, strict=.true.))
    call accepted_silently(aweno_array_init(u, grid(2), q(1, :, :, :4), LAST, 1, message, strict=.true.))
    call accepted_silently(aweno_array_init_block(block, u, [1, 1], [2, 2], message, strict=.true.))
    call accepted_silently(aweno_array_init_block(block, u, [1, 1, 0], [2, 2, 1], message, strict=.true.))
    call accepted_silently(aweno_array_init_faces(u, grid(3), q(:5, :nx, :ny, :), FIRST, 2, message, strict=.true.))
    call accepted_silently(aweno_array_init_line(u, grid(2), q(:4, 1, :, 1), FIRST, 1, ny, 1, message, strict=.true.))
    call accepted_silently(aweno_to_conserved(grid(1), [1.0_dp, 2.0_dp, 3.0_dp], cell, message, strict=.true.))
  end subroutine

  subroutine wrong_sizes_of_cells_and_blocks()
    real(dp), target :: q(4, nx, ny)
    real(dp) :: packed(60), converted(60)
    type(aweno_array) :: u, block
    logical :: strict
    integer :: pass
    packed = 1
    call ok(aweno_array_init(u, grid(2), q, FIRST, 0))
    do pass = 1, 2
      strict = pass == 1
      converted = UNUSED
      call objected(aweno_to_conserved(grid(1), packed, converted, message, strict), strict, "size(primitive) = 60")
      call check(count(converted > 0) == merge(0, 3, strict), "the values that are converted")
      call objected(aweno_to_primitive(grid(1), packed(:3), converted, message, strict), strict, "size(primitive) = 60")
      call objected(aweno_array_init_block(block, u, [1], [2], message, strict), strict, "size(first) = 1")
      call objected(aweno_array_init_block(block, u, [1, 1, 0], [2, 2, 1, 9], message, strict), strict, "size(cells) = 4")
    end do
    packed(1) = -1
    call refused(aweno_to_conserved(grid(1), packed, converted, message), AWENO_ERROR_BAD_STATE, "= -1")
  end subroutine

  subroutine workspaces()
    real(dp), allocatable, target :: work(:)
    real(dp), target :: q(3, nx, 1, 1)
    type(aweno_array) :: u
    type(c_ptr) :: solver
    integer(c_size_t) :: bytes
    call ok(aweno_workspace_size(grid(1), bytes))
    allocate (work(bytes))
    call refused(aweno_solver_init(grid(1), work(::2), solver, message), AWENO_ERROR_BAD_ARGUMENT, "contiguous")
    call refused(aweno_solver_init(grid(1), work(:2), solver, message), AWENO_ERROR_SHORT_BUFFER, "bytes = 16")
    call check(.not. c_associated(solver), "a refused solver is null")
    call ok(aweno_solver_init(grid(1), work(5:4 + (bytes + 7) / 8), solver, message))
    q = ripples(1)
    call ok(aweno_array_init(u, grid(1), q, FIRST, 0))
    call ok(aweno_step(solver, u, 0.0_dp, dt))
    call check(all(same(q, stepped(1))), "a workspace of doubles")
  end subroutine

  subroutine stages_with_any_integer_kind()
    real(dp), target :: q(3, nx, 1, 1)
    real(dp) :: after(3, nx, 1, 1), time
    type(aweno_array) :: u
    type(c_ptr) :: solver
    after = stepped(1)
    q = ripples(1)
    solver = solver_for(grid(1))
    call ok(aweno_array_init(u, grid(1), q, FIRST, 0_c_int16_t))
    call ok(aweno_stage(solver, u, 0.0_dp, dt, 0_c_int8_t))
    call ok(aweno_stage(solver, u, 0.0_dp, dt, 1_c_int64_t))
    call ok(aweno_stage_read(solver, u, 0.0_dp, dt, aweno_stage_count(grid(1)) - 1))
    call ok(aweno_stage_update(solver, u))
    call check(all(same(q, after)), "three stages")
    call ok(aweno_undo(solver, u))
    call check(all(same(q, ripples(1))), "undoing them")
    call ok(aweno_stage_time(grid(1), 1.0_dp, dt, 2, time))
    call check(same(time, 1 + dt / 2), "the last stage's time")
  end subroutine

  subroutine callbacks()
    real(dp) :: after(3, nx, 1, 1)
    type(aweno_config) :: config
    type(aweno_array) :: u
    type(aweno_report) :: report
    type(c_ptr), target :: solver
    after = stepped(1)
    haloed(:, 1:nx) = reshape(ripples(1), [3, nx])
    config = grid(1)
    config%boundary%kind = AWENO_BOUNDARY_HOST
    config%user = c_loc(haloed)
    call aweno_on_halo(config, wrap_halo)
    call ok(aweno_array_init(u, config, haloed, FIRST, aweno_ghost_width(config)))
    call ok(aweno_step(solver_for(config), u, 0.0_dp, dt))
    call check(all(same(haloed(:, 1:nx), after(:, :, 1, 1))), "halos from a callback")

    config = grid(1)
    config%boundary%kind = AWENO_BOUNDARY_CALLBACK
    call aweno_on_boundary(config, fail_on_high_side)
    solver = solver_for(config)
    call check(aweno_step(solver, u, 0.0_dp, dt) == AWENO_ERROR_CALLBACK, "a failing callback")
    call ok(aweno_solver_report(solver, report))
    call check(report%callback_code == nx - 1, "its code, the last cell's index")
    call check(index(aweno_solver_message(solver), "boundary callback = 6") == 1, "its message")

    config = grid(1)
    config%user = c_loc(solver)
    call aweno_on_source(config, enter_again)
    solver = solver_for(config)
    call check(aweno_stage(solver, u, 0.0_dp, dt, 0) == AWENO_ERROR_CALLBACK, "a second entry")
    call ok(aweno_solver_report(solver, report))
    call check(report%callback_code == AWENO_ERROR_BUSY, "its refusal")
  end subroutine

  subroutine limits_on_the_step()
    real(dp), target :: q(3, nx), tau, steps(2)
    type(aweno_config) :: config
    type(aweno_array) :: u
    type(aweno_report) :: report
    type(c_ptr) :: solver
    real(dp) :: t
    q = spread([1.0_dp, 0.0_dp, 2.5_dp], 2, nx)
    call ok(aweno_array_init(u, grid(1), q, FIRST, 0))

    config = grid(1)
    steps = [dt, dt / 2]
    config%max_dt = dt
    config%user = c_loc(steps)
    call aweno_on_minimum(config, beside_a_slower_block)
    solver = solver_for(config)
    t = 0
    call ok(aweno_advance(solver, u, t, 4 * dt))
    call ok(aweno_solver_report(solver, report))
    call check(report%steps == 8, "the least max_dt of two blocks")

    config = grid(1)
    tau = 1e-4_dp
    config%user = c_loc(tau)
    call aweno_on_source(config, relax)
    call ok(aweno_advance(solver_for(config), u, t, 0.1_dp))
    call check(all(abs(q(3, :) - 1.25_dp) < 1e-12_dp), "a stiff source")
  end subroutine

  subroutine faces_and_blocks()
    real(dp), target :: q(4, nx, ny, 1), dudt(4, nx, ny), f(4, 0:nx, ny), g(nx, 0:ny + 5, 4)
    type(aweno_array) :: u, rates, x_faces, y_faces, block
    type(c_ptr) :: solver
    real(dp) :: divergence(nx, ny), allowed
    q = ripples(2)
    solver = solver_for(grid(2))
    call ok(aweno_array_init(u, grid(2), q, FIRST, 0))
    call ok(aweno_array_init(rates, grid(2), dudt, FIRST, 0))
    call ok(aweno_array_init_faces(x_faces, grid(2), f, FIRST, 0))
    call ok(aweno_array_init_faces(y_faces, grid(2), g, LAST, 1))
    call ok(aweno_time_step(solver, u, 0.0_dp, allowed))
    call ok(aweno_rhs(solver, u, 0.0_dp, allowed, rates))
    call ok(aweno_face_fluxes(solver, u, 0.0_dp, allowed, 0, x_faces))
    call ok(aweno_face_fluxes(solver, u, 0.0_dp, allowed, 1, y_faces))
    divergence = 8 * (f(3, 1:, :) - f(3, :nx - 1, :) + g(:, 1:ny, 3) - g(:, :ny - 1, 3))
    call check(maxval(abs(divergence + dudt(3, :, :))) < 1e-12_dp, "fluxes against rates")

    call ok(aweno_array_init_block(block, u, [2, 1], [3_c_int64_t, 2_c_int64_t], message))
    call ok(aweno_convert(grid(2), AWENO_VARIABLES_CONSERVED, AWENO_VARIABLES_PRIMITIVE, 0, block, block))
    call check(all(q(4, 3:5, 2:3, 1) < 2) .and. count(q(4, :, :, 1) < 2) == 6, "the cells of a block")
  end subroutine

  subroutine pieces_on_a_line()
    real(dp), target :: q(nx, -2:ny + 3, 4), left(4, 0:ny), right(4, 0:ny)
    type(aweno_config) :: config
    type(aweno_array) :: u, l, r
    real(dp) :: cell(4)
    integer(c_int64_t) :: changed
    integer :: j
    config = grid(2)
    config%lcd = AWENO_LCD_CH_CON
    q = UNUSED
    do j = -2, ny + 3
      call ok(aweno_to_conserved(config, [1 + 0.1_dp * j, 0.0_dp, 0.0_dp, 1.0_dp], q(3, j, :)))
    end do
    call ok(aweno_array_init_line(u, config, q(3, :, :), LAST, 1, ny, 3, message))
    call ok(aweno_array_init_line(l, config, left, FIRST, 1, ny + 1, 0))
    call ok(aweno_array_init_line(r, config, right, FIRST, 1, ny + 1, 0))
    call ok(aweno_face_states(config, 1, u, l, r, message))
    call ok(aweno_to_primitive(config, left(:, 2), cell))
    call check(maxval(abs(cell - [1.25_dp, 0.0_dp, 0.0_dp, 1.0_dp])) < 1e-14_dp, "a ramp's face state")
    call refused(aweno_to_primitive(config, left(:, 2), cell(:3), message), AWENO_ERROR_BAD_ARGUMENT, "length = 3")

    right(1, 2) = -1
    call ok(aweno_limit_face_values(config, 1, u, l, r, changed))
    call check(changed == 1 .and. right(1, 2) > 0, "the interpolation limiter")
    left = 0
    left(3, :) = 1
    left(1, 2) = 1e6_dp
    call ok(aweno_limit_fluxes(config, 1, dt, u, l, changed))
    call check(changed == 1 .and. left(1, 2) < 10, "the flux limiter")
  end subroutine

  subroutine texts()
    character(len=:), allocatable :: text
    text = aweno_status_text(counted(AWENO_ERROR_CALLBACK))
    call check(text // "." == "a callback failed." .and. evaluations == 1, "a text's argument is evaluated once")
    call check(aweno_status_text(-1_c_int64_t) // "." == "unknown status.", "a text for another kind of integer")
    call check(len(aweno_solver_message(solver_for(grid(1)))) == 0, "a new solver has no message")
    call check(index(aweno_solver_message(c_null_ptr), "solver = NULL") == 1, "a null solver's message")
    call check(aweno_backend_name(AWENO_BACKEND_SCALAR) // "." == "scalar.", "a name has no padding")
    call check(aweno_backend_available(AWENO_BACKEND_SCALAR), "the scalar back end")
    call check(scan(aweno_version(), ".") > 1, "the version as text")
    call check(aweno_version_number() == AWENO_HEADER_VERSION, "the version as a number")
    call refused(aweno_version_check(AWENO_HEADER_VERSION + 1, message), AWENO_ERROR_VERSION, "newer than")
  end subroutine
end program
