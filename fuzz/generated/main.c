/* Both forms must see the same tokens, reductions and errors, however the input arrives. */
#include "run.h"

void direct(struct Run *run, char *buffer);
void tables(struct Run *run, char *buffer);

int feed(struct Run *run, char *to, int most)
{
    size_t size = run->left < run->read_size ? run->left : run->read_size;
    size = size < (size_t) most ? size : (size_t) most;
    memcpy(to, run->input, size);
    run->input += size;
    run->left -= size;
    return (int) size;
}

void note(struct Run *run, const char *text, int length, int number)
{
    run->checksum = run->checksum * 31 + (unsigned) number;
    while (length--)
        run->checksum = run->checksum * 31 + (unsigned char) *text++;
}

/* A read size of 0 stands for a buffer with no byte to spare. */
static unsigned long checksum(void (*form)(struct Run *, char *), const char *input, size_t size,
                              size_t read_size)
{
    struct Run run = { input, size, read_size, 0 };
    char *buffer = read_size ? NULL : memcpy(calloc(size + 2, 1), input, size);
    form(&run, buffer);
    free(buffer);
    return run.checksum;
}

int LLVMFuzzerTestOneInput(const char *input, size_t size)
{
    unsigned long wanted = checksum(tables, input, size, size + 1);
    for (size_t read_size = 0; read_size < 2; read_size++)
        if (checksum(direct, input, size, read_size * (1 + size % 37)) != wanted ||
            checksum(tables, input, size, read_size * (1 + size % 5)) != wanted)
            abort();
    return 0;
}
