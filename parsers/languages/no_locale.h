// The grammars' scanners ask the C library what a letter is, and its answer depends on the locale of the
// process. The build includes this file before each scanner, so that all locales give the same tokens.
// As in the tokenizer, every character beyond ASCII is a letter, unless it is a space.
#pragma once

#include <ctype.h>
#include <wctype.h>

static inline int cw_is_space(wint_t c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || (c >= 0x2000 && c <= 0x200a) || c == 0x2028 ||
           c == 0x2029 || c == 0x3000;
}

static inline int cw_is_digit(wint_t c) {
    return c >= '0' && c <= '9';
}

static inline int cw_is_upper(wint_t c) {
    return c >= 'A' && c <= 'Z';
}

static inline int cw_is_lower(wint_t c) {
    return (c >= 'a' && c <= 'z') || (c >= 0x80 && !cw_is_space(c));
}

static inline int cw_is_letter(wint_t c) {
    return cw_is_upper(c) || cw_is_lower(c);
}

static inline int cw_is_letter_or_digit(wint_t c) {
    return cw_is_letter(c) || cw_is_digit(c);
}

#undef isdigit
#define isdigit cw_is_digit
#define iswalnum cw_is_letter_or_digit
#define iswalpha cw_is_letter
#define iswdigit cw_is_digit
#define iswlower cw_is_lower
#define iswspace cw_is_space
#define iswupper cw_is_upper
