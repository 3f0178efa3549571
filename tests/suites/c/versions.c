// Callers that were built against an older or a newer header.
#include "harness.h"

TEST(the_library_reports_the_version_of_its_header) {
    int major, minor, patch;
    CHECK(sscanf(aweno_version(), "%d.%d.%d", &major, &minor, &patch) == 3);
    CHECK(10000 * major + 100 * minor + patch == AWENO_HEADER_VERSION);
    CHECK(aweno_version_number() == AWENO_HEADER_VERSION);
    OK(aweno_version_check(AWENO_HEADER_VERSION, TEXT));
    OK(aweno_version_check(AWENO_HEADER_VERSION - 1, TEXT));
}

TEST(a_newer_header_gets_a_clear_error) {
    const char *const words = "newer than the";
    REFUSED(aweno_version_check(AWENO_HEADER_VERSION + 1, TEXT), AWENO_ERROR_VERSION, text, words);
    struct {
        aweno_config known;
        double added;
    } newer = {.added = 7};
    size_t bytes;
    REFUSED(aweno_config_init(&newer.known, sizeof newer), AWENO_ERROR_VERSION,
            aweno_status_text(AWENO_ERROR_VERSION), words);
    REFUSED(aweno_config_check(&newer.known, TEXT), AWENO_ERROR_VERSION, text, words);
    CHECK(aweno_workspace_size(&newer.known, &bytes) == AWENO_ERROR_VERSION && newer.added == 7);
}

TEST(an_older_shorter_configuration_gives_the_same_bits) {
    const flow f = start(small_grid(2));
    const aweno_array before = copy_of(&f.u);
    OK(aweno_step(f.solver, &f.u, 0, 1e-3));

    // The struct ends at a guard page, so any access to a field that it lacks is fatal.
    const size_t sizes[] = {offsetof(aweno_config, weights), offsetof(aweno_config, max_dt),
                            offsetof(aweno_config, grid)};
    for (size_t n = 0; n < COUNT(sizes); n++) {
        const size_t size = sizes[n], skip = sizeof f.config.size;
        char *const older = guarded(size, GUARD_AFTER);
        OK(aweno_config_init((aweno_config *)older, size));
        memcpy(older + skip, (const char *)&f.config + skip, size - skip);
        aweno_solver *solver;
        OK(aweno_solver_init((aweno_config *)older, allocate(f.bytes), f.bytes, &solver));
        const aweno_array u = copy_of(&before);
        OK(aweno_step(solver, &u, 0, 1e-3));
        CHECK(same_bits(&u, &f.u));
    }
}

TEST(a_size_that_no_header_has_is_refused) {
    aweno_config config = {.dims = 7};
    CHECK(aweno_config_init(&config, sizeof &config) == AWENO_ERROR_BAD_CONFIG);
    CHECK(aweno_config_init(&config, sizeof config - 1) == AWENO_ERROR_BAD_CONFIG &&
          config.dims == 7);
}
