#pragma once

#include <vector>

#include "parsers/tokenizer/lexemes/draft.hpp"

namespace clonewheel::parsers {

/// Guesses the statements among lexemes that have no tree, from semicolons and braces: in a macro's body, and
/// around a syntax error. Lexemes that are aside are passed over, unless the range starts with one.
[[nodiscard]] std::vector<DraftUnit> guess_units(const Draft& draft, TokenRange range,
                                                 bool lines_end_statements);

}  // namespace clonewheel::parsers
