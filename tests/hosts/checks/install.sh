#!/bin/sh
# make install, then Sod's tube through make, pkg-config and find_package.
set -eu
. tests/hosts/common.sh
need gfortran cmake pkg-config readelf:binutils

# Usage: cmake_sod SOURCE OPTIONS...
cmake_sod() {
    rm -rf cmake-build
    quietly cmake -B cmake-build -S "$@"
    quietly cmake --build cmake-build
    solves_sod cmake-build/sod
}

quietly project_make install DESTDIR="$scratch/staging area" PREFIX=/opt/aweno
prefix="$scratch/moved prefix"
mv "staging area/opt/aweno" "$prefix"
rmdir "staging area/opt" "staging area"
! grep -rlF -e "$scratch" -e /opt/aweno "$prefix" || fail "an installed file holds its own path"
readelf -d "$prefix/lib/libaweno.so" | grep -q 'SONAME.*\[libaweno.so.0\]' || fail "no soname"
passed "DESTDIR, the soname, and a tree that can move"

cp -R "$root/c-examples" "$root/fortran-examples" .
cd c-examples
cc -I"$prefix/include" sod.c "$prefix/lib/libaweno.a" -lm -o sod
solves_sod ./sod
rm sod
cd ..
quietly make -C fortran-examples AWENO="$prefix"
solves_sod fortran-examples/sod
passed "the static library, from C and Fortran"

export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
quietly make -C c-examples
readelf -d c-examples/sod | grep -q 'NEEDED.*\[libaweno.so.0\]' || fail "pkg-config did not link the shared library"
solves_sod env LD_LIBRARY_PATH="$prefix/lib" c-examples/sod
eval "cmp $(pkg-config --variable=fortran_source aweno) \"\$root/include/aweno.f90\""
passed "pkg-config"

cmake_sod c-examples -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_Fortran_COMPILER=/no/such/compiler
cmake_sod fortran-examples -DCMAKE_PREFIX_PATH="$prefix"
passed "find_package, from C alone and from Fortran"

cp -R "$programs/project" .
quietly cmake -S project -B project-build -DCMAKE_PREFIX_PATH="$prefix" -DVERSION="$(pkg-config --modversion aweno)"
quietly cmake --build project-build
[ "$(project-build/version)" = "$(pkg-config --modversion aweno)" ] || fail "the versions differ"
passed "versions, components, aweno::shared, and a host that exports its targets"

quietly project_make install PREFIX="$scratch/multi arch" LIBDIR="$scratch/multi arch/lib/some-triple"
rm c-examples/sod
quietly env PKG_CONFIG_PATH="$scratch/multi arch/lib/some-triple/pkgconfig" make -C c-examples
solves_sod env LD_LIBRARY_PATH="$scratch/multi arch/lib/some-triple" c-examples/sod
cmake_sod c-examples -Daweno_DIR="$scratch/multi arch/lib/some-triple/cmake/aweno"
refused 'within PREFIX' project_make install PREFIX="$scratch/refused" LIBDIR="$scratch/elsewhere"
[ ! -e refused ] || fail "a refused install left files"
passed "LIBDIR"
