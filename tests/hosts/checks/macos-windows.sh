#!/bin/sh
# Cargo builds a static library for macOS and for Windows. Nothing here can run either.
set -eu
. tests/hosts/common.sh
need llvm-nm:llvm

sed -n 's/^[a-z].*[ *]\(aweno_[a-z0-9_]*\)(.*/\1/p' "$root/include/aweno.h" | sort >declared
[ -s declared ] || fail "the header declares no function"

# Usage: builds TARGET ARCHIVE
builds() {
    (
        cd "$root"
        use_rust_for "$1" core
        # The features add only more of the same kernels, at the cost of minutes.
        cargo build --locked --quiet --release -p aweno-ffi --no-default-features --target "$1"
        llvm-nm --quiet --no-llvm-bc --extern-only --defined-only --just-symbol-name "$CARGO_TARGET_DIR/$1/release/$2"
    ) >defined
    sed -n 's/^_\{0,1\}\(aweno_[a-z0-9_]*\)$/\1/p' defined | sort | diff declared - || fail "$2 does not have the header's functions"
    ! grep -Ex '_?(sqrt|cbrt|fmod)' defined || fail "$2 would replace a host's maths"
    passed "$1: $2 has the header's $(wc -l <declared) functions, and leaves a host's maths alone"
}

builds aarch64-apple-darwin libaweno_ffi.a
builds x86_64-pc-windows-msvc aweno_ffi.lib
