// All that the program asks of its board.
#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>

void board_print(const char *text);

// Prints a line such as "# workspace in bytes: 1024".
void board_print_size(const char *what, size_t bytes);

#endif
