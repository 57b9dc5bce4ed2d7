// Lexemes may still be dropped or joined while a file is read, so names cannot be numbered until the end.
// This last step turns the finished draft into the TokenStream that the rest of the program uses.
#pragma once

#include "corpus/token_stream.hpp"
#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"

namespace clonewheel::parsers {

/// The tokens, names, layout and units of a draft whose units are settled. Tables are left to the caller.
[[nodiscard]] TokenStream assemble(const Draft& draft, const Rules& rules);

}  // namespace clonewheel::parsers
