#!/bin/sh
# Installs the libraries, the header, the Fortran module and the pkg-config and CMake files.
# No installed file holds an absolute path.
#
# Usage: [DESTDIR=STAGE] install.sh BUILT_LIBRARIES PREFIX [LIBDIR]
# LIBDIR lies within PREFIX, and may be given relative to it. The default is lib.
set -eu

fail() {
    echo "$0: $1" >&2
    exit 1
}

[ $# -ge 2 ] || fail "usage: $0 BUILT_LIBRARIES PREFIX [LIBDIR]"
here=$(dirname "$0") built=$1 prefix=$2 libdir=${3:-lib}
[ -n "$prefix" ] || fail "PREFIX is empty"
libdir=${libdir#"${prefix%/}"/}
libdir=${libdir%/}
case /$libdir/ in
*//* | */./* | */../* | *[!A-Za-z0-9_./+-]*) fail "LIBDIR = $libdir: must be a plain path within PREFIX" ;;
esac
for library in libaweno.a libaweno.so.0; do
    [ -f "$built/$library" ] || fail "$built/$library is missing: run make lib"
done

# Not every shell expands the tilde in PREFIX=~/opt.
case $prefix in \~ | \~/*) prefix=$HOME${prefix#?} ;; esac
root=${DESTDIR:+$DESTDIR/}$prefix
lib=$root/$libdir
version=$("$here/version.sh")
up=$(echo "$libdir" | sed 's|[^/][^/]*|..|g')
# The libraries may be for another machine. An ELF file's fifth byte is 1 for 32 bits, and 2 for 64.
pointer_bytes=$((4 * $(od -An -j4 -N1 -tu1 "$built/libaweno.so.0")))

fill_in() {
    sed "s|@VERSION@|$version|; s|@LIBDIR@|$libdir|; s|@UP@|$up|; s|@POINTER_BYTES@|$pointer_bytes|" "$here/$1.in" >"$2/$1"
    chmod 644 "$2/$1"
}

umask 022
mkdir -p "$root/include" "$lib/pkgconfig" "$lib/cmake/aweno"
install -m 644 "$here/../../include/aweno.h" "$here/../../include/aweno.f90" "$root/include"
install -m 644 "$built/libaweno.a" "$lib"
install -m 755 "$built/libaweno.so.0" "$lib/libaweno.so.$version"
ln -sf "libaweno.so.$version" "$lib/libaweno.so.0"
ln -sf libaweno.so.0 "$lib/libaweno.so"
install -m 644 "$here/aweno-targets.cmake" "$lib/cmake/aweno"
fill_in aweno-config.cmake "$lib/cmake/aweno"
fill_in aweno-config-version.cmake "$lib/cmake/aweno"
fill_in aweno.pc "$lib/pkgconfig"
echo "Installed aweno $version in $root"
