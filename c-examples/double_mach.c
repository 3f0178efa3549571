// Woodward and Colella's double Mach reflection: a Mach 10 shock meets a wall at 60 degrees.
// A boundary callback makes the floor part wall, and moves the shock along the ceiling.
//
// Usage: double_mach [output.pgm [cells along y]]
#include <aweno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { VARIABLES = 4 };
static const double WALL_START = 1.0 / 6, T_END = 0.2;

typedef struct {
    double dx;
    double ahead[VARIABLES], behind[VARIABLES];  // of the shock
} problem;

static const double *incident_shock(const problem *p, double x, double y, double t) {
    return x < WALL_START + (y + 20 * t) / sqrt(3) ? p->behind : p->ahead;
}

static int floor_and_ceiling(const aweno_boundary_strip *strip, void *user) {
    const problem *p = user;
    double *ghost = strip->ghosts;
    for (int layer = 0; layer < strip->layers; layer++) {
        for (int n = 0; n < strip->count; n++, ghost += strip->variables) {
            const double x = (strip->first[0] + n + 0.5) * p->dx, y = 1 + (layer + 0.5) * p->dx;
            // The ghost cells arrive set for a wall, so the wall's own part needs nothing.
            if (strip->side == 1) memcpy(ghost, incident_shock(p, x, y, strip->t), sizeof p->ahead);
            else if (x < WALL_START) memcpy(ghost, p->behind, sizeof p->behind);
        }
    }
    return 0;
}

static void check(int status, const char *message) {
    if (status == AWENO_OK) return;
    fprintf(stderr, "%s. %s\n", aweno_status_text(status), message);
    exit(EXIT_FAILURE);
}

// Writes the density as a grey picture, dark where it is dense. Returns nonzero on failure.
static int write_picture(const char *path, const double *q, size_t nx, size_t ny) {
    FILE *file = fopen(path, "wb");
    if (!file) return 1;
    fprintf(file, "P5 %zu %zu 255\n", nx, ny);
    for (size_t j = ny; j-- > 0;)
        for (size_t i = 0; i < nx; i++)
            fputc((int)fmax(0, 255 - 11 * q[(j * nx + i) * VARIABLES]), file);
    return fclose(file);
}

int main(int argc, char **argv) {
    const char *path = argc > 1 ? argv[1] : "double_mach.pgm";
    const int64_t ny = argc > 2 ? atoi(argv[2]) : 60, nx = 4 * ny;
    // Density, velocity and pressure, until they are converted below.
    problem p = {1.0 / ny, {1.4, 0, 0, 1}, {8, 8.25 * sqrt(3) / 2, -8.25 / 2, 116.5}};

    aweno_config config;
    char text[AWENO_MESSAGE_SIZE] = "";
    check(aweno_config_init(&config, sizeof config), text);
    config.dims = 2;
    config.cells[0] = nx;
    config.cells[1] = ny;
    config.spacing[0] = config.spacing[1] = p.dx;
    check(aweno_to_conserved(&config, p.ahead, p.ahead, VARIABLES, text, sizeof text), text);
    check(aweno_to_conserved(&config, p.behind, p.behind, VARIABLES, text, sizeof text), text);
    config.boundary[0][0].kind = AWENO_BOUNDARY_INFLOW;
    memcpy(config.boundary[0][0].state, p.behind, sizeof p.behind);
    config.boundary[1][0].kind = config.boundary[1][1].kind = AWENO_BOUNDARY_CALLBACK;
    config.boundary_callback = floor_and_ceiling;
    config.user = &p;
    check(aweno_config_check(&config, text, sizeof text), text);

    size_t bytes;
    aweno_solver *solver;
    aweno_array u;
    check(aweno_workspace_size(&config, &bytes), text);
    const size_t length = nx * ny * VARIABLES;
    double *q = malloc(length * sizeof *q);
    void *workspace = malloc(bytes);
    check(aweno_solver_init(&config, workspace, bytes, &solver), text);
    check(aweno_array_init(&u, &config, q, length, AWENO_LAYOUT_VARIABLE_FIRST, 0), text);
    for (int64_t j = 0; j < ny; j++)
        for (int64_t i = 0; i < nx; i++)
            memcpy(&q[(j * nx + i) * VARIABLES],
                   incident_shock(&p, (i + 0.5) * p.dx, (j + 0.5) * p.dx, 0), sizeof p.ahead);

    double t = 0;
    const clock_t start = clock();
    const int status = aweno_advance(solver, &u, &t, T_END);
    const double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    check(status, aweno_solver_message(solver));
    aweno_report report;
    check(aweno_solver_report(solver, &report), text);
    if (write_picture(path, q, nx, ny)) return perror(path), EXIT_FAILURE;

    // No reflected wave reaches the top row, so its mass tells where the incident shock is.
    double shock = 0;
    for (int64_t i = 0; i < nx; i++) {
        const double density = q[((ny - 1) * nx + i) * VARIABLES];
        shock += p.dx * fmin(1, (density - p.ahead[0]) / (p.behind[0] - p.ahead[0]));
    }
    const double exact = WALL_START + (1 - p.dx / 2 + 20 * t) / sqrt(3);

    printf("Double Mach reflection: %ld x %ld cells, %ld steps to t = %g\n", (long)nx, (long)ny,
           (long)report.steps, t);
    printf("  error in the shock's position, in cells: %.2f\n", fabs(shock - exact) / p.dx);
    printf("  back end: %s, %.1f ns per cell and stage\n", aweno_backend_name(report.backend),
           1e9 * seconds / (3.0 * nx * ny * report.steps));
    printf("  wrote %s\n", path);
    free(workspace);
    free(q);
    return EXIT_SUCCESS;
}
