// Each call stays within the stack that the header states. The stack of a thread is painted, and
// the deepest byte that has changed afterwards tells what the thread's calls used.
#include <pthread.h>

#include "harness.h"

enum { KIB = 1024, STACK = 512 * KIB, PAINT = 0xa5 };
// What the header states.
enum { USUAL_KIB = 32, PIECES_KIB = 96 };
enum { UNIFORM = AWENO_GRID_UNIFORM, ANY_GRID = AWENO_GRID_CURVILINEAR };

// Everything that any call needs, made beforehand on the main stack.
typedef struct scene {
    flow f;
    aweno_array haloed, output, left, right, xyz;
    void (*calls)(const struct scene *);
    uintptr_t top;
} scene;

static void *run_calls(void *argument) {
    scene *s = argument;
    s->top = (uintptr_t)__builtin_frame_address(0);
    s->calls(s);
    return NULL;
}

static size_t depth_of(scene *s) {
    static unsigned char *stack;
    if (!stack) stack = guarded(STACK, GUARD_BEFORE);
    memset(stack, PAINT, STACK);
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(!pthread_attr_init(&attributes) && !pthread_attr_setstack(&attributes, stack, STACK));
    CHECK(!pthread_create(&thread, &attributes, run_calls, s) && !pthread_join(thread, NULL));
    const unsigned char *deepest = stack;
    while (*deepest == PAINT) deepest++;
    return s->top - (uintptr_t)deepest;
}

// It is stiff enough that the time step takes its second look.
static int drag(const aweno_source_strip *strip, void *user) {
    for (int n = 1; n < strip->count * strip->variables; n += strip->variables)
        strip->source[n] = -1e3 * strip->state[n];
    return (void)user, 0;
}

static scene scene_for(aweno_config config) {
    config.boundary[0][0].kind = config.boundary[0][1].kind = AWENO_BOUNDARY_CALLBACK;
    config.boundary_callback = leave_as_a_wall;
    config.source_callback = drag;
    scene s = {.f = start(config)};
    set_points(&s.f);
    s.xyz = new_points(&config, AWENO_LAYOUT_VARIABLE_FIRST, AWENO_POINTS_VERTICES, 0);
    s.output = copy_of(&s.f.u);
    s.left = new_faces(&config, 0);
    s.right = new_faces(&config, 0);
    s.haloed = new_array(&config, AWENO_LAYOUT_VARIABLE_FIRST, aweno_ghost_width(&config));
    for (size_t n = 0; n < s.haloed.length; n++) s.haloed.data[n] = s.f.u.data[n % s.f.u.length];
    return s;
}

// Every kernel is tried: each back end, dimension, order, decomposition and kind of weights, on each
// kind of grid up to the last.
static void stays_within(const char *what, size_t kib, int last_grid, void (*calls)(const scene *)) {
    size_t most = 0;
    EACH_BACKEND(backend) {
        for (int n = 0; n < 3 * 5 * 4 * 2 * (last_grid + 1); n++) {
            aweno_config config = small_grid(1 + n % 3);
            config.backend = backend;
            config.order = 3 + 2 * (n / 3 % 5);
            config.lcd = n / 15 % 4;
            config.weights = n / 60 % 2;
            config.grid = n / 120;
            if (config.grid == AWENO_GRID_CURVILINEAR && config.dims == 1) continue;
            config.riemann = config.stepper = n / 3 % 3;
            config.scalars = 2 * (n % 2);
            // The calls that take no grid take no gas callback either.
            int momenta = config.dims;
            config.user = &momenta;
            if (config.lcd == AWENO_LCD_CH_PRIM && last_grid == ANY_GRID) config.gas_callback = ideal_gas;
            scene s = scene_for(config);
            s.calls = calls;
            const size_t depth = depth_of(&s);
            if (depth > most) most = depth;
        }
    }
    printf("stack for %s: %.1f KiB of %zu\n", what, (double)most / KIB, kib);
    CHECK(most > 0 && most <= kib * KIB);
}

static void setting_up(const scene *s) {
    const aweno_config *config = &s->f.config;
    const aweno_array *u = &s->f.u;
    static const int64_t first[3], one[3] = {1, 1, 1};
    static aweno_config fresh;
    aweno_array array;
    aweno_solver *solver;
    aweno_report report;
    size_t bytes;
    double t;
    OK(aweno_config_init(&fresh, sizeof fresh));
    fresh.gamma = 0.1;
    CHECK(aweno_config_check(&fresh, TEXT) == AWENO_ERROR_BAD_CONFIG);
    CHECK(aweno_variable_count(config) && aweno_ghost_width(config) && aweno_stage_count(config));
    OK(aweno_workspace_size(config, &bytes));
    OK(aweno_solver_init_check(config, s->f.workspace, bytes, TEXT));
    OK(aweno_solver_init(config, s->f.workspace, bytes, &solver));
    OK(aweno_solver_report(solver, &report));
    OK(aweno_array_init(&array, config, u->data, u->length, 0, 0));
    OK(aweno_array_init_check(config, u->data, u->length, 0, 0, TEXT));
    OK(aweno_array_init_faces(&array, config, s->left.data, s->left.length, 0, 0, TEXT));
    OK(aweno_array_init_line(&array, config, u->data, u->length, 0, 0, 1, 0, TEXT));
    OK(aweno_array_init_block(&array, u, first, one, TEXT));
    OK(aweno_array_check(u, TEXT));
    OK(aweno_stage_time(config, 0, 1, 0, &t, TEXT));
}

static void gridding(const scene *s) {
    const flow *f = &s->f;
    static const double x[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    aweno_array xyz;
    OK(aweno_array_init_points(&xyz, &f->config, s->xyz.data, s->xyz.length, 0, 0, 0, TEXT));
    CHECK(aweno_ghost_points(&f->config, AWENO_POINTS_VERTICES));
    const int64_t doubles = xyz.variables * xyz.cells[0] * xyz.cells[1] * xyz.cells[2];
    const bool stretched = f->config.grid == AWENO_GRID_STRETCHED;
    const bool curved = f->config.grid == AWENO_GRID_CURVILINEAR;
    CHECK((aweno_set_axis(f->solver, 0, 0, x, xyz.cells[0]) == AWENO_OK) == stretched);
    CHECK((aweno_set_grid(f->solver, 0, &xyz) == AWENO_OK) == curved);
    CHECK((aweno_set_grid_packed(f->solver, 0, xyz.data, &doubles, 1, 0, 0) == AWENO_OK) == curved);
    OK(aweno_get_grid(f->solver, s->left.data, s->right.data, s->left.length / xyz.variables));
    OK(aweno_get_areas(f->solver, 0, s->left.data, s->left.length / xyz.variables));
}

static void solving(const scene *s) {
    const flow *f = &s->f;
    double t = 0, dt;
    OK(aweno_time_step(f->solver, &f->u, t, &dt));
    OK(aweno_rhs(f->solver, &f->u, t, dt, &s->output));
    OK(aweno_face_fluxes(f->solver, &f->u, t, dt, 0, &s->left));
    OK(aweno_stage(f->solver, &f->u, t, dt, 0));
    OK(aweno_stage_read(f->solver, &f->u, t, dt, 1));
    OK(aweno_stage_update(f->solver, &f->u));
    OK(aweno_undo(f->solver, &f->u));
    // So long a step sets the flux limiter to work, and then needs a message.
    CHECK(aweno_step(f->solver, &f->u, t, 1e4 * dt) == AWENO_ERROR_STEP_FAILED);
    OK(aweno_advance(f->solver, &f->u, &t, dt));
}

static void converting(const scene *s) {
    const aweno_config *config = &s->f.config;
    const aweno_array *output = &s->output;
    OK(aweno_convert(config, AWENO_VARIABLES_CONSERVED, AWENO_VARIABLES_TRANSFORM, 0, &s->f.u,
                     output, TEXT));
    OK(aweno_to_primitive(config, s->f.u.data, output->data, output->length, TEXT));
    OK(aweno_to_conserved(config, output->data, output->data, output->length, TEXT));
}

static void interpolating(const scene *s) {
    OK(aweno_face_states(&s->f.config, 0, &s->haloed, &s->left, &s->right, TEXT));
}

static void limiting(const scene *s) {
    OK(aweno_limit_face_values(&s->f.config, 0, &s->haloed, &s->left, &s->right, NULL, TEXT));
    OK(aweno_limit_fluxes(&s->f.config, 0, 1e-3, &s->haloed, &s->left, NULL, TEXT));
}

TEST(stack_for_setting_up) { stays_within("setting up", USUAL_KIB, ANY_GRID, setting_up); }
TEST(stack_for_a_grid) { stays_within("a grid", USUAL_KIB, ANY_GRID, gridding); }
TEST(stack_for_a_solver_s_calls) { stays_within("a solver's calls", USUAL_KIB, ANY_GRID, solving); }
TEST(stack_for_conversions) { stays_within("conversions", USUAL_KIB, UNIFORM, converting); }
TEST(stack_for_face_states) { stays_within("face states", PIECES_KIB, UNIFORM, interpolating); }
TEST(stack_for_the_limiters) { stays_within("the limiters", PIECES_KIB, UNIFORM, limiting); }
