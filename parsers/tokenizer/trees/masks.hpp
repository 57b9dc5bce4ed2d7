// The grammars misread some valid code, such as a keyword that is used as a name. A *mask* rewrites that code
// into harmless text of the same length, such as `xxxx`, which only the grammar sees. The lexemes take their
// places from its tree, and their spellings from the real text.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "parsers/tokenizer/lexemes/rules.hpp"

namespace clonewheel::parsers {

/// Gives nothing if it has nothing to rewrite.
using Mask = std::optional<std::string> (*)(std::string_view text, const Rules& rules);

/// Rewrites what a grammar may misread without noticing: soft keywords as names, quotes that it does not
/// know, directives that it skips code after, and a here-document within another.
[[nodiscard]] std::optional<std::string> mask_before_parsing(std::string_view text, const Rules& rules);

/// The masks that are worth trying after a syntax error.
[[nodiscard]] std::span<const Mask> masks_after_errors();

}  // namespace clonewheel::parsers
