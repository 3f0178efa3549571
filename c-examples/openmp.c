// A blast in cold gas that slams into a wall, on one shared array. Each thread has a solver for its
// own block of rows. Any number of threads gives the bits of one solver on the whole grid.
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

// Gives every thread the least of all the threads' values, place by place.
static int minimum(double *values, int count, void *user) {
    static double given[MAX_THREADS][AWENO_MAX_MINIMA];
    for (int n = 0; n < count; n++) given[omp_get_thread_num()][n] = values[n];
#pragma omp barrier
    for (int thread = 0; thread < omp_get_num_threads(); thread++)
        for (int n = 0; n < count; n++) values[n] = fmin(values[n], given[thread][n]);
#pragma omp barrier
    (void)user;
    return 0;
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
    b->config.minimum_callback = minimum;

    size_t bytes;
    check(aweno_config_check(&b->config, text, sizeof text), text);
    check(aweno_workspace_size(&b->config, &bytes), text);
    b->workspace = malloc(bytes);
    check(aweno_solver_init(&b->config, b->workspace, bytes, &b->solver), text);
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
    // These two are so bold that some steps fail and are retried. Leave them out of your own code.
    grid.cfl = 1;
    grid.flags = AWENO_NO_SHOCK_GUARD;
    check(aweno_array_init(&whole, &grid, q[0][0], 4 * NX * NY, AWENO_LAYOUT_VARIABLE_FIRST, 0),
          "");

    int failures = 0;
    if (omp_get_max_threads() > MAX_THREADS) omp_set_num_threads(MAX_THREADS);
#pragma omp parallel reduction(+ : failures)
    {
        block b;
        open_block(&b, &grid, &whole);
        double t = 0;
        failures = aweno_advance(b.solver, &b.u, &t, T_END) != AWENO_OK;
        if (failures) fprintf(stderr, "%s\n", aweno_solver_message(b.solver));

        aweno_report report;
        check(aweno_solver_report(b.solver, &report), "");
        if (omp_get_thread_num() == 0)
            printf("%d threads: %d steps, %d retries\n", omp_get_num_threads(), (int)report.steps,
                   (int)report.retries);
        free(b.workspace);
    }
    if (failures) return EXIT_FAILURE;

    const char *path = argc > 1 ? argv[1] : "openmp.bin";
    FILE *file = fopen(path, "wb");
    if (!file || !fwrite(q, sizeof q, 1, file) || fclose(file)) return perror(path), EXIT_FAILURE;
    printf("wrote %s\n", path);
    return EXIT_SUCCESS;
}
