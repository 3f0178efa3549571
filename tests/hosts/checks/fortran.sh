#!/bin/sh
# The legacy and modern hosts, and array sections, under both compilers, and under the flags that real hosts use.
set -eu
. tests/hosts/common.sh
need gfortran flang-new-19:flang-19
examples=$root/fortran-examples
list_fortran_compilers >compilers

compile() {
    # shellcheck disable=SC2086 # One word for each flag.
    quietly $compiler "$1" aweno.o "$build/libaweno.a" -o host
}

while read -r compiler; do
    mkdir work
    cd work
    # shellcheck disable=SC2086
    quietly $compiler -c "$root/include/aweno.f90"

    compile "$examples/modern.f90"
    run ./host >log
    expect log "40 x 40" "x < 1e-5"
    expect log "order" "x > 4.5"

    compile "$programs/sections.f90"
    run ./host

    # The old style is not standard Fortran.
    case $compiler in *-std=f2*) ;; *)
        compile "$examples/legacy.f"
        run ./host >log
        expect log "before" "x > 1e-3 && x < 2e-2"
        expect log "after" "x > 0 && x < 5e-5"
        cp log ../legacy.log
        ;;
    esac
    cd ..
    rm -r work
    passed "$compiler"
done <compilers
cat legacy.log
