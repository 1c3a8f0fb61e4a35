//@ The default source of input.
/* Returns how many bytes it read: 0 at the end of the file, -1 after an error. A signal is no
   error. */
YY_MAYBE_UNUSED static int yy_read_block(FILE *yy_file, char *yy_to, int yy_most, int yy_by_line)
{
//@ if read
    int yy_got;

    (void) yy_by_line;
    do
        yy_got = (int) read(fileno(yy_file), yy_to, (size_t) yy_most);
    while (yy_got < 0 && errno == EINTR);
    return yy_got;
//@ else
    for (;;) {
        int yy_got = 0, yy_byte = 0;

        errno = 0;
        if (!yy_by_line)
            yy_got = (int) fread(yy_to, 1, (size_t) yy_most, yy_file);
        else
            while (yy_got < yy_most && yy_byte != '\n' && (yy_byte = getc(yy_file)) != -1)
                yy_to[yy_got++] = (char) yy_byte;
        if (!ferror(yy_file))
            return yy_got;
        if (errno != EINTR)
            return yy_got ? yy_got : -1;
        clearerr(yy_file);
        if (yy_got)
            return yy_got;
    }
//@ end
}
