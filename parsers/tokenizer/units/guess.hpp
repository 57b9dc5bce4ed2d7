// Fragments start and end at units, so code without units would hide its clones. The body of a macro and the
// code around a syntax error have no usable tree, so their statements are guessed.
#pragma once

#include <vector>

#include "parsers/tokenizer/lexemes/draft.hpp"

namespace clonewheel::parsers {

/// Guesses the statements in a range of lexemes from its semicolons and braces. Lexemes that are outside the
/// outline are passed over, unless the range starts with one, as the body of a C macro does.
[[nodiscard]] std::vector<DraftUnit> guess_units(const Draft& draft, TokenRange range,
                                                 bool lines_end_statements);

}  // namespace clonewheel::parsers
