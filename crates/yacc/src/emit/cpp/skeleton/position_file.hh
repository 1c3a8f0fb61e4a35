/* Written by ryacc @{version} for builds that expect this file. `%require "3.2"` leaves it out. */

#include @{location_include}
