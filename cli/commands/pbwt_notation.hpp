// The `pbwt` commands use the paper's notation, so that its examples can be typed in as they are. In a text,
// a to z are parameters, `$` is the terminator, and any other character but a digit is static. The last
// column, L, is a list of static characters and ranks, with spaces between them.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "index/pbwt/types.hpp"

namespace clonewheel::cli {

/// Gives a p-string, not yet encoded. Throws UsageError.
[[nodiscard]] pbwt::Array<pbwt::Symbol> parse_p_string(std::string_view text);
/// Throws LimitExceeded on a parameter past the 26th.
[[nodiscard]] std::string spell_p_string(std::span<const pbwt::Symbol> p_string);

/// Throws UsageError.
[[nodiscard]] pbwt::Array<pbwt::Code> parse_codes(std::string_view codes);
/// Spells L or a prev-encoding. A static space, or a character that a terminal acts on, is written `U+0020`.
[[nodiscard]] std::string spell_codes(std::span<const pbwt::Code> codes, std::string_view between = " ");

}  // namespace clonewheel::cli
