#!/bin/sh
# Runs an example, and fails unless it prints an error that is below a bound.
# Usage: check-example.sh BOUND COMMAND...
set -eu
bound=$1
shift
output=$("$@")
echo "$output" | awk -v bound="$bound" '/error/ { ok = $NF ~ /^[0-9]/ && $NF + 0 < bound + 0 } END { exit !ok }' || {
    printf '%s\n%s: the error should be below %s\n' "$output" "$*" "$bound" >&2
    exit 1
}
