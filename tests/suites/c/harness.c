// Runs each test in a process of its own, so that a trap or a stray access fails only that one.
// Usage, from the top of the checkout: c-tests [part of a test's name]
#include "harness.h"

#include <sys/wait.h>
#include <unistd.h>

enum { MOST_TESTS = 128, SECONDS_FOR_A_HANG = 300 };

char text[AWENO_MESSAGE_SIZE];
static struct {
    const char *name;
    void (*run)(void);
} tests[MOST_TESTS];
static int test_count;

void add_test(const char *name, void (*test)(void)) {
    CHECK(test_count < MOST_TESTS);
    tests[test_count].name = name;
    tests[test_count++].run = test;
}

void check(bool holds, const char *what, const char *file, int line) {
    if (holds) return;
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
    exit(EXIT_FAILURE);
}

void check_words(const char *message, const char *words, const char *file, int line) {
    if (!strstr(message, words)) fprintf(stderr, "the message is: %s\n", message);
    check(strstr(message, words), words, file, line);
}

int main(int argc, char **argv) {
    int ran = 0, failed = 0;
    for (int n = 0; n < test_count; n++) {
        if (argc > 1 && !strstr(tests[n].name, argv[1])) continue;
        const pid_t child = fork();
        if (child == 0) {
            alarm(SECONDS_FOR_A_HANG);
            tests[n].run();
            return EXIT_SUCCESS;
        }
        int status;
        CHECK(child > 0 && waitpid(child, &status, 0) == child);
        if (WIFSIGNALED(status)) fprintf(stderr, "%s\n", strsignal(WTERMSIG(status)));
        if (status != 0) fprintf(stderr, "FAILED %s\n", tests[n].name);
        ran++;
        failed += status != 0;
    }
    printf("C interface: %d passed, %d failed\n", ran - failed, failed);
    return ran > 0 && failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
