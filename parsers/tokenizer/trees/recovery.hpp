// Grammars misread some valid code, and some never find their way back after an error. So a text with errors
// is parsed again in other ways, and the reading with the least damage is kept.
#pragma once

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"
#include "parsers/tokenizer/runtime/parser.hpp"

namespace clonewheel::parsers {

/// The lexemes and units of a text, by the best reading that the parser's work limit allows.
[[nodiscard]] Draft parse_with_recovery(std::string_view text, const Rules& rules, Parser& parser);

}  // namespace clonewheel::parsers
