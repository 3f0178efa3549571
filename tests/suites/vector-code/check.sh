#!/bin/sh
# Fails if the archive's hot loops have lost their vector code. It reads the disassembly, so it
# needs no clock, and checks back ends that this machine cannot run.
#
# Usage: check.sh ARCHIVE
# For another target's archive, set OBJDUMP. For one built with AWENO_WIDEST, set that too.
set -eu

if [ $# -ne 1 ]; then
    echo "usage: $0 ARCHIVE" >&2
    exit 2
fi
listing=$(mktemp)
trap 'rm -f "$listing"' EXIT
"${OBJDUMP:-objdump}" --disassemble --reloc --demangle --no-show-raw-insn "$1" >"$listing"

status=0
report=$(awk -f "$(dirname "$0")/rules.awk" "$listing") || status=$?
echo "$report" | c++filt --no-verbose | sed 's/aweno_core:://g'
exit $status
