// What the test programs share.
#include <aweno.h>
#include <stdio.h>
#include <stdlib.h>

#define REQUIRE(condition) \
    ((condition) ? (void)0 \
                 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), exit(1)))
#define REQUIRE_OK(call) REQUIRE((call) == AWENO_OK)

// Advances packed cells from time 0.
static inline aweno_report solve(const aweno_config *config, double *q, size_t length,
                                 double t_end) {
    size_t bytes;
    aweno_solver *solver;
    aweno_array u;
    aweno_report report;
    double t = 0;
    REQUIRE_OK(aweno_workspace_size(config, &bytes));
    void *workspace = malloc(bytes);
    REQUIRE_OK(aweno_solver_init(config, workspace, bytes, &solver));
    REQUIRE_OK(aweno_array_init(&u, config, q, length, AWENO_LAYOUT_VARIABLE_FIRST, 0));
    const int status = aweno_advance(solver, &u, &t, t_end);
    if (status != AWENO_OK) fprintf(stderr, "%s\n", aweno_solver_message(solver));
    REQUIRE_OK(status);
    REQUIRE_OK(aweno_solver_report(solver, &report));
    free(workspace);
    return report;
}
