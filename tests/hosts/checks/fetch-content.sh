#!/bin/sh
# FetchContent from a git URL, and the top-level CMake build.
set -eu
. tests/hosts/common.sh
need gfortran cmake

snapshot "$scratch/aweno repository"
cp -R "$root/c-examples" "$root/fortran-examples" .

# The builds share one copy of the source and of Cargo's output, so that Rust is compiled once.
fetched="$scratch/fetched content"
fetch_sod() {
    quietly cmake -B "$1 build" -DAWENO_URL="file://$scratch/aweno%20repository" -DFETCHCONTENT_BASE_DIR="$fetched" -S "$@"
    quietly cmake --build "$1 build"
    solves_sod "$1 build/sod"
}

fetch_sod c-examples -DCMAKE_Fortran_COMPILER=/no/such/compiler
passed "aweno::aweno, with no Fortran compiler"
fetch_sod fortran-examples
passed "aweno::fortran"

mkdir top-level
mv "$fetched/aweno-build/cargo" top-level
quietly cmake -S "$fetched/aweno-src" -B top-level
quietly cmake --build top-level
quietly cmake --install top-level --prefix "$scratch/a prefix"
quietly cmake -S c-examples -B installed -DCMAKE_PREFIX_PATH="$scratch/a prefix"
quietly cmake --build installed
solves_sod installed/sod
passed "cmake --install"
