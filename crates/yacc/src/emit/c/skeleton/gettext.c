//@ Translates the parser's own messages, from the catalogue that bison installs.
#if !defined YY_ && defined YYENABLE_NLS && defined ENABLE_NLS
# if YYENABLE_NLS && ENABLE_NLS
#  include <libintl.h>
#  define YY_(Text) dgettext ("bison-runtime", Text)
# endif
#endif
#ifndef YY_
# define YY_(Text) Text
#endif
