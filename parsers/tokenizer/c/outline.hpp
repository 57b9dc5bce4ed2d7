// Unexpanded macros upset the grammars of C and C++, and parsing whole files is slow. So the grammar is shown
// an *outline* of the text: without comments and directives, with every name as `x`, and with nothing in the
// brackets that hold no statement. That way neither names nor layout can change a unit.
#pragma once

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"
#include "parsers/tokenizer/runtime/parser.hpp"

namespace clonewheel::parsers {

/// Adds the units and errors that the grammar finds to a draft from lex_c.
void parse_outline(Draft& draft, const Rules& rules, Parser& parser);

}  // namespace clonewheel::parsers
