//@ A scanner that is one file needs no installed header.
#if defined __has_include
#if !__has_include(<FlexLexer.h>)
#define YY_NO_CLASS_HEADER
#endif
#endif
#ifndef YY_NO_CLASS_HEADER
#include <FlexLexer.h>
#else
@{class_header}
#endif
