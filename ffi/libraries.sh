#!/bin/sh
# Makes the shipped libraries from the archive that Cargo builds for aweno-ffi.
#
# Cargo's archive also defines sqrt, fmod, cbrt and more, which would replace a host's own. Link-time
# optimisation leaves all of aweno in one object, so the libraries are made from that alone.
#
# Usage: libraries.sh CARGO_ARCHIVE OUT_DIR [static]
# It leaves libaweno.a in OUT_DIR and, without "static", libaweno.so.N and its link libaweno.so.
# For another target, set CC to its C compiler.
set -eu

# The interface only ever grows, so this number stays.
soname=libaweno.so.0

if [ $# -lt 2 ]; then
    echo "usage: $0 CARGO_ARCHIVE OUT_DIR [static]" >&2
    exit 2
fi
archive=$1 out=$2 only=${3-}
# shellcheck source=ffi/tool.sh
. "$(dirname "$0")/tool.sh"
: "${CC:=cc}"
: "${AR:=$(tool "$CC" -print-prog-name=ar)}"

members=$(tool "$AR" t "$archive")
member=$(echo "$members" | grep '^aweno_ffi.*\.o$' || true)
if [ "$(echo "$member" | wc -w)" -ne 1 ] || echo "$members" | grep -q '^aweno_core'; then
    echo "$0: $archive is not one optimised object: use cargo build --release -p aweno-ffi" >&2
    exit 1
fi

mkdir -p "$out"
work=$(mktemp -d "$out/libraries.XXXXXX")
trap 'rm -rf "$work"' EXIT

# A library that comes out the same keeps its time, so that nothing is linked again.
publish() {
    cmp -s "$work/$1" "$out/$1" || mv -f "$work/$1" "$out/"
}

tool "$AR" p "$archive" "$member" >"$work/aweno.o"
# LLVM turns some calls of memcmp into bcmp, which not every C library has.
"$(tool "$CC" -print-prog-name=objcopy)" --redefine-sym bcmp=memcmp --strip-debug "$work/aweno.o"

if [ "$only" != static ]; then
    tool "$CC" -shared -Wl,-soname,$soname -Wl,-z,defs -Wl,--gc-sections -o "$work/$soname" "$work/aweno.o"
    publish $soname
    [ "$(readlink "$out/libaweno.so")" = $soname ] || ln -sf $soname "$out/libaweno.so"
fi
tool "$AR" rcsD "$work/libaweno.a" "$work/aweno.o"
publish libaweno.a
