// Groovy's grammar fails on most real files, and Dart's is older than Dart 3, so we read both without one.
// For a language with braces, the data file says enough to split it into tokens: its comments, quotes and
// operators.
#pragma once

#include <string_view>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"

namespace clonewheel::parsers {

/// The lexemes and markers of a text. A string with code inside gives several lexemes, as in a language with
/// a grammar; all but its first are outside the outline.
[[nodiscard]] Draft lex_braces(std::string_view text, const Rules& rules);

}  // namespace clonewheel::parsers
