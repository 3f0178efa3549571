#!/bin/sh
# The core compiles to PTX, which nothing here can run, and works on a GPU host's pitched buffers.
set -eu
. tests/hosts/common.sh

compile_c pitched "$root/c-examples/pitched.c"
run ./pitched >log
expect log "L1 error" "x > 0 && x < 1e-3"
passed "pitched buffers"

cd "$root"
use_rust_for nvptx64-nvidia-cuda core
cargo check --locked --quiet -p aweno-core --target nvptx64-nvidia-cuda
# A library for this target is only bitcode, so the code generator is asked to run too. To save time, that
# build has few features.
cargo rustc --locked --quiet --release -p aweno-core --no-default-features --features 2d,hybrid,single \
    --lib --target nvptx64-nvidia-cuda -- --emit="asm=$scratch/aweno.ptx"
grep -q '^\.target sm_' "$scratch/aweno.ptx" || fail "no PTX"
grep -q 'div\.rn\.f64' "$scratch/aweno.ptx" || fail "the PTX has no arithmetic"
passed "aweno-core compiles for nvptx64-nvidia-cuda"
