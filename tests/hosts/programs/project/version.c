#include <aweno.h>
#include <stdio.h>

int main(void) { return puts(aweno_version()) < 0; }
