#!/bin/sh
# The core's tests on 64-bit Arm, and an archive that gives the bits of x86-64.
set -eu
. tests/hosts/common.sh
need qemu-aarch64:qemu-user aarch64-linux-gnu-gcc:gcc-aarch64-linux-gnu \
    /usr/aarch64-linux-gnu/lib/libc.so:libc6-dev-arm64-cross

export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="timeout 1200 qemu-aarch64"
target=aarch64-unknown-linux-gnu

(
    cd "$root"
    use_rust_for $target std
    # These tests do too little work to repay optimising.
    cargo test --locked --quiet --target $target --config profile.dev.opt-level=0 -p aweno-core --lib
)
passed "the core's unit tests"

(
    cd "$root"
    use_rust_for $target core
    cargo build --locked --quiet --release -p aweno-ffi --target $target
    CC=aarch64-linux-gnu-gcc ffi/libraries.sh "$CARGO_TARGET_DIR/$target/release/libaweno_ffi.a" "$build/$target"
)
compile_c x86 "$programs/fingerprints.c"
c_compiler=aarch64-linux-gnu-gcc archive=$build/$target/libaweno.a
compile_c arm "$programs/fingerprints.c"

run ./x86 auto >x86.log
run qemu-aarch64 ./arm auto >arm.log
sed 's/^avx[0-9]* /neon /' x86.log | diff - arm.log || fail "NEON and this machine's vector back end differ"
passed "neon gives the bits of $(sed -n '1s/ .*//p' x86.log) in $(wc -l <arm.log) cases"

run ./x86 scalar >x86.log
run qemu-aarch64 ./arm scalar >arm.log
diff x86.log arm.log || fail "the scalar back ends differ"
passed "so do the scalar back ends"
