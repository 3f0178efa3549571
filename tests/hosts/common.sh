# shellcheck shell=sh
# What every check starts with. It leaves the check in an empty folder outside the checkout.

unset CDPATH
root=$PWD
build=$(cd "$root" && mkdir -p "${BUILD:-build}" && cd "${BUILD:-build}" && pwd)
programs=$root/tests/hosts/programs
cargo_dir=$(realpath -m "${CARGO_TARGET_DIR:-target}")
# A check builds as a user would, without the settings of the make that called it.
unset MAKEFLAGS MAKELEVEL MFLAGS CARGO CARGO_TARGET_DIR CARGO_BUILD_TARGET RUSTFLAGS AWENO_WIDEST
unset AR CC FC CFLAGS FFLAGS DESTDIR PREFIX LIBDIR SUDO_USER

scratch=$(mktemp -d) started=$(date +%s)
finish() {
    rm -rf "$scratch"
    echo "$(basename "$0") took $(($(date +%s) - started)) s"
}
trap finish EXIT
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

# Usage: refused COMPLAINT COMMAND...
refused() {
    complaint=$1
    shift
    ! "$@" >"$scratch/refusal.log" 2>&1 || fail "not refused: $*"
    grep -qF -e "$complaint" "$scratch/refusal.log" || fail "no \"$complaint\" in: $(cat "$scratch/refusal.log")"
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

# Makes a checkout with the real build files around a library that Cargo builds in a moment. Its
# aweno_version tells how it was built.
stand_in_checkout() {
    mkdir -p "$1/core/src" "$1/ffi/src" "$1/docs"
    (cd "$root" && tar -cf - .cargo CMakeLists.txt Makefile README.md c-examples fortran-examples include \
        core/build.rs ffi/*.sh ffi/package tests/*.mk) | tar -xf - -C "$1"
    sed 's/^members = .*/members = ["core", "ffi"]/' "$root/Cargo.toml" >"$1/Cargo.toml"
    printf '[package]\nname = "aweno-core"\nedition = "2024"\n' >"$1/core/Cargo.toml"
    printf '[package]\nname = "aweno-ffi"\nedition = "2024"\n[lib]\ncrate-type = ["staticlib"]\n' >"$1/ffi/Cargo.toml"
    touch "$1/core/src/lib.rs"
    cp "$programs/stand_in.rs" "$1/ffi/src/lib.rs"
    (cd "$1" && cargo generate-lockfile --quiet --offline)
}

# Usage: use_rust_for TARGET CRATES
# If the usual Rust lacks the target, Debian's is used, and it builds those standard crates from source.
use_rust_for() {
    # Cargo locks its folder, and checks may run side by side.
    export CARGO_TARGET_DIR="$cargo_dir/cross/$1"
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
