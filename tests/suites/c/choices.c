// Each field and constant of the configuration reaches the part of the scheme that it names.
#include "harness.h"

TEST(rates_match_the_reference_on_every_back_end_and_layout) {
    FILE *csv = fopen("tests/problems/data/rhs-values.csv", "r");
    CHECK(csv && fscanf(csv, "%*s") == 0);
    int dims, order, i, j, k, rows = 0;
    char lcd[8], epsilon[16];
    double gamma, rate[5];
    while (fscanf(csv, "%d,%d,%7[^,],%15[^,],%lf,%d,%d,%d,%lf,%lf,%lf,%lf,%lf", &dims, &order, lcd,
                  epsilon, &gamma, &i, &j, &k, rate, rate + 1, rate + 2, rate + 3,
                  rate + 4) == 13) {
        aweno_config config = small_grid(dims);
        config.order = order;
        config.gamma = gamma;
        config.lcd = !strcmp(lcd, "ch-ri")    ? AWENO_LCD_CH_RI
                     : !strcmp(lcd, "ch-con") ? AWENO_LCD_CH_CON
                                              : AWENO_LCD_CP_CON;
        if (!strcmp(epsilon, "absolute")) config.flags |= AWENO_ABSOLUTE_EPSILON;
        rate[dims + 1] = rate[4];
        EACH_BACKEND(backend) {
            config.backend = backend;
            const flow f = start(config);
            for (int layout = 0; layout < 2; layout++) {
                const aweno_array u = new_array(&config, layout, 2),
                                  dudt = new_array(&config, layout, 0);
                fill_wave(&config, &u);
                OK(aweno_rhs(f.solver, &u, 0, 0, &dudt));
                for (int v = 0; v < dims + 2; v++)
                    CHECK(fabs(*at(&dudt, v, i, j, k) - rate[v]) < 1e-11);
            }
            CHECK(report_of(&f).backend == backend);
        }
        rows++;
    }
    CHECK(feof(csv) && rows > 0);
}

TEST(layouts_are_packed_as_documented) {
    const aweno_config config = small_grid(2);
    const aweno_array first = new_array(&config, AWENO_LAYOUT_VARIABLE_FIRST, 1);
    const aweno_array last = new_array(&config, AWENO_LAYOUT_VARIABLE_LAST, 1);
    CHECK(at(&first, 3, 2, 4, 0) == &((double(*)[9][4])first.data)[5][3][3]);
    CHECK(at(&last, 3, 2, 4, 0) == &((double(*)[7][9])last.data)[3][5][3]);
}

TEST(a_back_end_runs_exactly_if_it_is_available) {
    static const char *const names[] = {"auto", "scalar", "neon", "avx2", "avx512"};
    aweno_config config = small_grid(1);
    for (config.backend = 0; config.backend < (int)COUNT(names); config.backend++) {
        CHECK(!strcmp(aweno_backend_name(config.backend), names[config.backend]));
        if (aweno_backend_available(config.backend))
            OK(aweno_config_check(&config, TEXT));
        else
            REFUSED(aweno_config_check(&config, TEXT), AWENO_ERROR_UNSUPPORTED, text,
                    names[config.backend]);
    }
    CHECK(!aweno_backend_available(-1) && !strcmp(aweno_backend_name(99), "unknown"));
}

// The density's rate of change beside a contact at rest: the flux's dissipation.
static double smearing(int riemann) {
    aweno_config config = small_grid(1);
    config.riemann = riemann;
    const flow f = start(config);
    const aweno_array dudt = copy_of(&f.u);
    EACH_VALUE(&f.u) *at(&f.u, v, i, j, k) = v == 0 ? (i < 6 ? 100 : 1) : v == 1 ? 0 : 2.5;
    OK(aweno_rhs(f.solver, &f.u, 0, 0, &dudt));
    return fabs(*at(&dudt, 0, 6, 0, 0));
}

TEST(riemann_solvers_smear_a_contact_in_their_known_order) {
    CHECK(smearing(AWENO_RIEMANN_HLLC) < 1e-10 && smearing(AWENO_RIEMANN_HLL) > 1);
    CHECK(smearing(AWENO_RIEMANN_RUSANOV) > 2 * smearing(AWENO_RIEMANN_HLL));
}

// The largest error in the density's rate of change, for a wave carried at speed 1.
static double wave_error(int weights) {
    aweno_config config = small_grid(1);
    config.weights = weights;
    config.spacing[0] = 1.0 / (config.cells[0] = 40);
    const flow f = start(config);
    const aweno_array dudt = copy_of(&f.u);
    EACH_VALUE(&f.u) {
        const double density = 1 + 0.2 * sin(2 * M_PI * i / 40);
        *at(&f.u, v, i, j, k) = v < 2 ? density : 2.5 + density / 2;
    }
    OK(aweno_rhs(f.solver, &f.u, 0, 0, &dudt));
    double error = 0;
    EACH_CELL(&dudt)
        error = fmax(error, fabs(*at(&dudt, 0, i, j, k) + 0.4 * M_PI * cos(2 * M_PI * i / 40)));
    return error;
}

TEST(z_weights_halve_the_error) {
    CHECK(wave_error(AWENO_WEIGHTS_Z) < wave_error(AWENO_WEIGHTS_JS) / 2);
}

TEST(counts_follow_the_configuration) {
    aweno_config config = small_grid(2);
    CHECK(aweno_stage_count(&config) == 3 && aweno_ghost_width(&config) == 3);
    config.stepper = AWENO_STEPPER_SSPRK22;
    CHECK(aweno_stage_count(&config) == 2);
    config.stepper = AWENO_STEPPER_SSPRK104;
    config.order = 11;
    config.scalars = 2;
    CHECK(aweno_stage_count(&config) == 10 && aweno_ghost_width(&config) == 6);
    CHECK(aweno_variable_count(&config) == 6 && aweno_variable_count(NULL) == 0);
}

TEST(a_stiffened_gas_takes_tension_and_carries_scalars) {
    aweno_config config = small_grid(1);
    config.gamma = 3;
    config.p_inf = 100;
    config.scalars = 1;
    double q[4] = {2, 3, -50, 0.25};
    OK(aweno_to_conserved(&config, q, q, 4, TEXT));
    CHECK(q[1] == 6 && fabs(q[2] - (125 + 9)) < 1e-12 && q[3] == 0.5);
    OK(aweno_to_primitive(&config, q, q, 4, TEXT));
    CHECK(fabs(q[2] + 50) < 1e-12 && q[3] == 0.25);
}

// The mass flux through the low side, for a uniform flow at speed 0.5.
static double flux_through(int kind) {
    aweno_config config = small_grid(1);
    config.boundary[0][0] = (aweno_boundary){kind, 0, {2, 10, 27.5}};
    config.boundary[0][1].kind = AWENO_BOUNDARY_OUTFLOW;
    const flow f = start(config);
    const aweno_array fluxes = new_faces(&config, 0);
    EACH_VALUE(&f.u) *at(&f.u, v, i, j, k) = (double[]){1, 0.5, 2.625}[v];
    OK(aweno_face_fluxes(f.solver, &f.u, 0, 0, 0, &fluxes));
    return *at(&fluxes, 0, 0, 0, 0);
}

TEST(boundaries_pass_the_mass_that_they_should) {
    CHECK(fabs(flux_through(AWENO_BOUNDARY_OUTFLOW) - 0.5) < 1e-14);
    CHECK(flux_through(AWENO_BOUNDARY_WALL) == 0);
    CHECK(fabs(flux_through(AWENO_BOUNDARY_INFLOW) - 10) < 0.5);
}

TEST(gravity_accelerates_along_its_axis) {
    aweno_config config = small_grid(2);
    config.gravity[1] = -3;
    const flow f = start(config);
    const aweno_array dudt = copy_of(&f.u);
    EACH_VALUE(&f.u) *at(&f.u, v, i, j, k) = v == 0 || v == 3 ? 2 : 0;
    OK(aweno_rhs(f.solver, &f.u, 0, 0, &dudt));
    EACH_VALUE(&dudt) CHECK(*at(&dudt, v, i, j, k) == (v == 2 ? -6 : 0));
}

TEST(cfl_and_the_step_limit_govern_advance) {
    aweno_config config = small_grid(1);
    double whole, half, t = 0;
    const flow usual = start(config);
    OK(aweno_time_step(usual.solver, &usual.u, 0, &whole));
    config.cfl /= 2;
    config.max_steps = 1;
    const flow f = start(config);
    OK(aweno_time_step(f.solver, &f.u, 0, &half));
    REFUSED(aweno_advance(f.solver, &f.u, &t, 1), AWENO_ERROR_STEP_LIMIT,
            aweno_solver_message(f.solver), "config.max_steps = 1");
    CHECK(half == whole / 2 && t == half && report_of(&f).steps == 1 && report_of(&f).dt == half);
}

// The report on a blast in a near vacuum, whether or not it survives.
static aweno_report blast(uint32_t flags) {
    aweno_config config = small_grid(1);
    config.flags = flags;
    const flow f = start(config);
    EACH_VALUE(&f.u) *at(&f.u, v, i, j, k) = v == 0 ? 1 : v == 1 ? 0 : i == 6 ? 1e6 : 1e-12;
    double t = 0;
    const int status = aweno_advance(f.solver, &f.u, &t, 1e-3);
    CHECK(status == AWENO_OK || flags != 0);
    return report_of(&f);
}

TEST(the_report_counts_each_limiter_unless_it_is_off) {
    CHECK(blast(0).interpolation_limited > 0 && blast(0).flux_limited > 0);
    CHECK(blast(AWENO_NO_INTERPOLATION_LIMITER).interpolation_limited == 0);
    CHECK(blast(AWENO_NO_FLUX_LIMITER).flux_limited == 0);
}

TEST(a_preset_sets_the_scheme_and_leaves_the_flow) {
    char text[AWENO_MESSAGE_SIZE];
    aweno_config config = small_grid(2);
    config.gamma = 1.3;
    config.flags = AWENO_NO_FLUX_LIMITER | AWENO_RHS_ONLY;
    OK(aweno_config_preset(&config, AWENO_PRESET_SMOOTH_WAVES, NULL, 0));
    CHECK(config.order == 9 && config.stepper == AWENO_STEPPER_SSPRK104 && config.cfl == 2.4);
    CHECK(config.gamma == 1.3 && config.dims == 2);
    CHECK(config.flags == (AWENO_RHS_ONLY | AWENO_HYBRID));
    OK(aweno_config_preset(&config, AWENO_PRESET_LOW_MACH, NULL, 0));
    CHECK(config.riemann == AWENO_RIEMANN_LOW_MACH && config.weights == AWENO_WEIGHTS_Z);
    OK(aweno_config_check(&config, NULL, 0));
    REFUSED(aweno_config_preset(&config, 99, text, sizeof text), AWENO_ERROR_BAD_ARGUMENT, text,
            "preset = 99");
    CHECK(config.order == 5 && config.riemann == AWENO_RIEMANN_LOW_MACH);
}
