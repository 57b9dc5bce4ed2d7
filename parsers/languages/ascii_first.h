// The grammars' lexers look up each character of a name by a binary search among hundreds of Unicode ranges.
// Nearly all are ASCII, whose ranges are the first few. The build includes this file before each parser.
#pragma once

#include <tree_sitter/parser.h>

/// `ranges` holds the first and last code point of each of `count` ascending ranges.
static inline bool cw_has_ascii(const int32_t* ranges, uint32_t count, int32_t character) {
    for (; count > 0 && ranges[1] < character; --count) ranges += 2;
    return count > 0 && ranges[0] <= character;
}

#define set_contains(ranges, count, character)                             \
    ((character) < 0x80 ? cw_has_ascii(&(ranges)->start, count, character) \
                        : set_contains(ranges, count, character))
