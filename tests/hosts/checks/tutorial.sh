#!/bin/sh
# The tutorial, followed from an empty folder: its programs, its commands and what they print.
set -eu
. tests/hosts/common.sh
need gfortran pnmtopng:netpbm

checkout=$root
page=$root/docs/tutorial.md
(cd "$root" && awk -f tests/hosts/snippets.awk "$page") || fail "the page has drifted from its programs"

# The page's make must use the libraries that are already built.
make() (
    unset -f make
    quietly project_make "$@"
)

# Usage: paste_from_page LANGUAGE FILE
# Joins the page's blocks as a reader would. Cells 2.5 times as wide make the run 15 times as fast.
paste_from_page() {
    awk -v fence="\`\`\`$1" '/^```/ { inside = $0 == fence; next } inside' "$page" >"$2"
    diff -wB "$2" "$root/docs/tutorial/$2" || fail "the page's blocks are not the whole of $2"
    sed -i -E 's/(ny|NY) = 80/\1 = 32/' "$2"
}

# The inflow brings in density 5.4 at speed 20/9 over a height of 0.5, until t = 0.4.
cat >expected <<'END'
At t = 0.40 the mass has grown by 2.4000
END

mkdir bubble
cd bubble
make -C "$checkout" install PREFIX="$PWD/aweno"
paste_from_page fortran bubble.f90
paste_from_page c bubble.c

{
    gfortran -O2 aweno/include/aweno.f90 bubble.f90 aweno/lib/libaweno.a -o bubble
    ./bubble
} >fortran.log
mv bubble.pgm fortran.pgm
{
    cc -O2 -Iaweno/include bubble.c aweno/lib/libaweno.a -lm -o bubble
    ./bubble
} >c.log
diff ../expected fortran.log || fail "the mass in Fortran"
diff ../expected c.log || fail "the mass in C"
cmp fortran.pgm bubble.pgm || fail "the two pictures differ"
pnmtopng bubble.pgm >bubble.png
passed "both programs gain the inflow's mass, and draw the same picture"

# A pixel lies between two cells, and the last that is darker than mid-grey is the shock.
# The top row is the channel's wall, and the middle its centre line.
awk 'NR == 1 { width = $2; height = $3; dx = 1.5 / (width + 1); next }
    { row = int((NR - 2) / width); x = ((NR - 2) % width + 1) * dx }
    row == 0 && $1 < 128 { wall = x }
    row == height / 2 && $1 < 128 { centre = x }
    END { print "shock at the wall:", wall; print "lead on the centre line:", centre - wall }' bubble.pgm >figures
cat figures
# At a speed of 3 the shock would be at 1.3. The light gas hastens it, most on the centre line.
expect figures "at the wall" "x >= 1.3 && x < 1.35"
expect figures "lead on the centre line" "x > 0"
passed "the picture shows the shock where it should be"

cat >../expected <<'END'
config.gamma = 0.9: must be finite and above 1
END
sed -i 's/gamma = 1.4/gamma = 0.9/' bubble.f90 bubble.c
gfortran -std=f2008 -Wall -Wextra -Werror aweno/include/aweno.f90 bubble.f90 aweno/lib/libaweno.a -o bubble-fortran
compile_c bubble-c bubble.c
refused "$(cat ../expected)" ./bubble-fortran
refused "$(cat ../expected)" ./bubble-c
passed "a bad gamma gets the page's message"
