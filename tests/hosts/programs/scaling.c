// A model of the MPI example on many ranks. It measures a block's step on this machine, and assumes
// the network.
#include <math.h>
#include <time.h>

#include "require.h"

enum { GRID = 4096, VARIABLES = 4, LARGEST = 512, SIZES = 5, ROUNDS = 20 };
static const double LATENCY = 2e-6, BYTES_PER_SECOND = 1e9;

// The least time that a step of an n x n block takes, with its search for dt.
static double seconds_per_step(aweno_config config, int n) {
    for (int axis = 0; axis < 2; axis++) {
        config.cells[axis] = n;
        config.spacing[axis] = 1.0 / GRID;
        config.boundary[axis][0].kind = config.boundary[axis][1].kind = AWENO_BOUNDARY_HOST;
    }
    const int ghosts = aweno_ghost_width(&config);
    const size_t length = (size_t)VARIABLES * (n + 2 * ghosts) * (n + 2 * ghosts);
    size_t bytes;
    REQUIRE_OK(aweno_workspace_size(&config, &bytes));
    double *q = malloc(length * sizeof *q), least = INFINITY, dt;
    void *workspace = malloc(bytes);
    REQUIRE(q);
    for (size_t k = 0; k < length; k++)
        q[k] = 1 + 0.2 * sin(0.01 * (k / VARIABLES)) + (k % VARIABLES == 3 ? 2.5 : 0);

    aweno_solver *solver;
    aweno_array u;
    REQUIRE_OK(aweno_solver_init(&config, workspace, bytes, &solver));
    REQUIRE_OK(aweno_array_init(&u, &config, q, length, AWENO_LAYOUT_VARIABLE_FIRST, ghosts));
    for (int repeat = 0; repeat < 2 * LARGEST / n; repeat++) {
        const clock_t start = clock();
        REQUIRE_OK(aweno_time_step(solver, &u, 0, &dt));
        for (int stage = 0; stage < aweno_stage_count(&config); stage++)
            REQUIRE_OK(aweno_stage(solver, &u, 0, dt, stage));
        least = fmin(least, (double)(clock() - start) / CLOCKS_PER_SEC);
        REQUIRE_OK(aweno_undo(solver, &u));
    }
    free(workspace);
    free(q);
    return least;
}

int main(void) {
    aweno_config config;
    REQUIRE_OK(aweno_config_init(&config, sizeof config));
    config.dims = 2;
    // The sizes take turns, so that other work on the machine slows them alike.
    double best[SIZES];
    for (int round = 0; round < ROUNDS; round++)
        for (int size = 0; size < SIZES; size++)
            best[size] =
                fmin(round ? best[size] : INFINITY, seconds_per_step(config, LARGEST >> size));

    puts(
        "| Ranks | Block | Halo, KiB | Compute, ms (measured) | Messages, ms (model) | Efficiency "
        "(model) |");
    puts("|---:|---:|---:|---:|---:|---:|");
    double first_cost = 0;
    for (int size = 0; size < SIZES; size++) {
        const int n = LARGEST >> size, ranks = (GRID / n) * (GRID / n);
        const double halo = 4.0 * n * aweno_ghost_width(&config) * VARIABLES * sizeof(double);
        const double exchange = 4 * LATENCY + halo / BYTES_PER_SECOND,
                     reduction = LATENCY * log2(ranks);
        const double messages = aweno_stage_count(&config) * (exchange + 2 * reduction);
        const double compute = best[size], cost = ranks * (compute + messages);
        if (first_cost == 0) first_cost = cost;
        printf("| %d | %d x %d | %.0f | %.3g | %.2f | %.0f%% |\n", ranks, n, n, halo / 1024,
               1e3 * compute, 1e3 * messages, 100 * first_cost / cost);
    }
    return 0;
}
