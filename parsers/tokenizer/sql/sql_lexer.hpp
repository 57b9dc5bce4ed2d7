// Every database has its own dialect of SQL, and no grammar knows more than a few of them. But they all split
// into tokens much alike, so SQL is read by a lexer alone, which never meets a syntax error.
#pragma once

#include <string_view>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"

namespace clonewheel::parsers {

/// The lexemes of a script. Three optional symbols among them guide read_sql(): LineEnd for what
/// ends a batch, such as `GO`, and BlockStart and BlockEnd for the `$$` round the body of a function.
[[nodiscard]] Draft lex_sql(std::string_view text, const Rules& rules);

}  // namespace clonewheel::parsers
