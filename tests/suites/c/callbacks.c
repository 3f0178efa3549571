// The host's callbacks: what they are given, how they fail, and what they may not do.
#include "harness.h"

static const double T = 2, DT = 1.0 / 256;

// Makes the sides periodic by reading the array that `user` describes.
static int wrap_strip(const aweno_boundary_strip *s, void *user) {
    const aweno_array *u = user;
    CHECK(s->t == T && s->layers == 3 && s->variables == u->variables &&
          s->along == (s->axis == 0));
    for (int layer = 0; layer < s->layers; layer++)
        for (int n = 0; n < s->count; n++)
            for (int v = 0; v < s->variables; v++) {
                const int index = (layer * s->count + n) * s->variables + v;
                int64_t c[3] = {s->first[0], s->first[1], s->first[2]};
                c[s->along] += n;
                c[s->axis] += s->side == 0 ? layer : -layer;
                CHECK(s->inside[index] == *at(u, v, c[0], c[1], c[2]));
                c[s->axis] = u->cells[s->axis] - 1 - c[s->axis];
                s->ghosts[index] = *at(u, v, c[0], c[1], c[2]);
            }
    return 0;
}

static aweno_config with_sides(int dims, int kind) {
    aweno_config config = small_grid(dims);
    for (int axis = 0; axis < dims; axis++)
        config.boundary[axis][0].kind = config.boundary[axis][1].kind = kind;
    return config;
}

TEST(a_boundary_callback_can_imitate_periodic_sides) {
    for (int dims = 1; dims <= 3; dims++) {
        flow periodic = start(small_grid(dims));
        aweno_config config = with_sides(dims, AWENO_BOUNDARY_CALLBACK);
        REFUSED(aweno_config_check(&config, TEXT), AWENO_ERROR_BAD_CONFIG, text,
                "boundary_callback = NULL");
        config.boundary_callback = wrap_strip;
        config.user = &periodic.u;
        const flow f = start(config);
        const aweno_array expected = copy_of(&f.u), found = copy_of(&f.u);
        OK(aweno_rhs(periodic.solver, &f.u, T, DT, &expected));
        OK(aweno_rhs(f.solver, &f.u, T, DT, &found));
        CHECK(same_bits(&found, &expected));
    }
}

// Makes a 1D array periodic, and notes the time in the list that `user` points into.
static int wrap_halo(const aweno_array *u, double t, void *user) {
    *(*(double **)user)++ = t;
    for (int v = 0; v < u->variables; v++)
        for (int64_t g = 0, n = u->cells[0]; g < u->ghosts[0][0]; g++) {
            *at(u, v, -1 - g, 0, 0) = *at(u, v, n - 1 - g, 0, 0);
            *at(u, v, n + g, 0, 0) = *at(u, v, g, 0, 0);
        }
    return 0;
}

TEST(host_sides_need_a_halo_callback_which_runs_at_each_stage_time) {
    aweno_config config = with_sides(1, AWENO_BOUNDARY_HOST);
    const aweno_array u =
        new_array(&config, AWENO_LAYOUT_VARIABLE_LAST, aweno_ghost_width(&config));
    fill_wave(&config, &u);
    const flow without = start(config), periodic = start(small_grid(1));
    REFUSED(aweno_step(without.solver, &u, T, DT), AWENO_ERROR_BAD_CONFIG,
            aweno_solver_message(without.solver), "halo callback");

    double times[8], *next = times, expected;
    config.halo_callback = wrap_halo;
    config.user = &next;
    OK(aweno_step(start(config).solver, &u, T, DT));
    OK(aweno_step(periodic.solver, &periodic.u, T, DT));
    CHECK(same_bits(&u, &periodic.u) && next == times + 3 && times[2] == T + DT / 2);
    for (int stage = 0; stage < 3; stage++) {
        OK(aweno_stage_time(&config, T, DT, stage, &expected, TEXT));
        CHECK(times[stage] == expected);
    }
    REFUSED(aweno_stage_time(&config, T, DT, 3, &expected, TEXT), AWENO_ERROR_BAD_ARGUMENT, text,
            "stage = 3");
}

static int label_cells(const aweno_source_strip *s, void *user) {
    for (int n = 0; n < s->count; n++)
        for (int v = 0; v < s->variables; v++) {
            CHECK(s->state[n * s->variables + v] ==
                  *at(user, v, s->first[0] + n, s->first[1], s->first[2]));
            s->source[n * s->variables + v] +=
                s->t + v + 10 * (s->first[0] + n) + 100 * s->first[1] + 1000 * s->first[2];
        }
    return 0;
}

TEST(a_source_reaches_the_cell_that_it_was_given_for) {
    flow plain = start(small_grid(3));
    aweno_config config = plain.config;
    config.source_callback = label_cells;
    config.user = &plain.u;
    const aweno_array with = copy_of(&plain.u), without = copy_of(&plain.u);
    OK(aweno_rhs(start(config).solver, &plain.u, T, 0, &with));
    OK(aweno_rhs(plain.solver, &plain.u, T, 0, &without));
    EACH_VALUE(&with) {
        const double source = *at(&with, v, i, j, k) - *at(&without, v, i, j, k);
        CHECK(fabs(source - (T + v + 10 * i + 100 * j + 1000 * k)) < 1e-10);
    }
}

// Each fails in the last stage of the step from T, while `user` points to a code.
static int code_at(double t, void *user) { return t == T + DT / 2 ? *(int *)user : 0; }
static int fail_boundary(const aweno_boundary_strip *s, void *user) { return code_at(s->t, user); }
static int fail_source(const aweno_source_strip *s, void *user) { return code_at(s->t, user); }
static int fail_halo(const aweno_array *u, double t, void *user) {
    return (void)u, code_at(t, user);
}

TEST(a_failure_in_the_last_stage_reaches_the_caller_and_loses_nothing) {
    for (int which = 0; which < 3; which++) {
        int code = -42;
        aweno_config config =
            with_sides(2, which == 0 ? AWENO_BOUNDARY_CALLBACK : AWENO_BOUNDARY_WALL);
        config.user = &code;
        if (which == 0) config.boundary_callback = fail_boundary;
        if (which == 1) config.source_callback = fail_source;
        if (which == 2) config.halo_callback = fail_halo;
        const flow f = start(config), fresh = start(config);
        REFUSED(aweno_step(f.solver, &f.u, T, DT), AWENO_ERROR_CALLBACK,
                aweno_solver_message(f.solver), "= -42");
        CHECK(report_of(&f).callback_code == -42 && same_bits(&f.u, &fresh.u));
        code = 0;
        OK(aweno_step(f.solver, &f.u, T, DT));
        OK(aweno_step(fresh.solver, &fresh.u, T, DT));
        CHECK(same_bits(&f.u, &fresh.u));
    }
}

typedef struct {
    flow own, other;
    int calls;
} intruder;

static int intrude(const aweno_boundary_strip *strip, void *user) {
    intruder *in = user;
    aweno_solver *const own = in->own.solver;
    const aweno_array *const u = &in->own.u;
    aweno_report report;
    double x = 0, primitive[4];
    const int statuses[] = {
        aweno_advance(own, u, &x, 1),      aweno_step(own, u, 0, DT),
        aweno_time_step(own, u, 0, &x),    aweno_rhs(own, u, 0, 0, &in->other.u),
        aweno_stage(own, u, 0, DT, 0),     aweno_stage_read(own, u, 0, DT, 0),
        aweno_stage_update(own, u),        aweno_undo(own, u),
        aweno_solver_report(own, &report), aweno_face_fluxes(own, u, 0, 0, 0, u),
    };
    for (size_t n = 0; n < COUNT(statuses); n++) CHECK(statuses[n] == AWENO_ERROR_BUSY);
    CHECK(strstr(aweno_solver_message(own), "already in a call"));
    OK(aweno_to_primitive(&in->own.config, strip->inside, primitive, 4, TEXT));
    OK(aweno_step(in->other.solver, &in->other.u, 0, DT));
    in->calls++;
    return 0;
}

TEST(a_callback_may_call_anything_but_its_own_solver) {
    intruder in = {.other = start(small_grid(2))};
    aweno_config config = with_sides(2, AWENO_BOUNDARY_CALLBACK);
    config.boundary_callback = intrude;
    config.user = &in;
    in.own = start(config);
    const flow walls = start(with_sides(2, AWENO_BOUNDARY_WALL));
    OK(aweno_step(in.own.solver, &in.own.u, T, DT));
    OK(aweno_step(walls.solver, &walls.u, T, DT));
    CHECK(in.calls > 0 && same_bits(&in.own.u, &walls.u) &&
          !strcmp(aweno_solver_message(in.own.solver), ""));
}
