// Sod's shock tube, against its exact solution. Usage: sod [output.csv]
#include <aweno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { N = 400 };

// The exact density at x / t = s: the left state, a fan, each side of the contact, the right state.
static double exact_density(double s) {
    const double p = 0.3031301781, u = 0.9274526200, c = sqrt(1.4);  // p and u at the contact
    const double shocked = 0.125 * (6 * p + 0.1) / (p + 0.6);
    if (s < u) return pow(fmin(1, (5 - fmin(s, 1.2 * u - c) / c) / 6), 5);
    return s < u * shocked / (shocked - 0.125) ? shocked : 0.125;
}

static void check(int status, const char *message) {
    if (status == AWENO_OK) return;
    fprintf(stderr, "%s. %s\n", aweno_status_text(status), message);
    exit(EXIT_FAILURE);
}

int main(int argc, char **argv) {
    static double q[N][3];  // density, momentum, total energy
    for (int i = 0; i < N; i++) {
        q[i][0] = i < N / 2 ? 1 : 0.125;
        q[i][2] = (i < N / 2 ? 1 : 0.1) / 0.4;
    }

    aweno_config config;
    char text[AWENO_MESSAGE_SIZE] = "";
    check(aweno_config_init(&config, sizeof config), text);
    config.cells[0] = N;
    config.spacing[0] = 1.0 / N;
    check(aweno_config_check(&config, text, sizeof text), text);

    size_t bytes;
    aweno_solver *solver;
    aweno_array u;
    check(aweno_workspace_size(&config, &bytes), text);
    void *workspace = malloc(bytes);
    check(aweno_solver_init(&config, workspace, bytes, &solver), text);
    check(aweno_array_init(&u, &config, q[0], 3 * N, AWENO_LAYOUT_VARIABLE_FIRST, 0), text);

    double t = 0, error = 0;
    const clock_t start = clock();
    const int status = aweno_advance(solver, &u, &t, 0.2);
    const double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    check(status, aweno_solver_message(solver));
    aweno_report report;
    check(aweno_solver_report(solver, &report), text);
    free(workspace);

    const char *path = argc > 1 ? argv[1] : "sod.csv";
    FILE *csv = fopen(path, "w");
    if (!csv) return perror(path), EXIT_FAILURE;
    fputs("x,density,exact\n", csv);
    for (int i = 0; i < N; i++) {
        const double x = (i + 0.5) / N, exact = exact_density((x - 0.5) / t);
        error += fabs(q[i][0] - exact) / N;
        fprintf(csv, "%g,%.17g,%.9g\n", x, q[i][0], exact);
    }
    if (fclose(csv)) return perror(path), EXIT_FAILURE;

    printf("Sod's shock tube: %d cells, %ld steps to t = %g\n", N, (long)report.steps, t);
    printf("  L1 error in density: %.3e\n", error);
    printf("  back end: %s, %.1f ns per cell and stage\n", aweno_backend_name(report.backend),
           1e9 * seconds / (3.0 * N * report.steps));
    printf("  wrote %s\n", path);
    return EXIT_SUCCESS;
}
