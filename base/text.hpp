// Paths and source files may hold any bytes, including ones that a terminal would obey. These functions check
// UTF-8 and make such text safe to print, without depending on the locale.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace clonewheel {

/// The length in bytes of the UTF-8 sequence that `bytes` starts with, or 0 if it starts with none.
[[nodiscard]] std::size_t utf8_length(std::string_view bytes);

/// The code point of one whole UTF-8 sequence.
[[nodiscard]] char32_t code_point(std::string_view sequence);

/// Whether a character is a control character, or a mark that reorders text.
[[nodiscard]] bool acts_on_terminals(char32_t point);

/// `bytes` as valid UTF-8 that no terminal acts on: control characters, marks that reorder text, and
/// bytes that are not UTF-8 are written as `\xNN`.
[[nodiscard]] std::string printable(std::string_view bytes);

/// `text` as one word of a shell command: in single quotes, unless it needs none.
[[nodiscard]] std::string shell_word(std::string_view text);

/// Changes ASCII letters only, whatever the locale.
[[nodiscard]] std::string lower_case(std::string_view text);

}  // namespace clonewheel
