! The mpi module, for a compiler that MPI was not built with.
module mpi
  implicit none
  include "mpif.h"
end module
