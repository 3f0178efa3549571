// A Mach 3 shock runs down a channel and over a bubble of light gas.
#include <aweno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NY = 80, NX = 3 * NY };
static const double dx = 0.5 / NY, t_end = 0.4;
static double q[NY][NX][4];
static char message[AWENO_MESSAGE_SIZE];

static void fail(const char *why) {
    fprintf(stderr, "%s\n", why);
    exit(EXIT_FAILURE);
}

static void check(int status) {
    if (status != AWENO_OK) fail(*message ? message : aweno_status_text(status));
}

static double total_mass(void);
static void write_picture(void);

int main(void) {
    aweno_config config;
    check(aweno_config_init(&config, sizeof config));
    config.dims = 2;
    config.cells[0] = NX;
    config.cells[1] = NY;
    config.spacing[0] = config.spacing[1] = dx;
    config.gamma = 1.4;
    config.weights = AWENO_WEIGHTS_Z;

    double shocked[4] = {5.4, 20 / 9.0, 0, 31 / 3.0};
    double still[4] = {1.4, 0, 0, 1};
    double light[4] = {0.35, 0, 0, 1};
    check(aweno_to_conserved(&config, shocked, shocked, 4, message, sizeof message));
    check(aweno_to_conserved(&config, still, still, 4, message, sizeof message));
    check(aweno_to_conserved(&config, light, light, 4, message, sizeof message));
    for (int j = 0; j < NY; j++)
        for (int i = 0; i < NX; i++) {
            const double x = (i + 0.5) * dx, y = (j + 0.5) * dx;
            const double *state = x < 0.1 ? shocked : hypot(x - 0.4, y) < 0.2 ? light : still;
            memcpy(q[j][i], state, sizeof q[j][i]);
        }

    config.boundary[0][0].kind = AWENO_BOUNDARY_INFLOW;
    memcpy(config.boundary[0][0].state, shocked, sizeof shocked);
    config.boundary[0][1].kind = AWENO_BOUNDARY_OUTFLOW;
    config.boundary[1][0].kind = config.boundary[1][1].kind = AWENO_BOUNDARY_WALL;
    check(aweno_config_check(&config, message, sizeof message));

    size_t bytes;
    aweno_solver *solver;
    aweno_array u;
    check(aweno_workspace_size(&config, &bytes));
    void *workspace = malloc(bytes);
    check(aweno_solver_init(&config, workspace, bytes, &solver));
    check(aweno_array_init(&u, &config, q[0][0], 4 * NX * NY, AWENO_LAYOUT_VARIABLE_FIRST, 0));

    const double mass = total_mass();
    double t = 0;
    if (aweno_advance(solver, &u, &t, t_end) != AWENO_OK) fail(aweno_solver_message(solver));
    printf("At t = %.2f the mass has grown by %.4f\n", t, total_mass() - mass);
    write_picture();
    free(workspace);
    return EXIT_SUCCESS;
}

static void write_picture(void) {
    FILE *file = fopen("bubble.pgm", "w");
    if (!file) fail("cannot open bubble.pgm");
    fprintf(file, "P2 %d %d 255\n", NX - 1, 2 * (NY - 1));
    for (int row = 1 - NY; row < NY; row++) {
        if (row == 0) continue;
        const int j = abs(row) - 1;
        for (int i = 0; i < NX - 1; i++) {
            const double rho = q[j][i][0];
            const double slope = hypot(q[j][i + 1][0] - rho, q[j + 1][i][0] - rho) / dx;
            fprintf(file, "%d\n", (int)(255 * exp(-slope / (20 * rho))));
        }
    }
    if (fclose(file)) fail("cannot write bubble.pgm");
}

static double total_mass(void) {
    double sum = 0;
    for (int j = 0; j < NY; j++)
        for (int i = 0; i < NX; i++) sum += q[j][i][0];
    return sum * dx * dx;
}
