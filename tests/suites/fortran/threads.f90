! Threads call the module at once, each with its own arrays and solver, and each must get its own
! results and messages. The procedures are RECURSIVE so that this holds under -fno-automatic too.
module one_thread
  use, intrinsic :: iso_c_binding
  use aweno
  implicit none
  integer, parameter :: dp = c_double, threads = 4, rounds = 5000

contains

  ! Returns how many answers were wrong. Thread n has 4**n cells, so no two have the same texts.
  recursive integer function mistakes_of(thread) result(mistakes)
    integer, intent(in) :: thread
    real(dp), allocatable, target :: q(:, :)
    integer(c_int8_t), allocatable, target :: workspace(:)
    character(len=AWENO_MESSAGE_SIZE) :: message, warning, bad_cell
    character(len=*), parameter :: backends(4) = ["auto  ", "scalar", "neon  ", "avx2  "]
    type(aweno_config) :: config
    type(aweno_array) :: u
    type(c_ptr) :: solver
    integer(c_size_t) :: bytes
    real(dp) :: primitive(3), cell(3), dt
    integer :: n, round

    mistakes = 0
    n = 4**thread
    call expect(aweno_config_init(config) == AWENO_OK, mistakes)
    config%cells(1) = n
    config%spacing(1) = 1
    config%gamma = 2
    call expect(aweno_workspace_size(config, bytes) == AWENO_OK, mistakes)
    allocate (workspace(bytes), q(3, n + 1))
    call expect(aweno_solver_init(config, workspace, solver) == AWENO_OK, mistakes)
    q = 1
    q(3, n) = -1
    write (warning, '(2(a, i0))') "warning: size(q, 2) = ", n + 1, ": should be ", n
    write (bad_cell, '(a, i0, a)') "at cell (", n - 1, ")"

    !$omp barrier
    do round = 1, rounds
      call expect(aweno_array_init(u, config, q, AWENO_LAYOUT_VARIABLE_FIRST, 0, message) == AWENO_OK, mistakes)
      call expect(index(message, trim(warning)) == 1 .and. u%cells(1) == n, mistakes)

      primitive(1) = thread
      primitive(2) = 2
      primitive(3) = round
      call expect(aweno_to_conserved(config, primitive, cell, message, strict=.true.) == AWENO_OK, mistakes)
      call expect(abs(cell(1) - thread) + abs(cell(3) - (round + 2 * thread)) <= 0, mistakes)

      call expect(aweno_time_step(solver, u, 0.0_dp, dt) == AWENO_ERROR_BAD_STATE, mistakes)
      message = aweno_solver_message(solver)
      call expect(index(message, trim(bad_cell)) > 0, mistakes)
      call expect(len(aweno_solver_message(solver)) == len_trim(message), mistakes)
      call expect(aweno_backend_name(thread - 1) // "." == trim(backends(thread)) // ".", mistakes)
    end do
  end function

  recursive subroutine expect(holds, mistakes)
    logical, intent(in) :: holds
    integer, intent(inout) :: mistakes
    if (.not. holds) mistakes = mistakes + 1
  end subroutine
end module

program threads_at_once
  use omp_lib
  use one_thread
  implicit none
  integer :: mistakes, ran
  mistakes = 0
  ran = 0
  !$omp parallel num_threads(threads) reduction(+:mistakes, ran)
  mistakes = mistakes_of(omp_get_thread_num() + 1)
  ran = 1
  !$omp end parallel
  print '(2(a, i0))', "Fortran threads: ", ran, " ran, and their wrong answers were ", mistakes
  if (mistakes > 0 .or. ran /= threads) stop 1
end program
