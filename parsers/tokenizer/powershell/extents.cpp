#include "parsers/tokenizer/powershell/extents.hpp"

#include <algorithm>

#include "parsers/tokenizer/lexemes/characters.hpp"

namespace clonewheel::parsers::powershell {
namespace {

char peek(std::string_view text, std::size_t at) {
    return at < text.size() ? text[at] : '\0';
}

std::uint32_t past(std::string_view text, std::string_view closer, std::size_t from) {
    const std::size_t found = text.find(closer, from);
    return static_cast<std::uint32_t>(found == text.npos ? text.size() : found + closer.size());
}

}  // namespace

std::uint32_t end_of_comment(std::string_view text, std::uint32_t at) {
    if (text[at] == '#') return static_cast<std::uint32_t>(std::min(text.find('\n', at), text.size()));
    return text.substr(at, 2) == "<#" ? past(text, "#>", at + 2) : at;
}

std::uint32_t end_of_variable(std::string_view text, std::uint32_t at) {
    if (text[at] != '$') return at;
    const char first = peek(text, at + 1);
    if (first == '?' || first == '^' || first == '$') return at + 2;
    if (first == '{') {
        const std::size_t closer = text.find_first_of("{}\n", at + 2);
        return peek(text, closer) == '}' ? static_cast<std::uint32_t>(closer + 1) : at;
    }
    const std::uint32_t end = end_of_name(text, at + 1);
    if (end == at + 1) return at;
    const std::uint32_t past_scope = peek(text, end) == ':' ? end_of_name(text, end + 1) : end;
    return past_scope > end + 1 ? past_scope : end;
}

std::uint32_t end_of_verbatim_string(std::string_view text, std::uint32_t at) {
    if (text.substr(at, 2) == "@'") return past(text, "\n'@", at + 2);
    while (peek(text, at) == '\'') at = past(text, "'", at + 1);  // two in a row stand for one
    return at;
}

std::uint32_t end_of_name(std::string_view text, std::uint32_t at) {
    while (is_word_byte(peek(text, at)) && text[at] != '$') ++at;
    return at;
}

std::uint32_t end_of_bare_word(std::string_view text, std::uint32_t at) {
    constexpr std::string_view kEnds = "(){};,|&\"'$";
    while (!is_space(peek(text, at)) && kEnds.find(text[at]) == std::string_view::npos) {
        if (text[at] == '`' && is_space(peek(text, at + 1))) break;
        at += text[at] == '`' ? 2 : 1;
    }
    return at;
}

std::uint32_t end_of_number(std::string_view text, std::uint32_t at) {
    const std::uint32_t end = is_digit(text[at]) ? end_of_name(text, at) : at;
    const bool has_fraction = peek(text, end) == '.' && is_digit(peek(text, end + 1));
    return has_fraction ? end_of_name(text, end + 1) : end;
}

StringPiece piece_of_string(std::string_view text, std::uint32_t at, bool is_here_string) {
    for (; at < text.size(); ++at) {
        if (text.substr(at, 2) == "$(" || end_of_variable(text, at) > at) return {at, false};
        if (is_here_string && text.substr(at, 3) == "\n\"@") return {at + 3, true};
        if (text[at] == '`' && peek(text, at + 1) != '\n') {
            ++at;
        } else if (!is_here_string && text[at] == '"') {
            if (peek(text, at + 1) != '"') return {at + 1, true};
            ++at;  // two in a row stand for one
        }
    }
    return {static_cast<std::uint32_t>(text.size()), true};
}

}  // namespace clonewheel::parsers::powershell
