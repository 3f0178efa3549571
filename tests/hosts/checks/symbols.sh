#!/bin/sh
# The archive leaves a host's maths alone, and links beside other Rust static libraries.
set -eu
. tests/hosts/common.sh
need gfortran nm:binutils

gfortran -c "$root/include/aweno.f90"
gfortran "$programs/maths.f90" aweno.o "$build/libaweno.a" -o maths
run ./maths
for name in fmod sqrt cbrt; do
    nm maths | grep -q " U $name@" || fail "$name does not come from the system's maths library"
done
passed "mod, sqrt and cbrt come from the system"

compile_c plain "$programs/fingerprints.c"
compile_c own-maths "$programs/fingerprints.c" "$programs/own_maths.c" -fno-builtin
run ./plain scalar >plain.log
run ./own-maths scalar >own-maths.log
cmp plain.log own-maths.log
passed "a host may define them itself, and aweno does not call them"

for flavour in with_std without_std; do
    rustc --edition=2024 --crate-type=staticlib -O -C panic=abort -C lto --cfg "$flavour" "$programs/neighbour.rs"
    compile_c before "$programs/neighbour.c" libneighbour.a
    compile_c after "$programs/neighbour.c" "$build/libaweno.a" libneighbour.a
    run ./before
    run ./after
    passed "beside a Rust library $(echo "$flavour" | tr _ ' '), in either order"
done
