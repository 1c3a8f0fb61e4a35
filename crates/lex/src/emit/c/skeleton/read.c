//@ The default source of input.
/* Returns how many bytes it read: 0 at the end of the file, -1 after an error. A signal is no
   error. */
RLEX_MAYBE_UNUSED static int rlex_read_block(FILE *rlex_file, char *rlex_to, int rlex_most, int rlex_by_line)
{
//@ if read
    int rlex_got;

    (void) rlex_by_line;
    do
        rlex_got = (int) read(fileno(rlex_file), rlex_to, (size_t) rlex_most);
    while (rlex_got < 0 && errno == EINTR);
    return rlex_got;
//@ else
    for (;;) {
        int rlex_got = 0, rlex_byte = 0;

        errno = 0;
        if (!rlex_by_line)
            rlex_got = (int) fread(rlex_to, 1, (size_t) rlex_most, rlex_file);
        else
            while (rlex_got < rlex_most && rlex_byte != '\n' && (rlex_byte = getc(rlex_file)) != -1)
                rlex_to[rlex_got++] = (char) rlex_byte;
        if (!ferror(rlex_file))
            return rlex_got;
        if (errno != EINTR)
            return rlex_got ? rlex_got : -1;
        clearerr(rlex_file);
        if (rlex_got)
            return rlex_got;
    }
//@ end
}
