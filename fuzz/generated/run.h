/* One run of a generated scanner and parser: its input, and a checksum of all that it saw. */
#ifndef RUN_H
#define RUN_H
#include <stdlib.h>
#include <string.h>

struct Run {
    const char *input;
    size_t left, read_size;
    unsigned long checksum;
};

int feed(struct Run *run, char *to, int most);
void note(struct Run *run, const char *text, int length, int number);
#endif
