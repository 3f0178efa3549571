#!/bin/sh
# Packs an installed tree, with the examples and the manual, for machines that have no Rust.
#
# Usage: dist.sh BUILT_LIBRARIES
# It leaves aweno-VERSION-ARCHITECTURE-linux.tar.gz beside the libraries.
set -eu

here=$(dirname "$0") built=$1
name=aweno-$("$here/version.sh")-$(uname -m)-$(uname -s | tr '[:upper:]' '[:lower:]')
stage=$(mktemp -d "$built/dist.XXXXXX")
trap 'rm -rf "$stage"' EXIT

DESTDIR='' "$here/install.sh" "$built" "$stage/$name" >/dev/null
# What the examples' makefiles left would look up to date to whoever unpacks it.
tar -cf "$stage/extras.tar" -C "$here/../.." --exclude='*-examples/sod' --exclude='*.o' --exclude='*.mod' --exclude='*.elf' \
    README.md docs c-examples fortran-examples
tar -xf "$stage/extras.tar" -C "$stage/$name"
tar -czf "$stage/$name.tar.gz" --owner=0 --group=0 -C "$stage" "$name"
mv -f "$stage/$name.tar.gz" "$built"
echo "Wrote $built/$name.tar.gz"
