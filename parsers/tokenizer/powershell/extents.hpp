// Where each kind of PowerShell's tokens ends. These know nothing of statements, which keeps the reader
// short. Each takes the offset at which the token starts, and returns the one just past it.
#pragma once

#include <cstdint>
#include <string_view>

namespace clonewheel::parsers::powershell {

/// Each of these returns `at` if there is none.
[[nodiscard]] std::uint32_t end_of_comment(std::string_view text, std::uint32_t at);
/// Such as `$total`, `$env:PATH`, `${any text}` or `$?`.
[[nodiscard]] std::uint32_t end_of_variable(std::string_view text, std::uint32_t at);
/// A string in single quotes, or a here-string with those.
[[nodiscard]] std::uint32_t end_of_verbatim_string(std::string_view text, std::uint32_t at);
/// Letters, digits and underscores.
[[nodiscard]] std::uint32_t end_of_name(std::string_view text, std::uint32_t at);
/// A command or an argument without quotes, such as `Get-Item` or `C:\logs\*.txt`.
[[nodiscard]] std::uint32_t end_of_bare_word(std::string_view text, std::uint32_t at);
[[nodiscard]] std::uint32_t end_of_number(std::string_view text, std::uint32_t at);

struct StringPiece {
    std::uint32_t end = 0;
    bool is_last = false;  ///< it holds the closing quote; else a variable or `$(` follows
};

/// The text of a string in double quotes, from `at` within it.
[[nodiscard]] StringPiece piece_of_string(std::string_view text, std::uint32_t at, bool is_here_string);

}  // namespace clonewheel::parsers::powershell
