// A blast in cold gas that slams into a wall, on one shared array. Each thread has a solver for its
// own block of rows, and the threads meet only at barriers. Any number of threads gives the bits of
// aweno_advance.
// Usage: OMP_NUM_THREADS=3 openmp [output.bin]
#include <aweno.h>
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

enum { NX = 101, NY = 67, MAX_THREADS = NY / 3 };  // 3 rows are the ghost width of order 5
static const double T_END = 0.01;

static double q[NY][NX][4];  // density, two momenta, total energy

typedef struct {
    aweno_config config;
    aweno_array u;
    aweno_solver *solver;
    void *workspace;
} block;

static void check(int status, const char *message) {
    if (status == AWENO_OK) return;
    fprintf(stderr, "%s. %s\n", aweno_status_text(status), message);
    _Exit(EXIT_FAILURE);  // Unlike exit, it may be called by several threads.
}

// Makes the calling thread's block of the grid.
static void open_block(block *b, const aweno_config *grid, const aweno_array *whole) {
    char text[AWENO_MESSAGE_SIZE] = "";
    const int thread = omp_get_thread_num(), threads = omp_get_num_threads();
    const int low = NY * thread / threads, high = NY * (thread + 1) / threads;
    const int64_t first[3] = {0, low, 0}, cells[3] = {NX, high - low, 1};
    check(aweno_array_init_block(&b->u, whole, first, cells, text, sizeof text), text);

    b->config = *grid;
    b->config.cells[1] = high - low;
    if (low > 0) b->config.boundary[1][0].kind = AWENO_BOUNDARY_HOST;
    if (high < NY) b->config.boundary[1][1].kind = AWENO_BOUNDARY_HOST;

    size_t bytes;
    check(aweno_config_check(&b->config, text, sizeof text), text);
    check(aweno_workspace_size(&b->config, &bytes), text);
    b->workspace = malloc(bytes);
    check(aweno_solver_init(&b->config, b->workspace, bytes, &b->solver), text);
}

// Gives every thread the least of all the threads' values.
static double least(double value) {
    static double values[MAX_THREADS];
    values[omp_get_thread_num()] = value;
#pragma omp barrier
    for (int thread = 0; thread < omp_get_num_threads(); thread++)
        value = fmin(value, values[thread]);
#pragma omp barrier
    return value;
}

// Takes a step on every block or, if it fails on any, on none. Returns whether it was taken.
static int try_step(block *b, double t, double dt) {
    int status = AWENO_OK;
    for (int stage = 0; stage < aweno_stage_count(&b->config); stage++) {
        if (status == AWENO_OK) status = aweno_stage_read(b->solver, &b->u, t, dt, stage);
#pragma omp barrier
        if (status == AWENO_OK) status = aweno_stage_update(b->solver, &b->u);
#pragma omp barrier
    }
    if (status != AWENO_ERROR_STEP_FAILED) check(status, aweno_solver_message(b->solver));
    if (least(status == AWENO_OK)) return 1;

    status = aweno_undo(b->solver, &b->u);
    check(status, aweno_solver_message(b->solver));
#pragma omp barrier
    return 0;
}

// What aweno_advance does, with the threads agreeing on each step.
static void advance(block *b) {
    int steps = 0, retries = 0;
    for (double t = 0, dt; t < T_END; steps++) {
        const int status = aweno_time_step(b->solver, &b->u, t, &dt);
        check(status, aweno_solver_message(b->solver));
        dt = least(dt);
        // The last two steps share what is left, so that neither is a sliver.
        const double left = T_END - t;
        dt = left <= dt ? left : fmin(dt, left / 2);
        for (int tries = 0; !try_step(b, t, dt); tries++, retries++, dt /= 2)
            if (tries == b->config.max_retries)
                check(AWENO_ERROR_STEP_FAILED, "No retries are left.");
        t = dt == left ? T_END : t + dt;
    }
    if (omp_get_thread_num() == 0)
        printf("%d threads: %d steps, %d retries\n", omp_get_num_threads(), steps, retries);
}

int main(int argc, char **argv) {
    for (int j = 0; j < NY; j++)
        for (int i = 0; i < NX; i++) {
            const int hot = (i - 12) * (i - 12) + (j - 25) * (j - 25) < 50;
            const double density = j < 40 ? 1 : 1.0 / 1024;
            q[j][i][0] = density;
            q[j][i][2] = -64 * density;
            q[j][i][3] = 2048 * density + (hot ? 1000 : 1.0 / 1048576);
        }

    aweno_config grid;
    aweno_array whole;
    check(aweno_config_init(&grid, sizeof grid), "");
    grid.dims = 2;
    grid.cells[0] = NX;
    grid.cells[1] = NY;
    grid.spacing[0] = grid.spacing[1] = 1.0 / 64;
    grid.boundary[0][0].kind = grid.boundary[0][1].kind = AWENO_BOUNDARY_PERIODIC;
    grid.boundary[1][0].kind = grid.boundary[1][1].kind = AWENO_BOUNDARY_WALL;
    grid.cfl = 1;  // So bold that some steps fail and are retried.
    check(aweno_array_init(&whole, &grid, q[0][0], 4 * NX * NY, AWENO_LAYOUT_VARIABLE_FIRST, 0),
          "");

    if (omp_get_max_threads() > MAX_THREADS) omp_set_num_threads(MAX_THREADS);
#pragma omp parallel
    {
        block b;
        open_block(&b, &grid, &whole);
        advance(&b);
        free(b.workspace);
    }

    const char *path = argc > 1 ? argv[1] : "openmp.bin";
    FILE *file = fopen(path, "wb");
    if (!file || !fwrite(q, sizeof q, 1, file) || fclose(file)) return perror(path), EXIT_FAILURE;
    printf("wrote %s\n", path);
    return EXIT_SUCCESS;
}
