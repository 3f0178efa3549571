// Calls aweno and another Rust library in one program.
#include "require.h"

int neighbour_prime(size_t index);

int main(void) {
    double q[2][3] = {{1, 0, 2.5}, {0.125, 0, 0.25}};
    aweno_config config;
    REQUIRE_OK(aweno_config_init(&config, sizeof config));
    config.order = neighbour_prime(3);
    config.cells[0] = 2;
    config.spacing[0] = 1;
    REQUIRE(config.order == 7 && solve(&config, q[0], 6, 0.1).steps > 0 && q[1][0] > 0.125);
    return 0;
}
