//@ The macro that says whether the trace is compiled in.
#ifndef @{YY}DEBUG
//@ if renames_types
# ifndef YYDEBUG
#  define @{YY}DEBUG @{traces}
# elif YYDEBUG
#  define @{YY}DEBUG 1
# else
#  define @{YY}DEBUG 0
# endif
//@ else
# define YYDEBUG @{traces}
//@ end
#endif
