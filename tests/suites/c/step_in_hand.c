// What a refused call does to the step in hand and to the report, whichever layer refuses it.
#include "harness.h"

static const double DT = 1e-3;

// The first few are refused for a pointer or an invalid aweno_array.
enum { BAD_POINTERS = 6, REFUSALS = 21 };

static int refused_call(const flow *f, int which) {
    aweno_solver *solver = f->solver;
    const aweno_array *u = &f->u, faces = new_faces(&f->config, 0);
    aweno_array negative = *u, too_short = *u, too_few = *u, in_workspace = *u;
    negative.cells[0] = -1;
    too_short.length = 1;
    too_few.cells[0]--;
    in_workspace.data = f->workspace;
    double t = 0, dt;
    switch (which) {
    case 0: return aweno_stage(solver, NULL, 0, DT, 0);
    case 1: return aweno_advance(solver, u, NULL, 1);
    case 2: return aweno_time_step(solver, u, 0, NULL);
    case 3: return aweno_step(solver, &negative, 0, DT);
    case 4: return aweno_undo(solver, &too_short);
    case 5: return aweno_solver_report(solver, NULL);

    // The C layer refuses these.
    case 6: return aweno_stage(solver, u, 0, DT, -1);
    case 7: return aweno_stage_read(solver, u, 0, DT, -1);
    case 8: return aweno_face_fluxes(solver, u, 0, DT, -1, &faces);
    case 9: return aweno_step(solver, &in_workspace, 0, DT);

    // The core refuses these.
    case 10: return aweno_stage(solver, u, 0, NAN, 0);
    case 11: return aweno_stage(solver, u, 0, DT, 7);
    case 12: return aweno_stage_read(solver, u, INFINITY, DT, 0);
    case 13: return aweno_stage_update(solver, u);
    case 14: return aweno_step(solver, u, 0, -DT);
    case 15: return aweno_step(solver, &too_few, 0, DT);
    case 16: return aweno_advance(solver, u, &t, -1);
    case 17: return aweno_time_step(solver, u, NAN, &dt);
    case 18: return aweno_face_fluxes(solver, u, 0, DT, 1, &faces);
    case 19: return aweno_stage(solver, u, 1, DT, 2);
    default: return aweno_undo(solver, &too_few);
    }
}

TEST(a_step_can_be_undone_after_a_refused_call) {
    for (int which = 0; which < REFUSALS; which++) {
        for (int stages = 1; stages <= 3; stages++) {
            const flow f = start(small_grid(1));
            const aweno_array before = copy_of(&f.u);
            for (int stage = 0; stage < stages; stage++)
                OK(aweno_stage(f.solver, &f.u, 0, DT, stage));
            CHECK(refused_call(&f, which) != AWENO_OK && !same_bits(&f.u, &before));
            OK(aweno_undo(f.solver, &f.u));
            CHECK(same_bits(&f.u, &before));
        }
    }
}

TEST(a_step_can_be_finished_after_a_refused_call) {
    const flow plain = start(small_grid(1));
    OK(aweno_step(plain.solver, &plain.u, 0, DT));
    for (int which = 0; which < REFUSALS; which++) {
        const flow f = start(small_grid(1));
        for (int stage = 0; stage < 3; stage++) {
            OK(aweno_stage(f.solver, &f.u, 0, DT, stage));
            CHECK(refused_call(&f, which) != AWENO_OK);
        }
        CHECK(same_bits(&f.u, &plain.u));
    }
}

TEST(a_refused_call_zeroes_the_report_unless_a_pointer_or_an_array_is_invalid) {
    for (int which = 0; which < REFUSALS; which++) {
        const flow f = start(small_grid(1));
        OK(aweno_step(f.solver, &f.u, 0, DT));
        CHECK(refused_call(&f, which) != AWENO_OK);
        const aweno_report report = report_of(&f);
        const bool kept = which < BAD_POINTERS;
        CHECK(report.steps == kept && report.dt == (kept ? DT : 0));
        CHECK(report.backend != AWENO_BACKEND_AUTO);
    }
}

TEST(stage_0_gives_up_the_step_before) {
    const flow f = start(small_grid(1));
    OK(aweno_stage(f.solver, &f.u, 0, DT, 0));
    const aweno_array second_start = copy_of(&f.u);
    OK(aweno_stage(f.solver, &f.u, 0, DT / 2, 0));
    CHECK(aweno_stage(f.solver, &f.u, 0, DT, 1) == AWENO_ERROR_SEQUENCE);
    OK(aweno_undo(f.solver, &f.u));
    CHECK(same_bits(&f.u, &second_start));
}

// Two halves of a cold gas fly apart, which sets a limiter to work.
static flow flying_apart(void) {
    const flow f = start(small_grid(1));
    EACH_CELL(&f.u) {
        const double primitive[3] = {1, i < 6 ? -5 : 5, 1e-6};
        OK(aweno_to_conserved(&f.config, primitive, at(&f.u, 0, i, j, k), 3, TEXT));
    }
    return f;
}

TEST(a_step_s_counts_outlast_the_calls_between_its_stages) {
    const flow plain = flying_apart(), f = flying_apart();
    OK(aweno_step(plain.solver, &plain.u, 0, DT));
    for (int stage = 0; stage < 3; stage++) {
        double dt;
        OK(aweno_time_step(f.solver, &f.u, 0, &dt));
        CHECK(aweno_stage(f.solver, &f.u, 0, DT, -1) == AWENO_ERROR_BAD_ARGUMENT);
        OK(aweno_stage(f.solver, &f.u, 0, DT, stage));
    }
    const aweno_report expected = report_of(&plain), report = report_of(&f);
    CHECK(expected.interpolation_limited + expected.flux_limited > 0);
    CHECK(!memcmp(&report, &expected, sizeof report));
}
