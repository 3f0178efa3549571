! A blast in cold gas that slams into a wall, on a 2D Cartesian grid of ranks. Two callbacks hold all
! the messages of the run. Any number of ranks gives the bits of one solver on the whole grid.
! Usage: mpirun -n 4 mpi_blast [output.bin]
module blast_block
  use, intrinsic :: iso_c_binding, only: dp => c_double, c_int, c_ptr
  use aweno
  use mpi
  implicit none
  ! MPI's own kind of integer and logical, whatever the default is in this file.
  integer, parameter :: mi = kind(MPI_COMM_WORLD)
  real(dp), allocatable, target :: q(:, :, :)  ! density, two momenta, total energy
  integer(mi) :: comm, neighbour(2, 2), ierror
  integer :: n(2), g  ! the cells in this block, and the ghost width

contains

  integer(c_int) function minimum(values, count, user) bind(c)
    real(dp), intent(inout) :: values(*)
    integer(c_int), value :: count
    type(c_ptr), value :: user
    real(dp) :: own(count)
    own = values(:count)
    call MPI_Allreduce(own, values, int(count, mi), MPI_DOUBLE_PRECISION, MPI_MIN, comm, ierror)
    minimum = ierror
    associate (unused => user); end associate
  end function

  ! The scheme never reads the corners.
  integer(c_int) function exchange_halos(u, t, user) bind(c)
    type(aweno_array), intent(in) :: u
    real(dp), value :: t
    type(c_ptr), value :: user
    call shift(q(:, 1:g, 1:n(2)), q(:, n(1) + 1:, 1:n(2)), neighbour(1, 1), neighbour(2, 1))
    call shift(q(:, n(1) - g + 1:n(1), 1:n(2)), q(:, :0, 1:n(2)), neighbour(2, 1), neighbour(1, 1))
    call shift(q(:, 1:n(1), 1:g), q(:, 1:n(1), n(2) + 1:), neighbour(1, 2), neighbour(2, 2))
    call shift(q(:, 1:n(1), n(2) - g + 1:n(2)), q(:, 1:n(1), :0), neighbour(2, 2), neighbour(1, 2))
    exchange_halos = ierror
    associate (unused_u => u, unused_t => t, unused => user); end associate
  end function

  subroutine shift(edge, halo, to, from)
    real(dp), intent(in) :: edge(:, :, :)
    real(dp), intent(inout) :: halo(:, :, :)
    integer(mi), intent(in) :: to, from
    real(dp) :: buffer(size(edge))
    integer(mi) :: status(MPI_STATUS_SIZE)
    buffer = reshape(edge, shape(buffer))
    call MPI_Sendrecv_replace(buffer, size(buffer, kind=mi), MPI_DOUBLE_PRECISION, to, 0_mi, from, 0_mi, &
                              comm, status, ierror)
    if (from /= MPI_PROC_NULL) halo = reshape(buffer, shape(halo))
  end subroutine
end module

program mpi_blast
  use, intrinsic :: iso_c_binding, only: c_int8_t, c_size_t
  use blast_block
  implicit none
  integer, parameter :: grid(2) = [101, 67]
  real(dp), parameter :: t_end = 0.01_dp
  integer(c_int8_t), allocatable, target :: workspace(:)
  type(aweno_config) :: config
  type(aweno_array) :: u
  type(aweno_report) :: report
  type(c_ptr) :: solver
  real(dp) :: t = 0
  integer(mi) :: rank, ranks
  integer :: first(2)  ! the cells before this block

  call MPI_Init(ierror)
  call split_grid()
  call open_block()
  if (aweno_advance(solver, u, t, t_end) /= AWENO_OK) then
    ! Every rank has stopped, at the same step.
    print '(a, i0, 2a)', "rank ", rank, ": ", aweno_solver_message(solver)
    call MPI_Finalize(ierror)
    stop 1
  end if
  if (aweno_solver_report(solver, report) /= AWENO_OK) call fail("No report.")
  if (rank == 0) print '(3(i0, a))', ranks, " ranks: ", report%steps, " steps, ", report%retries, " retries"
  call write_result()
  deallocate (q, workspace)
  call MPI_Finalize(ierror)

contains

  subroutine split_grid()
    integer(mi) :: blocks(2), place(2), axis
    logical(mi), parameter :: periodic(2) = [.true._mi, .false._mi]
    blocks = 0
    call MPI_Comm_size(MPI_COMM_WORLD, ranks, ierror)
    call MPI_Dims_create(ranks, 2_mi, blocks, ierror)
    call MPI_Cart_create(MPI_COMM_WORLD, 2_mi, blocks, periodic, .true._mi, comm, ierror)
    call MPI_Comm_rank(comm, rank, ierror)
    call MPI_Cart_coords(comm, rank, 2_mi, place, ierror)
    do axis = 1, 2
      call MPI_Cart_shift(comm, axis - 1_mi, 1_mi, neighbour(1, axis), neighbour(2, axis), ierror)
    end do
    first = grid * place / blocks
    n = grid * (place + 1) / blocks - first
  end subroutine

  subroutine open_block()
    character(len=AWENO_MESSAGE_SIZE) :: message
    integer(c_size_t) :: bytes
    integer :: i, j
    if (aweno_config_init(config, message) /= AWENO_OK) call fail(message)
    config%dims = 2
    config%cells(1:2) = n
    config%spacing(1:2) = 1.0_dp / 64
    config%boundary(:, 1:2)%kind = merge(AWENO_BOUNDARY_WALL, AWENO_BOUNDARY_HOST, neighbour == MPI_PROC_NULL)
    ! These two are so bold that some steps fail and are retried. Leave them out of your own code.
    config%cfl = 1
    config%flags = AWENO_NO_SHOCK_GUARD
    call aweno_on_halo(config, exchange_halos)
    call aweno_on_minimum(config, minimum)
    if (aweno_config_check(config, message) /= AWENO_OK) call fail(message)
    g = aweno_ghost_width(config)
    if (any(n < g)) call fail("Too many ranks: a block must be as wide as its halo.")

    if (aweno_workspace_size(config, bytes) /= AWENO_OK) call fail("No workspace size.")
    allocate (workspace(bytes), q(4, 1 - g:n(1) + g, 1 - g:n(2) + g))
    if (aweno_solver_init(config, workspace, solver, message) /= AWENO_OK) call fail(message)
    if (aweno_array_init(u, config, q, AWENO_LAYOUT_VARIABLE_FIRST, g, message, &
                         strict=.true.) /= AWENO_OK) call fail(message)

    q = 0
    do j = 1, n(2)
      do i = 1, n(1)
        q(1, i, j) = merge(1.0_dp, 1.0_dp / 1024, first(2) + j <= 40)
        q(3, i, j) = -64 * q(1, i, j)
        q(4, i, j) = 2048 * q(1, i, j) + merge(1e3_dp, 0.5_dp**20, sum((first + [i, j] - [13, 26])**2) < 50)
      end do
    end do
  end subroutine

  ! The ranks take turns to write their rows into one file of q(4, grid(1), grid(2)).
  subroutine write_result()
    character(len=4096) :: path = "mpi_blast.bin"
    integer :: turn, j
    if (command_argument_count() > 0) call get_command_argument(1, path)
    do turn = 0, ranks - 1
      if (turn == rank) then
        open (10, file=path, access="stream", action="write", status=merge("replace", "old    ", rank == 0))
        do j = 1, n(2)
          write (10, pos=1 + 32 * (first(1) + grid(1) * (first(2) + j - 1))) q(:, 1:n(1), j)
        end do
        close (10)
      end if
      call MPI_Barrier(comm, ierror)
    end do
    if (rank == 0) print '(2a)', "wrote ", trim(path)
  end subroutine

  subroutine fail(why)
    character(len=*), intent(in) :: why
    print '(a, i0, 2a)', "rank ", rank, ": ", trim(why)
    call MPI_Abort(MPI_COMM_WORLD, 1_mi, ierror)
  end subroutine
end program
