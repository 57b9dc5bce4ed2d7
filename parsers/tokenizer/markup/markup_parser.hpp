// Templates leave elements open, since another file closes them. The HTML grammar takes that for an error,
// and for each token it goes through all the open elements, which the parser's work limit does not see. So it
// is shown pieces of bounded depth, each within an element whose end closes the others.
#pragma once

#include <string_view>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"
#include "parsers/tokenizer/runtime/parser.hpp"

namespace clonewheel::parsers {

/// The lexemes, markers and units of a text whose template tags and embedded elements are masked. The units
/// are sorted by their first lexemes.
[[nodiscard]] Draft parse_markup(std::string_view masked, const Rules& rules, Parser& parser);

}  // namespace clonewheel::parsers
