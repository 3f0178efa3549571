// Bad input gets a status and a message that names it, and changes nothing.
#include "harness.h"

#define MESSAGE aweno_solver_message(f.solver)

static void refused_everywhere(const aweno_config *config, int status, const char *words) {
    static char workspace[1];
    size_t bytes = 7;
    aweno_solver *solver = (aweno_solver *)workspace;
    REFUSED(aweno_config_check(config, TEXT), status, text, words);
    REFUSED(aweno_solver_init_check(config, workspace, 1, TEXT), status, text, words);
    CHECK(aweno_workspace_size(config, &bytes) == status && bytes == 7);
    CHECK(aweno_solver_init(config, workspace, 1, &solver) == status && solver == NULL);
}

#define BAD_FIELD(assignment, words)                                \
    do {                                                            \
        aweno_config config = small_grid(2);                        \
        config.assignment;                                          \
        refused_everywhere(&config, AWENO_ERROR_BAD_CONFIG, words); \
    } while (0)

TEST(each_bad_field_is_named_with_its_value) {
    BAD_FIELD(size = 0, "config.size = 0");
    BAD_FIELD(dims = 4, "config.dims = 4");
    BAD_FIELD(dims = -1, "config.dims = -1");
    BAD_FIELD(order = 6, "config.order = 6");
    BAD_FIELD(cells[1] = 0, "config.cells[1] = 0");
    BAD_FIELD(cells[0] = -7, "config.cells[0] = -7");
    BAD_FIELD(spacing[1] = NAN, "config.spacing[1] = NaN");
    BAD_FIELD(spacing[0] = 1e-101, "config.spacing[0] = 1e-101");
    BAD_FIELD(spacing[1] = 1e101, "config.spacing[1] = 1e101");
    BAD_FIELD(gamma = 2e6, "config.gamma = 2000000.0");
    BAD_FIELD(gamma = 1, "config.gamma = 1.0");
    BAD_FIELD(cfl = 1.5, "config.cfl = 1.5");
    BAD_FIELD(epsilon = 0, "config.epsilon = 0.0");
    BAD_FIELD(lcd = 99, "config.lcd = 99");
    BAD_FIELD(flags = 1024, "config.flags = 1024");
    BAD_FIELD(backend = -1, "config.backend = -1");
    BAD_FIELD(max_retries = 65, "config.max_retries = 65");
    BAD_FIELD(max_steps = -1, "config.max_steps = -1");
    BAD_FIELD(gravity[1] = INFINITY, "config.gravity[1] = inf");
    BAD_FIELD(boundary[1][0].kind = 99, "config.boundary[1][0].kind = 99");
    BAD_FIELD(boundary[1][0].kind = AWENO_BOUNDARY_WALL, "config.boundary[1][1] = periodic");
    BAD_FIELD(boundary[0][0].kind = AWENO_BOUNDARY_INFLOW, "config.boundary[0][0]: density = 0.0");
    BAD_FIELD(boundary[0][1].reserved = 1, "config.boundary[0][1].reserved = 1");
    BAD_FIELD(weights = 99, "config.weights = 99");
    BAD_FIELD(riemann = 99, "config.riemann = 99");
    BAD_FIELD(stepper = 99, "config.stepper = 99");
    BAD_FIELD(scalars = 28, "config.scalars = 28");
    BAD_FIELD(p_inf = -1, "config.p_inf = -1.0");
    BAD_FIELD(grid = 3, "config.grid = 3");
    BAD_FIELD(symmetry = -1, "config.symmetry = -1");
    BAD_FIELD(symmetry = AWENO_SYMMETRY_SPHERICAL, "config.symmetry = spherical");
    BAD_FIELD(radial_axis = -1, "config.radial_axis = -1");
    BAD_FIELD(momenta = -1, "config.momenta = -1");
    BAD_FIELD(momenta = 4, "config.momenta = 4");
    BAD_FIELD(origin[1] = NAN, "config.origin[1] = NaN");
    refused_everywhere(NULL, AWENO_ERROR_NULL_POINTER, "config = NULL");
}

TEST(unused_axes_are_ignored) {
    aweno_config config = small_grid(1);
    config.cells[1] = config.boundary[2][0].kind = -1;
    config.spacing[2] = config.gravity[1] = NAN;
    OK(aweno_config_check(&config, TEXT));
    CHECK(text[0] == 0);
}

TEST(a_message_is_cut_to_fit) {
    char small[8] = "1234567";
    CHECK(aweno_config_check(NULL, small, 0) == AWENO_ERROR_NULL_POINTER &&
          !strcmp(small, "1234567"));
    CHECK(aweno_config_check(NULL, small, 5) == AWENO_ERROR_NULL_POINTER &&
          !memcmp(small, "conf\00067", 8));
    CHECK(aweno_config_check(NULL, NULL, 99) == AWENO_ERROR_NULL_POINTER);
}

TEST(each_status_has_a_text_of_its_own) {
    for (int a = AWENO_OK; a <= AWENO_ERROR_BUSY; a++)
        for (int b = -1; b < a; b++) CHECK(strcmp(aweno_status_text(a), aweno_status_text(b)));
}

TEST(a_bad_workspace_is_refused) {
    flow f = start(small_grid(1));
    CHECK(aweno_solver_init(&f.config, f.workspace, f.bytes - 1, &f.solver) ==
          AWENO_ERROR_SHORT_BUFFER);
    REFUSED(aweno_solver_init_check(&f.config, f.workspace, 10, TEXT), AWENO_ERROR_SHORT_BUFFER,
            text, "bytes = 10");
    REFUSED(aweno_solver_init_check(&f.config, NULL, f.bytes, TEXT), AWENO_ERROR_NULL_POINTER, text,
            "workspace");
    REFUSED(aweno_step(f.solver, &f.u, 0, 1e-3), AWENO_ERROR_NULL_POINTER, MESSAGE, "NULL");
}

TEST(array_init_leaves_the_description_alone_when_it_refuses) {
    flow f = start(small_grid(2));
    const aweno_array before = f.u;
    double *const data = f.u.data, *const crooked = (double *)((char *)data + 1);
    const struct {
        double *data;
        size_t length;
        int layout, ghosts, status;
        const char *words;
    } cases[] = {
        {NULL, 140, 0, 0, AWENO_ERROR_NULL_POINTER, "data = NULL"},
        {crooked, 140, 0, 0, AWENO_ERROR_BAD_ARRAY, "data = misaligned"},
        {data, 139, 0, 0, AWENO_ERROR_SHORT_BUFFER, "length = 139: must be at least 140"},
        {data, 140, 2, 0, AWENO_ERROR_BAD_ARGUMENT, "layout = 2"},
        {data, 140, 0, -1, AWENO_ERROR_BAD_ARGUMENT, "ghosts = -1"},
        {data, SIZE_MAX, 0, INT32_MAX, AWENO_ERROR_TOO_LARGE, "ghosts = 2147483647"},
    };
    for (size_t n = 0; n < COUNT(cases); n++) {
#define ARGUMENTS &f.config, cases[n].data, cases[n].length, cases[n].layout, cases[n].ghosts
        CHECK(aweno_array_init(&f.u, ARGUMENTS) == cases[n].status &&
              !memcmp(&f.u, &before, sizeof before));
        REFUSED(aweno_array_init_check(ARGUMENTS, TEXT), cases[n].status, text, cases[n].words);
    }
}

#define BAD_ARRAY(assignment, status, words)                                  \
    do {                                                                      \
        aweno_array bad = f.u;                                                \
        bad.assignment;                                                       \
        REFUSED(aweno_step(f.solver, &bad, 0, 1e-3), status, MESSAGE, words); \
        CHECK(aweno_rhs(f.solver, &before, 0, 0, &bad) == status);            \
        CHECK(same_bits(&f.u, &before));                                      \
    } while (0)

TEST(an_edited_description_is_checked_at_every_call) {
    const flow f = start(small_grid(2));
    const aweno_array before = copy_of(&f.u);
    BAD_ARRAY(data = NULL, AWENO_ERROR_NULL_POINTER, "u.data = NULL");
    BAD_ARRAY(length = 10, AWENO_ERROR_SHORT_BUFFER, "length = 10");
    BAD_ARRAY(origin = -1, AWENO_ERROR_BAD_ARRAY, "u.origin = -1");
    BAD_ARRAY(cells[1] = 4, AWENO_ERROR_BAD_ARRAY, "= 4");
    BAD_ARRAY(variables = 3, AWENO_ERROR_BAD_ARRAY, "= 3");
    BAD_ARRAY(ghosts[1][0] = -2, AWENO_ERROR_BAD_ARRAY, "u.ghosts[1][0] = -2");
    BAD_ARRAY(stride[0] = 0, AWENO_ERROR_BAD_ARRAY, "stride = 0");
    BAD_ARRAY(stride[1] = INT64_MAX, AWENO_ERROR_TOO_LARGE, "too much to address");
    BAD_ARRAY(reserved[3] = 1, AWENO_ERROR_BAD_ARRAY, "u.reserved[3] = 1");
}

TEST(null_pointers_are_refused) {
    flow f = start(small_grid(1));
    const aweno_config *c = &f.config;
    const aweno_array before = copy_of(&f.u), *u = &f.u;
    const int64_t one[3] = {1, 1, 1};
    double x = 0;
    const int statuses[] = {
        aweno_config_init(NULL, sizeof *c),
        aweno_workspace_size(c, NULL),
        aweno_solver_init(c, f.workspace, f.bytes, NULL),
        aweno_array_init(NULL, c, u->data, u->length, 0, 0),
        aweno_array_init_faces(&f.u, NULL, u->data, u->length, 0, 0, TEXT),
        aweno_array_init_line(&f.u, c, NULL, u->length, 0, 0, 1, 0, TEXT),
        aweno_array_init_block(&f.u, u, NULL, one, TEXT),
        aweno_array_check(NULL, TEXT),
        aweno_advance(f.solver, u, NULL, 1),
        aweno_advance(NULL, u, &x, 1),
        aweno_step(f.solver, NULL, 0, 1e-3),
        aweno_time_step(f.solver, u, 0, NULL),
        aweno_rhs(f.solver, u, 0, 0, NULL),
        aweno_face_fluxes(f.solver, u, 0, 0, 0, NULL),
        aweno_solver_report(f.solver, NULL),
        aweno_stage(f.solver, NULL, 0, 1e-3, 0),
        aweno_stage_read(f.solver, NULL, 0, 1e-3, 0),
        aweno_stage_update(f.solver, NULL),
        aweno_undo(f.solver, NULL),
        aweno_stage_time(c, 0, 1, 0, NULL, TEXT),
        aweno_face_states(c, 0, u, NULL, NULL, TEXT),
        aweno_limit_face_values(c, 0, NULL, u, u, NULL, TEXT),
        aweno_limit_fluxes(c, 0, 1, u, NULL, NULL, TEXT),
        aweno_convert(c, 0, 1, 0, u, NULL, TEXT),
        aweno_to_conserved(c, NULL, u->data, 3, TEXT),
        aweno_to_primitive(c, u->data, NULL, 3, TEXT),
    };
    for (size_t n = 0; n < COUNT(statuses); n++) CHECK(statuses[n] == AWENO_ERROR_NULL_POINTER);
    CHECK(same_bits(u, &before) && x == 0);
}

TEST(a_bad_state_is_named_with_its_cell) {
    const struct {
        int variable;
        double value;
        const char *words;
    } cases[] = {
        {0, -1, "density = -1.0 at cell (6, 3)"},
        {1, NAN, "momentum[0] = NaN at cell (6, 3)"},
        {0, 1e101, "density = 1e101 at cell (6, 3)"},
        {3, 1e101, "energy = 1e101 at cell (6, 3)"},
        {3, 0, "pressure = -"},
        {3, INFINITY, "energy = inf at cell (6, 3)"},
    };
    for (size_t n = 0; n < COUNT(cases); n++) {
        const flow f = start(small_grid(2));
        *at(&f.u, cases[n].variable, 6, 3, 0) = cases[n].value;
        const aweno_array before = copy_of(&f.u), dudt = copy_of(&f.u);
        double t = 0, dt = 7;
        REFUSED(aweno_advance(f.solver, &f.u, &t, 1), AWENO_ERROR_BAD_STATE, MESSAGE,
                cases[n].words);
        REFUSED(aweno_step(f.solver, &f.u, 0, 1e-3), AWENO_ERROR_BAD_STATE, MESSAGE,
                cases[n].words);
        REFUSED(aweno_rhs(f.solver, &f.u, 0, 0, &dudt), AWENO_ERROR_BAD_STATE, MESSAGE,
                cases[n].words);
        REFUSED(aweno_time_step(f.solver, &f.u, 0, &dt), AWENO_ERROR_BAD_STATE, MESSAGE,
                cases[n].words);
        CHECK(same_bits(&f.u, &before) && same_bits(&dudt, &before) && t == 0 && dt == 7);
    }
}

TEST(the_solver_goes_on_after_bad_arguments_and_keeps_the_last_message) {
    const flow f = start(small_grid(1)), fresh = start(small_grid(1));
    const aweno_array fluxes = new_faces(&f.config, 0);
    double t = 1;
    CHECK(!strcmp(MESSAGE, ""));
    REFUSED(aweno_step(f.solver, &f.u, 0, -1), AWENO_ERROR_BAD_ARGUMENT, MESSAGE, "dt = -1.0");
    REFUSED(aweno_step(f.solver, &f.u, NAN, 1), AWENO_ERROR_BAD_ARGUMENT, MESSAGE, "t = NaN");
    REFUSED(aweno_step(f.solver, &f.u, 1, 1e-20), AWENO_ERROR_STEP_TOO_SMALL, MESSAGE,
            "dt = 1e-20");
    REFUSED(aweno_step(f.solver, &f.u, 0, 100), AWENO_ERROR_STEP_FAILED, MESSAGE, "at cell");
    REFUSED(aweno_advance(f.solver, &f.u, &t, 0), AWENO_ERROR_BAD_ARGUMENT, MESSAGE, "t_end = 0.0");
    REFUSED(aweno_face_fluxes(f.solver, &f.u, 0, 0, 1, &fluxes), AWENO_ERROR_BAD_ARGUMENT, MESSAGE,
            "axis = 1");
    REFUSED(aweno_stage(f.solver, &f.u, 0, 1e-3, -1), AWENO_ERROR_BAD_ARGUMENT, MESSAGE,
            "stage = -1");
    REFUSED(aweno_stage(f.solver, &f.u, 0, 1e-3, 2), AWENO_ERROR_SEQUENCE, MESSAGE, "stage = 2");
    OK(aweno_step(f.solver, &f.u, 0, 1e-3));
    OK(aweno_step(fresh.solver, &fresh.u, 0, 1e-3));
    CHECK(same_bits(&f.u, &fresh.u) && strstr(MESSAGE, "stage = 2"));
}
