// Tokens must not depend on the locale, as the functions of <cctype> do, so bytes are classified here. Every
// byte of a character beyond ASCII counts as a letter.
#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <string_view>

namespace clonewheel::parsers {

[[nodiscard]] constexpr bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

/// Of ASCII only.
[[nodiscard]] constexpr bool is_letter(char byte) {
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

/// Control characters count as spacing.
[[nodiscard]] constexpr bool is_space(char byte) {
    return static_cast<unsigned char>(byte) <= ' ';
}

inline constexpr auto kWordBytes = [] {
    std::array<bool, 256> table{};
    for (std::size_t byte = 0; byte < table.size(); ++byte) {
        const auto ascii = static_cast<char>(byte);
        table[byte] = is_letter(ascii) || is_digit(ascii) || byte == '_' || byte == '$' || byte >= 0x80;
    }
    return table;
}();

[[nodiscard]] constexpr bool is_word_byte(char byte) {
    return kWordBytes[static_cast<unsigned char>(byte)];
}

/// Where the word ends that goes on at `at`.
[[nodiscard]] constexpr std::uint32_t end_of_word(std::string_view text, std::uint32_t at) {
    while (at < text.size() && is_word_byte(text[at])) ++at;
    return at;
}

[[nodiscard]] constexpr bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
    for (const std::string_view other : words) {
        if (word == other) return true;
    }
    return false;
}

}  // namespace clonewheel::parsers
