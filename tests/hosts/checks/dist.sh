#!/bin/sh
# The tarball of make dist, used where there is no Rust.
set -eu
. tests/hosts/common.sh
need gfortran cmake

quietly project_make dist
tarball=$(sed -n 's/^Wrote //p' quiet.log)

# These stand in front of any real Rust, and fail.
mkdir no-rust "a cluster"
for tool in cargo rustc rustup; do ln -s /bin/false "no-rust/$tool"; done
PATH=$scratch/no-rust:$PATH

cd "a cluster"
cp "$tarball" .
tar -xzf aweno-*.tar.gz
cd aweno-*/
make -s -C fortran-examples AWENO="$PWD"
solves_sod fortran-examples/sod
quietly cmake -S c-examples -B build -DCMAKE_PREFIX_PATH="$PWD"
quietly cmake --build build
solves_sod build/sod
passed "$(basename "$tarball"), from Fortran through make and from C through CMake"
