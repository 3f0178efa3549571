// The blast of the OpenMP and MPI examples, by aweno_advance on one block. It fails unless both
// limiters act, a step is retried and the totals are kept. Usage: serial OUTPUT
#include <aweno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "require.h"

enum { NX = 101, NY = 67 };

static double q[NY][NX][4];

static long double total(int variable) {
    long double sum = 0;
    for (int j = 0; j < NY; j++)
        for (int i = 0; i < NX; i++) sum += q[j][i][variable];
    return sum;
}

int main(int argc, char **argv) {
    REQUIRE(argc == 2);
    for (int j = 0; j < NY; j++)
        for (int i = 0; i < NX; i++) {
            const double density = j < 40 ? 1 : 1.0 / 1024;
            q[j][i][0] = density;
            q[j][i][2] = -64 * density;
            q[j][i][3] = 2048 * density + (hypot(i - 12, j - 25) < 7.05 ? 1000 : 1.0 / 1048576);
        }
    const long double mass = total(0), energy = total(3);

    aweno_config config;
    REQUIRE_OK(aweno_config_init(&config, sizeof config));
    config.dims = 2;
    config.cfl = 1;
    config.flags = AWENO_NO_SHOCK_GUARD;
    for (int n = 0; n < 2; n++) {
        config.cells[n] = n == 0 ? NX : NY;
        config.spacing[n] = 1.0 / 64;
        config.boundary[0][n].kind = AWENO_BOUNDARY_PERIODIC;
        config.boundary[1][n].kind = AWENO_BOUNDARY_WALL;
    }
    const aweno_report report = solve(&config, q[0][0], 4 * NX * NY, 0.01);

    printf("serial: %ld steps, %ld retries\n", (long)report.steps, (long)report.retries);
    printf("the limiters changed %ld states and %ld fluxes\n", (long)report.interpolation_limited,
           (long)report.flux_limited);
    REQUIRE(report.retries > 0 && report.interpolation_limited > 0 && report.flux_limited > 0);
    REQUIRE(fabsl(total(0) / mass - 1) < 1e-12 && fabsl(total(3) / energy - 1) < 1e-12);

    FILE *file = fopen(argv[1], "wb");
    REQUIRE(file && fwrite(q, sizeof q, 1, file) && !fclose(file));
    return 0;
}
