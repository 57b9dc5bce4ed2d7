#include "corpus/token.hpp"

#include <algorithm>
#include <string>

namespace clonewheel {
namespace {

/// Most literals are spelled in the canonical way already, and need no copy.
bool may_differ_from_canonical(std::string_view text) {
    if (text.size() < 2) return text == "'";
    if (text[0] >= '0' && text[0] <= '9') return text.size() > 2;
    return text.back() == '\'' || text.front() == '\'' || text.find('\n') != text.npos ||
           text.find('"', 1) < text.size() - 1;
}

/// A number in lower case, a string in double quotes and in one piece, and wrapped text on one line.
std::string canonical(std::string_view text) {
    const bool is_number = text[0] >= '0' && text[0] <= '9';
    const bool is_single_quoted = text.back() == '\'';
    const char quote = is_single_quoted ? '\'' : '"';
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char byte = text[at];
        const std::size_t next =
            byte == quote && at > 0 ? text.find_first_not_of(" \t\n\\+", at + 1) : text.npos;
        if (next != text.npos && next > at + 1 && text[next] == quote) {
            at = next;  // from one piece to the next
        } else if (byte == '\n') {
            plain.erase(plain.find_last_not_of(" \t") + 1) += ' ';
            at = std::min(text.find_first_not_of(" \t\n", at), text.size()) - 1;
        } else if (byte == '\'' &&
                   (at == 0 || at + 1 == text.size() || (is_single_quoted && at == text.find('\'')))) {
            plain += '"';
        } else {
            plain += is_number && byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
        }
    }
    return plain;
}

}  // namespace

Token Token::of_literal(std::string_view text) {
    return may_differ_from_canonical(text) ? of_spelling(canonical(text)) : of_spelling(text);
}

}  // namespace clonewheel
