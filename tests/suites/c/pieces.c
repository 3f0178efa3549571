// The calls that give one piece of the scheme agree with the whole.
#include "harness.h"

static const double DT = 1.0 / 256;

TEST(stages_make_a_step_that_can_be_undone) {
    for (int stepper = AWENO_STEPPER_SSPRK33; stepper <= AWENO_STEPPER_SSPRK104; stepper++) {
        aweno_config config = small_grid(2);
        config.stepper = stepper;
        const flow whole = start(config), staged = start(config), split = start(config);
        const aweno_array before = copy_of(&whole.u);
        OK(aweno_step(whole.solver, &whole.u, 0, DT));
        for (int stage = 0; stage < aweno_stage_count(&config); stage++) {
            OK(aweno_stage(staged.solver, &staged.u, 0, DT, stage));
            OK(aweno_stage_read(split.solver, &split.u, 0, DT, stage));
            OK(aweno_stage_update(split.solver, &split.u));
        }
        CHECK(same_bits(&staged.u, &whole.u) && same_bits(&split.u, &whole.u) &&
              !same_bits(&before, &whole.u));
        OK(aweno_undo(staged.solver, &staged.u));
        CHECK(same_bits(&staged.u, &before));
    }
}

TEST(the_fluxes_differences_are_the_rates) {
    const flow f = start(small_grid(2));
    const aweno_array dudt = copy_of(&f.u), x = new_faces(&f.config, 0),
                      y = new_faces(&f.config, 1);
    OK(aweno_rhs(f.solver, &f.u, 0, DT, &dudt));
    OK(aweno_face_fluxes(f.solver, &f.u, 0, DT, 0, &x));
    OK(aweno_face_fluxes(f.solver, &f.u, 0, DT, 1, &y));
    EACH_VALUE(&dudt) {
        const double rate = (*at(&x, v, i, j, k) - *at(&x, v, i + 1, j, k)) / f.config.spacing[0] +
                            (*at(&y, v, i, j, k) - *at(&y, v, i, j + 1, k)) / f.config.spacing[1];
        CHECK(fabs(rate - *at(&dudt, v, i, j, k)) < 1e-12);
    }
}

TEST(a_block_takes_its_ghosts_from_the_cells_around_it) {
    const flow f = start(small_grid(1));
    const aweno_array rates = copy_of(&f.u);
    OK(aweno_rhs(f.solver, &f.u, 0, DT, &rates));

    const int64_t first[3] = {3}, cells[3] = {5, 1, 1}, too_many[3] = {10, 1, 1};
    aweno_array u, expected;
    OK(aweno_array_init_block(&u, &f.u, first, cells, TEXT));
    OK(aweno_array_init_block(&expected, &rates, first, cells, TEXT));
    REFUSED(aweno_array_init_block(&u, &f.u, first, too_many, TEXT), AWENO_ERROR_BAD_ARGUMENT, text,
            "first[0] = 3");
    aweno_config config = f.config;
    config.cells[0] = cells[0];
    config.boundary[0][0].kind = config.boundary[0][1].kind = AWENO_BOUNDARY_HOST;
    config.flags = AWENO_RHS_ONLY;
    const flow block = start(config);
    OK(aweno_rhs(block.solver, &u, 0, DT, &block.u));
    CHECK(same_bits(&block.u, &expected));
}

// Four cells along y, at rest and at pressure 1, whose density is 1 + slope j.
typedef struct {
    aweno_config config;
    aweno_array u, left, right;
} line;

static aweno_array new_line(const aweno_config *config, int count, int ghosts) {
    const size_t length = 4 * (count + 2 * ghosts);
    aweno_array array;
    OK(aweno_array_init_line(&array, config, allocate(length * sizeof(double)), length,
                             AWENO_LAYOUT_VARIABLE_LAST, 1, count, ghosts, TEXT));
    return array;
}

static line line_along_y(double slope) {
    line l = {.config = small_grid(2)};
    l.config.lcd = AWENO_LCD_CH_CON;
    l.u = new_line(&l.config, 4, 3), l.left = new_line(&l.config, 5, 0),
    l.right = new_line(&l.config, 5, 0);
    for (int j = -3; j < 7; j++) *at(&l.u, 0, 0, j, 0) = 1 + slope * j, *at(&l.u, 3, 0, j, 0) = 2.5;
    return l;
}

TEST(face_states_are_exact_on_a_ramp_and_keep_to_their_side_of_a_jump) {
    const line l = line_along_y(0.1);
    OK(aweno_face_states(&l.config, 1, &l.u, &l.left, &l.right, TEXT));
    EACH_CELL(&l.left) CHECK(fabs(*at(&l.left, 0, i, j, k) - (0.95 + 0.1 * j)) < 1e-14);
    for (int j = -3; j < 7; j++) *at(&l.u, 0, 0, j, 0) = j < 2 ? 1 : 2;
    OK(aweno_face_states(&l.config, 1, &l.u, &l.left, &l.right, TEXT));
    CHECK(fabs(*at(&l.left, 0, 0, 2, 0) - 1) < 1e-9 && fabs(*at(&l.right, 0, 0, 2, 0) - 2) < 1e-9);
    REFUSED(aweno_face_states(&l.config, 1, &l.u, &l.left, &l.left, TEXT), AWENO_ERROR_OVERLAP,
            text, "shares memory");
}

TEST(each_limiter_mends_the_one_bad_value) {
    const line l = line_along_y(0);
    int64_t changed;
    OK(aweno_face_states(&l.config, 1, &l.u, &l.left, &l.right, TEXT));
    *at(&l.right, 0, 0, 2, 0) = -1;
    OK(aweno_limit_face_values(&l.config, 1, &l.u, &l.left, &l.right, &changed, TEXT));
    CHECK(changed == 1 && fabs(*at(&l.right, 0, 0, 2, 0) - 0.1) < 1e-14);

    const aweno_array fluxes = l.left;
    EACH_VALUE(&fluxes) *at(&fluxes, v, i, j, k) = v == 2;
    *at(&fluxes, 0, 0, 2, 0) = 1e6;
    OK(aweno_limit_fluxes(&l.config, 1, DT, &l.u, &fluxes, &changed, TEXT));
    const double reach = 2 * DT * (7 + 5);
    CHECK(changed == 1 && fabs(reach * *at(&fluxes, 0, 0, 2, 0) - 0.9) < 1e-9);
    OK(aweno_limit_fluxes(&l.config, 1, DT, &l.u, &fluxes, NULL, TEXT));
}

TEST(conversions_give_the_documented_variables) {
    const flow f = start(small_grid(2));
    const aweno_array w = new_array(&f.config, AWENO_LAYOUT_VARIABLE_LAST, 0), z = copy_of(&f.u);
    OK(aweno_convert(&f.config, AWENO_VARIABLES_CONSERVED, AWENO_VARIABLES_PRIMITIVE, -1, &f.u, &w,
                     TEXT));
    OK(aweno_convert(&f.config, AWENO_VARIABLES_CONSERVED, AWENO_VARIABLES_TRANSFORM, 1, &z, &z,
                     TEXT));
    EACH_CELL(&w) {
        const double density = *at(&w, 0, i, j, k), along_y = *at(&w, 2, i, j, k),
                     p = *at(&w, 3, i, j, k);
        CHECK(fabs(density * along_y - *at(&f.u, 2, i, j, k)) < 1e-14);
        CHECK(fabs(along_y + 5 * sqrt(1.4 * p / density) - *at(&z, 3, i, j, k)) < 1e-13);
    }
    REFUSED(aweno_convert(&f.config, 0, 3, 0, &z, &z, TEXT), AWENO_ERROR_BAD_ARGUMENT, text,
            "to = 3");
    REFUSED(aweno_to_primitive(&f.config, z.data, z.data, 6, TEXT), AWENO_ERROR_BAD_ARGUMENT, text,
            "length = 6");
    REFUSED(aweno_to_primitive(&f.config, f.u.data, f.u.data + 1, 8, TEXT), AWENO_ERROR_OVERLAP,
            text, "shares memory");
}
