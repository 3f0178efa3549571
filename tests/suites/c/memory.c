// The library touches only what it is given, and depends on nothing that was left there.
#include <sys/mman.h>
#include <unistd.h>

#include "harness.h"

static const double DT = 1.0 / 256;

// An array against a guard page, whose ghost cells hold signalling NaNs.
static aweno_array hostile_array(const aweno_config *config, int layout, int ghosts,
                                 enum guard side) {
    aweno_array array = new_array(config, layout, ghosts);
    array.data = guarded(array.length * sizeof(double), side);
    fill_with_signalling_nans(array.data, array.length * sizeof(double));
    return array;
}

static void check_in_hostile_memory(aweno_config config, int layout, int ghosts, enum guard side) {
    const flow clean = start(config);
    const aweno_array u = hostile_array(&config, layout, ghosts, side);
    const aweno_array dudt = hostile_array(&config, layout, 0, side), rates = copy_of(&clean.u);
    const aweno_array untouched = hostile_array(&config, layout, ghosts, side);
    fill_wave(&config, &u);
    void *const workspace = guarded(clean.bytes, side);
    fill_with_signalling_nans(workspace, clean.bytes);
    aweno_solver *solver;
    OK(aweno_solver_init(&config, workspace, clean.bytes, &solver));

    double t[2] = {0, 0};
    OK(aweno_rhs(solver, &u, 0, DT, &dudt));
    OK(aweno_rhs(clean.solver, &clean.u, 0, DT, &rates));
    OK(aweno_advance(solver, &u, &t[0], 0.02));
    OK(aweno_advance(clean.solver, &clean.u, &t[1], 0.02));
    CHECK(same_bits(&dudt, &rates) && same_bits(&u, &clean.u));
    EACH_VALUE(&u) fill_with_signalling_nans(at(&u, v, i, j, k), sizeof(double));
    CHECK(!memcmp(u.data, untouched.data, u.length * sizeof(double)));
}

TEST(guard_pages_and_signalling_nans_change_nothing) {
    EACH_BACKEND(backend)
        for (int dims = 1; dims <= 3; dims++)
            for (int n = 0; n < 40; n++) {
                aweno_config config = small_grid(dims);
                config.backend = backend;
                config.order = 3 + 2 * (n % 5);
                config.lcd = n % 3;
                config.stepper = n / 3 % 3;
                config.scalars = n / 9 % 3;
                config.cells[0] += n / 2;
                config.boundary[0][0].kind = config.boundary[0][1].kind = n / 7 % 3;
                check_in_hostile_memory(config, n % 2, n / 2 % 2 * 2,
                                        n / 4 % 2 ? GUARD_AFTER : GUARD_BEFORE);
            }
}

TEST(an_input_may_be_read_only_and_pieces_stay_inside_their_arrays) {
    EACH_BACKEND(backend)
        for (int layout = 0; layout < 2; layout++)
            for (int side = 0; side < 2; side++) {
                aweno_config config = small_grid(1);
                config.backend = backend;
                config.lcd = AWENO_LCD_CH_CON;
                const flow f = start(config);
                const aweno_array whole = hostile_array(&config, layout, 0, side),
                                  out = hostile_array(&config, layout, 0, side);
                fill_wave(&config, &whole);
                const size_t offset = (uintptr_t)whole.data % sysconf(_SC_PAGESIZE);
                CHECK(mprotect((char *)whole.data - offset, offset + whole.length * sizeof(double),
                               PROT_READ) == 0);
                double dt;
                OK(aweno_time_step(f.solver, &whole, 0, &dt));
                OK(aweno_rhs(f.solver, &whole, 0, dt, &out));
                OK(aweno_convert(&config, AWENO_VARIABLES_CONSERVED, AWENO_VARIABLES_TRANSFORM, 0,
                                 &whole, &out, TEXT));

                aweno_array u;
                OK(aweno_array_init_block(&u, &whole, (int64_t[]){3, 0, 0}, (int64_t[]){6, 1, 1},
                                          TEXT));
                config.cells[0] = 7;
                const aweno_array left = hostile_array(&config, layout, 0, side),
                                  right = hostile_array(&config, layout, 0, side);
                OK(aweno_face_states(&config, 0, &u, &left, &right, TEXT));
                OK(aweno_limit_face_values(&config, 0, &u, &left, &right, NULL, TEXT));
                OK(aweno_limit_fluxes(&config, 0, dt, &u, &left, NULL, TEXT));
            }
}

TEST(a_workspace_may_have_any_alignment) {
    const flow f = start(small_grid(2));
    const aweno_array before = copy_of(&f.u);
    OK(aweno_step(f.solver, &f.u, 0, DT));
    for (size_t spare = 0; spare < 64; spare++) {
        char *const workspace = (char *)guarded(1 + f.bytes + spare, GUARD_AFTER) + 1;
        const aweno_array u = copy_of(&before);
        aweno_solver *solver;
        OK(aweno_solver_init(&f.config, workspace, f.bytes, &solver));
        OK(aweno_step(solver, &u, 0, DT));
        CHECK(same_bits(&u, &f.u) && workspace[-1] == 0);
        for (size_t n = 0; n < spare; n++) CHECK(workspace[f.bytes + n] == 0);
    }
}

TEST(garbage_and_a_moved_workspace_are_not_solvers) {
    const flow f = start(small_grid(1));
    char *const moved = memcpy(allocate(f.bytes), f.workspace, f.bytes);
    char *const impostors[] = {moved + ((char *)f.solver - (char *)f.workspace), moved + 1,
                               (char *)f.u.data};
    for (size_t n = 0; n < COUNT(impostors); n++) {
        aweno_solver *const solver = (aweno_solver *)impostors[n];
        REFUSED(aweno_step(solver, &f.u, 0, DT), AWENO_ERROR_BAD_SOLVER,
                aweno_solver_message(solver), "moved");
    }
}

TEST(overlapping_arrays_are_refused_but_interleaved_ones_are_not) {
    const flow f = start(small_grid(2));
    aweno_array u = f.u;
    u.data = allocate((u.length *= 3) * sizeof(double));
    u.variable_stride *= 2, u.stride[0] *= 2, u.stride[1] *= 2;
    fill_wave(&f.config, &u);
    for (int shift = 0; shift < 10; shift++) {
        aweno_array dudt = u;
        dudt.origin = shift;
        if (shift % 2)
            OK(aweno_rhs(f.solver, &u, 0, 0, &dudt));
        else
            REFUSED(aweno_rhs(f.solver, &u, 0, 0, &dudt), AWENO_ERROR_OVERLAP,
                    aweno_solver_message(f.solver), "dudt");
        CHECK(same_bits(&u, &f.u));
    }
}

TEST(an_array_may_touch_the_workspace_but_not_enter_it) {
    flow f = start(small_grid(1));
    const ptrdiff_t length = f.u.length, inside = (f.bytes + 7) / 8;
    double *const workspace = (double *)allocate((inside + 2 * length) * sizeof(double)) + length;
    OK(aweno_solver_init(&f.config, workspace, f.bytes, &f.solver));
    aweno_array dudt = f.u;
    for (ptrdiff_t start = -length; start <= inside; start++) {
        dudt.data = workspace + start;
        const bool apart = start == -length || start == inside;
        CHECK(aweno_rhs(f.solver, &f.u, 0, 0, &dudt) == (apart ? AWENO_OK : AWENO_ERROR_OVERLAP));
    }
}

TEST(a_grid_beyond_the_largest_is_refused_at_once) {
    aweno_config config = small_grid(1);
    size_t bytes;
    config.cells[0] = INT32_MAX;
    OK(aweno_workspace_size(&config, &bytes));
    CHECK(bytes > 3 * sizeof(double) * INT32_MAX);
    config.cells[0]++;
    REFUSED(aweno_config_check(&config, TEXT), AWENO_ERROR_TOO_LARGE, text,
            "config.cells[0] = 2147483648");
    config = small_grid(3);
    config.cells[0] = config.cells[1] = config.cells[2] = 1 << 22;
    CHECK(aweno_workspace_size(&config, &bytes) == AWENO_ERROR_TOO_LARGE);
}

// Only the pages that hold cells are ever touched, so the 32 GiB and more cost little.
TEST(indices_are_right_past_two_to_the_32) {
    for (int far = 0; far < 4; far++)
        for (int sign = -1; sign <= 1; sign += 2) {
            const flow f = start(small_grid(3));
            aweno_array u = f.u;
            int64_t *const stride = far < 3 ? &u.stride[far] : &u.variable_stride;
            const int64_t steps = (far < 3 ? u.cells[far] : u.variables) - 1,
                          apart = (1LL << 32) / steps + 1;
            *stride = sign * apart;
            u.origin = sign < 0 ? steps * apart : 0;
            u.length += steps * apart;
            u.data = guarded(u.length * sizeof(double), GUARD_AFTER);
            fill_wave(&f.config, &u);
            OK(aweno_step(f.solver, &u, 0, DT));
            OK(aweno_step(f.solver, &f.u, 0, DT));
            CHECK(same_bits(&u, &f.u));
        }
}
