// Start-up code for Arm's MPS2 AN386, a Cortex-M4 board. It prints and exits through semihosting,
// and reports the most stack that the program used.
#include <stdint.h>
#include <string.h>

#include "board.h"

// From mps2.ld.
extern char data_in_flash[], data_start[], data_end[], bss_start[], bss_end[];
extern uint32_t stack_limit[], stack_top[];

int main(void);

enum { SYS_WRITE0 = 0x04, SYS_EXIT = 0x18, EXITED = 0x20026, CRASHED = 0x20023 };
enum { UNTOUCHED = 0x5a5a5a5a };

static void semihost(int operation, uintptr_t argument) {
    register int r0 __asm__("r0") = operation;
    register uintptr_t r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

void board_print(const char *text) { semihost(SYS_WRITE0, (uintptr_t)text); }

void board_print_size(const char *what, size_t bytes) {
    char text[12] = "", *digit = text + sizeof text - 1;
    *--digit = '\n';
    do *--digit = '0' + bytes % 10;
    while (bytes /= 10);
    board_print("# ");
    board_print(what);
    board_print(" in bytes: ");
    board_print(digit);
}

// The library names abort, though no input leads there. Faults come here too.
void abort(void) {
    for (;;) semihost(SYS_EXIT, CRASHED);
}

static void paint_stack(void) {
    volatile uint32_t *word;
    __asm__("mov %0, sp" : "=r"(word));
    while (word > stack_limit) *--word = UNTOUCHED;
}

static size_t peak_stack(void) {
    const volatile uint32_t *word = stack_limit;
    while (*word == UNTOUCHED) word++;
    return (stack_top - word) * sizeof *word;
}

void reset(void) {
    // The hard-float calling convention uses the FPU, which starts switched off.
    *(volatile uint32_t *)0xe000ed88 |= 0xf << 20;
    __asm__ volatile("dsb; isb" ::: "memory");

    memcpy(data_start, data_in_flash, data_end - data_start);
    memset(bss_start, 0, bss_end - bss_start);
    paint_stack();
    const int failed = main();
    board_print_size("peak stack", peak_stack());
    for (;;) semihost(SYS_EXIT, failed ? CRASHED : EXITED);
}

// The first stack pointer, then the handlers of reset, NMI and hard faults.
__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} vectors = {stack_top, {reset, abort, abort}};
