#include "corpus/token.hpp"

#include <algorithm>
#include <string>

namespace clonewheel {
namespace {

bool is_spacing(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\n';
}

/// Most literals are spelled in the canonical way already, and need no copy.
bool may_differ_from_canonical(std::string_view text) {
    if (text.empty()) return false;
    if (text[0] >= '0' && text[0] <= '9') return text.size() > 2;
    return text.back() == '\'' || text.front() == '\'' || text.find('\n') != text.npos;
}

/// A number in lower case, a string in double quotes, and wrapped text on one line. The pieces of a string
/// that was broken across lines are joined.
std::string canonical(std::string_view text) {
    const bool is_number = text[0] >= '0' && text[0] <= '9';
    const bool is_wrapped = text.find('\n') != text.npos;
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char byte = text[at];
        if (is_wrapped && byte == '"' && at > 0) {
            const std::size_t next = text.find_first_not_of(" \t\n\\", at + 1);
            if (next != text.npos && text[next] == '"' && text.find('\n', at) < next) {
                at = next;
                continue;
            }
        }
        if (is_wrapped && is_spacing(byte)) {
            if (!plain.ends_with(' ')) plain += ' ';
        } else if (byte == '\'' && (at == 0 || at + 1 == text.size())) {
            plain += '"';
        } else {
            plain += is_number && byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
        }
    }
    // A prefix, as in r'a', leaves the opening quote further in.
    if (const std::size_t quote = plain.find_first_of("'\""); text.back() == '\'' && quote <= 2)
        plain[quote] = '"';
    return plain;
}

}  // namespace

Token Token::of_literal(std::string_view text) {
    return may_differ_from_canonical(text) ? of_spelling(canonical(text)) : of_spelling(text);
}

}  // namespace clonewheel
