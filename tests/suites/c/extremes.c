// At the ends of the ranges of time, state and gamma, a run gives the right result or an error.
#include "harness.h"

enum { CELLS = 32 };

static aweno_config line(void) {
    aweno_config config;
    OK(aweno_config_init(&config, sizeof config));
    config.cells[0] = CELLS;
    config.spacing[0] = 1.0 / CELLS;
    return config;
}

// Each half is given as density, velocity and pressure.
static flow tube(aweno_config config, const double left[3], const double right[3]) {
    const flow f = start(config);
    EACH_CELL(&f.u) {
        const double *primitive = i < CELLS / 2 ? left : right;
        OK(aweno_to_conserved(&config, primitive, at(&f.u, 0, i, j, k), 3, TEXT));
    }
    return f;
}

static flow sod(aweno_config config, double unit) {
    return tube(config, (double[]){unit, 0, unit}, (double[]){0.125 * unit, 0, 0.1 * unit});
}

static int advance(const flow *f, double t, double t_end) {
    return aweno_advance(f->solver, &f->u, &t, t_end);
}

static void check_same_flow(const flow *f, double unit, const flow *plain) {
    EACH_VALUE(&f->u)
        CHECK(fabs(*at(&f->u, v, i, j, k) / unit - *at(&plain->u, v, i, j, k)) < 1e-9);
}

TEST(states_are_solved_within_their_range_and_refused_beyond_it) {
    aweno_config config = line();
    for (config.lcd = 0; config.lcd <= AWENO_LCD_CH_PRIM; config.lcd++) {
        const flow plain = sod(config, 1);
        OK(advance(&plain, 0, 0.2));
        static const double within[] = {1e-98, 1e99}, beyond[] = {1e-200, 1e160};
        for (int end = 0; end < 2; end++) {
            const flow solved = sod(config, within[end]), refused = sod(config, beyond[end]);
            OK(advance(&solved, 0, 0.2));
            check_same_flow(&solved, within[end], &plain);
            REFUSED(advance(&refused, 0, 0.2), AWENO_ERROR_BAD_STATE,
                    aweno_solver_message(refused.solver), "must be from 1e-100 to 1e100");
        }
    }
}

TEST(gas_with_gamma_near_1_stays_positive_as_it_flies_apart) {
    aweno_config config = line();
    config.gamma = 1.0001;
    const flow f = tube(config, (double[]){1, -30, 1}, (double[]){0.1, 30, 1e-3});
    OK(advance(&f, 0, 0.015));
    OK(aweno_to_primitive(&config, f.u.data, f.u.data, f.u.length, TEXT));
    EACH_CELL(&f.u) CHECK(*at(&f.u, 0, i, j, k) > 0 && *at(&f.u, 2, i, j, k) > 0);
}

static int cool(const aweno_source_strip *strip, void *user) {
    (void)user;
    for (int cell = 0; cell < strip->count; cell++)
        strip->source[cell * strip->variables + 2] = -10;
    return 0;
}

TEST(gas_that_runs_out_of_heat_is_an_error_with_the_most_retries) {
    aweno_config config = line();
    config.source_callback = cool;
    config.max_retries = 64;
    config.max_steps = 1000;
    // Its internal energy is 1, which lasts until t = 0.1.
    const double gas[3] = {1, 2, 0.4};
    const flow f = tube(config, gas, gas);
    double t = 0;
    const int status = aweno_advance(f.solver, &f.u, &t, 0.2);
    CHECK(status == AWENO_ERROR_STEP_FAILED || status == AWENO_ERROR_STEP_TOO_SMALL);
    CHECK(fabs(t - 0.1) < 1e-4);
}

TEST(an_end_time_that_is_out_of_reach_is_an_error_unless_steps_are_limited) {
    static const double cfl_and_end[][2] = {{0.5, 1e30}, {1e-20, 0.2}};
    for (size_t n = 0; n < COUNT(cfl_and_end); n++) {
        aweno_config config = line();
        config.cfl = cfl_and_end[n][0];
        const flow endless = sod(config, 1);
        REFUSED(advance(&endless, 0, cfl_and_end[n][1]), AWENO_ERROR_STEP_TOO_SMALL,
                aweno_solver_message(endless.solver), "ever to reach t_end");
        config.max_steps = 1000;
        const flow limited = sod(config, 1);
        CHECK(advance(&limited, 0, cfl_and_end[n][1]) == AWENO_ERROR_STEP_LIMIT);
        CHECK(report_of(&endless).steps < report_of(&limited).steps);
    }
}

TEST(a_late_start_gives_the_result_of_the_run_from_0_until_steps_cannot_move_t) {
    const flow plain = sod(line(), 1), late = sod(line(), 1);
    OK(advance(&plain, 0, 0.25));
    OK(advance(&late, 0x1p40, 0x1p40 + 0.25));
    check_same_flow(&late, 1, &plain);
    REFUSED(advance(&late, 0x1p50, 0x1p50 + 0.25), AWENO_ERROR_STEP_TOO_SMALL,
            aweno_solver_message(late.solver), "too small to move t");
    check_same_flow(&late, 1, &plain);
}
