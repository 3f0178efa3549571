// Threads on the two halves of one line step together, and a refusal on one reaches the other.
#include <pthread.h>

#include "harness.h"

enum { BLOCKS = 2, CUT = 5 };
static const double T_END = 0.1;

typedef struct {
    aweno_solver *solver;
    aweno_array u, *given_u;
    double t, *given_t, values[AWENO_MAX_MINIMA];
    int count, status;
    bool steps;
} block;

static block blocks[BLOCKS];
static pthread_barrier_t barrier;

static int minimum(double *values, int count, void *user) {
    block *own = user;
    memcpy(own->values, values, count * sizeof *values);
    own->count = count;
    pthread_barrier_wait(&barrier);
    CHECK(blocks[0].count == blocks[1].count);
    for (int n = 0; n < count; n++) values[n] = fmin(blocks[0].values[n], blocks[1].values[n]);
    pthread_barrier_wait(&barrier);
    return 0;
}

static int relax(const aweno_source_strip *s, void *user) {
    for (int n = 2; n < 3 * s->count; n += 3) s->source[n] = (1.25 - s->state[n]) / 1e-4;
    return (void)user, 0;
}

static aweno_config line(void) {
    aweno_config config = small_grid(1);
    config.boundary[0][0].kind = config.boundary[0][1].kind = AWENO_BOUNDARY_WALL;
    config.source_callback = relax;
    return config;
}

static void split(const aweno_array *whole) {
    for (int n = 0; n < BLOCKS; n++) {
        block *b = &blocks[n];
        *b = (block){.given_u = &b->u, .given_t = &b->t};
        const int64_t first[3] = {n * CUT}, cells[3] = {n ? whole->cells[0] - CUT : CUT, 1, 1};
        OK(aweno_array_init_block(&b->u, whole, first, cells, TEXT));
        aweno_config config = line();
        config.cells[0] = cells[0];
        config.boundary[0][1 - n].kind = AWENO_BOUNDARY_HOST;
        config.minimum_callback = minimum;
        config.user = b;
        b->solver = start(config).solver;
    }
}

static void *run_block(void *argument) {
    block *b = argument;
    b->status = b->steps ? aweno_step(b->solver, b->given_u, 0, 1e-5)
                         : aweno_advance(b->solver, b->given_u, b->given_t, T_END);
    return NULL;
}

static void run_both(void) {
    pthread_t other;
    CHECK(!pthread_barrier_init(&barrier, NULL, BLOCKS));
    CHECK(!pthread_create(&other, NULL, run_block, &blocks[1]));
    run_block(&blocks[0]);
    CHECK(!pthread_join(other, NULL) && !pthread_barrier_destroy(&barrier));
}

TEST(blocks_with_a_stiff_source_advance_together_with_the_serial_bits) {
    const flow serial = start(line());
    const aweno_array whole = copy_of(&serial.u);
    double t = 0;
    OK(aweno_advance(serial.solver, &serial.u, &t, T_END));
    EACH_CELL(&serial.u) CHECK(fabs(*at(&serial.u, 2, i, j, k) - 1.25) < 0.01);
    split(&whole);
    run_both();
    OK(blocks[0].status);
    OK(blocks[1].status);
    CHECK(same_bits(&whole, &serial.u) && blocks[0].t == T_END && blocks[1].t == T_END);
}

TEST(an_argument_that_the_c_layer_refuses_stops_every_block) {
    const int statuses[] = {AWENO_ERROR_NULL_POINTER, AWENO_ERROR_SHORT_BUFFER,
                            AWENO_ERROR_NULL_POINTER};
    for (int fault = 0; fault < 5; fault++) {
        const flow f = start(line());
        const aweno_array whole = copy_of(&f.u);
        split(&whole);
        blocks[0].steps = blocks[1].steps = fault >= 3;
        if (fault % 3 == 0) blocks[1].given_u = NULL;
        if (fault % 3 == 1) blocks[1].u.length = 1;
        if (fault % 3 == 2) blocks[1].given_t = NULL;
        run_both();
        CHECK(blocks[1].status == statuses[fault % 3] && same_bits(&whole, &f.u));
        REFUSED(blocks[0].status, blocks[1].status, aweno_solver_message(blocks[0].solver),
                "another block");
    }
}

TEST(max_dt_caps_the_step_unless_it_is_zero) {
    aweno_config config = small_grid(1);
    double uncapped, capped;
    const flow f = start(config);
    OK(aweno_time_step(f.solver, &f.u, 0, &uncapped));
    config.max_dt = uncapped / 3;
    OK(aweno_time_step(start(config).solver, &f.u, 0, &capped));
    CHECK(f.config.max_dt == 0 && uncapped > 0 && capped == config.max_dt);
    config.max_dt = -1;
    REFUSED(aweno_config_check(&config, TEXT), AWENO_ERROR_BAD_CONFIG, text, "config.max_dt = -1");
}
