#!/bin/sh
# Sod's tube on an emulated Cortex-M4: its result, flash and stack.
set -eu
. tests/hosts/common.sh
need arm-none-eabi-gcc:gcc-arm-none-eabi /usr/lib/arm-none-eabi/newlib:libnewlib-arm-none-eabi
qemu_path=$("$root/tests/hosts/qemu-system-arm.sh" "$build/qemu")

target=thumbv7em-none-eabihf
out=$scratch/build/$target
mkdir c-examples
cp -R "$root/c-examples/cortex-m" c-examples
cp -R "$root/include" .
(
    cd "$root"
    use_rust_for $target core
    cargo build --locked --quiet --profile small -p aweno-ffi --no-default-features --target $target
    CC=arm-none-eabi-gcc ffi/libraries.sh "$CARGO_TARGET_DIR/$target/small/libaweno_ffi.a" "$out" static
)
cd c-examples/cortex-m
quietly make
run env PATH="$qemu_path:$PATH" make -s run >board.log 2>&1 </dev/null || fail "$(cat board.log)"

compile_c desktop sod.c "$programs/desktop_board.c" -I. -DWORKSPACE_BYTES=1000000
run ./desktop >desktop.log
grep '^[-+][0-9]' board.log | paste - desktop.log | awk '
    NF == 6 { cells++; for (n = 1; n <= 3; n++) if (($n - $(n + 3)) ^ 2 > most) most = ($n - $(n + 3)) ^ 2 }
    NR == 78 { shocked = $1 }
    END { print "cells:", cells; print "density behind the shock:", shocked + 0; print "difference from the desktop:", sqrt(most) }' >figures
arm-none-eabi-size sod.elf | awk 'NR == 2 { print "flash in bytes:", $1 + $2 }' >>figures
sed -n 's/^# //p' board.log >>figures
cat figures

expect figures "cells" "x == 100"
expect figures "behind the shock" "(x - 0.26557) ^ 2 < 1e-5"
expect figures "difference" "x <= 1e-12"
expect figures "flash" "x < 144 * 1024"
expect figures "stack" "x > 0 && x < 16 * 1024"
! arm-none-eabi-nm sod.elf | grep -E 'malloc|sbrk' || fail "the program has a heap"
passed "the desktop's result, with no heap, within 144 KiB of flash and 16 KiB of stack"
