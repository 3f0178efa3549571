#!/bin/sh
# FetchContent from a git URL, and the top-level CMake build.
set -eu
. tests/hosts/common.sh
need gfortran cmake

snapshot "$scratch/aweno repository"
cp -R "$root/c-examples" "$root/fortran-examples" .

# Sod's tube needs only a small part of the library, which builds far sooner.
cat >small-cargo <<'CARGO'
#!/bin/sh
[ "$1" != build ] || set -- "$@" --no-default-features
AWENO_WIDEST=scalar exec cargo "$@"
CARGO
chmod +x small-cargo
cargo=-DAWENO_CARGO=$scratch/small-cargo

# The builds share one copy of the source and of Cargo's output, so that Rust is compiled once.
fetched="$scratch/fetched content"
fetch_sod() {
    quietly cmake "$cargo" -B "$1 build" -DAWENO_URL="file://$scratch/aweno%20repository" -DFETCHCONTENT_BASE_DIR="$fetched" -S "$@"
    quietly cmake --build "$1 build"
    solves_sod "$1 build/sod"
}

fetch_sod c-examples -DCMAKE_Fortran_COMPILER=/no/such/compiler
passed "aweno::aweno, with no Fortran compiler"
fetch_sod fortran-examples
passed "aweno::fortran"

mkdir top-level
mv "$fetched/aweno-build/cargo" top-level
quietly cmake "$cargo" -S "$fetched/aweno-src" -B top-level
quietly cmake --build top-level
quietly cmake --install top-level --prefix "$scratch/a prefix"
quietly cmake -S c-examples -B installed -DCMAKE_PREFIX_PATH="$scratch/a prefix"
quietly cmake --build installed
solves_sod installed/sod
passed "cmake --install"
