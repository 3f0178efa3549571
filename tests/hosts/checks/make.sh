#!/bin/sh
# make ships the library of today's sources and its own command line, whatever the environment holds.
set -eu
. tests/hosts/common.sh

stand_in_checkout checkout
cd checkout

# Usage: holds FOLDER HOW. Both libraries in the folder were built in that way.
holds() {
    for library in libaweno.a libaweno.so; do
        cc -Iinclude "$programs/project/version.c" "$1/$library" -o "$scratch/version"
        how=$(LD_LIBRARY_PATH=$1 "$scratch/version")
        [ "$how" = "$2" ] || fail "$1/$library is $how, not $2"
    done
}

# Usage: ships HOW [NAME=VALUE...], with those variables in the environment.
ships() {
    wanted=$1
    shift
    rm -rf ../prefix ../packed
    quietly env "$@" make install dist PREFIX="$scratch/prefix"
    holds ../prefix/lib "$wanted"
    mkdir ../packed
    tar -xzf build/aweno-*.tar.gz --strip-components=1 -C ../packed
    holds ../packed/lib "$wanted"
}

edit_source() {
    sed -i "s/c\"$1\"/c\"$2\"/" ffi/src/lib.rs
}

# Every variable that a makefile reads is set in the environment, but those that the manual lists.
# Usage: ignores_environment FOLDER TARGETS...
ignores_environment() {
    # shellcheck disable=SC2016 # The dollar is make's.
    names=$(cat Makefile ./*/*.mk ffi/package/*.mk ./*-examples/Makefile c-examples/*/Makefile |
        grep -o '$([A-Z][A-Za-z0-9_]*[):]' | tr -d '$():' | sort -u |
        grep -Evx 'AR|CC|CXX|FC|(C|CPP|F|LD)FLAGS|LDLIBS|CARGO|CARGO_TARGET_DIR|PREFIX|LIBDIR|DESTDIR|SUDO_USER|MAKE.*|CURDIR')
    make -n -C "$@" >"$scratch/plain.log" 2>/dev/null
    # shellcheck disable=SC2046 # One word for each variable. Make's built-in rules read the last two.
    env $(echo "$names" | sed 's/$/=inherited/') TARGET_ARCH=inherited LOADLIBES=inherited \
        make -n -C "$@" 2>/dev/null | diff "$scratch/plain.log" - || fail "the makefile in $1 inherits a variable"
}
# shellcheck disable=SC2046 # One word for each target.
ignores_environment "$root" $(make -s help | cut -d ' ' -f 1)
ignores_environment c-examples -B
ignores_environment fortran-examples -B
ignores_environment c-examples/cortex-m -B -o ../../build/thumbv7em-none-eabihf/libaweno.a run
passed "the makefiles inherit only the tools, their flags and the places to install"

mkdir ../precious build target ../elsewhere
quietly env BUILD="$scratch/precious" CARGO_TARGET_DIR="$scratch/precious" make clean
quietly env BUILD="$scratch/precious" make -e clean
[ -d ../precious ] || fail "make clean removed a folder that the environment named"
if [ -e build ] || [ -e target ]; then fail "make clean left its own folders"; fi
quietly make clean BUILD=../elsewhere
[ ! -e ../elsewhere ] || fail "make clean left the folder on its command line"
refused 'holds the sources' make clean BUILD="$PWD"
refused 'holds the sources' make clean CARGO_TARGET_DIR="$scratch"
refused 'one folder' make clean BUILD="../precious build"
refused 'one folder' make -n lib BUILD=
passed "make clean"

ships plain
touch -t 200001010000 build/libaweno.a ../long-ago
quietly make
[ -z "$(find build/libaweno.a -newer ../long-ago)" ] || fail "an unchanged library was replaced"
for lost in libaweno.so libaweno.so.0 libaweno.a; do
    rm build/$lost
    quietly make
    holds build plain
done
passed "a lost library is made again, and an unchanged one is left alone"

host=$(rustc --print host-tuple)
host_in_capitals=$(echo "$host" | tr 'a-z-' 'A-Z_')
for inherited in RUSTFLAGS=--cfg=flagged CARGO_ENCODED_RUSTFLAGS=--cfg=flagged \
    "CARGO_TARGET_${host_in_capitals}_RUSTFLAGS=--cfg=flagged" CARGO_PROFILE_RELEASE_DEBUG_ASSERTIONS=true; do
    ships plain "$inherited"
    grep -q "ignoring ${inherited%%=*}" ../quiet.log || fail "no word that $inherited was ignored"
done
ships plain AWENO_WIDEST=scalar
passed "compiler settings in the environment are ignored"

quietly make RUSTFLAGS='--cfg flagged'
holds build flagged
ships plain
quietly make WIDEST=scalar
holds build/widest-scalar narrow
holds build plain
ships plain WIDEST=scalar
refused 'only for testing' make install WIDEST=scalar PREFIX="$scratch/refused"
refused 'only for testing' make dist WIDEST=scalar
passed "RUSTFLAGS and WIDEST on the command line last for that command alone"

edit_source plain second
ships second CARGO_BUILD_TARGET="$host"
edit_source second third
ships third CARGO_TARGET_DIR="$scratch/shared target"
refused 'CARGO_BUILD_TARGET = wasm32' env CARGO_BUILD_TARGET=wasm32-unknown-unknown make dist
mkdir ../.cargo
printf '[build]\ntarget = "wasm32-unknown-unknown"\n' >../.cargo/config.toml
edit_source third plain
ships plain
rm -r ../.cargo
passed "Cargo's target and folder never leave a stale library"

touch fortran-examples/sod fortran-examples/aweno.o fortran-examples/aweno.mod
ships plain
[ -z "$(find ../packed -name sod -o -name '*.o' -o -name '*.mod')" ] || fail "the tarball holds built examples"
passed "the tarball holds no built example"

# What make sees under sudo: root, and no Rust.
mkdir ../sudo
printf '#!/bin/sh\necho 0\n' >../sudo/id
chmod +x ../sudo/id
ln -s /bin/false ../sudo/cargo
sudo_install() {
    PATH=$scratch/sudo:$PATH SUDO_USER=user make install PREFIX="$scratch/$1"
}
quietly sudo_install system
holds ../system/lib plain
edit_source plain newer
refused 'run make lib first' sudo_install refused
quietly make RUSTFLAGS=--cfg=flagged
refused 'run make lib first' sudo_install refused
quietly make
cp build/widest-scalar/libaweno.a build
refused 'run make lib first' sudo_install refused
rm -r build
refused 'run make lib before' sudo_install refused
[ ! -e ../refused ] || fail "a refused install left files"
passed "sudo make install takes a fresh library, and refuses any other"
