//@ Buffers and their stack. While a buffer is current, the scanner's own state holds its position.
@{static}void @{scope}yy_load_buffer_state(@{only})
{
    @{guts}
    YY_BUFFER_STATE yy_buffer = YY_CURRENT_BUFFER_LVALUE;

    @{g}yy_c_buf_p = @{g}yytext_ptr = yy_buffer->yy_buf_pos;
    @{g}yy_hold_char = *yy_buffer->yy_buf_pos;
    @{g}yy_n_chars = (yy_count_t) yy_buffer->yy_n_chars;
    @{g}yy_cut = NULL;
    @{g}yy_init = @{g}yy_init != 0;
    YY_SET_VECTOR_LIMIT(yy_buffer);
//@ if cpp
    yyin.rdbuf(yy_buffer->yy_input_file);
//@ else
    yyin = yy_buffer->yy_input_file;
//@ end
}

#define YY_SAVE_BUFFER_STATE() \
    do { \
        *@{g}yy_c_buf_p = @{g}yy_hold_char; \
        YY_CURRENT_BUFFER_LVALUE->yy_buf_pos = @{g}yy_c_buf_p; \
        YY_CURRENT_BUFFER_LVALUE->yy_n_chars = @{g}yy_n_chars; \
    } while (0)

/* Leaves room to push one more buffer. */
@{static}void @{scope}yyensure_buffer_stack(@{only})
{
    @{guts}
    size_t yy_slot = @{g}yy_buffer_stack ? @{g}yy_buffer_stack_max : 0, yy_room = 2 * yy_slot + 2;
    YY_BUFFER_STATE *yy_grown;

    if (@{g}yy_buffer_stack_top + 1 < yy_slot)
        return;
    yy_grown = (YY_BUFFER_STATE *) YY_RESIZE(@{g}yy_buffer_stack, yy_room * sizeof *yy_grown);
    if (!yy_grown)
        YY_FATAL_ERROR("out of dynamic memory in yyensure_buffer_stack()");
    if (!yy_slot)
        @{g}yy_buffer_stack_top = 0;
    while (yy_slot < yy_room)
        yy_grown[yy_slot++] = NULL;
    @{g}yy_buffer_stack = yy_grown;
    @{g}yy_buffer_stack_max = yy_room;
}

YY_BUFFER_STATE @{scope}yy_create_buffer(@{stream}yy_file, int yy_size@{last})
{
    @{guts}
    YY_BUFFER_STATE yy_buffer = (YY_BUFFER_STATE) yyalloc(sizeof *yy_buffer@{also});

    if (!yy_buffer)
        YY_FATAL_ERROR("out of dynamic memory in yy_create_buffer()");
    yy_buffer->yy_buf_size = (ptrdiff_t) (yy_size > 0 ? yy_size : 1) + YY_PADDING;
    yy_buffer->yy_ch_buf = (char *) yyalloc((yy_size_t) yy_buffer->yy_buf_size + 2@{also});
    if (!yy_buffer->yy_ch_buf) {
        yyfree(yy_buffer@{also});
        yy_buffer = NULL;
        YY_FATAL_ERROR("out of dynamic memory in yy_create_buffer()");
        return yy_buffer;
    }
    yy_buffer->yy_is_our_buffer = 1;
    yy_init_buffer(yy_buffer, yy_file@{also});
    return yy_buffer;
}

@{static}void @{scope}yy_init_buffer(YY_BUFFER_STATE yy_buffer, @{stream}yy_file@{last})
{
    @{guts}

//@ if cpp
    yy_bind_buffer(yy_buffer, yy_file.rdbuf());
//@ else
    yy_bind_buffer(yy_buffer, yy_file);
//@ end
    yy_flush_buffer(yy_buffer@{also});
    /* The current buffer goes on counting from one file to the next. */
    if (yy_buffer != YY_CURRENT_BUFFER) {
        yy_buffer->yy_bs_lineno = 1;
        yy_buffer->yy_bs_column = 0;
//@ if tracks_position
        yy_buffer->yy_lines_counted = yy_buffer->yy_columns_counted = 0;
//@ end
    }
}

void @{scope}yy_flush_buffer(YY_BUFFER_STATE yy_buffer@{last})
{
    @{guts}

    if (!yy_buffer)
        return;
    memset(yy_buffer->yy_ch_buf, 0, 2);
    yy_buffer->yy_buf_pos = yy_buffer->yy_ch_buf;
    yy_buffer->yy_n_chars = 0;
//@ if tracks_position
    yy_buffer->yy_counted = 0;
//@ end
    yy_buffer->yy_buffer_status = YY_BUFFER_NEW;
    yy_buffer->yy_at_bol = 1;
    if (yy_buffer == YY_CURRENT_BUFFER)
        yy_load_buffer_state(@{pass});
}

void @{scope}yy_delete_buffer(YY_BUFFER_STATE yy_buffer@{last})
{
    @{guts}

    if (!yy_buffer)
        return;
    if (yy_buffer == YY_CURRENT_BUFFER) {
        YY_CURRENT_BUFFER_LVALUE = NULL;
        if (@{g}yy_init)
            @{g}yy_init = 2;
    }
    if (yy_buffer->yy_is_our_buffer)
        yyfree(yy_buffer->yy_ch_buf@{also});
    yyfree(yy_buffer@{also});
}

void @{scope}yyrestart(@{stream}yy_file@{last})
{
    @{guts}

    if (!YY_CURRENT_BUFFER) {
        yyensure_buffer_stack(@{pass});
        YY_CURRENT_BUFFER_LVALUE = yy_create_buffer(yy_file, YY_BUF_SIZE@{also});
    }
    yy_init_buffer(YY_CURRENT_BUFFER_LVALUE, yy_file@{also});
}

void @{scope}yy_switch_to_buffer(YY_BUFFER_STATE yy_buffer@{last})
{
    @{guts}

    yyensure_buffer_stack(@{pass});
    if (yy_buffer == YY_CURRENT_BUFFER_LVALUE)
        return;
    if (YY_CURRENT_BUFFER_LVALUE)
        YY_SAVE_BUFFER_STATE();
    YY_CURRENT_BUFFER_LVALUE = yy_buffer;
    @{g}yy_did_buffer_switch_on_eof = 1;
    if (yy_buffer)
        yy_load_buffer_state(@{pass});
    else if (@{g}yy_init)
        @{g}yy_init = 2;
}

void @{scope}yypush_buffer_state(YY_BUFFER_STATE yy_buffer@{last})
{
    @{guts}

    if (!yy_buffer)
        return;
    yyensure_buffer_stack(@{pass});
    if (YY_CURRENT_BUFFER_LVALUE) {
        YY_SAVE_BUFFER_STATE();
        @{g}yy_buffer_stack_top++;
    }
    YY_CURRENT_BUFFER_LVALUE = yy_buffer;
    @{g}yy_did_buffer_switch_on_eof = 1;
    yy_load_buffer_state(@{pass});
}

void @{scope}yypop_buffer_state(@{only})
{
    @{guts}

    if (!YY_CURRENT_BUFFER)
        return;
    yy_delete_buffer(YY_CURRENT_BUFFER_LVALUE@{also});
    YY_CURRENT_BUFFER_LVALUE = NULL;
    if (@{g}yy_buffer_stack_top > 0 && @{g}yy_buffer_stack[--@{g}yy_buffer_stack_top]) {
        @{g}yy_did_buffer_switch_on_eof = 1;
        yy_load_buffer_state(@{pass});
    }
}

/* Frees all that the scanner holds. A buffer that was pushed twice is deleted once. */
#define YY_RELEASE() \
    do { \
        while (@{g}yy_buffer_stack) { \
            YY_BUFFER_STATE yy_top = YY_CURRENT_BUFFER_LVALUE; \
            size_t yy_below = @{g}yy_buffer_stack_top; \
            while (yy_below--) \
                if (@{g}yy_buffer_stack[yy_below] == yy_top) \
                    @{g}yy_buffer_stack[yy_below] = NULL; \
            yy_delete_buffer(yy_top@{also}); \
            if (!@{g}yy_buffer_stack_top--) \
                break; \
        } \
        yyfree(@{g}yy_buffer_stack@{also}); \
//@ if stack_fields
        yyfree(@{g}yy_start_stack@{also}); \
//@ end
//@ if reject
        yyfree(@{g}yy_choices@{also}); \
//@ end
    } while (0)
