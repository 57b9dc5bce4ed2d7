// A rule must give the same tokens in CSS, SCSS and Less, since it is often copied from one to another. No
// grammar reads all three, and none is needed: words, braces and semicolons are all the structure that
// counts.
#pragma once

#include <string_view>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"

namespace clonewheel::parsers {

/// Each declaration and each rule is a unit.
[[nodiscard]] Draft lex_styles(std::string_view text, const Rules& rules);

}  // namespace clonewheel::parsers
