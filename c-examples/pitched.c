// du/dt for a host that keeps its arrays as GPU codes do: a plane for each variable, in rows padded
// to a pitch. The library works on them in place. A CUDA host takes `state` and `rate` from
// cudaMallocHost or cudaMallocManaged, and waits for its kernels before each call.
#include <aweno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { NX = 50, NY = 20, PITCH = 64, PLANE = PITCH * NY, LENGTH = 4 * PLANE };
static const double PI = 3.14159265358979324;

static void check(int status, const char *message) {
    if (status == AWENO_OK) return;
    fprintf(stderr, "%s. %s\n", aweno_status_text(status), message);
    exit(EXIT_FAILURE);
}

static aweno_array describe(const aweno_config *config, double *buffer) {
    aweno_array array;
    check(aweno_array_init(&array, config, buffer, LENGTH, AWENO_LAYOUT_VARIABLE_LAST, 0), "");
    array.stride[1] = PITCH;
    array.variable_stride = PLANE;
    return array;
}

int main(void) {
    double *state = malloc(LENGTH * sizeof *state), *rate = malloc(LENGTH * sizeof *rate);
    if (!state || !rate) return perror("malloc"), EXIT_FAILURE;
    // A density wave that moves along the diagonal.
    for (int j = 0; j < NY; j++)
        for (int i = 0; i < NX; i++) {
            const double density = 1 + 0.2 * sin(2 * PI * ((double)i / NX + (double)j / NY));
            for (int n = 0; n < 4; n++)
                state[n * PLANE + j * PITCH + i] = density + (n == 3 ? 2.5 : 0);
        }

    aweno_config config;
    check(aweno_config_init(&config, sizeof config), "");
    config.dims = 2;
    config.flags = AWENO_RHS_ONLY;
    for (int axis = 0; axis < 2; axis++) {
        config.cells[axis] = axis == 0 ? NX : NY;
        config.spacing[axis] = 1.0 / config.cells[axis];
        config.boundary[axis][0].kind = config.boundary[axis][1].kind = AWENO_BOUNDARY_PERIODIC;
    }
    size_t bytes;
    aweno_solver *solver;
    check(aweno_workspace_size(&config, &bytes), "");
    void *workspace = malloc(bytes);
    check(aweno_solver_init(&config, workspace, bytes, &solver), "");

    const aweno_array u = describe(&config, state), dudt = describe(&config, rate);
    const int status = aweno_rhs(solver, &u, 0, 0, &dudt);
    check(status, aweno_solver_message(solver));

    double error = 0;
    for (int j = 0; j < NY; j++)
        for (int i = 0; i < NX; i++) {
            const double exact = -0.8 * PI * cos(2 * PI * ((double)i / NX + (double)j / NY));
            error += fabs(rate[j * PITCH + i] - exact) / (NX * NY);
        }
    printf("L1 error in the rate of density: %.3e\n", error);
    free(workspace);
    free(rate);
    free(state);
    return EXIT_SUCCESS;
}
