#pragma once

#include "corpus/token_stream.hpp"
#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"

namespace clonewheel::parsers {

/// The tokens, names, layout and units of a draft whose units are settled. Tables are left to the caller.
[[nodiscard]] TokenStream assemble(const Draft& draft, const Rules& rules);

}  // namespace clonewheel::parsers
