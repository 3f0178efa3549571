// Advances rough data under many schemes, and prints the back end and a hash of each result.
// Usage: fingerprints BACKEND
#include <string.h>

#include "require.h"

enum { MOST = 9 * 7 * 5 * 7 };

// The data use no maths library, so they have the same bits on every machine.
static double uniform(void) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (double)(state >> 11) / 9007199254740992.0;
}

// Runs of three cells, with jumps of up to four decades between them and a ripple on top.
static size_t fill(const aweno_config *config, double *q) {
    const int variables = aweno_variable_count(config), dims = config->dims;
    size_t cells = 1;
    for (int axis = 0; axis < dims; axis++) cells *= config->cells[axis];
    REQUIRE(cells * variables <= MOST);
    double scale = 1;
    for (size_t cell = 0; cell < cells; cell++) {
        double *values = q + cell * variables;
        if (cell % 3 == 0) scale = uniform() < 0.3 ? 1e-4 : 1;
        for (int n = 0; n < variables; n++) values[n] = uniform();
        values[0] = scale * (1 + values[0]);
        values[dims + 1] *= scale;
    }
    REQUIRE_OK(aweno_to_conserved(config, q, q, cells * variables, NULL, 0));
    return cells * variables;
}

static unsigned long long hash(const double *q, size_t length) {
    const unsigned char *bytes = (const unsigned char *)q;
    uint64_t sum = 14695981039346656037u;  // FNV-1a
    for (size_t n = 0; n < length * sizeof *q; n++) sum = (sum ^ bytes[n]) * 1099511628211u;
    return sum;
}

// Each grid, order and decomposition, with the other choices drawn at random.
static aweno_config scheme(int dims, int order, int lcd) {
    static const int64_t cells[3][3] = {{41, 1, 1}, {13, 9, 1}, {9, 7, 5}};
    static const double gammas[4] = {1.4, 5.0 / 3, 1.27, 4.4};
    aweno_config config;
    REQUIRE_OK(aweno_config_init(&config, sizeof config));
    config.dims = dims;
    config.order = order;
    config.lcd = lcd;
    config.gamma = gammas[(int)(4 * uniform())];
    config.p_inf = uniform() < 0.25 ? 0.1 : 0;
    config.weights = (int)(2 * uniform());
    config.riemann = (int)(3 * uniform());
    config.stepper = (int)(3 * uniform());
    config.scalars = (int)(3 * uniform());
    config.flags = uniform() < 0.3 ? AWENO_ABSOLUTE_EPSILON | AWENO_TWO_RAREFACTION : 0;
    if (uniform() < 0.3) config.flags |= AWENO_HYBRID;
    if (uniform() < 0.3) config.precision = AWENO_PRECISION_SINGLE;
    for (int axis = 0; axis < dims; axis++) {
        config.cells[axis] = cells[dims - 1][axis];
        config.spacing[axis] = 1;
        config.boundary[axis][0].kind = config.boundary[axis][1].kind = (int)(3 * uniform());
    }
    return config;
}

int main(int argc, char **argv) {
    static double q[MOST];
    char text[AWENO_MESSAGE_SIZE];
    int backend = AWENO_BACKEND_AUTO;
    REQUIRE(argc == 2);
    while (strcmp(aweno_backend_name(backend), argv[1]) != 0)
        REQUIRE(++backend <= AWENO_BACKEND_AVX512);

    for (int dims = 1; dims <= 3; dims++)
        for (int order = 3; order <= 11; order += 2)
            for (int lcd = AWENO_LCD_CH_RI; lcd <= AWENO_LCD_CP_CON; lcd++) {
                aweno_config config = scheme(dims, order, lcd);
                config.backend = backend;
                if (aweno_config_check(&config, text, sizeof text))
                    return fprintf(stderr, "%s\n", text), 1;
                const size_t length = fill(&config, q);
                const aweno_report report = solve(&config, q, length, 0.05);
                printf("%s %dD, order %d, lcd %d: %ld steps, %ld limited, %016llx\n",
                       aweno_backend_name(report.backend), dims, order, lcd, (long)report.steps,
                       (long)(report.interpolation_limited + report.flux_limited), hash(q, length));
            }
    return 0;
}
