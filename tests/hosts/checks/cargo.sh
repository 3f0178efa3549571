#!/bin/sh
# A Rust program that depends on aweno-core by git URL, and on its package.
set -eu
. tests/hosts/common.sh

compile_c sod "$root/c-examples/sod.c"
solves_sod ./sod

# The Rust example must give the densities of the C one.
rust_solves_sod() {
    cp "$root/core/examples/sod.rs" src/main.rs
    quietly cargo build
    run cargo run --quiet >../rust.csv
    paste -d, ../rust.csv ../sod.csv |
        awk -F, 'NR > 1 && ($2 - $4) ^ 2 < 1e-24 { same++ } END { exit same != 400 }' || fail "Rust and C disagree"
}

# Debug information for so many inlined kernels takes minutes.
export CARGO_PROFILE_DEV_DEBUG=false

snapshot "$scratch/aweno repository"
url=file://$scratch/aweno%20repository
quietly cargo new --vcs none --name host "rust host"
cd "rust host"
cargo add --quiet aweno-core --git "$url"
# To save time, this build has every scheme and one back end, and the next one the reverse.
export AWENO_WIDEST=scalar
rust_solves_sod
unset AWENO_WIDEST
passed "a git dependency"

cd "../aweno repository"
cargo package --quiet --no-verify -p aweno-core
mkdir "../rust host/aweno-core"
tar -xzf target/package/aweno-core-*.crate --strip-components=1 -C "../rust host/aweno-core"
cd "../rust host"
rm -rf "../aweno repository"
quietly cargo remove aweno-core
cargo add --quiet aweno-core --path aweno-core --no-default-features --features shock-guard
rust_solves_sod
passed "the output of cargo package"
