// Swift's scanner asks calloc for no elements, and then uses one. This is included before every scanner, and
// gives each at least that one.
#pragma once

#include <stdlib.h>

#define calloc(count, size) calloc((count) > 0 ? (count) : 1, size)
