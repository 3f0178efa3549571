// What the tests of the C interface share.
#ifndef HARNESS_H
#define HARNESS_H

#include <aweno.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == AWENO_OK)

// Defines a test, and registers it before main.
#define TEST(name)                                                                       \
    static void name(void);                                                              \
    __attribute__((constructor)) static void add_##name(void) { add_test(#name, name); } \
    static void name(void)

// Checks a call's status, and that its message, read afterwards, contains `words`.
#define REFUSED(call, status, message, words) \
    (CHECK((call) == (status)), check_words(message, words, __FILE__, __LINE__))

// The last two arguments of a call that has no solver.
extern char text[AWENO_MESSAGE_SIZE];
#define TEXT text, sizeof text

void add_test(const char *name, void (*test)(void));
void check(bool holds, const char *what, const char *file, int line);
void check_words(const char *message, const char *words, const char *file, int line);

// Each test has a process of its own, so nothing is freed.
void *allocate(size_t bytes);
// Memory that costs nothing until it is touched, right against a page that must not be.
enum guard { GUARD_BEFORE, GUARD_AFTER };
void *guarded(size_t bytes, enum guard side);
void fill_with_signalling_nans(void *memory, size_t bytes);

// A solver and a state.
typedef struct {
    aweno_config config;
    void *workspace;
    size_t bytes;
    aweno_solver *solver;
    aweno_array u;
} flow;

// The periodic unit cube of 12, 7 x 5 or 6 x 5 x 4 cells.
aweno_config small_grid(int dims);
// A solver for `config`, and the state of tests/problems/data/rhs-values.csv: a wave with a step in it.
flow start(aweno_config config);
aweno_array new_array(const aweno_config *config, int layout, int ghosts);
aweno_array new_faces(const aweno_config *config, int axis);
// The points of a smoothly bent unit cube. Its faces stay in place, so one can lie on an axis.
aweno_array new_points(const aweno_config *config, int layout, int points, int ghosts);
// Gives a stretched or curvilinear grid its vertices. A uniform grid needs none.
void set_points(const flow *f);
void fill_wave(const aweno_config *config, const aweno_array *u);
aweno_array copy_of(const aweno_array *array);
aweno_report report_of(const flow *f);
// A boundary callback that writes nothing.
int leave_as_a_wall(const aweno_boundary_strip *strip, void *user);
// A gas callback for gamma = 1.4. If there are scalars, `user` points to the number of momenta.
int ideal_gas(const aweno_gas_strip *strip, void *user);

double *at(const aweno_array *array, int variable, int64_t i, int64_t j, int64_t k);
// Whether the cells, but not the ghosts, hold the same bits.
bool same_bits(const aweno_array *a, const aweno_array *b);

#define EACH_CELL(array)                                \
    for (int64_t k = 0; k < (array)->cells[2]; k++)     \
        for (int64_t j = 0; j < (array)->cells[1]; j++) \
            for (int64_t i = 0; i < (array)->cells[0]; i++)
#define EACH_VALUE(array) \
    EACH_CELL(array)      \
        for (int v = 0; v < (array)->variables; v++)
#define EACH_BACKEND(backend)                                                            \
    for (int backend = AWENO_BACKEND_SCALAR; backend <= AWENO_BACKEND_AVX512; backend++) \
        if (aweno_backend_available(backend))

#endif
