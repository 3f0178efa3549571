// Sod's shock tube with no operating system and no heap. It prints each cell's conserved variables.
#include <aweno.h>

#include "board.h"

// What aweno_workspace_size asks for on this target, and some to spare.
#ifndef WORKSPACE_BYTES
#define WORKSPACE_BYTES (20 * 1024)
#endif

enum { N = 100 };

static double q[N][3];  // density, momentum, total energy
static unsigned char workspace[WORKSPACE_BYTES];

// printf would need a heap. This prints 15 decimals of a value between -10 and 10.
static void print_value(double value, char end) {
    char text[] = "+0.000000000000000 ";
    unsigned long long digits = (unsigned long long)((value < 0 ? -value : value) * 1e15 + 0.5);
    if (value < 0) text[0] = '-';
    for (int place = 17; place > 2; place--, digits /= 10) text[place] += digits % 10;
    text[1] += digits;
    text[18] = end;
    board_print(text);
}

static int fail(const char *message) {
    board_print(message);
    board_print("\n");
    return 1;
}

int main(void) {
    for (int i = 0; i < N; i++) {
        q[i][0] = i < N / 2 ? 1 : 0.125;
        q[i][2] = i < N / 2 ? 2.5 : 0.25;
    }

    static aweno_config config;
    static char text[AWENO_MESSAGE_SIZE];
    aweno_config_init(&config, sizeof config);
    config.flags = AWENO_NO_SHOCK_GUARD;  // The smallest build has none; now any build gives this result.
    config.cells[0] = N;
    config.spacing[0] = 1.0 / N;
    if (aweno_solver_init_check(&config, workspace, sizeof workspace, text, sizeof text))
        return fail(text);

    size_t bytes;
    aweno_solver *solver;
    aweno_array u;
    int status = aweno_workspace_size(&config, &bytes);
    if (status == AWENO_OK) status = aweno_solver_init(&config, workspace, bytes, &solver);
    if (status == AWENO_OK)
        status = aweno_array_init(&u, &config, q[0], 3 * N, AWENO_LAYOUT_VARIABLE_FIRST, 0);
    if (status != AWENO_OK) return fail(aweno_status_text(status));

    double t = 0;
    if (aweno_advance(solver, &u, &t, 0.2) != AWENO_OK) return fail(aweno_solver_message(solver));

    for (int i = 0; i < N; i++)
        for (int n = 0; n < 3; n++) print_value(q[i][n], n < 2 ? ' ' : '\n');
    board_print_size("workspace", bytes);
    return 0;
}
