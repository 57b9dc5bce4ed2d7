#include "cli/commands/pbwt_notation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>

#include "base/error.hpp"
#include "base/text.hpp"

namespace clonewheel::cli {
namespace {

using pbwt::kParameter;
using pbwt::Symbol;

constexpr Symbol kFirstCharacter = pbwt::kSeparator + 1;  ///< static symbols are code points, from here on
constexpr char32_t kLastCodePoint = 0x10FFFF;
constexpr Symbol kLetters = 26;

bool is_digit(char32_t point) {
    return point >= '0' && point <= '9';
}

bool is_letter(char32_t point) {
    return point >= 'a' && point <= 'z';
}

Symbol static_symbol(char32_t point) {
    return point == '$' ? pbwt::kTerminator : kFirstCharacter + point;
}

char32_t character_of(Symbol symbol) {
    return symbol == pbwt::kTerminator ? '$' : symbol - kFirstCharacter;
}

std::string to_utf8(char32_t point) {
    if (point < 0x80) return {static_cast<char>(point)};
    const int tail = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    std::string bytes(1, static_cast<char>(0xFF80U >> tail | point >> (6 * tail)));
    for (int i = tail - 1; i >= 0; --i) bytes += static_cast<char>(0x80 | (point >> (6 * i) & 0x3F));
    return bytes;
}

std::optional<std::uint32_t> parse_number(std::string_view digits, int base) {
    std::uint32_t number = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number, base);
    return error == std::errc() && end == digits.end() ? std::optional(number) : std::nullopt;
}

pbwt::Code parse_code(std::string_view word) {
    if (const auto rank = parse_number(word, 10); rank && *rank >= 1 && *rank <= pbwt::kMaxLength) {
        return kParameter + *rank;
    }
    std::optional<std::uint32_t> point;
    if (utf8_length(word) == word.size()) point = code_point(word);
    if (word.starts_with("U+")) point = parse_number(word.substr(2), 16);
    if (!point || *point > kLastCodePoint || utf8_length(to_utf8(*point)) == 0 || is_digit(*point) ||
        is_letter(*point)) {
        throw UsageError(
            fmt::format("'{}' is neither a rank nor a static character; write L like '1 A $ 2'", word));
    }
    return static_symbol(*point);
}

std::string spell_code(pbwt::Code code) {
    if (code == pbwt::kFirstUse) return "∞";
    if (!pbwt::is_static(code)) return std::to_string(code - kParameter);
    const char32_t point = character_of(code);
    return point == ' ' || acts_on_terminals(point) ? fmt::format("U+{:04X}", std::uint32_t{point})
                                                    : to_utf8(point);
}

}  // namespace

pbwt::Array<Symbol> parse_p_string(std::string_view text) {
    if (!text.ends_with('$') || std::ranges::count(text, '$') != 1) {
        throw UsageError("the text must end in its only '$'; put it in single quotes, as in 'xyxzzxxyx$'");
    }
    pbwt::Array<Symbol> p_string;
    while (!text.empty()) {
        const std::size_t length = utf8_length(text);
        if (length == 0) throw UsageError("the text is not UTF-8");
        const char32_t point = code_point(text.substr(0, length));
        if (is_digit(point)) throw UsageError("the text must hold no digits: in L they are ranks");
        p_string.push_back(is_letter(point) ? kParameter + (point - 'a') : static_symbol(point));
        text.remove_prefix(length);
    }
    return p_string;
}

std::string spell_p_string(std::span<const Symbol> p_string) {
    std::string text;
    for (const Symbol symbol : p_string) {
        if (symbol >= kParameter + kLetters) {
            throw LimitExceeded("the text has more parameters than there are letters from a to z");
        }
        text += to_utf8(pbwt::is_static(symbol) ? character_of(symbol) : 'a' + (symbol - kParameter));
    }
    return text;
}

pbwt::Array<pbwt::Code> parse_codes(std::string_view codes) {
    pbwt::Array<pbwt::Code> result;
    while (!codes.empty()) {
        const std::string_view word = codes.substr(0, codes.find_first_of(" \t\r\n"));
        if (!word.empty()) result.push_back(parse_code(word));
        codes.remove_prefix(std::max<std::size_t>(word.size(), 1));
    }
    return result;
}

std::string spell_codes(std::span<const pbwt::Code> codes, std::string_view between) {
    std::string text;
    for (const pbwt::Code code : codes) {
        if (!text.empty()) text += between;
        text += spell_code(code);
    }
    return text;
}

}  // namespace clonewheel::cli
