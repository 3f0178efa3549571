#!/bin/sh
# The OpenMP example gives the bits of the serial run.
set -eu
. tests/hosts/common.sh

run_serially
compile_c openmp "$root/c-examples/openmp.c" -fopenmp
# Threads that spin would starve each other on a small machine.
export OMP_WAIT_POLICY=passive OMP_DYNAMIC=false
for threads in 1 2 3 4 22; do
    run env OMP_NUM_THREADS=$threads ./openmp openmp.bin >log
    matches_serial log openmp.bin "$threads threads"
    passed "$threads threads"
done
