// A line that is cut into two blocks gives the bits of the whole, as docs/parallel.md promises.
#include "harness.h"

enum { CELLS = 48 };

static aweno_config line(int kind) {
    aweno_config config = small_grid(1);
    config.spacing[0] = 1.0 / (config.cells[0] = CELLS);
    config.boundary[0][0].kind = config.boundary[0][1].kind = kind;
    return config;
}

// Makes a solver for each side of the face `cut`. Both work in `whole`.
static void split(aweno_config grid, const aweno_array *whole, int cut, flow blocks[2]) {
    for (int n = 0; n < 2; n++) {
        aweno_config config = grid;
        config.cells[0] = n == 0 ? cut : CELLS - cut;
        config.boundary[0][1 - n].kind = AWENO_BOUNDARY_HOST;
        blocks[n] = start(config);
        const int64_t first[3] = {n * cut}, cells[3] = {config.cells[0], 1, 1};
        OK(aweno_array_init_block(&blocks[n].u, whole, first, cells, TEXT));
    }
}

static double time_step(const flow *f) {
    double dt;
    OK(aweno_time_step(f->solver, &f->u, 0, &dt));
    return dt;
}

// Takes a step on both blocks, or on neither.
static int step_together(const flow blocks[2], double dt) {
    int status = AWENO_OK;
    for (int stage = 0; stage < 3 && status == AWENO_OK; stage++) {
        for (int n = 0; n < 2; n++)
            OK(aweno_stage_read(blocks[n].solver, &blocks[n].u, 0, dt, stage));
        for (int n = 0; n < 2 && status == AWENO_OK; n++)
            status = aweno_stage_update(blocks[n].solver, &blocks[n].u);
    }
    for (int n = 0; n < 2 && status != AWENO_OK; n++)
        OK(aweno_undo(blocks[n].solver, &blocks[n].u));
    return status;
}

TEST(a_block_s_time_step_reads_its_ghost_cells) {
    const flow whole = start(line(AWENO_BOUNDARY_WALL));
    flow blocks[2];
    split(whole.config, &whole.u, CELLS / 2, blocks);
    const double before = time_step(&blocks[0]);
    *at(&whole.u, 2, CELLS / 2, 0, 0) *= 100;
    CHECK(time_step(&blocks[0]) < before / 2);
}

TEST(a_block_may_be_thinner_than_the_stencil_at_a_callback_side) {
    aweno_config config = line(AWENO_BOUNDARY_CALLBACK);
    config.boundary_callback = leave_as_a_wall;
    config.order = 11;
    const int ghosts = aweno_ghost_width(&config);
    for (int thickness = 1; thickness <= ghosts; thickness++) {
        for (int side = 0; side < 2; side++) {
            const flow serial = start(config);
            const aweno_array shared = copy_of(&serial.u);
            flow blocks[2];
            split(config, &shared, side == 0 ? thickness : CELLS - thickness, blocks);
            OK(aweno_stage(serial.solver, &serial.u, 0, 1e-3, 0));

            const flow *thin = &blocks[side];
            aweno_array expected = thin->u;
            expected.data = serial.u.data;
            OK(aweno_stage(thin->solver, &thin->u, 0, 1e-3, 0));
            CHECK(same_bits(&thin->u, &expected));
        }
    }
}

// Runs of three cells, whose densities and pressures span four decades, each with or without dye.
static void fill_roughly(const flow *f) {
    double q[4];
    EACH_CELL(&f->u) {
        if (i % 3 == 0) {
            q[0] = pow(1e-4, drand48());
            q[2] = pow(1e-4, drand48());
            q[1] = (8 * drand48() - 4) * sqrt(q[2] / q[0]);
            q[3] = drand48() < 0.5;
        }
        OK(aweno_to_conserved(&f->config, q, at(&f->u, 0, i, j, k), 4, TEXT));
    }
}

TEST(blocks_fail_the_same_steps_as_the_whole_with_a_mass_fraction_above_1) {
    aweno_config config = line(AWENO_BOUNDARY_WALL);
    config.scalars = 1;
    config.cfl = 1;
    int failures = 0;
    for (int seed = 0; seed < 300; seed++) {
        const flow serial = start(config);
        srand48(seed);
        fill_roughly(&serial);
        *at(&serial.u, 3, 1, 0, 0) = 2 * *at(&serial.u, 0, 1, 0, 0);
        const aweno_array shared = copy_of(&serial.u);
        flow blocks[2];
        split(config, &shared, CELLS / 2, blocks);
        for (int tries = 0, halvings = 0; tries < 20; tries++) {
            const double dt = ldexp(time_step(&serial), -halvings);
            const int status = aweno_step(serial.solver, &serial.u, 0, dt);
            CHECK(step_together(blocks, dt) == status && same_bits(&shared, &serial.u));
            halvings = status == AWENO_OK ? 0 : halvings + 1;
            failures += status == AWENO_ERROR_STEP_FAILED;
        }
    }
    CHECK(failures > 0);
}
