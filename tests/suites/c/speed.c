// The hybrid flux with its mask, and single precision.
#include "harness.h"

#define MESSAGE aweno_solver_message(f.solver)

static flow with_flags(uint32_t flags) {
    aweno_config config = small_grid(2);
    config.flags = flags;
    return start(config);
}

TEST(a_mask_of_ones_gives_the_default_flux_and_its_share_is_reported) {
    const flow plain = with_flags(0), f = with_flags(AWENO_HYBRID | AWENO_HOST_MASK);
    int mask[5 + 2][7 + 2];
    for (size_t n = 0; n < 63; n++) mask[n / 9][n % 9] = -1;
    REFUSED(aweno_step(f.solver, &f.u, 0, 1e-3), AWENO_ERROR_BAD_CONFIG, MESSAGE, "no mask has been set");
    OK(aweno_set_mask(f.solver, (int *)mask, 63, 1));
    OK(aweno_step(f.solver, &f.u, 0, 1e-3));
    OK(aweno_step(plain.solver, &plain.u, 0, 1e-3));
    CHECK(same_bits(&f.u, &plain.u));
    CHECK(report_of(&f).rough_share == 1 && report_of(&plain).faces == 0);

    // One rough cell has four rough faces, of 8 x 5 + 7 x 6.
    memset(mask, 0, sizeof mask);
    mask[1 + 2][1 + 3] = 1;
    OK(aweno_set_mask(f.solver, (int *)mask, 63, 1));
    OK(aweno_step(f.solver, &f.u, 0, 1e-3));
    const aweno_report report = report_of(&f);
    CHECK(report.rough_faces == 3 * 4 && report.faces == 3 * 82 && report.rough_share == 4.0 / 82);
    int found[5][7];
    OK(aweno_get_mask(f.solver, &f.u, 0, (int *)found, 35, 0));
    EACH_CELL(&f.u) CHECK(found[j][i] == (i == 3 && j == 2));
}

TEST(a_bad_mask_is_refused) {
    const flow f = with_flags(AWENO_HYBRID | AWENO_HOST_MASK);
    int mask[64] = {0};
    REFUSED(aweno_set_mask(f.solver, NULL, 35, 0), AWENO_ERROR_NULL_POINTER, MESSAGE, "mask");
    REFUSED(aweno_set_mask(f.solver, mask, 62, 1), AWENO_ERROR_SHORT_BUFFER, MESSAGE, "at least 63");
    REFUSED(aweno_set_mask(f.solver, mask, 64, -1), AWENO_ERROR_BAD_ARGUMENT, MESSAGE, "ghosts");
    REFUSED(aweno_set_mask(f.solver, f.workspace, 35, 0), AWENO_ERROR_OVERLAP, MESSAGE, "workspace");
    OK(aweno_set_mask(f.solver, mask, 35, 0));
    REFUSED(aweno_get_mask(f.solver, &f.u, 0, (int *)at(&f.u, 0, 0, 0, 0), 35, 0), AWENO_ERROR_OVERLAP,
            MESSAGE, "shares memory with u");

    aweno_config config = f.config;
    config.boundary[0][0].kind = config.boundary[0][1].kind = AWENO_BOUNDARY_HOST;
    const flow block = start(config);
    REFUSED(aweno_set_mask(block.solver, mask, 35, 0), AWENO_ERROR_BAD_ARGUMENT,
            aweno_solver_message(block.solver), "must be at least 1");
}

TEST(single_precision_follows_doubles_to_round_off_on_every_back_end) {
    EACH_BACKEND(backend) {
        aweno_config config = small_grid(3);
        config.backend = backend;
        const flow doubles = start(config);
        config.precision = AWENO_PRECISION_SINGLE;
        const flow f = start(config);
        OK(aweno_step(doubles.solver, &doubles.u, 0, 1e-2));
        OK(aweno_step(f.solver, &f.u, 0, 1e-2));
        EACH_VALUE(&f.u) {
            const double value = *at(&f.u, v, i, j, k);
            CHECK(value == (float)value && fabs(value - *at(&doubles.u, v, i, j, k)) < 1e-5);
        }
        config.precision = 2;
        REFUSED(aweno_config_check(&config, TEXT), AWENO_ERROR_BAD_CONFIG, text, "config.precision = 2");
    }
}
