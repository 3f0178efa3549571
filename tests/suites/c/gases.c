// The host's own gas.
#include "harness.h"

#define MESSAGE aweno_solver_message(f.solver)

int ideal_gas(const aweno_gas_strip *s, void *user) {
    const int momenta = user ? *(const int *)user : s->variables - 2;
    for (int n = 0; n < s->count; n++) {
        const double *u = s->state + n * s->variables;
        double energy = u[momenta + 1];
        for (int d = 1; d <= momenta; d++) energy -= 0.5 * u[d] * u[d] / u[0];
        s->pressure[n] = 0.4 * energy;
        s->sound[n] = sqrt(1.4 * s->pressure[n] / u[0]);
    }
    return 0;
}

// Noble and Abel's gas in 1D: p (1 / rho - b) = R T, and e = R T / (gamma - 1).
static const double GAMMA = 1.3, B = 0.8, R = 2;

static int gas(const aweno_gas_strip *s, void *user) {
    for (int n = 0; n < s->count; n++) {
        const double *u = s->state + n * s->variables;
        const double rho = u[0], e = (u[2] - 0.5 * u[1] * u[1] / rho) / rho, gap = 1 / rho - B;
        const double p = (GAMMA - 1) * e / gap;
        s->pressure[n] = p;
        s->sound[n] = e > 0 && gap > 0 ? sqrt(GAMMA * p / gap) / rho : 0;
        if (s->temperature) s->temperature[n] = p * gap / R;
    }
    return (void)user, 0;
}

static int inverse(const aweno_gas_inverse_strip *s, void *user) {
    for (int n = 0; n < s->count; n++) {
        const double *w = s->primitive + n * s->variables;
        s->energy[n] = (s->from_temperature ? R * w[2] : w[2] * (1 / w[0] - B)) / (GAMMA - 1);
    }
    return (void)user, 0;
}

static aweno_config tube(int cells) {
    aweno_config config;
    OK(aweno_config_init(&config, sizeof config));
    config.cells[0] = cells;
    config.spacing[0] = 1.0 / cells;
    config.gas_callback = gas;
    config.lcd = AWENO_LCD_CH_PRIM;
    return config;
}

static void set_at_rest(const flow *f, int64_t i, double rho, double p) {
    const double cell[] = {rho, 0, p * (1 - B * rho) / (GAMMA - 1)};
    for (int v = 0; v < 3; v++) *at(&f->u, v, i, 0, 0) = cell[v];
}

TEST(a_shock_in_a_real_gas_meets_the_jump_conditions) {
    // Gas of density 0.5 and pressure 1 runs into a wall, at the speed that makes the pressure 3.
    const double v0 = 2, v1 = B + (v0 - B) * ((GAMMA + 1) + 3 * (GAMMA - 1)) / (3 * (GAMMA + 1) + (GAMMA - 1));
    const double speed = sqrt(2 * (v0 - v1));
    aweno_config config = tube(200);
    config.boundary[0][1].kind = AWENO_BOUNDARY_WALL;
    const flow f = start(config);
    EACH_CELL(&f.u) {
        set_at_rest(&f, i, 1 / v0, 1);
        *at(&f.u, 1, i, 0, 0) = speed / v0;
        *at(&f.u, 2, i, 0, 0) += 0.5 * speed * speed / v0;
    }
    double t = 0;
    OK(aweno_advance(f.solver, &f.u, &t, 0.2));
    CHECK(fabs(*at(&f.u, 0, 160, 0, 0) * v1 - 1) < 1e-3);
}

TEST(the_ideal_gas_through_the_callback_is_the_built_in_one) {
    for (int dims = 1; dims <= 3; dims++) {
        aweno_config config = small_grid(dims);
        config.lcd = AWENO_LCD_CH_PRIM;
        const flow built_in = start(config);
        config.gas_callback = ideal_gas;
        const flow f = start(config);
        OK(aweno_step(built_in.solver, &built_in.u, 0, 1e-4));
        OK(aweno_step(f.solver, &f.u, 0, 1e-4));
        EACH_VALUE(&f.u) CHECK(fabs(*at(&f.u, v, i, j, k) - *at(&built_in.u, v, i, j, k)) < 1e-4);
    }
}

TEST(an_inlet_takes_its_temperature_from_the_inverse) {
    aweno_config config = tube(12);
    config.boundary[0][0] = (aweno_boundary){.kind = AWENO_BOUNDARY_INLET, .state = {3, 2}};
    config.boundary[0][1] = (aweno_boundary){.kind = AWENO_BOUNDARY_OUTLET, .state = {2.5}};
    REFUSED(aweno_config_check(&config, TEXT), AWENO_ERROR_BAD_CONFIG, text,
            "config.gas_inverse_callback = NULL");
    config.gas_inverse_callback = inverse;
    const flow f = start(config);
    EACH_CELL(&f.u) set_at_rest(&f, i, 0.4, 2.5);
    double t = 0;
    OK(aweno_advance(f.solver, &f.u, &t, 40));
    const double gap = R * 2 / 3 * pow(3 / 2.5, 1 / GAMMA);
    EACH_CELL(&f.u) CHECK(fabs(1 / *at(&f.u, 0, i, 0, 0) - B - gap) < 1e-5);
}

static int failing(const aweno_gas_strip *s, void *user) {
    return --*(int *)user < 0 ? 7 : gas(s, NULL);
}

TEST(a_gas_that_rejects_or_fails_changes_nothing) {
    int calls = 3;
    aweno_config config = tube(20);
    config.gas_callback = failing;
    config.user = &calls;
    const flow f = start(config);
    EACH_CELL(&f.u) set_at_rest(&f, i, 0.5, i < 10 ? 2 : 1);
    const aweno_array before = copy_of(&f.u);
    double t = 0;
    REFUSED(aweno_advance(f.solver, &f.u, &t, 1), AWENO_ERROR_CALLBACK, MESSAGE, "gas callback = 7");
    CHECK(report_of(&f).callback_code == 7 && t == 0 && same_bits(&f.u, &before));

    calls = 100;
    *at(&f.u, 0, 4, 0, 0) = 2;
    REFUSED(aweno_advance(f.solver, &f.u, &t, 1), AWENO_ERROR_BAD_STATE, MESSAGE,
            "u: sound speed = 0.0 at cell (4): the gas callback rejects the state");
}

TEST(a_gas_callback_names_the_decomposition_that_it_needs) {
    aweno_config config = tube(20);
    config.lcd = AWENO_LCD_CH_RI;
    REFUSED(aweno_config_check(&config, TEXT), AWENO_ERROR_BAD_CONFIG, text, "AWENO_LCD_CH_PRIM");
    OK(aweno_config_preset(&config, AWENO_PRESET_TURBULENCE, TEXT));
    OK(aweno_config_check(&config, TEXT));
    config.gas_callback = NULL;
    config.gas_inverse_callback = inverse;
    REFUSED(aweno_config_check(&config, TEXT), AWENO_ERROR_BAD_CONFIG, text, "config.gas_callback = NULL");
}
