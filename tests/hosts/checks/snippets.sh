#!/bin/sh
# Each code block of these pages follows a line <!-- from FILE -->, and is a quotation of that file.
# Indentation does not count, and a blank line in the block may stand for lines that are left out.
set -eu
. tests/hosts/common.sh
cd "$root"

for page in docs/arrays.md docs/gases.md docs/grids.md docs/linking.md docs/porting.md docs/parallel.md docs/tutorial.md; do
    awk -f tests/hosts/snippets.awk "$page" || fail "$page has drifted from its examples"
    passed "$page"
done
