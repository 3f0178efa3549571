#!/bin/sh
# On emulated CPUs that lack its wider instructions, the same archive picks a back end that runs.
set -eu
. tests/hosts/common.sh
need qemu-x86_64:qemu-user

compile_c fingerprints "$programs/fingerprints.c"
run ./fingerprints scalar >scalar.log
run ./fingerprints avx2 >avx2.log

# Without xsave, a CPU has AVX but its operating system does not.
while read -r cpu backend; do
    run qemu-x86_64 -cpu "$cpu,check=off" ./fingerprints auto >log
    diff "$backend.log" log || fail "$cpu does not give the bits of $backend"
    passed "$cpu runs $backend"
done <<CPUS
Haswell avx2
Haswell,-fma scalar
Haswell,-xsave scalar
SandyBridge scalar
Nehalem scalar
qemu64 scalar
CPUS

! run qemu-x86_64 -cpu Haswell,check=off ./fingerprints avx512 2>log || fail "Haswell ran avx512"
grep -q 'config.backend = avx512' log || fail "no clear refusal: $(cat log)"
passed "a back end that the CPU lacks is refused"
