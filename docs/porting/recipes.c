// The C recipes of docs/porting.md and docs/arrays.md. Each holds a density wave as some code would, and
// carries it half way across a periodic square.
#include <aweno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { NX = 32, NY = 8, GHOSTS = 3 };

static char text[AWENO_MESSAGE_SIZE];
static aweno_config config;
static aweno_solver *solver;

static void ok(int status) {
    if (status == AWENO_OK) return;
    fprintf(stderr, "%s: %s%s\n", aweno_status_text(status), text, aweno_solver_message(solver));
    exit(1);
}

// The density, the velocities and the pressure of cell i at the start.
static double exact(int variable, int i) {
    const double cell[] = {1 + 0.2 * sin(8 * atan(1) * (i + 0.5) / NX), 1, 0.5, 1};
    return cell[variable];
}

// Advances the wave, and compares it with the exact one.
static void check(const char *what, const aweno_array *u) {
    static double q[NY][NX][4];
    aweno_array packed;
    double t = 0, error = 0;
    ok(aweno_array_init(&packed, &config, **q, NY * NX * 4, AWENO_LAYOUT_VARIABLE_FIRST, 0));
    ok(aweno_advance(solver, u, &t, 0.5));
    ok(aweno_convert(&config, AWENO_VARIABLES_PRIMITIVE, AWENO_VARIABLES_PRIMITIVE, 0, u, &packed,
                     text, sizeof text));
    for (int i = 0; i < NX; i++)
        for (int n = 0; n < 4; n++) error += fabs(q[NY - 1][i][n] - exact(n, i + NX / 2)) / NX;
    printf("%9.2e  %s\n", error, what);
    if (!(error < 1e-4)) exit(1);
}

static void another_order(void) {
    enum { RHO, VX, VY, VZ, PRESSURE, NVAR };
    static double w[NVAR][NY + 2 * GHOSTS][NX + 2 * GHOSTS];
    aweno_array u;

    const aweno_form form = {.layout = AWENO_LAYOUT_VARIABLE_LAST, .ghosts = GHOSTS,
                             .contents = AWENO_CONTENTS_PRESSURE,
                             .stored = NVAR, .positions = {RHO, VX, VY, PRESSURE}};
    ok(aweno_array_init_form(&u, &config, &form, w, sizeof w / sizeof(double), text, sizeof text));

    for (int n = 0; n < 4 * NY * NX; n++)
        w[form.positions[n % 4]][GHOSTS + n / 4 / NX][GHOSTS + n / 4 % NX] = exact(n % 4, n / 4 % NX);
    check("another order", &u);
}

static void separate_floats(void) {
    static float rho[NY][NX], vx[NY][NX], vy[NY][NX], e[NY][NX];
    aweno_array u;

    static aweno_places places;
    void *fields[] = {rho, vx, vy, e};
    const aweno_form form = {.real_kind = AWENO_REAL_FLOAT, .contents = AWENO_CONTENTS_INTERNAL_ENERGY};
    ok(aweno_array_init_separate(&u, &places, &config, &form, fields, 4, NX * NY, text, sizeof text));

    for (int j = 0; j < NY; j++)
        for (int i = 0; i < NX; i++) {
            rho[j][i] = (float)exact(0, i), vx[j][i] = (float)exact(1, i), vy[j][i] = (float)exact(2, i);
            e[j][i] = (float)(exact(3, i) / (0.4 * exact(0, i)));
        }
    check("separate floats", &u);
}

static void unlike_parts(void) {
    static double rho[NY + 2][NX + 2], velocity[NY][NX][2], p[NY][NX];
    static aweno_places places;
    aweno_array u, parts[3];

    aweno_form form = {.contents = AWENO_CONTENTS_PRESSURE, .variables = 1, .ghosts = 1};
    ok(aweno_array_init_form(&parts[0], &config, &form, rho, (NX + 2) * (NY + 2), text, sizeof text));
    form.ghosts = 0;
    ok(aweno_array_init_form(&parts[2], &config, &form, p, NX * NY, text, sizeof text));
    form.variables = 2;
    ok(aweno_array_init_form(&parts[1], &config, &form, velocity, 2 * NX * NY, text, sizeof text));
    ok(aweno_array_join(&u, &places, parts, 3, text, sizeof text));

    for (int j = 0; j < NY; j++)
        for (int i = 0; i < NX; i++) {
            rho[j + 1][i + 1] = exact(0, i), p[j][i] = exact(3, i);
            velocity[j][i][0] = exact(1, i), velocity[j][i][1] = exact(2, i);
        }
    check("unlike parts", &u);
}

int main(void) {
    ok(aweno_config_init(&config, sizeof config));
    config.dims = 2;
    config.cells[0] = NX, config.cells[1] = NY;
    config.spacing[0] = 1.0 / NX, config.spacing[1] = 1.0 / NY;
    for (int n = 0; n < 4; n++) config.boundary[n / 2][n % 2].kind = AWENO_BOUNDARY_PERIODIC;
    size_t bytes;
    ok(aweno_workspace_size(&config, &bytes));
    void *const workspace = malloc(bytes);
    ok(aweno_solver_init(&config, workspace, bytes, &solver));

    another_order();
    separate_floats();
    unlike_parts();
    free(workspace);
}
