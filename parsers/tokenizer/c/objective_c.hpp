// Objective-C is C with messages and a few words that start with `@`. It goes through C's lexer, so that a C
// function has the same tokens in both languages. What it adds is then marked here.
#pragma once

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"

namespace clonewheel::parsers {

/// Whether a draft from lex_c declares a class or a protocol, as the header of a .m file does.
[[nodiscard]] bool has_signs_of_objective_c(const Draft& draft, const Rules& rules);

/// In a draft from lex_c, makes keywords of the words after `@`, one literal of `@"text"`, and members of the
/// selectors in messages. Marks imports and forward declarations as optional.
void mark_objective_c(Draft& draft, const Rules& rules);

}  // namespace clonewheel::parsers
