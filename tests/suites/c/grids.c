// Stretched, curvilinear and radial grids: setting them, reading them back, and refusals.
#include "harness.h"

#define MESSAGE aweno_solver_message(f.solver)

enum { ROOM = 1024 };

static bool near(double a, double b) { return fabs(a - b) <= 1e-12 * (1 + fabs(b)); }

static size_t count_of(const aweno_array *array) {
    return array->cells[0] * array->cells[1] * array->cells[2];
}

static aweno_array rate_of(const flow *f, double dt) {
    const aweno_array dudt = copy_of(&f->u);
    OK(aweno_rhs(f->solver, &f->u, 0, dt, &dudt));
    return dudt;
}

// A small grid with a wall and an outflow along each axis, and not yet given its points.
static aweno_config closed(int dims, int grid) {
    aweno_config config = small_grid(dims);
    config.grid = grid;
    for (int axis = 0; axis < dims; axis++) {
        config.boundary[axis][0].kind = AWENO_BOUNDARY_WALL;
        config.boundary[axis][1].kind = AWENO_BOUNDARY_OUTFLOW;
    }
    return config;
}

static aweno_config about_an_axis(int dims, int grid, int symmetry) {
    aweno_config config = closed(dims, grid);
    config.symmetry = symmetry;
    config.radial_axis = dims - 1;
    config.boundary[dims - 1][0].kind = AWENO_BOUNDARY_AXIS;
    return config;
}

TEST(a_uniform_grid_starts_at_its_origin) {
    aweno_config config = small_grid(2);
    config.origin[0] = -3, config.origin[1] = 10;
    const flow f = start(config);
    double centres[5][7][2], volumes[5][7], areas[6][7][2];
    OK(aweno_get_grid(f.solver, **centres, NULL, 35));
    OK(aweno_get_grid(f.solver, NULL, *volumes, 35));
    OK(aweno_get_grid(f.solver, NULL, NULL, 35));
    OK(aweno_get_areas(f.solver, 1, **areas, 42));
    EACH_CELL(&f.u) {
        CHECK(near(centres[j][i][0], -3 + (i + 0.5) / 7));
        CHECK(near(centres[j][i][1], 10 + (j + 0.5) / 5) && near(volumes[j][i], 1.0 / 35));
        CHECK(areas[j + 1][i][0] == 0 && near(areas[j + 1][i][1], 1.0 / 7));
    }
}

static double angular_momentum(const flow *f) {
    double centres[5][7][2], volumes[5][7], total = 0;
    OK(aweno_get_grid(f->solver, **centres, *volumes, 35));
    EACH_CELL(&f->u) total += volumes[j][i] * centres[j][i][1] * *at(&f->u, 3, i, j, k);
    return total;
}

TEST(a_swirl_keeps_its_angular_momentum) {
    for (int grid = AWENO_GRID_UNIFORM; grid <= AWENO_GRID_CURVILINEAR; grid++) {
        aweno_config config = about_an_axis(2, grid, AWENO_SYMMETRY_CYLINDRICAL);
        config.boundary[0][1].kind = config.boundary[1][1].kind = AWENO_BOUNDARY_WALL;
        config.momenta = 3;
        const flow f = start(config);
        set_points(&f);
        CHECK(f.u.variables == 5);
        const double cell[5] = {1, 0.2, -0.1, 0.5, 3};
        EACH_VALUE(&f.u) *at(&f.u, v, i, j, k) = cell[v];
        const double before = angular_momentum(&f);
        double t = 0;
        OK(aweno_advance(f.solver, &f.u, &t, 0.5));
        CHECK(before > 0.5 && near(angular_momentum(&f), before));
        CHECK(fabs(*at(&f.u, 3, 3, 0, 0) - 0.5) > 0.01);
    }
}

TEST(the_volumes_of_a_shell_go_all_the_way_round) {
    aweno_config config = closed(1, AWENO_GRID_UNIFORM);
    config.origin[0] = 2;
    for (int power = 1; power <= 2; power++) {
        config.symmetry = power == 1 ? AWENO_SYMMETRY_CYLINDRICAL : AWENO_SYMMETRY_SPHERICAL;
        double r[12], volumes[12];
        OK(aweno_get_grid(start(config).solver, r, volumes, 12));
        for (int i = 0; i < 12; i++) {
            CHECK(near(r[i], 2 + (i + 0.5) / 12));
            CHECK(near(volumes[i], 2 * power * M_PI * pow(r[i], power) / 12));
        }
    }
}

TEST(an_axis_takes_vertices_or_centres_and_ghost_points) {
    const flow f = start(closed(1, AWENO_GRID_STRETCHED));
    for (int points = 0; points < 2; points++) {
        for (int ghosts = 0; ghosts <= 8; ghosts += 2) {
            const int count = 12 + (points == AWENO_POINTS_VERTICES) + 2 * ghosts;
            double *x = guarded(count * sizeof *x, ghosts % 4 ? GUARD_BEFORE : GUARD_AFTER);
            const double first = points == AWENO_POINTS_VERTICES ? -ghosts : 0.5 - ghosts;
            // The metrics are of sixth order, so their error, log(growth)^6 / 100, is round-off.
            const double growth = 1.01 + 0.0005 * ghosts;
            for (int n = 0; n < count; n++) x[n] = pow(growth, first + n);
            OK(aweno_set_axis(f.solver, 0, points, x, count));
            fill_with_signalling_nans(x, count * sizeof *x);
            double centres[12], volumes[12];
            OK(aweno_get_grid(f.solver, centres, volumes, 12));
            for (int i = 0; i < 12; i++) {
                CHECK(near(centres[i], pow(growth, i + 0.5)));
                CHECK(near(volumes[i], log(growth) * centres[i]));
            }
        }
    }
}

// docs/grids.md quotes this. Every cell is the parallelogram on (2, 0) and (1, 3).
TEST(a_curvilinear_grid_has_its_vertices_centres_and_volumes) {
    const aweno_config config = closed(2, AWENO_GRID_CURVILINEAR);
    aweno_solver *const solver = start(config).solver;
    double vertices[6][8][2];
    for (int j = 0; j < 6; j++)
        for (int i = 0; i < 8; i++) vertices[j][i][0] = 2 * i + j, vertices[j][i][1] = 3 * j;
    aweno_array xyz;
    OK(aweno_array_init_points(&xyz, &config, **vertices, 6 * 8 * 2, AWENO_LAYOUT_VARIABLE_FIRST,
                               AWENO_POINTS_VERTICES, 0, text, sizeof text));
    OK(aweno_set_grid(solver, AWENO_POINTS_VERTICES, &xyz));
    double centres[5][7][2], volumes[5][7];
    OK(aweno_get_grid(solver, **centres, *volumes, 5 * 7));
    for (int j = 0; j < 5; j++)
        for (int i = 0; i < 7; i++) {
            CHECK(near(volumes[j][i], 6));
            for (int d = 0; d < 2; d++) CHECK(near(centres[j][i][d], vertices[j][i][d] + 1.5));
        }
}

TEST(every_way_to_give_the_same_points_gives_the_same_bits) {
    for (int n = 0; n < 4; n++) {
        const int dims = 2 + n % 2, points = n / 2, ghosts = 2;
        const aweno_config config = closed(dims, AWENO_GRID_CURVILINEAR);
        aweno_array rates[4];
        for (int way = 0; way < 4; way++) {
            const flow f = start(config);
            const int layout = way % 2, leading = layout == AWENO_LAYOUT_VARIABLE_FIRST;
            const aweno_array xyz = new_points(&config, layout, points, ghosts);
            int64_t extents[4] = {dims, dims, dims, dims};
            for (int d = 0; d < dims; d++) extents[leading + d] = xyz.cells[d] + 2 * ghosts;
            OK(way < 2 ? aweno_set_grid(f.solver, points, &xyz)
                       : aweno_set_grid_packed(f.solver, points, xyz.data, extents, dims + 1,
                                               layout, ghosts));
            fill_with_signalling_nans(xyz.data, xyz.length * sizeof(double));
            rates[way] = rate_of(&f, 0);
            CHECK(same_bits(&rates[way], &rates[0]));
        }
    }
}

TEST(a_block_with_its_ghost_points_has_the_bits_of_the_whole_grid) {
    for (int points = 0; points < 2; points++) {
        aweno_config config = closed(2, AWENO_GRID_CURVILINEAR);
        config.cells[0] = 24;
        const int ghosts = aweno_ghost_points(&config, points);
        CHECK(ghosts == (points == AWENO_POINTS_VERTICES ? 6 : 4));
        const flow whole = start(config);
        const aweno_array xyz = new_points(&config, AWENO_LAYOUT_VARIABLE_LAST, points, 0);
        OK(aweno_set_grid(whole.solver, points, &xyz));
        const aweno_array rate = rate_of(&whole, 1e-3);

        config.cells[0] = 8;
        config.boundary[0][0].kind = config.boundary[0][1].kind = AWENO_BOUNDARY_HOST;
        flow block = start(config);
        const int64_t first[3] = {8}, cells[3] = {8, 5, 1};
        const int64_t own[3] = {8 + (points == AWENO_POINTS_VERTICES), xyz.cells[1], 1};
        aweno_array part, expected;
        OK(aweno_array_init_block(&part, &xyz, first, own, TEXT));
        part.ghosts[0][0] = part.ghosts[0][1] = ghosts;
        OK(aweno_set_grid(block.solver, points, &part));
        OK(aweno_array_init_block(&block.u, &whole.u, first, cells, TEXT));
        OK(aweno_array_init_block(&expected, &rate, first, cells, TEXT));
        const aweno_array found = rate_of(&block, 1e-3);
        CHECK(same_bits(&found, &expected));
    }
}

// Adds to `dudt` what the faces normal to one axis give.
static void add_faces(const flow *f, int axis, double dt, const aweno_array *dudt) {
    const int dims = f->config.dims;
    const aweno_array fluxes = new_faces(&f->config, axis);
    double volumes[ROOM], areas[3 * ROOM];
    OK(aweno_get_grid(f->solver, NULL, volumes, ROOM));
    OK(aweno_get_areas(f->solver, axis, areas, ROOM));
    OK(aweno_face_fluxes(f->solver, &f->u, 0, dt, axis, &fluxes));
    const double *volume = volumes;
    EACH_CELL(dudt) {
        double primitive[AWENO_MAX_VARIABLES];
        OK(aweno_to_primitive(&f->config, at(&f->u, 0, i, j, k), primitive, f->u.variables, TEXT));
        for (int high = 0; high < 2; high++) {
            int64_t face[3] = {i, j, k};
            face[axis] += high;
            const double *area =
                &areas[dims * (face[0] + fluxes.cells[0] * (face[1] + fluxes.cells[1] * face[2]))];
            const double outward = (high ? 1 : -1) / *volume;
            double size = 0;
            for (int d = 0; d < dims; d++) size = hypot(size, area[d]);
            for (int v = 0; v < dudt->variables; v++)
                *at(dudt, v, i, j, k) -= outward * size * *at(&fluxes, v, face[0], face[1], face[2]);
            for (int d = 0; d < dims; d++)
                *at(dudt, 1 + d, i, j, k) += outward * area[d] * primitive[dims + 1];
        }
        volume++;
    }
}

static void check_rebuilt(aweno_config config) {
    config.scalars = 1;
    const flow f = start(config);
    set_points(&f);
    double step;
    OK(aweno_time_step(f.solver, &f.u, 0, &step));
    for (int steps = 0; steps < 2; steps++) {
        const aweno_array rate = rate_of(&f, steps * step);
        const aweno_array rebuilt = new_array(&config, AWENO_LAYOUT_VARIABLE_FIRST, 0);
        for (int axis = 0; axis < config.dims; axis++) add_faces(&f, axis, steps * step, &rebuilt);
        EACH_VALUE(&rate) CHECK(near(*at(&rebuilt, v, i, j, k), *at(&rate, v, i, j, k)));
    }
}

TEST(fluxes_areas_and_volumes_rebuild_du_dt) {
    for (int dims = 1; dims <= 3; dims++) {
        for (int grid = 0; grid < (dims == 1 ? 2 : 3); grid++) {
            check_rebuilt(closed(dims, grid));
            if (dims <= 2) check_rebuilt(about_an_axis(dims, grid, AWENO_SYMMETRY_CYLINDRICAL));
            if (dims == 1) check_rebuilt(about_an_axis(dims, grid, AWENO_SYMMETRY_SPHERICAL));
        }
    }
}

TEST(a_solver_waits_for_its_points) {
    for (int grid = AWENO_GRID_STRETCHED; grid <= AWENO_GRID_CURVILINEAR; grid++) {
        const flow f = start(closed(2, grid));
        const aweno_array before = copy_of(&f.u);
        double t = 0, output[2 * ROOM];
        const int status = AWENO_ERROR_BAD_GRID;
        REFUSED(aweno_advance(f.solver, &f.u, &t, 1), status, MESSAGE, "been set yet");
        REFUSED(aweno_get_grid(f.solver, output, NULL, ROOM), status, MESSAGE, "been set yet");
        REFUSED(aweno_get_areas(f.solver, 0, output, ROOM), status, MESSAGE, "been set yet");
        CHECK(same_bits(&before, &f.u));
    }
}

TEST(a_bad_axis_is_refused_and_the_old_one_stays) {
    const flow f = start(closed(1, AWENO_GRID_STRETCHED));
    set_points(&f);
    const aweno_array before = rate_of(&f, 0);
    double x[14] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13};
    const double *const misaligned = (const double *)((uintptr_t)x + 1);
#define BAD_AXIS(axis, points, x, count, status, words) \
    REFUSED(aweno_set_axis(f.solver, axis, points, x, count), AWENO_ERROR_##status, MESSAGE, words)
    BAD_AXIS(1, 0, x, 13, BAD_ARGUMENT, "axis = 1");
    BAD_AXIS(-1, 0, x, 13, BAD_ARGUMENT, "axis = -1");
    BAD_AXIS(0, 2, x, 13, BAD_ARGUMENT, "points = 2");
    BAD_AXIS(0, 0, NULL, 13, NULL_POINTER, "x = NULL");
    BAD_AXIS(0, 0, misaligned, 13, BAD_ARGUMENT, "x = misaligned");
    BAD_AXIS(0, 0, f.workspace, 13, OVERLAP, "workspace");
    BAD_AXIS(0, 0, x, 0, BAD_GRID, "count = 0");
    BAD_AXIS(0, 0, x, 12, BAD_GRID, "count = 12");
    BAD_AXIS(0, 0, x, 14, BAD_GRID, "count = 14");
    BAD_AXIS(0, 0, x, SIZE_MAX, TOO_LARGE, "count = ");
    x[5] = 3;
    BAD_AXIS(0, 0, x, 13, BAD_GRID, "point (5)");
    x[5] = NAN;
    BAD_AXIS(0, 0, x, 13, BAD_GRID, "NaN");
    CHECK(aweno_set_axis(NULL, 0, 0, x, 13) == AWENO_ERROR_NULL_POINTER);
    REFUSED(aweno_set_grid(f.solver, 0, &f.u), AWENO_ERROR_BAD_CONFIG, MESSAGE, "stretched");
    const aweno_array after = rate_of(&f, 0);
    CHECK(same_bits(&after, &before));
}

TEST(a_bad_grid_is_refused_and_the_old_one_stays) {
    const flow f = start(closed(2, AWENO_GRID_CURVILINEAR));
    set_points(&f);
    const aweno_array before = rate_of(&f, 0);
    const aweno_array xyz = new_points(&f.config, 0, AWENO_POINTS_VERTICES, 0);
    aweno_array inside = xyz;
    inside.data = f.workspace;
#define BAD_GRID(points, xyz, status, words) \
    REFUSED(aweno_set_grid(f.solver, points, xyz), AWENO_ERROR_##status, MESSAGE, words)
    BAD_GRID(-1, &xyz, BAD_ARGUMENT, "points = -1");
    BAD_GRID(AWENO_POINTS_VERTICES, NULL, NULL_POINTER, "NULL");
    BAD_GRID(AWENO_POINTS_VERTICES, &inside, OVERLAP, "workspace");
    BAD_GRID(AWENO_POINTS_VERTICES, &f.u, BAD_ARRAY, "variables = 4");
    BAD_GRID(AWENO_POINTS_CENTRES, &xyz, BAD_ARRAY, "cells[0] = 8");
    *at(&xyz, 0, 3, 2, 0) += 0.5;
    BAD_GRID(AWENO_POINTS_VERTICES, &xyz, BAD_GRID, "folded");
    *at(&xyz, 0, 3, 2, 0) = NAN;
    BAD_GRID(AWENO_POINTS_VERTICES, &xyz, BAD_GRID, "point (3, 2)");
    REFUSED(aweno_set_axis(f.solver, 0, 0, xyz.data, 8), AWENO_ERROR_BAD_CONFIG, MESSAGE,
            "curvilinear");

    const int64_t extents[3] = {2, 8, 6};
#define BAD_PACKED(xyz, extents, rank, layout, ghosts, status, words)                \
    REFUSED(aweno_set_grid_packed(f.solver, 0, xyz, extents, rank, layout, ghosts), \
            AWENO_ERROR_##status, MESSAGE, words)
    BAD_PACKED(NULL, extents, 3, 0, 0, NULL_POINTER, "NULL");
    BAD_PACKED(xyz.data, NULL, 3, 0, 0, NULL_POINTER, "extents = NULL");
    BAD_PACKED(xyz.data, extents, 5, 0, 0, BAD_ARGUMENT, "rank = 5");
    BAD_PACKED(xyz.data, extents, 2, 0, 0, BAD_ARRAY, "extents[1] = 8: for this grid it must be 48");
    BAD_PACKED(xyz.data, extents, 3, 1, 0, BAD_ARRAY, "extents[0] = 2");
    BAD_PACKED(xyz.data, extents, 3, 0, 1, BAD_ARRAY, "extents[1] = 8");
    BAD_PACKED(xyz.data, extents, 3, 0, -1, BAD_ARGUMENT, "ghosts = -1");
    const aweno_array after = rate_of(&f, 0);
    CHECK(same_bits(&after, &before));
}

TEST(an_array_of_points_is_checked) {
    const aweno_config config = closed(2, AWENO_GRID_CURVILINEAR);
    double data[96];
    aweno_array xyz;
#define BAD_POINTS(array, data, length, layout, points, ghosts, status, words)                   \
    REFUSED(aweno_array_init_points(array, &config, data, length, layout, points, ghosts, TEXT), \
            AWENO_ERROR_##status, text, words)
    BAD_POINTS(NULL, data, 96, 0, 0, 0, NULL_POINTER, "array = NULL");
    BAD_POINTS(&xyz, NULL, 96, 0, 0, 0, NULL_POINTER, "data = NULL");
    BAD_POINTS(&xyz, data, 95, 0, 0, 0, SHORT_BUFFER, "at least 96");
    BAD_POINTS(&xyz, data, 96, 2, 0, 0, BAD_ARGUMENT, "layout = 2");
    BAD_POINTS(&xyz, data, 96, 0, 2, 0, BAD_ARGUMENT, "points = 2");
    BAD_POINTS(&xyz, data, 96, 0, 0, -1, BAD_ARGUMENT, "ghosts = -1");
    CHECK(aweno_ghost_points(&config, 2) == 0 && aweno_ghost_points(NULL, 0) == 0);
}

TEST(a_grid_s_outputs_are_checked_before_any_is_written) {
    const flow f = start(small_grid(2));
    const size_t cells = count_of(&f.u);
    double *const out = guarded(3 * cells * sizeof *out, GUARD_AFTER), *const last = out + 2 * cells;
    double *const misaligned = (double *)((uintptr_t)out + 4);
#define BAD_OUTPUT(call, status, words) REFUSED(call, AWENO_ERROR_##status, MESSAGE, words)
    BAD_OUTPUT(aweno_get_grid(f.solver, out, last, cells - 1), SHORT_BUFFER, "cells = 34");
    BAD_OUTPUT(aweno_get_grid(f.solver, out, last - 1, cells), OVERLAP, "centres");
    BAD_OUTPUT(aweno_get_grid(f.solver, out, f.workspace, cells), OVERLAP, "workspace");
    BAD_OUTPUT(aweno_get_grid(f.solver, f.workspace, last, cells), OVERLAP, "workspace");
    BAD_OUTPUT(aweno_get_grid(f.solver, misaligned, NULL, cells), BAD_ARGUMENT, "misaligned");
    BAD_OUTPUT(aweno_get_areas(f.solver, 0, out, 39), SHORT_BUFFER, "faces = 39");
    BAD_OUTPUT(aweno_get_areas(f.solver, 2, out, 40), BAD_ARGUMENT, "axis = 2");
    BAD_OUTPUT(aweno_get_areas(f.solver, 0, NULL, 40), NULL_POINTER, "areas = NULL");
    BAD_OUTPUT(aweno_get_areas(f.solver, 0, f.workspace, 40), OVERLAP, "workspace");
    const int64_t faces[3] = {2, 8, 5};
    OK(aweno_get_areas_check(f.solver, 0, faces, 3));
    BAD_OUTPUT(aweno_get_areas_check(f.solver, 1, faces, 3), BAD_ARRAY, "areas.extents[1] = 8");
    BAD_OUTPUT(aweno_get_grid_check(f.solver, faces, 3, NULL, 0), BAD_ARRAY, "centres.extents[1]");
    BAD_OUTPUT(aweno_get_grid_check(f.solver, NULL, 0, faces, 3), BAD_ARRAY, "volumes.extents[0]");
    for (size_t n = 0; n < 3 * cells; n++) CHECK(out[n] == 0);
    OK(aweno_get_grid(f.solver, out, last, SIZE_MAX));
}

TEST(the_pieces_refuse_a_grid_whose_metrics_they_need) {
    const aweno_config configs[] = {about_an_axis(2, AWENO_GRID_UNIFORM, AWENO_SYMMETRY_CYLINDRICAL),
                                    closed(2, AWENO_GRID_STRETCHED),
                                    closed(2, AWENO_GRID_CURVILINEAR)};
    for (const aweno_config *config = configs; config < configs + COUNT(configs); config++) {
        const aweno_array u = new_array(config, AWENO_LAYOUT_VARIABLE_FIRST, 3);
        const aweno_array left = new_faces(config, 0), right = new_faces(config, 0);
        for (size_t n = 0; n < u.length; n++) u.data[n] = n % 4 == 3 ? 5 : 1;
        const int status = config->grid == AWENO_GRID_CURVILINEAR ? AWENO_ERROR_UNSUPPORTED : 0;
        CHECK(aweno_face_states(config, 0, &u, &left, &right, TEXT) == status);
        CHECK(aweno_limit_face_values(config, 0, &u, &left, &right, NULL, TEXT) == status);
        REFUSED(aweno_limit_fluxes(config, 0, 1e-3, &u, &left, NULL, TEXT), AWENO_ERROR_UNSUPPORTED,
                text, "uniform, planar");
    }
}
