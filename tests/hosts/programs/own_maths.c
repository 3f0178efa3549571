// A host's own maths. A clash with the archive would fail the link, and a call from it ends the
// run.
#include <stdlib.h>

double sqrt(double x) { (void)x, abort(); }
double cbrt(double x) { (void)x, abort(); }
double fmod(double x, double y) { (void)x, (void)y, abort(); }
double pow(double x, double y) { (void)x, (void)y, abort(); }
double fma(double x, double y, double z) { (void)x, (void)y, (void)z, abort(); }
