# shellcheck shell=sh
# What every check starts with. It leaves the check in an empty folder outside the checkout.

root=$PWD
build=$(cd "$root" && mkdir -p "${BUILD:-build}" && cd "${BUILD:-build}" && pwd)
programs=$root/tests/hosts/programs
cargo_dir=$(realpath -m "${CARGO_TARGET_DIR:-target}")
# A check builds as a user would, without the settings of the make that called it.
unset MAKEFLAGS MAKELEVEL MFLAGS CARGO_TARGET_DIR CC FC CFLAGS FFLAGS DESTDIR

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 1' INT TERM
cd "$scratch" || exit

need() {
    "$root/tests/need.sh" "$@"
}

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

passed() {
    echo "ok: $*"
}

# A time step that collapses would look like a hang.
run() {
    timeout 300 "$@"
}

# Shows a command's output only if it fails.
quietly() {
    "$@" >"$scratch/quiet.log" 2>&1 || {
        cat "$scratch/quiet.log" >&2
        fail "$*"
    }
}

# The project's own make, on the libraries that are already built.
project_make() {
    CARGO_TARGET_DIR=$cargo_dir make -C "$root" -o "$build/libaweno.a" BUILD="$build" "$@"
}

# Usage: compile_c OUTPUT SOURCES_AND_FLAGS...
compile_c() {
    ${c_compiler:-cc} -std=c99 -O2 -ffp-contract=off -Wall -Wextra -pedantic -Werror -I"$root/include" \
        -o "$@" "${archive:-$build/libaweno.a}" -lm
}

# Usage: expect FILE LABEL CONDITION, where x in the awk CONDITION is the number that ends the line.
expect() {
    awk -v label="$2" "index(\$0, label) && \$NF ~ /^[0-9]/ { x = \$NF + 0; if ($3) good = 1 } END { exit !good }" "$1" ||
        fail "\"$2\" is not $3 in: $(cat "$1")"
}

# Runs one of the Sod examples, which measure their error against the exact solution.
solves_sod() {
    run "$@" "$scratch/sod.csv" >"$scratch/sod.log"
    expect "$scratch/sod.log" "L1 error in density" "x > 0 && x < 1.6e-3"
}

# Prints each Fortran compiler with its flags, one to a line.
list_fortran_compilers() {
    printf %s "${FORTRAN_COMPILERS:?run this check through make}" | tr ';' '\n' | sed 's/^ //'
}

# Commits the working tree to a new repository, so that changes are tested before they are committed.
snapshot() {
    need git
    mkdir "$1"
    (cd "$root" && tar -cf - --exclude=target .cargo Cargo.* CMakeLists.txt core ffi include tests) | tar -xf - -C "$1"
    git -C "$1" init --quiet --initial-branch=main
    git -C "$1" add --all
    git -C "$1" -c user.name=test -c user.email= -c commit.gpgsign=false commit --quiet --message=Snapshot
}

# Usage: use_rust_for TARGET CRATES
# If the usual Rust lacks the target, Debian's is used, and it builds those standard crates from source.
use_rust_for() {
    export CARGO_TARGET_DIR="$cargo_dir/cross"
    [ ! -d "$(rustc --print sysroot)/lib/rustlib/$1" ] || return 0
    need /usr/share/doc/rustc-web:rustc-web /usr/share/doc/cargo-web:cargo-web /usr/lib/rustlib/src/rust:rust-web-src ||
        fail "no Rust for $1: rustup target add $1 will do as well"
    export PATH="/usr/bin:$PATH" RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD="$2"
}

# Leaves the serial run of the parallel examples' problem in serial.bin, and its counts in $counts.
run_serially() {
    compile_c serial "$programs/serial.c"
    run ./serial serial.bin >serial.log
    cat serial.log
    counts=$(sed -n 's/^serial//p' serial.log)
}

# Usage: matches_serial LOG OUTPUT BLOCKS
matches_serial() {
    grep -qx "$3$counts" "$1" || fail "expected \"$3$counts\" in: $(cat "$1")"
    cmp serial.bin "$2" || fail "$3 differ from the serial run"
    rm "$2"
}
