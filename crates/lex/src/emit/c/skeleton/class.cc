//@ The members of the C++ class that have no counterpart in C.
yyFlexLexer::yyFlexLexer(std::istream &yy_in, std::ostream &yy_out)
    : yyin(yy_in.rdbuf()), yyout(yy_out.rdbuf())
{
    ctor_common();
}

yyFlexLexer::yyFlexLexer(std::istream *yy_in, std::ostream *yy_out)
    : yyin(yy_in ? yy_in->rdbuf() : std::cin.rdbuf()),
      yyout(yy_out ? yy_out->rdbuf() : std::cout.rdbuf())
{
    ctor_common();
}

void yyFlexLexer::ctor_common()
{
    yytext = yy_c_buf_p = yy_cut = yy_vector_limit = NULL;
    yy_start_stack = yy_choices = yy_choices_end = yy_full_state = NULL;
    yy_buffer_stack = NULL;
    yy_buffer_stack_top = yy_buffer_stack_max = 0;
    yy_hold_char = '\0';
    yylineno = 1;
    yyleng = yy_flex_debug = yy_init = yy_start = yy_n_chars = yy_did_buffer_switch_on_eof = 0;
    yy_start_stack_ptr = yy_start_stack_depth = yy_cut_char = 0;
    yy_choice = yy_choice_length = yy_looking_for_trail_begin = 0;
    yy_more_flag = yy_more_len = yy_more_offset = yy_prev_more_offset = 0;
}

yyFlexLexer::~yyFlexLexer()
{
    YY_RELEASE();
}

void yyFlexLexer::switch_streams(std::istream &yy_in, std::ostream &yy_out)
{
    yy_delete_buffer(YY_CURRENT_BUFFER);
    yy_switch_to_buffer(yy_create_buffer(yy_in, YY_BUF_SIZE));
    yyout.rdbuf(yy_out.rdbuf());
}

void yyFlexLexer::switch_streams(std::istream *yy_in, std::ostream *yy_out)
{
    switch_streams(yy_in ? *yy_in : yyin, yy_out ? *yy_out : yyout);
}

void yyFlexLexer::yyrestart(std::istream *yy_in)
{
    yyrestart(yy_in ? *yy_in : yyin);
}

YY_BUFFER_STATE yyFlexLexer::yy_create_buffer(std::istream *yy_in, int yy_size)
{
    return yy_create_buffer(yy_in ? *yy_in : yyin, yy_size);
}

int yyFlexLexer::LexerInput(char *yy_to, int yy_most)
{
    if (!yyin.good())
        return 0;
#ifdef YY_INTERACTIVE
    /* One byte at a time leaves the rest of the stream to its other readers. */
    (void) yy_most;
    if (yyin.rdbuf()->in_avail() > 0) {
        int yy_byte = yyin.rdbuf()->sbumpc();

        *yy_to = (char) yy_byte;
        return yy_byte != std::istream::traits_type::eof();
    }
    yyin.get(*yy_to);
#else
    yyin.read(yy_to, yy_most);
#endif
    return yyin.bad() ? -1 : (int) yyin.gcount();
}

void yyFlexLexer::LexerOutput(const char *yy_text, int yy_length)
{
    yyout.write(yy_text, yy_length);
}

void yyFlexLexer::LexerError(const char *yy_message)
{
    std::cerr << yy_message << std::endl;
    exit(YY_EXIT_FAILURE);
}
//@ unless yywrap

int yyFlexLexer::yywrap()
{
    return 1;
}
//@ end
//@ if yyclass

int yyFlexLexer::yylex()
{
    LexerError("yyFlexLexer::yylex invoked but %option yyclass used");
    return 0;
}
//@ end
//@ if main

int main()
{
    @{yyclass} yy_scanner;

    yy_scanner.yylex();
    return 0;
}
//@ end
