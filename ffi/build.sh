#!/bin/sh
# Builds the shipped libraries for this machine, for make and for CMake.
#
# Usage: build.sh [-c] [-w WIDEST] [-f RUSTFLAGS] CARGO_TARGET_DIR OUT_DIR
#   -c  Build nothing, and need no Rust: only check that OUT_DIR holds what this command would build.
#   -w  Leave out the back ends that are wider than this one.
#   -f  Use these flags in place of those in .cargo/config.toml.
# Run it in the checkout's top folder. CARGO, CC and AR name the tools.
set -eu

fail() {
    echo "$0: $1" >&2
    exit 1
}

usage="usage: $0 [-c] [-w WIDEST] [-f RUSTFLAGS] CARGO_TARGET_DIR OUT_DIR"
only_check='' widest='' flags=''
while getopts cw:f: option; do
    case $option in
    c) only_check=yes ;;
    w) widest=$OPTARG ;;
    f) flags=$OPTARG ;;
    *) fail "$usage" ;;
    esac
done
shift $((OPTIND - 1))
[ $# -eq 2 ] || fail "$usage"
target_dir=$1 out=$2
record=$out/libaweno.built-from

describe_inputs() {
    printf 'widest: %s\nflags: %s\n' "$widest" "$flags"
    find Cargo.toml Cargo.lock .cargo core ffi -type f ! -name '.*' ! -name '*~' -exec cksum {} + | LC_ALL=C sort
}

describe_libraries() {
    cat "$out/libaweno.a" "$out/libaweno.so.0" 2>/dev/null | cksum
}

if [ -n "$only_check" ]; then
    { describe_inputs && describe_libraries; } | cmp -s - "$record" ||
        fail "the libraries in $out are not from these sources and settings: run make lib first, without sudo"
    exit
fi

. ffi/tool.sh
: "${CARGO:=cargo}"
about_cargo=$(tool "$CARGO" -vV) || fail "building aweno needs Rust's cargo. To install, run make lib before sudo make install"
host=$(echo "$about_cargo" | sed -n 's/^host: //p')
case $host in
*-apple-* | *-windows-*) fail "on $host, build the static library with Cargo: see docs/linking.md" ;;
esac
[ "${CARGO_BUILD_TARGET:-$host}" = "$host" ] ||
    fail "CARGO_BUILD_TARGET = $CARGO_BUILD_TARGET, but this builds for $host. Unset it, or see \"Another target\" in docs/linking.md"

# Settings left in the environment for other work would change the library, or tie it to this CPU.
[ "${RUSTFLAGS-}" != "$flags" ] || unset RUSTFLAGS
for name in $(env | grep -Eo '^(AWENO_WIDEST|(CARGO_[A-Z0-9_]*)?RUSTFLAGS|CARGO_PROFILE_RELEASE_[A-Z0-9_]*)=' | tr -d =); do
    echo "$0: ignoring $name: the environment does not change the library (see docs/linking.md)" >&2
    unset "$name"
done
[ -z "$widest" ] || export AWENO_WIDEST="$widest"
[ -z "$flags" ] || export RUSTFLAGS="$flags"
# Under make -j it names a job server that make has closed.
unset MAKEFLAGS MFLAGS

# Taken first, so that a file edited during the build counts as changed.
inputs=$(describe_inputs)
# Naming the target and the folder fixes where the archive appears, whatever Cargo's own settings say.
tool "$CARGO" build --locked --release -p aweno-ffi --target "$host" --target-dir "$target_dir"
ffi/libraries.sh "$target_dir/$host/release/libaweno_ffi.a" "$out"
{ printf '%s\n' "$inputs" && describe_libraries; } >"$record"
