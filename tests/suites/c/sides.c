// The open sides, a field of gravity, and an equilibrium.
#include "harness.h"

#define MESSAGE aweno_solver_message(f.solver)

static void set_cell(const flow *f, const double *primitive, int64_t i, int64_t j) {
    // The default gas, in 2D.
    const double rho = primitive[0], u = primitive[1], v = primitive[2], p = primitive[3];
    const double cell[] = {rho, rho * u, rho * v, 2.5 * p + rho * (u * u + v * v) / 2, 0};
    for (int n = 0; n < f->u.variables; n++) *at(&f->u, n, i, j, 0) = cell[n];
}

static void advance_from_rest(const flow *f, double t_end) {
    double t = 0;
    EACH_CELL(&f->u) set_cell(f, (double[]){1, 0, 0, 1}, i, j);
    OK(aweno_advance(f->solver, &f->u, &t, t_end));
}

TEST(an_inlet_and_an_outlet_read_their_states_in_the_headers_order) {
    aweno_config config = small_grid(2);
    config.scalars = 1;
    // At Mach 0.5 the temperature is 1 / 1.05 of the total one.
    const double temperature = 2 / 1.05, p = 3 / pow(1.05, 3.5);
    const double rho = p / temperature, speed = 0.5 * sqrt(1.4 * temperature);
    config.boundary[0][0] =
        (aweno_boundary){.kind = AWENO_BOUNDARY_INLET, .state = {3, 2, 4, -3, 0, 0.25}};
    config.boundary[0][1] = (aweno_boundary){.kind = AWENO_BOUNDARY_OUTLET, .state = {p}};
    const flow f = start(config);
    advance_from_rest(&f, 50);
    const double exact[] = {1, 0.8 * speed, -0.6 * speed, 2.5 * temperature + speed * speed / 2, 0.25};
    EACH_VALUE(&f.u) CHECK(fabs(*at(&f.u, v, i, j, k) - rho * exact[v]) < 1e-6);

    config.boundary[0][0].state[2] = -4;
    REFUSED(aweno_config_check(&config, TEXT), AWENO_ERROR_BAD_CONFIG, text,
            "config.boundary[0][0] = inlet: its direction must point into the grid");
}

TEST(a_far_field_fills_the_grid_with_its_stream) {
    aweno_config config = small_grid(2);
    const aweno_boundary stream = {.kind = AWENO_BOUNDARY_FAR_FIELD, .state = {2, 0.8, -0.6, 4}};
    for (int n = 0; n < 4; n++) config.boundary[n / 2][n % 2] = stream;
    const flow f = start(config);
    advance_from_rest(&f, 50);
    EACH_VALUE(&f.u) CHECK(fabs(*at(&f.u, v, i, j, k) - stream.state[v]) < 1e-6);
}

TEST(an_equilibrium_is_held_in_a_field_of_gravity) {
    aweno_config config = small_grid(2);
    config.flags = AWENO_GRAVITY_FIELD | AWENO_EQUILIBRIUM;
    config.boundary[1][0].kind = config.boundary[1][1].kind = AWENO_BOUNDARY_WALL;
    const flow f = start(config);
    double g[5][7][2], t = 0;
    aweno_array gravity;
    OK(aweno_array_init_points(&gravity, &config, **g, 70, AWENO_LAYOUT_VARIABLE_FIRST,
                               AWENO_POINTS_CENTRES, 0, TEXT));
    EACH_CELL(&f.u) {
        const double y = (j + 0.5) / 5, rho = exp(-y * y / 2);
        g[j][i][0] = 0, g[j][i][1] = -y;
        set_cell(&f, (double[]){rho, 0, 0, rho}, i, j);
    }
    const aweno_array rest = copy_of(&f.u), dudt = copy_of(&f.u);
    REFUSED(aweno_set_equilibrium(f.solver, &rest, 0), AWENO_ERROR_BAD_CONFIG, MESSAGE,
            "no field of gravity has been set yet");
    REFUSED(aweno_set_gravity(f.solver, NULL), AWENO_ERROR_NULL_POINTER, MESSAGE, "gravity");
    OK(aweno_set_gravity(f.solver, &gravity));

    // The field alone balances the pressure, to the truncation error.
    OK(aweno_rhs(f.solver, &rest, 0, 0, &dudt));
    EACH_CELL(&dudt) CHECK(fabs(*at(&dudt, 2, i, j, k)) < 0.02);
    OK(aweno_set_equilibrium(f.solver, &rest, 0));
    OK(aweno_advance(f.solver, &f.u, &t, 5));
    EACH_VALUE(&f.u) CHECK(fabs(*at(&f.u, v, i, j, k) - *at(&rest, v, i, j, k)) < 1e-14);
}
