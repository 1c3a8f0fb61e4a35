//@ What a parser offers to other files. It stands in the header, and in the parser unless that
//@ includes the header.
//@ if has_header
#ifndef @{guard}
#define @{guard}

//@ end
@{requires_code}

#if defined __GNUC__ && __cplusplus < 201103L
# error "this parser needs C++11 or later"
#endif

//@ if asserts
#include <cassert>
//@ end
#include <cstddef>
#include <cstdlib>
#include <iostream>
#include <new>
#include <stdexcept>
#include <string>
#include <type_traits>
//@ if asserts
#include <typeinfo>
//@ end
#include <utility>
#include <vector>
//@ if includes_location

#include @{location_include}
//@ end

@{macros}

@{debug_switch}

@{open_namespace}
//@ if defines_location

@{location_classes}
//@ end

@{parser_class}

@{close_namespace}
@{provides_code}
//@ if has_header

#endif
//@ end
