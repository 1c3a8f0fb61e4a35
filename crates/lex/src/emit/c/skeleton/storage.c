//@ What the parts that manage buffers agree on.
/* The spare bytes at the end of the scanner's own buffers, for wide reads to run into. */
#define YY_PADDING 32
#define YY_LONGEST_TOKEN 0x7FF00000

#define YY_RESIZE(block, size) ((block) ? yyrealloc(block, size@{also}) : yyalloc(size@{also}))

#define YY_SET_VECTOR_LIMIT(buffer) \
    (@{g}yy_vector_limit = (buffer)->yy_ch_buf \
        + ((buffer)->yy_buf_size < YY_WIDEST_READ ? 0 : (buffer)->yy_buf_size + 2 - YY_WIDEST_READ))

#define YY_SET_LENGTH(buffer, length) \
    do { \
        (buffer)->yy_n_chars = @{g}yy_n_chars = (yy_count_t) (length); \
        memset((buffer)->yy_ch_buf + @{g}yy_n_chars, 0, YY_PADDING); \
        YY_SET_VECTOR_LIMIT(buffer); \
    } while (0)

/* Has a buffer read from `file` once its text runs out. */
//@ if cpp
static void yy_bind_buffer(YY_BUFFER_STATE yy_buffer, std::streambuf *yy_file)
//@ else
static void yy_bind_buffer(YY_BUFFER_STATE yy_buffer, FILE *yy_file)
//@ end
{
//@ if asks_terminal
    int yy_errno = errno;

    yy_buffer->yy_is_interactive = yy_file && isatty(fileno(yy_file)) > 0;
    errno = yy_errno;
//@ else
    yy_buffer->yy_is_interactive = @{always_interactive};
//@ end
    yy_buffer->yy_input_file = yy_file;
    yy_buffer->yy_fill_buffer = 1;
    yy_buffer->yy_at_bol = 1;
    yy_buffer->yy_buffer_status = YY_BUFFER_NEW;
}
