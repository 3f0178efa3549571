// Arrays of floats or of primitive variables, and variables that each have a place of their own.
#include "harness.h"

#define MESSAGE aweno_solver_message(f.solver)

enum { NX = 7, NY = 5, CELLS = NX * NY, GHOSTS = 3, PADDED = (NX + 6) * (NY + 6) };

static flow start_in_2d(int boundary) {
    aweno_config config = small_grid(2);
    config.gas_constant = 287;
    for (int n = 0; n < 4; n++) config.boundary[n / 2][n % 2].kind = boundary;
    return start(config);
}

// Four arrays of floats with the temperature, each right against a guard page.
typedef struct {
    void *fields[4];
    aweno_places places;
    aweno_array u;
} separate;

static separate *separate_copy(const flow *f, int ghosts) {
    separate *const s = allocate(sizeof *s);
    const size_t length = ghosts ? PADDED : CELLS;
    const aweno_form form = {
        .ghosts = ghosts, .real_kind = AWENO_REAL_FLOAT, .contents = AWENO_CONTENTS_TEMPERATURE};
    for (int n = 0; n < 4; n++)
        s->fields[n] = guarded(length * sizeof(float), n % 2 ? GUARD_BEFORE : GUARD_AFTER);
    OK(aweno_array_init_separate(&s->u, &s->places, &f->config, &form, s->fields, 4, length, TEXT));
    OK(aweno_convert(&f->config, AWENO_VARIABLES_CONSERVED, AWENO_VARIABLES_PRIMITIVE, 0, &f->u,
                     &s->u, TEXT));
    return s;
}

// The conserved doubles of any array.
static aweno_array conserved_of(const flow *f, const aweno_array *u, int variables) {
    const aweno_array copy = copy_of(&f->u);
    OK(aweno_convert(&f->config, variables, AWENO_VARIABLES_CONSERVED, 0, u, &copy, TEXT));
    return copy;
}

TEST(separate_floats_hold_the_temperature_and_follow_the_doubles) {
    const flow f = start_in_2d(AWENO_BOUNDARY_WALL);
    const separate *const s = separate_copy(&f, 0);
    for (int step = 0; step < 5; step++) {
        OK(aweno_step(f.solver, &f.u, 0, 0.01));
        OK(aweno_step(f.solver, &s->u, 0, 0.01));
    }
    EACH_CELL(&f.u) {
        const double *const q = at(&f.u, 0, i, j, k), u = q[1] / q[0], v = q[2] / q[0];
        const double expected[] = {q[0], u, v, 0.4 * (q[3] / q[0] - (u * u + v * v) / 2)};
        for (int n = 0; n < 4; n++) {
            const double value = ((float *)s->fields[n])[i + NX * j];
            CHECK(fabs(value * (n == 3 ? 287 : 1) - expected[n]) < 2e-6);
        }
    }
}

TEST(positions_choose_among_the_stored_values) {
    const flow f = start_in_2d(AWENO_BOUNDARY_PERIODIC);
    // The state and du/dt share one array, with a value to spare in each cell.
    double q[NY][NX][9];
    fill_with_signalling_nans(q, sizeof q);
    const aweno_form state = {.stored = 9, .positions = {8, 1, 2, 0}};
    const aweno_form rate = {.stored = 9, .positions = {3, 7, 5, 4}};
    aweno_array u, dudt, expected = copy_of(&f.u);
    OK(aweno_array_init_form(&u, &f.config, &state, q, 9 * CELLS, TEXT));
    OK(aweno_array_init_form(&dudt, &f.config, &rate, q, 9 * CELLS, TEXT));
    EACH_VALUE(&f.u) q[j][i][state.positions[v]] = *at(&f.u, v, i, j, k);
    OK(aweno_rhs(f.solver, &u, 0, 0, &dudt));
    OK(aweno_rhs(f.solver, &f.u, 0, 0, &expected));
    EACH_VALUE(&f.u) CHECK(q[j][i][rate.positions[v]] == *at(&expected, v, i, j, k));
    EACH_CELL(&f.u) CHECK(isnan(q[j][i][6]));

    const aweno_form clashing = {.stored = 9, .positions = {3, 7, 5, 8}};
    OK(aweno_array_init_form(&dudt, &f.config, &clashing, q, 9 * CELLS, TEXT));
    REFUSED(aweno_rhs(f.solver, &u, 0, 0, &dudt), AWENO_ERROR_OVERLAP, MESSAGE, "dudt = overlapping");
}

TEST(positions_beyond_the_sixteenth_follow_on) {
    aweno_config config = small_grid(1);
    config.scalars = 17;
    const flow f = start(config);
    aweno_form form = {.layout = AWENO_LAYOUT_VARIABLE_LAST, .stored = 40, .positions = {39, 2, 0}};
    for (int n = 3; n < 20; n++) form.positions[n] = 10 + n;
    double q[40][12];
    aweno_array u;
    OK(aweno_array_init_form(&u, &config, &form, q, 40 * 12, TEXT));
    OK(aweno_convert(&config, AWENO_VARIABLES_CONSERVED, AWENO_VARIABLES_CONSERVED, 0, &f.u, &u, TEXT));
    EACH_VALUE(&f.u) CHECK(q[form.positions[v]][i] == *at(&f.u, v, i, j, k));
    form.positions[19] = 5;
    REFUSED(aweno_array_init_form(&u, &config, &form, q, 40 * 12, TEXT), AWENO_ERROR_BAD_ARRAY, text,
            "positions[19] = 5: must follow the one before");
}

TEST(parts_have_their_own_layouts_and_ghosts) {
    const flow f = start_in_2d(AWENO_BOUNDARY_OUTFLOW);
    double rho[PADDED], momentum[NY][NX][2], energy[NY + 2][NX + 2];
    aweno_array parts[3], u;
    aweno_places places;
    OK(aweno_array_init_form(&parts[0], &f.config, &(aweno_form){.variables = 1, .ghosts = 3}, rho,
                             PADDED, TEXT));
    OK(aweno_array_init_form(&parts[1], &f.config, &(aweno_form){.variables = 2}, momentum,
                             2 * CELLS, TEXT));
    OK(aweno_array_init_form(&parts[2], &f.config, &(aweno_form){.variables = 1, .ghosts = 1},
                             energy, (NX + 2) * (NY + 2), TEXT));
    OK(aweno_array_join(&u, &places, parts, 3, TEXT));
    CHECK(u.variables == 4 && u.ghosts[0][0] == 0);
    EACH_VALUE(&f.u) {
        const int part = (v + 1) / 2;
        *at(&parts[part], v == 2, i, j, k) = *at(&f.u, v, i, j, k);
    }
    OK(aweno_step(f.solver, &u, 0, 0.01));
    OK(aweno_step(f.solver, &f.u, 0, 0.01));
    const aweno_array result = conserved_of(&f, &u, AWENO_VARIABLES_CONSERVED);
    CHECK(same_bits(&result, &f.u) && energy[1][1] == *at(&f.u, 3, 0, 0, 0));
}

TEST(blocks_of_a_joined_array_give_the_serial_bits) {
    const flow f = start_in_2d(AWENO_BOUNDARY_WALL);
    const separate *const whole = separate_copy(&f, GHOSTS), *const split = separate_copy(&f, GHOSTS);
    flow halves[2];
    for (int n = 0; n < 2; n++) {
        aweno_config config = f.config;
        config.cells[0] = 3 + n;
        config.boundary[0][1 - n].kind = AWENO_BOUNDARY_HOST;
        halves[n] = start(config);
        OK(aweno_array_init_block(&halves[n].u, &split->u, (int64_t[]){3 * n, 0, 0},
                                  (int64_t[]){3 + n, NY, 1}, TEXT));
    }
    OK(aweno_step(f.solver, &whole->u, 0, 0.01));
    for (int stage = 0; stage < 3; stage++) {
        for (int n = 0; n < 2; n++) OK(aweno_stage_read(halves[n].solver, &halves[n].u, 0, 0.01, stage));
        for (int n = 0; n < 2; n++) OK(aweno_stage_update(halves[n].solver, &halves[n].u));
    }
    for (int n = 0; n < 4; n++)
        CHECK(memcmp(whole->fields[n], split->fields[n], PADDED * sizeof(float)) == 0);
}

TEST(a_joined_array_is_refused_once_its_places_change) {
    const flow f = start_in_2d(AWENO_BOUNDARY_WALL);
    separate *const s = separate_copy(&f, 0);
    aweno_array changed = s->u;
    changed.stride[0] = 1;
    REFUSED(aweno_step(f.solver, &changed, 0, 0.01), AWENO_ERROR_BAD_ARRAY, MESSAGE, "must stay zero");
    changed = s->u;
    changed.ghosts[1][1] = 3;
    REFUSED(aweno_step(f.solver, &changed, 0, 0.01), AWENO_ERROR_BAD_ARRAY, MESSAGE,
            "u: array.cells[1] = 5: the array was joined");
    REFUSED(aweno_array_join(&changed, &s->places, &s->u, 1, TEXT), AWENO_ERROR_BAD_ARRAY, text,
            "parts[0] = joined");
    OK(aweno_array_check(&s->u, TEXT));

    OK(aweno_array_join(&changed, &s->places, &f.u, 1, TEXT));
    REFUSED(aweno_step(f.solver, &s->u, 0, 0.01), AWENO_ERROR_BAD_ARRAY, MESSAGE,
            "u = joined: its aweno_places has changed");
    memset(&s->places, 0xff, sizeof s->places);
    REFUSED(aweno_array_check(&changed, TEXT), AWENO_ERROR_BAD_ARRAY, text, "has changed");
}

TEST(a_bad_form_is_named_and_nothing_is_written) {
    const flow f = start_in_2d(AWENO_BOUNDARY_WALL);
    const struct {
        aweno_form form;
        int status;
        const char *words;
    } cases[] = {
        {{.real_kind = 2}, AWENO_ERROR_BAD_ARGUMENT, "real_kind = 2"},
        {{.contents = -1}, AWENO_ERROR_BAD_ARGUMENT, "contents = -1"},
        {{.sites = AWENO_SITES_FACES, .axis = 2}, AWENO_ERROR_BAD_ARGUMENT, "axis = 2"},
        {{.sites = AWENO_SITES_FACES}, AWENO_ERROR_SHORT_BUFFER, "must be at least 160"},
        {{.variables = 5}, AWENO_ERROR_BAD_ARGUMENT, "variables = 5: must be at most 4"},
        {{.positions = {1, 0, 2, 3}}, AWENO_ERROR_BAD_ARGUMENT, "stored = 0"},
        {{.stored = 4, .positions = {1, 2, 3, 4}}, AWENO_ERROR_BAD_ARRAY, "positions[3] = 4"},
        {{.stored = 4}, AWENO_ERROR_BAD_ARRAY, "positions[1] = 0: an earlier variable"},
        {{.reserved = {0, 1}}, AWENO_ERROR_BAD_ARGUMENT, "form.reserved[1] = 1"},
    };
    aweno_array u = {.length = 77};
    for (size_t n = 0; n < COUNT(cases); n++)
        REFUSED(aweno_array_init_form(&u, &f.config, &cases[n].form, f.u.data, 4 * CELLS, TEXT),
                cases[n].status, text, cases[n].words);

    const aweno_form floats = {.real_kind = AWENO_REAL_FLOAT};
    float *const q = allocate(5 * CELLS * sizeof *q);
    void *fields[] = {q + 1, q + 1 + CELLS, q + 2 * CELLS, NULL};
    aweno_places places = {{77}};
#define SEPARATE(count) \
    aweno_array_init_separate(&u, &places, &f.config, &floats, fields, count, CELLS, TEXT)
    REFUSED(SEPARATE(3), AWENO_ERROR_BAD_ARGUMENT, text, "count = 3");
    REFUSED(SEPARATE(4), AWENO_ERROR_NULL_POINTER, text, "fields[3] = NULL");
    fields[3] = (char *)q + 2;
    REFUSED(SEPARATE(4), AWENO_ERROR_BAD_ARRAY, text, "fields[3] = misaligned");
    fields[3] = q + 4 * CELLS;
    REFUSED(SEPARATE(4), AWENO_ERROR_OVERLAP, text, "variable[2] = overlapping");
    CHECK(u.length == 77 && places.reserved[0] == 77);

    fields[2] = f.workspace;
    OK(SEPARATE(4));
    REFUSED(aweno_step(f.solver, &u, 0, 0.01), AWENO_ERROR_OVERLAP, MESSAGE, "the workspace");
}
