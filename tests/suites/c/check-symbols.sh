#!/bin/sh
# Both libraries export the header's functions and nothing else, and need only abort and mem*.
# Usage: check-symbols.sh HEADER DIRECTORY
set -eu
header=$1 directory=$2

sed -n 's/^[a-z].*[ *]\(aweno_[a-z_]*\)(.*/\1/p' "$header" | sort >"$directory/declared.txt"

check() {
    nm -P --defined-only "$@" | awk 'NF > 2 { print $1 }' | sort | diff "$directory/declared.txt" -
    if nm -P "$@" | awk '$2 == "U" { print $1 }' | grep -Ev '^(abort|mem[a-z]+)(@|$)'; then
        echo "$2 must not need the symbols above" >&2
        exit 1
    fi
}
check -g "$directory/libaweno.a"
check -D "$directory/libaweno.so"
