! Tests the module's calls on grids: each form, sections, and wrong shapes. docs/grids.md quotes it.
program grids
  use, intrinsic :: iso_c_binding
  use aweno
  implicit none
  integer, parameter :: dp = c_double, ni = 7, nj = 5, nk = 4
  integer(c_int), parameter :: FIRST = AWENO_LAYOUT_VARIABLE_FIRST, LAST = AWENO_LAYOUT_VARIABLE_LAST
  integer(c_int), parameter :: VERTICES = AWENO_POINTS_VERTICES
  integer(c_int8_t), allocatable, target :: workspace(:)
  character(len=AWENO_MESSAGE_SIZE) :: message
  type(aweno_config) :: config
  type(c_ptr) :: solver
  integer :: checks = 0

  call stretched_line()
  call separate_arrays()
  call three_dimensions()
  call wrong_shapes()
  call rebuilt_rate()
  call swirl()
  print '(a, i0, a)', "Fortran grids: ", checks, " passed, 0 failed"
  deallocate (workspace)

contains

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: what
    checks = checks + 1
    if (holds) return
    print '(4a)', "FAILED: ", what, "; the solver's last message is: ", aweno_solver_message(solver)
    stop 1
  end subroutine

  subroutine ok(status)
    integer(c_int), intent(in) :: status
    call check(status == AWENO_OK, aweno_status_text(status))
  end subroutine

  subroutine refused(status, expected, words)
    integer(c_int), intent(in) :: status, expected
    character(len=*), intent(in) :: words
    message = aweno_solver_message(solver)
    call check(status == expected .and. index(message, words) > 0, words)
  end subroutine

  elemental logical function near(a, b)
    real(dp), intent(in) :: a, b
    near = abs(a - b) <= 1e-12_dp * (1 + abs(b))
  end function

  subroutine configure(dims, grid)
    integer, intent(in) :: dims
    integer(c_int), intent(in) :: grid
    call ok(aweno_config_init(config))
    config%dims = int(dims, c_int32_t)
    config%cells = [ni, nj, nk]
    config%grid = grid
  end subroutine

  subroutine make_solver()
    integer(c_size_t) :: bytes
    call ok(aweno_workspace_size(config, bytes))
    if (allocated(workspace)) deallocate (workspace)
    allocate (workspace(bytes))
    call ok(aweno_solver_init(config, workspace, solver))
  end subroutine

  subroutine stretched_line()
    real(dp) :: x(0:ni), padded(2, -1:ni + 2), centres(ni), volumes(ni), column(1, ni), areas(0:ni)
    integer(c_int) :: status
    integer :: i
    call configure(1, AWENO_GRID_STRETCHED)
    call make_solver()
    call refused(aweno_get_grid(solver, centres), AWENO_ERROR_BAD_GRID, "been set yet")

    x = [(1.02_dp**i, i = 0, ni)]
    status = aweno_set_axis(solver, 0, AWENO_POINTS_VERTICES, x)
    call ok(status)
    call ok(aweno_get_grid(solver, centres, volumes))
    call check(all(near(centres, 1.02_dp**0.5_dp * x(:ni - 1))), "the centres of a line")
    call check(all(near(volumes, log(1.02_dp) * centres)), "the volumes of a line")
    call ok(aweno_get_areas(solver, 0, areas))
    call check(all(near(areas, 1.0_dp)), "the areas of a line")

    padded(1, :) = 0
    padded(2, :) = [(3 * i, i = -1, ni + 2)]
    call ok(aweno_set_axis(solver, 0_c_int8_t, int(AWENO_POINTS_CENTRES, c_int64_t), padded(2, :)))
    call refused(aweno_set_axis(solver, 0, VERTICES, x(1:)), AWENO_ERROR_BAD_GRID, "count = 7")
    call refused(aweno_set_axis(solver, 0, VERTICES, x(ni:0:-1)), AWENO_ERROR_BAD_GRID, "point (1)")
    call refused(aweno_set_axis(solver, 1, VERTICES, x), AWENO_ERROR_BAD_ARGUMENT, "axis = 1")
    call check(aweno_set_axis(solver, 0, VERTICES, x(1:0)) /= AWENO_OK, "no points")
    call ok(aweno_get_grid(solver, column, padded(1, 1:ni)))
    call check(all(near(column(1, :), padded(2, 1:ni))), "centres from a section with ghosts")
    call check(all(near(padded(1, 1:ni), 3.0_dp)), "volumes into a section")
    call check(aweno_ghost_points(config, VERTICES) == 6, "the ghost vertices")
    call check(aweno_ghost_points(config, 1_c_int64_t) == 4, "the ghost centres")
  end subroutine

  ! Every cell is the parallelogram on (2, 0) and (1, 3).
  subroutine separate_arrays()
    real(dp) :: x(0:ni, 0:nj), y(0:ni, 0:nj), centres(2, ni, nj), volumes(ni, nj), flat(2, ni * nj)
    real(dp), target :: padded(3, -1:ni + 1, -1:nj + 1)
    type(aweno_array) :: xyz
    integer(c_int) :: status
    integer :: i, j
    call configure(2, AWENO_GRID_CURVILINEAR)
    call make_solver()
    x = reshape([((2 * i + j, i = 0, ni), j = 0, nj)], shape(x))
    y = reshape([((3 * j, i = 0, ni), j = 0, nj)], shape(y))
    status = aweno_set_grid(solver, AWENO_POINTS_VERTICES, reshape([x, y], [ni + 1, nj + 1, 2]), &
                            AWENO_LAYOUT_VARIABLE_LAST, 0)
    call ok(status)
    status = aweno_get_grid(solver, centres, volumes)
    call ok(status)
    call check(all(near(centres(1, :, :), x(1:, 1:) - 1.5_dp)), "x of the centres")
    call check(all(near(centres(2, :, :), y(1:, 1:) - 1.5_dp)), "y of the centres")
    call check(all(near(volumes, 6.0_dp)), "the volumes")

    ! The same grid with x and y swapped, so left-handed, in a section with a ghost point.
    padded = reshape([((0, 2 * i + j, 3 * j, i = -1, ni + 1), j = -1, nj + 1)], shape(padded))
    call ok(aweno_array_init_points(xyz, config, padded(3:2:-1, :, :), FIRST, VERTICES, 1, message))
    call ok(aweno_set_grid(solver, VERTICES, xyz))
    call ok(aweno_get_grid(solver, flat))
    call check(all(near(flat(2:1:-1, :), reshape(centres, shape(flat)))), "a described section")
    call ok(aweno_set_grid(solver, VERTICES, 2 * padded(2:, :, :), FIRST, 1))
    call ok(aweno_get_grid(solver, volumes=volumes))
    call check(all(near(volumes, 24.0_dp)), "the volumes alone")
  end subroutine

  subroutine three_dimensions()
    real(dp), target :: points(3, ni, nj, nk)
    real(dp) :: centres(3, ni, nj, nk), volumes(ni, nj, nk), areas(3, ni, nj, 0:nk)
    type(aweno_array) :: xyz
    integer :: i, j, k
    call configure(3, AWENO_GRID_CURVILINEAR)
    call make_solver()
    points = reshape([(((i + k, 2 * j, 4 * k, i = 1, ni), j = 1, nj), k = 1, nk)], shape(points))
    call ok(aweno_array_init_points(xyz, config, points, FIRST, AWENO_POINTS_CENTRES, 0))
    call ok(aweno_set_grid(solver, AWENO_POINTS_CENTRES, xyz))
    call ok(aweno_get_grid(solver, centres, volumes))
    call check(all(near(centres, points)) .and. all(near(volumes, 8.0_dp)), "a grid in 3D")
    call ok(aweno_set_grid(solver, AWENO_POINTS_CENTRES, 2 * points, FIRST, 0))
    call ok(aweno_get_grid(solver, centres))
    call ok(aweno_get_areas(solver, 2, areas))
    call check(all(near(centres, 2 * points)), "a grid set again")
    call check(all(near(areas(:2, :, :, :), 0.0_dp)) .and. all(near(areas(3, :, :, :), 8.0_dp)), "areas")
  end subroutine

  subroutine swirl()
    real(dp), target :: q(5, ni, nj)
    real(dp) :: centres(2, ni, nj), volumes(ni, nj), t, before, angular_momentum
    type(aweno_array) :: u
    call configure(2, AWENO_GRID_UNIFORM)
    config%spacing = 0.2_dp
    config%boundary%kind = AWENO_BOUNDARY_WALL
    config%boundary(1, 1)%kind = AWENO_BOUNDARY_AXIS
    config%symmetry = AWENO_SYMMETRY_CYLINDRICAL
    config%momenta = 3
    call make_solver()
    call ok(aweno_array_init(u, config, q, FIRST, 0, strict=.true.))
    call ok(aweno_get_grid(solver, centres, volumes))
    q = spread(spread([1.0_dp, 0.0_dp, 0.0_dp, 0.5_dp, 3.0_dp], 2, ni), 3, nj)
    before = 0.5_dp * sum(volumes * centres(1, :, :))
    t = 0
    call ok(aweno_advance(solver, u, t, 0.2_dp))
    angular_momentum = sum(volumes * centres(1, :, :) * q(4, :, :))
    call check(near(angular_momentum, before), "the angular momentum")
    call check(all(q(2, :, :) > 0), "a swirl flings the gas outwards")
  end subroutine

  subroutine wrong_shapes()
    real(dp), target :: q(2, 0:ni, 0:nj), turned(nj, ni)
    integer(c_int), parameter :: BAD = AWENO_ERROR_BAD_ARRAY
    type(aweno_array) :: xyz
    integer(c_int) :: status
    call configure(2, AWENO_GRID_CURVILINEAR)
    call make_solver()
    q = 0
    status = aweno_array_init_points(xyz, config, q, FIRST, AWENO_POINTS_CENTRES, 0, message)
    call check(status == BAD .and. index(message, "size(q, 2) = 8: must be 7") == 1, message)
    status = aweno_array_init_points(xyz, config, q, FIRST, VERTICES, 1, message)
    call check(status == AWENO_ERROR_SHORT_BUFFER .and. index(message, "at least 10") > 0, message)
    call refused(aweno_set_grid(solver, VERTICES, q, LAST, 0), BAD, "xyz.extents[0] = 2")
    call refused(aweno_set_grid(solver, VERTICES, q, FIRST, 1), BAD, "must be 10")
    call refused(aweno_set_grid(solver, VERTICES, q, 2, 0), AWENO_ERROR_BAD_ARGUMENT, "layout = 2")
    call refused(aweno_set_grid(solver, VERTICES, q, FIRST, 0), AWENO_ERROR_BAD_GRID, "flat")
    call refused(aweno_get_grid(solver, q), BAD, "centres.extents[1] = 8")
    call refused(aweno_get_grid(solver, q(:, 1:0, :)), BAD, "centres.extents[1] = 0")
    call refused(aweno_get_grid(solver, q(:, 1:, 1:), turned), BAD, "volumes.extents[0] = 5")
    call refused(aweno_get_areas(solver, 0, q), BAD, "areas.extents[2] = 6")
    call refused(aweno_get_areas(solver, 2, q), AWENO_ERROR_BAD_ARGUMENT, "axis = 2")
    call check(aweno_get_grid(c_null_ptr, q) == AWENO_ERROR_NULL_POINTER, "no solver")
  end subroutine

  ! A nozzle about the x axis.
  subroutine rebuilt_rate()
    real(dp), target :: q(4, ni, nj), rate(4, ni, nj), f(4, 0:ni, nj), g(4, ni, 0:nj)
    real(dp) :: xy(2, 0:ni, 0:nj), a(2, 0:ni, nj), b(2, ni, 0:nj), volumes(ni, nj), p(ni, nj), dudt(4)
    type(aweno_array) :: u, output
    integer :: i, j
    call configure(2, AWENO_GRID_CURVILINEAR)
    config%symmetry = AWENO_SYMMETRY_CYLINDRICAL
    config%radial_axis = 1
    config%boundary(:, 2)%kind = [AWENO_BOUNDARY_AXIS, AWENO_BOUNDARY_WALL]
    call make_solver()
    xy = reshape([((1.0_dp * i, j * (1 + 0.01_dp * i**2), i = 0, ni), j = 0, nj)], shape(xy))
    call ok(aweno_set_grid(solver, VERTICES, xy, FIRST, 0))
    do j = 1, nj
      do i = 1, ni
        p(i, j) = 2 + sin(0.3_dp * i * j)
        call ok(aweno_to_conserved(config, [1 + 0.1_dp * i, 0.5_dp, 0.1_dp * j, p(i, j)], q(:, i, j)))
      end do
    end do
    call ok(aweno_array_init(u, config, q, FIRST, 0))
    call ok(aweno_array_init(output, config, rate, FIRST, 0))
    call ok(aweno_rhs(solver, u, 0.0_dp, 0.01_dp, output))
    call ok(aweno_array_init_faces(output, config, f, FIRST, 0))
    call ok(aweno_face_fluxes(solver, u, 0.0_dp, 0.01_dp, 0, output))
    call ok(aweno_array_init_faces(output, config, g, FIRST, 1))
    call ok(aweno_face_fluxes(solver, u, 0.0_dp, 0.01_dp, 1, output))

    call ok(aweno_get_areas(solver, 0, a))
    call ok(aweno_get_areas(solver, 1, b))
    call ok(aweno_get_grid(solver, volumes=volumes))
    do j = 1, nj
      do i = 1, ni
        dudt = length(a(:, i - 1, j)) * f(:, i - 1, j) - length(a(:, i, j)) * f(:, i, j) &
             + length(b(:, i, j - 1)) * g(:, i, j - 1) - length(b(:, i, j)) * g(:, i, j)
        dudt(2:3) = dudt(2:3) + p(i, j) * (a(:, i, j) - a(:, i - 1, j) + b(:, i, j) - b(:, i, j - 1))
        dudt = dudt / volumes(i, j)
        call check(all(near(dudt, rate(:, i, j))), "du/dt from fluxes, areas and volumes")
      end do
    end do
  end subroutine

  pure real(dp) function length(vector)
    real(dp), intent(in) :: vector(:)
    length = sqrt(sum(vector**2))
  end function
end program
