//@ The stack of start conditions.
//@ if yy_push_state
@{static}void @{scope}yy_push_state(int rlex_condition@{last})
{
    @{guts}

    if (@{g}yy_start_stack_ptr >= @{g}yy_start_stack_depth) {
        int rlex_depth = @{g}yy_start_stack_depth + @{g}yy_start_stack_depth / 2 + YY_START_STACK_INCR;
        int *rlex_grown = (int *) RLEX_RESIZE(@{g}yy_start_stack, (yy_size_t) rlex_depth * sizeof(int));

        if (!rlex_grown)
            YY_FATAL_ERROR("out of memory expanding start-condition stack");
        @{g}yy_start_stack = rlex_grown;
        @{g}yy_start_stack_depth = rlex_depth;
    }
    @{g}yy_start_stack[@{g}yy_start_stack_ptr++] = YY_START;
    @{g}yy_start = 1 + 2 * rlex_condition;
}
//@ end
//@ if yy_pop_state

@{static}void @{scope}yy_pop_state(@{only})
{
    @{guts}

    if (@{g}yy_start_stack_ptr > 0)
        @{g}yy_start = 1 + 2 * @{g}yy_start_stack[--@{g}yy_start_stack_ptr];
    else
        YY_FATAL_ERROR("start-condition stack underflow");
}
//@ end
//@ if yy_top_state

/* The condition that yy_pop_state would enter, or the current one if the stack is empty. */
@{static}int @{scope}yy_top_state(@{only})
{
    @{guts}

    return @{g}yy_start_stack_ptr > 0 ? @{g}yy_start_stack[@{g}yy_start_stack_ptr - 1] : YY_START;
}
//@ end
