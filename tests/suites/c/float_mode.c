// The host's floating-point mode changes no bit, is never tripped, and is there when the host is.
#include <fenv.h>

#include "harness.h"

#if defined(__x86_64__)
#include <xmmintrin.h>
// Flush-to-zero and denormals-are-zero.
static void flush_to_zero(void) { _mm_setcsr(_mm_getcsr() | 0x8040); }
static uint64_t mode(void) { return _mm_getcsr(); }
#elif defined(__aarch64__)
static void flush_to_zero(void) {
    __builtin_aarch64_set_fpcr(__builtin_aarch64_get_fpcr() | 1 << 24);
}
static uint64_t mode(void) {
    return (uint64_t)__builtin_aarch64_get_fpcr() << 32 | __builtin_aarch64_get_fpsr();
}
#else
#error "the library sets the floating-point mode only on x86-64 and Arm"
#endif

// Traps on everything, so that even an inexact result in the host's mode is fatal.
static uint64_t enter_hostile_mode(void) {
    fesetround(FE_UPWARD);
    flush_to_zero();
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_ALL_EXCEPT);
    return mode();
}

static int in_boundary(const aweno_boundary_strip *s, void *user) {
    return (void)s, mode() != *(uint64_t *)user;
}
static int in_source(const aweno_source_strip *s, void *user) {
    return (void)s, mode() != *(uint64_t *)user;
}
static int in_halo(const aweno_array *u, double t, void *user) {
    return (void)u, (void)t, mode() != *(uint64_t *)user;
}

// Makes every call that computes, on a state whose last scalar is subnormal.
static void compute(bool hostile, aweno_config config, aweno_array results[5]) {
    uint64_t expected;
    config.scalars = 1;
    config.boundary[0][0].kind = config.boundary[0][1].kind = AWENO_BOUNDARY_CALLBACK;
    config.boundary_callback = in_boundary, config.source_callback = in_source,
    config.halo_callback = in_halo;
    config.user = &expected;
    flow f = start(config);
    EACH_CELL(&f.u) *at(&f.u, config.dims + 2, i, j, k) *= 1e-310;
    const aweno_array dudt = copy_of(&f.u), z = copy_of(&f.u), fluxes = new_faces(&config, 0);
    const aweno_array middle = new_faces(&config, 0), other = new_faces(&config, 0);
    aweno_array u, left, right;
    const int64_t first[3] = {config.cells[0] / 2}, one[3] = {1, 1, 1}, two[3] = {2, 1, 1};
    OK(aweno_array_init_block(&u, &f.u, first, one, TEXT));
    OK(aweno_array_init_block(&left, &middle, first, two, TEXT));
    OK(aweno_array_init_block(&right, &other, first, two, TEXT));

    feclearexcept(FE_ALL_EXCEPT);
    expected = hostile ? enter_hostile_mode() : mode();
    double t = 0, dt, time;
    OK(aweno_solver_init(&config, f.workspace, f.bytes, &f.solver));
    OK(aweno_advance(f.solver, &f.u, &t, 0.01));
    OK(aweno_time_step(f.solver, &f.u, t, &dt));
    OK(aweno_stage_time(&config, t, dt, 2, &time, TEXT));
    OK(aweno_step(f.solver, &f.u, time, dt));
    OK(aweno_stage(f.solver, &f.u, t, dt, 0));
    OK(aweno_stage_read(f.solver, &f.u, t, dt, 1));
    OK(aweno_stage_update(f.solver, &f.u));
    OK(aweno_rhs(f.solver, &f.u, t, dt, &dudt));
    OK(aweno_face_fluxes(f.solver, &f.u, t, dt, 0, &fluxes));
    OK(aweno_face_states(&config, 0, &u, &left, &right, TEXT));
    OK(aweno_limit_face_values(&config, 0, &u, &left, &right, NULL, TEXT));
    OK(aweno_limit_fluxes(&config, 0, dt, &u, &right, NULL, TEXT));
    OK(aweno_convert(&config, AWENO_VARIABLES_CONSERVED, AWENO_VARIABLES_TRANSFORM, 0, &f.u, &z,
                     TEXT));
    CHECK(mode() == expected);
    fesetenv(FE_DFL_ENV);
    memcpy(results, (aweno_array[]){f.u, dudt, fluxes, left, z}, 5 * sizeof *results);
}

TEST(traps_rounding_and_flushing_change_no_bit) {
    EACH_BACKEND(backend)
        for (int dims = 1; dims <= 3; dims++)
            for (int n = 0; n < 15; n++) {
                aweno_config config = small_grid(dims);
                config.cells[0] = 13;
                config.backend = backend;
                config.order = 3 + 2 * (n % 5);
                config.lcd = n % 3;
                config.riemann = n / 5;
                config.weights = n % 2;
                config.gamma = n % 4 ? 1.4 : 1.27;
                aweno_array usual[5], hostile[5];
                compute(false, config, usual);
                compute(true, config, hostile);
                for (int result = 0; result < 5; result++)
                    CHECK(same_bits(&usual[result], &hostile[result]));
                CHECK(fpclassify(*at(&hostile[0], dims + 2, 2, 0, 0)) == FP_SUBNORMAL);
            }
}

TEST(refusing_a_signalling_nan_does_not_trap) {
    flow f = start(small_grid(1));
    aweno_config bad = f.config;
    double nan, t = 0, cell[3] = {1, 0, 1};
    fill_with_signalling_nans(&nan, sizeof nan);
    bad.gamma = cell[2] = nan;
    size_t bytes;

    const uint64_t expected = enter_hostile_mode();
    REFUSED(aweno_config_check(&bad, TEXT), AWENO_ERROR_BAD_CONFIG, text, "NaN");
    CHECK(aweno_workspace_size(&bad, &bytes) == AWENO_ERROR_BAD_CONFIG);
    CHECK(aweno_step(f.solver, &f.u, 0, nan) == AWENO_ERROR_BAD_ARGUMENT);
    CHECK(aweno_advance(f.solver, &f.u, &t, nan) == AWENO_ERROR_BAD_ARGUMENT);
    CHECK(aweno_stage_time(&f.config, nan, 1, 0, &t, TEXT) == AWENO_ERROR_BAD_ARGUMENT);
    CHECK(aweno_to_conserved(&f.config, cell, cell, 3, TEXT) == AWENO_ERROR_BAD_STATE);
    CHECK(aweno_step(f.solver, &f.u, 0, 1e300) == AWENO_ERROR_STEP_FAILED);
    f.u.data[7] = nan;
    CHECK(aweno_step(f.solver, &f.u, 0, 1e-3) == AWENO_ERROR_BAD_STATE);
    CHECK(mode() == expected);
}

static int divide_by_zero(const aweno_source_strip *strip, void *user) {
    *(volatile double *)user = 1 / strip->source[0];
    return 0;
}

TEST(the_hosts_flags_are_those_that_the_host_raised) {
    double quotient;
    aweno_config config = small_grid(1);
    config.source_callback = divide_by_zero;
    config.user = &quotient;
    const flow f = start(config);
    feclearexcept(FE_ALL_EXCEPT);
    feraiseexcept(FE_INVALID);
    OK(aweno_step(f.solver, &f.u, 0, 1e-3));
    CHECK(fetestexcept(FE_ALL_EXCEPT) == (FE_INVALID | FE_DIVBYZERO));
}
