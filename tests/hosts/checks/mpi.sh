#!/bin/sh
# The MPI example gives the bits of the serial run, under each Fortran compiler.
set -eu
. tests/hosts/common.sh
need gfortran flang-new-19:flang-19 mpirun.openmpi:openmpi-bin /usr/share/doc/libopenmpi-dev:libopenmpi-dev
list_fortran_compilers >compilers

# The ranks share this machine's cores and memory, and use no network.
export OMPI_MCA_plm=isolated OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo
export OMPI_MCA_btl_vader_single_copy_mechanism=none OMPI_MCA_mpi_yield_when_idle=1

run_on() {
    run mpirun.openmpi --allow-run-as-root --oversubscribe --bind-to none -n "$1" ./mpi_blast mpi.bin >log </dev/null
    matches_serial log mpi.bin "$1 ranks"
}

run_serially
cp "$root/include/aweno.f90" "$root/fortran-examples/mpi_blast.f90" "$build/libaweno.a" .
mpifort.openmpi -O2 aweno.f90 mpi_blast.f90 libaweno.a -o mpi_blast
for ranks in 1 2 3 4 9; do
    run_on $ranks
    passed "$ranks ranks"
done

# shellcheck disable=SC2046,SC2086 # One word for each flag.
while read -r compiler; do
    rm ./*.mod
    # Debian's mpi.mod is for gfortran. Another compiler makes its own from the header.
    case $compiler in gfortran*) module= ;; *) module=$programs/mpi.f90 ;; esac
    quietly $compiler -I. $(mpifort.openmpi --showme:compile) ${module:+"$module"} aweno.f90 mpi_blast.f90 libaweno.a \
        $(mpifort.openmpi --showme:libdirs | sed 's/[^ ]*/-L&/g') -lmpi_mpifh -lmpi -o mpi_blast
    run_on 4
    passed "$compiler"
done <compilers
