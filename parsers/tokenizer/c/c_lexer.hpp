// C and C++ are split into tokens here, as a preprocessor would, and the grammar gives only their units. Its
// leaves would not do: they hide a macro's body, and change with the errors that unexpanded macros cause.
#pragma once

#include <string_view>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"

namespace clonewheel::parsers {

/// The lexemes and markers of a text, and the units of its macros. The result is the same for C and C++,
/// since keywords are still of the kind Word.
[[nodiscard]] Draft lex_c(std::string_view text, const Rules& rules);

/// Whether the lexemes hold something that only C++ has.
[[nodiscard]] bool has_signs_of_cpp(const Draft& draft);

}  // namespace clonewheel::parsers
