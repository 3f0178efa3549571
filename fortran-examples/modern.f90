! A modern host: allocatable arrays, a field of its own beside the flow's, and two callbacks. A
! density wave blows through a box while a sink drains it, and two grids show the order of accuracy.
module drained_wave
  use, intrinsic :: iso_c_binding
  use aweno
  implicit none
  integer, parameter :: dp = c_double
  real(dp), parameter :: wind(2) = [1.0_dp, 0.5_dp], pi = 3.14159265358979324_dp

  type, bind(c) :: box
    real(c_double) :: dx, drain
  end type

contains

  ! The conserved variables of a cell, which counts from 0 as the library's do.
  pure recursive function exact(b, cell, t) result(q)
    type(box), intent(in) :: b
    integer(c_int64_t), intent(in) :: cell(2)
    real(dp), intent(in) :: t
    real(dp) :: q(4), density
    density = exp(-b%drain * t) * (1 + 0.2_dp * sin(2 * pi * sum((cell + 0.5_dp) * b%dx - wind * t)))
    q = [density, density * wind, 2.5_dp + density * sum(wind**2) / 2]
  end function

  integer(c_int) function fill_ghosts(strip, user) bind(c)
    type(aweno_boundary_strip), intent(in) :: strip
    type(c_ptr), value :: user
    type(box), pointer :: b
    real(dp), pointer :: ghosts(:, :, :)
    integer(c_int64_t) :: cell(3)
    integer :: i, layer
    call c_f_pointer(user, b)
    call c_f_pointer(strip%ghosts, ghosts, [strip%variables, strip%count, strip%layers])
    do layer = 1, strip%layers
      do i = 1, strip%count
        cell = strip%first
        cell(strip%along + 1) = cell(strip%along + 1) + i - 1
        cell(strip%axis + 1) = cell(strip%axis + 1) + merge(-layer, layer, strip%side == 0)
        ghosts(:, i, layer) = exact(b, cell(1:2), strip%t)
      end do
    end do
    fill_ghosts = 0
  end function

  ! The gas that drains away takes its momentum and kinetic energy with it.
  integer(c_int) function drain(strip, user) bind(c)
    type(aweno_source_strip), intent(in) :: strip
    type(c_ptr), value :: user
    type(box), pointer :: b
    real(dp), pointer :: q(:, :), source(:, :)
    call c_f_pointer(user, b)
    call c_f_pointer(strip%state, q, [strip%variables, strip%count])
    call c_f_pointer(strip%source, source, [strip%variables, strip%count])
    source(1:3, :) = -b%drain * q(1:3, :)
    source(4, :) = -b%drain * (q(2, :)**2 + q(3, :)**2) / (2 * q(1, :))
    drain = 0
  end function

  ! Solves on n x n cells, and returns the mean error in density.
  real(dp) function error_on(n) result(error)
    integer, intent(in) :: n
    type(box), target :: b
    ! The host's own marker comes first, so the flow is the section fields(2:5, :, :).
    real(dp), allocatable, target :: fields(:, :, :)
    integer(c_int8_t), allocatable, target :: workspace(:)
    type(aweno_config) :: config
    type(aweno_array) :: u
    type(c_ptr) :: solver
    integer(c_size_t) :: bytes
    character(len=AWENO_MESSAGE_SIZE) :: message
    integer(c_int64_t) :: i, j
    real(dp) :: t, q(4)

    b%dx = 1.0_dp / n
    b%drain = 0.5_dp
    allocate (fields(5, 0:n - 1, 0:n - 1))
    t = 0
    do j = 0, n - 1
      do i = 0, n - 1
        fields(:, i, j) = [-1.0_dp, exact(b, [i, j], t)]
      end do
    end do

    if (aweno_config_init(config, message) /= AWENO_OK) call fail(message)
    config%dims = 2
    config%cells(1:2) = n
    config%spacing(1:2) = b%dx
    config%cfl = 0.25_dp
    config%boundary%kind = AWENO_BOUNDARY_CALLBACK
    call aweno_on_boundary(config, fill_ghosts)
    call aweno_on_source(config, drain)
    config%user = c_loc(b)
    if (aweno_config_check(config, message) /= AWENO_OK) call fail(message)
    if (aweno_workspace_size(config, bytes) /= AWENO_OK) call fail("No workspace size.")
    allocate (workspace(bytes))
    if (aweno_solver_init(config, workspace, solver, message) /= AWENO_OK) call fail(message)
    if (aweno_array_init(u, config, fields(2:5, :, :), AWENO_LAYOUT_VARIABLE_FIRST, 0, message, &
                         strict=.true.) /= AWENO_OK) call fail(message)
    if (aweno_advance(solver, u, t, 0.2_dp) /= AWENO_OK) call fail(aweno_solver_message(solver))

    error = 0
    do j = 0, n - 1
      do i = 0, n - 1
        q = exact(b, [i, j], t)
        error = error + abs(fields(2, i, j) - q(1)) / n**2
      end do
    end do
    deallocate (fields, workspace)
  end function

  subroutine fail(why)
    character(len=*), intent(in) :: why
    print '(a)', trim(why)
    stop 1
  end subroutine
end module

program modern
  use drained_wave
  implicit none
  real(dp) :: coarse, fine
  coarse = error_on(20)
  fine = error_on(40)
  print '(a, es9.3)', "L1 error in density on 20 x 20: ", coarse, "L1 error in density on 40 x 40: ", fine
  print '(a, f4.2)', "order: ", log(coarse / fine) / log(2.0_dp)
end program
