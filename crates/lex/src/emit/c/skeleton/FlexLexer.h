// The classes of C++ scanners that rlex generates. They have the members and the layout of those
// in flex's header of this name, so a program may be compiled against either.
//
// For a scanner with a prefix, name its class before including this file, once for each prefix:
//
//     #undef yyFlexLexer
//     #define yyFlexLexer xxFlexLexer
//     #include <FlexLexer.h>

#ifndef __FLEX_LEXER_H
#define __FLEX_LEXER_H

#include <iostream>

extern "C++" {

struct yy_buffer_state;
typedef int yy_state_type;

// What scanners have in common, whatever their prefix.
class FlexLexer {
public:
    virtual ~FlexLexer() {}

    // The current token.
    const char *YYText() const { return yytext; }
    int YYLeng() const { return yyleng; }
    // Its last line, under %option yylineno.
    int lineno() const { return yylineno; }

    // Whether matches are traced, under %option debug.
    int debug() const { return yy_flex_debug; }
    void set_debug(int on) { yy_flex_debug = on; }

    // The order of the virtual functions is part of the layout.
    virtual void yy_switch_to_buffer(yy_buffer_state *buffer) = 0;
    virtual yy_buffer_state *yy_create_buffer(std::istream *in, int size) = 0;
    virtual yy_buffer_state *yy_create_buffer(std::istream &in, int size) = 0;
    virtual void yy_delete_buffer(yy_buffer_state *buffer) = 0;
    virtual void yyrestart(std::istream *in) = 0;
    virtual void yyrestart(std::istream &in) = 0;
    virtual int yylex() = 0;

    // Drops any text that was read ahead. A null pointer keeps that stream.
    virtual void switch_streams(std::istream *in, std::ostream *out) = 0;
    virtual void switch_streams(std::istream &in, std::ostream &out) = 0;

    int yylex(std::istream &in, std::ostream &out) { return switch_streams(in, out), yylex(); }
    int yylex(std::istream *in, std::ostream *out = 0) { return switch_streams(in, out), yylex(); }

protected:
    char *yytext;
    int yyleng, yylineno, yy_flex_debug;
};

}

#endif

#if defined yyFlexLexer || !defined yyFlexLexerOnce
#define yyFlexLexerOnce

extern "C++" {

// One scanner. Its generated source defines these functions.
class yyFlexLexer : public FlexLexer {
public:
    // The scanner uses the streams' buffers, and does not own them. The defaults are cin and cout.
    yyFlexLexer(std::istream &in, std::ostream &out);
    yyFlexLexer(std::istream *in = 0, std::ostream *out = 0);
    virtual ~yyFlexLexer();

    virtual int yylex();
    virtual void switch_streams(std::istream &in, std::ostream &out);
    virtual void switch_streams(std::istream *in = 0, std::ostream *out = 0);
    void yyrestart(std::istream *in);
    void yyrestart(std::istream &in);

    yy_buffer_state *yy_create_buffer(std::istream *in, int size);
    yy_buffer_state *yy_create_buffer(std::istream &in, int size);
    void yy_switch_to_buffer(yy_buffer_state *buffer);
    void yy_delete_buffer(yy_buffer_state *buffer);
    void yypush_buffer_state(yy_buffer_state *buffer);
    void yypop_buffer_state();

    // Called at the end of the input. Returns 0 if it has arranged for more.
    virtual int yywrap();

protected:
    // Stores up to `most` bytes and returns how many: 0 at the end, -1 after an error.
    virtual int LexerInput(char *to, int most);
    // Where ECHO writes.
    virtual void LexerOutput(const char *text, int length);
    // Reports a fatal error, and must not return.
    virtual void LexerError(const char *message);

    // For actions.
    int yyinput();
    void yyunput(int byte, char *text);
    void yy_flush_buffer(yy_buffer_state *buffer);
    void yy_push_state(int condition);
    void yy_pop_state();
    int yy_top_state();

    // The rest is the scanner's own.
    void yy_init_buffer(yy_buffer_state *buffer, std::istream &in);
    void yy_load_buffer_state();
    void yyensure_buffer_stack();
    int yy_get_next_buffer();
    yy_state_type yy_get_previous_state();

    int yy_start_stack_ptr, yy_start_stack_depth, *yy_start_stack;
    std::istream yyin;
    std::ostream yyout;
    char yy_hold_char;
    int yy_n_chars;
    char *yy_c_buf_p;
    int yy_init, yy_start, yy_did_buffer_switch_on_eof;
    size_t yy_buffer_stack_top, yy_buffer_stack_max;
    yy_buffer_state **yy_buffer_stack;
    yy_state_type yy_last_accepting_state;
    char *yy_last_accepting_cpos;
    yy_state_type *yy_state_buf, *yy_state_ptr;
    char *yy_full_match;
    int *yy_full_state, yy_full_lp, yy_lp, yy_looking_for_trail_begin;
    int yy_more_flag, yy_more_len, yy_more_offset, yy_prev_more_offset;

private:
    void ctor_common();
};

}

#endif
