#!/bin/sh
# CMake with unusual compilers and prefixes, and with a host that installs itself.
set -eu
. tests/hosts/common.sh
need cmake ccache

stand_in_checkout aweno
cp -R "$programs/subdirectory" "$programs/project" .
export CCACHE_DIR="$scratch/ccache"

# Usage: prints TEXT COMMAND...
prints() {
    text=$1
    shift
    [ "$("$@")" = "$text" ] || fail "$* does not print $text"
}

# Usage: build_host COMPILER OPTIONS...
build_host() {
    rm -rf build
    compiler=$1
    shift
    quietly env CC="$compiler" cmake -S subdirectory -B build "$@"
    quietly cmake --build build
    prints plain build/version
}

mkdir "my tools"
printf '#!/bin/sh\nexec cc "$@"\n' >"my tools/cc"
chmod +x "my tools/cc"
for compiler in "ccache gcc" "$scratch/my tools/cc"; do
    build_host "$compiler" -DAWENO_SOURCE="$scratch/aweno"
    passed "CC=$compiler"
done
quietly make -C aweno CC="ccache '$scratch/my tools/cc'"
passed "make takes such a compiler too"

rm build/aweno/lib/libaweno.so.0
sed -i 's/c"plain"/c"edited"/' aweno/ffi/src/lib.rs
quietly env RUSTFLAGS=--cfg=flagged AWENO_WIDEST=scalar CARGO_BUILD_TARGET="$(rustc --print host-tuple)" cmake --build build
prints edited build/version
passed "the library follows its sources, and not the environment"

quietly cmake --install build --prefix "$scratch/host"
rm -r build
prints edited host/bin/version
passed "a host that links aweno::shared runs once installed"

sed -i 's/c"edited"/c"plain"/' aweno/ffi/src/lib.rs
quietly make -C aweno install PREFIX="$scratch/merged/usr"
ln -s usr/lib merged/lib
build_host cc -DCMAKE_PREFIX_PATH="$scratch/merged"
mkdir -p split disk/libraries
ln -s ../disk/libraries split/lib
quietly make -C aweno install PREFIX="$scratch/split"
build_host cc -DCMAKE_PREFIX_PATH="$scratch/split"
passed "find_package through a link to lib, on either side of the prefix"

# With no language enabled, a project can claim any pointer size without a compiler for it.
mkdir sized
printf 'cmake_minimum_required(VERSION 3.16)\nproject(sized NONE)\nfind_package(aweno REQUIRED)\n' >sized/CMakeLists.txt
find_for_pointers_of() {
    cmake -S sized -B "sized/$1" -DCMAKE_SIZEOF_VOID_P="$1" -DCMAKE_PREFIX_PATH="$scratch/merged/usr"
}
bytes=$(($(getconf LONG_BIT) / 8))
quietly find_for_pointers_of $bytes
refused "for pointers of $bytes bytes" find_for_pointers_of $((bytes == 8 ? 4 : 8))
passed "a project with another pointer size is refused"
