/* The locations of a parser written by ryacc @{version}. They are yours, with no conditions.
   To change them, edit the grammar and run ryacc again. */

#ifndef @{location_guard}
#define @{location_guard}

#include <iostream>
#include <string>

#ifndef YY_NULLPTR
# define YY_NULLPTR nullptr
#endif

@{open_namespace}

@{location_classes}

@{close_namespace}

#endif
