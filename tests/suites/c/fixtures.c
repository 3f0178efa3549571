// Grids, states and arrays for the tests.
#include <sys/mman.h>
#include <unistd.h>

#include "harness.h"

void *allocate(size_t bytes) {
    void *memory = calloc(bytes, 1);
    CHECK(memory);
    return memory;
}

void *guarded(size_t bytes, enum guard side) {
    const size_t page = sysconf(_SC_PAGESIZE), inner = (bytes + page - 1) / page * page;
    const int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    char *const map = mmap(NULL, inner + 2 * page, PROT_NONE, flags, -1, 0);
    CHECK(map != MAP_FAILED && mprotect(map + page, inner, PROT_READ | PROT_WRITE) == 0);
    return map + page + (side == GUARD_AFTER ? inner - bytes : 0);
}

void fill_with_signalling_nans(void *memory, size_t bytes) {
    const uint64_t bits = 0x7ff4000000000001;
    for (char *byte = memory; byte < (char *)memory + bytes; byte++)
        *byte = ((const char *)&bits)[(uintptr_t)byte % sizeof bits];
}

aweno_config small_grid(int dims) {
    static const int64_t cells[3][3] = {{12}, {7, 5}, {6, 5, 4}};
    aweno_config config;
    OK(aweno_config_init(&config, sizeof config));
    config.dims = dims;
    for (int axis = 0; axis < dims; axis++) {
        config.cells[axis] = cells[dims - 1][axis];
        config.spacing[axis] = 1.0 / config.cells[axis];
        config.boundary[axis][0].kind = config.boundary[axis][1].kind = AWENO_BOUNDARY_PERIODIC;
    }
    return config;
}

flow start(aweno_config config) {
    flow f = {.config = config, .u = new_array(&config, AWENO_LAYOUT_VARIABLE_FIRST, 0)};
    OK(aweno_workspace_size(&config, &f.bytes));
    f.workspace = allocate(f.bytes);
    OK(aweno_solver_init(&config, f.workspace, f.bytes, &f.solver));
    fill_wave(&config, &f.u);
    return f;
}

static size_t length_with(const aweno_config *config, int extra_cells) {
    size_t length = aweno_variable_count(config);
    for (int axis = 0; axis < config->dims; axis++) length *= config->cells[axis] + extra_cells;
    return length;
}

aweno_array new_array(const aweno_config *config, int layout, int ghosts) {
    const size_t length = length_with(config, 2 * ghosts);
    aweno_array array;
    OK(aweno_array_init(&array, config, allocate(length * sizeof(double)), length, layout, ghosts));
    return array;
}

aweno_array new_faces(const aweno_config *config, int axis) {
    const size_t length = length_with(config, 1);
    aweno_array array;
    OK(aweno_array_init_faces(&array, config, allocate(length * sizeof(double)), length,
                              AWENO_LAYOUT_VARIABLE_LAST, axis, TEXT));
    return array;
}

aweno_array new_points(const aweno_config *config, int layout, int points, int ghosts) {
    const size_t length = length_with(config, 1 + 2 * ghosts);
    double *const data = allocate(length * sizeof *data);
    aweno_array xyz;
    OK(aweno_array_init_points(&xyz, config, data, length, layout, points, ghosts, TEXT));
    aweno_array all = xyz;
    all.origin = 0;
    for (int d = 0; d < config->dims; d++) all.cells[d] += 2 * ghosts;
    const double first = (points == AWENO_POINTS_CENTRES ? 0.5 : 0) - ghosts;
    EACH_VALUE(&all) {
        const int64_t index[3] = {i, j, k};
        double bend = 0.05 / (1 + v);
        for (int d = 0; d < config->dims; d++)
            bend *= sin(M_PI * (first + index[d]) / config->cells[d]);
        *at(&all, v, i, j, k) = (first + index[v]) / config->cells[v] + bend;
    }
    return xyz;
}

void set_points(const flow *f) {
    const aweno_config *config = &f->config;
    if (config->grid == AWENO_GRID_CURVILINEAR) {
        const aweno_array xyz = new_points(config, 0, AWENO_POINTS_VERTICES, 0);
        OK(aweno_set_grid(f->solver, AWENO_POINTS_VERTICES, &xyz));
    }
    for (int axis = 0; config->grid == AWENO_GRID_STRETCHED && axis < config->dims; axis++) {
        const int64_t n = config->cells[axis];
        double *const x = allocate((n + 1) * sizeof *x);
        for (int64_t i = 0; i <= n; i++) x[i] = sinh((double)i / n);
        OK(aweno_set_axis(f->solver, axis, AWENO_POINTS_VERTICES, x, n + 1));
    }
}

void fill_wave(const aweno_config *config, const aweno_array *u) {
    const int dims = config->dims, momenta = config->momenta ? config->momenta : dims;
    // A conversion has no solver, and so takes only the built-in gas.
    aweno_config built_in = *config;
    built_in.gas_callback = NULL, built_in.gas_inverse_callback = NULL;
    EACH_CELL(u) {
        const int64_t cell[3] = {i, j, k};
        double phase = 0;
        for (int d = 0; d < dims; d++) phase += 2 * M_PI * (d + 1) * (cell[d] + 0.5) / u->cells[d];
        const double step = (i + 0.5) / u->cells[0] < 0.45;
        double q[AWENO_MAX_VARIABLES] = {1 + 0.2 * sin(phase) + 0.3 * step};
        for (int d = 1; d <= momenta; d++) q[d] = 0.4 * sin(phase + d) - 0.1;
        q[momenta + 1] = 2 + 0.3 * cos(phase) + 0.5 * step;
        for (int v = momenta + 2; v < u->variables; v++) q[v] = step;
        OK(aweno_to_conserved(&built_in, q, q, u->variables, TEXT));
        for (int v = 0; v < u->variables; v++) *at(u, v, i, j, k) = q[v];
    }
}

aweno_array copy_of(const aweno_array *array) {
    aweno_array copy = *array;
    const size_t bytes = array->length * sizeof(double);
    copy.data = memcpy(allocate(bytes), array->data, bytes);
    return copy;
}

aweno_report report_of(const flow *f) {
    aweno_report report;
    OK(aweno_solver_report(f->solver, &report));
    return report;
}

int leave_as_a_wall(const aweno_boundary_strip *strip, void *user) {
    (void)strip, (void)user;
    return 0;
}

double *at(const aweno_array *a, int variable, int64_t i, int64_t j, int64_t k) {
    const int64_t cell = i * a->stride[0] + j * a->stride[1] + k * a->stride[2];
    return &a->data[a->origin + variable * a->variable_stride + cell];
}

bool same_bits(const aweno_array *a, const aweno_array *b) {
    EACH_VALUE(a)
        if (memcmp(at(a, v, i, j, k), at(b, v, i, j, k), sizeof(double))) return false;
    return true;
}
