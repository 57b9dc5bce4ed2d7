// Without a grammar, units must come from punctuation. In a language with braces that is enough: a statement
// ends at a semicolon, a line end or a block, and a function is a head with parameters before a block.
// Nothing is an error here, so syntax that is newer than this file costs at most the edges of one statement.
#pragma once

#include <string_view>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"

namespace clonewheel::parsers {

/// The lexemes of lex_braces, with their units, and with imports and the labels of arguments marked.
[[nodiscard]] Draft read_braces(std::string_view text, const Rules& rules);

}  // namespace clonewheel::parsers
