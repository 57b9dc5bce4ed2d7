// In Rust and Zig, tests stand in the same file as the code that they test, and only an attribute or a
// keyword sets them apart. So their token ranges are recorded, and clones in them get the role of tests.
#pragma once

#include <vector>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"

namespace clonewheel::parsers {

/// As TokenStream::tests, for a draft whose units are settled.
[[nodiscard]] std::vector<TokenRange> inline_tests(const Draft& draft, const Rules& rules);

}  // namespace clonewheel::parsers
