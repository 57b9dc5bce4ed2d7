// The grammar reads C and C++ as an outline: without comments and directives, with every name as `x`, and
// with nothing in the brackets that hold no statement. That is a fraction of the work, most macros no longer
// upset the grammar, and neither names nor layout can change a unit.
#pragma once

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"
#include "parsers/tokenizer/runtime/parser.hpp"

namespace clonewheel::parsers {

/// Adds the units and errors that the grammar finds to a draft from lex_c.
void parse_outline(Draft& draft, const Rules& rules, Parser& parser);

}  // namespace clonewheel::parsers
