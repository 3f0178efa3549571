// Lets the Cortex-M example run on the desktop.
#include <stdio.h>

#include "board.h"

void board_print(const char *text) { fputs(text, stdout); }

void board_print_size(const char *what, size_t bytes) { (void)what, (void)bytes; }
